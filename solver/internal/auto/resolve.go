package auto

import (
	"cmp"
	"math"

	"timetabledb/solver/internal/exact"
	"timetabledb/solver/internal/search"
	"timetabledb/solver/internal/state"
)

// resolve pursues a re-solve's aims in turn: the least change, then soft cost
// among the sections that have to move anyway, then whatever changes are left to spend.
func (c *crew) resolve(heat float64) {
	spending := c.Problem.MaxChanges > 0
	until := 0.85
	if spending {
		until = 0.45
	}
	c.enrol()
	c.reconcile(0.7 * until)
	c.changeLeast(until)
	c.polish(heat, until+0.15)
	if spending {
		c.spend(heat)
	} else {
		c.restore()
	}
}

// exactly runs an exact search for a share of the budget that ends by until,
// and leaves the leader at the best timetable.
func (c *crew) exactly(run func(*state.Plan, state.Choices, int, exact.Effort) exact.Result,
	share, until float64,
) exact.Result {
	const workPerTime, workPerMove = 120_000_000, 10
	leader, toBeat := c.regroup(), exact.Unknown
	if leader.best.Cost.Hard() == 0 {
		toBeat = leader.best.Change
	}
	work := int64(share * workPerTime * max(1, c.budget.time.Seconds()/defaultTime.Seconds()))
	if !c.budget.timed() {
		work = int64(share*float64(c.budget.moves)) * workPerMove
	}
	stop := func() bool { return c.budget.cut() || c.budget.timed() && leader.spent() > until }
	r := run(c.Plan, leader.best.Choices, toBeat, exact.Effort{Work: work, Stop: stop, Borrowed: leader.State})
	leader.Load(*cmp.Or(r.Better, &leader.best.Choices))
	leader.keep()
	for _, a := range c.annealers {
		a.moves += r.Work / workPerMove / int64(len(c.annealers))
	}
	return r
}

// changeLeast finds the least change, exactly if it can. Otherwise it anneals on hard violations and
// changes alone, for longer each time, until it meets the bound or several tries gain nothing.
// A better timetable may lie beyond a long row of changes, so each failure makes
// the next try hotter, and a hard violation dearer. Changes that can be
// taken back only together are left to a last, small exact search.
func (c *crew) changeLeast(until float64) {
	patience, w := 6.0, c.Changes
	proof := c.exactly(exact.Search, until/2, until/2)
	if c.leastChange = proof.Bound; proof.Impossible {
		patience = 2
		c.notes = append(c.notes, "it is proved that no timetable of this data is without a hard violation")
	}
	least := func(a *annealer) bool { return a.best.Cost.Hard() == 0 && a.best.Change <= c.leastChange }
	dearest := float64(max(w.Time, w.Lecturer, w.Room, 1))
	leader := c.regroup()
	stretch := cooling{cold: 0.15, mix: c.relevant(rearranging), until: 0.9 * until, enough: least}
	stretch.moves = int64(200 * (leader.countUnsettled() + 25))
	for failures := 0.0; failures < patience && !least(leader) && leader.spent() < stretch.until; {
		before := leader.best.Totals
		stretch.hot = 0.2 * dearest * math.Exp2(failures)
		c.each(func(a *annealer) {
			a.Prices = search.Prices{Hard: 4 * dearest * (1 + failures), Change: 1, Soft: 1e-4, MaxChanged: math.MaxInt}
			a.cool(stretch)
		})
		leader, stretch.moves = c.regroup(), stretch.moves+stretch.moves/2
		if failures++; leader.best.Cost.Hard() < before.Cost.Hard() || leader.best.Change < before.Change {
			failures = 0
		}
	}
	if leader.best.Cost.Hard() == 0 && !least(leader) {
		c.exactly(exact.Trim, 0.1*until, until)
	}
}

func (a *annealer) countUnsettled() (n int) {
	for e := range a.Events {
		if a.unsettled(e) {
			n++
		}
	}
	return n + (a.countNewcomers()+picksPerEvent-1)/picksPerEvent
}

// picksPerEvent is how many picks take as long to settle as an event.
const picksPerEvent = 20

// countNewcomers counts the requests that are new, or have been moved.
func (a *annealer) countNewcomers() (n int) {
	for _, r := range a.Requests {
		if !a.AtHome(r.First) {
			n++
		}
	}
	return n
}

// polish lowers the soft cost without any further change, for a time that
// depends on how much is free to move.
func (c *crew) polish(heat, until float64) {
	const movesPerEvent = 3000
	leader := c.regroup()
	free := leader.countUnsettled()
	if free == 0 {
		return
	}
	scale := fit(c.Plan, heat)
	stretch := cooling{hot: scale.hot, cold: scale.cold, mix: c.relevant(polishing), until: until, enough: costless}
	stretch.moves = int64(movesPerEvent * (free + 5))
	c.each(func(a *annealer) {
		a.Prices = search.Strict()
		a.cool(stretch)
	})
}

// restore sends back the meetings that moved for nothing. A section pays for its
// change once, so until now its other meetings have been free to wander.
func (c *crew) restore() {
	leader := c.regroup()
	leader.Prices = search.Strict()
	for again := true; again; {
		again = false
		for e := range c.Events {
			again = leader.Try(search.Restore, e, 0) || again
		}
	}
	for _, a := range c.annealers {
		a.Load(leader.Choices)
		a.keep()
	}
}

// spend changes up to MaxChanges more sections for the sake of soft cost.
func (c *crew) spend(heat float64) {
	leader := c.regroup()
	scale, limit := fit(c.Plan, heat), leader.best.Changed+c.Problem.MaxChanges
	stretch := cooling{hot: scale.hot, cold: scale.cold, mix: c.relevant(spending), until: 0.98, enough: costless}
	prices := search.Prices{Hard: scale.hard, Change: scale.cold / 10, Changed: scale.hot, Soft: 1, MaxChanged: limit}
	c.each(func(a *annealer) {
		a.spending, a.Prices = true, prices
		a.cool(stretch)
	})
	c.regroup()
	c.each((*annealer).tidy)
}

// ration moves the price of changing a section so that nearly all of the
// allowed changes are in use. Those that gain the least then make way for better ones.
func (a *annealer) ration() {
	if a.Committed().Changed >= a.Prices.MaxChanged {
		a.Prices.Changed *= 1.02
	} else {
		a.Prices.Changed /= 1.02
	}
	a.Prices.Changed = min(max(a.Prices.Changed, 1e-3), a.Prices.Hard/4)
}

// tidy takes back the changes that gain nothing.
func (a *annealer) tidy() {
	a.Prices = search.Prices{Hard: 1e12, Soft: 1e6, Change: 1, MaxChanged: a.Prices.MaxChanged}
	for range 4 {
		for e := range a.Events {
			if a.Try(search.Return, e, 0) {
				a.keepIfBest()
			}
		}
		a.reenrol(4*len(a.Section), 0)
	}
}

func costless(a *annealer) bool { return a.best.Cost == state.Cost(0) }
