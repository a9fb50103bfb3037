package search

import "timetabledb/solver/internal/state"

const (
	// smallSection is the most events that a section has if it is taken out whole.
	smallSection = 5
	// maxEvicted is the most events that one may push out of its way.
	maxEvicted = 4
)

// rebuild takes out an event's section, and every other time a related one,
// and puts them back greedily, perhaps with other lecturers.
func (w *Walker) rebuild(e int, allowance float64) bool {
	other := none
	if w.IntN(2) == 0 {
		other = w.Related(e)
	}
	w.loose = w.loose[:0]
	for _, f := range [...]int{e, other} {
		if f == none {
			continue
		}
		w.liftSection(f)
		if team := w.Events[f].Team; team != none && (w.Lecturer[team] == none || w.IntN(2) == 0) {
			w.SetLecturer(team, w.drawLecturer(team))
		}
	}
	w.refill(0)
	return w.Decide(allowance)
}

// Related draws a placed event that competes with e for some time, or none.
func (w *Walker) Related(e int) int {
	event := &w.Events[e]
	t := w.pick(event.Usable)
	w.rivals = w.inTheWay(w.rivals[:0], e, t)
	part := w.pick(event.Parts)
	if room := w.drawRoom(part); room != none {
		w.rivals = w.appendHolders(w.rivals, room, t)
	}
	if len(w.rivals) == 0 {
		return none
	}
	return w.pick(w.rivals)
}

// inTheWay appends the events that e would clash with at time t, rooms aside.
func (w *Walker) inTheWay(list []int, e, t int) []int {
	list = w.AppendRivals(list, e, t)
	if len(w.Teams) > 0 {
		list = w.AppendTaught(list, e, t)
	}
	return list
}

func (w *Walker) appendHolders(list []int, room, t int) []int {
	switch holder := w.Holder(room, t); holder {
	case none:
		return list
	case state.Many:
		return w.AppendOccupants(list, room, t)
	default:
		return append(list, w.Parts[holder].Event)
	}
}

// lift takes an event out and notes it in loose.
func (w *Walker) lift(e int) {
	for _, f := range w.loose {
		if f == e {
			return
		}
	}
	w.SetTime(e, none)
	w.loose = append(w.loose, e)
}

func (w *Walker) liftSection(e int) {
	events := w.Sections[w.Events[e].Sections[0]].Events
	if len(events) > smallSection {
		w.lift(e)
		return
	}
	for _, f := range events {
		w.lift(f)
	}
}

// refill inserts the loose events. Up to pushes of those that find no place
// push others out in turn.
func (w *Walker) refill(pushes int) {
	for i := 0; i < len(w.loose); i++ {
		e := w.loose[i]
		if w.Time[e] != none {
			continue
		}
		w.Insert(e)
		if pushes > 0 && !w.Events[e].Optional && !w.Seated(e) {
			pushes--
			w.SetTime(e, none)
			if !w.push(e, w.pick(w.Events[e].Usable)) {
				w.Insert(e)
			}
		}
	}
}

// Seated reports whether an event has a time and every room that it needs.
func (w *Walker) Seated(e int) bool {
	for _, part := range w.Events[e].Parts {
		if w.Room[part] == none && w.NeedsRoom(part) {
			return false
		}
	}
	return w.Time[e] != none
}

// force puts an event at a random time, or keeps its time and takes a random room.
func (w *Walker) force(e int, allowance float64) bool {
	t := w.Time[e]
	if t == none || w.IntN(4) > 0 {
		t = w.pick(w.Events[e].Usable)
	}
	if w.Rivals(e, t).Count() > maxEvicted {
		return false
	}
	w.loose = w.loose[:0]
	if w.keepsOneRoom(e) || w.Events[e].Tied && w.IntN(2) == 0 {
		w.liftSection(e)
	} else {
		w.SetTime(e, none)
	}
	if team := w.Events[e].Team; team != none && (w.Lecturer[team] == none || w.IntN(4) == 0) {
		for _, f := range w.Teams[team].Events {
			w.lift(f)
		}
		w.SetLecturer(team, w.drawLecturer(team))
	}
	if !w.push(e, t) {
		w.Undo()
		return false
	}
	w.refill(w.IntN(3))
	return w.Decide(allowance)
}

// push puts an event without a time at time t and lifts what is in its way. It
// takes the best free room, or else or by chance one that has a holder. It
// fails, having changed nothing, if too much is in the way.
func (w *Walker) push(e, t int) bool {
	w.rivals = w.inTheWay(w.rivals[:0], e, t)
	if len(w.rivals) > maxEvicted {
		return false
	}
	w.evict()
	w.Totals()
	w.draftRooms(e, t)
	for _, part := range w.Events[e].Parts {
		room := w.draft[part]
		if room == none || w.IntN(3) == 0 {
			drawn := w.drawRoom(part)
			if drawn != none && w.RoomCost(part, drawn) < state.Forbidden && !w.Closed(drawn, t) {
				room = drawn
			}
		}
		w.occupy(part, room, t)
	}
	w.SetTime(e, t)
	return true
}

func (w *Walker) occupy(part, room, t int) {
	if w.SetRoom(part, room); room != none {
		w.rivals = w.appendHolders(w.rivals[:0], room, t)
		w.evict()
	}
}

// evict lifts the events in rivals. Where a section must keep to one room, the rest of it goes too.
func (w *Walker) evict() {
	for _, e := range w.rivals {
		switch {
		case w.Time[e] == none:
		case w.keepsOneRoom(e) && len(w.Sections[w.Events[e].Sections[0]].Events) <= smallSection:
			for _, f := range w.Sections[w.Events[e].Sections[0]].Events {
				w.takeOut(f)
			}
		default:
			w.takeOut(e)
		}
	}
}

func (w *Walker) keepsOneRoom(e int) bool { return w.Parts[w.Events[e].Parts[0]].OneRoom }

// takeOut is lift for an event that may have been lifted and put back already.
func (w *Walker) takeOut(e int) {
	if len(w.loose) < cap(w.loose) {
		w.SetTime(e, none)
		w.loose = append(w.loose, e)
	}
}
