package state

import (
	"slices"

	"timetabledb/solver/model"
)

// enrolment is the part of a state that follows the picks.
type enrolment struct {
	enrolled  []int          // by section
	rosters   [][]int32      // by section: its picks
	place     []int32        // by pick: where it is in its roster
	linkAt    []uint16       // picked parts x picked parts: where the link is among the first's, from 1
	attended  [][]member     // by diary, for a student's
	weights   []clashWeights // by student; see Press
	attending []int          // scratch space
}

func (s *State) startEnrolment() {
	if s.links = s.fixedLinks; s.tabulatesLinks() {
		s.crossings = make([]Cost, len(s.Times)*len(s.Parts))
	}
	if len(s.Requests) == 0 {
		return
	}
	s.enrolled, s.rosters = make([]int, len(s.Sections)), make([][]int32, len(s.Sections))
	for section := range s.rolls {
		s.enrolled[section], s.rosters[section] = s.rolls[section].fixed, make([]int32, 0, s.rolls[section].asking)
	}
	s.place, s.linkAt = make([]int32, len(s.Section)), make([]uint16, s.pickedParts*s.pickedParts)
	s.links = slices.Clone(s.fixedLinks)
	for part, number := range s.picked {
		if number == None {
			continue
		}
		s.links[part] = append(make([]link, 0, len(s.links[part])+s.linkRoom[part]), s.links[part]...)
		for i, l := range s.links[part] {
			if s.picked[l.part] != None {
				*s.linkPlace(part, l.part) = uint16(i + 1)
			}
		}
	}
	s.attending = make([]int, 0, len(s.Sections))
	for i := range s.students {
		s.weights = append(s.weights, s.students[i].clashWeights)
	}
	if s.studentDiaries {
		s.attended = make([][]member, len(s.diaries))
		for i := range s.students {
			s.listAttended(&s.students[i])
		}
	}
}

func (s *State) linkPlace(part, other int) *uint16 {
	return &s.linkAt[int(s.picked[part])*s.pickedParts+int(s.picked[other])]
}

// SetSection gives a pick a section, or None.
func (s *State) SetSection(pick, section int) { s.set(sectionChoice, s.Section, pick, section) }

func (s *State) applySection(pick, section int) {
	who := s.studentOf(pick)
	s.bookPick(who, pick, -1)
	s.Section[pick] = section
	s.bookPick(who, pick, 1)
	if len(who.diaries) > 0 {
		s.listAttended(who)
	}
}

func (s *State) bookPick(who *student, pick, sign int) {
	section := s.Section[pick]
	if section == None {
		return
	}
	cost, change := s.countPick(pick, section, sign)
	s.total.Cost, s.total.Change = s.total.Cost+cost, s.total.Change+change
	if roster := s.rosters[section]; sign > 0 {
		s.place[pick], s.rosters[section] = int32(len(roster)), append(roster, int32(pick))
	} else {
		last := roster[len(roster)-1]
		roster[s.place[pick]], s.place[last], s.rosters[section] = last, s.place[pick], roster[:len(roster)-1]
	}
	weights := s.weights[who.own]
	if weights == (clashWeights{}) {
		return
	}
	overlap, way, own := Cost(sign)*weights.overlap, Cost(sign)*weights.way, s.Sections[section].parts
	for i, part := range own {
		s.tie(part, own[:i], overlap, way)
		s.tie(part, who.parts, overlap, way)
		for other := who.picks[0]; other < who.picks[1]; other++ {
			if taken := s.Section[other]; taken != None && other != pick {
				s.tie(part, s.Sections[taken].parts, overlap, way)
			}
		}
	}
}

// countPick counts a pick in a section, or out of it, and returns what that adds to the cost and to the changes.
func (s *State) countPick(pick, section, sign int) (cost Cost, change int) {
	r, roll, before := &s.Requests[s.requestOf[pick]], &s.rolls[section], s.enrolled[section]
	if s.enrolled[section] += sign; max(before, before+sign) > roll.limit {
		cost = roll.unit
	}
	if cost += s.pickCost(pick, section); pick == r.First {
		cost -= s.Weights.Missing
	}
	if slices.Contains(r.Home, section) {
		change = -s.Changes.Student
	}
	return Cost(sign) * cost, sign * change
}

// pickCost prices a section against all else that a pick's student attends.
func (s *State) pickCost(pick, section int) Cost {
	who := s.studentOf(pick)
	return s.clashesBefore(who, section, pick, who.picks[1])
}

// clashesBefore is pickCost, but passes over the student's picks from an end on.
func (s *State) clashesBefore(who *student, section, pick, end int) (cost Cost) {
	own := s.Sections[section].parts
	for i, part := range own {
		cost += s.meetAll(who, part, own[:i]) + s.meetAll(who, part, who.parts)
		for other := who.picks[0]; other < end; other++ {
			if taken := s.Section[other]; taken != None && other != pick {
				cost += s.meetAll(who, part, s.Sections[taken].parts)
			}
		}
	}
	return cost
}

