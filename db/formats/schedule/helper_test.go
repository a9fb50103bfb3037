package schedule

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"timetabledb/db/formats/internal/values"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

func write(t testing.TB, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "schedule.csv")
	if err := os.WriteFile(path, []byte(strings.TrimPrefix(text, "\n")), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func readFile(t testing.TB, path string, o Options) *File {
	t.Helper()
	file, err := Read(path, o)
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func termOf(t testing.TB, text string) *Term {
	t.Helper()
	return readFile(t, write(t, text), Options{Term: "T"}).Terms[0]
}

// derive also checks what holds for every derived term.
func derive(t testing.TB, term *Term, earlier *model.Instance, rooms ...model.Room) *Result {
	t.Helper()
	r, err := term.Derive(earlier, rooms)
	if err != nil {
		t.Fatal(err)
	}
	if err := r.Timetable.Fits(r.Instance); err != nil {
		t.Fatal(err)
	}
	report := score.Evaluate(r.Instance, r.Timetable)
	for _, rule := range []model.Rule{
		model.NotAllowed, model.Unassigned, model.MinDays, model.UnusualRoom, model.RoomType, model.WeeklyHours,
	} {
		if n := report.Total(rule).Units; n > 0 {
			t.Errorf("the file's own timetable breaks %s %d times", rule, n)
		}
	}
	return r
}

// listing spells a timetable as a line per section: key, title, lecturers and meetings.
func listing(r *Result) string {
	var lines []string
	for s, section := range r.Instance.Sections {
		parts := []string{
			section.Key.String(),
			section.Title,
			strings.Join(r.Instance.LecturerNames(r.Timetable[s].AllLecturers()), "; "),
		}
		for m, p := range r.Timetable[s].Meetings {
			dates := section.Meetings[m].Dates
			parts = append(
				parts,
				values.Squeeze(
					strings.Join(
						[]string{p.Slot.String(), r.Instance.RoomName(p.Room), dates.First.String(), dates.Last.String()},
						" ",
					),
				),
			)
		}
		lines = append(lines, strings.Join(parts, "|"))
	}
	return strings.Join(lines, "\n")
}

func wantListing(t *testing.T, r *Result, want string) {
	t.Helper()
	if got := listing(r); got != strings.TrimSpace(want) {
		t.Errorf("got\n%s\nwant\n%s", got, strings.TrimSpace(want))
	}
}

func said(all ...[]Note) string {
	var lines []string
	for _, notes := range all {
		for _, n := range notes {
			lines = append(append(lines, n.Text), n.Cases...)
		}
	}
	return strings.Join(lines, "\n")
}

func wantText(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from:\n%s", part, text)
		}
	}
}

func wantError(t *testing.T, err error, parts ...string) {
	t.Helper()
	if err == nil {
		t.Fatalf("there is no error; want one with %q", parts)
	}
	wantText(t, err.Error(), parts...)
}
