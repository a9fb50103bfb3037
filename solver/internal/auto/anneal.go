package auto

import (
	"cmp"
	"math"

	"timetabledb/solver/internal/search"
	"timetabledb/solver/internal/state"
)

// annealer is one thread's search.
type annealer struct {
	*search.Walker
	ouster  *search.Ouster // nil unless the term can be sketched
	crew    *crew
	moves   int64
	stretch int64 // those of its last cooling
	best    snapshot
	// lowest is the best of a race by its prices, in one that is spurred or leaves out room-stability.
	lowest snapshot
	// recent is the energy of late, smoothed. It tells a good region from a lucky moment.
	recent float64
	// spending is set once changes from the baseline may be traded for soft cost.
	spending bool
	// seeded is set if it began from an earlier timetable, which a hot start would melt.
	seeded   bool
	focus    []int // the events that need attention, as of a little while ago
	focusAge int
	urgeAge  int
}

type snapshot struct {
	state.Choices
	state.Totals
	clashes state.Cost // what its students pay, if it is the best of a press
}

func newAnnealer(c *crew, w *search.Walker) *annealer {
	a := &annealer{Walker: w, crew: c, focus: make([]int, 0, len(w.Events))}
	if w.Sketchable() {
		a.ouster = search.NewOuster(w)
	}
	a.keep()
	return a
}

func (a *annealer) spent() float64 {
	return a.crew.budget.spent(a.moves * int64(len(a.crew.annealers)))
}

// rank orders totals by the problem's aims.
func (a *annealer) rank(x, y state.Totals) int {
	if a.spending {
		return cmp.Or(cmp.Compare(x.Cost, y.Cost), cmp.Compare(x.Change, y.Change), cmp.Compare(x.Changed, y.Changed))
	}
	return cmp.Or(cmp.Compare(x.Cost.Hard(), y.Cost.Hard()), cmp.Compare(x.Change, y.Change), cmp.Compare(x.Cost, y.Cost))
}

func (a *annealer) keep() { a.save(&a.best) }

func (a *annealer) save(to *snapshot) {
	to.CopyFrom(a.Choices)
	to.Totals = a.Committed()
}

func (a *annealer) keepIfBest() {
	if now := a.Committed(); (now.Cost < a.best.Cost || now.Change < a.best.Change) && a.rank(now, a.best.Totals) < 0 {
		a.keep()
	}
	if (a.Reach > 0 || a.Prices.FreeSpread) && a.Heeded(a.Committed()) < a.Heeded(a.lowest.Totals) {
		a.save(&a.lowest)
	}
}

// round tries each move its share of times. Trying one kind many times running
// keeps the processor's branch predictions good.
func (a *annealer) round(m *mix, temperature float64) {
	for _, keepRooms := range [...]bool{false, true} {
		quota := m.sweep
		if keepRooms {
			quota = m.sweepWithRooms
		}
		for a.moves += int64(quota); quota > 0; a.keepIfBest() {
			quota -= a.Sweep(a.IntN(len(a.Events)), keepRooms, temperature)
		}
	}
	for quota := m.oust; quota > 0; a.keepIfBest() {
		tries := a.ouster.Oust(a.IntN(len(a.Events)), temperature)
		quota, a.moves = quota-tries, a.moves+int64(tries)
	}
	a.soothe(m.sore, temperature)
	a.moves, a.Remedies = a.moves+a.Remedies, 0
	a.reenrol(m.reenrol, temperature)
	for move, n := range m.anywhere {
		for range n {
			if a.Try(search.Move(move), a.IntN(len(a.Events)), a.Allowance(temperature)) {
				a.keepIfBest()
			}
		}
		a.moves += int64(n)
	}
	for move, n := range m.focused {
		if a.focusAge -= n; a.focusAge < 0 {
			a.refocus()
		}
		for i := 0; i < n && len(a.focus) > 0; i++ {
			if a.Mend(search.Move(move), a.focus[a.IntN(len(a.focus))], a.Allowance(temperature)) {
				a.keepIfBest()
			}
		}
		a.moves += int64(n)
	}
}

// refocus lists the events that need attention: mostly those that break a hard
// rule, if any does. Otherwise, in a re-solve, they are the ones that are free to
// move, and in a plain solve the ones that cost anything.
func (a *annealer) refocus() {
	a.focus, a.focusAge = a.focus[:0], len(a.Events)/2
	onlyHard := a.Cost().Hard() > 0 && a.IntN(4) > 0
	for e := range a.Events {
		var wanted bool
		switch {
		case onlyHard:
			wanted = a.Blame(e) >= state.HardUnit
		case a.Problem.Baseline == nil:
			wanted = a.Blame(e) > 0
		default:
			wanted = a.unsettled(e) || a.spending && a.Blame(e) > 0
		}
		if wanted {
			a.focus = append(a.focus, e)
		}
	}
}

// unsettled reports whether one of an event's sections is new or has changed.
func (a *annealer) unsettled(e int) bool {
	for _, section := range a.Events[e].Sections {
		if _, changed := a.ChangeOf(section); changed || a.Problem.Baseline[section] == nil {
			return true
		}
	}
	return false
}

// cooling is a stretch of annealing. It ends at a share of the budget or after a
// number of moves, whichever comes first.
type cooling struct {
	hot, cold float64
	warm      float64 // where the times begin to set
	seedHeat  float64 // if set, the hottest that a seeded annealer gets
	mix       *mix
	until     float64
	moves     int64 // 0 for no limit
	// leastHard, if set, lets the price of a hard violation float above it.
	leastHard float64
	// reach, if set, spurs the search. It is the most that a chain may be too dear and get a sequel.
	reach float64
	// enough, if set, is asked after each round whether the stretch can end early.
	enough func(*annealer) bool
}

func (a *annealer) cool(c cooling) {
	from, first := a.spent(), a.moves
	defer func() { a.stretch = a.moves - first }()
	c.until = min(c.until, 1) // shares that add up to 1 may be rounded above it, where the clock never gets
	for at := from; at < c.until && (c.enough == nil || !c.enough(a)); at = a.spent() {
		done := (at - from) / (c.until - from)
		if c.moves > 0 {
			if done = max(done, float64(a.moves-first)/float64(c.moves)); done >= 1 {
				return
			}
		}
		temperature := c.temperature(done)
		if a.seeded && c.seedHeat > 0 {
			temperature = min(temperature, c.seedHeat)
		}
		if c.reach > 0 {
			a.spur(c.reach)
		}
		a.round(c.mix, temperature)
		if a.Cost().Hard() > 0 {
			a.round(a.crew.mending, temperature)
		}
		if c.leastHard > 0 {
			a.tighten(c.leastHard)
		}
		if a.spending {
			a.ration()
		}
		a.recent += (a.Rise(state.Totals{}, a.Committed()) - a.recent) / 32
		a.crew.report(a)
	}
}

func (c *cooling) temperature(done float64) float64 { return c.hot * math.Pow(c.cold/c.hot, done) }

// maxHardPrice outweighs any soft cost that a move could save.
const maxHardPrice = 1e9

// tighten raises the price of a hard violation while the search holds more of them
// than it need, as it will where leaving a class out costs less than placing it.
func (a *annealer) tighten(least float64) {
	if a.Cost().Hard() > a.best.Cost.Hard() {
		a.Prices.Hard = min(a.Prices.Hard*1.01, maxHardPrice)
	} else {
		a.Prices.Hard = max(a.Prices.Hard/1.003, least)
	}
}
