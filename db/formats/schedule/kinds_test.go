package schedule

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"timetabledb/db/formats/internal/values"
	"timetabledb/db/formats/table"
)

// meetingsOf spells a timetable as a line per meeting, with its own lecturers.
func meetingsOf(r *Result) string {
	var lines []string
	for _, ref := range r.Instance.Refs() {
		p, m := r.Timetable.At(ref), r.Instance.Meeting(ref)
		when := values.Squeeze(fmt.Sprint(p.Slot, " ", m.Dates.First, " ", m.Dates.Last, " ", m.Type))
		who := strings.Join(r.Instance.LecturerNames(r.Timetable.LecturersOf(ref)), "; ")
		line := fmt.Sprintf("%v|%s|%s|%s", r.Instance.Sections[ref.Section].Key, when, r.Instance.RoomName(p.Room), who)
		lines = append(lines, strings.TrimRight(line, "|"))
	}
	return strings.Join(lines, "\n")
}

func wantMeetings(t *testing.T, r *Result, want string) {
	t.Helper()
	if got := meetingsOf(r); got != strings.TrimSpace(want) {
		t.Errorf("got\n%s\nwant\n%s", got, strings.TrimSpace(want))
	}
}

// columnKinds are synthetic files whose columns must be told by their values.
var columnKinds = []layoutCase{
	{"no header", `
ART 10,01,Lecturer 1,Mon Wed,09:00,10:15,Room M12
LAW 20,02,Lecturer 2,Fri,14:00,16:50,Room Q3`, `
ART 10/01|Mon Wed 09:00-10:15|Room M12|Lecturer 1
LAW 20/02|Fri 14:00-16:50|Room Q3|Lecturer 2`},
	{"no header, spaces between, and the days between the times", `
ART100 0101 12:30pm TuTh 1:45pm
ART100 0102 6:00pm MW 7:15pm`, `
ART100/0101|Tue Thu 12:30-13:45
ART100/0102|Mon Wed 18:00-19:15`},
	{"no header, and hours that have lost their zeros", `
ART10,20168,TR,8,9.5,Lecturer 1,KEC 130
ART10,20169,MW,9.3,10.45,Lecturer 2,KEC 123`, `
ART10/20168|Tue Thu 08:00-09:50|KEC 130|Lecturer 1
ART10/20169|Mon Wed 09:30-10:45|KEC 123|Lecturer 2`},
	{"a word before every header", `
x_title,x_days,x_start_time,x_end_time,x_instructor,x_location,x_section,x_code
Clay,MW,9:00AM,10:15AM,Lecturer 1,Mill 12,01,ART 10`, `
ART 10/01|Mon Wed 09:00-10:15|Mill 12|Lecturer 1`},
	{"headers in a language that is not known", `
Kurssi,Päivä,Alkaa,Päättyy,Tila,Opettaja
ART 10,Mon,09:00,10:00,B 104,Lecturer 1
LAW 20,Tue,12:00,14:00,B 105,Lecturer 2`, `
ART 10|Mon 09:00-10:00|B 104|Lecturer 1
LAW 20|Tue 12:00-14:00|B 105|Lecturer 2`},
	{"headers in two languages, and an empty column of codes", `
Activity / Gweithgaredd,Module code,Day / Dydd,Start / Dechrau,End,Location / Lleoliad
ART100_ARTM10/Lec/01/02,,Monday,09:00,10:00,Hall 4`, `
ART100_ARTM10/Lec/01/02|Mon 09:00-10:00|Hall 4`},
	{"a degree under Curso, and lists of groups under Turma", `
Curso;Unidade Curricular;Turno;Turma;Dia da semana;Hora início da aula;Hora fim da aula;Sala atribuída à aula
LEI;Redes;R01T01;A1, A2;Seg;09:00:00;10:30:00;C5.08
LEI;Redes;R01P01;A1;Qua;09:00:00;10:30:00;C5.09
LEI;Grafos;G01T01;A1;Sex;13:00:00;14:30:00;C5.08
LEI;Lógica;L01T01;A1;Ter;13:00:00;14:30:00;C5.08`, `
Grafos/G01T01|Fri 13:00-14:30|C5.08
Lógica/L01T01|Tue 13:00-14:30|C5.08
Redes/R01P01|Wed 09:00-10:30|C5.09
Redes/R01T01|Mon 09:00-10:30|C5.08`},
	{"a subject under an unknown header", `
days,time,sectionNumber,shortForm,courseNumber
MWF,09:00-09:50,001,ART,10
MWF,09:00-09:50,001,LAW,10`, `
ART 10/001|Mon Wed Fri 09:00-09:50
LAW 10/001|Mon Wed Fri 09:00-09:50`},
	{"sites under the rooms' header", `
Curso,Día,Horario,Ubicación,Instalación
Arte,Lunes,08:00-09:30,7011,38B0101
Leyes,Lunes,08:00-09:30,7011,38B0102
Redes,Lunes,08:00-09:30,7011,38B0103`, `
Arte|Mon 08:00-09:30|38B0101
Leyes|Mon 08:00-09:30|38B0102
Redes|Mon 08:00-09:30|38B0103`},
	{"an exam's time and room beside the class's", `
Course,Exam day,Exam time,Exam room,Meets on,Meets at,Held in
ART 10,Sat,08:00-11:00,Hall 1,Tue,09:00-10:00,Mill 12`, `
ART 10|Tue 09:00-10:00|Mill 12`},
	{"a section's option, and its time of day", `
curso,opcion,dia,hora,turno
Arte,A,Martes,11:00-13:00,mañana
Arte,B,Lunes,18:00-22:00,noche
Arte,A,Jueves,18:00-22:00,noche`, `
Arte/A|Thu 18:00-22:00
Arte/A|Tue 11:00-13:00
Arte/B|Mon 18:00-22:00`},
	{"a column for each kind of meeting", `
Name,LEC,LAB,EXAM
ART*1220*01 (6573) Clay,"LEC Fri08:30AM - 10:20AMROZ, Room 104","LAB Mon04:30PM - 05:20PMMCK, Room 2",Tues 08:30-10:30
ART*1230*01 (6574) Glass,"LEC Tues08:30AM - 10:20AMROZ, Room 104",,Wed 08:30-10:30`, `
ART*1220/01|Fri 08:30-10:20|ROZ 104
ART*1220/01|Mon 16:30-17:20|MCK 2
ART*1230/01|Tue 08:30-10:20|ROZ 104`},
	{"days and times for each site", `
Materia,Días norte,Horario norte,Días sur,Horario sur
Arte,Lu/Ju,7 a 8.5,,
Leyes,,,Ma/Vi,18.5 a 20`, `
Arte|Mon Thu 07:00-08:30
Leyes|Tue Fri 18:30-20:00`},
	{"the same times again, with some date", `
Course,Day,StartTime,EndTime,Note,StartTime_new,EndTime_new
ART 10,TTh,830,1020,H,2017-05-30 08:30:00,2017-05-30 10:20:00
LAW 20,M,330,520,W,2017-05-30 15:30:00,2017-05-30 17:20:00`, `
ART 10|Tue Thu 08:30-10:20
LAW 20|Mon 15:30-17:20`},
	{"a room before each day", `
Asignatura,Aula,Lunes,Aula,Martes
Arte,A1,07:00-08:00,B2,09:00-10:00`, `
Arte|Mon 07:00-08:00|A1
Arte|Tue 09:00-10:00|B2`},
	{"a start in hours and a length", `
ClassCode,UcCode,Weekday,StartHour,Duration
1A01,ART001,Monday,10.5,1.5`, `
ART001/1A01|Mon 10:30-12:00`},
	{"a row for each hour, with no end", `
Course,Day,Hour
ART 10,Mon,8 h
ART 10,Mon,9 h
LAW 20,Tue,10 h
LAW 20,Wed,14 h`, `
ART 10|Mon 08:00-09:00
ART 10|Mon 09:00-10:00
LAW 20|Tue 10:00-11:00
LAW 20|Wed 14:00-15:00`},
	{"hours and minutes apart", `
course,start_hour,start_min,end_hour,end_min,day
ART 10,9,30,10,45,MW
LAW 20,13,0,14,15,TR`, `
ART 10|Mon Wed 09:30-10:45
LAW 20|Tue Thu 13:00-14:15`},
	{"a calendar's moments, with the lecturer as their description", `
summary,dtstart,dtend,description
ART100,2027-01-11T10:15:00-05:00,2027-01-11T12:00:00-05:00,Lecturer 1
ART100,2027-01-18T10:15:00-05:00,2027-01-18T12:00:00-05:00,Lecturer 1
LAW200,2027-01-12T08:15:00-05:00,2027-01-12T10:00:00-05:00,Lecturer 2`, `
ART100|Mon 10:15-12:00 2027-01-11 2027-01-18||Lecturer 1
LAW200|Tue 08:15-10:00 2027-01-12 2027-01-12||Lecturer 2`},
	{"lists as a program writes them", `
course,meetings,instructors,rooms
ART 10,"['Mon 10:00-10:50', 'Wed 10:00-10:50']","['Lecturer 1', 'Lecturer 2']",['C 115']
LAW 20,[],[],[]`, `
ART 10|Mon 10:00-10:50|C 115|Lecturer 1; Lecturer 2
ART 10|Wed 10:00-10:50|C 115|Lecturer 1; Lecturer 2`},
	{"another language's days beside the times, and a room in brackets", `
Disciplina;Horário
Cálculo;Seg 08:00 às 10:00 / Qua 08:00 às 10:00
Física;Terça-feira (16h00 - 18h00 - B12)`, `
Cálculo|Mon 08:00-10:00
Cálculo|Wed 08:00-10:00
Física|Tue 16:00-18:00|B12`},
	{"days in figures", `
Course,Day,Time
ART 10,1,09:00-10:00
LAW 20,"3, 5",09:00-10:00`, `
ART 10|Mon 09:00-10:00
LAW 20|Wed Fri 09:00-10:00`},
	{"dates under an odd header, whose order the weekday tells", `
Course,Held on,Day,Time
ART 10,01/02/2027,Monday,13:00-16:00
LAW 20,03/02/2027,Wednesday,13:00-16:00`, `
ART 10|Mon 13:00-16:00 2027-02-01 2027-02-01
LAW 20|Wed 13:00-16:00 2027-02-03 2027-02-03`},
}

