package app

import (
	"cmp"
	"fmt"
	"math"
	"runtime"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

	"timetabledb/db"
	"timetabledb/solver"
	"timetabledb/solver/score"
	"timetabledb/solver/words"
)

// This file is what Calibrate and Compare share.

const maxTrials = 100_000

// TrialOptions are the settings of every run of an experiment.
type TrialOptions struct {
	Term       string
	Params     solver.Params
	Time       time.Duration
	Iterations int64
	Repeats    int
	Seed       int64 // the first repeat's. It is never random, so that the same experiment finds its runs again.
	Workers    int   // how many runs to make at once; 0 for one per core
	HardWeight int   // fitness is this times the hard violations, plus the soft cost
	Fresh      bool  // make every run again, even if one like it is stored
}

func (o TrialOptions) fitness(s score.Score) float64 {
	return float64(o.HardWeight)*float64(s.Hard) + float64(s.Soft)
}

// trial is one run of an experiment.
type trial struct {
	db.Settings
	key   string // the same for runs that were asked the same
	run   int    // 0 until it is done
	score score.Score
}

// repeatTrial returns trials that differ in their seeds.
func (j *Job) repeatTrial(o TrialOptions, purpose db.Purpose, chain string) ([]*trial, error) {
	_, recorded, err := lookupSolvers(chain, o.Params)
	if err != nil {
		return nil, err
	}
	if o.Repeats < 1 {
		return nil, Invalidf("an experiment needs at least one run")
	}
	s := db.Settings{Purpose: purpose, Solver: chain, Program: j.app.config.Program}
	s.Options = solver.Options{Seed: o.Seed, Threads: 1, Time: o.Time, Iterations: o.Iterations, Params: o.Params}
	trials := make([]*trial, o.Repeats)
	for i := range trials {
		trials[i] = &trial{Settings: s, key: trialKey(s, recorded)}
		s.Options.Seed++
	}
	return trials, nil
}

// trialKey relies on fmt printing a map in the order of its keys.
func trialKey(s db.Settings, recorded solver.Params) string {
	o := s.Options
	limit := o.Time.Milliseconds()
	return fmt.Sprintf("%q %q %q %q %d %d %d", s.Purpose, s.Program, s.Solver, recorded, o.Seed, limit, o.Iterations)
}

// runTrials gives every trial its run: a stored one where there is one, and otherwise a new one.
func (j *Job) runTrials(o TrialOptions, in *db.Instance, trials []*trial) error {
	var done atomic.Int64
	if !o.Fresh {
		reused, err := j.reuseRuns(in, trials)
		if err != nil {
			return err
		}
		if done.Store(int64(reused)); reused > 0 {
			j.notef("Reusing %d of %s from earlier; --fresh makes them again.", reused, words.Count(len(trials), "run"))
		}
	}
	defer j.app.config.Hold()()
	show := func(n int64) {
		j.progress(Progress{Done: float64(n) / float64(len(trials)), Label: fmt.Sprintf("%d of %d runs", n, len(trials))})
	}
	show(done.Load())
	workers, ctx := errgroup.WithContext(j.ctx)
	workers.SetLimit(cmp.Or(o.Workers, runtime.GOMAXPROCS(0)))
	for _, t := range trials {
		workers.Go(func() error {
			if t.run != 0 || ctx.Err() != nil {
				return ctx.Err()
			}
			err := j.runTrial(in, t)
			if err == nil {
				show(done.Add(1))
			}
			return err
		})
	}
	err := workers.Wait()
	j.progress(Progress{Ended: true})
	if j.ctx.Err() != nil {
		runs := words.Count(len(trials), "run")
		j.notef("Stored %d of %s. Give the same command, without --fresh, to carry on.", done.Load(), runs)
		return j.ctx.Err()
	}
	return err
}

func (j *Job) runTrial(in *db.Instance, t *trial) error {
	r, err := j.search(db.RunSpec{Settings: t.Settings, Instance: in}, "")
	switch {
	case err != nil:
		return err
	case r.Outcome.Interrupted:
		return j.ctx.Err()
	case r.Failure != nil:
		return fmt.Errorf("run %d failed: %w", r.ID, r.Failure)
	}
	t.run, t.score = r.ID, r.Outcome.Verdict.Score
	return nil
}

// reuseRuns matches trials with finished runs on the same instance, the newest first.
func (j *Job) reuseRuns(in *db.Instance, trials []*trial) (reused int, err error) {
	runs, err := j.store.Runs(j.ctx, in.Term)
	finished := map[string]*db.RunInfo{}
	for i, r := range runs {
		if r.Status == db.StatusDone && r.Score != nil && r.InstanceNumber == in.Number {
			finished[trialKey(r.Settings, r.Options.Params)] = &runs[i]
		}
	}
	for _, t := range trials {
		if r := finished[t.key]; r != nil {
			t.run, t.score = r.ID, *r.Score
			reused++
		}
	}
	return reused, err
}

// rounded makes a table's cell of a statistic, which is empty if it is undefined.
func rounded(x float64, decimals int) any {
	if math.IsNaN(x) {
		return nil
	}
	return math.Round(x*math.Pow10(decimals)) / math.Pow10(decimals)
}

// each maps a list, and never gives nil.
func each[T, U any](items []T, f func(T) U) []U {
	values := make([]U, len(items))
	for i, item := range items {
		values[i] = f(item)
	}
	return values
}
