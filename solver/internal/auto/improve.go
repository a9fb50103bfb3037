package auto

import (
	"math"
	"slices"

	"timetabledb/solver/internal/search"
	"timetabledb/solver/internal/state"
)

// brief is the share of the budget that the first pass takes.
const brief = 0.03

// improve anneals a timetable that has no baseline to keep to. A brief pass goes
// first: it finishes an easy term at once, and leaves a good timetable for an
// interrupted run.
func (c *crew) improve(heat float64) {
	scale := fit(c.Plan, heat)
	if c.untangle() {
		scale.hard = maxHardPrice // what was so hard to win might not be won again
	}
	c.anneal(scale, min(c.annealers[0].spent()+brief, 1))
	if c.StudentUnit() > 0 && !costless(c.leader()) {
		scale = c.section(scale)
	}
	c.anneal(scale, 1)
}

// anneal cools from hot to cold by a share of the budget. The times set in a stage of their own, for either of two
// reasons. Where diaries or day sets have soft rules, the search is spurred in it.
// That is not so where students have choices, since it leaves them no better off.
//
// And where room-stability is a light rule it is left out at first. It would make
// nearly every change of time look dear, and it can be won back almost whole
// once the times have set; but not where the way between rooms depends on the times.
func (c *crew) anneal(scale scale, until float64) {
	prices := search.Prices{Hard: scale.hard, Soft: 1, MaxChanged: math.MaxInt}
	last := cooling{hot: scale.hot, cold: scale.cold, warm: 1.2 * scale.cool, mix: c.general(), until: until}
	last.seedHeat = last.warm
	travels := slices.ContainsFunc(c.Events, func(e state.Event) bool { return e.Travels })
	first, relieved, from := last, prices, c.annealers[0].spent()
	first.cold, first.until = scale.cool, from+0.9*(until-from)
	reheat := 0.7 * scale.cool
	if stability := float64(c.Weights.Spread); c.HasSiblings() && !travels && stability < scale.hot {
		relieved.FreeSpread, first.mix, reheat = true, c.relevant(shaping), max(reheat, 0.25*stability)
	}
	if c.HasUrges() && !c.Sketchable() && len(c.Requests) == 0 {
		first.until = from + spurShare*(until-from)
		first, reheat = first.spurred(scale), spurReheat*reheat
	}
	if relieved.FreeSpread || first.reach > 0 {
		if c.race(relieved, first); first.reach > 0 {
			c.each((*annealer).calm)
		}
		last.hot = reheat
	}
	c.race(prices, last)
}

// race cools all the annealers in heats. After each, the worse half carry on
// from where the better half are.
func (c *crew) race(prices search.Prices, whole cooling) {
	heats, from := 12, c.annealers[0].spent()
	if c.breeder != nil && whole.until-from > brief {
		heats = c.breeder.generations
	}
	whole.leastHard = prices.Hard
	c.solved.Store(false)
	for _, a := range c.annealers {
		a.Prices = prices
		a.save(&a.lowest)
	}
	for i := 0; i < heats && !slices.ContainsFunc(c.annealers, spotless); i++ {
		heat := whole
		heat.hot, heat.cold = whole.temperature(float64(i)/float64(heats)), whole.temperature(float64(i+1)/float64(heats))
		heat.until, heat.enough = from+(whole.until-from)*float64(i+1)/float64(heats), c.finished
		if c.coolAll(heat); 4*(i+1) >= heats {
			c.cull(heat, float64(i+1)/float64(heats))
		}
	}
}

// spotless reports whether an annealer has had a timetable that costs nothing, or nothing that the race looks at.
func spotless(a *annealer) bool {
	return costless(a) || a.Prices.FreeSpread && a.Heeded(a.lowest.Totals) == 0
}

// finished reports whether an annealer can stop, since one is spotless.
// Another's counts only where the clock sets the pace anyway.
func (c *crew) finished(a *annealer) bool {
	if spotless(a) {
		c.solved.Store(true)
		return true
	}
	return c.budget.timed() && c.solved.Load()
}

// cull leaves out the seeded annealers for as long as they are colder than the rest, and so seem better.
func (c *crew) cull(heat cooling, done float64) {
	colder := func(a *annealer) bool { return a.seeded && heat.cold > heat.seedHeat }
	ranked := slices.DeleteFunc(slices.SortedStableFunc(slices.Values(c.annealers), byEnergy), colder)
	if c.breeder != nil && len(ranked) > 1 {
		c.breeder.breed(ranked, done, heat.cold <= heat.warm)
		return
	}
	for i := range len(ranked) / 2 {
		loser := ranked[len(ranked)-1-i]
		loser.Load(ranked[i].Choices)
		loser.recent = ranked[i].recent
	}
}
