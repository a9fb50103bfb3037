package search

import (
	"cmp"
	"math"
	"slices"

	"timetabledb/solver/internal/state"
)

// Loosen takes out the events of the start that break a hard rule, the worst
// first, so that of two that clash only one goes.
func (w *Walker) Loosen() {
	order, blame := make([]int, len(w.Events)), make([]int, len(w.Events))
	for e := range order {
		order[e], blame[e] = e, w.Blame(e).Hard()
	}
	slices.SortStableFunc(order, func(a, b int) int {
		return cmp.Or(blame[b]-blame[a], len(w.Events[a].Sections)-len(w.Events[b].Sections))
	})
	for _, e := range order {
		held := w.timeIsPinned(e) && w.Seated(e) && w.Parts[w.Events[e].Parts[0]].Pinned
		if w.Time[e] == none || w.Blame(e).Hard() <= 0 || held {
			continue
		}
		before := w.Cost()
		w.SetTime(e, none)
		if (w.Cost() - w.AbsenceCost(e)).Hard() < before.Hard() {
			w.Commit()
		} else {
			w.Undo()
		}
	}
}

func (w *Walker) timeIsPinned(e int) bool { return w.Events[e].Pinned && len(w.Events[e].Times) == 1 }

// Fill gives every event without a time its best place, the most constrained
// first, and chooses the lecturers that are missing. If hurried returns true,
// it places only what a pin demands.
func (w *Walker) Fill(hurried func() bool) {
	var order []int
	for e := range w.Events {
		if team := w.Events[e].Team; w.Time[e] == none || team != none && w.Lecturer[team] == none {
			order = append(order, e)
		}
	}
	freedom := func(e int) float64 {
		event := &w.Events[e]
		switch {
		case event.Pinned:
			return -2
		case event.Optional:
			return math.Inf(1)
		case w.Home.Time[e] != none:
			return -1 / float64(1+w.Parts[event.Parts[0]].Cheapest)
		}
		rooms := math.Sqrt(float64(1 + w.Parts[event.Parts[0]].Cheapest))
		return float64(len(event.Usable)) * rooms / float64(1+w.Degree(e))
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(freedom(a), freedom(b)) })
	for _, e := range order {
		team := w.Events[e].Team
		switch {
		case !w.Events[e].Pinned && hurried():
		case team != none && w.Lecturer[team] == none:
			for _, f := range w.Teams[team].Events {
				w.SetTime(f, none)
			}
			w.Staff(team)
		case w.Time[e] == none:
			w.Insert(e)
		}
		w.Commit()
	}
}

// Squeeze takes one step towards a timetable in which every event is seated: it
// puts one that is not where it evicts the least. Each eviction makes the victim
// dearer to evict again, so the search does not go round in circles. It reports
// whether any event was waiting.
func (w *Walker) Squeeze() bool {
	e := w.nextWaiting()
	if e == none {
		return false
	}
	w.loose = w.loose[:0]
	w.SetTime(e, none)
	if team := w.Events[e].Team; team != none && w.evictions[e] > 1 && w.IntN(3) == 0 {
		// It keeps coming back, so its lecturer may be the trouble.
		for _, f := range w.Teams[team].Events {
			w.lift(f)
		}
		w.SetLecturer(team, w.drawLecturer(team))
	}
	w.Totals()
	best, least := none, math.Inf(1)
	for _, t := range w.Events[e].Usable {
		if w.Rivals(e, t).Count() > maxEvicted+2 && best != none {
			continue
		}
		if weight := w.evictionWeight(e, t, least) + w.Float64(); weight < least {
			best, least = t, weight
		}
	}
	w.rivals = w.inTheWay(w.rivals[:0], e, best)
	if least < immovable {
		w.evict()
		w.Totals()
		w.draftRooms(e, best)
		for _, part := range w.Events[e].Parts {
			room := w.draft[part]
			if room == none {
				room, _ = w.lightestRoom(part, best)
			}
			w.occupy(part, room, best)
		}
		w.SetTime(e, best)
	} else {
		w.Insert(e)
	}
	w.evictions[e]++
	for _, f := range w.loose {
		if w.Time[f] == none {
			w.Insert(f)
		}
	}
	w.Commit()
	return true
}

// immovable is the weight of evicting what has nowhere else to go.
const immovable = 1e15

func (w *Walker) nextWaiting() int {
	n := len(w.Events)
	for i, e := 0, w.IntN(max(n, 1)); i < n; i, e = i+1, e+1 {
		if e == n {
			e = 0
		}
		missing := w.Weights.Missing
		if w.Time[e] == none {
			missing = w.AbsenceCost(e)
		}
		if missing >= state.HardUnit && !w.Seated(e) {
			return e
		}
	}
	return none
}

func (w *Walker) weightOf(events []int) (weight float64) {
	for _, e := range events {
		weight += 1 + w.evictions[e]
		if w.timeIsPinned(e) {
			weight += immovable
		}
	}
	return weight
}

// evictionWeight weighs what must go for an event to have time t. It stops at limit.
func (w *Walker) evictionWeight(e, t int, limit float64) float64 {
	w.rivals = w.inTheWay(w.rivals[:0], e, t)
	weight := w.weightOf(w.rivals)
	if l := w.LecturerOf(e); l != none && w.StaffingCost(e, t, l) >= state.HardUnit {
		weight += immovable
	}
	for _, part := range w.Events[e].Parts {
		if weight < limit && len(w.Parts[part].Rooms) > 0 {
			_, room := w.lightestRoom(part, t)
			weight += room
		}
	}
	return weight
}

// lightestRoom is the room that is the cheapest to clear for a part, given that
// the events in rivals are leaving anyway.
func (w *Walker) lightestRoom(part, t int) (best int, least float64) {
	best, least = none, immovable
	leaving := len(w.rivals)
	for _, room := range w.Parts[part].Rooms {
		if w.Closed(room, t) || w.RoomCost(part, room) >= state.HardUnit {
			continue
		}
		weight := 0.0
		w.rivals = w.appendHolders(w.rivals, room, t)
		for i := leaving; i < len(w.rivals); i++ {
			if !slices.Contains(w.rivals[:leaving], w.rivals[i]) {
				weight += 1 + w.evictions[w.rivals[i]]
			}
		}
		if w.rivals = w.rivals[:leaving]; weight < least {
			if best, least = room, weight; weight == 0 {
				break
			}
		}
	}
	if best == none && w.Parts[part].Pinned {
		best = w.Parts[part].Rooms[0]
	}
	return best, least
}
