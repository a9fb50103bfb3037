package schedule

import (
	"strings"
	"testing"
)

// warningsOf is all that an import of the text would say.
func warningsOf(t *testing.T, text string) string {
	t.Helper()
	file := readFile(t, write(t, text), Options{Term: "T"})
	return said(file.Notes, derive(t, file.Terms[0], nil).Notes)
}

func TestGridCellsThatWereMisread(t *testing.T) {
	const head = ",Mon,Tue,Wed,Thu\n"
	for name, c := range map[string]struct{ text, want string }{
		"a class on each line, one of which goes on": {
			head + "9:00-10:00,\"Clay, Tutorial\"\n10:00-11:00,\"Clay, Tutorial\nGlass, Lecture2\"",
			"Clay|Mon 09:00-11:00\nGlass|Mon 10:00-11:00",
		},
		"a kind before the code, and a room in letters": {
			head + "9:00-10:00,L-20A11AR101 A1 (ABC) R1,L-20A11AR102 A1 (ABC) R1,P-20A11AR103 A1 (ABC) KILNS",
			"20A11AR101/A1|Mon 09:00-10:00|R1|ABC\n20A11AR102/A1|Tue 09:00-10:00|R1|ABC\n" +
				"20A11AR103/A1|Wed 09:00-10:00|KILNS|ABC",
		},
		"lists without spaces": {
			head + `9:00-10:00,"['ART100','B1']"`, "ART100|Mon 09:00-10:00|B1",
		},
		"letters of groups, and a remark after a name": {
			head + "9:00-10:00,\"Clay (A,B)\nLecturer One (VF)\"", "Clay/A,B|Mon 09:00-10:00||Lecturer One",
		},
		"a class under two codes": {
			head + "9:00-10:00,ART100/DES200: ALL-L (B1)", "ART100/DES200/ALL-L|Mon 09:00-10:00|B1",
		},
		"a course of two names": {
			head + "9:00-10:00,Clay / Pots BFA-1C", "Clay / Pots/BFA-1C|Mon 09:00-10:00",
		},
		"two letters between a code and a title": {
			head + "9:00-10:00,\"ART 100 SE\nArt History\"", "ART 100/SE|Mon 09:00-10:00",
		},
		"times in the last column": {
			"Mon,Tue,Time\nART100,,9:00-10:00\n,LAW200,10:00-11:00", "ART100|Mon 09:00-10:00\nLAW200|Tue 10:00-11:00",
		},
		"times among the days": {
			"Mon,Tue,Time,Wed\nART100,,9:00-10:00\n,,10:00-11:00,LAW200", "ART100|Mon 09:00-10:00\nLAW200|Wed 10:00-11:00",
		},
	} {
		t.Run(name, func(t *testing.T) { wantMeetings(t, derive(t, termOf(t, c.text), nil), c.want) })
	}
}

func TestTheFirstOfSeveralGridsHasItsOwnTitle(t *testing.T) {
	rows := [][]any{
		{"1A"}, {"", "Mon", "Tue"}, {"09:00-10:00", "ART 10"}, {"1B"}, {"", "Mon", "Tue"}, {"09:00-10:00", "LAW 20"},
	}
	file := readFile(t, workbook(t, sheetOf{name: "First years", rows: rows}), Options{Term: "T"})
	wantMeetings(t, derive(t, file.Terms[0], nil), "ART 10/1A|Mon 09:00-10:00\nLAW 20/1B|Mon 09:00-10:00")
}

func TestGridsSayWhatIsInDoubt(t *testing.T) {
	const head = ",Mon,Tue,Wed\n9:00-10:00,ART100 B1,ART101 B2,"
	for rest, want := range map[string][]string{
		"OPEN DAY":                         {"do not begin with a code", `row 2: "OPEN DAY"`},
		"\"Thesis\nART 102 T1\nRoom 4\"":   {"a class may be missing", `row 2: "ART 102 T1"`},
		"ART102 B1 / B2":                   {"names of rooms were taken for sections", `row 2: "B1"`},
		"ART102 KILNS":                     {"were taken for rooms\nKILNS"},
		"\nKey,Clay: Dr. A,Glass: Dr. B":   {"as in a legend", "row 3"},
		"\n10:00-10:00,ART100 B1,ART101 B": {"a time of no length", "row 3"},
	} {
		wantText(t, warningsOf(t, head+rest), want...)
	}
	many := head + "ART102 B1\n10:00-11:00,LAW100,LAW101,LAW102\n11:00-12:00,LAW103,LAW104,LAW105\n"
	wantText(t, warningsOf(t, many+"12:00-13:00,LAW106,LAW107 RESIT (Dr. A)"), "taken for titles", `row 5: "RESIT"`)
	if got := warningsOf(t, head+"ART102 B1"); got != "" {
		t.Errorf("a plain grid has the notes %s", got)
	}
}