// rowKinds are synthetic files whose rows mean more than their cells say.
var rowKinds = []layoutCase{
	{"a section that repeats the course, and a semester of the plan", `
Sigla,Sección,Ciclo,Horario
ART1100,ART1100-01M,01,Lu 08:30 - 09:50
ART1100,ART1100-02M,10,Ju 08:30 - 09:50`, `
ART1100/01M|Mon 08:30-09:50
ART1100/02M|Thu 08:30-09:50`},
	{"ditto marks", `
Subject,Number,Section,Days,Time,Room
ART,10,01,MW,09:00-10:00,Mill 12
"""",idem,02,TR,09:00-10:00,""""`, `
ART 10/01|Mon Wed 09:00-10:00|Mill 12
ART 10/02|Tue Thu 09:00-10:00|Mill 12`},
	{"days as headings", `
Monday
Course,Time
ART 10,09:00-10:00
Friday 15 January
LAW 20,09:00-10:00`, `
ART 10|Mon 09:00-10:00
LAW 20|Fri 09:00-10:00`},
	{"a printed week, with each day named once and free hours", `
Day,Course,Time,Room
Monday,,08:00-09:00,
,ART 10,09:00-10:00,R1
,,10:00-11:00,
Tuesday,LAW 20,08:00-09:00,R1
,ART 10,09:00-10:00,R1`, `
ART 10|Mon 09:00-10:00|R1
ART 10|Tue 09:00-10:00|R1
LAW 20|Tue 08:00-09:00|R1`},
	{"groups, and no section", `
Subject,Students Sets,Day,Time
Clay,1A,Mon,09:00-10:00
Clay,1B,Tue,09:00-10:00`, `
Clay/1A|Mon 09:00-10:00
Clay/1B|Tue 09:00-10:00`},
	{"a lecturer and a type for each row", `
Course,Section,Type,Day,Time,Instructor
ART 10,A,Lecture,Mon,09:00-12:00,Lecturer 1
ART 10,A,Lab,Wed,14:00-16:00,Lecturer 2
LAW 20,A,Lecture,Mon,09:00-12:00,Staff
LAW 20,A,Lab,Tue,14:00-16:00,Lecturer 2`, `
ART 10/A|Mon 09:00-12:00 Lecture||Lecturer 1
ART 10/A|Wed 14:00-16:00 Lab||Lecturer 2
LAW 20/A|Mon 09:00-12:00 Lecture
LAW 20/A|Tue 14:00-16:00 Lab||Lecturer 2`},
	{"teams parted by commas", `
Course,Day,Time,Instructor
ART 10,Mon,09:00-10:00,"Lecturer 1, Lecturer 2"
LAW 20,Tue,09:00-10:00,Lecturer 3`, `
ART 10|Mon 09:00-10:00||Lecturer 1; Lecturer 2
LAW 20|Tue 09:00-10:00||Lecturer 3`},
	{"teams of names with commas", `
Course,Day,Time,Instructor
ART 10,Mon,09:00-10:00,"Lecturer, A, Tutor, B"
LAW 20,Tue,09:00-10:00,"Lecturer, C"
LAW 21,Wed,09:00-10:00,"Lecturer, D"`, `
ART 10|Mon 09:00-10:00||Lecturer, A; Tutor, B
LAW 20|Tue 09:00-10:00||Lecturer, C
LAW 21|Wed 09:00-10:00||Lecturer, D`},
	{"a name whose comma lacks its quotes", `
Course,Instructor,Day,Time
ART 10,Lecturer, A,Mon,09:00-10:00`, `
ART 10|Mon 09:00-10:00||Lecturer, A`},
	{"words for no room and nobody", `
Course,Day,Time,Room,Instructor
ART 10,Mon,09:00-10:00,Web-Based Class,0
ART 11,Mon,09:00-10:00,Mill Room TBA,nan
ART 12,Mon,09:00-10:00,Ask the department,Lecturer 1`, `
ART 10|Mon 09:00-10:00
ART 11|Mon 09:00-10:00
ART 12|Mon 09:00-10:00||Lecturer 1`},
	{"a mark for the laboratory", `
materia,salon,laboratorio,lunes,martes
Arte,501,LAB-1,08:30-10:00,08:30-10:00 L`, `
Arte|Mon 08:30-10:00|501
Arte|Tue 08:30-10:00|LAB-1`},
	{"a room for each day, in the room's cell or the time's", `
Course,Day,Time,Room
ART 10,Mon Wed,09:00-10:00,MON:A1; WED:B2
Glass (ART201),,M (L1) W (L2) 17:00-18:00,`, `
ART 10|Mon 09:00-10:00|A1
ART 10|Wed 09:00-10:00|B2
ART201|Mon 17:00-18:00|L1
ART201|Wed 17:00-18:00|L2`},
	{"a stray cell among the day codes, and a colon before PM", `
Course,Days,Time
ART 10,M,03:11:PM - 04:30:PM
ART 11,TR,09:00-10:00
ART 12,WF,09:00-10:00
ART 13,R,09:00-10:00
ART 14,MWF,09:00-10:00
ART 15,L,TBA`, `
ART 10|Mon 15:11-16:30
ART 11|Tue Thu 09:00-10:00
ART 12|Wed Fri 09:00-10:00
ART 13|Thu 09:00-10:00
ART 14|Mon Wed Fri 09:00-10:00`},
	{"a row for each date, with a week missed", `
Course,Date,Time
ART 10,2027-01-11,09:00-10:00
ART 10,2027-01-18,09:00-10:00
ART 10,2027-02-01,09:00-10:00
LAW 20,2027-01-21,13:00-15:00
LAW 20,2027-01-28,13:00-15:00`, `
ART 10|Mon 09:00-10:00 in weeks 1-2,4 2027-01-11 2027-02-01
LAW 20|Thu 13:00-15:00 2027-01-21 2027-01-28`},
	{"lists of weeks", `
Module,Weeks,Day,Time
ART 10,"1-5, 7-12",Mon,09:00-10:00
ART 11,Wk 6,Mon,09:00-10:00
ART 12,Odd Weeks,Tue,09:00-10:00
ART 13,Every Week,Tue,09:00-10:00`, `
ART 10|Mon 09:00-10:00 in weeks 1-5,7-12
ART 11|Mon 09:00-10:00 in week 6
ART 12|Tue 09:00-10:00 in odd weeks
ART 13|Tue 09:00-10:00`},
	{"weeks of the year", `
Module,Weeks,Dates,Day,Time
ART 10,"40, 42-43",2027-10-04 - 2027-10-25,Mon,09:00-10:00`, `
ART 10|Mon 09:00-10:00 in weeks 1,3-4 2027-10-04 2027-10-25`},
	{"alternate weeks", `
Course,Meeting Patterns
ART 10,2027-01-11 - 2027-02-05 | Tue (Alternate weeks) | 14:00 - 17:00 | Shed 1
LAW 20,2027-01-18 - 2027-02-05 | Tue (Alternate weeks) | 14:00 - 17:00 | Shed 1`, `
ART 10|Tue 14:00-17:00 in odd weeks 2027-01-11 2027-02-05|Shed 1
LAW 20|Tue 14:00-17:00 in even weeks 2027-01-18 2027-02-05|Shed 1`},
	{"rows of a course that overlap, and no section", `
Course,Days,Time,Room,Instructor
ART 10,MW,09:00-10:00,R1,Lecturer 1
ART 10,MW,09:00-10:00,R2,Lecturer 2`, `
ART 10/1|Mon Wed 09:00-10:00|R1|Lecturer 1
ART 10/2|Mon Wed 09:00-10:00|R2|Lecturer 2`},
	{"sections that only a number under an unknown header parts", `
Course,Key,Day,Time,Room,Instructor
ART 10,K1,Mon,09:00-10:00,R1,Lecturer 1
ART 10,K2,Mon,09:00-10:00,R2,Lecturer 2
ART 11,K3,Tue,09:00-10:00,R1,Lecturer 1
ART 11,K4,Tue,09:00-10:00,R2,Lecturer 2
ART 12,K5,Wed,09:00-10:00,R1,Lecturer 1
ART 12,K6,Wed,09:00-10:00,R2,Lecturer 2`, `
ART 10/K1|Mon 09:00-10:00|R1|Lecturer 1
ART 10/K2|Mon 09:00-10:00|R2|Lecturer 2
ART 11/K3|Tue 09:00-10:00|R1|Lecturer 1
ART 11/K4|Tue 09:00-10:00|R2|Lecturer 2
ART 12/K5|Wed 09:00-10:00|R1|Lecturer 1
ART 12/K6|Wed 09:00-10:00|R2|Lecturer 2`},
}

