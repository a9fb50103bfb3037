package state

import "timetabledb/solver/model"

// Blame is the cost that a committed event has a hand in. Diaries and sets
// count in full for each of their events.
func (s *State) Blame(e int) (cost Cost) {
	event, t := &s.Events[e], s.Time[e]
	for _, number := range event.sets {
		cost += s.tallies.value[s.tallies.sets+number].cost
	}
	for _, d := range event.daySets {
		cost += d.cost[daysIn(s.dayCounts[d.number])]
	}
	if t == None {
		return cost + event.absent
	}
	days := s.Times[t].Days
	cost += s.clashBlame(e, t) + s.diaryBlame(event.diaries, days) + event.own(t)
	if !event.plain || event.Travels {
		cost += s.timePairCost(e, t) + s.pairCost(e, t, true, asItIs)
	}
	for i := 0; s.studentDiaries && i < len(event.Sections); i++ {
		cost += s.studentsBlame(event.Sections[i], days)
	}
	l := s.LecturerOf(e)
	if l != None {
		cost += s.Teams[event.Team].cost[l] + s.diaryBlame(s.lecturerDiaries[l], days)
	}
	for _, number := range event.Parts {
		part, room := &s.Parts[number], s.Room[number]
		if cost += s.meetingsCost(part, t, room, l); event.linked && s.reach > 0 {
			_, ways := s.linkCost(number, s.spots[number])
			cost += ways
		}
		if room != None {
			cost += part.roomCost[room] + s.RoomWeek(room)
		}
		for _, stay := range part.stays {
			cost += s.stays[stay].cost(s.roomsUsed[stay])
		}
	}
	return cost
}

// own is what a time costs an event that is nobody's objection.
func (e *Event) own(t int) Cost {
	if e.ownCost == nil {
		return 0
	}
	return e.ownCost[t]
}

func (s *State) diaryBlame(diaries []int, days model.Days) (cost Cost) {
	for _, number := range diaries {
		cost += s.diaryCost(number, days)
		for i := 0; len(s.circles) > 0 && i < len(s.diaries[number].circles); i++ {
			cost += s.tallies.value[s.tallies.circles+s.diaries[number].circles[i]].cost
		}
	}
	return cost
}

// RoomWeek is the cost of a room's diaries.
func (s *State) RoomWeek(room int) Cost {
	if !s.Weights.RoomWeeks {
		return 0
	}
	return s.diaryBlame(s.roomDiaries[room], model.AllDays)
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
	if l, n := s.LecturerOf(e), len(event.open); l != None {
		cost += Cost(n*max(0, s.Teaching(l, t).Count()-n)) * s.Weights.LecturerClash
	}
	for _, part := range event.Parts {
		if n := len(s.Parts[part].meetings); s.Room[part] != None {
			cost += Cost(n*max(0, s.Occupants(s.Room[part], t).Count()-n)) * s.Weights.RoomClash
		}
	}
	for _, section := range event.Sections {
		for _, k := range s.Sections[section].inherited {
			if parts := s.inherited[k].parts; s.Parts[parts[0]].Event == e || s.Parts[parts[1]].Event == e {
				cost += s.tallies.value[s.tallies.inherited+k].cost
			}
		}
	}
	return max(cost, 0)
}
