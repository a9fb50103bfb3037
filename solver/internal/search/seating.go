package search

import (
	"math"
	"slices"

	"timetabledb/solver/internal/state"
)

// roomSlack is the most that the chain could gain from its rooms.
func (w *Walker) roomSlack() float64 {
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

// seatChain finds rooms for the chain at its new times; those that can keep a
// good room choose first. It returns none if they fit the budget, and otherwise
// the part that fared the worst.
func (w *Walker) seatChain(from, to int, budget float64) (worst int) {
	w.seats, w.seating = w.seats[:0], w.seating+1
	most := math.Inf(-1)
	for _, keeping := range [...]bool{true, false} {
		for _, e := range w.chain {
			there, side := to, 0
			if w.Time[e] == to {
				there, side = from, 1
			}
			for _, part := range w.Events[e].Parts {
				if w.partMark[part] == w.seating || len(w.Parts[part].Rooms) == 0 {
					continue
				}
				room, energy := w.Room[part], 0.0
				if !keeping {
					room, energy = w.newRoom(part, there, side)
				} else if room == none || !w.content(part, room) || !w.vacated(room, there, side) ||
					w.wayEnergy(part, there, room) > 0 {
					continue
				}
				if room == none {
					return part
				}
				if energy > most {
					worst, most = part, energy
				}
				budget += w.price(w.RoomWeek(room)) - energy
				w.reserve(part, room, side)
			}
		}
	}
	if budget >= 0 || len(w.seats) == 0 {
		return none
	}
	return worst
}

func (w *Walker) reserve(part, room, side int) {
	w.seats, w.partMark[part], w.roomMark[side][room] = append(w.seats, seat{part, room}), w.seating, w.seating
}

// content reports whether a part has nothing to gain from another room.
func (w *Walker) content(part, room int) bool {
	return w.mindsSpread() && w.RoomCost(part, room) == w.RoomCost(part, w.Parts[part].Rooms[0]) && !w.Strays(part)
}

// vacated reports whether a room will be free at a time once the chain has left it.
func (w *Walker) vacated(room, t, side int) bool {
	holder := w.Holder(room, t)
	return (holder == none || holder >= 0 && w.eventMark[w.Parts[holder].Event] == w.stamp) &&
		w.roomMark[side][room] != w.seating && !w.Closed(room, t)
}

// newRoom picks the best room for a mover, and prices the change.
func (w *Walker) newRoom(number, t, side int) (best int, energy float64) {
	part, old := &w.Parts[number], w.Room[number]
	rank := slices.IndexFunc(part.Rooms, func(room int) bool { return w.vacated(room, t, side) })
	if rank < 0 {
		return none, 0
	}
	spare := part.Rooms[rank]
	best, energy = spare, w.reseatEnergy(number, old, spare)
	way := w.wayEnergy(number, t, spare)
	weigh := func(room int) {
		if room == none || room == best || w.RoomCost(number, room) >= state.Forbidden || !w.vacated(room, t, side) {
			return
		}
		if e, there := w.reseatEnergy(number, old, room), w.wayEnergy(number, t, room); e+there <= energy+way {
			best, energy, way = room, e, there
		}
	}
	for i := rank + 1; way > 0 && i < min(len(part.Rooms), rank+roomsToWeigh); i++ {
		weigh(part.Rooms[i])
	}
	if w.mindsSpread() || w.resolving {
		for _, sibling := range part.Siblings {
			weigh(w.Room[sibling])
		}
	}
	if rank < part.Cheapest {
		return best, energy
	}
	return w.bump(number, t, side, rank, best, energy)
}

// bump is for a mover that finds no good room free: one may hold a class that would do as well in the
// spare one, which is the mover's room of some rank. It returns the best room so far, or a better.
func (w *Walker) bump(number, t, side, rank, best int, energy float64) (int, float64) {
	part, old := &w.Parts[number], w.Room[number]
	spare, bumped := part.Rooms[rank], none
	for _, room := range part.Rooms[:min(rank, part.Cheapest+2)] {
		holder := w.Holder(room, t)
		if holder < 0 || w.partMark[holder] == w.seating || w.roomMark[side][room] == w.seating {
			continue
		}
		if w.Time[w.Parts[holder].Event] != t || w.RoomCost(holder, spare) >= w.RoomCost(number, spare) || w.Closed(room, t) {
			continue
		}
		if e := w.reseatEnergy(number, old, room) + w.reseatEnergy(holder, room, spare); e < energy {
			best, energy, bumped = room, e, holder
		}
	}
	if bumped != none {
		w.reserve(bumped, spare, side)
	}
	return best, energy
}

// mindsSpread reports whether siblings pay for being in several rooms.
func (w *Walker) mindsSpread() bool { return w.Weights.Spread != 0 && !w.Prices.FreeSpread }

// spreadEnergy prices what a part's change of room does to its siblings.
func (w *Walker) spreadEnergy(part, from, to int) float64 {
	if w.Prices.FreeSpread {
		return 0
	}
	return w.price(w.SpreadCost(part, from, to))
}

// wayEnergy prices the ways to and from a part's room, were its event at time t.
func (w *Walker) wayEnergy(part, t, room int) float64 {
	if !w.Events[w.Parts[part].Event].Travels {
		return 0
	}
	return w.price(w.WayCost(part, t, room))
}

// reseatEnergy prices a part's change of room, apart from who else is there.
func (w *Walker) reseatEnergy(part, from, to int) float64 {
	if from == to {
		return 0
	}
	cost := w.RoomCost(part, to)
	if from == none {
		cost -= w.Weights.Missing
	} else {
		cost -= w.RoomCost(part, from)
	}
	energy := w.price(cost) + w.spreadEnergy(part, from, to)
	if w.resolving {
		energy += w.awayFromRoom(part, to) - w.awayFromRoom(part, from)
	}
	return energy
}
