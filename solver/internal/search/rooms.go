package search

import "timetabledb/solver/internal/state"

// maxSeats is the most parts that a swap of two rooms moves.
const maxSeats = 24

// swapRooms moves a part of an event to another room, and the other way whoever
// is there. The kind of move says whose siblings come along.
func (w *Walker) swapRooms(e int, kind Move, allowance float64) bool {
	number := w.Events[e].Parts[0]
	if len(w.Events[e].Parts) > 1 {
		number = w.pick(w.Events[e].Parts)
	}
	from, to := w.Room[number], w.drawRoom(number)
	if to == none || from == to {
		return false
	}
	w.seating++
	w.seats, w.partMark[number] = append(w.seats[:0], seat{number, to}), w.seating
	budget := allowance + w.slack + w.price(w.RoomWeek(to))
	if from != none {
		budget += w.price(w.RoomWeek(from))
	}
	for i := 0; i < len(w.seats); i++ {
		part, there := w.seats[i].part, w.seats[i].room
		here, t := from+to-there, w.Time[w.Parts[part].Event]
		if there == none || w.RoomCost(part, there) >= state.Forbidden || w.Closed(there, t) || len(w.seats) > maxSeats {
			return false
		}
		budget -= w.reseatEnergy(part, here, there)
		if kind == Rotate || kind == Rehouse && there == to {
			budget += w.bringSiblings(part, here, there)
		}
		switch holder := w.Holder(there, t); {
		case holder == state.Many:
			return false
		case holder != none && w.partMark[holder] != w.seating:
			w.seats, w.partMark[holder] = append(w.seats, seat{holder, here}), w.seating
		}
	}
	if budget < 0 {
		return false
	}
	for _, s := range w.seats {
		w.SetRoom(s.part, s.room)
	}
	return w.Decide(allowance)
}

// drawRoom draws a room for a part: often a sibling's, and else mostly one of its cheapest.
func (w *Walker) drawRoom(number int) int {
	part := &w.Parts[number]
	if len(part.Rooms) == 0 {
		return none
	}
	draw := w.IntN(8)
	if draw < 4 {
		if room := w.Room[w.pick(part.Siblings)]; room != w.Room[number] {
			return room
		}
	}
	if draw == 7 {
		return w.pick(part.Rooms)
	}
	return w.pick(part.Rooms[:min(part.Cheapest+1, len(part.Rooms))])
}

// bringSiblings adds to the move the part's siblings in the same room. It returns
// what reseatEnergy, which sees the part move alone, has charged too much.
func (w *Walker) bringSiblings(part, here, there int) float64 {
	first := true
	for _, sibling := range w.Parts[part].Siblings {
		if sibling == part || w.Room[sibling] != here || w.Time[w.Parts[sibling].Event] == none {
			continue
		}
		if w.partMark[sibling] != w.seating {
			w.seats, w.partMark[sibling] = append(w.seats, seat{sibling, there}), w.seating
		}
		first = first && part < sibling
	}
	alone := w.spreadEnergy(part, here, there)
	if first && !w.Prices.FreeSpread {
		alone += w.price(w.JoiningGain(part, there))
	}
	return alone
}
