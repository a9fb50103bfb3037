package state

// Each function here adds something (sign 1) or takes it out (sign -1) as the
// choices stand, and keeps every count and the running cost in step.

func (s *State) bookEvent(e, sign int) {
	event, t := &s.Events[e], s.Time[e]
	if t == None {
		s.total.Cost += Cost(sign) * event.absent
		return
	}
	s.bookRivals(e, t, sign)
	cost := event.own(t)
	if !event.plain {
		cost += s.pairCost(e, t, false, asItIs)
	}
	s.total.Cost += Cost(sign) * cost
	if event.Travels {
		s.bookWays(e, sign)
	}
	for _, d := range event.daySets {
		counts := &s.dayCounts[d.number]
		before := *counts
		*counts += uint64(sign) * s.Times[t].dayCounts
		s.total.Cost += d.change(before, *counts)
	}
	for _, number := range event.sets {
		s.tallies.touch(s.tallies.sets + number)
	}
	for _, number := range event.diaries {
		s.bookDiary(number, e, t, sign)
	}
	for _, u := range event.fixed {
		s.total.Cost += Cost(sign*u.meetings*s.openLoad[t*s.lecturers+u.lecturer].Count()) * s.Weights.LecturerClash
		s.spread(s.fixedLoad[u.lecturer:], s.lecturers, t, loadOf(e, sign*u.meetings))
	}
	if event.Team != None {
		s.bookLecturer(e, sign)
	}
	for _, part := range event.Parts {
		if s.bookPart(part, sign); s.crossings != nil {
			s.bookCrossings(part, t, sign)
		}
	}
}

func (s *State) bookRivals(e, t, sign int) {
	k, here := s.Events[e].clique, s.present[t]
	if sign > 0 {
		s.total.Cost += s.clashCost(e, t)
		s.position[e], s.present[t] = len(here), append(here, presence{int32(e), int32(k)})
	}
	load := loadOf(e, sign)
	for i := range s.cliques[k].cells {
		cells, times := &s.cliques[k].cells[i], s.Times[t].overlaps
		few := 2*len(cells.times) < len(times)
		if few {
			times = cells.times
		}
		for _, u := range times {
			if few && !s.overlap(s.timeSpots[t], s.timeSpots[u]) {
				continue
			}
			if begin := cells.row[u]; begin != None {
				row := s.rivalLoad[begin:]
				for _, at := range cells.at {
					row[at] += load
				}
			}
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

// bookLecturer books a placed event's chosen lecturer.
func (s *State) bookLecturer(e, sign int) {
	event, t := &s.Events[e], s.Time[e]
	l := s.Lecturer[event.Team]
	if l == None {
		return
	}
	n := sign * len(event.open)
	others := s.fixedLoad[t*s.lecturers+l].Count() + s.spread(s.openLoad[l:], s.lecturers, t, loadOf(e, n))
	s.total.Cost += Cost(n*others) * s.Weights.LecturerClash
	s.taught.book(l, e, sign)
	for _, number := range s.lecturerDiaries[l] {
		if s.guestPart(&s.diaries[number], e) != None {
			s.bookDiary(number, e, t, sign)
		}
	}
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

// bookRoom is bookPart for a part that changes its room alone.
func (s *State) bookRoom(part, sign int) {
	if e := s.Parts[part].Event; s.Time[e] != None {
		if s.bookPart(part, sign); s.Events[e].Travels {
			s.bookWays(e, sign)
		}
	}
}

func (s *State) bookPart(number, sign int) {
	part, room := &s.Parts[number], s.Room[number]
	t := s.Time[part.Event]
	cost := s.meetingsCost(part, t, room, s.LecturerOf(part.Event))
	for i := range part.meetings {
		if s.touchSection(part.meetings[i].Section); s.studentDiaries {
			s.touchStudents(part.meetings[i].Section, s.Times[t].Days)
		}
	}
	if s.tracksSpots {
		cost += s.bookLinks(number, t, sign)
	}
	if room != None {
		n := len(part.meetings)
		others := s.spread(s.roomLoad[room:], s.rooms, t, loadOf(number, sign*n))
		cost += part.roomCost[room] + Cost(n*others)*s.Weights.RoomClash
		if s.Weights.RoomWeeks || s.tracksSpots {
			s.bookRoomWeek(number, room, t, sign)
		}
		for _, stay := range part.stays {
			s.bookStay(stay, room, sign)
		}
	}
	s.total.Cost += Cost(sign) * cost
}

func (s *State) bookRoomWeek(part, room, t, sign int) {
	s.seated.book(room, part, sign)
	for _, number := range s.roomDiaries[room] {
		if s.seats(&s.diaries[number], part) {
			s.bookDiary(number, None, t, sign)
		}
	}
}

func (s *State) bookStay(number, room, sign int) {
	uses := &s.roomUse[number*s.rooms+room]
	before := *uses
	if *uses += uint16(sign); before != 0 && *uses != 0 {
		return
	}
	used := s.roomsUsed[number]
	s.roomsUsed[number] += sign
	cost := s.stays[number].cost(used+sign) - s.stays[number].cost(used)
	s.total.Cost, s.total.Spread = s.total.Cost+cost, s.total.Spread+cost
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
		ofLecturer = p.lecturerObjections[lecturer][t]
	}
	for i := range part.meetings {
		m := &part.meetings[i]
		against := m.objections[t] | ofRoom
		if m.open {
			against |= ofLecturer
		}
		cost += p.objectionCost[against]
		if room == None {
			cost += m.roomless
		}
		if room == None && m.needsRoom || m.open && lecturer == None {
			cost += p.Weights.Missing
		}
	}
	return cost
}
