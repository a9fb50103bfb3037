package schedule

import (
	"errors"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"timetabledb/db/formats/table"
)

func TestEveryRowIsAccountedFor(t *testing.T) {
	file := readFile(t, write(t, `
Course,Section,Status,Days,Time,Room,Instructor,Enrolled,Cap,Remarks
ART 1,A,Open,MW,09:00-10:00,R1,Lecturer 01,20,25,
art  1,a,Open,F,09:00-10:00,r 1,LECTURER 01,20,25,
ART 1,A,Open,MW,09:00-10:00,R1,Lecturer 02,20,25,
ART 2,A,Open,T,TBA,ONLINE,Staff,many,25,
ART 3,A,Open,T,14:00-14:00,R1,Lecturer 01,5,25,
ART 4,A,Open,T,15:00-25:99,R1,Lecturer 01,5,25,
ART 5,A,Cancelled,T,16:00-17:00,R1,Lecturer 01,0,25,
,,,R,16:00-17:00,R1,,,,
,,,,,,,,,subject to change`), Options{Term: "T"})
	r := derive(t, file.Terms[0], nil)
	wantListing(t, r, `
ART 1/A||Lecturer 01; Lecturer 02|Mon Wed 09:00-10:00 R1|Fri 09:00-10:00 R1
ART 2/A||
ART 3/A||Lecturer 01|Tue 14:00-14:00 R1
ART 4/A||Lecturer 01`)
	wantText(t, said(file.Notes, r.Notes),
		`course "art 1" is "ART 1"`, `section "a" is "A"`, `room "r 1" is "R1"`, `lecturer "LECTURER 01" is "Lecturer 01"`,
		"with all their lecturers\nrow 4: ART 1/A Mon Wed 09:00-10:00",
		"no usable time give no meeting\nrow 5: ART 2/A (T TBA)", `nobody: "Staff" (1 row)`, `nowhere: "ONLINE" (1 row)`,
		`row 5, column Enrolled: "many"`,
		"kept as they are\nrow 6: ART 3/A Tue 14:00-14:00", `row 7, column Time: ART 4/A: "25:99" is not a clock time`,
		"keeps them)\nrow 8: ART 5/A\nrow 9: ART 5/A", `row 10: "subject to change"`,
		`columns not used: "Cap", "Remarks"`, `"Cap" was taken as a limit on enrolment`)
}

func TestBadFilesAreRefused(t *testing.T) {
	const header = "course,section,title,days,start,end,room,first date,last date\n"
	for name, c := range map[string]struct{ file, want string }{
		"empty":       {"", "it is empty"},
		"no header":   {"a,b\n1,2", "--map course=HEADER"},
		"no rows":     {header, "there are no rows under the header"},
		"no course":   {"section,days,time\nA,M,09:00-10:00", "--map course=HEADER"},
		"rooms alone": {"days,time,room\nM,09:00-10:00,Mill Lane", "--map course=HEADER"},
		"no time":     {"course,days,room\nA1,M,R1", "no column holds the time"},
		"no end":      {"course,days,start\nA1,M,09:00", "--map end=HEADER"},
		"no days":     {"course,time\nA1,09:00-10:00", "--map days=HEADER"},
		"orphan row":  {header + ",,,M,09:00,10:00,R1,,", "row 2, column course: the row has no course"},
		"other title": {header + "A1,1,Sets,M,09:00,10:00,R1,,\n,,Maps,T,09:00,10:00,R1,,",
			"row 3, column course: the row has no course"},
		"no time is read": {header + "A1,1,,M,morning,late,R1,,",
			`row 2, column start: A1/1: "morning" is not a clock time`},
		"date order":     {header + "A1,1,,M,09:00,10:00,R1,01/02/2026,03/04/2026", "--date-order"},
		"clock":          {header + "A1,1,,M,2:00,3:00,R1,,", "--clock"},
		"day codes":      {header + "A1,1,,M,09:00,10:00,R1,,", "--day-codes"},
		"bad date":       {header + "A1,1,,Mon,09:00,10:00,R1,2026-02-30,2026-05-01", "row 2, column first date"},
		"dates reversed": {header + "A1,1,,Mon,09:00,10:00,R1,2026-06-01,2026-05-01", "is before the first"},
		"spreadsheet slip": {header + "A1,1,,Mon,09:00,10:00,#REF!,,",
			"row 2, column room: the cell holds the spreadsheet error"},
		"slip in a date": {header + "A1,1,,Mon,09:00,10:00,R1,2026-01-12,\nA2,1,,Mon,09:00,10:00,R1,#N/A,",
			"row 3, column first date: the cell holds"},
		"grid of periods":  {"Period,Mon,Tue\n1,ART 10,LAW 20\n2,LAW 20,", "--periods FILE"},
		"periods":          {"Course,Day,Slot\nART 10,Mon,P1", `the column "Slot" holds periods`},
		"hours or periods": {"Course,Day,Time\nART 10,Mon,1-2\nART 11,Mon,3-4\nART 12,Mon,8-9", "--periods FILE"},
		"uneven lines": {header + "A1,1,,\"Mon\nTue\nWed\",09:00,10:00,\"R1\nR2\",,",
			"column room: the cell has 2 lines and the row has 3 meetings"},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := Read(write(t, c.file), Options{Term: "T"})
			wantError(t, err, c.want)
		})
	}
}

