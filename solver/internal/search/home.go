package search

// The functions here estimate what a choice costs in changes from the baseline.
// A section pays once, so an event pays only if the rest of its section is at home.

// awayFromTime is the energy of the changes that an event makes by having time t.
func (w *Walker) awayFromTime(e, t int) (energy float64) {
	if !w.resolving || w.Home.Time[e] == t {
		return 0
	}
	for _, section := range w.Events[e].Sections {
		alone := w.Problem.Baseline[section] != nil && (w.Home.Time[e] != none || w.Events[e].Optional)
		for _, f := range w.Sections[section].Events {
			alone = alone && (f == e || w.Time[f] == w.Home.Time[f] || w.Time[f] == none)
		}
		if alone {
			energy += float64(w.Changes.Time)*w.Prices.Change + w.Prices.Changed
		}
	}
	return energy
}

// awayFromRoom is the energy of the changes that a part makes by having a room.
func (w *Walker) awayFromRoom(number, room int) float64 {
	part := &w.Parts[number]
	if home := w.Home.Room[number]; home == none || home == room {
		return 0
	}
	for _, sibling := range part.Siblings {
		if sibling != number && w.Room[sibling] != w.Home.Room[sibling] && w.Time[w.Parts[sibling].Event] != none {
			return 0
		}
	}
	return float64(len(w.Events[part.Event].Sections)*w.Changes.Room) * w.Prices.Change
}
