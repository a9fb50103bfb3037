package state

import "timetabledb/solver/model"

// tallies caches the costs that need a whole diary, set or section looked at. A
// change only marks them stale, so a move that touches one many times scores it
// once, and a move that is undone restores it without scoring it at all.
type tallies struct {
	// Diaries are numbered first, and each other kind from here.
	days, sets, sections, inherited, circles int

	value   []tally
	isStale []bool
	stale   []int
	// The values at the last Commit of those that have been scored since.
	old     []tally
	isMoved []bool
	moved   []int

	scratch model.Assignment
}

type tally struct {
	cost    Cost
	load    int32 // a diary's first
	change  uint16
	changed uint16
}

func (s *State) startTallies() {
	ts := &s.tallies
	ts.days = len(s.diaries)
	ts.sets = ts.days + 7*len(s.listedByDay)
	ts.sections = ts.sets + len(s.sets)
	ts.inherited = ts.sections + len(s.Sections)
	ts.circles = ts.inherited + len(s.inherited)
	n := ts.circles + len(s.circles)
	ts.value, ts.isStale, ts.stale = make([]tally, n), make([]bool, n), make([]int, 0, n)
	ts.old, ts.isMoved, ts.moved = make([]tally, n), make([]bool, n), make([]int, 0, n)
	ts.scratch = model.Assignment{
		Meetings: make([]model.Placement, 0, model.MaxMeetingsPerSection),
		Own:      make([]model.Staff, 0, model.MaxMeetingsPerSection),
	}
	for i := range n {
		ts.touch(i)
	}
}

func (ts *tallies) touch(i int) {
	if !ts.isStale[i] {
		ts.isStale[i], ts.stale = true, append(ts.stale, i)
	}
}

// touchDiary marks a diary stale, or only some of its days if it has a tally for each.
func (s *State) touchDiary(number int, days model.Days) {
	first := s.diaries[number].days
	if first == None {
		s.tallies.touch(number)
		return
	}
	for ; days != 0; days &= days - 1 {
		s.tallies.touch(s.tallies.days + first + days.Index())
	}
}

// diaryCost is a diary's cost as last scored: of some days if it has a tally for each, and else of all.
func (s *State) diaryCost(number int, days model.Days) (cost Cost) {
	first := s.diaries[number].days
	if first == None {
		return s.tallies.value[number].cost
	}
	for ; days != 0; days &= days - 1 {
		cost += s.tallies.value[s.tallies.days+first+days.Index()].cost
	}
	return cost
}

func (s *State) touchSection(number int) {
	if section := &s.Sections[number]; section.watched {
		s.tallies.touch(s.tallies.sections + number)
		for _, k := range section.inherited {
			s.tallies.touch(s.tallies.inherited + k)
		}
	}
}

// settle scores what is stale. A diary whose load has changed makes its circles stale, and they come last.
func (s *State) settle() {
	ts := &s.tallies
	for next := 0; next < len(ts.stale); next++ {
		i := ts.stale[next]
		now, before := s.score(i), ts.value[i]
		if !ts.isMoved[i] {
			ts.old[i], ts.isMoved[i], ts.moved = before, true, append(ts.moved, i)
		}
		ts.value[i], ts.isStale[i] = now, false
		s.total.Cost += now.cost - before.cost
		s.total.Change += int(now.change) - int(before.change)
		s.total.Changed += int(now.changed) - int(before.changed)
		if now.load != before.load {
			for _, c := range s.diaries[i].circles {
				ts.touch(ts.circles + c)
			}
		}
	}
	ts.stale = ts.stale[:0]
}

func (s *State) score(i int) (now tally) {
	switch ts := &s.tallies; {
	case i < ts.days && s.diaries[i].grid && s.stacked[i] == 0:
		now.cost = s.priceGrid(&s.diaries[i])
	case i < ts.days && s.diaries[i].days == None:
		cost, load := s.price(i, model.AllDays, noTrial, s.masked(i))
		now.cost, now.load = cost, int32(load)
	case i < ts.days:
	case i < ts.sets:
		now.cost, _ = s.price(s.listedByDay[(i-ts.days)/7], model.Mon<<((i-ts.days)%7), noTrial, false)
	case i < ts.sections:
		now.cost = s.setCost(i-ts.sets, None, None)
	case i < ts.inherited:
		now = s.sectionTally(i - ts.sections)
	case i >= ts.circles:
		now.cost = s.circleCost(&s.circles[i-ts.circles])
	case s.isForgiven(&s.inherited[i-ts.inherited]):
		now.cost = -HardUnit
	}
	return now
}

func (ts *tallies) commit() {
	for _, i := range ts.moved {
		ts.isMoved[i] = false
	}
	ts.moved = ts.moved[:0]
}

func (ts *tallies) undo() {
	for _, i := range ts.moved {
		ts.value[i] = ts.old[i]
	}
	for _, i := range ts.stale {
		ts.isStale[i] = false
	}
	ts.stale = ts.stale[:0]
	ts.commit()
}

func (s *State) sectionTally(number int) (now tally) {
	if baseline := s.Problem.Baseline; baseline != nil && baseline[number] != nil {
		if change := s.Change(number); change.Any() {
			now.change, now.changed = uint16(s.changeCost(change)), 1
		}
	}
	return now
}

// Change says how a section of the baseline differs from it now.
func (s *State) Change(section int) model.Change {
	s.view(&s.tallies.scratch, section, s.Choices)
	return s.comparison.Change(section, s.tallies.scratch)
}

// ChangeOf is the cost of a section's changes from the baseline, as of the last call to Totals.
func (s *State) ChangeOf(section int) (cost int, changed bool) {
	now := s.tallies.value[s.tallies.sections+section]
	return int(now.change), now.changed != 0
}
