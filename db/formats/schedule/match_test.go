package schedule

import (
	"testing"

	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// sheetTerm has sections with a block and an optional Friday, and names that differ only in case.
func sheetTerm() *model.Instance {
	at := func(days model.Days) []model.Slot {
		return []model.Slot{{Days: days, Start: 420, End: 480}, {Days: days, Start: 480, End: 540}}
	}
	meetings := []model.Meeting{{Pattern: 1, Optional: true}, {Pattern: 0}}
	return &model.Instance{
		Patterns: []model.Pattern{
			{Name: "block", Slots: at(model.Weekdays &^ model.Fri)},
			{Name: "friday", Slots: at(model.Fri)},
		},
		Rooms:     []model.Room{{Name: "Aula 1"}, {Name: "Online"}},
		Lecturers: []model.Lecturer{{Name: "Lecturer1"}, {Name: "lecturer1"}, {Name: "Staff"}},
		Sections: []model.Section{
			{Key: model.Key{Course: "Q10", Section: "A"}, ChooseLecturer: true, Meetings: meetings},
			{Key: model.Key{Course: "Q11", Section: "A"}, Lecturers: []int{2}, Meetings: meetings},
		},
	}
}

func TestRowsAreMatchedToMeetings(t *testing.T) {
	const header = "course,section,lecturer,room,days,start,end\n"
	const block, friday, unplaced = "Mon Tue Wed Thu 07:00-08:00 Aula 1", "Fri 07:00-08:00 Aula 1", "\nQ11/A||Staff||"
	for name, c := range map[string]struct {
		file, want, note string
		notAllowed       int
	}{
		"in any order": {file: header + "Q10,A,lecturer1,Aula 1,Mon-Thu,07:00,08:00\nq10,a,lecturer1,aula1,Fri,07:00,08:00",
			want: "Q10/A||lecturer1|" + friday + "|" + block + unplaced, note: `room "aula1" is "Aula 1"`},
		"a week is cut in two": {file: "Clave,Grupo,Lun,Mar,Mié,Jue,Vie,Aula,Docente\n" +
			"Q10,A,7-8,7-8,7-8,7-8,7-8,Aula 1,Lecturer1",
			want: "Q10/A||Lecturer1|" + friday + "|" + block + unplaced, note: "left unplaced\nQ11/A"},
		"days are joined": {file: header + "Q10,A,Lecturer1,Aula 1,Mon Wed,07:00,08:00\n" +
			"Q10,A,Lecturer1,Aula 1,Tue Thu,07:00,08:00",
			want: "Q10/A||Lecturer1||" + block + unplaced},
		"a repeat takes no optional meeting": {file: header + "Q10,A,Lecturer1,Aula 1,Mon-Thu,07:00,08:00\n" +
			"Q10,A,Lecturer1,Aula 1,Mon-Thu,07:00,08:00",
			want: "Q10/A||Lecturer1||" + block + unplaced, note: "row 3: Q10/A"},
		"placeholders that the term has are names": {file: header + "Q10,A,Staff,Online,Mon-Thu,07:00,08:00\nQ11,A,TBA,,,,",
			want: "Q10/A||Staff||Mon Tue Wed Thu 07:00-08:00 Online" + unplaced, note: `nobody: "TBA"`},
		"a time outside the pattern is kept": {file: header + "Q10,A,Lecturer1,Aula 1,Sat,07:00,08:00",
			want: "Q10/A||Lecturer1||Sat 07:00-08:00 Aula 1" + unplaced, notAllowed: 1},
	} {
		t.Run(name, func(t *testing.T) {
			r, err := termOf(t, c.file).Match(sheetTerm())
			if err != nil {
				t.Fatal(err)
			}
			wantListing(t, r, c.want)
			wantText(t, said(r.Notes), c.note)
			if got := score.Evaluate(r.Instance, r.Timetable).Total(model.NotAllowed).Units; got != c.notAllowed {
				t.Errorf("not-allowed is %d, want %d", got, c.notAllowed)
			}
		})
	}
}

func TestRowsThatMatchNothingAreAllListed(t *testing.T) {
	_, err := termOf(t, `
course,section,lecturer,room,days,start,end
Z99,Z,Lecturer1,Aula 1,Fri,07:00,08:00
Q10,A,Lectuer1,Aual 1,Mon,07:00,08:00
Q10,A,,Aula 1,Tue,08:00,09:00
Q10,A,,Aula 1,Wed,09:00,10:00`).Match(sheetTerm())
	wantError(
		t,
		err,
		`row 2: the term has no section "Z99/Z"`,
		`row 3: the term has no lecturer "Lectuer1"; did you mean "Lecturer1"?`,
		`no room "Aual 1"; did you mean "Aula 1"?`,
		"row 5: Q10/A has 2 meetings in the term",
		"--derive",
	)
}
