package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// shellWords returns the arguments that a real shell would give the program.
func shellWords(t *testing.T, line string) []string {
	t.Helper()
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("there is no sh")
	}
	out, err := exec.CommandContext(t.Context(), "sh", "-c", `timetable() { printf '%s\n' "$@"; }; `+line).Output()
	if err != nil {
		t.Fatalf("%s: %v", line, err)
	}
	return strings.Split(strings.TrimSuffix(string(out), "\n"), "\n")
}

func TestEverySuggestionWorksWhenPasted(t *testing.T) {
	t.Parallel()
	database := filepath.Join(t.TempDir(), "my $term's.db")
	runOn(t, database, nil, "import", "testdata/edits/term", "--term", "Fall 26")
	runOn(t, database, nil, "import-schedule", "testdata/edits/timetable.csv", "--term", "Fall 26")
	pristine, err := os.ReadFile(database)
	if err != nil {
		t.Fatal(err)
	}
	var before, after struct{ Version, Hard, Soft int }
	runOn(t, database, &before, "check", "Fall 26", "--format", "json")
	var pasted strings.Builder
	for _, section := range []string{"I/O 200", "BIO 110"} {
		var suggestions []struct {
			Cost    int
			Command string
		}
		runOn(t, database, &suggestions, "suggest", "Fall 26", section, "--format", "json")
		for _, s := range suggestions {
			if err := run(t.Context(), shellWords(t, s.Command), &strings.Builder{}, &strings.Builder{}); err != nil {
				t.Fatalf("%s: %v", s.Command, err)
			}
			runOn(t, database, &after, "check", "Fall 26", "--format", "json")
			if after.Version != 2 || after.Soft-before.Soft != s.Cost {
				t.Errorf("%s: promised cost %+d, and went from %+v to %+v", s.Command, s.Cost, before, after)
			}
			if err := os.WriteFile(database, pristine, 0o600); err != nil {
				t.Fatal(err)
			}
			pasted.WriteString(s.Command)
		}
	}
	for _, flag := range []string{"--days", "--room", "--lecturer", "--swap", "--meeting", "--only"} {
		if !strings.Contains(pasted.String(), flag) {
			t.Errorf("no suggestion used %s", flag)
		}
	}
}

// BenchmarkSuggest is the whole command, on a term of 1,519 sections.
func BenchmarkSuggest(b *testing.B) {
	database := filepath.Join(b.TempDir(), "t.db")
	runOn(b, database, nil, "import-schedule", scheduleData(b, "schedules", "fairfield-Fall2018.csv"), "--term", "T")
	var meetings []struct{ Course, Section, Room string }
	const query = "SELECT course, section, room FROM v_meetings WHERE room IS NOT NULL ORDER BY 1, 2"
	runOn(b, database, &meetings, "sql", query, "--format", "json")
	for i := 0; b.Loop(); i++ {
		m := meetings[i*97%len(meetings)]
		runOn(b, database, nil, "suggest", "T", m.Course+"/"+m.Section)
	}
}
