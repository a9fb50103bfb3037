package main

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"timetabledb/cmd/internal/clitest"
)

// TestGettingStarted runs the page's commands in an empty folder, and wants the output that it shows.
func TestGettingStarted(t *testing.T) {
	page, err := os.ReadFile("../../docs/first-timetable.md")
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(t.TempDir())
	t.Setenv("TIMETABLE_DB", "")
	for _, step := range regexp.MustCompile("(?m)^\\$ (.*)\n((?:[^$`].*\n)*)").FindAllStringSubmatch(string(page), -1) {
		var out strings.Builder
		err := run(t.Context(), clitest.Words(step[1]), &out, &out)
		shown := regexp.MustCompile(`(?s)^` + strings.ReplaceAll(regexp.QuoteMeta(step[2]), `\.\.\.`, ".*") + `$`)
		if err != nil || !shown.MatchString(out.String()) {
			t.Fatalf("%s\ngave the error %v and\n%s\nbut the page shows\n%s", step[1], err, &out, step[2])
		}
	}
	calendar, err := os.ReadFile("science-1.ics")
	if text := string(calendar); err != nil || !strings.Contains(text, "CHEM 110") || strings.Contains(text, "Lab 1") {
		t.Errorf("the last calendar should have chemistry, and not in the lab: %v\n%s", err, text)
	}
}
