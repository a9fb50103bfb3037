package schedule

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

const campus = `course,section,lecturer,room,days,start,end,first_date,last_date,enrolled
ECO 1,A,Lecturer 01,Big,Mon Wed,09:00,10:00,2026-09-01,2026-12-11,40
ECO 501,A,Lecturer 01,Big,Mon Wed,09:00,10:00,2026-09-01,2026-12-11,20
ECO 2,A,Lecturer 02,Small,Tue Thu,11:00,12:00,2026-09-01,2026-12-11,10
ECO 3,A,Lecturer 02,Small,Fri Sat,11:00,12:00,2026-09-01,2026-12-11,45
CHE 1,A,Lecturer 03,Lab 1,Mon,14:00,17:00,2026-09-01,2026-12-11,12
CHE 1,A,Lecturer 03,Lab 2,Mon,14:00,17:00,2026-09-01,2026-12-11,12
CHE 2,A,Lecturer 03,Lab 1,Tue,14:00,17:00,2026-09-01,2026-09-27,12
CHE 3,A,Lecturer 03,Lab 1,Wed,14:00,17:00,2026-09-01,2026-09-28,12
CHE 4,A,TBA,Lab 2,Tue,08:00,11:00,2026-09-01,2026-12-11,12
CHE 5,A,TBA,Lab 2,Tue,08:00,11:00,2026-09-01,2026-12-11,12
`

func sectionOf(in *model.Instance, course string) (int, *model.Section) {
	s := in.SectionIndex().Find(model.Key{Course: course, Section: "A"})
	return s, &in.Sections[s]
}

func TestPatternsAndUsualRooms(t *testing.T) {
	in := derive(t, termOf(t, campus), nil).Instance
	for course, want := range map[string]string{
		// Together these two are 60, which only Big has held.
		"ECO 1":   "2 weekdays of 60 min [Mon Wed 09:00-10:00 Tue Thu 11:00-12:00] [Big] 2",
		"ECO 501": "2 weekdays of 60 min [Mon Wed 09:00-10:00 Tue Thu 11:00-12:00] [Big] 2",
		"ECO 2":   "2 weekdays of 60 min [Mon Wed 09:00-10:00 Tue Thu 11:00-12:00] [Big Small] 2",
		"ECO 3":   "2 days of 60 min [Mon Wed 09:00-10:00 Tue Thu 11:00-12:00 Fri Sat 11:00-12:00] [Big Small] 2",
		// 27 days are under four weeks, and 28 are not.
		"CHE 2": "Tue 180 min [Tue 08:00-11:00 Tue 14:00-17:00] [Lab 1 Lab 2] 1",
		"CHE 3": "1 weekday of 180 min [Mon 14:00-17:00 Tue 08:00-11:00 Tue 14:00-17:00 Wed 14:00-17:00] [Lab 1 Lab 2] 1",
	} {
		_, s := sectionOf(in, course)
		pattern := in.Patterns[s.Meetings[0].Pattern]
		rooms := names(s.Meetings[0].UsualRooms, func(room *int) string { return in.RoomName(*room) })
		if got := fmt.Sprint(pattern.Name, " ", pattern.Slots, rooms, s.MinDays); got != want {
			t.Errorf("%s has %s, want %s", course, got, want)
		}
	}
	if got := fmt.Sprint(len(in.Patterns), in.Calendar.Dates); got != "4 {2026-09-01 2026-12-11}" {
		t.Errorf("patterns and dates are %s", got)
	}
}

func TestLinksSpareOnlyWhatIsOneClass(t *testing.T) {
	r := derive(t, termOf(t, campus), nil)
	report := score.Evaluate(r.Instance, r.Timetable)
	if report.Hard != 1 || !strings.HasPrefix(report.Violations[0].Describe(r.Instance, r.Timetable), "CHE 4/A") {
		t.Errorf("want only the room clash of the two sections that name nobody, got %+v", report.Violations)
	}
	if got, want := Count(
		r.Timetable,
		report,
	), (Counts{Sections: 9, WithoutLecturer: 2, Lecturers: 3, Rooms: 4, RoomClashes: 1}); got != want {
		t.Errorf("the counts are %+v, want %+v", got, want)
	}
	_, che := sectionOf(r.Instance, "CHE 1")
	_, eco := sectionOf(r.Instance, "ECO 501")
	if che.Meetings[1].SameTime != "CHE 1/A #1" || che.Meetings[1].Shared != "" || eco.Meetings[0].Shared != "ECO 1/A #1" {
		t.Errorf("the links are %+v and %+v", che.Meetings, eco.Meetings)
	}
}

