package app

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"runtime/debug"
	"slices"

	"timetabledb/cmd/internal/changes"
	"timetabledb/cmd/internal/limits"
	"timetabledb/db"
	"timetabledb/solver"
	_ "timetabledb/solver/builtin" // registers the solvers
	"timetabledb/solver/diagnose"
)

// This file is what every use case that calls a solver shares.

// lookupSolvers returns a chain, and the settings as a run records them: with
// every default spelled out, and under SOLVER.NAME in a chain of several.
func lookupSolvers(names string, given solver.Params) ([]solver.Solver, solver.Params, error) {
	chain, err := solver.Lookup(names)
	if err != nil {
		return nil, nil, &InvalidError{err}
	}
	resolved, err := solver.Resolve(chain, given)
	if err != nil {
		return nil, nil, &InvalidError{err}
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
	limits  *limits.Limits
	within  bool // the limits held the search, and so its bound
}

// search opens a run, calls its solvers and stores what they found, even after
// cancelling or a solver's failure: those are in the Ending, not in the error.
// Goroutines may search at once.
func (j *Job) search(spec db.RunSpec, note string) (*finishedRun, error) {
	chain, recorded, err := lookupSolvers(spec.Solver, spec.Options.Params)
	if err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(chain, func(s solver.Solver) bool { return !s.Info().OneThread }) {
		spec.Options.Threads = 1
	}
	options := spec.Options
	spec.Options.Params, spec.Program, spec.Purpose = recorded, j.app.config.Program, cmp.Or(spec.Purpose, db.PurposeSolve)
	defer j.app.config.Hold()()
	r := &finishedRun{Ending: db.Ending{Note: note}}
	if r.Run, err = j.store.StartRun(j.ctx, spec); err != nil {
		return nil, err
	}
	if spec.Purpose == db.PurposeSolve {
		options.Progress = func(at solver.Progress) {
			label := fmt.Sprintf("%s: hard %d, soft %d", at.Solver, at.Score.Hard, at.Score.Soft)
			j.progress(Progress{Done: at.Done, Label: label, Score: &at.Score})
		}
	}
	p := spec.Problem()
	defer collectSooner(p)()
	r.limits = limitsOf(spec, p)
	r.Outcome, r.within, r.Failure = r.limits.Run(j.ctx, chain, p, options)
	if spec.Purpose == db.PurposeSolve {
		j.progress(Progress{Ended: true})
	}
	if err := j.finishRun(r); err != nil {
		if r.Purpose == db.PurposeSolve && r.Outcome.Timetable != nil {
			err = j.rescue(r, err)
		}
		return nil, err
	}
	return r, nil
}

// collectSooner keeps a large term's memory near the size of its tables, where Go would let it grow to twice that.
// The limit is soft, and passing it costs little, since the tables hold no pointers and a move allocates nothing.
func collectSooner(p solver.Problem) (undo func()) {
	const largeTerm, bytesPerSection = 10_000, 20_000
	sections, before := int64(len(p.Instance.Sections)), debug.SetMemoryLimit(-1)
	if sections < largeTerm || before != math.MaxInt64 {
		return func() {}
	}
	debug.SetMemoryLimit(sections * bytesPerSection)
	return func() { debug.SetMemoryLimit(before) }
}

// limitsOf returns the limits that keep a re-solve safe, or nil.
func limitsOf(spec db.RunSpec, p solver.Problem) *limits.Limits {
	if spec.Start == nil {
		return nil
	}
	return limits.New(spec.Start.Instance.Data, spec.Start.Timetable, p, spec.Instance.Derived)
}

// changes sums up a stored re-solve. It is nil for a run that started from nothing.
func (r *finishedRun) changes(ctx context.Context) *changes.Summary {
	if r.Start == nil || r.version == nil {
		return nil
	}
	p := r.Problem()
	s := changes.Summarize(scheduleOf(r.Start), scheduleOf(r.version), p)
	s.Flag(p.Instance, r.limits.Breaches(r.version.Timetable))
	if r.version.Score.Hard > 0 || s.Cost == 0 {
		return s
	}
	if s.LeastPossible = min(r.Outcome.LeastChange, s.Cost); r.within {
		s.LeastWithinLimits, s.LeastPossible = s.LeastPossible, 0
	}
	if s.LeastPossible == 0 {
		least := solver.Restart{Instance: r.Start.Instance.Data, Timetable: r.Start.Timetable}.Problem(p.Instance)
		least.Legacy = p.Legacy
		s.LeastPossible = diagnose.LeastChange(ctx, least, r.version.Timetable)
	}
	return s
}
