package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"time"

	"timetabledb/solver"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// firstFit is a solver for tests of the commands: it gives each unplaced meeting the
// first time and room that breaks fewest hard rules. Its parameters make it misbehave.
type firstFit struct{}

// announceWait is a variable that makes firstFit say on stderr when it begins to wait.
const announceWait = "FIRST_FIT_ANNOUNCES"

func init() { solver.Register(firstFit{}) }

func (firstFit) Info() solver.Info {
	return solver.Info{Name: "first-fit", Summary: "For tests", Params: []solver.Param{
		{Name: "fail", Usage: "1 fails with a timetable, 2 without", Max: 2, Whole: true},
		{Name: "wait", Usage: "1 waits for Ctrl-C or a file named go; 2 ignores Ctrl-C", Max: 2, Whole: true},
	}}
}

func (firstFit) Solve(ctx context.Context, p solver.Problem, o solver.Options) (solver.Result, error) {
	if o.Params.Int("fail") == 2 {
		return solver.Result{}, errors.New("it broke at once")
	}
	t := p.Start.Clone()
	if t == nil {
		t = model.NewTimetable(p.Instance)
	}
	for _, r := range p.Instance.Refs() {
		if at := t.At(r); !at.Placed() || at.Room == model.None {
			placeFirstFit(p, t, r)
		}
	}
	o.Progress(solver.Progress{Done: 0.5, Iterations: 1, Score: score.Evaluate(p.Instance, t).Score})
	if wait := o.Params.Int("wait"); wait > 0 {
		if os.Getenv(announceWait) != "" {
			fmt.Fprintln(os.Stderr, "waiting")
		}
		for _, err := os.Stat("go"); err != nil && (ctx.Err() == nil || wait == 2); _, err = os.Stat("go") {
			time.Sleep(5 * time.Millisecond)
		}
	}
	result := solver.Result{
		Timetable: t, Iterations: int64(len(t)), Notes: []string{"placed in order"},
		Stats: []solver.Stat{{Subject: "placing", Name: "share", Value: 0.5}},
	}
	if o.Params.Int("fail") == 1 {
		return result, errors.New("it broke late")
	}
	return result, nil
}

func placeFirstFit(p solver.Problem, t model.Timetable, r model.Ref) {
	in := p.Instance
	var choices []model.Placement
	var hard []int
	for _, slot := range in.Patterns[in.Meeting(r).Pattern].Slots {
		for room := range in.Rooms {
			*t.At(r) = model.Placement{Slot: slot, Room: room}
			choices, hard = append(choices, *t.At(r)), append(hard, p.Judge(t).Hard)
		}
	}
	*t.At(r) = choices[slices.Index(hard, slices.Min(hard))]
}
