package sheets

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

type files map[string]string

var small = files{
	"courses.csv":   "course,section,lecturer,meetings\nALG,01,L1,lecture x2; lab?\nBIO,01,,lab\n",
	"rooms.csv":     "room,capacity,type\nAula 1,30,teoría\nLab 2,,lab\n",
	"times.csv":     "pattern,days,start,end\nlecture,Mon,09:00,10:00\nlecture,Wed,09:00,10:00\nlab,Fri,09:00,11:00\n",
	"lecturers.csv": "lecturer\nL1\nL2\n",
}

// folder writes the small term with some files changed. An empty text removes one.
func folder(t testing.TB, changes files) string {
	dir, all := t.TempDir(), maps.Clone(small)
	maps.Copy(all, changes)
	for name, text := range all {
		if text == "" {
			continue
		}
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func mustRead(t *testing.T, changes files) (*model.Instance, string) {
	t.Helper()
	var log table.Log
	in, _, err := Read(folder(t, changes), table.Options{}, &log)
	if err != nil {
		t.Fatal(err)
	}
	return in, fmt.Sprint(log.Notes())
}

func checkRows(t *testing.T, in *model.Instance, sheet int, want ...string) {
	t.Helper()
	var got []string
	for _, cells := range NewBook(in).rows[sheet] {
		got = append(got, strings.TrimRight(strings.Join(cells, ","), ","))
	}
	if fmt.Sprintf("%q", got) != fmt.Sprintf("%q", want) {
		t.Errorf("%s:\n got %q\nwant %q", layouts[sheet].name, got, want)
	}
}

func checkHas(t *testing.T, text string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(text, want) {
			t.Errorf("%q is missing from:\n%s", want, text)
		}
	}
}

func TestSpanishSheetsGiveTheSameTerm(t *testing.T) {
	want, _ := mustRead(t, nil)
	got, notes := mustRead(t, files{
		"courses.csv": "", "rooms.csv": "", "times.csv": "", "lecturers.csv": "",
		"Otoño - MATERIAS.CSV": "Oferta 2027\n\nSesiones;Clave;Grupo;Docente;Créditos\n" +
			"\"Lecture ×2; LAB ?\";ALG;01;l 1;6\nlab;BIO;01;;8\n",
		"Salones.tsv": "Salón\tCupo\tTipo\nAula 1\t30,0\tteori\u0301a\nLab 2\t\tlab\n",
		"2 horarios.csv": "Patrón,Días,Hora inicio,Hora fin\n" +
			"lecture,LU,9,10 a. m.\nlecture,miércoles,900,1000\nlab,V,9h,11h\n",
		"profesores.csv": "Nombre\nL1\nL2\n", "pinns.csv": "x", "~$pins.xlsx": "x",
	})
	if spelt(got) != spelt(want) {
		t.Errorf("got  %s\nwant %s", spelt(got), spelt(want))
	}
	checkHas(t, notes, `took "l 1" for the lecturer "L1"`, `ignored the column "Créditos"`,
		`pinns.csv: ignored; did you mean "pins"?`)
}

func TestEveryProblemIsListedWithItsPlace(t *testing.T) {
	_, _, err := Read(folder(t, files{
		"courses.csv": "course,section,students,lecturer,meetings,room_type,taught_with\n" +
			"ALG,01,many,L3,lecture,,\nalg,01,,,lab,,\n,02,,,lab,,\nBIO,01,,,lectrue,,\n" +
			"CHE,01,,,lab x201,,\nDES,01,,,lab,a; b,\nECO,01,,,lab x2,,DES/01; ALG/09\n",
		"rooms.csv":    "room,capacity\nAula 1,30.5\nAULA 1,\n",
		"meetings.csv": "course,section,pattern,rooms,first_date\nALG,01,lab,Aula 7,1/2/2027\nALG,02,lab,,3/4/2027\n",
		"availability.csv": "kind,name,days,start,end,level\nroom,Aula 1,Funday,,,never\n" +
			"lecturer,L1,,14:00,13:00,avoid\nlecturer,L1,,09:00,09:00,avoid\n",
		"rules.csv":    "rule,weight\nroom-gap,1\nmin-days,1.5\npinned,off\n",
		"pins.csv":     "course,meeting,days\nDES,2,Fri\nDES,1,Mon\nDES,,\n",
		"term.csv":     "key,value\nfirst_day,2027-05-01\nlast_day,2027-01-01\ntimezone,Mexico\n",
		"holidays.csv": "date,until\n2027-03-02,2027-03-01\n",
	}), table.Options{}, new(table.Log))
	want := []string{
		`courses.csv, row 2, column students: "many" is not a whole number`,
		`courses.csv, row 2, column lecturer: there is no lecturer "L3"; did you mean "L1"?`,
		`courses.csv, row 2, column meetings: the meetings sheet gives "ALG/01" other meetings`,
		`courses.csv, row 3, column section: "ALG/01" is also in row 2`,
		`courses.csv, row 4, column course: the row gives no course`,
		`courses.csv, row 5, column meetings: there is no pattern "lectrue"; did you mean "lecture"?`,
		`courses.csv, row 6, column meetings: the section has more meetings than the limit of 200`,
		`courses.csv, row 7, column room_type: there are 2 room types`,
		`courses.csv, row 8, column taught_with: this section and "DES/01" differ`,
		`courses.csv, row 8, column taught_with: there is no section "ALG/09"; did you mean "ALG/01"?`,
		`rooms.csv, row 2, column capacity: "30.5"`,
		`rooms.csv, row 3, column room: room "AULA 1" is listed twice, first as "Aula 1"`,
		`meetings.csv, row 2, column rooms: there is no room "Aula 7"; did you mean "Aula 1"?`,
		`meetings.csv, row 2, column first_date: "1/2/2027" could be 2027-02-01 or 2027-01-02`,
		`meetings.csv, row 3, column section: "ALG" has no section "02"`,
		`availability.csv, row 2, column days: "Funday"`,
		`availability.csv, row 2, column level: "never" is not a level`,
		`availability.csv, row 3, column end: 14:00 to 13:00 ends before it starts`,
		`availability.csv, row 4: a window of L1 must end after it starts`,
		`rules.csv, row 2, column rule: "room-gap" is not a rule; did you mean "room-gaps"?`,
		`rules.csv, row 3, column weight: "1.5" is not a weight`,
		`rules.csv, row 4, column weight: pinned is always hard`,
		`pins.csv, row 2, column meeting: "DES/01" has no meeting 2`,
		`pins.csv, row 3: DES/01 is pinned to a time that its pattern lacks`,
		`pins.csv, row 4: the pin of DES/01 holds nothing`,
		`term.csv, row 3: the term ends before it begins`,
		`term.csv, row 4, column value: "Mexico" is not a time zone`,
		`holidays.csv, row 2, column until: 2027-03-01 comes before`,
	}
	checkHas(t, fmt.Sprint(err), want...)
	if got := strings.Count(fmt.Sprint(err), "\n"); got != len(want) {
		t.Errorf("%d problems, want %d:\n%v", got, len(want), err)
	}
}

func TestOneFaultIsOneProblem(t *testing.T) {
	for want, changes := range map[string]files{
		"there is no times.csv":      {"times.csv": ""},
		`there is no column "end"`:   {"times.csv": "pattern,days,start\nlab,Mon,09:00\n"},
		"row 2, column start: \"x\"": {"times.csv": "pattern,days,start,end\nlab,Mon,x,10:00\nlecture,Mon,9,10\n"},
		"no header row was found":    {"lecturers.csv": "L1\nL2\n", "pins.csv": "course,lecturer\nBIO,L2\n"},
		`there is no pattern "x"`: {
			"meetings.csv": "course,pattern,type\nBIO,x,lab\n", "rules.csv": "rule,weight,type,value\ndays-apart,1,lab,2\n",
		},
		"both hold the rooms":           {"rooms.tsv": "room\nx\n"},
		`there is no column "meetings"`: {"courses.csv": "course\nALG\nBIO\n"},
		"row 2: meeting 1 of ALG has no t": {
			"courses.csv": "course\nALG\nBIO\n", "meetings.csv": "course,pattern,shared\nALG,lab,x\nBIO,lecture,x\n",
		},
	} {
		_, _, err := Read(folder(t, changes), table.Options{}, new(table.Log))
		if text := fmt.Sprint(err); !strings.Contains(text, want) || strings.Contains(text, "\n") {
			t.Errorf("got %v, want only %s", err, want)
		}
	}
}

func TestShorthandForMeetings(t *testing.T) {
	in, notes := mustRead(t, files{
		"courses.csv": "course,meetings,room_type\nA,lecture x2; lab?,teoría; LAB\n" +
			"B,lecture; lecture,lab; teoria\nC,none,\nD,,\nE,lab,lab\n",
		"meetings.csv": "course,pattern,rooms\nE,lab,Lab 2\n",
	})
	checkRows(t, in, coursesSheet, "A,,,,,teoría; lab,,,,lecture x2; lab?", "B,,,,,lab; teoria,,,,lecture; lecture",
		"C,,,,,,,,,none", "D,,,,,,,,,none", "E")
	checkRows(t, in, meetingsSheet, "E,,lab,,lab,Lab 2")
	checkHas(t, notes, `has the room type "teoria"; did you mean "teoría"?`,
		"row 5, column meetings: this section has no meetings")
}

func TestTheLeastThatMakesATerm(t *testing.T) {
	in, notes := mustRead(t, files{
		"courses.csv": "course\nA\n", "times.csv": "pattern,days,start,end\np,M-Th,7,8\n", "lecturers.csv": "",
	})
	checkRows(t, in, coursesSheet, "A,,,,,,,,,p")
	checkRows(t, in, timesSheet, "p,Mon Tue Wed Thu,07:00,08:00")
	checkHas(t, notes, "one meeting of the only pattern", "the solver is to choose a lecturer and the term has none")
}

func TestTaughtWithSharesMeetingsAndTheLecturer(t *testing.T) {
	in, notes := mustRead(t, files{
		"courses.csv": "course,section,lecturer,meetings,taught_with\nA,1,,lab,B/x/1\nB/x,1,,lab,c\nC,1,L2,lab,\nD,1,,lab,\n",
	})
	checkRows(t, in, coursesSheet, "A,1,,,,,,L2", "B/x,1,,,,,,L2", "C,1,,,,,,L2", "D,1,,,,,,,,lab")
	if classes := in.Classes(); len(classes) != 2 || len(classes[0].Parts[0].Meetings) != 3 {
		t.Errorf("classes: %+v", classes)
	}
	checkHas(t, notes, `"A/1" takes the lecturer of "C/1"`)
}

func TestAPinWithoutANumberFindsItsMeetings(t *testing.T) {
	in, _ := mustRead(t, files{
		"pins.csv": "course,days,room,lecturer\nALG,Fri,,\nALG,Wed,,\nALG,Mon,,\nALG,,aula1,\nBIO,,,L2\n",
	})
	checkRows(t, in, pinsSheet, "ALG,01,3,Fri", "ALG,01,1,Wed", "ALG,01,2,Mon",
		"ALG,01,1,,,,Aula 1", "ALG,01,2,,,,Aula 1", "BIO,01,,,,,,L2")
}

func TestLayoutsOfTheTermSheet(t *testing.T) {
	for _, text := range []string{
		"key,value\nfirst_day,1/2/2027\nperiod_minutes,30\n",
		"My term\n\nFirst day:,1/2/2027\nPeriod minutes,30.0\n",
		"valor;clave\n1/2/2027;Fecha de inicio\n30;minutos por periodo\n",
		"first_day,period_minutes\n1/2/2027,30\n",
	} {
		in, _ := mustRead(t, files{"term.csv": text, "holidays.csv": "date\n15/3/2027\n"})
		checkRows(t, in, termSheet, "first_day,2027-02-01", "last_day", "timezone", "period_minutes,30")
	}
}

func TestOneSheetOnItsOwn(t *testing.T) {
	base, _ := mustRead(t, files{"pins.csv": "course,room\nBIO,Lab 2\n"})
	dir := folder(t, files{"offer.csv": "course,lecturer,meetings\nNEW,L9,lab\n"})
	var log table.Log
	in, err := ReadCourses(filepath.Join(dir, "offer.csv"), base, table.Options{}, &log)
	if err != nil {
		t.Fatal(err)
	}
	checkRows(t, in, coursesSheet, "NEW,,,,,,,L9,,lab")
	checkRows(t, in, lecturersSheet, "L1", "L2", "L9")
	checkRows(t, in, pinsSheet)
	checkHas(t, fmt.Sprint(log.Notes()), `added the lecturer "L9"`)
	for _, path := range []string{dir, filepath.Join(dir, "rooms.csv")} {
		rooms, err := ReadRooms(path, table.Options{}, new(table.Log))
		if err != nil || fmt.Sprint(rooms) != fmt.Sprint(base.Rooms) {
			t.Errorf("%s gives %v, %v", path, rooms, err)
		}
	}
}

func TestTheTemplateReadsWithoutANote(t *testing.T) {
	path := filepath.Join(t.TempDir(), "t.xlsx")
	writeFile(t, path, Template().WriteWorkbook)
	var log table.Log
	if _, _, err := Read(path, table.Options{}, &log); err != nil || len(log.Notes()) > 0 {
		t.Errorf("%v, with the notes %v", err, log.Notes())
	}
}

func TestNamesThatLookAlikeArePointedOut(t *testing.T) {
	_, notes := mustRead(t, files{
		"lecturers.csv": "",
		"courses.csv":   "course,lecturer,groups,meetings\nA,O'Docente,Año 1,lab\nB,O Docente,Ano 1,lab\n",
	})
	checkHas(t, notes, `the lecturers "O'Docente" and "O Docente" differ only`,
		`the groups "Año 1" and "Ano 1" differ only`)
	_, notes = mustRead(t, files{
		"times.csv": small["times.csv"] + "lecture.,Tue,09:00,10:00\n", "rooms.csv": small["rooms.csv"] + "Lab 3,,lab.\n",
	})
	checkHas(t, notes, `the patterns "lecture" and "lecture." differ only`, `the room types "lab" and "lab." differ only`)
}

func TestANameInQuotesIsNoRowOfTotals(t *testing.T) {
	checkRoundTrip(t, &model.Instance{Rooms: []model.Room{{Name: "A"}, {Name: "Total"}}}, t.TempDir(), false)
}

func TestARoomsFileWithoutRoomsIsRefused(t *testing.T) {
	path := filepath.Join(folder(t, files{"rooms.csv": "room,capacity\n"}), "rooms.csv")
	_, err := ReadRooms(path, table.Options{}, new(table.Log))
	checkHas(t, fmt.Sprint(err), "rooms.csv: it lists no rooms")
}

func TestATermPastTheLimitsIsRefusedOnce(t *testing.T) {
	t.Parallel()
	for meetings, c := range map[string]struct {
		sections int
		want     string
	}{
		"none":     {model.MaxSections + 2, "more sections than the limit of 100000"},
		"lab x200": {model.MaxMeetings/200 + 2, "more meetings than the limit of 500000"},
	} {
		var text strings.Builder
		text.WriteString("course,meetings\n")
		for i := range c.sections {
			fmt.Fprintf(&text, "C%d,%s\n", i, meetings)
		}
		_, _, err := Read(folder(t, files{"courses.csv": text.String()}), table.Options{}, new(table.Log))
		if strings.Count(fmt.Sprint(err), c.want) != 1 {
			t.Errorf("got %.300v, want %q once", err, c.want)
		}
	}
}

// FuzzRead replaces one sheet of the template. Whatever is accepted must be valid and read back.
func FuzzRead(f *testing.F) {
	for sheet := range layouts {
		var text strings.Builder
		if err := table.WriteCSV(&text, Template().page(sheet).records); err != nil {
			f.Fatal(err)
		}
		f.Add(uint8(sheet), text.String())
	}
	f.Fuzz(func(t *testing.T, sheet uint8, text string) {
		dir := t.TempDir()
		for name, write := range Template().Files() {
			writeFile(t, filepath.Join(dir, name), write)
		}
		if err := os.WriteFile(filepath.Join(dir, layouts[sheet%sheetCount].name+".csv"), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		if in, _, err := Read(dir, table.Options{}, new(table.Log)); err == nil {
			checkRoundTrip(t, in, dir, false)
		}
	})
}