func TestAFaultBelowTheHeaderIsNotBlamedOnIt(t *testing.T) {
	_, err := Read(write(t, "course,days,time\n\"A1,Mon,09:00-10:00"), Options{Term: "T"})
	if wantError(t, err, "never closed"); strings.Contains(err.Error(), "--map") {
		t.Error(err)
	}
}

func TestARowAboveTheFirstTermsName(t *testing.T) {
	const text = "term,course,days,time\n,A1,Mon,09:00-10:00\nFall 2026,A2,Mon,09:00-10:00\n"
	wantListing(t, derive(t, termOf(t, text), nil), "A1|||Mon 09:00-10:00\nA2|||Mon 09:00-10:00")
	_, err := Read(write(t, text+"Spring 2027,A3,Mon,09:00-10:00"), Options{Term: "Fall 2026"})
	wantError(t, err, "row 2: the row names no term, and the file holds several")
}

func TestMapOverridesRecognition(t *testing.T) {
	path := write(t, `
Kurs,Gruppe,"Tag, Wochentag",Von,Bis,Room,Raum,Instructor,Plätze
A1,1,Mon,09:00,10:00,wrong,R1,wrong,30`)
	var o Options
	for _, text := range []string{"course=Kurs", "section=gruppe", "days=Tag, Wochentag", "start=Von", "end=Bis",
		"room=Raum", "lecturer=", "Room-Capacity=Plätze"} {
		column, err := ParseColumn(text)
		if err != nil {
			t.Fatal(err)
		}
		o.Map = append(o.Map, column)
	}
	o.Term = "T"
	file := readFile(t, path, o)
	r := derive(t, file.Terms[0], nil)
	wantListing(t, r, "A1/1|||Mon 09:00-10:00 R1")
	if r.Instance.Rooms[0].Capacity.Max != 30 || !slices.Contains(file.Columns, Column{"days", "Tag, Wochentag"}) {
		t.Errorf("rooms %v from columns %v", r.Instance.Rooms, file.Columns)
	}
	_, err := Read(path, Options{Term: "T", Map: []Column{{"room", "Rauum"}}})
	wantError(t, err, `no column "Rauum" for --map room; did you mean "Raum"?`)
	_, err = ParseColumn("lectuer=X")
	wantError(t, err, `did you mean "lecturer"?`)
}

func TestTermColumn(t *testing.T) {
	path := write(t, `
Term,Course,Days,Time
26/FA,A1,Mon,09:00-10:00
,A2,Tue,09:00-10:00
27/SP,A1,Wed,09:00-10:00
26/fa,A3,Thu,09:00-10:00`)
	terms := readFile(t, path, Options{}).Terms
	if len(terms) != 2 || terms[0].Name != "26/FA" || len(terms[0].entries) != 3 || terms[1].Name != "27/SP" {
		t.Errorf("the terms are %+v", terms)
	}
	one := readFile(t, path, Options{Term: "27/sp"})
	wantListing(t, derive(t, one.Terms[0], nil), "A1|||Wed 09:00-10:00")
	wantText(t, said(one.Notes), `"26/FA" (3 rows)`)
	_, err := Read(path, Options{Term: "Spring"})
	wantError(t, err, `holds the terms "26/FA", "27/SP"`)
	if all := readFile(t, path, Options{Term: "Year", Map: []Column{{Field: "term"}}}); len(all.Terms[0].entries) != 4 {
		t.Error("--map term= does not take the rows as one term")
	}
	if only := readFile(t, write(t, "Term,Course,Days,Time\n202710,A1,Mon,09:00-10:00"),
		Options{Term: "Fall"}); only.Terms[0].Name != "Fall" {
		t.Error("--term does not name a file's only term")
	}
	if _, err := Read(write(t, "Semestre,Clave,Días,Horario\n1,A1,Lun,09:00-10:00\n3,A2,Lun,09:00-10:00"),
		Options{}); !errors.Is(err, ErrNoTerm) {
		t.Errorf("the semester of a study plan was taken for the term: %v", err)
	}
}

