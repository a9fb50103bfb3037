package app

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"timetabledb/solver/model"
)

// In this term without dates, nothing but a student can make way for ART.
func TestADraftsRepairKeepsTheStudentsThatItMoved(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{
		"courses.csv":  "course,section,lecturer,meetings,limit\nART,,none,any,\nBIO,1,none,mon,1\nBIO,2,none,tue,1\n",
		"rooms.csv":    "room\nR1\nR2\n",
		"times.csv":    "pattern,days,start,end,weeks\nany,Mon | Tue,9:00,9:50,\nmon,Mon,9:00,9:50,1\ntue,Tue,9:00,9:50,\n",
		"students.csv": "student,course\nS1,ART; BIO\n",
		"rules.csv":    "rule,weight\nstudent-clash,hard\n",
		"term.csv":     "weeks,2\n",
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	a := New(Config{Database: filepath.Join(t.TempDir(), "t.db")})
	t.Cleanup(func() { _ = a.Close() })
	must(t, a, Import, ImportOptions{Path: dir, Term: "Fall"})
	must(t, a, Solve, quickSolve)
	newest := func() model.Timetable {
		return must(t, a, Check, CheckOptions{Version: "Fall"}).Value.Schedule.Timetable
	}
	before, had := newest(), 1
	if len(before[1].Students) == 0 {
		had = 2
	}
	onto := Change{MeetingName: MeetingName{Course: "ART"}, To: slotOf(before[had].Meetings[0].Slot)}
	onto.To.Weeks = ""
	must(t, a, EditDraft, EditOptions{Term: "Fall", Change: onto, Repair: true})
	board := must(t, a, ViewBoard, BoardOptions{Term: "Fall"}).Value
	if got := fmt.Sprintf("%q %v", board.Mondays, board.Meetings[1].Held); got != `["" ""] [1 0]` {
		t.Errorf("the board's weeks, and the days of BIO/1 in them, are %s", got)
	}
	must(t, a, SaveDraft, DraftOptions{Term: "Fall", Revision: 1})
	if after := newest(); len(after[had].Students) != 0 || len(after[3-had].Students) != 1 {
		t.Errorf("the student was in section %d, and the timetable is now %+v", had, after)
	}
}
