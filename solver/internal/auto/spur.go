package auto

import (
	"timetabledb/solver/internal/search"
	"timetabledb/solver/internal/state"
)

// A spurred search has three ways out of a hollow that heat alone would take long to climb from. A chain that is too
// dear gets a sequel. Each diary and day set weighs more for as long as it costs something. And their events move more.

const (
	spurShare  = 0.85 // of a cooling
	spurReheat = 0.85 // scales the heat of what follows it
)

// spurred returns a stretch with those ways, which needs half the heat.
func (c cooling) spurred(s scale) cooling {
	m := *c.mix
	m.sore = 1200
	c.hot, c.cold, c.seedHeat = c.hot/2, c.cold/2, c.seedHeat/2
	c.reach, c.mix = 3*s.typical, &m
	return c
}

// spur readies a round of a spurred stretch.
func (a *annealer) spur(reach float64) {
	// The urges are looked at about as often as an event is, whatever the size of the term.
	const eventsPerRound, mostUrge, share = 300, 0.9, 0.2
	if a.urgeAge -= eventsPerRound; a.urgeAge < 0 {
		a.urgeAge += max(eventsPerRound, len(a.Events))
		a.Urge(mostUrge, share)
	}
	a.Reach = reach
}

// calm ends a spurred race, and goes back to the lowest timetable in it.
func (a *annealer) calm() {
	a.Reach = 0
	a.Urge(0, 1)
	a.Load(a.lowest.Choices)
}

// soothe tries so many chains from the events of what has been costing something.
func (a *annealer) soothe(tries int, temperature float64) {
	for range tries {
		e := a.SoreEvent(a.IntN)
		if e == state.None {
			return
		}
		if a.moves++; a.Try(search.Kempe, e, a.Allowance(temperature)) {
			a.keepIfBest()
		}
	}
}
