package state

// The functions here price a step without taking it, so that a search can pass
// over nearly all moves unapplied. Each is exact where its comment says so, and
// needs Totals to have been called since the last change. Only Totals is the
// last word.

// TimeCost is what the time itself costs the event: Forbidden if it is not allowed.
func (p *Plan) TimeCost(e, t int) Cost { return p.Events[e].timeCost[t] }

// RoomCost is what the room itself costs the part: Forbidden if it is not allowed.
func (p *Plan) RoomCost(part, room int) Cost { return p.Parts[part].roomCost[room] }

// LecturerCost is what the lecturer costs the team in profiles: Forbidden if a pin rules it out.
func (p *Plan) LecturerCost(team, lecturer int) Cost { return p.Teams[team].cost[lecturer] }

// AbsenceCost is what it costs to leave the event without a time.
func (p *Plan) AbsenceCost(e int) Cost { return p.Events[e].absent }

// Closed reports whether the room is unavailable at a time.
func (p *Plan) Closed(room, t int) bool {
	return p.objectionCost[p.roomObjections[room][t]] >= HardUnit
}

// EnterCost prices giving time t to an event that has none, apart from its rooms, from
// its lecturer's peers and from changes to the baseline. It is exact when the event meets no rival.
func (s *State) EnterCost(e, t int) Cost {
	event := &s.Events[e]
	cost := s.ClashEstimate(e, t) - event.absent + event.own(t) + s.timePairCost(e, t) + s.setShift(e, t)
	for _, d := range event.daySets {
		counts := s.dayCounts[d.number]
		cost += d.change(counts, counts+s.Times[t].dayCounts)
	}
	for _, number := range event.diaries {
		if !s.diaries[number].rooms {
			cost += s.diaryShift(number, e, None, t, false)
		}
	}
	l := s.LecturerOf(e)
	if l != None {
		cost += s.lecturerShift(e, l, None, t)
	}
	for _, part := range event.Parts {
		cost += s.meetingsCost(&s.Parts[part], t, None, l) - s.roomless(&s.Parts[part], l)
	}
	return cost
}

// roomless is what a part pays for want of a room.
func (p *Plan) roomless(part *Part, lecturer int) (cost Cost) {
	for i := range part.meetings {
		m := &part.meetings[i]
		if cost += m.roomless; m.needsRoom && (!m.open || lecturer != None) {
			cost += p.Weights.Missing
		}
	}
	return cost
}

// ClashEstimate is the least that an event without a time would pay at time t
// in clashes of sections, groups and lecturers.
func (s *State) ClashEstimate(e, t int) Cost {
	event := &s.Events[e]
	cost := Cost(s.Rivals(e, t).Count()) * s.cliques[event.clique].lightest
	for _, u := range event.fixed {
		cost += Cost(u.meetings*s.openLoad[t*s.lecturers+u.lecturer].Count()) * s.Weights.LecturerClash
	}
	if l := s.LecturerOf(e); l != None {
		cost += Cost(len(event.open)*s.Teaching(l, t).Count()) * s.Weights.LecturerClash
	}
	return cost
}

// SeatCost prices giving a room, or None, to a part whose event enters at time t,
// beyond EnterCost. It is exact for an event of one part.
func (s *State) SeatCost(number, t, room int) Cost {
	part := &s.Parts[number]
	l := s.LecturerOf(part.Event)
	var cost Cost
	if s.Events[part.Event].Travels {
		cost = s.WayCost(number, t, room)
	}
	if room == None {
		return cost + s.roomless(part, l)
	}
	if s.roomObjections[room][t] != 0 {
		cost += s.meetingsCost(part, t, room, l) - s.meetingsCost(part, t, None, l) + s.roomless(part, l)
	}
	for _, diary := range s.roomDiaries[room] {
		if s.seats(&s.diaries[diary], number) {
			cost += s.diaryShift(diary, part.Event, None, t, false)
		}
	}
	clashes := Cost(len(part.meetings)*s.Occupants(room, t).Count()) * s.Weights.RoomClash
	return cost + part.roomCost[room] + clashes + s.SpreadCost(number, None, room)
}

// ShiftCost prices a placed event's part in an exchange between its time and t:
// a move in which whatever it would clash with at t goes the other way. In a timetable
// without clashes, the parts add up to the cost of the exchange, apart from rooms,
// from changes to the baseline, and from rules between the events that move. It also returns what urges add.
func (s *State) ShiftCost(e, t int) (cost Cost, urge float32) {
	event, was := &s.Events[e], s.Time[e]
	from, to := &s.Times[was], &s.Times[t]
	cost, urge = s.gridExchange(event.gridDiaries, from, to)
	cost += event.timeCost[t] - event.timeCost[was]
	for _, d := range event.daySets {
		counts := s.dayCounts[d.number]
		change := d.change(counts, counts-from.dayCounts+to.dayCounts)
		cost, urge = cost+change, urge+urged(change, s.urges.ofDaySet[d.number])
	}
	if event.plain {
		return cost, urge
	}
	if !event.ofLengths || from.length != to.length {
		cost += s.setShift(e, t)
	}
	if event.paired {
		cost += s.timePairCost(e, t) - s.timePairCost(e, was)
	}
	for _, number := range event.otherDiaries {
		change := s.diaryShift(number, e, was, t, true)
		cost, urge = cost+change, urge+urged(change, s.urges.ofDiary[number])
	}
	if l := s.LecturerOf(e); l != None {
		cost += s.lecturerShift(e, l, was, t) + s.StaffingCost(e, t, l) - s.StaffingCost(e, was, l)
	}
	return cost, urge
}

// lecturerShift is diaryShift for a chosen lecturer's diaries: of an exchange, unless the event has no time yet.
func (s *State) lecturerShift(e, lecturer, from, to int) (cost Cost) {
	for _, number := range s.lecturerDiaries[lecturer] {
		if d := &s.diaries[number]; !d.rooms && d.copies != 0 && s.guestPart(d, e) != None {
			cost += s.diaryShift(number, e, from, to, from != None)
		}
	}
	return cost
}

// StaffingCost is what a chosen lecturer's objections add to an event's TimeCost.
func (p *Plan) StaffingCost(e, t, lecturer int) (cost Cost) {
	against := p.lecturerObjections[lecturer][t]
	if against == 0 {
		return 0
	}
	for _, part := range p.Events[e].Parts {
		for _, m := range p.Parts[part].meetings {
			if m.open {
				cost += p.objectionCost[m.objections[t]|against] - p.objectionCost[m.objections[t]]
			}
		}
	}
	return cost
}
