package state

import "slices"

// Stake is the soft cost that rides on an event's time: one unit of each rule
// that a move could break, for each section and agenda that it could break it in.
// It also returns the lightest of those units, or 0 if there is none.
func (p *Plan) Stake(e int) (stake, lightest int) {
	add := func(unit, copies Cost) {
		if unit > 0 && unit < HardUnit {
			if stake += int(unit * copies); lightest == 0 || int(unit) < lightest {
				lightest = int(unit)
			}
		}
	}
	week := func(a int) {
		if a != None {
			add(p.agendas[a].isolated, p.agendas[a].copies)
			add(p.agendas[a].gap, p.agendas[a].copies)
		}
	}
	event := &p.Events[e]
	for _, a := range event.agendas {
		week(a)
	}
	minded := slices.ContainsFunc(event.Usable, func(t int) bool { return event.timeCost[t] > 0 })
	if event.Team != None && len(p.Teams[event.Team].Lecturers) > 0 {
		l := p.Teams[event.Team].Lecturers[0]
		week(p.lecturerAgenda[l])
		minded = minded || slices.ContainsFunc(event.Usable, func(t int) bool { return p.StaffingCost(e, t, l) > 0 })
	}
	if minded {
		add(p.Weights.objection[disliked], 1)
	}
	for _, section := range event.Sections {
		if len(p.Sections[section].Events) > 1 {
			add(p.Weights.SameStart, 1)
			add(p.Weights.MinDays, Cost(min(1, p.Sections[section].minDays)))
		}
	}
	add(p.Weights.RoomGaps, 1)
	for _, weight := range p.cliques[event.clique].weights {
		if weight < HardUnit {
			add(weight, 1)
			break
		}
	}
	return stake, lightest
}
