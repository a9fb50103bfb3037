package web

import (
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"timetabledb/cmd/internal/app"
	"timetabledb/solver/model"
)

const labelledTerm = "testdata/labelled.fet"

func TestNoScreenShowsTheClockOfALabelledTerm(t *testing.T) {
	t.Parallel()
	i := newInspector(newBrowser(t), "labelled")
	i.unwanted = regexp.MustCompile(`\b(Mon|Tue|Wed|Thu|Fri)(day|sday)?\b|\d\d:\d\d`)
	s := i.visitScreens(solvedFile(t, labelledTerm, 5000), labelledTerm)

	i.visit("#data?part=availability&name=Lecturer+2")
	i.see("[aria-label='First day Early: Unavailable']", "")
	i.click("[aria-label='Second day Late: Free']", "")
	i.press("Save the data")
	i.see(".toast", "Saved the availability")
	isPainted := func(row []string) bool { return strings.Join(row[1:5], " ") == "Lecturer 2 Tue 10:00 11:00" }
	if rows := s.sheet("availability").Rows; !slices.ContainsFunc(rows, isPainted) {
		t.Errorf("the painted period is not among %q", rows)
	}
}

// sheetsScoreTheSame takes the term and its draft through the app's workbooks into a new file.
func sheetsScoreTheSame(s served) {
	s.tb.Helper()
	upload := func(to served, kind string, data []byte) {
		o := app.UploadOptions{Term: "Fall", Kind: kind, Files: []app.UploadedFile{{Name: "Fall.xlsx", Data: data}}}
		if problems := valueOf[app.Uploaded](to, "upload", o).Problems; problems != nil {
			s.tb.Fatal(problems)
		}
	}
	other := serve(s.tb, newFile(s.tb), false)
	upload(other, "term", valueOf[[]byte](s, "workbook", fields{"term": "Fall"}))
	upload(other, "schedule", valueOf[[]byte](s, "export", fields{"version": "Fall", "format": "xlsx"}))
	was, now := s.board(), other.board()
	texts := func(b *app.Board) (all []string) {
		for _, c := range b.Checks {
			all = append(all, c.Text)
		}
		return slices.Sorted(slices.Values(all))
	}
	// A timetable that is imported has its clashes as inherited ones.
	was.Hard, now.Hard = was.Hard+was.Inherited, now.Hard+now.Inherited
	if was.Hard != now.Hard || was.Soft != now.Soft || !slices.Equal(texts(was), texts(now)) {
		s.tb.Errorf("%d hard and %d soft in %d checks came back as %d and %d in %d",
			was.Hard, was.Soft, len(was.Checks), now.Hard, now.Soft, len(now.Checks))
	}
	if !slices.Equal(was.Labels, now.Labels) {
		s.tb.Errorf("the labels %v came back as %v", was.Labels, now.Labels)
	}
}

func TestAFETTermKeepsItsScoreThroughTheAppAndTheSheets(t *testing.T) {
	t.Parallel()
	const examples = "/usr/share/doc/fet-data/examples/FET-5-official/"
	for _, path := range []string{labelledTerm, examples + "Sudan/Khartoum-2010-02-13.fet"} {
		t.Run(filepath.Base(path), func(t *testing.T) {
			if _, err := os.Stat(path); err != nil {
				t.Skip("needs the package fet-data")
			}
			s := serve(t, solvedFile(t, path, 2000), false)
			s.refuses("save-tables", saving(s.sheet("rooms")), http.StatusOK, "is as it was")
			b := s.board()
			isFree := func(m app.BoardMeeting) bool { return !m.Pinned && m.At != nil }
			moved := b.Meetings[slices.IndexFunc(b.Meetings, isFree)]
			nextDay := *moved.At
			nextDay.Days = model.Mon << ((nextDay.Days.Index() + 1) % b.Frame.Days.Count())
			change := app.Change{MeetingName: moved.MeetingName, To: &nextDay}
			s.do("edit", app.EditOptions{Term: "Fall", Change: change, Accept: true})
			s.do("save", s.seen())
			s.do("block", fields{"term": "Fall", "kind": "group", "name": b.Owners["group"][0].Name, "days": model.Tue})
			courses := s.sheet("courses")
			courses.Rows[0][3] = "999" // students
			s.do("save-tables", saving(courses))
			sheetsScoreTheSame(s)
		})
	}
}
