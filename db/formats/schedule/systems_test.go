package schedule

import (
	"testing"

	"timetabledb/solver/model"
)

// rarerLayouts are further synthetic schedules, each with a habit of one kind of system.
var rarerLayouts = []layoutCase{
	{"labels inside the meeting, and subjects in words", `
Title,Subject Description,Course Number,Section,Hours,CRN,Term,Instructor,Meeting Times,Campus,Status
Intro Biology,Biology,1010,001,4,10001,Fall 2026,"Lecturer, A (Primary)","Monday,Wednesday,` +
		`Friday 09:00 AM - 09:50 AM Type: Class Building: Science Hall Room: 101 ` +
		`Start Date: 08/24/2026 End Date: 12/11/2026",Main,5 of 30 seats remain.
Intro Biology,Biology,1010,002,4,10002,Fall 2026,"Lecturer, B (Primary)","Tuesday,` +
		`Thursday 01:00 PM - 02:15 PM Type: Class Building: Science Hall Room: 101 ` +
		`Start Date: 08/24/2026 End Date: 12/11/2026",Main,FULL
Thesis,Computer Science,4990,001,4,10003,Fall 2026,"Lecturer, B (Primary)",` +
		`"None - Type: Class Building: None Room: None Start Date: 08/24/2026 End Date: 12/11/2026",Main,FULL`, `
Biology 1010/001|Intro Biology|Lecturer, A|Mon Wed Fri 09:00-09:50 Science Hall 101 2026-08-24 2026-12-11
Biology 1010/002|Intro Biology|Lecturer, B|Tue Thu 13:00-14:15 Science Hall 101 2026-08-24 2026-12-11
Computer Science 4990/001|Thesis|Lecturer, B`},
	{"a status code, and a name beside the title", `
Class Schedule,4
Term,Session,Acad Group,Subject,Catalog,Section,Class Nbr,Component,Descr,Class Stat,Pat Nbr,Pat,Mtg Start,` +
		`Mtg End,Facil ID,Capacity,Start Date,End Date,Name,Role,Cap Enrl,Tot Enrl
2268,1,AS,CHEM, 101,01,1201,LEC,Matter,A,1,MWF,9:00:00.000000AM,9:50:00.000000AM,LAB0101,40,8/24/2026,` +
		`12/11/2026,"Lecturer,A",PI,30,28
2268,1,AS,CHEM, 101,02,1202,LEC,Matter,X,1,TR,1:00:00.000000PM,2:15:00.000000PM,LAB0101,40,8/24/2026,12/11/2026,` +
		`"Lecturer,B",PI,30,0
2268,1,AS,CHEM, 101,L1,1203,LAB,Matter,A,1,R,1:00:00.000000PM,3:50:00.000000PM,LAB0101,40,8/24/2026,12/11/2026,` +
		`"Lecturer,B",TA,30,20`, `
CHEM 101/01|Matter|Lecturer,A|Mon Wed Fri 09:00-09:50 LAB0101 2026-08-24 2026-12-11
CHEM 101/L1|Matter|Lecturer,B|Thu 13:00-15:50 LAB0101 2026-08-24 2026-12-11`},
	{"times with points, and T and F under each day", `
STRM,SUBJECT,CATALOG_NBR,CLASS_SECTION,CLASS_NBR,DESCR,MEETING_TIME_START,MEETING_TIME_END,MON,TUES,WED,THURS,` +
		`FRI,SAT,SUN,FACILITY_ID,START_DT,END_DT,INSTR_NAME,ENRL_TOT
2268,CHEM,101,01,1201,Matter,09.00.00.000000,09.50.00.000000,T,F,T,F,T,F,F,LAB0101,2026-08-24,2026-12-11,"Lecturer,A",28
2268,CHEM,101,02,1202,Matter,13.00.00.000000,14.15.00.000000,F,T,F,T,F,F,F,LAB0101,2026-08-24,2026-12-11,` +
		`"Lecturer,B",28`, `
CHEM 101/01|Matter|Lecturer,A|Mon Wed Fri 09:00-09:50 LAB0101 2026-08-24 2026-12-11
CHEM 101/02|Matter|Lecturer,B|Tue Thu 13:00-14:15 LAB0101 2026-08-24 2026-12-11`},
	{"meetings parted by commas", `
Section Name,Bldg,Room,Days,Start Time,End Time,Start Date
ACC-101-01,BUS,101,M W F,9:00AM,9:50AM,"Aug 24, 2026"
ACC-101-02,"BUS, LAB","101, 102","M W, F","10:00AM, 11:00AM","10:50AM, 11:50AM","Aug 24, 2026"`, `
ACC-101/01|||Mon Wed Fri 09:00-09:50 BUS 101 2026-08-24
ACC-101/02|||Mon Wed 10:00-10:50 BUS 101 2026-08-24|Fri 11:00-11:50 LAB 102 2026-08-24`},
	{"a campus under Location, and meetings run together", `
Term,Status,Section Name and Title,Location,Meeting Information,Faculty,Available/ Capacity,Credits
Fall 2026,Open,ACC-101-01 (12345) Accounting I,Main Campus,"08/24/2026-12/11/2026 Lecture Monday,` +
		` Wednesday 09:00AM - 09:50AM, Business Hall, Room 101 08/24/2026-12/11/2026 Lab Friday 10:00AM - 11:50AM,` +
		` Business Hall, Room 102",Lecturer 01,5 / 30,3.00
Fall 2026,Open,ACC-102-01 (12346) Accounting II,Main Campus,"08/24/2026-12/11/2026 Lecture Tuesday,` +
		` Thursday 09:00AM - 10:15AM, Business Hall, Room 101",Lecturer 02,5 / 30,3.00`, `
ACC-101/01|Accounting I|Lecturer 01|Fri 10:00-11:50 Business Hall 102 2026-08-24 2026-12-11|` +
		`Mon Wed 09:00-09:50 Business Hall 101 2026-08-24 2026-12-11
ACC-102/01|Accounting II|Lecturer 02|Tue Thu 09:00-10:15 Business Hall 101 2026-08-24 2026-12-11`},
	{"numbered columns for each meeting", `
Subject,Number,Section,Title,Days 1,Start Time 1,End Time 1,Room 1,Days 2,Start Time 2,End Time 2,Room 2,Instructor
BIO,110,01,Cells,MWF,9:00 AM,9:50 AM,S10,R,2:00 PM,4:50 PM,S22,Lecturer 01
BIO,120,01,Plants,TR,9:00 AM,10:15 AM,S10,,,,,Lecturer 01`, `
BIO 110/01|Cells|Lecturer 01|Thu 14:00-16:50 S22|Mon Wed Fri 09:00-09:50 S10
BIO 120/01|Plants|Lecturer 01|Tue Thu 09:00-10:15 S10`},
	{"the same headers for each meeting, and one room", `
Course,Section,Room,Days,Time,Days,Time,Days,Time
BIO 110,01,S10,MW,09:00-09:50,,,F,14:00-14:50`, `
BIO 110/01|||Mon Wed 09:00-09:50 S10|Fri 14:00-14:50 S10`},
	{"roles in brackets, and a heading over each course", `
ID,Term,Course,Section #,Meeting Pattern,Instructor,Room
BIO 110 - Cells,,,,,,
1,Fall 2026,BIO 110,001,MWF 9am-9:50am; Th 2pm-4:50pm,"Lecturer, A [Primary, 50%]; Lecturer, B [50%]",SCI 10; SCI 22
2,Fall 2026,BIO 110,002,TTh 11am-12:15pm,"Staff [Primary, 100%]",General Assignment Room`, `
BIO 110/001||Lecturer, A; Lecturer, B|Thu 14:00-16:50 SCI 22|Mon Wed Fri 09:00-09:50 SCI 10
BIO 110/002|||Tue Thu 11:00-12:15`},
	{"named activities, one of them in two rooms", `
Name,Module Name,Scheduled Days,Scheduled Start Time,Scheduled End Time,Allocated Location Name,Allocated Staff Name
EC1001/LEC/01,Prices,Monday,09:00,11:00,"LT1, LT2",Lecturer 01
EC1001/SEM/01,Prices,Tuesday,14:00,15:00,LT1,Lecturer 02
EC1001/SEM/02,Prices,Friday,14:00,15:00,"Block 2, Room 5",Lecturer 02`, `
EC1001/LEC/01|Prices|Lecturer 01|Mon 09:00-11:00 LT1|Mon 09:00-11:00 LT2
EC1001/SEM/01|Prices|Lecturer 02|Tue 14:00-15:00 LT1
EC1001/SEM/02|Prices|Lecturer 02|Fri 14:00-15:00 Block 2, Room 5`},
	{"two surnames, and A for Tuesday", `
Clave,Materia,Grupo,Apellido Paterno,Apellido Materno,Nombre,Día,Hora Inicio,Hora Fin,Aula
Q10,Química,A,Docente,Uno,A,L,07:00,08:00,K1
Q10,Química,A,Docente,Uno,A,M,07:00,08:00,K1
Q11,Física,A,Docente,Dos,B,A,07:00,08:00,K1`, `
Q10/A|Química|Docente Uno, A|Mon 07:00-08:00 K1|Wed 07:00-08:00 K1
Q11/A|Física|Docente Dos, B|Tue 07:00-08:00 K1`},
}

