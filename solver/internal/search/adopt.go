package search

import "timetabledb/solver/internal/state"

// The moves here take a part of another timetable of the term, the donor.

// Adopt gives some events the donor's times and lecturers, and so too whatever is then in
// their way, and so on: a piece of the donor that fits in without a clash. With rooms, the piece
// has the donor's rooms as well. It gives up beyond limit events.
func (w *Walker) Adopt(events []int, donor *state.Choices, rooms bool, limit int, allowance float64) bool {
	w.loose = w.loose[:0]
	for _, e := range events {
		w.lift(e)
	}
	for i := 0; i < len(w.loose); i++ {
		if w.clearWayFor(w.loose[i], donor, rooms); len(w.loose) > limit {
			w.Undo()
			return false
		}
	}
	for _, e := range w.loose {
		if t := donor.Time[e]; rooms {
			for _, part := range w.Events[e].Parts {
				w.SetRoom(part, donor.Room[part])
			}
			w.SetTime(e, t)
		} else if t != none {
			w.enter(e, t)
		}
	}
	return w.Decide(allowance)
}

// clearWayFor lifts what keeps an event from its place in the donor.
func (w *Walker) clearWayFor(e int, donor *state.Choices, rooms bool) {
	if team := w.Events[e].Team; team != none && w.Lecturer[team] != donor.Lecturer[team] {
		for _, f := range w.Teams[team].Events {
			w.lift(f)
		}
		w.SetLecturer(team, donor.Lecturer[team])
	}
	t := donor.Time[e]
	if t == none {
		return
	}
	w.rivals = w.inTheWay(w.rivals[:0], e, t)
	for _, part := range w.Events[e].Parts {
		if room := donor.Room[part]; rooms && room != none {
			w.rivals = w.appendHolders(w.rivals, room, t)
		}
	}
	for _, f := range w.rivals {
		w.lift(f)
	}
}

// enter puts an event without a time at time t, in its own rooms if they are free and suit, and else in the best.
func (w *Walker) enter(e, t int) {
	w.Totals()
	w.draftRooms(e, t)
	for _, part := range w.Events[e].Parts {
		own, best := w.Room[part], w.draft[part]
		free := own != none && len(w.Events[e].Parts) == 1 && w.Occupants(own, t) == 0
		if !free || w.seatEnergy(part, t, best) < w.seatEnergy(part, t, own) {
			w.SetRoom(part, best)
		}
	}
	w.SetTime(e, t)
}

// Follow moves one event to its time in the donor, and finds new places for whatever is in its way.
func (w *Walker) Follow(e int, donor *state.Choices, allowance float64) bool {
	t := donor.Time[e]
	if t == none || w.Rivals(e, t).Count() > maxEvicted {
		return false
	}
	w.loose = w.loose[:0]
	if w.SetTime(e, none); !w.push(e, t) {
		w.Undo()
		return false
	}
	w.refill(1)
	return w.Decide(allowance)
}
