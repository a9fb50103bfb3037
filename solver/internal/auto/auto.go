// Package auto is the default solver: a constructive start, then simulated
// annealing on the incremental state, one copy for each thread.
package auto

import (
	"context"
	"time"

	"timetabledb/solver"
	"timetabledb/solver/internal/state"
)

// Solver is the solver named auto.
type Solver struct{}

var heatParam = solver.Param{
	Name: "heat", Default: 1, Min: 0.01, Max: 100,
	Usage: "scales the starting temperature, which is fitted to the term; low values stay near the start",
}

// Info describes the solver.
func (Solver) Info() solver.Info {
	return solver.Info{
		Name: solver.Default, TakesSeeds: true,
		Summary: "a constructive start, then simulated annealing with Kempe chains; at most 10 s unless told otherwise",
		Params:  []solver.Param{heatParam},
	}
}

// Solve searches until the budget is spent or nothing is left to gain.
func (Solver) Solve(ctx context.Context, p solver.Problem, o solver.Options) (solver.Result, error) {
	return run(ctx, p, o, 1, nil)
}

// run searches with at least so many timetables, which breed if there is a breeder.
func run(ctx context.Context, p solver.Problem, o solver.Options, population int, b *breeder) (solver.Result, error) {
	begun := time.Now()
	plan, err := state.Compile(p)
	if err != nil {
		return solver.Result{}, err
	}
	c := newCrew(plan, newBudget(ctx, o, begun, len(plan.Events)), o, max(population, len(p.Seeds)))
	c.breeder = b
	c.soften()
	c.sow()
	c.construct()
	switch {
	case len(plan.Events) == 0:
		c.enrol()
	case p.Baseline == nil:
		c.improve(o.Params.Float("heat"))
	default:
		c.resolve(o.Params.Float("heat"))
	}
	best := plan.Timetable(c.leader().best.Choices)
	return solver.Result{Timetable: best, Iterations: c.moves(), Notes: c.notes, LeastChange: c.leastChange}, nil
}
