package diagnose

import (
	"fmt"
	"testing"

	"timetabledb/solver"
	"timetabledb/solver/model"
)

type fixture struct{ *model.Instance }

// newFixture has one pattern of hours from Monday 09:00 on, eight to a day.
func newFixture(rooms, hours int) fixture {
	f := fixture{&model.Instance{Rules: model.Rules{}}}
	f.Patterns, f.Groups = []model.Pattern{{Name: "hour"}}, []model.Group{{Name: "G"}}
	for i := range rooms {
		f.Rooms = append(f.Rooms, model.Room{Name: fmt.Sprint("R", i+1), Capacity: model.AtMost(30)})
	}
	for i := range hours {
		f.Patterns[0].Slots = append(f.Patterns[0].Slots, hour(i))
	}
	return f
}

func hour(i int) model.Slot {
	start := model.Clock(60 * (9 + i%8))
	return model.Slot{Days: model.Mon << (i / 8), Start: start, End: start + 60}
}

func (f fixture) add(lecturer, meetings int) *model.Section {
	for len(f.Lecturers) <= lecturer {
		f.Lecturers = append(f.Lecturers, model.Lecturer{Name: fmt.Sprint("Lecturer ", len(f.Lecturers)+1)})
	}
	f.Sections = append(f.Sections, model.Section{
		Key:       model.Key{Course: fmt.Sprint("C", len(f.Sections)+1)},
		Lecturers: []int{lecturer}, Meetings: make([]model.Meeting, meetings),
	})
	return &f.Sections[len(f.Sections)-1]
}

func (f fixture) open(profile string) {
	s := f.add(0, 1)
	s.Lecturers, s.ChooseLecturer, s.Profile = nil, true, profile
	f.Rules[model.LecturerProfile] = model.Hard
}

func (f fixture) pin(section int, at model.Slot, room int) {
	p := model.NewPin(section, 0)
	p.Days, p.Start, p.Room = at.Days, at.Start, room
	f.Pins = append(f.Pins, p)
}

func (f fixture) block(kind model.Kind, name string, at model.Slot) {
	owner := model.Owner{Kind: kind, Name: name}
	f.Windows = append(f.Windows, model.Window{Owner: owner, Time: model.Time{Slot: at}, Level: model.LevelUnavailable})
}

func (f fixture) pattern(slots ...model.Slot) int {
	f.Patterns = append(f.Patterns, model.Pattern{Name: fmt.Sprint("p", len(f.Patterns)), Slots: slots})
	return len(f.Patterns) - 1
}