// gridKinds are synthetic grids.
var gridKinds = []layoutCase{
	{"days across", `
Time,Monday,Tuesday
11:00-12:00,"ART 10
Room 12
Lecturer 1",
12:00-1:00,Lunch,Lunch
1:00-2:00,,LAW 20 (Lab) - Dr A Lecturer - B-104
2:00-3:00,,LAW 20 (Lab) - Dr A Lecturer - B-104`, `
ART 10|Mon 11:00-12:00|Room 12|Lecturer 1
LAW 20|Tue 13:00-15:00|B-104|Dr A Lecturer`},
	{"days down, and only the starts across", `
,11am,12noon,1pm
Mon,ART 10,ART 10,BREAK TIME
Tue,,,LAW 20`, `
ART 10|Mon 11:00-13:00
LAW 20|Tue 13:00-14:00`},
	{"rooms down under each day, and a class after the course", `
MONDAY
Venues,08:00-8:50,09:00:-09:50
CLASSROOMS
E-1,"Clay BFA-5C
Lecturer 1",
E-2,,"Glass BFA-5C
Lecturer 2"
TUESDAY
Venues,08:00-8:50,09:00-09:50
E-1,,"Clay BFA-5C
Lecturer 1"`, `
Clay/BFA-5C|Mon 08:00-08:50|E-1|Lecturer 1
Clay/BFA-5C|Tue 09:00-09:50|E-1|Lecturer 1
Glass/BFA-5C|Mon 09:00-09:50|E-2|Lecturer 2`},
	{"days and times down, and groups across", `
Day,Time,1A,1B
Monday,09:00-10:30,"ART 10, Room 1","ART 10, Room 1"
,10:45-12:15,"LAW 20, Room 2",`, `
ART 10/1A+1B|Mon 09:00-10:30|Room 1
LAW 20/1A|Mon 10:45-12:15|Room 2`},
	{"a code over its title, and sections that look like rooms", `
Day,08:00-08:50,09:00-09:50,10:00-10:50
Monday,ART100 (S1),ART101 (S1),ART102 (S1)
Monday,Introduction to Clay,Glass Design,History of Art
Monday,LAW200 (S1),LAW201 (S1),LAW202 (S1)
Monday,Law of Torts,Legal Theory,Tax Studies`, `
ART100/S1|Mon 08:00-08:50
ART101/S1|Mon 09:00-09:50
ART102/S1|Mon 10:00-10:50
LAW200/S1|Mon 08:00-08:50
LAW201/S1|Mon 09:00-09:50
LAW202/S1|Mon 10:00-10:50`},
	{"a column for each part of a class, under each day", `
,Monday,,Tuesday,
,Subject,Room,Subject,Room
09:00-10:00,ART 10,B1,LAW 20,Hall 2`, `
ART 10|Mon 09:00-10:00|B1
LAW 20|Tue 09:00-10:00|Hall 2`},
	{"dates across, for two weeks", `
,2027-01-11,2027-01-12
09:00-10:00,ART 10,LAW 20

,2027-01-18,2027-01-19
09:00-10:00,ART 10,LAW 21`, `
ART 10|Mon 09:00-10:00 2027-01-11 2027-01-18
LAW 20|Tue 09:00-10:00 2027-01-12 2027-01-12
LAW 21|Tue 09:00-10:00 2027-01-19 2027-01-19`},
	{"a page, with a cell over two hours", `
<html><table><tr><th><th>Mon<th>Tue<th>Wed
<tr><td>9:00<td rowspan=2><table><tr><td>ART 10<tr><td>Room 12</table><td><td>LAW 20<br>Lecturer 2
<tr><td>10:00<td>LAW 21<td></table>`, `
ART 10|Mon 09:00-11:00|Room 12
LAW 20|Wed 09:00-10:00||Lecturer 2
LAW 21|Tue 10:00-11:00`},
}