func TestSameStartNeedsNineInTen(t *testing.T) {
	for obeying, want := range map[int]model.Weight{9: sameStartWeight, 8: model.Off} {
		text := "course,days,start,end\nSOLO 1,Mon,09:00,10:00\n"
		for i := range 10 {
			friday := "11:00,12:00"
			if i < obeying {
				friday = "09:00,10:00"
			}
			text += fmt.Sprintf("C%d,Mon,09:00,10:00\nC%[1]d,Fri,%s\n", i, friday)
		}
		if got := derive(t, termOf(t, text), nil).Instance.Rules.Of(model.SameStart); got != want {
			t.Errorf("with %d in ten, same-start is %v", obeying, got)
		}
	}
}

func TestTheSameDataDerivesTheSameInstance(t *testing.T) {
	first := derive(t, termOf(t, campus), nil)
	lines, random := strings.Split(strings.TrimSpace(campus), "\n"), rand.New(rand.NewPCG(1, 2))
	for range 5 {
		rows := lines[1:]
		random.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
		again := derive(t, termOf(t, strings.Join(lines, "\n")), first.Instance)
		if !reflect.DeepEqual(again.Instance, first.Instance) || !reflect.DeepEqual(again.Timetable, first.Timetable) {
			t.Fatalf("the order of rows changed the result:\n%s", listing(again))
		}
	}
}

func TestCapacitiesAreNeverInvented(t *testing.T) {
	term := termOf(t, `
course,days,time,room,room capacity,cap
A1,Mon,09:00-10:00,R1,30,99
A2,"Mon
Tue",11:00-12:00,"R2
R3",40,99
A3,"Mon
Tue",13:00-14:00,"R4
R5","41
42",99
A4,Wed,09:00-10:00,R6,50,99
A5,Thu,09:00-10:00,R6,60,99
A6,Fri,09:00-10:00,R7,0,99`)
	seats := func(r *Result) string {
		return strings.Join(
			names(r.Instance.Rooms, func(r *model.Room) string { return fmt.Sprint(r.Name, ":", r.Capacity.Max, r.Types) }),
			" ",
		)
	}
	r := derive(t, term, nil)
	wantText(t, seats(r), "R1:30 [] R2:0 [] R3:0 [] R4:41 [] R5:42 [] R6:0 [] R7:0 []")
	wantText(t, said(r.Notes), "R6 is given as [50 60]")
	r = derive(
		t,
		term,
		r.Instance,
		model.Room{Name: "r1", Capacity: model.AtMost(35)},
		model.Room{Name: "R4", Types: []string{"lab"}},
		model.Room{Name: "R8", Capacity: model.AtMost(8)},
	)
	const supplied = "R1:35 [] R2:0 [] R3:0 [] R4:41 [lab] R5:42 [] R6:0 [] R7:0 [] R8:8 []"
	wantText(t, seats(r), supplied)
	r = derive(t, term, r.Instance)
	wantText(t, seats(r), supplied)
	wantText(t, said(r.Notes), "R1 seats 35, not 30")
}

