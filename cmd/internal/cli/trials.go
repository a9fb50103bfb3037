package cli

import (
	"cmp"
	"fmt"
	"math"
	"runtime"
	"sync/atomic"

	"github.com/urfave/cli/v2"
	"golang.org/x/sync/errgroup"

	"timetabledb/cmd/internal/interrupt"
	"timetabledb/db"
	"timetabledb/reports/plot"
	"timetabledb/solver"
	"timetabledb/solver/score"
)

// This file is what calibrate and compare share.

const (
	maxRepeats = 10_000
	maxTrials  = 100_000
)

// trialFlags are the flags that trialOptions and runTrials read, apart from --iterations.
func trialFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringSliceFlag{Name: "param", Usage: "a setting for every run, as `NAME=VALUE` or SOLVER.NAME=VALUE; may be repeated"},
		durationFlag("time", "give each run at most `DURATION` (default: the solver's own)", 0),
		intFlag("seed", "the first run's seed `N`; repeats count up from it", 1, math.MinInt64, math.MaxInt64),
		intFlag("threads", "make `N` runs at once, each on one thread (default: one per core)", 0, 1, maxThreads),
		intFlag("hard-weight", "report fitness as `N` times the hard violations, plus the soft cost", 1000, 1, 1_000_000_000),
		&cli.BoolFlag{Name: "fresh", Usage: "make every run again, even if one like it is stored"},
		formatFlag(), outFlag(),
	}
}

// trialOptions returns the options of the first repeat. The seed is never
// random, so that the same command finds its runs again.
func (c *call) trialOptions() (solver.Options, error) {
	o, err := c.solverOptions()
	o.Seed, o.Threads = c.Int64("seed"), 1
	return o, err
}

// checkPlots refuses the name of a chart, or of --out, before the runs rather than after them.
func (c *call) checkPlots(flags ...string) error {
	for _, name := range flags {
		if _, err := plot.FormatOf(c.String(name)); err != nil && c.IsSet(name) {
			return usagef("--%s: %w", name, err)
		}
	}
	return cmp.Or(c.checkFiles(flags...), c.checkFiles("out"))
}

// trial is one run of an experiment.
type trial struct {
	db.Settings
	key   string // the same for runs that were asked the same
	run   int    // 0 until it is done
	score score.Score
}

// repeatTrial returns n trials that differ in their seeds.
func repeatTrial(s db.Settings, n int) ([]*trial, error) {
	_, recorded, err := lookupSolvers(s.Solver, s.Options.Params)
	if err != nil {
		return nil, err
	}
	s.Program = programVersion()
	trials := make([]*trial, n)
	for i := range trials {
		trials[i] = &trial{Settings: s, key: trialKey(s, recorded)}
		s.Options.Seed++
	}
	return trials, nil
}

// trialKey relies on fmt printing a map in the order of its keys.
func trialKey(s db.Settings, recorded solver.Params) string {
	o := s.Options
	return fmt.Sprintf("%q %q %q %q %d %d %d", s.Purpose, s.Program, s.Solver, recorded, o.Seed, o.Time.Milliseconds(), o.Iterations)
}

// runTrials gives every trial its run: a stored one where there is one, and otherwise a new one.
func (c *call) runTrials(in *db.Instance, trials []*trial) error {
	store, err := c.open()
	if err != nil {
		return err
	}
	var done atomic.Int64
	if !c.Bool("fresh") {
		reused, err := c.reuseRuns(store, in, trials)
		if err != nil {
			return err
		}
		if done.Store(int64(reused)); reused > 0 {
			c.notef("Reusing %d of %s from earlier; --fresh makes them again.", reused, counted(len(trials), "run"))
		}
	}
	defer interrupt.Hold()()
	bar := c.newProgress()
	show := func(n int64) { bar.show(float64(n)/float64(len(trials)), fmt.Sprintf("%d of %d runs", n, len(trials))) }
	show(done.Load())
	workers, ctx := errgroup.WithContext(c.ctx)
	workers.SetLimit(cmp.Or(c.Int("threads"), runtime.GOMAXPROCS(0)))
	for _, t := range trials {
		workers.Go(func() error {
			if t.run != 0 || ctx.Err() != nil {
				return ctx.Err()
			}
			err := c.runTrial(store, in, t)
			if err == nil {
				show(done.Add(1))
			}
			return err
		})
	}
	err = workers.Wait()
	bar.clear()
	if c.ctx.Err() != nil {
		c.notef("Stored %d of %s. Give the same command, without --fresh, to carry on.", done.Load(), counted(len(trials), "run"))
		return c.ctx.Err()
	}
	return err
}

func (c *call) runTrial(store *db.Store, in *db.Instance, t *trial) error {
	r, err := c.search(store, db.RunSpec{Settings: t.Settings, Instance: in}, "")
	switch {
	case err != nil:
		return err
	case r.Outcome.Interrupted:
		return c.ctx.Err()
	case r.Failure != nil:
		return fmt.Errorf("run %d failed: %w", r.ID, r.Failure)
	}
	t.run, t.score = r.ID, r.Outcome.Verdict.Score
	return nil
}

// reuseRuns matches trials with finished runs on the same instance, the newest first.
func (c *call) reuseRuns(store *db.Store, in *db.Instance, trials []*trial) (reused int, err error) {
	runs, err := store.Runs(c.ctx, in.Term)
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

func (c *call) fitness(s score.Score) float64 {
	return c.Float64("hard-weight")*float64(s.Hard) + float64(s.Soft)
}

// sample measures each of a list of things.
func sample[T any](items []T, measure func(T) float64) []float64 {
	values := make([]float64, len(items))
	for i, item := range items {
		values[i] = measure(item)
	}
	return values
}

// rounded makes a table's cell of a statistic, which is empty if it is undefined.
func rounded(x float64, decimals int) any {
	if math.IsNaN(x) {
		return nil
	}
	return math.Round(x*math.Pow10(decimals)) / math.Pow10(decimals)
}