func TestKindsOfFile(t *testing.T) {
	for _, kind := range slices.Concat(columnKinds, rowKinds, gridKinds) {
		t.Run(kind.name, func(t *testing.T) {
			file := readFile(t, write(t, kind.file), Options{Term: "T"})
			wantMeetings(t, derive(t, file.Terms[0], nil), kind.want)
			if len(file.Reading.Doubts) > 0 {
				t.Errorf("a right reading is doubted: %v", file.Reading.Doubts)
			}
		})
	}
}

func TestADescriptionIsNoTitle(t *testing.T) {
	r := derive(t, termOf(t, `Course,Description,Name,Day,Time
ART 10,An account of clay and of how it is fired.,Clay,Mon,08:00-09:00`), nil)
	wantListing(t, r, "ART 10|Clay||Mon 08:00-09:00")
}

func TestPeriodsTakeTheirTimesFromATable(t *testing.T) {
	periods := write(t, `period,start,end,days
1,08:00,08:50,
2,09:00,09:50,
3,10:10,11:00,
M1,07:00,07:50,
M2,07:50,08:40,
A,14:00,15:00,Mon
A,15:00,16:00,Thu`)
	for file, want := range map[string]string{
		"Course,Days,Period\nART 10,M W,P2":               "ART 10|Mon Wed 09:00-09:50",
		"Course,Days,Period\nART 10,Tue,２.0":              "ART 10|Tue 09:00-09:50",
		"Course,Days,Time\nART 10,Tue,1-3":                "ART 10|Tue 08:00-11:00",
		"Course,Days,Start,End\nART 10,Tue,2,3":           "ART 10|Tue 09:00-11:00",
		"Course,Days,Slot\nART 10,Tue,\"1,3\"":            "ART 10|Tue 08:00-08:50\nART 10|Tue 10:10-11:00",
		"Course,Hours\nART 10,T Th 2 3 F 1":               "ART 10|Tue Thu 09:00-11:00\nART 10|Fri 08:00-08:50",
		"Course,Horário\nART 10,24M12":                    "ART 10|Mon Wed 07:00-08:40",
		"Course,Slot\nART 10,A":                           "ART 10|Mon 14:00-15:00\nART 10|Thu 15:00-16:00",
		"Period,Mon,Tue\n1,ART 10,\n2,ART 10,\n3,,LAW 20": "ART 10|Mon 08:00-09:50\nLAW 20|Tue 10:10-11:00",
	} {
		term := readFile(t, write(t, file), Options{Term: "T", Periods: periods}).Terms[0]
		wantMeetings(t, derive(t, term, nil), want)
	}
	term := readFile(t, write(t, "Course,Day,Period\nA1,Mon,1\nA2,Mon,2\nA3,Mon,9"), Options{Term: "T",
		Periods: periods}).Terms[0]
	wantText(t, said(term.notes), `row 4, column Period: A3: "9" is not in the table of periods`)
	_, err := Read(periods, Options{Periods: write(t, "period,start,end\n1,08:00,09:00\nP1,09:00,10:00")})
	wantError(t, err, "row 3, column period: each period needs a name of its own")
}