func TestALaterDraftKeepsWhatTheUserSet(t *testing.T) {
	earlier := derive(t, termOf(t, campus), nil).Instance
	eco2, section := sectionOf(earlier, "ECO 2")
	che1, _ := sectionOf(earlier, "CHE 1")
	earlier.Groups, section.Groups = []model.Group{{Name: "Year 1"}}, []int{0}
	for _, owner := range []model.Owner{
		{Kind: model.KindRoom, Name: "Lab 1"}, {Kind: model.KindLecturer, Name: "Lecturer 03"},
		{Kind: model.KindGroup, Name: "Year 1"},
	} {
		earlier.Windows = append(
			earlier.Windows,
			model.Window{
				Owner: owner,
				Time:  model.Time{Slot: model.Slot{Days: model.Fri, End: model.EndOfDay}},
				Level: model.LevelUnavailable,
			},
		)
	}
	for _, s := range []int{eco2, che1} {
		pin := model.NewPin(s, 0)
		pin.Room = earlier.RoomIndex().Find("Small")
		earlier.Pins = append(earlier.Pins, pin)
	}
	earlier.Rules[model.LecturerGaps], earlier.Rules[model.SameStart] = 7, model.Hard
	earlier.Calendar.Timezone = "America/Monterrey"
	draft := termOf(
		t,
		"course,section,room,days,start,end,first_date,last_date\nECO 2,A,Small,Tue Thu,11:00,12:00,2026-09-08,2026-12-18",
	)

	r := derive(t, draft, earlier)
	in := r.Instance
	if len(in.Windows) != 3 || len(in.Pins) != 1 || in.RoomName(in.Pins[0].Room) != "Small" ||
		!slices.Equal(in.Sections[0].Groups, []int{0}) {
		t.Errorf("windows %v, pins %v, groups %v", in.Windows, in.Pins, in.Sections[0].Groups)
	}
	wantText(t, said(r.Notes), "were dropped", "CHE 1/A")
	if got := fmt.Sprint(
		in.Rules[model.LecturerGaps],
		in.Rules[model.SameStart],
		" ",
		in.Calendar.Timezone,
		in.Calendar.Dates,
		len(in.Rooms),
	); got != "7 hard America/Monterrey{2026-09-08 2026-12-18} 2" {
		t.Errorf("rules, calendar and rooms are %s", got)
	}
	earlier.Calendar.Dates.First -= 7
	if got := derive(t, draft, earlier).Instance.Calendar.Dates; got != earlier.Calendar.Dates {
		t.Errorf("dates that the user set became %v", got)
	}
}

func TestTooManyMeetingsNameTheLikelyCause(t *testing.T) {
	text := "course,section,days,time,room\n"
	for i := range model.MaxMeetingsPerSection + 1 {
		text += fmt.Sprintf("A1,1,Mon,09:00-10:00,R%d\n", i)
	}
	_, err := termOf(t, text).Derive(nil, nil)
	wantError(t, err, "row 2: A1/1 has 201 meetings", "--map section=HEADER")
}

func TestTooManySectionsAreRefused(t *testing.T) {
	t.Parallel()
	term := termOf(t, "course,days,time\nA1,Mon,09:00-10:00")
	for i := range model.MaxSections {
		another := *term.entries[0]
		another.key.Course = fmt.Sprint("B", i)
		term.entries = append(term.entries, &another)
	}
	_, err := term.Derive(nil, nil)
	wantError(t, err, "the term has 100001 sections, and the most is 100000")
}

func TestReadingStopsAtTheLimitOnMeetings(t *testing.T) {
	var log table.Log
	sheets, err := table.Open(
		write(t, "course,days,time,room\n"+strings.Repeat("A1,Mon,09:00-10:00,R1; R2\n", 9)),
		table.Options{},
		&log,
	)
	if err != nil {
		t.Fatal(err)
	}
	terms := termList{wanted: "T", byName: map[string]*termRows{}}
	l := examine(sheets[0], settings{}).layout
	terms.add(newReader(l, l.table.Rows, &log))
	if term := terms.all[0].read("f", 4, &log); len(term.entries) != 6 {
		t.Errorf("read on to %d meetings", len(term.entries))
	}
	wantError(t, log.Err(), "row 4: the term has more meetings than the limit of 4")
}

func TestNamesThatLookAlikeArePointedOut(t *testing.T) {
	r := derive(t, termOf(t, `
course,days,time,room,lecturer
A1,Mon,09:00-10:00,B-101,O'Docente
A2,Mon,09:00-10:00,B101,O’Docente
A3,Tue,09:00-10:00,B102,Catedrático 1
A4,Tue,09:00-10:00,B103,Catedratico 1`), nil)
	wantText(
		t,
		said(r.Notes),
		`room "B-101" and "B101"`,
		`lecturer "O’Docente" is "O'Docente"`,
		`lecturer "Catedratico 1" and "Catedrático 1"`,
	)
	if strings.Contains(said(r.Notes), "B102") || len(r.Instance.Rooms) != 4 {
		t.Errorf("got the rooms %v with %s", r.Instance.Rooms, said(r.Notes))
	}
}

func TestAFloodOfClashesIsRefused(t *testing.T) {
	var text strings.Builder
	text.WriteString("course,days,time,location\n")
	for i := range 500 {
		fmt.Fprintf(&text, "A%d,Mon,09:00-10:00,Main campus\n", i)
	}
	_, err := termOf(t, text.String()).Derive(nil, nil)
	wantError(t, err, `those of room "Main campus"`, "--map")
}
