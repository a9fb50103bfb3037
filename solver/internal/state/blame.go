package state

// Blame is the cost that a committed event has a hand in. Weeks and sections
// count in full for each of their events.
func (s *State) Blame(e int) Cost {
	event, t := &s.Events[e], s.Time[e]
	var cost Cost
	for _, number := range event.Sections {
		cost += s.tallies.value[len(s.agendas)+number].cost - s.daysCost(number, s.dayCounts[number], ^uint64(0))
	}
	if t == None {
		return cost + event.absent
	}
	cost += s.clashBlame(e, t)
	for _, a := range event.agendas {
		cost += s.tallies.value[a].cost
	}
	l := s.LecturerOf(e)
	if l != None {
		cost += s.Teams[event.Team].cost[l] + s.agendaBlame(s.lecturerAgenda[l])
	}
	for _, number := range event.Parts {
		part, room := &s.Parts[number], s.Room[number]
		cost += s.meetingsCost(part, t, room, l)
		if room != None {
			cost += part.roomCost[room] + s.agendaBlame(s.roomAgenda[room])
		}
		for _, stay := range part.stays {
			cost += Cost(max(0, s.roomsUsed[stay]-1)) * s.Weights.RoomStability
		}
	}
	return cost
}

func (s *State) agendaBlame(a int) Cost {
	if a == None {
		return 0
	}
	return s.tallies.value[a].cost
}

// clashBlame prices a placed event's clashes, less the inherited ones.
func (s *State) clashBlame(e, t int) (cost Cost) {
	event := &s.Events[e]
	if s.Rivals(e, t) != loadOf(e, 1) {
		cost = s.clashCost(e, t)
	}
	for _, u := range event.fixed {
		cost += Cost(u.meetings*s.openLoad[t*s.lecturers+u.lecturer].Count()) * s.Weights.LecturerClash
	}
	if l := s.LecturerOf(e); l != None {
		cost += Cost(event.open*max(0, s.Teaching(l, t).Count()-event.open)) * s.Weights.LecturerClash
	}
	for _, part := range event.Parts {
		if n := len(s.Parts[part].meetings); s.Room[part] != None {
			cost += Cost(n*max(0, s.Occupants(s.Room[part], t).Count()-n)) * s.Weights.RoomClash
		}
	}
	for _, section := range event.Sections {
		for _, k := range s.Sections[section].kept {
			if parts := s.kept[k].parts; s.Parts[parts[0]].Event == e || s.Parts[parts[1]].Event == e {
				cost += s.tallies.value[len(s.agendas)+len(s.Sections)+k].cost
			}
		}
	}
	return max(cost, 0)
}
