package state

import "slices"

// A search may give a student's clashes another weight than the rules do, as far as they depend on the picks. While
// any has one, the totals are the search's own, and not the score.

// clashWeights is what a student pays for two meetings that overlap, and for two that leave no time for the way.
type clashWeights struct{ overlap, way Cost }

// Students is how many have requests.
func (p *Plan) Students() int { return len(p.students) }

// StudentUnit is the least that a clash costs a student who has requests, or 0 if none costs anything.
func (p *Plan) StudentUnit() (least Cost) {
	for i := range p.students {
		for _, unit := range [...]Cost{p.students[i].overlap, p.students[i].way} {
			if unit > 0 && (least == 0 || unit < least) {
				least = unit
			}
		}
	}
	return least
}

// StudentsAreStrict reports whether a clash is hard for any student who has requests.
func (p *Plan) StudentsAreStrict() bool {
	for i := range p.students {
		if max(p.students[i].overlap, p.students[i].way) >= HardUnit {
			return true
		}
	}
	return false
}

// Press multiplies a student's weights by a factor, with a stand-in for those that are hard, and commits.
// A factor of 1 and a stand-in of HardUnit restore them.
func (s *State) Press(number, factor int, standIn Cost) {
	who := &s.students[number]
	weigh := func(unit Cost) Cost { return min(unit, standIn) * Cost(factor) }
	picks := s.Section[who.picks[0]:who.picks[1]]
	s.attending = append(s.attending[:0], picks...)
	for i := range picks {
		s.bookPick(who, who.picks[0]+i, -1)
		picks[i] = None
	}
	s.weights[number] = clashWeights{weigh(who.overlap), weigh(who.way)}
	for i, section := range s.attending {
		picks[i] = section
		s.bookPick(who, who.picks[0]+i, 1)
	}
	s.Commit()
}

// Clashes is what a student pays, at their present weights, for the clashes that depend on the picks.
func (s *State) Clashes(number int) (cost Cost) {
	who := &s.students[number]
	for pick := who.picks[0]; pick < who.picks[1]; pick++ {
		if section := s.Section[pick]; section != None {
			cost += s.clashesBefore(who, section, pick, pick)
		}
	}
	return cost
}

// EnrolmentStands reports whether the picks are as good as any for a re-solve, wherever its classes go: they
// break no hard rule, no time or room can make them, and nobody has been moved.
func (s *State) EnrolmentStands() bool {
	change := s.baseChange
	for pick, section := range s.Section {
		r := &s.Requests[s.requestOf[pick]]
		switch {
		case section == None && pick == r.First, section != None && s.Crowding(section) >= HardUnit:
			return false
		case slices.Contains(r.Home, section):
			change -= s.Changes.Student
		}
	}
	return change == 0 && !s.studentDiaries && !s.StudentsAreStrict()
}
