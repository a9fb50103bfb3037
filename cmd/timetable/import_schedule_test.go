package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

// scheduleData returns a path in the folder of real terms.
func scheduleData(tb testing.TB, parts ...string) string {
	tb.Helper()
	data := os.Getenv("TIMETABLE_TEST_DATA")
	if data == "" {
		tb.Skip("TIMETABLE_TEST_DATA is not set")
	}
	return filepath.Join(data, filepath.Join(parts...))
}

// runOn runs a command on a database, and decodes its JSON output into result unless that is nil.
func runOn(tb testing.TB, database string, result any, words ...string) {
	tb.Helper()
	var stdout bytes.Buffer
	if err := run(tb.Context(), append(words, "--db", database), &stdout, io.Discard); err != nil {
		tb.Fatalf("%v: %v", words, err)
	}
	if result != nil {
		if err := json.Unmarshal(stdout.Bytes(), result); err != nil {
			tb.Fatal(err)
		}
	}
}

// expectedRows reads a file of tab-separated values as its rows, each by the names of the columns.
func expectedRows(t *testing.T, parts ...string) []map[string]string {
	t.Helper()
	text, err := os.ReadFile(scheduleData(t, parts...))
	lines := strings.Split(strings.TrimSpace(string(text)), "\n")
	if err != nil || len(lines) < 2 {
		t.Fatalf("%v has no rows: %v", parts, err)
	}
	var rows []map[string]string
	for _, line := range lines[1:] {
		row, values := map[string]string{}, strings.Fields(line)
		for i, name := range strings.Fields(lines[0]) {
			row[name] = values[i]
		}
		rows = append(rows, row)
	}
	return rows
}

func wantColumns(t *testing.T, got map[string]any, want map[string]string) {
	t.Helper()
	for name, value := range want {
		if fmt.Sprint(got[name]) != value {
			t.Errorf("%s is %v in %v", name, got[name], want)
		}
	}
}

// readsBack exports a version, imports the file into a term and wants no section changed.
func readsBack(t *testing.T, database, version, format string, flags ...string) (imported map[string]any) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "out."+format)
	var terms []map[string]any
	var diff struct{ Summary map[string]any }
	runOn(t, database, nil, "export", version, "--format", format, "--out", path)
	runOn(t, database, &terms, append([]string{"import-schedule", path, "--format", "json"}, flags...)...)
	runOn(t, database, &diff, "diff", version, fmt.Sprint(terms[0]["term"]), "--format", "json")
	want := map[string]string{"unchanged": fmt.Sprint(terms[0]["sections"]), "added": "0", "removed": "0", "changed": "0"}
	wantColumns(t, diff.Summary, want)
	return terms[0]
}

func TestRealSchedulesGiveTheExpectedCountsAndDiffs(t *testing.T) {
	t.Parallel()
	database, seen := filepath.Join(t.TempDir(), "t.db"), map[string]bool{}
	for _, want := range expectedRows(t, "schedules", "expected-counts.tsv") {
		name := want["file"]
		var terms []map[string]any
		file := scheduleData(t, "schedules", name+".csv")
		runOn(t, database, &terms, "import-schedule", file, "--term", name, "--format", "json")
		wantColumns(t, terms[0], want)
		readsBack(t, database, name, "csv", "--term", name+" again")
		// The slower checks take one file of each institution.
		if institution, _, _ := strings.Cut(name, "-"); !seen[institution] {
			seen[institution] = true
			if terms[0]["sections"].(float64) < 500 {
				readsBack(t, database, name, "xlsx", "--term", name+" workbook")
			}
			wantColumns(t, readsBack(t, database, name+"@1", "csv", "--term", name, "--match"),
				map[string]string{"instance": "1", "hard": fmt.Sprint(terms[0]["hard"]), "soft": fmt.Sprint(terms[0]["soft"])})
		}
	}
	for _, want := range expectedRows(t, "schedules", "expected-diffs.tsv") {
		var diff struct {
			Summary  map[string]any
			Sections []struct{}
		}
		runOn(t, database, &diff, "diff", want["old"], want["new"], "--format", "json")
		s := diff.Summary
		s["old"], s["new"] = want["old"], want["new"]
		wantColumns(t, s, want)
		if float64(len(diff.Sections)) != s["added"].(float64)+s["removed"].(float64)+s["changed"].(float64) {
			t.Errorf("%d sections are listed under the summary %v", len(diff.Sections), s)
		}
	}
}

func TestARealFileOfThreeTerms(t *testing.T) {
	t.Parallel()
	database := filepath.Join(t.TempDir(), "t.db")
	var terms []struct {
		Term     string
		Sections int
	}
	runOn(t, database, &terms, "import-schedule", scheduleData(t, "schedules", "calvin-2019-20.csv"), "--format", "json")
	sections := map[string]int{}
	for _, term := range terms {
		sections[term.Term] = term.Sections
		for _, format := range []string{"csv", "xlsx"} {
			readsBack(t, database, term.Term, format, "--term", term.Term+format)
		}
	}
	if got := fmt.Sprint(sections); got != "map[19/FA:37 20/IN:5 20/SP:32]" {
		t.Errorf("the terms have %s sections", got)
	}
}

