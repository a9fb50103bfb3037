package search

import "timetabledb/solver/internal/state"

// maxChain is the most events that an exchange moves. Longer chains rarely pass.
const maxChain = 8

// longest is that limit now. A search with sequels can mend what a chain spoils, and so takes a few more.
func (w *Walker) longest() int {
	if w.Reach > 0 {
		return maxChain + 2
	}
	return maxChain
}

// exchange moves an event to another time, and the other way whatever would
// clash with it there, and so on: a Kempe chain of at most limit events. Rooms
// are chosen only for the few chains whose times are good enough.
func (w *Walker) exchange(e, limit int, keepRooms bool, allowance float64) bool {
	to := w.pick(w.Events[e].Usable)
	return to != w.Time[e] && w.cross(e, to, limit, keepRooms, allowance)
}

// Sweep tries every Kempe chain between e's time and another, once each. Drawing
// events one by one would find the long and hopeless chains again and again.
// It returns how many events it looked at.
func (w *Walker) Sweep(e int, keepRooms bool, temperature float64) int {
	a, b := w.Time[e], w.pick(w.Events[e].Usable)
	if a == b || a == none {
		return 1
	}
	first := w.stamp + 1
	w.swept = w.AppendPresent(w.AppendPresent(w.swept[:0], a), b)
	for _, f := range w.swept {
		if w.eventMark[f] >= first {
			continue
		}
		if to := a + b - w.Time[f]; (w.Time[f] == a || w.Time[f] == b) && w.mayTake(f, to) {
			w.cross(f, to, w.longest(), keepRooms, w.Allowance(temperature))
		}
	}
	return len(w.swept)
}

// mayTake reports whether a time is allowed to a placed event, and no more unavailable than its own.
func (w *Walker) mayTake(e, t int) bool {
	return w.TimeCost(e, t) < w.TimeCost(e, w.Time[e])+state.HardUnit/2
}

// maxExtra is the most room holders that a chain takes along.
const maxExtra = 3

// cross exchanges e's chain between its time and another, if that passes.
func (w *Walker) cross(e, to, limit int, keepRooms bool, allowance float64) bool {
	urge, ok := w.carry(e, to, limit, keepRooms, allowance+w.slack)
	switch {
	case ok:
		return w.Decide(allowance - urge)
	case limit < maxChain || keepRooms:
		return false
	case w.misaligned:
		return w.Mixed() && w.slide(e, to, allowance)
	}
	return w.excess > 0 && w.excess <= w.Reach && w.sequel(e, to, allowance)
}

// carry makes that exchange if it seems to fit a budget, leaves it pending, and returns what urges add
// to it. A chain that fails only for want of a room takes a room's holder along.
func (w *Walker) carry(e, to, limit int, keepRooms bool, budget float64) (urge float64, ok bool) {
	from := w.Time[e]
	w.stamp, w.excess = w.stamp+1, 0
	w.chain, w.eventMark[e] = append(w.chain[:0], e), w.stamp
	for done, extra := 0, 0; ; extra++ {
		if w.misaligned = false; !w.gather(done, from+to, limit, keepRooms) {
			w.misaligned = w.misaligned && done == 0
			return 0, false
		}
		energy, more := w.shiftEnergy(w.chain[done:], from+to)
		if budget, urge = budget-energy-more, urge+more; budget < 0 && budget+w.roomSlack() < 0 {
			if done == 0 {
				w.excess = -budget
			}
			return 0, false
		}
		worst := w.seatChain(from, to, budget)
		if worst == none {
			break
		}
		if done = len(w.chain); extra == maxExtra || !w.linkRoomFor(worst, from+to) {
			w.misaligned = false
			return 0, false
		}
	}
	w.loose = w.loose[:0]
	for _, f := range w.chain {
		w.loose = append(w.loose, from+to-w.Time[f])
		w.SetTime(f, none)
	}
	for _, s := range w.seats {
		w.SetRoom(s.part, s.room)
	}
	for i, f := range w.chain {
		w.SetTime(f, w.loose[i])
	}
	return urge, true
}

// shiftEnergy prices the events' new times. Both is the sum of the two times,
// so that subtracting either gives the other.
func (w *Walker) shiftEnergy(events []int, both int) (energy, urge float64) {
	var cost state.Cost
	for _, e := range events {
		own, more := w.ShiftCost(e, both-w.Time[e])
		cost, urge = cost+own, urge+float64(more)
		if w.resolving {
			energy += w.awayFromTime(e, both-w.Time[e]) - w.awayFromTime(e, w.Time[e])
		}
	}
	return energy + w.price(cost), urge
}

// gather completes the chain from a position on, and reports whether all of it may move.
func (w *Walker) gather(position, both, limit int, keepRooms bool) bool {
	for ; position < len(w.chain); position++ {
		e := w.chain[position]
		there := both - w.Time[e]
		switch load := w.Rivals(e, there); load.Count() {
		case 0:
		case 1:
			rival := load.Only()
			if w.Events[rival].Kind == w.Events[e].Kind && rival != e || !w.link(rival, e, there) {
				return false
			}
		default:
			if load.Count() >= limit {
				return false
			}
			w.rivals = w.AppendRivals(w.rivals[:0], e, there)
			for _, rival := range w.rivals {
				if !w.link(rival, e, there) {
					return false
				}
			}
		}
		if l := w.LecturerOf(e); l != none && !w.link(w.Taught(l, there), e, there) {
			return false
		}
		if keepRooms && !w.linkHolders(e, there) || len(w.chain) > limit {
			return false
		}
	}
	return true
}

// link adds to the chain an event that is in the way of a mover, and reports
// whether it can take the mover's time.
func (w *Walker) link(blocker, mover, there int) bool {
	if blocker < 0 {
		return blocker == none
	}
	if w.eventMark[blocker] == w.stamp {
		return true
	}
	w.chain, w.eventMark[blocker] = append(w.chain, blocker), w.stamp
	w.misaligned = w.Time[blocker] != there
	return !w.misaligned && w.mayTake(blocker, w.Time[mover])
}

func (w *Walker) linkHolders(e, there int) bool {
	for _, part := range w.Events[e].Parts {
		if room := w.Room[part]; room != none {
			holder := w.Holder(room, there)
			if holder >= 0 {
				holder = w.Parts[holder].Event
			}
			if !w.link(holder, e, there) {
				return false
			}
		}
	}
	return true
}

// linkRoomFor adds to the chain the holder of a room that a mover would like.
func (w *Walker) linkRoomFor(number, both int) bool {
	part := &w.Parts[number]
	room, there := w.Room[number], both-w.Time[part.Event]
	if room == none || !w.mindsSpread() || w.IntN(4) == 0 {
		room = w.pick(part.Rooms[:part.Cheapest])
	}
	holder := w.Holder(room, there)
	if holder < 0 || w.eventMark[w.Parts[holder].Event] == w.stamp {
		return false
	}
	return w.link(w.Parts[holder].Event, part.Event, there)
}