func TestAColumnThatMattersIsNotLeftInSilence(t *testing.T) {
	for header, c := range map[string]struct{ first, second, want string }{
		"Weeks":        {"8", "16", "held in every week"},
		"Status":       {"A", "C", "has codes that were not read"},
		"Campus":       {"North", "South", "--map building=HEADER"},
		"Cuatrimestre": {"1", "2", "--map term=HEADER"},
	} {
		told := func(second string) []Note {
			text := "Course,Section,Days,Time,Room,Lecturer," + header + "\nA1,1,Mon,09:00-10:00,101,L1," + c.first + "\n" +
				"A2,1,Mon,09:00-10:00,101,L2," + second
			return readFile(t, write(t, text), Options{Term: "T"}).Notes
		}
		wantText(t, said(told(c.second)), c.want)
		if notes := told(c.first); len(notes) != 1 {
			t.Errorf("a column %s of one value gave %v", header, notes)
		}
	}
}

func TestAColumnOfAMAndPMIsNotLeftInSilence(t *testing.T) {
	file := readFile(t, write(t, "Course,Days,Start,End,Half\nA1,Mon,9:00,9:50,AM\nA2,Mon,7:00,9:45,p.m."),
		Options{Term: "T"})
	wantText(t, said(file.Notes), `"Half" was not read, so a time without its own am or pm`)
}

func TestSectionsThatOnlyATitlePartsAreReported(t *testing.T) {
	term := termOf(t, `Course Number,Section,Title,Days,Time
101,A,Cells,Mon,09:00-10:00
101,A,CELLS,Wed,09:00-10:00
101,A,Drawing,Tue,09:00-10:00`)
	wantText(t, said(term.notes), "parts them)\n"+`row 4: 101/A is both "CELLS" and "Drawing"`)
}

func TestARoomsSheetIsHeldAgainstTheRows(t *testing.T) {
	term := termOf(t, "Course,Days,Time,Room\nA1,Mon,09:00-10:00,SCI 10\nA2,Mon,09:00-10:00,Studio 2")
	r := derive(t, term, nil, model.Room{Name: "10", Building: "Sci", Capacity: model.AtMost(30)},
		model.Room{Name: "Stuido 2"})
	if room := r.Instance.Rooms[0]; room.Name != "SCI 10" || room.Capacity != model.AtMost(30) {
		t.Errorf("a room listed without its building became %+v", room)
	}
	wantText(t, said(r.Notes), "not in the rooms sheet\n"+`Studio 2; is "Stuido 2" meant to be it?`)
}
