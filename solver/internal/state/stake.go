package state

import (
	"cmp"
	"slices"

	"timetabledb/solver/model"
)

// stake adds up soft units, and keeps the lightest.
type stake struct{ sum, lightest int }

func (s *stake) add(unit, copies Cost) {
	if unit > 0 && unit < HardUnit {
		s.sum, s.lightest = s.sum+int(unit*copies), min(int(unit), cmp.Or(s.lightest, int(unit)))
	}
}

// Stake is the soft cost that rides on an event's time: one unit of each rule
// that a move could break, for each set and diary that it could break it in.
// It also returns the lightest of those units, or 0 if there is none. The stand-in is as in Press.
func (p *Plan) Stake(e int, standIn Cost) (sum, lightest int) {
	var s stake
	event := &p.Events[e]
	diaries, l := event.diaries, None
	if event.Team != None && len(p.Teams[event.Team].Lecturers) > 0 {
		l = p.Teams[event.Team].Lecturers[0]
		diaries = slices.Concat(diaries, p.lecturerDiaries[l])
	}
	if p.Weights.RoomWeeks {
		diaries = slices.Concat(diaries, p.roomDiaries[0])
	}
	for _, number := range diaries {
		for _, row := range p.diaries[number].rows {
			s.add(row.unit, p.diaries[number].copies)
		}
	}
	s.add(p.lightestTime(e, l), 1)
	for _, d := range event.daySets {
		if len(p.Sections[event.Sections[0]].Events) > 1 {
			s.add(d.cost[0]-d.cost[1], 1)
		}
	}
	for _, number := range event.sets {
		if whole := &p.sets[number]; whole.rule.Set.Together && len(whole.members) > 1 {
			s.add(whole.unit, 1)
		}
	}
	for _, place := range event.pairs {
		s.add(place.unit, 1)
	}
	own := &p.cliques[event.clique]
	if i := slices.IndexFunc(own.weights, func(w Cost) bool { return w < HardUnit }); i >= 0 {
		s.add(own.weights[i], 1)
	}
	var heaviest Cost
	for _, part := range event.Parts {
		for _, l := range p.fixedLinks[part] {
			heaviest = max(heaviest, l.overlap)
			s.add(l.overlap, 0)
		}
	}
	s.sum += int(heaviest) / 2
	for _, section := range event.Sections {
		if p.rolls[section].asking > 0 {
			s.add(min(p.students[0].overlap, standIn), 2)
		}
	}
	return s.sum, s.lightest
}

// lightestTime is the least that any of an event's times costs, with a lecturer or None,
// among those that cost anything.
func (p *Plan) lightestTime(e, lecturer int) Cost {
	least := Forbidden
	for _, t := range p.Events[e].Usable {
		cost := p.TimeCost(e, t)
		if lecturer != None {
			cost += p.StaffingCost(e, t, lecturer)
		}
		if cost > 0 {
			least = min(least, cost)
		}
	}
	return least
}

// Separates reports whether a lecturer, and a room, costs the same at one time whatever a section's
// other choices are, as long as its classes are on different days.
func (p *Plan) Separates() (lecturers, rooms bool) {
	rooms = !slices.ContainsFunc(p.Events, func(e Event) bool { return e.Travels })
	weekly := func(d diary) bool { return d.host.Scope == model.ForLecturer && len(d.loads) > 0 }
	// A meeting pays only once when both its room and its lecturer object to its time.
	ofRoom := func(w model.Window) bool { return w.Owner.Kind == model.KindRoom }
	tied := slices.ContainsFunc(p.diaries, weekly) || slices.ContainsFunc(p.Problem.Instance.Windows, ofRoom)
	return rooms && !tied, rooms
}
