package schedule

import (
	"reflect"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"timetabledb/solver/score"
)

// rowsOf repeats a row, in which # is its number.
func rowsOf(n int, row string) string {
	var all strings.Builder
	for i := range n {
		all.WriteString(strings.ReplaceAll(row, "#", strconv.Itoa(i+10)) + "\n")
	}
	return all.String()
}

func TestUnlikelyReadingsAreDoubted(t *testing.T) {
	const header = "Course,Section,Day,Time,Room,Instructor,Part of Term\n"
	sound := rowsOf(30, "LAW #,A,Tue,09:00-10:00,R#,Lecturer #,1")
	for name, c := range map[string]struct {
		rows, column, says string
		grave              bool
	}{
		"a class at night":   {sound + "ART 1,A,Mon,2:00 am-3:00 am,R1,,1", "Time", "row 32: ART 1/A Mon 02:00-03:00", false},
		"all at night":       {rowsOf(9, "ART #,A,Mon,2:00 am-3:00 am,R#,,1"), "Time", "start at night", true},
		"a class all day":    {sound + "ART 1,A,Mon,9:00 am-10:00 pm,R1,,1", "Time", "over 12 hours", false},
		"an overfull room":   {sound + rowsOf(6, "ART #,A,Mon,09:00-10:00,Z9,,1"), "Room", `"Z9" has 6 classes`, false},
		"a campus for rooms": {rowsOf(30, "ART #,A,Mon,09:00-10:00,North,,1"), "Room", "100% of the meetings", true},
		"a lecturer in six places": {
			sound + rowsOf(6, "ART #,A,Mon,09:00-10:00,R#,Dept,1"), "Instructor", "give it to --nobody", false,
		},
		"sections that are several": {
			rowsOf(12, "ART #,A,Mon,09:00-10:00,R#,Lecturer #,1\nART #,A,Mon,09:30-10:30,S#,Tutor #,1"), "Section",
			"two classes", true,
		},
		"parts of the term": {
			"ART 1,A,Mon,09:00-10:00,R1,,H1\nART 2,A,Mon,09:30-10:30,R1,,H2", "Part of Term", "ART 1/A (H1) and ART 2/A (H2)",
			false,
		},
		"a team kept whole": {`ART 1,A,Mon,09:00-10:00,R1,"A, B, C, D, E",1`, "Instructor", "several people", false},
	} {
		t.Run(name, func(t *testing.T) {
			path := write(t, header+c.rows)
			file := readFile(t, path, Options{Term: "T"})
			doubts := file.Reading.Doubts
			if len(doubts) != 1 || doubts[0].Column != c.column || (file.Reading.Err() != nil) != c.grave {
				t.Fatalf("the doubts are %+v", doubts)
			}
			wantText(t, said(file.Terms[0].notes), c.says)
			if c.grave {
				flag := regexp.MustCompile(`--map "(.*)" takes it`).FindStringSubmatch(doubts[0].Remedy)
				column, _ := ParseColumn(flag[1])
				if err := readFile(t, path, Options{Term: "T", Map: []Column{column}}).Reading.Err(); err != nil {
					t.Errorf("the flag does not settle it: %v", err)
				}
			}
		})
	}
	if doubts := readFile(t, write(t, header+sound), Options{Term: "T"}).Reading.Doubts; doubts != nil {
		t.Errorf("a sound file is doubted: %+v", doubts)
	}
}

func TestAFilesOwnWordsForNoRoomAndNobody(t *testing.T) {
	text := "Course,Day,Time,Room,Instructor\n" + rowsOf(12, "LAW #,Tue,09:00-10:00,R#,") + rowsOf(6,
		"ART #,Mon,09:00-10:00,ZQ,")
	path := write(t, text+"ART 1,Fri,09:00-10:00,X0,Dept")
	r := derive(t, readFile(t, path, Options{Term: "T", Nowhere: []string{"x0"}, Nobody: []string{"dept"}}).Terms[0], nil)
	if len(r.Instance.Rooms) != 12 || len(r.Instance.Lecturers) != 0 {
		t.Errorf("the rooms are %v, and the lecturers %v", r.Instance.Rooms, r.Instance.Lecturers)
	}
	wantText(t, said(r.Notes), "taken as nowhere (--map room=HEADER keeps them)\n\"ZQ\" has 6 classes at once")
}

