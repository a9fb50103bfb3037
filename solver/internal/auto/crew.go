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
	threads   int
	breeder   *breeder // nil where the better annealers simply replace the worse
	notes     []string
	mending   *mix
	// leastChange is a proved lower bound on the price of a re-solve's changes.
	leastChange int

	solved atomic.Bool
	// capped is set while students' clashes have other weights than the rules give them, so that no total is a score.
	capped bool

	progress func(solver.Progress)
	mu       sync.Mutex // guards progress and what follows
	shown    state.Cost
	shownAt  time.Time
}

// newCrew makes an annealer for each thread, or as many for each as it takes to reach the population.
func newCrew(plan *state.Plan, b budget, o solver.Options, population int) *crew {
	c := &crew{Plan: plan, budget: b, progress: o.Progress, shown: state.Forbidden}
	c.mending = c.relevant(mending)
	c.threads = min(max(1, o.Threads), plan.MaxStates())
	if c.threads < o.Threads {
		c.notes = append(c.notes, fmt.Sprintf("used %d threads, since more would not fit in memory", c.threads))
	}
	shifts := min((population+c.threads-1)/c.threads, plan.MaxStates()/c.threads)
	c.annealers = make([]*annealer, shifts*c.threads)
	for i := range c.annealers {
		c.annealers[i] = newAnnealer(c, search.New(plan.New(), o.Seed, i))
	}
	return c
}

// sow starts the last annealers from the problem's seeds.
func (c *crew) sow() {
	for i, t := range c.Problem.Seeds[:min(len(c.Problem.Seeds), len(c.annealers))] {
		a := c.annealers[len(c.annealers)-1-i]
		a.Load(c.ChoicesOf(t))
		a.seeded = true
		a.keep()
	}
}

// each runs work on every annealer, as many at once as there are threads. A panic in one is raised in the caller.
func (c *crew) each(work func(*annealer)) {
	for shift := range slices.Chunk(c.annealers, c.threads) {
		var wg sync.WaitGroup
		panics := make([]any, len(shift))
		for i, a := range shift[1:] {
			wg.Go(func() {
				defer func() { panics[i] = recover() }()
				work(a)
			})
		}
		work(shift[0])
		wg.Wait()
		for _, cause := range panics {
			if cause != nil {
				panic(cause)
			}
		}
	}
}

// coolAll takes every annealer through a stretch. Where they outnumber the threads, they share out its time.
func (c *crew) coolAll(stretch cooling) {
	from, shifts := c.annealers[0].spent(), len(c.annealers)/c.threads
	c.each(func(a *annealer) {
		own := stretch
		if c.budget.timed() {
			own.until = from + (stretch.until-from)*float64(slices.Index(c.annealers, a)/c.threads+1)/float64(shifts)
		}
		a.cool(own)
	})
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
	before := c.shown
	if !c.capped {
		c.shown = min(c.shown, a.best.Cost)
	}
	if cleared := before.Hard() > 0 && c.shown.Hard() == 0; cleared || time.Since(c.shownAt) >= every {
		c.shownAt = time.Now()
		moves := a.moves * int64(len(c.annealers))
		c.progress(solver.Progress{Done: min(1, a.spent()), Iterations: moves, Score: c.shown.Score()})
	}
}

// construct gives every annealer a complete timetable, without hard violations
// if evictions can bring that about.
func (c *crew) construct() {
	c.each(func(a *annealer) {
		a.Loosen()
		a.Fill(c.budget.interrupted)
		if !a.seeded || a.rank(a.Committed(), a.best.Totals) < 0 {
			a.keep()
		}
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
