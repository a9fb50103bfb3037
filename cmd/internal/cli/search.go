package cli

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/interrupt"
	"timetabledb/db"
	"timetabledb/solver"
)

// This file is what every command that calls a solver shares.

const maxThreads = 256

// budgetFlags are the flags that solverOptions reads.
func budgetFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringSliceFlag{Name: "param", Usage: "a solver's setting, as `NAME=VALUE` or SOLVER.NAME=VALUE; may be repeated"},
		durationFlag("time", "search for at most `DURATION`, such as 10s or 2m (default: the solver's own)", 0),
		intFlag("iterations", "stop after `N` iterations, which makes a run repeatable", 0, 1, math.MaxInt64),
		intFlag("seed", "the random seed `N` (default: a new one, which is printed)", 0, math.MinInt64, math.MaxInt64),
		intFlag("threads", "use `N` threads (default: one per core)", 0, 1, maxThreads),
	}
}

// solverOptions reads budgetFlags. It picks the seed and threads if the user did not.
func (c *call) solverOptions() (solver.Options, error) {
	o := solver.Options{
		Seed: c.Int64("seed"), Threads: cmp.Or(c.Int("threads"), runtime.GOMAXPROCS(0)),
		Time: c.Duration("time"), Iterations: c.Int64("iterations"), Params: solver.Params{},
	}
	if !c.IsSet("seed") {
		o.Seed = 1 + rand.Int64N(999_999) // short enough to retype
	}
	for _, setting := range c.StringSlice("param") {
		name, value, found := strings.Cut(setting, "=")
		name = strings.TrimSpace(name)
		if _, twice := o.Params[name]; twice {
			return o, usagef("--param %s is given twice; give it once", name)
		}
		if !found || name == "" {
			return o, usagef("--param %q must be written NAME=VALUE; 'timetable solvers' lists the names", setting)
		}
		o.Params[name] = strings.TrimSpace(value)
	}
	return o, nil
}

// lookupSolvers returns a chain, and the settings as a run records them: with
// every default spelled out, and under SOLVER.NAME in a chain of several.
func lookupSolvers(names string, given solver.Params) ([]solver.Solver, solver.Params, error) {
	chain, err := solver.Lookup(names)
	if err != nil {
		return nil, nil, usagef("%w", err)
	}
	resolved, err := solver.Resolve(chain, given)
	if err != nil {
		return nil, nil, usagef("%w", err)
	}
	if len(chain) == 1 {
		return chain, resolved[0], nil
	}
	all := solver.Params{}
	for i, s := range chain {
		for name, value := range resolved[i] {
			all[s.Info().Name+"."+name] = value
		}
	}
	return chain, all, nil
}

// finishedRun is a run that has been stored.
type finishedRun struct {
	*db.Run
	db.Ending
	version *db.Version // nil unless it was a solve that gave a timetable
}

// search opens a run, calls its solvers and stores what they found, even after
// Ctrl-C or a solver's failure: those are in the Ending, not in the error.
// Goroutines may search at once.
func (c *call) search(store *db.Store, spec db.RunSpec, note string) (*finishedRun, error) {
	chain, recorded, err := lookupSolvers(spec.Solver, spec.Options.Params)
	if err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(chain, func(s solver.Solver) bool { return !s.Info().OneThread }) {
		spec.Options.Threads = 1
	}
	options := spec.Options
	spec.Options.Params, spec.Program, spec.Purpose = recorded, programVersion(), cmp.Or(spec.Purpose, db.PurposeSolve)
	defer interrupt.Hold()()
	r := &finishedRun{Ending: db.Ending{Note: note}}
	if r.Run, err = store.StartRun(c.ctx, spec); err != nil {
		return nil, err
	}
	bar := &progress{}
	if spec.Purpose == db.PurposeSolve && options.Progress == nil {
		bar = c.newProgress()
		options.Progress = func(at solver.Progress) {
			bar.show(at.Done, fmt.Sprintf("%s: hard %d, soft %d", at.Solver, at.Score.Hard, at.Score.Soft))
		}
	}
	r.Outcome, r.Failure = solver.Run(c.ctx, chain, spec.Problem(), options)
	bar.clear()
	if err := c.finishRun(store, r); err != nil {
		if r.Purpose == db.PurposeSolve && r.Outcome.Timetable != nil {
			err = c.rescue(r, err)
		}
		return nil, err
	}
	return r, nil
}
