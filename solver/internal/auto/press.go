package auto

import (
	"cmp"
	"math"
	"slices"

	"timetabledb/solver/internal/search"
	"timetabledb/solver/internal/state"
)

// standInFor is the soft weight that a student's hard clash has until there is none.
func standInFor(p *state.Plan) state.Cost {
	if !p.StudentsAreStrict() {
		return state.HardUnit
	}
	return state.Cost(4 * slices.Max(append(slices.Clone(p.Weights.Soft), 1)))
}

// soften gives students' hard clashes their stand-in. Counted as hard, a few of them would outweigh
// a class without a time or a lecturer in two places, and nobody would sign that timetable.
func (c *crew) soften() {
	if c.StudentsAreStrict() {
		c.shown = c.annealers[0].Cost()
		c.capClashes(standInFor(c.Plan))
	}
}

// capClashes gives the clashes that depend on the picks no more than a weight.
func (c *crew) capClashes(most state.Cost) {
	c.capped = most < state.HardUnit
	c.weighClashes(func(*annealer, int) state.Cost { return most })
}

// weighClashes caps each student's clashes as they stand in an annealer's best, and prices that anew.
func (c *crew) weighClashes(most func(a *annealer, student int) state.Cost) {
	c.each(func(a *annealer) {
		var now state.Choices
		now.CopyFrom(a.Choices)
		a.Load(a.best.Choices)
		for student := range a.Students() {
			a.Press(student, 1, most(a, student))
		}
		a.keep()
		a.Load(now)
		a.keepIfBest()
		c.report(a)
	})
}

const (
	// discount is the share of its weight that an avoidable clash has at first.
	discount = 0.2
	// Temperatures, as shares of that weight: where the discount ends, where annealing starts again, and where
	// the clashes have set.
	shaped, reheated, settled = 0.1, 0.3, 0.08
	// The shares of what is left of the budget that the two coolings take, and where pressing ends.
	shapeShare, settleShare, pressUntil = 0.3, 0.35, 0.85
)

// section anneals a term whose students have choices, until their clashes have set. It returns the scale that is left.
//
// While the times are fluid, the clashes that another section might avoid are discounted. At their full weight
// the times set round an enrolment that is still random, and early, and do not spare the students who have no choice.
func (c *crew) section(scale scale) scale {
	unit := float64(min(c.StudentUnit(), standInFor(c.Plan)))
	stage := func(cold, share float64) {
		own, from := scale, c.annealers[0].spent()
		own.cold = max(min(cold, scale.hot), scale.cold)
		own.cool = max(own.cool, own.cold)
		c.anneal(own, from+(1-from)*share)
		scale.hot, scale.cool = own.cold, min(scale.cool, own.cold)
	}
	c.capClashes(state.Cost(max(1, math.Round(discount*unit))))
	stage(shaped*unit, shapeShare)
	c.capClashes(standInFor(c.Plan))
	scale.hot *= reheated / shaped
	stage(settled*unit, settleShare)
	if c.StudentsAreStrict() || c.leader().fewClash() {
		c.press(cooling{hot: scale.hot, mix: c.general(), until: pressUntil})
		scale.hard = maxHardPrice
	}
	return scale
}

// fewClash reports whether at most a tenth of the students have a clash that depends on the picks.
func (a *annealer) fewClash() bool {
	n := 0
	for student := range a.Students() {
		if a.Clashes(student) > 0 {
			n++
		}
	}
	return 10*n <= a.Students()
}

// reconcile is press for a re-solve, where only hard clashes are worth a change.
func (c *crew) reconcile(until float64) {
	if !c.StudentsAreStrict() {
		return
	}
	dearest := float64(max(c.Changes.Time, c.Changes.Lecturer, c.Changes.Room, c.Changes.Student, 1))
	for _, a := range c.annealers {
		a.Prices = search.Prices{Change: 1, Soft: 0.1 * dearest / float64(standInFor(c.Plan)), MaxChanged: math.MaxInt}
	}
	c.press(cooling{hot: 0.15, mix: c.relevant(rearranging), until: until})
}

// press works on the last clashes of students. A class cannot move for the sake of one of them, since all its others
// have settled round it. So each who keeps a clash weighs more and more, until the class gives way and the
// others find new sections. Where the rules call a clash hard, it is then so again for each student who has none,
// or a re-solve would bring their clashes back to save changes.
func (c *crew) press(stretch cooling) {
	standIn := standInFor(c.Plan)
	c.capped = true
	c.each(func(a *annealer) { a.press(stretch, standIn) })
	leader := slices.MinFunc(c.annealers, func(a, b *annealer) int { return a.rankPressed(&a.best, &b.best) })
	for _, a := range c.annealers {
		a.best.CopyFrom(leader.best.Choices)
		a.Load(a.best.Choices)
	}
	if c.capClashes(state.HardUnit); leader.best.clashes > 0 && c.StudentsAreStrict() {
		c.capped = true
		c.weighClashes(func(a *annealer, student int) state.Cost {
			if a.Clashes(student) > 0 {
				return standIn
			}
			return state.HardUnit
		})
	}
}

// rankPressed is rank, but counts the clashes of students next after hard violations, if they are hard too.
func (a *annealer) rankPressed(x, y *snapshot) int {
	if x.Cost.Hard() == y.Cost.Hard() && x.clashes != y.clashes && a.StudentsAreStrict() {
		return cmp.Compare(x.clashes, y.clashes)
	}
	return a.rank(x.Totals, y.Totals)
}

// press leaves its best priced as if no student had been pressed.
func (a *annealer) press(stretch cooling, standIn state.Cost) {
	const fading, looks = 0.05, 2 // between two pressings, each pick is looked at so many times
	factors, best := slices.Repeat([]int{1}, a.Students()), snapshot{}
	a.Load(a.best.Choices)
	for a.Prices.Hard = maxHardPrice; ; {
		now := snapshot{Totals: a.Committed()}
		for student, factor := range factors {
			paid := a.Clashes(student)
			now.Cost, now.clashes = now.Cost-paid+paid/state.Cost(factor), now.clashes+paid/state.Cost(factor)
			if paid > 0 {
				factors[student]++
			} else if factor > 1 && a.Float64() < fading {
				factors[student]--
			}
			if factors[student] != factor {
				a.Press(student, factors[student], standIn)
			}
		}
		if best.Time == nil || a.rankPressed(&now, &best) < 0 {
			best.CopyFrom(a.Choices)
			best.Totals, best.clashes = now.Totals, now.clashes
		}
		if best.clashes == 0 || a.spent() >= stretch.until {
			break
		}
		for i := 0; i <= looks*len(a.Section)/stretch.mix.reenrol && a.spent() < stretch.until; i++ {
			if a.round(stretch.mix, stretch.hot); a.Cost().Hard() > 0 {
				a.round(a.crew.mending, stretch.hot)
			}
		}
		a.crew.report(a)
	}
	a.best = best
}