func TestITCSolutionsScoreAsTheOfficialValidatorSays(t *testing.T) {
	t.Parallel()
	database := filepath.Join(t.TempDir(), "t.db")
	for _, want := range expectedRows(t, "itc", "solutions", "scores.tsv") {
		term, solution := want["instance"], want["solution"]
		runOn(t, database, nil, "import", scheduleData(t, "itc", term), "--term", term)
		runOn(t, database, nil, "import-schedule", scheduleData(t, "itc", "solutions", solution), "--term", term)
		var stdout bytes.Buffer
		var report struct {
			Hard, Soft int
			Rules      map[string]struct{ Cost int }
		}
		checked := run(t.Context(), []string{"check", term, "--format", "json", "--db", database}, &stdout, io.Discard)
		if err := json.Unmarshal(stdout.Bytes(), &report); err != nil || (checked == nil) != (report.Hard == 0) {
			t.Fatalf("%s: check gave %v with %d hard violations: %v", solution, checked, report.Hard, err)
		}
		got := map[string]any{"instance": term, "solution": solution, "feasible": "yes", "total": report.Soft}
		if report.Hard > 0 {
			got["feasible"] = "no"
		}
		for _, rule := range []string{"room-capacity", "min-days", "isolated-meeting", "room-stability"} {
			got[rule] = report.Rules[rule].Cost
		}
		wantColumns(t, got, want)
	}
}

func TestThePlantedOptimumImportsAndScoresZero(t *testing.T) {
	database := filepath.Join(t.TempDir(), "t.db")
	runOn(t, database, nil, "import", scheduleData(t, "planted", "small"), "--term", "T")
	var imported []struct {
		Derived    bool
		Hard, Soft int
	}
	optimum := scheduleData(t, "planted", "small-optimum.csv")
	runOn(t, database, &imported, "import-schedule", optimum, "--term", "T", "--format", "json")
	if got := imported[0]; got.Derived || got.Hard != 0 || got.Soft != 0 {
		t.Errorf("the import gave %+v", got)
	}
}

func TestAScheduleWithWeeksAndAssistantsMatchesItsTerm(t *testing.T) {
	t.Parallel()
	database := filepath.Join(t.TempDir(), "t.db")
	runOn(t, database, nil, "import", scheduleData(t, "college"), "--term", "T")
	var terms []map[string]any
	runOn(t, database, &terms, "import-schedule", scheduleData(t, "college-witness.csv"), "--term", "T", "--format",
		"json")
	wantColumns(t, terms[0], map[string]string{"derived": "false", "hard": "0"})
	wantColumns(t, readsBack(t, database, "T@1", "csv", "--term", "T"), map[string]string{"instance": "1", "hard": "0"})
}

// benchmarkInto runs a command on a new database each time.
func benchmarkInto(b *testing.B, command, path string) {
	folder := b.TempDir()
	for i := 0; b.Loop(); i++ {
		runOn(b, filepath.Join(folder, strconv.Itoa(i)+".db"), nil, command, path, "--term", "T")
	}
}

// BenchmarkImportSchedule takes a published term of 1,519 sections from its file into the database.
func BenchmarkImportSchedule(b *testing.B) {
	benchmarkInto(b, "import-schedule", scheduleData(b, "schedules", "fairfield-Fall2018.csv"))
}

// BenchmarkImportLargeSchedule takes a synthetic term of 15,000 sections from its file into the database.
func BenchmarkImportLargeSchedule(b *testing.B) {
	const sections, times = 15_000, 20
	var text strings.Builder
	text.WriteString("CRN,Subj,Crse,Sec,Title,Days,Begin,End,Bldg,Room,Instructor,Enrolled,Start Date,End Date,Fee\n")
	for i := range sections {
		course, room, hour := i/3, i/times, 8+i%times/2
		days, subject := []string{"MWF", "TR"}[i%2], fmt.Sprintf("S%c%c", 'A'+course/1300, 'A'+course/50%26)
		fmt.Fprintf(&text, "%d,%s,%d,%d,Topic %d,%s,%d:00,%d:50,B%d,%d,Lecturer %d,%d,2027-01-11,2027-05-14,%d\n",
			10000+i, subject, 100+course%50, 1+i%3, course, days, hour, hour, room/30, 100+room%30, i/4, 10+i%40, i%7)
	}
	path := filepath.Join(b.TempDir(), "large.csv")
	if err := os.WriteFile(path, []byte(text.String()), 0o600); err != nil {
		b.Fatal(err)
	}
	benchmarkInto(b, "import-schedule", path)
}

// BenchmarkImport takes synthetic terms of two sizes from their folders into the database.
func BenchmarkImport(b *testing.B) {
	for _, term := range []string{"small", "tenfold"} {
		b.Run(term, func(b *testing.B) { benchmarkInto(b, "import", scheduleData(b, "planted", term)) })
	}
}

// BenchmarkImportITC2019 takes a problem of 13,497 students from its file into the database. Its target is 5 s.
func BenchmarkImportITC2019(b *testing.B) {
	benchmarkInto(b, "import", scheduleData(b, "itc2019", "pu-d5-spr17.xml.gz"))
}
