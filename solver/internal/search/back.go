package search

import "timetabledb/solver/internal/state"

// goHome puts an event's section back where the baseline had it: its times, and
// mostly its rooms and lecturer too.
func (w *Walker) goHome(e int, allowance float64) bool {
	number := w.pick(w.Events[e].Sections)
	if _, changed := w.ChangeOf(number); !changed {
		return false
	}
	section, whole := &w.Sections[number], w.IntN(3) > 0
	w.loose = w.loose[:0]
	for _, f := range section.Events {
		w.lift(f)
	}
	for _, team := range section.Teams {
		if whole && w.Home.Lecturer[team] != none {
			w.SetLecturer(team, w.Home.Lecturer[team])
		}
	}
	for _, f := range section.Events {
		if t := w.Home.Time[f]; t != none && w.TimeCost(f, t) < state.HardUnit {
			w.settleAt(f, t, whole)
		}
	}
	w.refill(w.IntN(3))
	return w.Decide(allowance)
}

func (w *Walker) settleAt(e, t int, inHomeRooms bool) {
	if !inHomeRooms {
		w.push(e, t)
		return
	}
	// What has not moved can clash with the event only as it did before, and that may be inherited.
	w.rivals = w.inTheWay(w.rivals[:0], e, t)
	w.draftRooms(e, t)
	for _, part := range w.Events[e].Parts {
		room := w.Home.Room[part]
		if room == none || w.Closed(room, t) {
			room = w.draft[part]
		}
		if w.SetRoom(part, room); room != none {
			w.rivals = w.appendHolders(w.rivals, room, t)
		}
	}
	if w.Problem.Legacy != nil {
		kept := w.rivals[:0]
		for _, f := range w.rivals {
			if !w.Inherits(e, f) {
				kept = append(kept, f)
			}
		}
		w.rivals = kept
	}
	w.evict()
	w.SetTime(e, t)
}

// restore puts one event back at its time and in its rooms, if that leaves fewer
// events displaced. It may spread its section over more rooms: a class that is not in
// the way should not have to follow one that is.
func (w *Walker) restore(e int, allowance float64) bool {
	t := w.Home.Time[e]
	if !w.displaced(e) || w.TimeCost(e, t) >= state.HardUnit {
		return false
	}
	before := w.countDisplaced()
	w.loose = w.loose[:0]
	if w.Time[e] == t {
		w.reclaimRooms(e)
	} else {
		w.SetTime(e, none)
		w.settleAt(e, t, true)
		w.refill(0)
	}
	if w.countDisplaced() >= before {
		w.Undo()
		return false
	}
	spread := max(0, (w.Totals().Spread - w.Committed().Spread).Soft())
	return w.Decide(allowance + float64(spread)*w.Prices.Soft)
}

// reclaimRooms gives a placed event its old rooms. Newcomers that hold them keep their times and find others.
func (w *Walker) reclaimRooms(e int) {
	w.rivals = w.rivals[:0]
	for _, part := range w.Events[e].Parts {
		if room := w.Home.Room[part]; room != w.Room[part] {
			if room != none {
				w.rivals = w.appendHolders(w.rivals, room, w.Time[e])
			}
			w.SetRoom(part, room)
		}
	}
	for _, f := range w.rivals {
		if t := w.Time[f]; f != e && (w.Home.Time[f] == none || w.displaced(f)) {
			w.SetTime(f, none)
			w.Totals()
			w.draftRooms(f, t)
			for _, part := range w.Events[f].Parts {
				w.SetRoom(part, w.draft[part])
			}
			w.SetTime(f, t)
		}
	}
}

// displaced reports whether an event has left the time or a room that the baseline gave it.
func (w *Walker) displaced(e int) bool {
	if w.Home.Time[e] == none {
		return false
	}
	for _, part := range w.Events[e].Parts {
		if w.Room[part] != w.Home.Room[part] {
			return true
		}
	}
	return w.Time[e] != w.Home.Time[e]
}

func (w *Walker) countDisplaced() (n int) {
	for e := range w.Events {
		if w.displaced(e) {
			n++
		}
	}
	return n
}
