package search

import (
	"timetabledb/solver/internal/state"
	"timetabledb/solver/model"
)

const (
	// maxSequels is the most chains that follow a first one.
	maxSequels = 6
	// maxRemedies is the most that are tried after one chain, and the most diaries that they are drawn for.
	maxRemedies = 128
)

// sequel is for a chain that is a little too dear by itself. It takes the chain, and looks for a second one
// that mends a diary which the first has spoiled: say, the class that it left alone on a day follows it.
// If none is enough, it takes the best and looks for a third. They pass or fail together, so the search
// crosses a ridge that it would seldom climb.
func (w *Walker) sequel(e, to int, allowance float64) bool {
	left := allowance
	for i := 0; i < maxSequels && e != none; i++ {
		from := w.Time[e]
		urge, ok := w.carry(e, to, w.longest(), false, left+w.Reach)
		if !ok {
			break
		}
		allowance -= urge
		left = allowance - w.Rise(w.Committed(), w.Totals())
		w.listRemedies(w.Times[from].Days | w.Times[to].Days)
		best, urge, passed := w.tryRemedies(from, to, left)
		if passed {
			return w.Decide(allowance - urge)
		}
		e, to = best.Event, best.Time
	}
	w.Undo()
	return false
}

// listRemedies lists the moves that would mend one of the diaries which the last chain has spoiled on some days.
func (w *Walker) listRemedies(days model.Days) {
	w.remedies = w.remedies[:0]
	if w.spoiled = w.AppendSpoiled(w.spoiled[:0], w.chain); len(w.spoiled) > 0 {
		w.remedies = w.AppendRemedies(w.remedies, w.pick(w.spoiled), days)
	}
}

// tryRemedies carries the chain of the first remedy, in a random order, that fits a budget. If none does, it
// returns the one that came nearest, unless that is far. It leaves out those between times a and b, which would
// only undo the last chain, and those that meet many rivals, which seldom pass.
func (w *Walker) tryRemedies(a, b int, budget float64) (best state.Remedy, urge float64, passed bool) {
	const mostRivals, near = 2, 0.8
	best.Event = none
	for n, least := len(w.remedies), near*w.Reach; n > 0; n-- {
		i := w.IntN(n)
		r := w.remedies[i]
		w.remedies[i] = w.remedies[n-1]
		at := w.Time[r.Event]
		undoes := at == a && r.Time == b || at == b && r.Time == a
		if undoes || !w.mayTake(r.Event, r.Time) || w.Rivals(r.Event, r.Time).Count() > mostRivals {
			continue
		}
		w.Remedies++
		if urge, ok := w.carry(r.Event, r.Time, w.longest(), false, budget); ok {
			return r, urge, true
		}
		if w.excess > 0 && w.excess < least {
			best, least = r, w.excess
		}
	}
	return best, 0, false
}
