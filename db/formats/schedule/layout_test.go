package schedule

import (
	"slices"
	"testing"
)

type layoutCase struct{ name, file, want string }

// layouts are synthetic schedules in the shapes that student systems export.
var layouts = []layoutCase{
	{"subject and number, with a continuation row", `
Select,CRN,Subj,Crse,Sec,Cmp,Cred,Title,Days,Time,Cap,Act,Rem,Instructor,Date (MM/DD),Location
C,40001,BIO,110,01,M,4.000,Cells,MWF,09:00 am-09:50 am,24,20,4,"Lecturer 01 (P), Lecturer 02",08/24-12/11,SCI 10
,,,,,,,,R,02:00 pm-04:50 pm,,,,Lecturer 01 (P),08/24-12/11,SCI 22
,40002,BIO,490,01,M,1.000,Thesis,,TBA,5,1,4,TBA,08/24-12/11,TBA`, `
BIO 110/01|Cells|Lecturer 01; Lecturer 02|Thu 14:00-16:50 SCI 22|Mon Wed Fri 09:00-09:50 SCI 10
BIO 490/01|Thesis|`},
	{"table columns with day marks", `
SSBSECT_CRN,SSBSECT_SUBJ_CODE,SSBSECT_CRSE_NUMB,SSBSECT_SEQ_NUMB,SSRMEET_BEGIN_TIME,SSRMEET_END_TIME,` +
		`SSRMEET_BLDG_CODE,SSRMEET_ROOM_CODE,SSRMEET_START_DATE,SSRMEET_END_DATE,SSRMEET_SUN_DAY,SSRMEET_MON_DAY,` +
		`SSRMEET_TUE_DAY,SSRMEET_WED_DAY,SSRMEET_THU_DAY,SSRMEET_FRI_DAY
40001,BIO,A110,001,0900,0950,SCI,10,24-AUG-2026,11-DEC-2026,,M,,W,,F
40002,ART,A110,001,1400,1515,WEB,10,24-AUG-2026,11-DEC-2026,,,T,,R,
40003,ART,A120,001,1600,1715,WEB,COURSE,24-AUG-2026,11-DEC-2026,U,,,,,`, `
ART A110/001|||Tue Thu 14:00-15:15 WEB 10 2026-08-24 2026-12-11
ART A120/001|||Sun 16:00-17:15 2026-08-24 2026-12-11
BIO A110/001|||Mon Wed Fri 09:00-09:50 SCI 10 2026-08-24 2026-12-11`},
	{"Y and N under each day, and a row per lecturer", `
Class Nbr,Course ID,Subject,Catalog,Section,Descr,Mtg Start,Mtg End,Mon,Tues,Wed,Thurs,Fri,Facil ID,Location,` +
		`Last Name,First Name,Cap Enrl,Tot Enrl
1201,004411,CHEM, 101,001,Matter,9:00 AM,9:50 AM,Y,N,Y,N,N,LAB0101,MAIN,Lecturer,01,30,28
1201,004411,CHEM, 101,001,Matter,9:00 AM,9:50 AM,Y,N,Y,N,N,LAB0101,MAIN,Tutor,B,30,28
1202,004412,CHEM, 102,001,Bonds,1:00 PM,2:15 PM,N,Y,N,Y,N,LAB0101,MAIN,Staff,,30,12`, `
CHEM 101/001|Matter|Lecturer, 01; Tutor, B|Mon Wed 09:00-09:50 LAB0101
CHEM 102/001|Bonds||Tue Thu 13:00-14:15 LAB0101`},
	{"days and times in one cell", `
Course,Section,Days & Times,Room,Instructor,Meeting Dates
CHEM 101 - Matter,1,MoWeFr 9:00AM - 9:50AM,Hall 2,Lecturer 01,08/24/2026 - 12/11/2026
CHEM 101 - Matter,2,"TuTh 1:00PM - 2:15PM
Fr 8:00AM - 8:50AM","Hall 2
Hall 3",Lecturer 02,08/24/2026-10/09/2026
CHEM 499 - Thesis,1,TBA,TBA,Staff,`, `
CHEM 101/1|Matter|Lecturer 01|Mon Wed Fri 09:00-09:50 Hall 2 2026-08-24 2026-12-11
CHEM 101/2|Matter|Lecturer 02|Tue Thu 13:00-14:15 Hall 2 2026-08-24 2026-10-09|` +
		`Fri 08:00-08:50 Hall 3 2026-08-24 2026-10-09
CHEM 499/1|Thesis|`},
	{"meeting patterns between bars", `
Course Listing,Section,Section Status,Meeting Patterns,Instructor(s),Enrolled/Capacity
HIST 210 - Empires,HIST 210-01 - Empires,Open,"Mon/Wed | 10:00 AM - 11:15 AM | Hall 1-104

Fri | 10:00 AM - 10:50 AM | Hall 7","Lecturer 01

Lecturer 02",18/25
HIST 210 - Empires,HIST 210-02 - Empires,Canceled,Tue/Thu | 10:00 AM - 11:15 AM | Hall 7,Lecturer 02,0/25
HIST 300 - Maps,HIST 300-A - Maps,Closed,2026-09-01 - 2026-10-15 | Tue Thu | 2:00 p.m. - 3:30 p.m. | Hall 7,` +
		`Lecturer 02,9/9`, `
HIST 210/01|Empires|Lecturer 01; Lecturer 02|Mon Wed 10:00-11:15 Hall 1-104|Fri 10:00-10:50 Hall 7
HIST 300/A|Maps|Lecturer 02|Tue Thu 14:00-15:30 Hall 7 2026-09-01 2026-10-15`},
	{"one column for the key, and meeting information in prose", `
Section Name,Short Title,Meeting Information,Faculty
MATH-101-A,Sets,"08/24/2026-12/11/2026 Lecture Monday, Wednesday 09:00AM - 09:50AM, North Hall, Room 101",Lecturer 01
MATH*102L*01,Proofs,"08/24/2026-12/11/2026 Online Days to be Announced, Times to be Announced",To be Announced`, `
MATH*102L/01|Proofs|
MATH-101/A|Sets|Lecturer 01|Mon Wed 09:00-09:50 North Hall 101 2026-08-24 2026-12-11`},
	{"meetings as lines of each cell", `
SubjectCode,CourseNum,SectionCode,Building,RoomNumber,MeetingDays,MeetingTime,Faculty
STAT,240,A,"NH
SB","259
12","MTTH
F","1:30PM - 2:20PM
2:30PM - 3:20PM",Lecturer 01 / Lecturer 02
STAT,241,A,OFF,CAMP,W,9:00AM - 9:50AM,Lecturer 01
STAT,242,A,NH,259,M; W,8:00AM-8:50AM; 10:00AM-10:50AM,Lecturer 03`, `
STAT 240/A||Lecturer 01; Lecturer 02|Mon Tue Thu 13:30-14:20 NH 259|Fri 14:30-15:20 SB 12
STAT 241/A||Lecturer 01|Wed 09:00-09:50
STAT 242/A||Lecturer 03|Mon 08:00-08:50 NH 259|Wed 10:00-10:50 NH 259`},
	{"marks as lines under initials", `
Course,Sec,M,T,W,T,F,Begin,End,Room,Instructor 1,Instructor 2
GEO 1,A,X,"
X",X,,,"09:00
14:00","10:00
16:00",R1,Lecturer 01,Lecturer 02
GEO 2,A,,,,X,X,11:00,12:00,R1,Lecturer 01,`, `
GEO 1/A||Lecturer 01; Lecturer 02|Mon Wed 09:00-10:00 R1|Tue 14:00-16:00 R1
GEO 2/A||Lecturer 01|Thu Fri 11:00-12:00 R1`},
	{"a time and a room under each day", `
Semestre,Clave,Grupo,Materia,Lunes,Martes,Miércoles,Jueves,Viernes,Catedrático
1,Q10,A,QUÍMICA,07:00-08:00/K1,07:00-08:00/K1,07:00-08:00/2-14,07:00-08:00/K1,-/,Docente 01
3,Q11,A,FÍSICA,"9:00-10:00 A-1
16:00-17:00 A-2",,,,9:00 a 10:00 (A-1),PROFESOR POR ASIGNAR
9,Q90,A,ESTANCIA,,,,,,Docente 01`, `
Q10/A|QUÍMICA|Docente 01|Mon Tue Thu 07:00-08:00 K1|Wed 07:00-08:00 2-14
Q11/A|FÍSICA||Mon Fri 09:00-10:00 A-1|Mon 16:00-17:00 A-2
Q90/A|ESTANCIA|Docente 01`},
	{"a room column after each day", `
Gpo,Cve. Materia,Asignatura,Profesor,L,Aula,M,Aula,M,Aula,J,Aula,V,Aula
1A,1101,Álgebra,Docente 01,7-9,B2,,,7-9,B2,,,13-15,LAB`, `
1101/1A|Álgebra|Docente 01|Mon Wed 07:00-09:00 B2|Fri 13:00-15:00 LAB`},
	{"one room for all the days, and no code", `
Grupo,Asignatura,Profesor,Edificio,Salón,Lun,Mar,Mie,Jue,Vie,Sáb
1CM1,CÁLCULO,Docente 01,1,104,07:00 - 08:30,,07:00 - 08:30,,,10:00 - 13:00
1CM2,CÁLCULO,Docente 02,2,104,,07:00 - 08:30,,,,`, `
CÁLCULO/1CM1||Docente 01|Mon Wed 07:00-08:30 1 104|Sat 10:00-13:00 1 104
CÁLCULO/1CM2||Docente 02|Tue 07:00-08:30 2 104`},
	{"a start, an end and a room for each day", `
Course,Section,Mon Start,Mon End,Mon Room,Tue Start,Tue End,Tue Room,Teacher
LAW 1,A,09:00,10:30,R1,09:00,10:30,R1,Lecturer 01
LAW 2,A,,,,14:00,15:00,R2,Lecturer 01`, `
LAW 1/A||Lecturer 01|Mon Tue 09:00-10:30 R1
LAW 2/A||Lecturer 01|Tue 14:00-15:00 R2`},
	{"Spanish headers, with the year of study under Curso", `
Curso;Código;Asignatura;Grupo;Día;Hora de inicio;Hora de fin;Aula;Profesor/a;Fecha de inicio;Fecha de fin;Cuatrimestre
1º;21001;Derecho romano;M1;L X;9:00;10:30;Aula 1.2;Docente 01;14/09/2026;18/12/2026;1
2º;21002;Derecho civil;T1;M J;16:00;17:30;Sin asignar;Pendiente;14/09/2026;18/12/2026;1`, `
21001/M1|Derecho romano|Docente 01|Mon Wed 09:00-10:30 Aula 1.2 2026-09-14 2026-12-18
21002/T1|Derecho civil||Tue Thu 16:00-17:30 2026-09-14 2026-12-18`},
	{"a reference number for a section, and several times in a cell", `
NRC,Materia,Curso,Nombre,Horario,Salón,Docente
5501,MAT,1001,Cálculo,"Lu Mi 07:00-09:00, Vi 11:00-12:00",C3,Docente 01
5502,MAT,1001,Cálculo,Martes y Jueves de 9:00 a 11:00,C3,Docente 02`, `
MAT 1001/5501|Cálculo|Docente 01|Mon Wed 07:00-09:00 C3|Fri 11:00-12:00 C3
MAT 1001/5502|Cálculo|Docente 02|Tue Thu 09:00-11:00 C3`},
	{"Start and End as dates, beside a counter and a department", `
No.,Dept,Course,Section,Start,End,Days,Hours,Time,Room,Instructor
101,SCI,PHY 101,A,2026-08-24,2026-12-11,TR,3,1:00-2:15pm,R1,"Lecturer, A B"
102,SCI,PHY 102,A,2026-08-24,2026-12-11,MW,3,11-12:15pm,R1,"Lecturer, C D"`, `
PHY 101/A||Lecturer, A B|Tue Thu 13:00-14:15 R1 2026-08-24 2026-12-11
PHY 102/A||Lecturer, C D|Mon Wed 11:00-12:15 R1 2026-08-24 2026-12-11`},
	{"unknown headers over days and times", `
Course,Section,Rhythm,Slot,Room,Lecturer
PHY 101,A,TR,13:00-14:15,R1,"Lecturer 01, Lecturer 02"
PHY 102,A,MW,09:00-10:15,R1,Lecturer 02`, `
PHY 101/A||Lecturer 01; Lecturer 02|Tue Thu 13:00-14:15 R1
PHY 102/A||Lecturer 02|Mon Wed 09:00-10:15 R1`},
	{"a row per occurrence", `
Module code,Group,Date,From,To,Venue,Staff
EC1001,1,2026-09-01,09:00,10:00,LT1,Lecturer 01
EC1001,1,2026-09-03,14:00,15:00,LT1,Lecturer 01`, `
EC1001/1||Lecturer 01|Tue 09:00-10:00 LT1 2026-09-01 2026-09-01|Thu 14:00-15:00 LT1 2026-09-03 2026-09-03`},
	{"a printed report that names each course once", `
Timetable of classes,,,,,
,,,,,
Course,Section,Title,When,Where,Instructor
Department of Music,,,,,
MUS 10,1,Choir,9:00-9:50 MWF,Aud,Lecturer 01
,2,,14:00-14:50 TR,Aud,Lecturer 01
Course,Section,Title,When,Where,Instructor
MUS 11,1,Band,MW TBA,Aud,Lecturer 02
Page 1 of 1,,,,,`, `
MUS 10/1|Choir|Lecturer 01|Mon Wed Fri 09:00-09:50 Aud
MUS 10/2|Choir|Lecturer 01|Tue Thu 14:00-14:50 Aud
MUS 11/1|Band|Lecturer 02`},
	{"a start and a length", `
Subject,Course Number,Day,Start,Duration,Room
BIO,1,Mon,09:00,1:30,R1
BIO,2,Tue,09:00,50,R1
BIO,3,Wed,09:00,2,R1`, `
BIO 1|||Mon 09:00-10:30 R1
BIO 2|||Tue 09:00-09:50 R1
BIO 3|||Wed 09:00-11:00 R1`},
	{"numbers that a program gave a point, a row of dashes and ditto marks", `
Subject,Number,Section,Days,HoraDeInicio,HoraDeFin,Room
-,-,-,-,-,-,-
BIO,110.0,1.0,Mon,09:00,10:00,1.0
〃,〃,〃,Tue,09:00,10:00,1.2`, `
BIO 110/1|||Mon 09:00-10:00 1.0|Tue 09:00-10:00 1.2`},
	{"an export is taken at its word", `
course,section,title,lecturer,room,days,start,end,first_date,last_date
MATH-101-A,,,A / B; C,R1,Mon Tue,07:00,08:00,,
Seminar,,,,,,,,,
'=1+1,L1-A,,,,,,,,`, `
=1+1/L1-A||
MATH-101-A||A / B; C|Mon Tue 07:00-08:00 R1
Seminar||`},
}

func TestLayoutsAreRecognised(t *testing.T) {
	for _, layout := range slices.Concat(layouts, rarerLayouts) {
		t.Run(layout.name, func(t *testing.T) {
			wantListing(t, derive(t, termOf(t, layout.file), nil), layout.want)
		})
	}
}

func TestSubjects(t *testing.T) {
	for course, want := range map[string]string{
		"NS 0305C": "ns", "MATH-W80": "math", "ECO-11101-LAB": "eco", "COM SCI 31": "comsci", "c16": "c", "EC1001L": "ec",
		"11A": "a", "21001": "",
	} {
		if got := Subject(course); got != want {
			t.Errorf("the subject of %q is %q, want %q", course, got, want)
		}
	}
}
