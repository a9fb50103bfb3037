package auto

import (
	"fmt"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"timetabledb/solver"
	"timetabledb/solver/internal/search"
	"timetabledb/solver/internal/state"
)

// crew is the annealers of one run. They work apart and meet only between
// stages, so the order in which threads run never decides a result.
type crew struct {
	*state.Plan
	budget    budget
	annealers []*annealer
	notes     []string
	// leastChange is a proved lower bound on the price of a re-solve's changes.
	leastChange int

	solved atomic.Bool

	progress func(solver.Progress)
	mu       sync.Mutex // guards progress and what follows
	shown    state.Cost
	shownAt  time.Time
}

func newCrew(plan *state.Plan, b budget, o solver.Options) *crew {
	c := &crew{Plan: plan, budget: b, progress: o.Progress, shown: state.Forbidden}
	threads := min(max(1, o.Threads), plan.MaxStates())
	if threads < o.Threads {
		c.notes = append(c.notes, fmt.Sprintf("used %d threads, since more would not fit in memory", threads))
	}
	c.annealers = make([]*annealer, threads)
	for i := range c.annealers {
		c.annealers[i] = newAnnealer(c, search.New(plan.New(), o.Seed, i))
	}
	return c
}

// each runs work on every annealer at once. A panic in one is raised in the caller.
func (c *crew) each(work func(*annealer)) {
	var wg sync.WaitGroup
	panics := make([]any, len(c.annealers))
	for i, a := range c.annealers[1:] {
		wg.Go(func() {
			defer func() { panics[i] = recover() }()
			work(a)
		})
	}
	work(c.annealers[0])
	wg.Wait()
	for _, cause := range panics {
		if cause != nil {
			panic(cause)
		}
	}
}

// leader is the annealer that has seen the best timetable.
func (c *crew) leader() *annealer {
	return slices.MinFunc(c.annealers, func(a, b *annealer) int { return a.rank(a.best.Totals, b.best.Totals) })
}

// regroup sends every annealer to the best timetable so far, and returns one of them.
func (c *crew) regroup() *annealer {
	leader := c.leader()
	for _, a := range c.annealers {
		a.Load(leader.best.Choices)
		a.keep()
		a.focusAge = -1
	}
	return leader
}

func (c *crew) moves() (n int64) {
	for _, a := range c.annealers {
		n += a.moves
	}
	return n
}

// report tells the user of an annealer's best, if it is time or the last hard violation has gone.
func (c *crew) report(a *annealer) {
	const every = 50 * time.Millisecond
	c.mu.Lock()
	defer c.mu.Unlock()
	cleared := a.best.Cost.Hard() == 0 && c.shown.Hard() > 0
	if c.shown = min(c.shown, a.best.Cost); cleared || time.Since(c.shownAt) >= every {
		c.shownAt = time.Now()
		c.progress(solver.Progress{Done: min(1, a.spent()), Iterations: a.moves * int64(len(c.annealers)), Score: c.shown.Score()})
	}
}

// construct gives every annealer a complete timetable, without hard violations
// if evictions can bring that about.
func (c *crew) construct() {
	c.each(func(a *annealer) {
		a.Loosen()
		a.Fill(c.budget.interrupted)
		a.keep()
		patience := 2000 + 50*len(c.Events)
		for idle := 0; idle < patience && a.spent() < 0.3 && a.Squeeze(); idle++ {
			a.moves += squeezeWorth
			if a.Cost().Hard() < a.best.Cost.Hard() {
				idle = 0
			}
			a.keepIfBest()
		}
		a.Load(a.best.Choices)
		c.report(a)
	})
}

// squeezeWorth is how many moves a step of Squeeze counts as.
const squeezeWorth = 100
