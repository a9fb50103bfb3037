// Package hyper is a selection hyper-heuristic: it learns during the run which
// of several low-level heuristics pays, and gives that one more of the work.
// Their changes are accepted as in simulated annealing.
package hyper

import (
	"context"
	"time"

	"timetabledb/solver"
	"timetabledb/solver/internal/auto"
	"timetabledb/solver/internal/search"
	"timetabledb/solver/internal/state"
)

const defaultTime = 10 * time.Second

// Solver is the solver "hyper".
type Solver struct{}

// Info describes the solver and its parameters.
func (Solver) Info() solver.Info {
	const summary = "learns which of several heuristics pays, and reports each one's share and gain"
	return solver.Info{Name: "hyper", OneThread: true, Summary: summary, Params: []solver.Param{
		{Name: "exploration", Usage: "the share of choices made evenly, whatever has paid", Default: 0.2, Max: 1},
		{Name: "learning", Usage: "the weight of a heuristic's newest round in its record", Default: 0.05, Max: 1},
		{Name: "ruin", Usage: "the most sections that DE or GA places again at once",
			Default: 2, Min: 1, Max: 100, Whole: true},
		{Name: "population", Usage: "individuals in a generation of DE or GA", Default: 16, Min: 4, Max: 10_000, Whole: true},
		{Name: "generations", Usage: "generations for each section placed again", Default: 15, Max: 1_000_000, Whole: true},
	}}
}

// Solve builds a timetable greedily and improves it, on one thread.
func (Solver) Solve(ctx context.Context, p solver.Problem, o solver.Options) (solver.Result, error) {
	if o.Time <= 0 && o.Iterations <= 0 {
		o.Time = defaultTime
	}
	r := &run{options: o, begun: time.Now(), frozen: chargesEveryChange(p)}
	if o.Time > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, o.Time)
		defer cancel()
	}
	plan, err := state.Compile(p)
	if err != nil {
		return solver.Result{}, err
	}
	r.Walker = search.New(plan.New(), o.Seed, 0)
	r.heuristics = heuristicsFor(r.Walker, o.Params)
	r.selector = selector{o.Params.Float("learning"), o.Params.Float("exploration"), make([]record, len(r.heuristics))}
	r.construct(ctx)
	if p.MaxChanges > 0 {
		r.improve(ctx, 0.5)
		r.spendChanges(p.MaxChanges)
	}
	r.improve(ctx, 1)
	best := plan.Timetable(auto.Enrol(context.WithoutCancel(ctx), plan, r.best, o.Seed))
	return solver.Result{Timetable: best, Iterations: r.work, Stats: r.stats()}, nil
}

// stats gives each heuristic's share of the work, and of all that improving steps gained.
func (r *run) stats() []solver.Stat {
	if r.work == 0 {
		return nil
	}
	var stats []solver.Stat
	gain := 0.0
	for _, record := range r.selector.records {
		gain += record.gain
	}
	for i, record := range r.selector.records {
		add := func(name string, value float64) {
			stats = append(stats, solver.Stat{Subject: r.heuristics[i].name, Name: name, Value: value})
		}
		add("share", float64(record.work)/float64(r.work))
		add("gain", record.gain/max(gain, 1))
		add("tries", float64(record.tries))
		add("improved", float64(record.improved))
	}
	return stats
}