func TestWeeksOfAGridAreNotPiledUp(t *testing.T) {
	const first = ",Mon 16 Mar,Tue 17 Mar\n9:00-10:00,ART100,\n"
	wantMeetings(t, derive(t, termOf(t, first), nil), "ART100|Mon 09:00-10:00")
	_, err := Read(write(t, first+",Mon 23 Mar,Tue 24 Mar\n9:00-10:00,LAW200,"), Options{Term: "T"})
	wantError(t, err, `several weeks ("Mon 16 Mar", "Mon 23 Mar")`)

	dated := ",2026-03-16,2026-03-17\n9:00-10:00,ART100,\n,2026-03-23,2026-03-24\n9:00-10:00,LAW200,"
	wantText(t, listing(derive(t, termOf(t, dated), nil)), "2026-03-16 2026-03-16", "2026-03-23 2026-03-23")

	week := func(name, monday string) sheetOf {
		return sheetOf{name: name, rows: [][]any{{"", monday, "Tue"}, {"09:00-10:00", "ART100"}}}
	}
	file := readFile(t, workbook(t, week("A", "Mon 16 Mar"), week("B", "Mon 23 Mar")), Options{Term: "T"})
	wantText(t, said(file.Notes), "sheets for different weeks were read as one")
}

func TestALoneLecturerAmongManySheetsIsDoubted(t *testing.T) {
	week := func(name string, cells ...any) sheetOf {
		return sheetOf{name: name, rows: [][]any{{"", "Mon", "Tue", "Wed", "Thu"}, append([]any{"09:00-10:00"}, cells...)}}
	}
	path := workbook(t, week("Room 1", "ART100", "ART101", "ART102", "ART103"), week("Room 2", "ART104\nFired Earth"))
	wantText(t, said(readFile(t, path, Options{Term: "T"}).Notes), "taken for lecturers, by their look alone\nFired Earth")
}

func TestRemarksInBracketsAreNoCourses(t *testing.T) {
	text := "Course,Day,Time\n(Online),Mon,9:00-10:00\nClay,Mon,9:00-10:00\n" +
		"(Online),Tue,9:00-10:00\n(Online),Wed,9:00-10:00"
	wantError(t, readFile(t, write(t, text), Options{Term: "T"}).Reading.Err(), "remarks in brackets", "row 2")
}

func TestOneClassUnderSeveralNamesIsDoubted(t *testing.T) {
	const text = `
Course,Section,Day,Time,Room,Lecturer
English,ML,Mon,9:00-10:00,R1,
Language I,ML,Mon,9:00-10:00,R1,
Clay,ML,Tue,9:00-10:00,R1,Lecturer 1
Glass,ML,Wed,9:00-10:00,R1,Lecturer 2`
	wantText(t, warningsOf(t, text), "one class under several", "row 2: English/ML Mon 09:00-10:00 and Language I/ML")
}

func TestAnUnreadColumnOfSurnamesIsNamed(t *testing.T) {
	text := "Course,Held by,Day,Time"
	for _, letter := range strings.Split("ABCDEFGHIJ", "") {
		text += "\nART 10" + letter + ",SURNAME" + letter + ",Mon,9:00-10:00"
	}
	wantText(t, warningsOf(t, text), `"Held by" was not read, and may hold lecturers`)
}

func TestAPrintedWeekWithAnUncodedClassAndRoomsInFreeHours(t *testing.T) {
	const text = `
Day,Course Code,Title,Teacher,Time,Room
Mon,,,,8:00-9:00,R1
Mon,ART100,Clay,Lecturer 1,9:00-10:00,R1
Mon,,,,10:00-11:00,R1
Tue,,Choir,Lecturer 2,9:00-10:00,R2`
	wantMeetings(t, derive(t, termOf(t, text), nil),
		"ART100|Mon 09:00-10:00|R1|Lecturer 1\nChoir|Tue 09:00-10:00|R2|Lecturer 2")
	wantText(t, warningsOf(t, text), "named after the title\nrow 5", "hold no section were left out\nrow 2")
}
