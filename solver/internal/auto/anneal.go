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
	crew  *crew
	moves int64
	best  snapshot
	// spending is set once changes from the baseline may be traded for soft cost.
	spending bool
	focus    []int // the events that cost something, as of a little while ago
	focusAge int
}

type snapshot struct {
	state.Choices
	state.Totals
}

func newAnnealer(c *crew, w *search.Walker) *annealer {
	a := &annealer{Walker: w, crew: c, focus: make([]int, 0, len(w.Events))}
	a.keep()
	return a
}

func (a *annealer) spent() float64 {
	return a.crew.budget.spent(a.moves * int64(len(a.crew.annealers)))
}

// rank orders totals by the problem's aims.
func (a *annealer) rank(x, y state.Totals) int {
	if a.spending {
		return cmp.Or(cmp.Compare(x.Cost, y.Cost), cmp.Compare(x.Change, y.Change))
	}
	return cmp.Or(cmp.Compare(x.Cost.Hard(), y.Cost.Hard()), cmp.Compare(x.Change, y.Change), cmp.Compare(x.Cost, y.Cost))
}

func (a *annealer) keep() {
	a.best.CopyFrom(a.Choices)
	a.best.Totals = a.Committed()
}

func (a *annealer) keepIfBest() {
	if now := a.Committed(); (now.Cost < a.best.Cost || now.Change < a.best.Change) && a.rank(now, a.best.Totals) < 0 {
		a.keep()
	}
}

// share is how many times in a round a move is tried from any event, and from one in focus.
type share struct {
	move         search.Move
	any, focused int
}

// round tries each move its share of times. Trying one kind many times running
// keeps the processor's branch predictions good.
func (a *annealer) round(mix []share, temperature float64) {
	for _, s := range mix {
		for range s.any {
			if a.Try(s.move, a.IntN(len(a.Events)), a.Allowance(temperature)) {
				a.keepIfBest()
			}
		}
		a.moves += int64(s.any)
		if s.focused == 0 {
			continue
		}
		if a.focusAge -= s.focused; a.focusAge < 0 {
			a.refocus()
		}
		for i := 0; i < s.focused && len(a.focus) > 0; i++ {
			if a.Mend(s.move, a.focus[a.IntN(len(a.focus))], a.Allowance(temperature)) {
				a.keepIfBest()
			}
		}
		a.moves += int64(s.focused)
	}
}

// refocus lists the events that break a hard rule or, if none does, those that cost anything.
func (a *annealer) refocus() {
	a.focus, a.focusAge = a.focus[:0], len(a.Events)/2
	least := state.Cost(1)
	if a.Cost().Hard() > 0 && a.IntN(4) > 0 {
		least = state.HardUnit
	}
	for e := range a.Events {
		if a.Blame(e) >= least {
			a.focus = append(a.focus, e)
		}
	}
}

// cooling is a stretch of annealing over a share of the budget.
type cooling struct {
	from, until float64 // shares of the budget
	hot, cold   float64
	mix         []share
}

func (a *annealer) cool(c cooling) {
	for at := a.spent(); at < c.until && a.best.Cost > 0; at = a.spent() {
		done := max(0, at-c.from) / (c.until - c.from)
		a.round(c.mix, c.hot*math.Pow(c.cold/c.hot, done))
		a.crew.report(a)
	}
}
