package state

import "slices"

// Occupants is the meetings in a room during a time, named by their part.
func (s *State) Occupants(room, t int) Load { return s.roomLoad[t*s.rooms+room] }

// Holder is the part that has a room during a time: None if it is free, and Many if several have.
func (s *State) Holder(room, t int) int {
	load := s.Occupants(room, t)
	if load.Count() <= 1 {
		return load.Only() + load.Count() - 1
	}
	return s.sharedHolder(load, room, t)
}

// sharedHolder names a part of several meetings. The numbers of other parts may
// average to its own, so it has to be there and to account for all of the load.
func (s *State) sharedHolder(load Load, room, t int) int {
	part := load.mean()
	if part >= len(s.Parts) || s.Room[part] != room || load != loadOf(part, len(s.Parts[part].meetings)) {
		return Many
	}
	if at := s.Time[s.Parts[part].Event]; at == None || !s.Times[at].Overlaps(s.Times[t].Time) {
		return Many
	}
	return part
}

// Taught is the event that a lecturer teaches during a time: None or Many as in
// Holder. Only a term with teams keeps track of this.
func (s *State) Taught(lecturer, t int) int {
	load := s.Teaching(lecturer, t)
	if load.Count() <= 1 {
		return load.Only() + load.Count() - 1
	}
	e := load.mean()
	if e < len(s.Events) && len(s.Events[e].Sections) > 1 && s.Time[e] != None && load == loadOf(e, load.Count()) {
		return e
	}
	return Many
}

// Teaching is a lecturer's meetings during a time, named by their event. Only
// a term with teams keeps this count.
func (s *State) Teaching(lecturer, t int) Load {
	return s.fixedLoad[t*s.lecturers+lecturer] + s.openLoad[t*s.lecturers+lecturer]
}

// AppendPresent adds to list the events that have exactly the time t.
func (s *State) AppendPresent(list []int, t int) []int {
	for _, present := range s.present[t] {
		list = append(list, int(present.event))
	}
	return list
}

// AppendOccupants adds to list the events that are in a room during a time.
func (s *State) AppendOccupants(list []int, room, t int) []int {
	if s.tracksSpots {
		for part := s.seated.first[room]; part != None; part = s.seated.next[part] {
			if s.overlap(s.timeSpots[t], s.spots[part]) {
				list = append(list, s.Parts[part].Event)
			}
		}
		return list
	}
	inRoom := func(part int) bool { return s.Room[part] == room }
	for _, u := range s.Times[t].overlaps {
		for _, present := range s.present[u] {
			if e := int(present.event); slices.ContainsFunc(s.Events[e].Parts, inRoom) {
				list = append(list, e)
			}
		}
	}
	return list
}

// AppendTaught adds to list the events that e would clash with at time t
// through a chosen lecturer, its own or theirs, where they can be named.
func (s *State) AppendTaught(list []int, e, t int) []int {
	if l := s.LecturerOf(e); l != None {
		if taught := s.Taught(l, t); taught >= 0 && !slices.Contains(list, taught) {
			list = append(list, taught)
		}
	}
	for _, u := range s.Events[e].fixed {
		if taught := s.Taught(u.lecturer, t); taught >= 0 && !slices.Contains(list, taught) {
			list = append(list, taught)
		}
	}
	return list
}

// Inherits reports whether two events have an inherited clash, and the second is still at its time.
func (s *State) Inherits(e, other int) bool {
	for _, section := range s.Events[e].Sections {
		for _, k := range s.Sections[section].inherited {
			a, b := s.Parts[s.inherited[k].parts[0]].Event, s.Parts[s.inherited[k].parts[1]].Event
			if a == e && b == other || a == other && b == e {
				return s.Time[other] == s.Start.Time[other]
			}
		}
	}
	return false
}

// Degree is how many events an event must not clash with, chosen lecturers aside.
func (p *Plan) Degree(e int) int { return p.cliques[p.Events[e].clique].degree }