func TestSheetsThatArePartsOfOneSchedule(t *testing.T) {
	list := func(name, course string) sheetOf {
		return sheetOf{name: name, rows: [][]any{{"Course", "Day", "Time"}, {course, "Mon", "09:00-10:00"}}}
	}
	week := func(name, cell string) sheetOf {
		rows := [][]any{{"", "Mon", "Tue"}, {"09:00-10:00", cell}, {"10:00-11:00"}}
		return sheetOf{name: name, rows: rows, merges: [][2]string{{"B2", "B3"}}}
	}
	day := func(name string) sheetOf {
		return sheetOf{name: name, rows: [][]any{{"Course", "Time"}, {"ART 10", "09:00-10:00"}}}
	}
	for want, sheets := range map[string][]sheetOf{
		"ART 10|Mon 09:00-10:00\nLAW 20|Mon 09:00-10:00":               {list("Art", "ART 10"), list("Law", "LAW 20")},
		"ART 10|Mon 09:00-10:00\nART 10|Fri 09:00-10:00":               {day("Monday"), day("Friday")},
		"ART 10/1A|Mon 09:00-11:00\nLAW 20/1B|Mon 09:00-11:00":         {week("1A", "ART 10"), week("1B", "LAW 20")},
		"ART 10|Mon 09:00-11:00|Room 1\nLAW 20|Mon 09:00-11:00|Room 2": {week("Room 1", "ART 10"), week("Room 2", "LAW 20")},
	} {
		wantMeetings(t, derive(t, readFile(t, workbook(t, sheets...), Options{Term: "T"}).Terms[0], nil), want)
	}
	for _, sheets := range [][]sheetOf{
		{list("Fall", "ART 10"), list("Spring", "LAW 20")}, {list("First", "ART 10"), list("Second", "ART 10")},
	} {
		_, err := Read(workbook(t, sheets...), Options{Term: "T"})
		wantError(t, err, "each hold a schedule")
	}
}

func FuzzPeriods(f *testing.F) {
	all, err := readPeriods(write(f, "period,start,end,days\nM1,07:00,07:50,\n2,09:00,09:50,\n3,10:00,11:00,\n"+
		"A,14:00,15:00,Mon"),
		table.Options{})
	if err != nil {
		f.Fatal(err)
	}
	for _, text := range []string{"2-3", "T Th 2 3 F M1", "24M1", "A+P3", "Mon2"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		slots, _ := all.read(text)
		for _, s := range slots {
			if s.Start < 7*60 || s.End <= s.Start || s.End > 15*60 {
				t.Fatalf("%q gives %+v, which is no run of periods", text, s)
			}
		}
	})
}
