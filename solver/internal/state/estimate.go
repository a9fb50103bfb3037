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
	return p.Weights.objection[p.roomObjections[room][t]] >= HardUnit
}

// EnterCost prices giving time t to an event that has none, apart from its rooms
// and from changes to the baseline. It is exact when the event meets no rival.
func (s *State) EnterCost(e, t int) Cost {
	event := &s.Events[e]
	cost := s.ClashEstimate(e, t) - event.absent
	for _, section := range event.Sections {
		counts := s.dayCounts[section]
		cost += s.daysCost(section, counts, counts+s.Times[t].dayCounts)
		if s.Sections[section].watched {
			cost += s.sectionCost(section, e, t) - s.tallies.value[len(s.agendas)+section].cost
		}
	}
	for _, a := range event.agendas {
		cost += s.agendaShift(a, None, s.Times[t].bit)
	}
	l := s.LecturerOf(e)
	if l != None {
		cost += s.agendaShift(s.lecturerAgenda[l], None, s.Times[t].bit)
	}
	for _, part := range event.Parts {
		cost += s.meetingsCost(&s.Parts[part], t, None, l) - s.homeless(&s.Parts[part], l)
	}
	return cost
}

// homeless is what a part pays for want of a room.
func (p *Plan) homeless(part *Part, lecturer int) (cost Cost) {
	for i := range part.meetings {
		if part.needsRoom && (!part.meetings[i].open || lecturer != None) {
			cost += p.Weights.Unassigned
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
		cost += Cost(event.open*s.Teaching(l, t).Count()) * s.Weights.LecturerClash
	}
	return cost
}

// SeatCost prices giving a room, or None, to a part whose event enters at time t,
// beyond EnterCost. It is exact for an event of one part.
func (s *State) SeatCost(number, t, room int) Cost {
	part := &s.Parts[number]
	l := s.LecturerOf(part.Event)
	if room == None {
		return s.homeless(part, l)
	}
	cost := part.roomCost[room]
	if s.roomObjections[room][t] != 0 {
		cost += s.meetingsCost(part, t, room, l) - s.meetingsCost(part, t, None, l) + s.homeless(part, l)
	}
	return cost +
		Cost(len(part.meetings)*s.Occupants(room, t).Count())*s.Weights.RoomClash +
		Cost(s.ExtraRooms(number, None, room))*s.Weights.RoomStability +
		s.agendaShift(s.roomAgenda[room], None, s.Times[t].bit)
}

// ExtraRooms is the change in units of room-stability when a part goes from one
// room, or None, to another.
func (s *State) ExtraRooms(part, from, to int) (extra int) {
	if from == to {
		return 0
	}
	for _, stay := range s.Parts[part].stays {
		uses := s.roomUse[stay*s.rooms:]
		if uses[to] == 0 && s.roomsUsed[stay] > 0 {
			extra++
		}
		if from != None && uses[from] == 1 {
			extra--
		}
	}
	return extra
}

// ShiftCost prices a placed event's part in an exchange between its time and t:
// a move in which whatever it would clash with at t goes the other way. The
// parts add up to the exact cost of the exchange, apart from rooms and changes
// to the baseline, in a timetable without clashes.
func (s *State) ShiftCost(e, t int) Cost {
	event, was := &s.Events[e], s.Time[e]
	from, to := &s.Times[was], &s.Times[t]
	cost := event.timeCost[t] - event.timeCost[was]
	for _, section := range event.Sections {
		counts := s.dayCounts[section]
		cost += s.daysCost(section, counts, counts-from.dayCounts+to.dayCounts)
		if s.Sections[section].watched {
			cost += s.sectionCost(section, e, t) - s.tallies.value[len(s.agendas)+section].cost
		}
	}
	cost += s.gridExchange(event.gridAgendas, from.bit, to.bit)
	for _, a := range event.otherAgendas {
		cost += s.agendaExchange(a, from.bit, to.bit)
	}
	if l := s.LecturerOf(e); l != None {
		cost += s.agendaExchange(s.lecturerAgenda[l], from.bit, to.bit) + s.StaffingCost(e, t, l) - s.StaffingCost(e, was, l)
	}
	return cost
}

// StaffingCost is what a chosen lecturer's objections add to an event's TimeCost.
func (p *Plan) StaffingCost(e, t, lecturer int) (cost Cost) {
	against := p.staffObjections[lecturer][t]
	if against == 0 {
		return 0
	}
	for _, part := range p.Events[e].Parts {
		for _, m := range p.Parts[part].meetings {
			if m.open {
				cost += p.Weights.objection[m.objections[t]|against] - p.Weights.objection[m.objections[t]]
			}
		}
	}
	return cost
}

// gridExchange is agendaExchange for agendas on a grid, without a branch in its loops.
func (s *State) gridExchange(agendas []gridAgenda, from, to int) (cost Cost) {
	if from == None || to == None {
		return 0
	}
	leave, arrive := uint64(1)<<(from&63), uint64(1)<<(to&63)
	left, entered := s.busy[min(from>>6, len(s.busy)):], s.busy[min(to>>6, len(s.busy)):]
	if from>>6 == to>>6 {
		for _, a := range agendas {
			week := left[a.offset]
			vacant := week>>(to&63)&1 - 1
			cost += Cost(isolatedIn(week^(leave|arrive)&vacant)-isolatedIn(week)) * a.isolated
		}
		return cost
	}
	for _, a := range agendas {
		old, next := left[a.offset], entered[a.offset]
		vacant := next>>(to&63)&1 - 1
		cost += Cost(isolatedIn(old^leave&vacant)-isolatedIn(old)+isolatedIn(next|arrive)-isolatedIn(next)) * a.isolated
	}
	return cost
}

// agendaExchange prices an exchange for one agenda, which is unchanged if it has a class in both slots.
func (s *State) agendaExchange(a, from, to int) Cost {
	if a == None || to != None && s.classesAt[a*len(s.week.slots)+to] > 0 {
		return 0
	}
	return s.agendaShift(a, from, to)
}

// agendaShift prices moving a class between two slots of an agenda. Any of the three may be None.
func (s *State) agendaShift(a, from, to int) Cost {
	if a == None {
		return 0
	}
	s.shift(a, from, to)
	cost := s.agendaCost(a)
	s.shift(a, to, from)
	return cost - s.tallies.value[a].cost
}

func (s *State) shift(a, from, to int) {
	if from != None {
		s.enter(a, from, -1)
	}
	if to != None {
		s.enter(a, to, 1)
	}
}
