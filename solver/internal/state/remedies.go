package state

import (
	"slices"

	"timetabledb/solver/model"
)

// Remedy is a new time for an event.
type Remedy struct{ Event, Time int }

// AppendSpoiled adds to list, as far as it has room, those of some events' own diaries
// that have cells and that the pending changes have made dearer.
func (s *State) AppendSpoiled(list, events []int) []int {
	s.Totals()
	ts := &s.tallies
	for _, e := range events {
		for _, i := range s.Events[e].diaries {
			if ts.isMoved[i] && ts.value[i].cost > ts.old[i].cost && s.masked(i) && len(list) < cap(list) {
				list = append(list, i)
			}
		}
	}
	return list
}

// AppendRemedies adds to list, as far as it has room, the moves of one event that would make a diary with cells
// cheaper, by leaving one of some days or by joining one. It passes over the week's loads, and over whether
// the event may have the time.
func (s *State) AppendRemedies(list []Remedy, number int, days model.Days) []Remedy {
	d := &s.diaries[number]
	welcome, costly := s.welcome[:0], model.Days(0)
	for day := range days.Each() {
		own := s.cells[d.cells+day.Index()*d.kinds.count:][:d.kinds.count]
		if !slices.ContainsFunc(own, func(cell uint64) bool { return s.dayOf(d.dayRules, cell).cost > 0 }) {
			continue
		}
		costly |= day
		for _, t := range s.timesOn[day.Index()] {
			if cost, taken := s.flipping(d, t); cost < 0 && !taken && len(welcome) < cap(welcome) {
				welcome = append(welcome, t)
			}
		}
	}
	for i := range d.fixed {
		e := d.fixed[i].event
		from, targets := s.Time[e], welcome
		if from == None || len(welcome) == 0 && s.Times[from].Days&costly == 0 {
			continue
		}
		leaving, _ := s.flipping(d, from)
		if leaving < 0 && s.Times[from].Days&costly != 0 {
			targets = s.Events[e].Usable
		}
		for _, t := range targets {
			if cost, taken := s.flipping(d, t); leaving+cost < 0 && !taken && len(list) < cap(list) {
				list = append(list, Remedy{e, t})
			}
		}
	}
	return list
}

// flipping is about what a diary's days would cost more if its class at time t left, or one came if it has none.
func (s *State) flipping(d *diary, t int) (cost Cost, taken bool) {
	cells, bit := s.cells[d.cells:], s.Times[t].bit
	if d.grid {
		cell := cells[s.Times[t].day]
		return d.table[cell^bit].cost - d.table[cell].cost, cell&bit != 0
	}
	for _, at := range d.kinds.cells[t] {
		cost += s.dayOf(d.dayRules, cells[at]^bit).cost - s.dayOf(d.dayRules, cells[at]).cost
	}
	return cost, s.taken(d, t)
}
