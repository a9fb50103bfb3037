package search

import "timetabledb/solver/model"

// slide is an exchange for events of mixed lengths. An event goes to another time, whatever
// overlaps it there goes as far the other way, whatever its length, and so on. Within a
// day, those in the way may close up behind the event instead, so that a block shifts.
func (w *Walker) slide(e, to int, allowance float64) bool {
	from, there := &w.Times[w.Time[e]], &w.Times[to]
	forth := there.Start - from.Start
	back := -forth
	if from.Days == there.Days && w.IntN(2) == 0 {
		back = model.Clock(from.Minutes()) * max(-1, min(1, back))
	}
	w.stamp++
	w.chain, w.targets, w.eventMark[e] = append(w.chain[:0], e), append(w.targets[:0], to), w.stamp
	w.forward[e] = true
	budget := allowance + w.slack
	for i := 0; i < len(w.chain); i++ {
		mover, t := w.chain[i], w.targets[i]
		if w.Rivals(mover, t).Count() > maxSlide {
			return false
		}
		days, offset := from.Days, back
		if !w.forward[mover] {
			days, offset = there.Days, forth
		}
		w.rivals = w.inTheWay(w.rivals[:0], mover, t)
		for _, f := range w.rivals {
			if w.eventMark[f] == w.stamp {
				continue
			}
			u := w.Displaced(w.Time[f], days, offset)
			if u == none || !w.mayTake(f, u) || len(w.chain) == maxSlide {
				return false
			}
			w.chain, w.targets = append(w.chain, f), append(w.targets, u)
			w.eventMark[f], w.forward[f] = w.stamp, !w.forward[mover]
		}
	}
	for i, f := range w.chain {
		if budget -= w.price(w.TimeCost(f, w.targets[i]) - w.TimeCost(f, w.Time[f])); w.resolving {
			budget -= w.awayFromTime(f, w.targets[i]) - w.awayFromTime(f, w.Time[f])
		}
	}
	cost, urge := w.ChainCost(w.chain, w.targets)
	if budget-w.price(cost)-float64(urge)+w.roomSlack() < 0 {
		return false
	}
	for _, f := range w.chain {
		w.SetTime(f, none)
	}
	for i, f := range w.chain {
		w.enter(f, w.targets[i])
	}
	return w.Decide(allowance - float64(urge))
}

// maxSlide is the most events that a slide moves.
const maxSlide = 5
