package search

import (
	"math"

	"timetabledb/solver/internal/state"
)

// Insert gives an event without a time its best time and rooms, as the
// estimates have it. It stays out if that is no dearer and no pin forbids it.
// The changes are left pending.
func (w *Walker) Insert(e int) { w.insert(e, none) }

// insert is Insert, but passes over the time avoid.
func (w *Walker) insert(e, avoid int) {
	event := &w.Events[e]
	w.Totals()
	best, least := none, w.awayFromTime(e, none)
	if event.Pinned {
		least = math.Inf(1)
	}
	// A clash is weighed only against a worse fault, since it would block the Kempe chains.
	times, gain := event.Usable, max(w.AbsenceCost(e), state.Cost(w.Blame(e).Hard())*state.HardUnit)
	for i, next := 0, w.IntN(len(times)); i < len(times); i, next = i+1, next+1 {
		if next == len(times) {
			next = 0
		}
		t := times[next]
		clashes := w.ClashEstimate(e, t)
		if t == avoid && len(times) > 1 || clashes != 0 && w.price(clashes-gain) >= least {
			continue
		}
		energy := w.price(w.EnterCost(e, t)) + w.awayFromTime(e, t)
		if energy >= least && !w.Weights.RoomWeeks {
			continue
		}
		if energy += w.draftRooms(e, t); energy < least {
			best, least = t, energy
			for _, part := range event.Parts {
				w.SetRoom(part, w.draft[part])
			}
		}
	}
	w.SetTime(e, best)
}

// draftRooms puts in draft the best room for each part of an event that enters
// at time t, and returns their energy.
func (w *Walker) draftRooms(e, t int) (energy float64) {
	w.seating++
	for _, part := range w.Events[e].Parts {
		room, cost := w.bestRoom(part, t)
		if w.draft[part], energy = room, energy+cost; room != none {
			w.roomMark[0][room] = w.seating
		}
	}
	return energy
}

// roomsToWeigh is how many free rooms are compared where they differ in their days, or in the way there.
const roomsToWeigh = 6

func (w *Walker) bestRoom(number, t int) (best int, least float64) {
	part := &w.Parts[number]
	if len(part.Rooms) == 0 {
		return none, 0
	}
	if part.Pinned {
		return part.Rooms[0], w.seatEnergy(number, t, part.Rooms[0])
	}
	best, least = none, w.seatEnergy(number, t, none)
	weigh := func(room int) (free bool) {
		if room == none || w.RoomCost(number, room) >= state.Forbidden || w.roomMark[0][room] == w.seating {
			return false
		}
		if w.Occupants(room, t) != 0 && w.Weights.RoomClash >= w.Weights.Missing && room != w.Home.Room[number] {
			return false
		}
		if energy := w.seatEnergy(number, t, room); energy < least {
			best, least = room, energy
		}
		return w.Occupants(room, t) == 0 && !w.Closed(room, t)
	}
	weigh(w.Home.Room[number])
	for _, sibling := range part.Siblings {
		if sibling != number && w.Time[w.Parts[sibling].Event] != none {
			weigh(w.Room[sibling])
		}
	}
	wanted, offset := 1, 0
	if w.Weights.RoomWeeks || w.Events[part.Event].Travels {
		wanted, offset = roomsToWeigh, w.IntN(part.Cheapest)
	}
	for i := 0; i < len(part.Rooms) && wanted > 0; i++ {
		room := part.Rooms[i]
		if i < part.Cheapest {
			room = part.Rooms[(i+offset)%part.Cheapest]
		}
		if w.price(w.RoomCost(number, room)) >= least {
			break
		}
		if weigh(room) {
			wanted--
		}
	}
	return best, least
}

func (w *Walker) seatEnergy(part, t, room int) float64 {
	energy := w.price(w.SeatCost(part, t, room))
	if room != none && w.Prices.FreeSpread {
		energy -= w.price(w.SpreadCost(part, none, room))
	}
	if w.resolving {
		energy += w.awayFromRoom(part, room)
	}
	return energy
}

func (w *Walker) reinsert(e int, allowance float64) bool {
	was := w.Time[e]
	w.SetTime(e, none)
	w.insert(e, was)
	return w.Decide(allowance)
}