func (s *State) meetAll(who *student, part int, others []int) (cost Cost) {
	at := s.spots[part]
	for _, other := range others {
		there := s.spots[other]
		if int(max(there.start-at.end, at.start-there.end)) >= s.reach {
			continue
		}
		if overlap, tooFar := s.meet(at, there); overlap && s.Parts[other].Event != s.Parts[part].Event {
			cost += s.weights[who.own].overlap
		} else if tooFar {
			cost += s.weights[who.own].way
		}
	}
	return cost
}

// tie adds weights to the links between a part and some others.
func (s *State) tie(part int, others []int, overlap, way Cost) {
	for _, other := range others {
		if s.Parts[other].Event != s.Parts[part].Event {
			s.weigh(part, other, overlap, way)
			s.weigh(other, part, overlap, way)
		}
	}
}

func (s *State) weigh(part, other int, overlap, way Cost) {
	if t := s.Time[s.Parts[other].Event]; s.crossings != nil && t != None {
		for _, u := range s.Times[t].overlaps {
			s.crossings[u*len(s.Parts)+part] += overlap
		}
	}
	links, place := s.links[part], s.linkPlace(part, other)
	if *place == 0 {
		s.links[part], *place = append(links, link{other, overlap, way}), uint16(len(links)+1)
		return
	}
	l := &links[*place-1]
	if l.overlap, l.way = l.overlap+overlap, l.way+way; l.overlap|l.way == 0 {
		if *l = links[len(links)-1]; s.picked[l.part] != None {
			*s.linkPlace(part, l.part) = *place
		}
		s.links[part], *place = links[:len(links)-1], 0
	}
}

// Roster lists the picks that have a section. Do not modify the list.
func (s *State) Roster(section int) []int32 { return s.rosters[section] }

// Vacancies is how many more students a section takes at no cost; negative if it is over its limit.
func (s *State) Vacancies(section int) int {
	if roll := &s.rolls[section]; roll.unit != 0 {
		return roll.limit - s.enrolled[section]
	}
	return model.MaxStudents
}

// Crowding is what the last of a section's students costs by being over its limit.
func (s *State) Crowding(section int) Cost {
	if s.Vacancies(section) < 0 {
		return s.rolls[section].unit
	}
	return 0
}

// PickBlame is what a pick's section costs its student in clashes and ways, and what it pays for being over its limit.
func (s *State) PickBlame(pick int) Cost {
	section := s.Section[pick]
	if section == None {
		return 0
	}
	return s.Crowding(section) + s.pickCost(pick, section)
}

// AtHome reports whether a pick's student had the course in the baseline, and the pick has none but an old section.
func (s *State) AtHome(pick int) bool {
	home := s.Requests[s.requestOf[pick]].Home
	return len(home) > 0 && (s.Section[pick] == None || slices.Contains(home, s.Section[pick]))
}

// StudentBlame is the cost of the diaries of a pick's student, as of the last call to Totals.
func (s *State) StudentBlame(pick int) Cost {
	return s.diaryBlame(s.studentOf(pick).diaries, model.AllDays)
}

// listAttended works out afresh what each of a student's diaries has.
func (s *State) listAttended(who *student) {
	s.attending = append(s.attending[:0], who.sections...)
	for _, section := range s.Section[who.picks[0]:who.picks[1]] {
		if section != None {
			s.attending = append(s.attending, section)
		}
	}
	slices.Sort(s.attending)
	for _, number := range who.diaries {
		list := s.attended[number][:0]
		if list == nil {
			list = make([]member, 0, s.mostMeetings(who))
		}
		for _, section := range s.attending {
			for m, part := range s.Sections[section].parts {
				own := member{model.Ref{Section: section, Meeting: m}, s.Parts[part].Event, part}
				again := func(o member) bool { return o.event == own.event }
				if s.diaries[number].filter.Covers(own.Ref) && !slices.ContainsFunc(list, again) {
					list = append(list, own)
				}
			}
		}
		s.attended[number] = list
		s.touchDiary(number, model.AllDays)
	}
}

func (p *Plan) mostMeetings(who *student) int {
	n := len(who.parts)
	for pick := who.picks[0]; pick < who.picks[1]; pick++ {
		most := 0
		for _, section := range p.Requests[p.requestOf[pick]].offered() {
			most = max(most, len(p.Sections[section].parts))
		}
		n += most
	}
	return n
}

// touchStudents marks the diaries of a section's students stale on some days.
func (s *State) touchStudents(section int, days model.Days) {
	for _, number := range s.rolls[section].diaries {
		s.touchDiary(number, days)
	}
	for _, pick := range s.rosters[section] {
		for _, number := range s.studentOf(int(pick)).diaries {
			s.touchDiary(number, days)
		}
	}
}

// studentsBlame is the cost of some days in the diaries of a section's students.
func (s *State) studentsBlame(section int, days model.Days) Cost {
	cost := s.diaryBlame(s.rolls[section].diaries, days)
	for _, pick := range s.rosters[section] {
		cost += s.diaryBlame(s.studentOf(int(pick)).diaries, days)
	}
	return cost
}