// Each case is a term of two rooms and three hours with one finding, and the least that relieves it.
var cases = []struct {
	check          Check
	deep           bool
	build, relieve func(fixture)
	want           string
}{
	{PinClash, false,
		func(f fixture) { f.add(0, 1); f.add(1, 1); f.pin(0, hour(0), 0); f.pin(1, hour(0), 0) },
		func(f fixture) { f.Pins[1].Room = model.None },
		"C1 (pinned to Mon 09:00-10:00) and C2 (pinned to Mon 09:00-10:00) are both in room R1"},
	{ForcedClash, false,
		func(f fixture) { f.add(0, 1); f.add(0, 1); f.Patterns[0].Slots = []model.Slot{hour(0)} },
		func(f fixture) { f.Patterns[0].Slots = []model.Slot{hour(0), hour(1)} },
		"C1 (which can only be Mon 09:00-10:00) and C2 (which can only be Mon 09:00-10:00) are both taught by Lecturer 1"},
	{NoTime, false,
		func(f fixture) {
			f.add(0, 1).Groups = []int{0}
			f.block(model.KindLecturer, "Lecturer 1", model.Slot{Days: model.Mon, End: 11 * 60})
			f.block(model.KindGroup, "G", hour(2))
		},
		func(f fixture) { f.Windows[1].Level = model.LevelAvoid },
		"C1 cannot take any of its 3 times: at 2, Lecturer 1 is unavailable; at 1, group G is unavailable"},
	{NoTime, false,
		func(f fixture) { f.add(0, 1); f.pin(0, hour(0), 1); f.block(model.KindRoom, "R2", model.WholeWeek()) },
		func(f fixture) { f.Rules[model.Unavailable] = 9 },
		"C1 cannot take its pinned time, Mon 09:00-10:00: room R2 is unavailable"},
	{NoTime, false,
		func(f fixture) {
			for i := range 3 {
				f.add(0, 1)
				f.pin(i, hour(i), model.None)
			}
			f.add(0, 1)
		},
		func(f fixture) { f.Sections[3].Meetings[0].Optional = true },
		"C4 can be held at 3 times, and at each its lecturer, its students or all its rooms are taken " +
			"by what cannot move: C1, C2 and C3"},
	{NoRoom, false,
		func(f fixture) { f.add(0, 1).Students = 31; f.Rules[model.RoomCapacity] = model.Hard },
		func(f fixture) { f.Rooms[1].Capacity = model.Limit{} },
		"C1 has 31 students, and the largest room in the term, R1, seats 30"},
	{NoRoom, false,
		func(f fixture) { f.add(0, 1).Meetings[0].RoomType = "lab"; f.Rules[model.RoomType] = model.Hard },
		func(f fixture) { f.Rules[model.RoomType] = 5 },
		"C1 needs a room of type lab, and there is none in the term"},
	{NoLecturer, false,
		func(f fixture) { f.open("law") },
		func(f fixture) { f.Lecturers[0].Profiles = []string{"law"} },
		"C1 needs a lecturer, and the term has none with the profile law"},
	{OverLimit, false,
		func(f fixture) {
			f.open("")
			f.open("")
			f.Lecturers = []model.Lecturer{{Name: "A", WeeklyMinutes: model.AtMost(60)}, {Name: "B"}}
			f.block(model.KindLecturer, "B", model.WholeWeek())
		},
		func(f fixture) { f.Windows[0].Time.End = 11 * 60 },
		"the 2 lecturers (A and B) must teach 2 h a week for 2 meetings (C1 and C2), and their limits and blocks allow 1 h"},
	{SectionRule, false,
		func(f fixture) { f.add(0, 2).MinDays = 2; f.Rules[model.MinDays] = model.Hard },
		func(f fixture) { f.Patterns[0].Slots[2] = hour(8) },
		"C1 must meet on 2 days, and its meetings reach at most 1"},
	{TooFewHours, false,
		func(f fixture) { f.add(0, 2); f.add(0, 2) },
		func(f fixture) {
			f.Sections[0].Meetings[0].Dates.Last, f.Sections[1].Meetings[0].Dates.First = 100, 101
		},
		"Lecturer 1 needs 4 h a week for 4 meetings (C1 and C2), and the times open to them hold 3 h"},
	{TooFewHours, false,
		func(f fixture) { f.add(0, 2).Groups = []int{0}; f.add(1, 2).Groups = []int{0} },
		func(f fixture) { f.Sections[0].Meetings[0].Shared, f.Sections[1].Meetings[0].Shared = "a", "a" },
		"group G needs 4 h a week for 4 meetings (C1 and C2), and the times open to them hold 3 h"},
	{TooFewHours, false,
		func(f fixture) {
			f.Rules[model.RoomType], f.Rooms[1].Types = model.Hard, []string{"lab"}
			for i := range 3 {
				f.add(i, 1).Meetings[0].RoomType = "lab"
			}
			f.block(model.KindRoom, "R2", hour(1))
		},
		func(f fixture) { f.Windows = nil },
		"the only room of type lab (R2) is needed for 3 h a week for 3 meetings (C1, C2 and C3), " +
			"and has 2 h at the times open to those"},
	{OverLimit, false,
		func(f fixture) { f.add(0, 2); f.Lecturers[0].WeeklyMinutes = model.AtMost(90) },
		func(f fixture) { f.Lecturers[0].WeeklyMinutes.Max = 120 },
		"Lecturer 1 needs 2 h a week for 2 meetings (C1), and max_hours allows 1.5 h"},
	{OverLimit, false,
		func(f fixture) {
			f.add(1, 1)
			f.open("")
			f.open("")
			f.Lecturers[0].WeeklyMinutes, f.Lecturers[1].WeeklyMinutes = model.AtMost(60), model.AtMost(60)
		},
		func(f fixture) { f.Lecturers[1].WeeklyMinutes.Max = 120 },
		"the 2 lecturers (Lecturer 1 and Lecturer 2) must teach 3 h a week for 3 meetings (C1, C2 and C3), " +
			"and their limits allow 2 h"},
	{TooFewAtOnce, false,
		func(f fixture) {
			for i := range 3 {
				f.add(i, 1)
				f.pin(i, hour(1), model.None)
			}
			f.add(3, 1)
		},
		func(f fixture) { f.Sections[2].Meetings[0].NoRoom = true },
		"on Mon 10:00, 3 meetings that cannot move (C1, C2 and C3) have only 2 rooms between them (R1 and R2)"},
	{TooFewHours, true,
		func(f fixture) {
			friday := f.pattern(hour(32), hour(33))
			for i := range 5 {
				f.add(i, 1).Meetings[0].Pattern = friday
			}
			f.add(5, 1)
		},
		func(f fixture) { f.Sections[0].Meetings[0].Pattern = 0 },
		"the 2 rooms (R1 and R2) are needed for 5 h a week for 5 meetings (C1, C2, C3, C4 and C5), " +
			"and have 4 h at the times open to those"},
	{NoArrangement, true,
		func(f fixture) {
			f.add(0, 1)
			f.add(0, 1).Meetings[0].Pattern = f.pattern(hour(8), hour(9))
			f.add(0, 1)
			f.Lecturers[0].Days = model.AtMost(1)
		},
		func(f fixture) { f.Lecturers[0].Days.Max = 2 },
		"Lecturer 1 has 2 meetings (C1 and C2) that overlap or break a limit on hours or days " +
			"however they are put in the 5 times open to them"},
	{TooFewHours, false,
		func(f fixture) { f.add(0, 2); f.add(0, 2); f.inWeeks(0, model.OddWeeks); f.inWeeks(1, 0b111) },
		func(f fixture) { f.inWeeks(1, model.EvenWeeks) },
		"Lecturer 1 needs 4 h a week for 4 meetings (C1 and C2), and the times open to them hold 3 h"},
	{OverLimit, false,
		func(f fixture) {
			f.add(0, 1)
			f.add(0, 2)
			f.inWeeks(0, model.OddWeeks)
			f.inWeeks(1, model.EvenWeeks)
			f.Lecturers[0].WeeklyMinutes = model.AtMost(60)
		},
		func(f fixture) { f.Lecturers[0].WeeklyMinutes.Max = 120 },
		"Lecturer 1 needs 2 h a week for 2 meetings (C2) in week 2, and max_hours allows 1 h"},
	{OverLimit, false,
		func(f fixture) {
			f.add(0, 2)
			f.row(model.LecturerLoad, model.Hard, model.ForLecturer, "Lecturer 1", 1)
		},
		func(f fixture) { f.Constraints[0].Weight = 5 },
		"Lecturer 1 needs 2 h a week for 2 meetings (C1), and max_hours allows 1 h"},
	{TooFewHours, false,
		func(f fixture) {
			f.Groups = append(f.Groups, model.Group{Name: "A", Parents: model.IndexesOf(0)},
				model.Group{Name: "B", Parents: model.IndexesOf(0)})
			f.add(0, 2).Groups = []int{0}
			f.add(1, 1).Groups = []int{1}
			f.add(2, 1).Groups = []int{1}
		},
		func(f fixture) { f.Sections[2].Groups = []int{2} },
		"group A needs 4 h a week for 4 meetings (C1, C2 and C3), and the times open to them hold 3 h"},
	{TooFewHours, false,
		func(f fixture) {
			f.add(0, 2)
			f.add(1, 2)
			f.Students = []model.Student{{Name: "Student 1", Courses: []model.Key{{Course: "C1"}, {Course: "C2"}}}}
			f.Constraints = []model.Constraint{{Rule: studentClash, Weight: model.Hard}}
		},
		func(f fixture) { f.row(studentClash, model.Off, model.ForStudent, "Student 1") },
		"Student 1 needs 4 h a week for 4 meetings (C1 and C2), and the times open to them hold 3 h"},
	{NoLecturer, false,
		func(f fixture) { f.open(""); f.Lecturers[0].Courses = []string{"C2"} },
		func(f fixture) { f.Lecturers[0].Courses[0] = "C1" },
		"C1 needs a lecturer, and the term has none who may be given C1"},
	{NoLecturer, false,
		func(f fixture) { f.add(0, 2).Meetings[1].Profile = "lab"; f.Rules[model.LecturerProfile] = model.Hard },
		func(f fixture) { f.row(model.LecturerProfile, 3, model.ForCourse, "C1") },
		"meeting 2 of C1 needs a lecturer, and the term has none with the profile lab"},
	{NoTime, false,
		func(f fixture) {
			f.add(0, 1)
			f.block(model.KindLecturer, "Lecturer 1", hour(8))
			f.Windows[0].Level = model.LevelOnly
		},
		func(f fixture) { f.Windows[0].Time.Slot = hour(1) },
		"C1 cannot take any of its 3 times: Lecturer 1 is available only at other times"},
}

func (f fixture) inWeeks(section int, weeks model.Weeks) {
	for m := range f.Sections[section].Meetings {
		f.Sections[section].Meetings[m].Weeks = []model.Weeks{weeks}
	}
}

func (f fixture) row(rule model.Rule, weight model.Weight, scope model.Scope, name string, values ...float64) {
	row := model.Constraint{Rule: rule, Weight: weight, For: scope, Names: []model.Target{{Name: name}}, Values: values}
	f.Constraints = append(f.Constraints, row)
}

func TestEachFindingHasAnOffenderAndANearMiss(t *testing.T) {
	for _, c := range cases {
		t.Run(string(c.check), func(t *testing.T) {
			f := newFixture(2, 3)
			c.build(f)
			if err := f.Validate(); err != nil {
				t.Fatal(err)
			}
			p, diagnose := solver.Problem{Instance: f.Instance}, Quick
			if c.deep {
				diagnose = Deep
			}
			if found := diagnose(p); len(found) != 1 || found[0].Check != c.check || found[0].Problem != c.want {
				t.Errorf("got %+v\nwant only %s", found, c.want)
			}
			c.relieve(f)
			if found := Deep(p); len(found) > 0 {
				t.Errorf("after relief: %+v", found)
			}
		})
	}
}
