package sheets

import "testing"

func TestLikelySlipsGetANote(t *testing.T) {
	const term = "first_day,2026-08-31\nlast_day,2026-12-11\n"
	for _, c := range []struct {
		changes files
		want    string // empty where nothing is to be said
	}{
		{
			files{"term.csv": term + "timezone,EST\n"},
			"EST has no daylight saving, so calendars may be an hour off; name a place, such as America/New_York",
		},
		{files{"term.csv": term + "timezone,America/Phoenix\n"}, ""},
		{
			files{"term.csv": term, "holidays.csv": "date\n2025-11-26\n"},
			"the holiday on 2025-11-26 is far outside the term's dates",
		},
		{files{"term.csv": term, "holidays.csv": "date\n2027-11-26\n"}, "the holiday on 2027-11-26 is far outside"},
		{files{"term.csv": term, "holidays.csv": "date,until\n2026-12-25,\n2026-06-01,2026-09-01\n"}, ""},
		{files{"holidays.csv": "date\n2025-11-26\n"}, ""},
		{files{"rooms.csv": "room\n2-Jan\n"}, `"2-Jan" looks like a date`},
		{
			files{"lecturers.csv": "", "courses.csv": "course,lecturer,meetings\nALG,T.B.A.,lab\n"},
			`"T.B.A." is read as one person's name`,
		},
		{files{"lecturers.csv": "lecturer\nStaff\n", "courses.csv": "course,lecturer,meetings\nALG,Staff,lab\n"}, ""},
	} {
		_, notes := mustRead(t, c.changes)
		if checkHas(t, notes, c.want); c.want == "" && notes != "[]" {
			t.Errorf("%v: got the notes %s", c.changes, notes)
		}
	}
}
