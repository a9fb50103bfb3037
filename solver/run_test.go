package solver_test

import (
	"context"
	"errors"
	"reflect"
	"strings"
	"testing"

	"timetabledb/solver"
	"timetabledb/solver/model"
)

// scripted is a solver that does as the test says.
type scripted struct {
	name  string
	solve func(solver.Problem, solver.Options) (solver.Result, error)
}

func (s scripted) Info() solver.Info {
	return solver.Info{Name: s.name, Params: []solver.Param{{Name: "size", Default: 10, Min: 1, Max: 99, Whole: true}}}
}

func (s scripted) Solve(_ context.Context, p solver.Problem, o solver.Options) (solver.Result, error) {
	return s.solve(p, o)
}

var monday = model.Slot{Days: model.Mon, Start: 540, End: 600}

// oneClass has 30 students, and rooms of 20, 25 and 30 seats.
func oneClass() *model.Instance {
	room := func(name string, seats int) model.Room { return model.Room{Name: name, Capacity: model.AtMost(seats)} }
	return &model.Instance{
		Rooms:    []model.Room{room("a", 20), room("b", 25), room("c", 30)},
		Patterns: []model.Pattern{{Name: "p", Slots: []model.Slot{monday}}},
		Sections: []model.Section{{Key: model.Key{Course: "C"}, Students: 30, Meetings: make([]model.Meeting, 1)}},
	}
}

func inRoom(room int) model.Timetable {
	return model.Timetable{{Meetings: []model.Placement{{Slot: monday, Room: room}}}}
}

func offering(t model.Timetable, err error) solver.Solver {
	offer := func(solver.Problem, solver.Options) (solver.Result, error) { return solver.Result{Timetable: t}, err }
	return scripted{"offer", offer}
}

func TestAChainHandsOnItsBestSoFar(t *testing.T) {
	var start model.Timetable
	last := scripted{"last", func(p solver.Problem, _ solver.Options) (solver.Result, error) {
		start = p.Start
		return solver.Result{Timetable: inRoom(0)}, nil
	}}
	chain := []solver.Solver{offering(inRoom(1), nil), offering(inRoom(0), nil), last}
	out, err := solver.Run(t.Context(), chain, solver.Problem{Instance: oneClass()}, solver.Options{})
	if err != nil || out.Verdict.Soft != 5 || !reflect.DeepEqual(start, inRoom(1)) {
		t.Errorf("cost %d from the start %v: %v", out.Verdict.Soft, start, err)
	}
}

func TestAFailingSolverLosesNothing(t *testing.T) {
	in := oneClass()
	in.Sections[0].Meetings[0].Rooms = []int{0, 1}
	for says, bad := range map[string]solver.Solver{
		"it crashed":         scripted{"bad", func(solver.Problem, solver.Options) (solver.Result, error) { panic("oh") }},
		"unknown room":       offering(inRoom(7), nil),
		"may not use room c": offering(inRoom(2), nil),
		"has 0 sections":     offering(nil, nil),
		"gave up":            offering(nil, errors.New("gave up")),
	} {
		chain := []solver.Solver{offering(inRoom(1), nil), bad}
		out, err := solver.Run(t.Context(), chain, solver.Problem{Instance: in}, solver.Options{})
		if err == nil || !strings.Contains(err.Error(), says) || out.Verdict.Soft != 5 {
			t.Errorf("cost %d and error %v; want 5 and %q", out.Verdict.Soft, err, says)
		}
	}
}

func TestParamsGoToTheSolversThatTheyName(t *testing.T) {
	chain := []solver.Solver{scripted{name: "a"}, scripted{name: "b"}}
	got, err := solver.Resolve(chain, solver.Params{"b.size": "20.0"})
	if err != nil || got[0].Int("size") != 10 || got[1].Int("size") != 20 {
		t.Errorf("got %v, %v", got, err)
	}
	for says, given := range map[string]solver.Params{
		"a whole number from 1 to 99": {"size": "1.5"}, "not \"NaN\"": {"size": "NaN"}, "choose from size": {"sise": "3"},
	} {
		if _, err := solver.Resolve(chain, given); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("%v gave %v; want %q", given, err, says)
		}
	}
}

func TestHypermutationLoosensItsShareAndDropsTheBaseline(t *testing.T) {
	in, old := oneClass(), inRoom(2)
	for _, name := range strings.Split("DEFGHIJKL", "") {
		in.Sections = append(in.Sections, model.Section{Key: model.Key{Course: name}, Meetings: make([]model.Meeting, 1)})
		old = append(old, inRoom(2)...)
	}
	p, loose := solver.Restart{Instance: in, Timetable: old, Hypermutation: 0.3}.Problem(in), 0
	for _, a := range p.Start {
		if !a.Meetings[0].Placed() {
			loose++
		}
	}
	if loose != 3 || p.Baseline != nil {
		t.Errorf("%d of 10 are loose, and the baseline is %v", loose, p.Baseline)
	}
}
