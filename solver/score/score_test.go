package score_test

import (
	"strings"
	"testing"

	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// term is two sections, A of two meetings and B of one, that break no rule until a test edits them.
type term struct {
	*model.Instance
	t model.Timetable
}

func slot(days model.Days, hour, minutes int) model.Slot {
	return model.Slot{Days: days, Start: model.Clock(hour * 60), End: model.Clock(hour*60 + minutes)}
}

func newTerm() *term {
	x := &term{Instance: &model.Instance{
		Rooms:     []model.Room{{Name: "R0", Capacity: model.AtMost(30), Types: []string{"lab"}}, {Name: "R1"}},
		Lecturers: []model.Lecturer{{Name: "L0", Profiles: []string{"maths"}}, {Name: "L1"}},
		Groups:    []model.Group{{Name: "G0"}, {Name: "G1"}},
		Patterns:  []model.Pattern{{Name: "any"}},
		Sections: []model.Section{
			{Key: model.Key{Course: "A"}, Lecturers: []int{0}, Groups: []int{0}, Meetings: make([]model.Meeting, 2)},
			{Key: model.Key{Course: "B"}, Lecturers: []int{1}, Groups: []int{1}, Meetings: make([]model.Meeting, 1)},
		},
		Rules: model.Rules{},
	}}
	x.t = model.NewTimetable(x.Instance)
	x.put(0, 0, slot(model.Mon, 9, 60), 0)
	x.put(0, 1, slot(model.Wed, 9, 60), 0)
	x.put(1, 0, slot(model.Mon, 9, 60), 1)
	return x
}

// put places a meeting, and adds the slot to the pattern.
func (x *term) put(section, meeting int, s model.Slot, room int) {
	x.t[section].Meetings[meeting] = model.Placement{Slot: s, Room: room}
	for _, known := range x.Patterns[0].Slots {
		if known == s {
			return
		}
	}
	x.Patterns[0].Slots = append(x.Patterns[0].Slots, s)
}

func (x *term) shareLecturer() { x.Sections[1].Lecturers, x.t[1].Lecturers = []int{0}, []int{0} }
func (x *term) shareGroup()    { x.Sections[1].Groups = []int{0} }
func (x *term) together() {
	x.Sections[0].Meetings[0].Shared, x.Sections[1].Meetings[0].Shared = "x", "x"
	x.put(1, 0, slot(model.Mon, 9, 60), 0)
}

func (x *term) window(kind model.Kind, name string, level model.Level, s model.Slot, dates model.Dates) {
	x.Windows = append(x.Windows, model.Window{
		Owner: model.Owner{Kind: kind, Name: name}, Level: level, Time: model.Time{Slot: s, Dates: dates},
	})
}

func september(first, last int) model.Dates {
	return model.Dates{First: model.NewDate(2026, 9, first), Last: model.NewDate(2026, 9, last)}
}

// pick returns a value for the offender and one for the near miss.
func pick[T any](offends bool, offender, nearMiss T) T {
	if offends {
		return offender
	}
	return nearMiss
}

var ruleCases = []struct {
	name  string
	rule  model.Rule
	units int
	says  string
	edit  func(x *term, offends bool)
}{
	{"by a minute", model.RoomClash, 1, "are both in room R0", func(x *term, o bool) {
		x.put(1, 0, slot(model.Mon, 8, pick(o, 61, 60)), 0)
	}},
	{"by a date", model.RoomClash, 1, "are both in room R0", func(x *term, o bool) {
		x.put(1, 0, slot(model.Mon, 9, 60), 0)
		x.Sections[0].Meetings[0].Dates, x.Sections[1].Meetings[0].Dates = september(1, 14), september(pick(o, 14, 15), 30)
	}},
	{"unless of no length", model.RoomClash, 1, "room R0", func(x *term, o bool) {
		x.put(1, 0, model.Slot{Days: model.Mon, Start: 570, End: pick[model.Clock](o, 571, 570)}, 0)
	}},
	{"one class in two rooms", model.RoomClash, 1, "room R0", func(x *term, o bool) {
		x.Sections[0].Meetings[0].SameTime, x.Sections[0].Meetings[1].SameTime = "x", "x"
		x.put(1, 0, slot(model.Tue, 9, 60), 1)
		x.put(0, 1, slot(model.Mon, 9, 60), pick(o, 0, 1))
	}},
	{"unless taught together", model.LecturerClash, 1, "are both taught by L0", func(x *term, o bool) {
		if x.shareLecturer(); !o {
			x.together()
		}
	}},
	{"once for two groups", model.GroupClash, 1, "are both taken by group G0", func(x *term, o bool) {
		x.Sections[0].Groups, x.Sections[1].Groups = []int{0, 1}, []int{0, 1}
		x.put(1, 0, slot(pick(o, model.Mon|model.Tue, model.Tue), 9, 60), 1)
	}},
	{"own meetings", model.SectionClash, 1, "overlap", func(x *term, o bool) {
		x.put(0, 1, slot(model.Mon, pick(o, 9, 10), 60), 1)
	}},
	{"on the window's weekdays", model.Unavailable, 1, "when room R1 is unavailable", func(x *term, o bool) {
		x.window(model.KindRoom, "R1", model.LevelUnavailable, model.WholeWeek(),
			september(pick(o, 7, 8), 10)) // the 7th is a Monday
	}},
	{"once for two parties", model.Unavailable, 1, "lecturer L1", func(x *term, o bool) {
		x.window(model.KindLecturer, "L1", model.LevelUnavailable, slot(model.Mon, pick(o, 9, 10), 60), model.Dates{})
		x.window(model.KindCourse, "B", model.LevelUnavailable, slot(model.Mon, pick(o, 9, 8), 60), model.Dates{})
	}},
	{"no time", model.Unassigned, 1, "B has no time", func(x *term, o bool) {
		x.t[1].Meetings[0], x.Sections[1].Meetings[0].Optional = model.Unplaced(), !o
	}},
	{"no room", model.Unassigned, 1, "has no room", func(x *term, o bool) {
		x.t[1].Meetings[0].Room, x.Sections[1].Meetings[0].NoRoom = model.None, !o
	}},
	{"no lecturer", model.Unassigned, 1, "has no lecturer", func(x *term, o bool) {
		x.Sections[1].Lecturers, x.t[1].Lecturers, x.Sections[1].ChooseLecturer = nil, nil, o
	}},
	{"room list", model.NotAllowed, 1, "may not use room R1", func(x *term, o bool) {
		x.Sections[1].Meetings[0].Rooms = []int{pick(o, 0, 1)}
	}},
	{"link", model.NotAllowed, 1, "must be in the same room", func(x *term, o bool) {
		x.together()
		x.t[1].Meetings[0].Room = pick(o, 1, 0)
	}},
	{"days", model.Pinned, 1, "is pinned to another time", func(x *term, o bool) {
		x.Pins = []model.Pin{model.NewPin(1, 0)}
		x.Pins[0].Days = pick(o, model.Wed, model.Mon)
	}},
	{"type", model.RoomType, 1, "needs a room of type lab", func(x *term, o bool) {
		x.Sections[pick(o, 1, 0)].Meetings[0].RoomType = "lab"
	}},
	{"once a section", model.LecturerProfile, 1, "needs the profile art", func(x *term, o bool) {
		x.Sections[0].Profile = pick(o, "art", "maths")
	}},
	{"avoid", model.TimePreference, 1, "group G1 would rather not", func(x *term, o bool) {
		x.window(model.KindGroup, "G1", model.LevelAvoid, slot(model.Mon, 8, pick(o, 61, 60)), model.Dates{})
	}},
	{"two windows together", model.TimePreference, 1, "lecturer L1", func(x *term, o bool) {
		x.window(model.KindLecturer, "L1", model.LevelPrefer, slot(model.Mon, 8, pick(o, 89, 90)), model.Dates{})
		x.window(model.KindLecturer, "L1", model.LevelPrefer, model.Slot{Days: model.Mon, Start: 570, End: 600},
			model.Dates{})
	}},
	{"per meeting", model.RoomCapacity, 4, "seats 30", func(x *term, o bool) { x.Sections[0].Students = pick(o, 32, 30) }},
	{"added up", model.RoomCapacity, 5, "35 students", func(x *term, o bool) {
		x.together()
		x.Sections[0].Students, x.Sections[1].Students = 20, pick(o, 15, 10)
	}},
	{"rounded down", model.RoomGaps, 1, "1 idle period on Mon", func(x *term, o bool) {
		x.put(1, 0, slot(model.Mon, 7, pick(o, 60, 61)), 0)
	}},
	{"each day", model.GroupGaps, 4, "group G0 has 2 idle periods", func(x *term, o bool) {
		x.shareGroup()
		x.put(1, 0, slot(model.Mon|model.Wed, pick(o, 12, 10), 60), 1)
	}},
	{"by the term's period", model.LecturerGaps, 2, "L0 has 2 idle periods", func(x *term, o bool) {
		x.shareLecturer()
		x.put(1, 0, slot(model.Mon, 11, 60), 1)
		x.Calendar.PeriodMinutes = pick(o, 30, 90)
	}},
	{"rounded up", model.WeeklyHours, 1, "gets 2 h a week and needs 2.5 h", func(x *term, o bool) {
		x.Sections[0].WeeklyMinutes = pick(o, 150, 120)
	}},
	{"a shared class once", model.LecturerLoad, 1, "1 hour over", func(x *term, o bool) {
		x.shareLecturer()
		x.together()
		x.Lecturers[0].WeeklyMinutes = model.AtMost(pick(o, 119, 120))
	}},
	{"lecturer and group", model.DailyHours, 2, "daily limit on Mon", func(x *term, o bool) {
		x.Lecturers[1].DailyMinutes, x.Groups[1].DailyMinutes = model.AtMost(pick(o, 59, 60)), model.AtMost(pick(o, 0, 60))
	}},
	{"days", model.TeachingDays, 1, "teaches on 2 days", func(x *term, o bool) {
		x.Lecturers[0].Days = model.AtMost(pick(o, 1, 2))
	}},
	{"days", model.MinDays, 2, "meets on 2 days and needs 4", func(x *term, o bool) {
		x.Sections[0].MinDays = pick(o, 4, 2)
	}},
	{"a gap under a period", model.IsolatedMeeting, 4, "nothing just before or after", func(x *term, o bool) {
		x.shareGroup()
		x.put(1, 0, slot(model.Mon|model.Wed, 7, pick(o, 60, 61)), 1)
	}},
	{"of one type", model.RoomStability, 1, "1 room more", func(x *term, o bool) {
		x.t[0].Meetings[1].Room, x.Sections[0].Meetings[0].RoomType = 1, pick(o, "", "lab")
	}},
	{"starts", model.SameStart, 1, "2 different times", func(x *term, o bool) {
		x.put(0, 1, slot(model.Wed, pick(o, 10, 9), 90), 0)
	}},
	{"usual", model.UnusualRoom, 1, "not one of its usual rooms", func(x *term, o bool) {
		x.Sections[1].Meetings[0].UsualRooms = []int{pick(o, 0, 1)}
	}},
}

func TestEachRuleHasAnOffenderAndANearMiss(t *testing.T) {
	covered := map[model.Rule]bool{}
	for _, c := range ruleCases {
		covered[c.rule] = true
		t.Run(string(c.rule)+" "+c.name, func(t *testing.T) {
			for _, offends := range []bool{true, false} {
				x := newTerm()
				if usual, _ := c.rule.Default(); usual == model.Off {
					x.Rules[c.rule] = 7
				}
				c.edit(x, offends)
				if err := x.Validate(); err != nil {
					t.Fatal(err)
				}
				report := score.Evaluate(x.Instance, x.t)
				total, said := report.Total(c.rule), ""
				if want := pick(offends, c.units, 0); total.Units != want || total.Cost != want*max(0, int(x.Rules.Of(c.rule))) {
					t.Errorf("offending %v: %+v; want %d units", offends, total, want)
				}
				for _, v := range report.Violations {
					if v.Rule == c.rule {
						said += v.Describe(x.Instance, x.t) + "\n"
					}
				}
				if offends && !strings.Contains(said, c.says) {
					t.Errorf("%q does not say %q", said, c.says)
				}
			}
		})
	}
	for _, rule := range model.AllRules() {
		if !covered[rule] && !rule.IsChange() {
			t.Errorf("%s has no case", rule)
		}
	}
}

func TestAWeightMakesARuleHardSoftOrOff(t *testing.T) {
	for weight, want := range map[model.Weight]score.Score{model.Hard: {Hard: 6}, 3: {Soft: 18}, model.Off: {}} {
		x := newTerm()
		x.Sections[0].Students, x.Rules[model.RoomCapacity] = 33, weight
		if got := score.Evaluate(x.Instance, x.t).Score; got != want {
			t.Errorf("weight %v gives %v; want %v", weight, got, want)
		}
	}
}

func TestAClashIsInheritedOnlyWhileItIsUnchanged(t *testing.T) {
	old := newTerm()
	old.t[1].Meetings[0].Room = 0
	legacy := score.AllClashes(old.Instance, old.t)
	for name, c := range map[string]struct {
		edit            func(x *term)
		hard, inherited int
	}{
		"as it was":       {func(*term) {}, 0, 1},
		"in another room": {func(x *term) { x.t[0].Meetings[0].Room, x.t[1].Meetings[0].Room = 1, 1 }, 1, 0},
		"a little longer": {func(x *term) { x.put(1, 0, slot(model.Mon, 9, 90), 0) }, 1, 0},
		"and a new one":   {func(x *term) { x.shareLecturer() }, 1, 1},
	} {
		x := newTerm()
		x.t[1].Meetings[0].Room = 0
		c.edit(x)
		if got := score.Evaluate(x.Instance, x.t, legacy.In(x.Instance, x.t)...); got.Hard != c.hard ||
			got.Inherited != c.inherited {
			t.Errorf("%s: %d hard and %d inherited; want %d and %d", name, got.Hard, got.Inherited, c.hard, c.inherited)
		}
	}
}
