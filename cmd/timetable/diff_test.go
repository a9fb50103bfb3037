package main

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

func TestDiffsOfRealSchedulesEqualTheIndependentCounts(t *testing.T) {
	t.Parallel()
	text, err := os.ReadFile(scheduleData(t, "schedules", "expected-diffs.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	lines := strings.Split(strings.TrimSpace(string(text)), "\n")
	if len(lines) < 2 {
		t.Fatal("no diffs are listed")
	}
	database, imported, columns := filepath.Join(t.TempDir(), "t.db"), map[string]bool{}, strings.Fields(lines[0])
	for _, line := range lines[1:] {
		want := strings.Fields(line)
		for _, name := range want[:2] {
			if !imported[name] {
				importReal(t, database, name, name)
				imported[name] = true
			}
		}
		var diff struct {
			Summary  map[string]int
			Sections []struct{ Status string }
		}
		runOn(t, database, &diff, "diff", want[0], want[1], "--format", "json")
		for i := 2; i < len(columns); i++ {
			if got := diff.Summary[columns[i]]; strconv.Itoa(got) != want[i] {
				t.Errorf("%s to %s: %s is %d, want %s", want[0], want[1], columns[i], got, want[i])
			}
		}
		if s := diff.Summary; len(diff.Sections) != s["added"]+s["removed"]+s["changed"] {
			t.Errorf("%s to %s lists %d sections under the summary %v", want[0], want[1], len(diff.Sections), s)
		}
	}
}
