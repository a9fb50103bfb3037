package web

import "testing"

func TestMessagesHaveRemediesAndNoCommands(t *testing.T) {
	t.Parallel()
	for _, c := range [][2]string{
		{"there is already a term T; choose another name, or add --replace to keep it",
			"There is already a term T; choose another name."},
		{"T@3 has 2 hard violations; see timetable check T@3", "T version 3 has 2 hard violations."},
		{"Blocked room A. Move as few as possible with: timetable solve T --from T@1", "Blocked room A."},
		{"--last-day needs --first-day", "Last day needs first day."},
		{`no room "a; --b" in T`, `No room "a; --b" in T.`},
		{"a timetable cannot be exported", "A timetable cannot be exported."},
		{"it has 2 hard violations, listed by: timetable check T@3",
			"It has 2 hard violations, listed under Checks."},
		{"T has no timetable yet; make one with solve or import-schedule",
			"T has no timetable yet; make one under Solve, or import one."},
		{"1/2 could be 1 Feb or 2 Jan; use --date-order dmy or --date-order mdy",
			"1/2 could be 1 Feb or 2 Jan; set “Date order”."},
		{"no column names the room; --map room=HEADER names it",
			"No column names the room; “Read as: room” names it."},
		{"3 rows were left out (--map status= keeps them)", "3 rows were left out."},
		{"T has no time zone; add --timezone ZONE, or fill in the term sheet",
			"T has no time zone; give that under “Calendar feeds”."},
		{"publish it with --effective 2027-10-04 --until 2027-10-08",
			"Publish it for the classes from 2027-10-04 to 2027-10-08."},
	} {
		if got := plain(c[0]); got != c[1] {
			t.Errorf("%q became %q, want %q", c[0], got, c[1])
		}
	}
}
