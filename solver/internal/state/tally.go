package state

import (
	"slices"

	"timetabledb/solver/model"
)

// tallies caches the costs that need a whole week or section looked at. A change
// only marks them stale, so a move that touches one many times scores it once,
// and a move that is undone restores it without scoring it at all. They are
// numbered agendas first, then sections, then inherited clashes.
type tallies struct {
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
	cost            Cost
	change, changed int32
}

func (s *State) startTallies() {
	n := len(s.agendas) + len(s.Sections) + len(s.kept)
	s.tallies = tallies{
		value: make([]tally, n), isStale: make([]bool, n), stale: make([]int, 0, n),
		old: make([]tally, n), isMoved: make([]bool, n), moved: make([]int, 0, n),
		scratch: model.Assignment{Lecturers: make([]int, 0, s.lecturers), Meetings: make([]model.Placement, 0, model.MaxMeetingsPerSection)},
	}
	for section := range s.Sections {
		s.touchSection(section)
	}
}

func (ts *tallies) touch(i int) {
	if !ts.isStale[i] {
		ts.isStale[i], ts.stale = true, append(ts.stale, i)
	}
}

func (s *State) touchSection(number int) {
	if section := &s.Sections[number]; section.watched {
		s.tallies.touch(len(s.agendas) + number)
		for _, k := range section.kept {
			s.tallies.touch(len(s.agendas) + len(s.Sections) + k)
		}
	}
}

func (s *State) settle() {
	ts := &s.tallies
	for _, i := range ts.stale {
		var now tally
		switch section := i - len(s.agendas); {
		case section < 0:
			now.cost = s.agendaCost(i)
		case section < len(s.Sections):
			now = s.sectionTally(section)
		case s.isKept(&s.kept[section-len(s.Sections)]):
			now.cost = -HardUnit
		}
		before := ts.value[i]
		if !ts.isMoved[i] {
			ts.old[i], ts.isMoved[i], ts.moved = before, true, append(ts.moved, i)
		}
		ts.value[i], ts.isStale[i] = now, false
		s.total.Cost += now.cost - before.cost
		s.total.Change += int(now.change - before.change)
		s.total.Changed += int(now.changed - before.changed)
	}
	ts.stale = ts.stale[:0]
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

func (s *State) sectionTally(number int) tally {
	now := tally{cost: s.sectionCost(number, None, None)}
	if baseline := s.Problem.Baseline; baseline != nil && baseline[number] != nil {
		s.assignment(&s.tallies.scratch, number, s.Choices)
		if change := s.comparison.Change(number, s.tallies.scratch); change.Any() {
			now.change, now.changed = int32(s.changeCost(change)), 1
		}
	}
	return now
}

// sectionCost prices same-start and weekly-hours, supposing that the event
// moved, unless it is None, were at time t.
func (s *State) sectionCost(number, moved, t int) (cost Cost) {
	var buffer [16]model.Clock
	starts, minutes := buffer[:0], 0
	for _, e := range s.Sections[number].Events {
		at := s.Time[e]
		if e == moved {
			at = t
		}
		if at == None {
			continue
		}
		slot := &s.Times[at].Slot
		minutes += slot.WeeklyMinutes()
		if s.Weights.SameStart != 0 && !slices.Contains(starts, slot.Start) {
			starts = append(starts, slot.Start)
		}
	}
	if need := s.Problem.Instance.Sections[number].WeeklyMinutes; need > 0 {
		cost = wholeHours(max(need-minutes, minutes-need)) * s.Weights.WeeklyHours
	}
	return cost + Cost(max(0, len(starts)-1))*s.Weights.SameStart
}

// ChangeOf is the cost of a section's changes from the baseline, as of the last call to Totals.
func (s *State) ChangeOf(section int) (cost int, changed bool) {
	now := s.tallies.value[len(s.agendas)+section]
	return int(now.change), now.changed != 0
}