type sheetOf struct {
	name   string
	rows   [][]any
	merges [][2]string
}

// workbook stores a time.Duration as a time of day and a time.Time as a date, as Excel does.
func workbook(t *testing.T, sheets ...sheetOf) string {
	t.Helper()
	f := excelize.NewFile()
	var errs []error
	for _, sheet := range sheets {
		_, err := f.NewSheet(sheet.name)
		errs = append(errs, err)
		for i, row := range sheet.rows {
			cell, _ := excelize.CoordinatesToCellName(1, i+1)
			errs = append(errs, f.SetSheetRow(sheet.name, cell, &row))
		}
		for _, m := range sheet.merges {
			errs = append(errs, f.MergeCell(sheet.name, m[0], m[1]))
		}
	}
	path := filepath.Join(t.TempDir(), "schedule.xlsx")
	if err := errors.Join(append(errs, f.SaveAs(path))...); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestWorkbookWithTimesDatesAndMergedCells(t *testing.T) {
	first, last := time.Date(2026, 9, 1, 0, 0, 0, 0, time.UTC), time.Date(2026, 12, 4, 0, 0, 0, 0, time.UTC)
	path := workbook(t, sheetOf{name: "Notes", rows: [][]any{{"Draft for review"}}}, sheetOf{
		name: "Classes", merges: [][2]string{{"A1", "H1"}, {"A3", "H3"}, {"A4", "A5"}, {"B4", "B5"}, {"H4", "H5"}},
		rows: [][]any{
			{"Schedule of classes"},
			{"Course", "Section", "Days", "Start", "End", "Start date", "End date", "Room"},
			{"School of Art"},
			{"ART 1", 1, "MW", 9 * time.Hour, 615 * time.Minute, first, last, 101},
			{nil, nil, "F", 14 * time.Hour, 15 * time.Hour, first, last},
		},
	})
	file := readFile(t, path, Options{Term: "T"})
	wantListing(t, derive(t, file.Terms[0], nil),
		"ART 1/1|||Mon Wed 09:00-10:15 101 2026-09-01 2026-12-04|Fri 14:00-15:00 101 2026-09-01 2026-12-04")
	wantText(t, said(file.Notes), `read the sheet "Classes" and not "Notes"`, "row 3: skipped")
}

func TestWorkbookWithAHeaderTwoRowsHigh(t *testing.T) {
	path := workbook(t, sheetOf{
		name: "Horario", merges: [][2]string{{"A1", "A2"}, {"B1", "B2"}, {"C1", "D1"}, {"E1", "F1"}, {"C4", "F4"}},
		rows: [][]any{
			{"Clave", "Grupo", "Lunes", nil, "Martes"},
			{nil, nil, "Hora", "Aula", "Hora", "Aula"},
			{"Q10", "A", "07:00-08:00", "K1", "07:00-08:00", "K2"},
			{"Q11", "A", "Por definir"},
		},
	})
	wantListing(t, derive(t, readFile(t, path, Options{Term: "T"}).Terms[0], nil),
		"Q10/A|||Mon 07:00-08:00 K1|Tue 07:00-08:00 K2\nQ11/A||")
}

func TestWorkbookWithSeveralSchedules(t *testing.T) {
	path := workbook(t,
		sheetOf{name: "Art", rows: [][]any{{"Course", "Days", "Time"}, {"ART 1", "Mon", "09:00-10:00"}}},
		sheetOf{name: "Law", rows: [][]any{{"Time", "Days", "Course", "Room"}, {"11:00-12:00", "Tue", "LAW 1", "R1"}}})
	_, err := Read(path, Options{Term: "T"})
	wantError(t, err, `the sheets "Art", "Law" each hold a schedule; choose one with --sheet`)
	both := readFile(t, path, Options{Term: "T", Sheets: []string{"art", "Law"}})
	wantListing(t, derive(t, both.Terms[0], nil), "ART 1|||Mon 09:00-10:00\nLAW 1|||Tue 11:00-12:00 R1")
	_, err = Read(path, Options{Term: "T", Sheets: []string{"Laws"}})
	wantError(t, err, `did you mean "Law"?`)
}

func TestANameThatBecameADateIsRefused(t *testing.T) {
	path := workbook(t, sheetOf{name: "S", rows: [][]any{
		{"Course", "Days", "Time", "Room"}, {"ART 1", "Mon", "09:00-10:00", time.Date(2026, 2, 14, 0, 0, 0, 0, time.UTC)},
	}})
	_, err := Read(path, Options{Term: "T"})
	wantError(t, err, "row 2, column Room: the room has become the date 2026-02-14")
}

func FuzzRead(f *testing.F) {
	for _, layout := range slices.Concat(layouts, rarerLayouts, columnKinds, rowKinds, gridKinds) {
		f.Add(layout.file)
	}
	f.Fuzz(wantRefusedOrValid)
}

// The files here keep their shape, which the fuzzer's changes of bytes seldom do.
func TestFilesWithEachOthersCells(t *testing.T) {
	files := slices.Concat(layouts, rarerLayouts, columnKinds, rowKinds, gridKinds)
	cell, random := regexp.MustCompile(`[^,;"\n]+`), rand.New(rand.NewPCG(1, 2))
	odd := []string{"", "[]", "T", "0", "-", "idem", "Monday", "24:00", "2027-01-11"}
	for range 150 {
		other := append(cell.FindAllString(files[random.IntN(len(files))].file, -1), odd...)
		text := cell.ReplaceAllStringFunc(files[random.IntN(len(files))].file, func(text string) string {
			if random.IntN(8) == 0 {
				return other[random.IntN(len(other))]
			}
			return text
		})
		if !t.Run("", func(t *testing.T) { wantRefusedOrValid(t, text) }) {
			t.Fatal(text)
		}
	}
}

// wantRefusedOrValid holds that a file is either refused with located problems, or gives a valid term.
func wantRefusedOrValid(t *testing.T, text string) {
	file, err := Read(write(t, text), Options{Term: "T"})
	if err != nil {
		if _, ok := errors.AsType[table.Problems](err); !ok {
			t.Fatalf("the error has no place: %v", err)
		}
		return
	}
	term := file.Terms[0]
	if len(term.entries) > 200 {
		return
	}
	r := derive(t, term, nil)
	if again := derive(t, term, r.Instance); listing(again) != listing(r) {
		t.Errorf("deriving again gave\n%s\nafter\n%s", listing(again), listing(r))
	}
}

func TestDatesWithoutAYearAreNotPassedOverInSilence(t *testing.T) {
	file := readFile(t, write(t, layouts[0].file), Options{Term: "T"})
	wantText(t, said(file.Notes), `"Date (MM/DD)" was not read, for lack of whole dates`)
}

func TestASeasonIsJoinedToItsYear(t *testing.T) {
	terms := readFile(t, write(t, "Year,Semester,Course,Days,Time\n2025,Fall,A1,Mon,09:00-10:00\n"+
		"2026,Fall,A1,Mon,09:00-10:00"), Options{}).Terms
	if got := names(terms, func(t **Term) string { return (*t).Name }); !slices.Equal(got, []string{"Fall 2025",
		"Fall 2026"}) {
		t.Errorf("the terms are %q", got)
	}
}

func TestSectionsThatOnlyAReferenceNumberPartsAreReported(t *testing.T) {
	term := termOf(t, "CRN,Course,Section,Days,Time\n401,A1,0,Mon,09:00-10:00\n401,A1,0,Tue,09:00-10:00\n"+
		"402,A1,0,Wed,09:00-10:00")
	wantText(t, said(term.notes), "parts them)\nrow 4, column CRN: A1/0 is both 401 and 402")
}
