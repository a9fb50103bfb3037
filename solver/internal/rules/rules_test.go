package rules_test

import (
	"slices"
	"strings"
	"testing"

	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// term is a synthetic term of four weeks, with a year in two halves and two campuses. It has no meetings until add.
type term struct {
	*model.Instance
	t model.Timetable
}

const (
	year, halfA, halfB = 0, 1, 2
	city, park         = 0, 1
)

func newTerm(rows ...model.Constraint) *term {
	return &term{Instance: &model.Instance{
		Calendar: model.Calendar{Dates: model.Dates{First: model.NewDate(2026, 10, 5), Last: model.NewDate(2026, 10, 30)}},
		Rooms: []model.Room{
			{Name: "Hall", Building: "City", Capacity: model.AtMost(100)}, {Name: "Lab", Building: "Park"},
		},
		Lecturers: []model.Lecturer{{Name: "L0", Profiles: []string{"art"}}, {Name: "L1", Profiles: []string{"art"}}},
		Groups: []model.Group{{Name: "Y"}, {Name: "Y-A", Parents: model.IndexesOf(year)},
			{Name: "Y-B", Parents: model.IndexesOf(year)}},
		Patterns:    []model.Pattern{{Name: "any"}},
		Travel:      []model.Way{{From: "City", To: "Park", Minutes: 30}},
		Constraints: rows,
	}}
}

func at(days model.Days, from, to float64) model.Slot {
	return model.Slot{Days: days, Start: model.Clock(60 * from), End: model.Clock(60 * to)}
}

func in(weeks model.Weeks, s model.Slot) model.Slot {
	s.Weeks = weeks
	return s
}

// add gives a course's only section a meeting, and returns that.
func (x *term) add(course string, group int, s model.Slot, room int) *model.Meeting {
	i := slices.IndexFunc(x.Sections, func(s model.Section) bool { return s.Key.Course == course })
	if i < 0 {
		section := model.Section{Key: model.Key{Course: course}, Lecturers: []int{0}}
		if group != model.None {
			section.Groups = []int{group}
		}
		i, x.Sections = len(x.Sections), append(x.Sections, section)
		x.t = append(x.t, x.Blank(i))
	}
	if !slices.Contains(x.Patterns[0].Slots, s) {
		x.Patterns[0].Slots = append(x.Patterns[0].Slots, s)
	}
	x.Sections[i].Meetings = append(x.Sections[i].Meetings, model.Meeting{})
	x.t[i].Meetings = append(x.t[i].Meetings, model.Placement{Slot: s, Room: room})
	return &x.Sections[i].Meetings[len(x.t[i].Meetings)-1]
}

// expect checks a rule's units, and the words of its first violation.
func (x *term) expect(t *testing.T, rule model.Rule, units int, says string) {
	t.Helper()
	if err := score.Validate(x.Instance); err != nil {
		t.Fatal(err)
	}
	report, said := score.Evaluate(x.Instance, x.t), ""
	if i := slices.IndexFunc(report.Violations, func(v score.Violation) bool { return v.Rule == rule }); i >= 0 {
		said = report.Violations[i].Describe(x.Instance, x.t)
	}
	if got := report.Total(rule).Units; got != units || !strings.Contains(said, says) {
		t.Errorf("%s has %d units and says %q; want %d and %q", rule, got, said, units, says)
	}
}

func hard(rule model.Rule, values ...float64) model.Constraint {
	return model.Constraint{Rule: rule, Weight: model.Hard, Values: values}
}

func named(c model.Constraint, scope model.Scope, names ...string) model.Constraint {
	for _, name := range names {
		c.Names = append(c.Names, model.Target{Name: name})
	}
	c.For = scope
	return c
}

func lunch() model.Constraint {
	c := hard("break", 60)
	c.Start, c.End = 12*60, 14*60
	return c
}

func TestARowWithANameReplacesTheOneForEveryone(t *testing.T) {
	exempt := named(model.Constraint{Rule: "break"}, model.ForGroup, "Y-B")
	x := newTerm(lunch(), exempt)
	x.add("ART", year, at(model.Mon, 11, 15), city)
	x.expect(t, "break", 1, "group Y-A")
	x.Constraints = []model.Constraint{named(lunch(), model.ForGroup, "Y"), exempt}
	x.expect(t, "break", 1, "group Y-A")
}

func TestALimitComesFromTheClosestPlaceThatGivesOne(t *testing.T) {
	x := newTerm(hard(model.DailyHours, 1))
	x.add("ART", model.None, at(model.Mon, 9, 14), city)
	x.expect(t, model.DailyHours, 4, "L0 is 4 hours over")
	x.Lecturers[0].DailyMinutes = model.AtMost(180)
	x.expect(t, model.DailyHours, 2, "")
	x.Constraints = append(x.Constraints, named(hard(model.DailyHours, 4), model.ForLecturer, "L0"))
	x.expect(t, model.DailyHours, 1, "")
}

func TestOneCourseCanBeHeldToItsRoomsSize(t *testing.T) {
	x := newTerm(named(hard(model.RoomCapacity), model.ForCourse, "ART"))
	x.add("ART", model.None, at(model.Mon, 9, 10), city)
	x.add("BIO", model.None, at(model.Tue, 9, 10), city)
	x.Sections[0].Students, x.Sections[1].Students = 102, 105
	if got := score.Evaluate(x.Instance, x.t).Score; got != (score.Score{Hard: 2, Soft: 5}) {
		t.Errorf("got %+v", got)
	}
}

func TestAlternateWeeksShareAnHourAndALoad(t *testing.T) {
	x := newTerm()
	x.Lecturers[0].WeeklyMinutes = model.AtMost(180)
	x.add("ART", halfA, in(model.OddWeeks, at(model.Mon, 9, 11)), city)
	x.add("BIO", halfA, in(model.EvenWeeks, at(model.Mon, 9, 11)), city)
	x.add("CHE", halfA, at(model.Mon, 12, 13), city)
	if report := score.Evaluate(x.Instance, x.t); report.Hard != 0 {
		t.Errorf("got %+v", report.Violations[0])
	}
	x.expect(t, model.GroupGaps, 1, "1 idle period on Mon between")
	x.add("DAN", halfA, in(model.OddWeeks, at(model.Mon, 15, 16)), city)
	x.expect(t, model.GroupGaps, 4, "on Mon in odd weeks between")
	x.expect(t, model.LecturerLoad, 1, "1 hour over the limit of 3 h")
}

func TestSubGroupsClashWithTheirParentAlone(t *testing.T) {
	x := newTerm()
	x.add("ART", halfA, at(model.Mon, 9, 10), city)
	x.add("BIO", halfB, at(model.Mon, 9, 10), park)
	x.expect(t, model.GroupClash, 0, "")
	x.add("CHE", year, at(model.Mon, 9, 10), park)
	x.expect(t, model.GroupClash, 2, "both taken by group Y-A")
}

func TestARowThatDoesNotSuitItsRuleIsAFlaw(t *testing.T) {
	typed, windowed := hard("max-run", 3), hard("max-run", 3)
	typed.Types, windowed.Start = []string{"labb"}, 600
	for want, row := range map[string]model.Constraint{
		`there is no rule "lunch"`:             hard("lunch"),
		"max-run needs a value":                hard("max-run"),
		"same-day takes no value":              hard("same-day", 5),
		"break needs a start and an end":       hard("break", 60),
		"before needs two or more":             hard("before"),
		"room-fit needs a value in per cent":   hard("room-fit", 0.4),
		"days-apart cannot be for lecturer":    named(hard("days-apart", 2), model.ForLecturer),
		"teaching-days needs a value":          named(hard(model.TeachingDays), model.ForGroup),
		"room-clash takes only a weight":       named(hard(model.RoomClash), model.ForRoom),
		`type "labb", and the term has none`:   typed,
		"empty the columns start and end":      windowed,
		`the term has no group "Z"; correct`:   named(lunch(), model.ForGroup, "Z"),
		"is for classes, so list them in the ": named(hard(model.SameStart), model.ForClasses),
	} {
		x := newTerm(row)
		x.add("ART", year, at(model.Mon, 9, 10), city)
		if err := score.Validate(x.Instance); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestAdviceIsGivenUntilARowAnswersIt(t *testing.T) {
	x := newTerm()
	x.Travel = nil
	x.add("ART", halfA, at(model.Mon, 10, 13), city)
	x.add("BIO", halfA, at(model.Mon, 13, 15), park)
	x.t[1].Lecturers, x.Sections[1].Lecturers = []int{1}, []int{1}
	var said []string
	for _, advice := range score.Advise(x.Instance, x.t) {
		said, x.Constraints = append(said, advice.Says), append(x.Constraints, advice.Row)
	}
	want := []string{
		"1 day without lunch", "1 run of more than 4 hours without a pause",
		"1 hop between buildings with no time for the way",
	}
	if !slices.Equal(said, want) || len(score.Advise(x.Instance, x.t)) > 0 {
		t.Errorf("got %q", said)
	}
	x.expect(t, "break", 1, "")
	x.expect(t, "max-run", 1, "")
}
