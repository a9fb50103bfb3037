package search

import "timetabledb/solver/internal/state"

// maxChain is the most events that an exchange moves. Longer chains rarely pass.
const maxChain = 8

// exchange moves an event to another time, and the other way whatever would
// clash with it there, and so on: a Kempe chain of at most limit events. Rooms
// are chosen only for the few chains whose times are good enough.
func (w *Walker) exchange(e, limit int, keepRooms bool, allowance float64) bool {
	from, to := w.Time[e], w.pick(w.Events[e].Usable)
	if from == to {
		return false
	}
	if !w.gather(e, from, to, limit, keepRooms) {
		return false
	}
	var cost state.Cost
	for _, f := range w.chain {
		cost += w.ShiftCost(f, from+to-w.Time[f])
	}
	budget := allowance + w.hope - w.price(cost)
	if w.anchored {
		for _, f := range w.chain {
			budget -= w.unsettling(f, w.Changes.Time) / float64(len(w.Sections[w.Events[f].Sections[0]].Events))
		}
	}
	if budget+w.roomHope() < 0 || !w.seatChain(from, to, budget) {
		return false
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
	return w.Decide(allowance)
}

// gather finds the chain, and reports whether all of it may move.
func (w *Walker) gather(e, from, to, limit int, keepRooms bool) bool {
	w.stamp++
	w.chain, w.eventMark[e] = append(w.chain[:0], e), w.stamp
	for i := 0; i < len(w.chain); i++ {
		f := w.chain[i]
		there := from + to - w.Time[f]
		switch load := w.Rivals(f, there); load.Count() {
		case 0:
		case 1:
			rival := load.Only()
			if w.Events[rival].Kind == w.Events[f].Kind && rival != f || !w.link(rival, f, there) {
				return false
			}
		default:
			if load.Count() >= limit {
				return false
			}
			w.rivals = w.AppendRivals(w.rivals[:0], f, there)
			for _, rival := range w.rivals {
				if !w.link(rival, f, there) {
					return false
				}
			}
		}
		if l := w.LecturerOf(f); l != none && !w.link(w.Taught(l, there), f, there) {
			return false
		}
		if keepRooms && !w.linkHolders(f, there) || len(w.chain) > limit {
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
	return w.Time[blocker] == there && w.TimeCost(blocker, w.Time[mover]) < w.TimeCost(blocker, there)+state.HardUnit/2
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

// roomHope is the most that the chain could gain from its rooms.
func (w *Walker) roomHope() float64 {
	var cost state.Cost
	for _, e := range w.chain {
		for _, part := range w.Events[e].Parts {
			if room := w.Room[part]; room != none {
				cost += w.RoomCost(part, room) + w.RoomWeek(room)
			}
		}
	}
	return w.price(cost)
}

// seatChain finds rooms for the chain at its new times, and reports whether
// they fit the budget. Those that can keep a good room choose first.
func (w *Walker) seatChain(from, to int, budget float64) bool {
	w.seats = w.seats[:0]
	for _, keeping := range [...]bool{true, false} {
		for _, e := range w.chain {
			there, side := to, 0
			if w.Time[e] == to {
				there, side = from, 1
			}
			for _, part := range w.Events[e].Parts {
				if w.partMark[part] == w.stamp || len(w.Parts[part].Rooms) == 0 {
					continue
				}
				room, energy := w.Room[part], 0.0
				if !keeping {
					room, energy = w.newRoom(part, there, side)
				} else if room == none || !w.vacated(room, there, side) || !w.content(part, room) {
					continue
				}
				if room == none {
					return false
				}
				budget += w.price(w.RoomWeek(room)) - energy
				w.seats, w.partMark[part], w.roomMark[side][room] = append(w.seats, seat{part, room}), w.stamp, w.stamp
			}
		}
	}
	return budget >= 0
}

// content reports whether a part has nothing to gain from another room.
func (w *Walker) content(part, room int) bool {
	return w.RoomCost(part, room) == w.RoomCost(part, w.Parts[part].Rooms[0]) && !w.Strays(part) && w.extraRoomPrice() > 0
}

// vacated reports whether a room will be free at a time once the chain has left it.
func (w *Walker) vacated(room, t, side int) bool {
	holder := w.Holder(room, t)
	return (holder == none || holder >= 0 && w.eventMark[w.Parts[holder].Event] == w.stamp) &&
		w.roomMark[side][room] != w.stamp && !w.Closed(room, t)
}

// newRoom picks the best vacated room for a mover, and prices the change.
func (w *Walker) newRoom(number, t, side int) (best int, energy float64) {
	part, old := &w.Parts[number], w.Room[number]
	best = none
	for _, room := range part.Rooms {
		if w.vacated(room, t, side) {
			best, energy = room, w.reseatEnergy(number, old, room)
			break
		}
	}
	if best == none || w.extraRoomPrice() == 0 && !w.anchored {
		return best, energy
	}
	for _, sibling := range part.Siblings {
		if room := w.Room[sibling]; room != none && room != best && w.RoomCost(number, room) < state.Forbidden && w.vacated(room, t, side) {
			if e := w.reseatEnergy(number, old, room); e <= energy {
				best, energy = room, e
			}
		}
	}
	return best, energy
}

func (w *Walker) extraRoomPrice() float64 {
	return w.price(w.Weights.RoomStability) + w.Prices.ExtraRoom
}

// reseatEnergy prices a part's change of room, apart from who else is there.
func (w *Walker) reseatEnergy(part, from, to int) float64 {
	if from == to {
		return 0
	}
	cost := w.RoomCost(part, to)
	if from == none {
		cost -= w.Weights.Unassigned
	} else {
		cost -= w.RoomCost(part, from)
	}
	energy := w.price(cost) + float64(w.ExtraRooms(part, from, to))*w.extraRoomPrice()
	if w.anchored {
		energy += w.awayFromRoom(part, to) - w.awayFromRoom(part, from)
	}
	return energy
}

// awayFromRoom is a part's share of the energy of changing its sections' rooms.
func (w *Walker) awayFromRoom(part, room int) float64 {
	if home := w.Home.Room[part]; home == none || home == room {
		return 0
	}
	return float64(w.Changes.Room) * w.Prices.Change / float64(len(w.Parts[part].Siblings))
}
