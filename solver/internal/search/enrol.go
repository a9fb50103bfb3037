package search

import (
	"math"
	"slices"

	"timetabledb/solver/internal/state"
	"timetabledb/solver/model"
)

// maxPartners is the most students who give way to one in a move.
const maxPartners = 3

// Enrol gives every request that has no sections its best way, those with the fewest ways first,
// and then moves students out of the sections that are over their limits for as long as that gains.
func (w *Walker) Enrol() {
	var waiting []int
	for i, r := range w.Requests {
		if w.Section[r.First] == none {
			waiting = append(waiting, i)
		}
	}
	slices.SortStableFunc(waiting, func(a, b int) int { return w.freedom(a) - w.freedom(b) })
	for _, number := range waiting {
		r, best, least := &w.Requests[number], 0, math.Inf(1)
		for i, setup := range r.Setups {
			if energy := w.steer(r, setup, none, none); energy < least {
				best, least = i, energy
			}
			w.Erase(0)
		}
		w.steer(r, r.Setups[best], none, none)
		w.Ink()
		w.Commit()
	}
	const patience = 50
	for idle := 0; idle < patience; idle++ {
		before := w.Cost().Hard()
		for pick, section := range w.Section {
			if section != none && w.Vacancies(section) < 0 {
				w.Reenrol(pick, 0)
			}
		}
		if w.Cost().Hard() < before {
			idle = 0
		}
	}
}

// freedom puts first the students who have a section to keep, and then those with the least choice.
func (w *Walker) freedom(request int) int {
	r := &w.Requests[request]
	if len(r.Home) > 0 {
		return 0
	}
	return len(r.Setups[0][0].Sections) + len(r.Setups)
}

// Unenrolled is the hard violations of the requests that have no sections.
func (w *Walker) Unenrolled() (n int) {
	for _, r := range w.Requests {
		if w.Section[r.First] == none {
			n += w.Weights.Missing.Hard()
		}
	}
	return n
}

// Reenrol moves a pick's student to another section of the course, with the parent and the labs that this takes.
// Where that one is full, one of its students goes the other way. It reports whether the move was made.
func (w *Walker) Reenrol(pick int, allowance float64) bool {
	r := &w.Requests[w.RequestOf(pick)]
	setup, slot := w.setupOf(r, w.Section[r.First]), pick-r.First
	if setup == nil || slot >= len(setup) || len(r.Setups) > 1 && w.IntN(4) == 0 {
		setup = r.Setups[w.IntN(len(r.Setups))]
		slot = w.IntN(len(setup))
	}
	section := w.pick(setup[slot].Sections)
	if len(r.Home) > 0 && w.IntN(2) == 0 {
		if i := slices.IndexFunc(r.Home, func(s int) bool { return slices.Contains(setup[slot].Sections, s) }); i >= 0 {
			section = r.Home[i]
		}
	}
	if section == w.Section[r.First+slot] {
		return false
	}
	budget := allowance + w.price(w.StudentBlame(pick))
	if w.transfer(r, setup, slot, section, budget) > budget {
		w.Erase(0)
		return false
	}
	w.Ink()
	return w.Decide(allowance)
}

// transfer sketches a request's going to a section, and others' giving way. It returns the energy that this
// adds, and gives up as soon as the first student alone would add more than the budget.
func (w *Walker) transfer(r *state.Request, setup model.Setup, slot, section int, budget float64) float64 {
	w.left = append(w.left[:0], w.Section[r.First:][:r.Picks]...)
	energy := w.steer(r, setup, slot, section)
	crowding := 0.0
	for i := range setup {
		if now := w.Section[r.First+i]; now != w.left[i] {
			crowding += w.price(w.Crowding(now))
		}
	}
	if crowding == 0 || energy-crowding > budget {
		return energy
	}
	for i, partners := len(setup)-1, 0; i >= 0 && partners < maxPartners; i-- {
		if full := w.Section[r.First+i]; full != w.left[i] && w.Vacancies(full) < 0 && len(w.Roster(full)) > 0 {
			energy, partners = energy+w.giveWay(full, w.left[i]), partners+1
		}
	}
	return energy
}

// giveWay sketches the going of one of a section's students to another, if that is open to them, and else to any.
// In a re-solve it is often one who came from there.
func (w *Walker) giveWay(full, vacated int) float64 {
	roster := w.Roster(full)
	pick := int(roster[w.IntN(len(roster))])
	if w.resolving {
		longs := func(other int32) bool { return slices.Contains(w.Requests[w.RequestOf(int(other))].Home, vacated) }
		if i := slices.IndexFunc(roster, longs); i >= 0 && w.IntN(2) == 0 {
			pick = int(roster[i])
		}
	}
	if w.Section[pick] != full {
		return 0
	}
	r := &w.Requests[w.RequestOf(pick)]
	for _, setup := range r.Setups {
		for slot := range setup {
			if slices.Contains(setup[slot].Sections, vacated) {
				return w.steer(r, setup, slot, vacated)
			}
		}
	}
	setup, slot := w.setupOf(r, w.Section[r.First]), pick-r.First
	return w.steer(r, setup, slot, w.pick(setup[slot].Sections))
}

// setupOf is the set-up whose first component has a section, or nil.
func (w *Walker) setupOf(r *state.Request, section int) model.Setup {
	for _, setup := range r.Setups {
		if section != none && (len(r.Setups) == 1 || slices.Contains(setup[0].Sections, section)) {
			return setup
		}
	}
	return nil
}

// steer sketches a way through a set-up that has a section in a slot, unless those are none. It keeps what
// it can of the present way, and takes the best for the rest. It returns the energy that this adds.
func (w *Walker) steer(r *state.Request, setup model.Setup, slot, section int) (energy float64) {
	picks := w.Section[r.First:][:r.Picks]
	if present := w.setupOf(r, picks[0]); present != nil && &present[0] != &setup[0] {
		for i := range present {
			energy += w.priceBoth(w.DrawSection(r.First+i, none))
		}
	}
	for ; slot != none && section != none; slot, section = setup[slot].Above, w.Parents[section] {
		energy += w.priceBoth(w.DrawSection(r.First+slot, section))
	}
	for i := range setup {
		component := &setup[i]
		fits := func(s int) bool {
			return component.Above == none || w.Parents[s] == none || w.Parents[s] == picks[component.Above]
		}
		if picks[i] != none && fits(picks[i]) {
			continue
		}
		best, least, n := none, math.Inf(1), len(component.Sections)
		for k, first := 0, w.IntN(n); k < n; k++ {
			if s := component.Sections[(first+k)%n]; fits(s) {
				if cost := w.priceBoth(w.SectionCost(r.First+i, s)); cost < least {
					best, least = s, cost
				}
			}
		}
		energy += w.priceBoth(w.DrawSection(r.First+i, best))
	}
	return energy
}

func (w *Walker) priceBoth(cost state.Cost, change int) float64 {
	return w.price(cost) + float64(change)*w.Prices.Change
}
