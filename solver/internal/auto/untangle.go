package auto

import (
	"math"
	"sync/atomic"

	"timetabledb/solver/internal/search"
)

// untangle works on hard violations alone, where construction has left any, for as long as that pays.
// Soft cost would only hold it back. It reports whether it gained.
func (c *crew) untangle() (gained bool) {
	faults := func() int { return c.leader().best.Cost.Hard() - c.leader().Unenrolled() }
	before := faults()
	if before > 0 && len(c.Teams) == 0 { // an Untangler cannot change a lecturer
		c.reweigh()
	}
	gained = faults() < before
	c.enrol()
	before = faults()
	c.stir()
	return gained || faults() < before
}

func cleared(a *annealer) bool { return a.best.Cost.Hard() == 0 }

// untangleWorth is how many moves a step of an Untangler counts as.
const untangleWorth = 50

// reweigh runs an Untangler on each thread. It gives up when half the budget has passed without a gain, and
// as much again as the last gain took. The threads meet after each stride, so a count of moves repeats exactly.
func (c *crew) reweigh() {
	const patience, until, stride = 0.5, 0.9, 0.02
	untanglers := map[*annealer]*search.Untangler{}
	for _, a := range c.annealers[:c.threads] {
		untanglers[a] = search.NewUntangler(a.Walker)
	}
	var done atomic.Bool
	unenrolled := c.leader().Unenrolled()
	at := c.annealers[0].spent()
	for gainedAt := at; at < min(until, 2*gainedAt+patience) && !done.Load(); at = c.annealers[0].spent() {
		before := c.leader().best.Cost.Hard()
		c.each(func(a *annealer) {
			for u := untanglers[a]; u != nil && a.spent() < at+stride && (!c.budget.timed() || !done.Load()); {
				a.moves += untangleWorth
				worked := u.Step()
				a.keepIfBest()
				if c.report(a); a.best.Cost.Hard() <= unenrolled || !worked {
					done.Store(true)
					return
				}
			}
		})
		if c.leader().best.Cost.Hard() < before {
			gainedAt = c.annealers[0].spent()
		}
	}
	for _, a := range c.annealers[c.threads:] {
		a.moves = max(a.moves, c.annealers[0].moves)
	}
	c.regroup()
}

// stir anneals on hard violations. The last try starts hot, in case the way out lies through more of them.
func (c *crew) stir() {
	const cold, step, until = 0.15, 0.1, 0.7
	starts := [...]float64{cold, cold, 8 * cold}
	stretch := cooling{cold: cold, mix: c.relevant(untangling), enough: cleared}
	for idle := 0; idle < len(starts) && !cleared(c.leader()) && c.annealers[0].spent()+step <= until; idle++ {
		before := c.leader().best.Cost.Hard()
		stretch.hot, stretch.until = starts[idle], c.annealers[0].spent()+step
		c.each(func(a *annealer) {
			a.Prices = search.Prices{Hard: 1, MaxChanged: math.MaxInt}
			a.cool(stretch)
		})
		if c.leader().best.Cost.Hard() < before {
			idle = -1
		}
	}
	if stretch.until > 0 {
		c.regroup()
	}
}
