package auto

import (
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"timetabledb/solver"
	"timetabledb/solver/internal/feasible"
	"timetabledb/solver/internal/state"
	"timetabledb/solver/model"
)

// These terms make every rule hard that they can, even one such as group-gaps.
func TestNearlyEveryTightTermThatHasASolutionGetsOne(t *testing.T) {
	var unsolved []uint64
	for seed := range uint64(200) {
		term := feasible.New(seed)
		if len(term.Inherited) == 0 &&
			solve(t.Context(), t, solver.Problem{Instance: term.Instance}, solver.Options{Iterations: 15_000}).Verdict.Hard > 0 {
			unsolved = append(unsolved, seed)
		}
	}
	if len(unsolved) > 2 {
		t.Errorf("the terms of seeds %v have hard violations", unsolved)
	}
}

// denseTerm has so many groups that little but the timetable it was built around fits them all.
func denseTerm() *model.Instance {
	const times, sectionsPerTime, groups = 20, 8, 70
	rng, in := rand.New(rand.NewPCG(1, 0)), &model.Instance{Patterns: []model.Pattern{{Name: "p"}}}
	for i := range times {
		start := model.Clock(540 + 60*(i/5))
		slot := model.Slot{Days: model.Mon << (i % 5), Start: start, End: start + 60}
		in.Patterns[0].Slots = append(in.Patterns[0].Slots, slot)
	}
	for i := range times * sectionsPerTime {
		section := model.Section{Key: model.Key{Course: fmt.Sprint("C", i)}, Meetings: make([]model.Meeting, 1)}
		in.Sections = append(in.Sections, section)
	}
	for i := range sectionsPerTime + 2 {
		in.Rooms = append(in.Rooms, model.Room{Name: fmt.Sprint("R", i)})
	}
	for g := range groups {
		in.Groups = append(in.Groups, model.Group{Name: fmt.Sprint("G", g)})
		for _, at := range rng.Perm(times)[:times*7/10] {
			s := &in.Sections[at*sectionsPerTime+rng.IntN(sectionsPerTime)]
			s.Groups = append(s.Groups, g)
		}
	}
	return in
}

func TestUntanglingMendsWhatConstructionLeaves(t *testing.T) {
	plan, err := state.Compile(solver.Problem{Instance: denseTerm()})
	if err != nil {
		t.Fatal(err)
	}
	o := solver.Options{Iterations: 1_000_000, Progress: func(solver.Progress) {}}
	c := newCrew(plan, newBudget(t.Context(), o, time.Now(), len(plan.Events)), o, 1)
	c.construct()
	before := c.leader().best.Cost.Hard()
	if gained := c.untangle(); !gained || c.leader().Cost().Hard() >= before {
		t.Errorf("%d hard violations became %d; gained is %v", before, c.leader().Cost().Hard(), gained)
	}
}