func TestOneTitleInOneRoomIsOneClass(t *testing.T) {
	r := derive(t, termOf(t, `
Course,Title,Day,Time,Room
ART 10,Clay,Mon,09:00-10:00,R1
LAW 20,Clay,Mon,09:00-10:00,R1
ART 11,Glass,Tue,09:00-10:00,R1
LAW 21,Torts,Tue,09:00-10:00,R1`), nil)
	if n := Count(r.Timetable, score.Evaluate(r.Instance, r.Timetable)).RoomClashes; n != 1 {
		t.Errorf("%d pairs clash, want only Glass and Torts", n)
	}
}

func TestStruckRowsAreLeftOutWithAWarning(t *testing.T) {
	term := termOf(t, `<table><tr><td>Course<td>Day<td>Time<td>Room
<tr><td>ART 10<td>Mon<td>09:00-10:00<td><s>R1</s>
<tr><td><s>LAW 20</s><td>Mon<td>09:00-10:00<td>R2`)
	wantMeetings(t, derive(t, term, nil), "ART 10|Mon 09:00-10:00|R1")
	wantText(t, said(term.notes), "keeps them)\nsheet table 1, row 3: LAW 20", `row 2, column Room: "R1"`)
}

func TestTheReadingGivesEachColumnsEvidence(t *testing.T) {
	path := write(t, "Course,Meets on,At,X,Fee\nART 10,Mon,09:00-10:00,Lecturer 1,12\n"+
		"LAW 20,Tue,09:00-10:00,Lecturer 1,15")
	got := readFile(t, path, Options{Term: "T", Map: []Column{{"lecturer", "X"}}}).Reading
	want := Reading{
		Layout: "a row per meeting",
		Columns: []ColumnReading{
			{"Course", "course", "its header and its values", []string{"ART 10", "LAW 20"}},
			{"Meets on", "days", "its values alone", []string{"Mon", "Tue"}},
			{"At", "time", "its values alone", []string{"09:00-10:00"}},
			{"X", "lecturer", "named by --map", []string{"Lecturer 1"}},
			{"Fee", "", "", []string{"12", "15"}},
		},
		Sample: []SampleMeeting{
			{Place: "row 2", Course: "ART 10", Time: "Mon 09:00-10:00", Lecturers: []string{"Lecturer 1"}},
			{Place: "row 3", Course: "LAW 20", Time: "Tue 09:00-10:00", Lecturers: []string{"Lecturer 1"}},
		},
		Totals: Totals{Rows: 2, Meetings: 2, Sections: 2, Courses: 2, Lecturers: 1},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

func TestFlagsAreRememberedForTheSameHeaders(t *testing.T) {
	given := Options{Term: "T", Map: []Column{{"room", "Q"}}, Periods: write(t, "period,start,end\n1,08:00,09:00")}
	memory := readFile(t, write(t, "Course,Day,Period,Q\nART 10,Mon,1,east"), given).Memory
	later := Options{Term: "T", Remembered: []string{"not ours", memory}}
	next := readFile(t, write(t, "q,COURSE,Day,Period\nwest,LAW 20,Tue,1"), later)
	if wantMeetings(t, derive(t, next.Terms[0], nil), "LAW 20|Tue 08:00-09:00|west"); !next.Reading.Remembered {
		t.Error("the reading does not say that it was remembered")
	}
	other := readFile(t, write(t, "Course,Day,Time,Q\nLAW 20,Tue,09:00-10:00,west"), later)
	if wantMeetings(t, derive(t, other.Terms[0], nil), "LAW 20|Tue 09:00-10:00"); other.Memory != "" {
		t.Errorf("a file read with no flags remembers %s", other.Memory)
	}
}
