package state

import (
	"testing"

	"timetabledb/solver"
	"timetabledb/solver/internal/feasible"
	"timetabledb/solver/internal/randomterm"
	"timetabledb/solver/model"
)

func forcedChangeOf(t *testing.T, problem solver.Problem) int {
	t.Helper()
	plan, err := Compile(problem)
	if err != nil {
		t.Fatal(err)
	}
	return plan.ForcedChange()
}

func TestMeetingsThatTradeDaysAreNotForcedToChangeTime(t *testing.T) {
	at := func(days model.Days) model.Slot { return model.Slot{Days: days, Start: 540, End: 600} }
	term := func(lecture, lab model.Days) *model.Instance {
		return &model.Instance{
			Rooms:    []model.Room{{Name: "Hall"}, {Name: "Lab"}},
			Patterns: []model.Pattern{{Name: "a", Slots: []model.Slot{at(lecture)}}, {Name: "b", Slots: []model.Slot{at(lab)}}},
			Sections: []model.Section{{Key: model.Key{Course: "ART"}, Meetings: []model.Meeting{
				{Pattern: 0, Rooms: []int{0}}, {Pattern: 1, Rooms: []int{1}},
			}}},
		}
	}
	old := solver.Restart{Instance: term(model.Mon|model.Wed, model.Fri), Timetable: model.Timetable{{
		Meetings: []model.Placement{{Slot: at(model.Mon | model.Wed), Room: 0}, {Slot: at(model.Fri), Room: 1}},
	}}}
	for _, c := range []struct {
		lecture, lab model.Days
		want         int
	}{
		{model.Mon | model.Wed, model.Fri, 0}, {model.Mon | model.Fri, model.Wed, 1}, {model.Tue | model.Thu, model.Fri, 4},
	} {
		if got := forcedChangeOf(t, old.Problem(term(c.lecture, c.lab))); got != c.want {
			t.Errorf("with the lecture on %v and the lab on %v, the bound is %d, not %d", c.lecture, c.lab, got, c.want)
		}
	}
}

func TestNoTimetableChangesLessThanIsForced(t *testing.T) {
	met := 0
	for seed := range uint64(600) {
		term := feasible.New(seed)
		before, drawn := term.Timetable.Clone(), randomterm.Timetable(term.Instance, seed)
		before[seed%3] = drawn[seed%3]
		problem := solver.Restart{Instance: term.Instance, Timetable: before}.Problem(term.Instance)
		forced, paid := forcedChangeOf(t, problem), problem.Judge(term.Timetable).ChangeCost
		if forced > paid {
			t.Fatalf("seed %d: the bound is %d, and a timetable pays %d", seed, forced, paid)
		}
		if forced == paid && paid > 0 {
			met++
		}
	}
	if met < 20 {
		t.Errorf("the bound was met only %d times", met)
	}
}
