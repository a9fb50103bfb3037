package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// impossibleTerms each make a published term of 1,519 sections impossible with one command.
var impossibleTerms = []struct {
	check   string
	command []string
	problem string
}{
	{
		"pin-clash",
		[]string{"pin", "T", "AC 0011/01C", "MK 0312/03", "--days", "Mon,Thu", "--start", "15:30", "--room", "DSB 105"},
		"AC 0011/01C (pinned to Mon Thu 15:30-16:45) and MK 0312/03 (pinned to Mon Thu 15:30-16:45) are both in room DSB 105",
	},
	{
		"no-time", []string{"block", "T", "--lecturer", "Instructor 333"},
		"AC 0011/01C cannot take any of its 17 times: Instructor 333 is unavailable",
	},
	{
		"too-few-hours", []string{"block", "T", "--lecturer", "Instructor 435", "--start", "09:15"},
		"Instructor 435 needs 10 h a week for 4 meetings",
	},
}

func possibleTerm(tb testing.TB) (folder string) {
	folder = tb.TempDir()
	importReal(tb, filepath.Join(folder, "t.db"), "fairfield-Fall2018", "T")
	return folder
}

func impossibleTerm(tb testing.TB, possible string, command []string) (database string) {
	folder := tb.TempDir()
	if err := os.CopyFS(folder, os.DirFS(possible)); err != nil {
		tb.Fatal(err)
	}
	database = filepath.Join(folder, "t.db")
	runOn(tb, database, nil, command...)
	return database
}

func expectFinding(tb testing.TB, database, check, problem string) {
	var found []struct{ Check, Problem, Relief string }
	failed := runAllowingViolations(tb, database, &found, "diagnose", "T", "--keep-clashes", "--format", "json")
	if !failed || len(found) == 0 || found[0].Check != check || !strings.HasPrefix(found[0].Problem, problem) ||
		found[0].Relief == "" {
		tb.Fatalf("got %+v, want first %s: %s", found, check, problem)
	}
}

func TestThreeImpossibleRealTermsAreExplained(t *testing.T) {
	t.Parallel()
	possible := possibleTerm(t)
	for _, c := range impossibleTerms {
		t.Run(c.check, func(t *testing.T) {
			t.Parallel()
			expectFinding(t, impossibleTerm(t, possible, c.command), c.check, c.problem)
		})
	}
}

// BenchmarkDiagnose is the whole command.
func BenchmarkDiagnose(b *testing.B) {
	for _, c := range impossibleTerms {
		b.Run(c.check, func(b *testing.B) {
			database := impossibleTerm(b, possibleTerm(b), c.command)
			for b.Loop() {
				expectFinding(b, database, c.check, c.problem)
			}
		})
	}
}
