package state

import "math/bits"

// Each function here adds something (sign 1) or takes it out (sign -1) as the
// choices stand, and keeps every count and the running cost in step.

func (s *State) bookEvent(e, sign int) {
	event, t := &s.Events[e], s.Time[e]
	if t == None {
		s.total.Cost += Cost(sign) * event.absent
		return
	}
	s.bookRivals(e, t, sign)
	for _, section := range event.Sections {
		counts := &s.dayCounts[section]
		before := *counts
		*counts += uint64(sign) * s.Times[t].dayCounts
		s.total.Cost += s.daysCost(section, before, *counts)
	}
	for _, a := range event.agendas {
		s.bookAgenda(a, t, sign)
	}
	for _, u := range event.fixed {
		s.total.Cost += Cost(sign*u.meetings*s.openLoad[t*s.lecturers+u.lecturer].Count()) * s.Weights.LecturerClash
		s.spread(s.fixedLoad[u.lecturer:], s.lecturers, t, loadOf(e, sign*u.meetings))
	}
	if event.Team != None {
		s.bookLecturer(e, sign)
	}
	for _, part := range event.Parts {
		s.bookPart(part, sign)
	}
}

func (s *State) bookRivals(e, t, sign int) {
	k, here := s.Events[e].clique, s.present[t]
	if sign > 0 {
		s.total.Cost += s.clashCost(e, t)
		s.position[e], s.present[t] = len(here), append(here, presence{int32(e), int32(k)})
	}
	load, rivals := loadOf(e, sign), s.cliques[k].rivals
	for _, u := range s.Times[t].overlaps {
		row := s.rivalLoad[u*len(s.cliques):]
		for _, rival := range rivals {
			row[rival] += load
		}
	}
	if sign < 0 {
		s.total.Cost -= s.clashCost(e, t)
		last := here[len(here)-1]
		here[s.position[e]], s.position[last.event], s.present[t] = last, s.position[e], here[:len(here)-1]
	}
}

// spread adds a load to a resource at every time that overlaps t. It returns
// how many others it meets there.
func (s *State) spread(loads []Load, stride, t int, load Load) int {
	before := loads[t*stride].Count()
	for _, u := range s.Times[t].overlaps {
		loads[u*stride] += load
	}
	return min(before, loads[t*stride].Count())
}

// daysCost is the change in min-days when a section's day counts change.
func (s *State) daysCost(section int, before, after uint64) Cost {
	need := s.Sections[section].minDays
	return Cost(max(0, need-daysIn(after))-max(0, need-daysIn(before))) * s.Weights.MinDays
}

// daysIn counts the bytes that are not zero.
func daysIn(counts uint64) int {
	const low = 0x7f7f7f7f7f7f7f7f
	return bits.OnesCount64((counts&low + low | counts) &^ low)
}

func (s *State) bookAgenda(a, t, sign int) {
	if bit := s.Times[t].bit; a != None && bit != None {
		s.enter(a, bit, sign)
		s.tallies.touch(a)
	}
}

// bookLecturer books a placed event's chosen lecturer.
func (s *State) bookLecturer(e, sign int) {
	event, t := &s.Events[e], s.Time[e]
	l := s.Lecturer[event.Team]
	if l == None {
		return
	}
	others := s.fixedLoad[t*s.lecturers+l].Count() + s.spread(s.openLoad[l:], s.lecturers, t, loadOf(e, sign*event.open))
	s.total.Cost += Cost(sign*event.open*others) * s.Weights.LecturerClash
	s.bookAgenda(s.lecturerAgenda[l], t, sign)
}

func (s *State) bookTeam(number, sign int) {
	team := &s.Teams[number]
	if l := s.Lecturer[number]; l != None {
		s.total.Cost += Cost(sign) * team.cost[l]
	}
	for _, section := range team.Sections {
		s.touchSection(section)
	}
	for _, e := range team.Events {
		if t := s.Time[e]; t != None {
			s.bookLecturer(e, sign)
			for _, part := range s.Events[e].Parts {
				s.total.Cost += Cost(sign) * s.meetingsCost(&s.Parts[part], t, s.Room[part], s.Lecturer[number])
			}
		}
	}
}

func (s *State) bookPart(number, sign int) {
	part, room := &s.Parts[number], s.Room[number]
	t := s.Time[part.Event]
	if t == None {
		return
	}
	cost := s.meetingsCost(part, t, room, s.LecturerOf(part.Event))
	for i := range part.meetings {
		s.touchSection(part.meetings[i].Section)
	}
	if room != None {
		n := len(part.meetings)
		others := s.spread(s.roomLoad[room:], s.rooms, t, loadOf(number, sign*n))
		cost += part.roomCost[room] + Cost(n*others)*s.Weights.RoomClash
		s.bookAgenda(s.roomAgenda[room], t, sign)
		for _, stay := range part.stays {
			s.bookStay(stay, room, sign)
		}
	}
	s.total.Cost += Cost(sign) * cost
}

func (s *State) bookStay(stay, room, sign int) {
	uses := &s.roomUse[stay*s.rooms+room]
	before := *uses
	if *uses += uint8(sign); before != 0 && *uses != 0 {
		return
	}
	used := s.roomsUsed[stay]
	s.roomsUsed[stay] += sign
	if used != 0 && used+sign != 0 {
		s.total.ExtraRooms += sign
		s.total.Cost += Cost(sign) * s.Weights.RoomStability
	}
}

// LecturerOf is the lecturer chosen for an event, or None.
func (s *State) LecturerOf(e int) int {
	if team := s.Events[e].Team; team != None {
		return s.Lecturer[team]
	}
	return None
}

// meetingsCost prices the objections to a part's time, and a missing room or lecturer.
func (p *Plan) meetingsCost(part *Part, t, room, lecturer int) (cost Cost) {
	var ofRoom, ofLecturer objection
	if room != None {
		ofRoom = p.roomObjections[room][t]
	}
	if lecturer != None {
		ofLecturer = p.staffObjections[lecturer][t]
	}
	for i := range part.meetings {
		m := &part.meetings[i]
		against := m.objections[t] | ofRoom
		if m.open {
			against |= ofLecturer
		}
		cost += p.Weights.objection[against]
		if room == None && part.needsRoom || m.open && lecturer == None {
			cost += p.Weights.Unassigned
		}
	}
	return cost
}
