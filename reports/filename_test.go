package reports_test

import (
	"regexp"
	"strings"
	"testing"

	"timetabledb/reports"
)

func fileNames(names ...string) []string {
	var owners []reports.Owner
	for _, name := range names {
		owners = append(owners, reports.Owner{Kind: reports.ByGroup, Name: name})
	}
	return reports.FileNames(owners)
}

func TestFileNamesAreSafeApartAndStable(t *testing.T) {
	long := strings.Repeat("界", 300)
	names := []string{"../A/1", "a 1", "Docente Ñ", "Docente N", "", "?", ".", "CON", "a#b%20", long, long + "x"}
	safe, taken := regexp.MustCompile(`^group[\p{Ll}\p{Lo}\d_-]*$`), map[string]bool{}
	for i, file := range fileNames(names...) {
		if !safe.MatchString(file) || len(file) > 240 || taken[file] || file != fileNames(names[i])[0] {
			t.Errorf("%q gets %q, and alone %q", names[i], file, fileNames(names[i]))
		}
		taken[file] = true
	}
	// Subscriptions depend on these.
	if got := strings.Join(fileNames("Y1-A", "Docente Ñ"), " "); got != "group-y1-a group-docente-n_b2f1d1" {
		t.Errorf("the recipe has changed: %s", got)
	}
	if got := fileNames("Y1-A", "Y1 A"); got[0] == got[1] || got[0] == "group-y1-a" || got[1] == "group-y1-a" {
		t.Errorf("one may have the other's address: %q", got)
	}
}
