package main

import (
	"bytes"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"strconv"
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

// One file of each institution; the schedule package checks the counts of them all.
func TestRealSchedulesReadBackUnchanged(t *testing.T) {
	for name, term := range map[string]string{"fairfield-Fall2018": "T", "itam-2025-otono-early": "T", "laguna-2026-08": "T", "calvin-2019-20": "19/FA"} {
		t.Run(name, func(t *testing.T) {
			folder := t.TempDir()
			database, exported := filepath.Join(folder, "t.db"), filepath.Join(folder, "out.csv")
			var imported []struct{ Sections int }
			var diff struct{ Summary map[string]int }
			runOn(t, database, &imported, "import-schedule", scheduleData(t, "schedules", name+".csv"), "--term", term, "--format", "json")
			runOn(t, database, nil, "export", term, "--format", "csv", "--out", exported)
			runOn(t, database, nil, "import-schedule", exported, "--term", "Again")
			runOn(t, database, &diff, "diff", term, "Again", "--format", "json")
			if s := diff.Summary; s["unchanged"] != imported[0].Sections || s["added"]+s["removed"]+s["changed"] != 0 {
				t.Errorf("the diff of %d sections is %v", imported[0].Sections, s)
			}
		})
	}
}

func TestThePlantedOptimumImportsAndScoresZero(t *testing.T) {
	database := filepath.Join(t.TempDir(), "t.db")
	runOn(t, database, nil, "import", scheduleData(t, "planted", "small"), "--term", "T")
	var imported []struct {
		Derived    bool
		Hard, Soft int
	}
	runOn(t, database, &imported, "import-schedule", scheduleData(t, "planted", "small-optimum.csv"), "--term", "T", "--format", "json")
	if got := imported[0]; got.Derived || got.Hard != 0 || got.Soft != 0 {
		t.Errorf("the import gave %+v", got)
	}
}

// BenchmarkImportSchedule takes a term of 1,519 sections from its file into a new database.
func BenchmarkImportSchedule(b *testing.B) {
	path, folder := scheduleData(b, "schedules", "fairfield-Fall2018.csv"), b.TempDir()
	for i := 0; b.Loop(); i++ {
		runOn(b, filepath.Join(folder, strconv.Itoa(i)+".db"), nil, "import-schedule", path, "--term", "T")
	}
}
