package state

import (
	"slices"

	"timetabledb/solver/internal/rules"
	"timetabledb/solver/model"
)

// State is a timetable under search. Read its Choices freely, but change them
// only through SetTime, SetRoom, SetLecturer and SetSection, and only to what the plan
// allows. Changes gather until Commit keeps them or Undo takes them back.
type State struct {
	*Plan
	Choices

	total   Totals
	journal []step
	saved   Totals // at the last Commit

	rivalLoad []Load       // by clique and time: rival events that overlap the time
	roomLoad  []Load       // time x room: meetings, named by their part
	fixedLoad []Load       // time x lecturer: meetings that name the lecturer, named by their event
	openLoad  []Load       // the same for meetings that chose the lecturer
	present   [][]presence // by time: the events that have exactly that time
	position  []int        // by event: its place in present
	dayCounts []uint64     // by day set: a byte per weekday
	roomUse   []uint16     // stay x room
	roomsUsed []int        // by stay
	cells     []uint64     // of the diaries
	stacked   []int32      // by diary: classes beyond the first in a span
	seated    guests       // by room, if rooms have diaries
	taught    guests       // by chosen lecturer
	spots     []spot       // by part
	links     [][]link     // by part
	crossings []Cost       // time x part: what its links would cost in overlaps there; see tabulatesLinks
	enrolment
	sketch sketch
	urges  urges

	tallies tallies
	cache   *dayCache

	// Scratch space for pricing a set or a diary.
	held    []rules.Held
	touched []int
	welcome [maxSpans]int // see AppendRemedies
	near    []int         // see scanLinks
	entries []entry
	days    []rules.Span
	dayEnds [model.MaxWeeks + 1]int32
	loads   [model.MaxWeeks]loads
}

type presence struct{ event, clique int32 }

// Totals is what a state is judged on.
type Totals struct {
	Cost Cost
	// The cost of the changes from the baseline, and the sections changed.
	Change, Changed int
	// Spread is the part of Cost that siblings pay for being in several rooms.
	Spread Cost
}

// step records the value that a choice had before it was changed.
type step struct {
	what       choice
	index, old int
}

type choice uint8

const (
	timeChoice choice = iota
	roomChoice
	lecturerChoice
	sectionChoice
)

// New returns a state at the plan's Start.
func (p *Plan) New() *State {
	times, events, stays, largest := len(p.Times), len(p.Events), len(p.stays), 2
	for i := range p.sets {
		largest = max(largest, len(p.sets[i].members))
	}
	s := &State{
		Plan: p, Choices: p.blank(), journal: make([]step, 0, 4*(events+len(p.Parts)+len(p.Teams))+2*len(p.requestOf)+1024),
		rivalLoad: make([]Load, p.rivalCells), roomLoad: make([]Load, times*p.rooms),
		present: make([][]presence, times), position: make([]int, events),
		dayCounts: make([]uint64, len(p.daySets)), roomUse: make([]uint16, stays*p.rooms), roomsUsed: make([]int, stays),
		cells: make([]uint64, p.diaryCells), stacked: make([]int32, len(p.diaries)), cache: new(dayCache),
		seated: newGuests(p.rooms, len(p.Parts)), taught: newGuests(p.lecturers, events),
		spots: make([]spot, len(p.Parts)), near: make([]int, 0, len(p.Parts)), sketch: newSketch(p),
		urges:   newUrges(p),
		touched: make([]int, 0, len(p.diaries)),
		held:    make([]rules.Held, largest), entries: make([]entry, 0, len(p.Parts)+1), days: make([]rules.Span, 0, 4096),
	}
	if len(p.Teams) > 0 {
		s.fixedLoad, s.openLoad = make([]Load, times*p.lecturers), make([]Load, times*p.lecturers)
	}
	for i := range p.diaries {
		if d := &p.diaries[i]; d.cells != None {
			s.blankCells(d)
		}
	}
	s.total.Cost, s.total.Change = p.base, p.baseChange
	candidates := make([]int, times)
	for e := range p.Events {
		s.total.Cost += p.Events[e].absent
		for _, t := range p.Events[e].Times {
			candidates[t]++
		}
	}
	for t, n := range candidates {
		s.present[t] = make([]presence, 0, n)
	}
	s.startTallies()
	s.startEnrolment()
	s.Load(p.Start)
	return s
}

func (p *Plan) blank() Choices {
	unchosen := func(n int) []int { return slices.Repeat([]int{None}, n) }
	return Choices{unchosen(len(p.Events)), unchosen(len(p.Parts)), unchosen(len(p.Teams)), unchosen(len(p.requestOf))}
}

// SetTime moves an event to a time, or to None. Its parts keep their rooms.
// Taking all the events of a move out before putting any back is the fastest.
func (s *State) SetTime(e, t int) { s.set(timeChoice, s.Time, e, t) }

// SetRoom moves a part to a room, or to None.
func (s *State) SetRoom(part, room int) { s.set(roomChoice, s.Room, part, room) }

// SetLecturer gives a team a lecturer, or None.
func (s *State) SetLecturer(team, lecturer int) { s.set(lecturerChoice, s.Lecturer, team, lecturer) }

func (s *State) set(what choice, values []int, index, value int) {
	if old := values[index]; old != value {
		s.journal = append(s.journal, step{what, index, old})
		s.apply(what, index, value)
	}
}

func (s *State) apply(what choice, index, value int) {
	switch what {
	case timeChoice:
		s.bookEvent(index, -1)
		s.Time[index] = value
		s.bookEvent(index, 1)
	case roomChoice:
		s.bookRoom(index, -1)
		s.Room[index] = value
		s.bookRoom(index, 1)
	case lecturerChoice:
		s.bookTeam(index, -1)
		s.Lecturer[index] = value
		s.bookTeam(index, 1)
	case sectionChoice:
		s.applySection(index, value)
	}
}

// Totals returns the exact totals, changes not yet committed included.
func (s *State) Totals() Totals {
	if len(s.tallies.stale) > 0 {
		s.settle()
	}
	return s.total
}

// Cost is short for Totals().Cost.
func (s *State) Cost() Cost { return s.Totals().Cost }

// Committed returns the totals at the last Commit.
func (s *State) Committed() Totals { return s.saved }

// Commit keeps the changes made since the last Commit or Undo.
func (s *State) Commit() {
	s.saved, s.journal = s.Totals(), s.journal[:0]
	s.tallies.commit()
}

// Undo takes back the changes made since the last Commit.
func (s *State) Undo() {
	s.Rewind(0)
	s.tallies.undo()
	s.total = s.saved
}

// Mark names the present point among the changes not yet committed.
func (s *State) Mark() int { return len(s.journal) }

// Rewind takes back the changes made since a Mark.
func (s *State) Rewind(mark int) {
	for i := len(s.journal) - 1; i >= mark; i-- {
		s.apply(s.journal[i].what, s.journal[i].index, s.journal[i].old)
	}
	s.journal = s.journal[:mark]
}

// Load moves to the given choices and commits.
func (s *State) Load(c Choices) {
	for e, t := range c.Time {
		if s.Time[e] != t {
			s.SetTime(e, None)
		}
	}
	for team, lecturer := range c.Lecturer {
		s.SetLecturer(team, lecturer)
	}
	for pick, section := range c.Section {
		s.SetSection(pick, section)
	}
	for part, room := range c.Room {
		s.SetRoom(part, room)
	}
	for e, t := range c.Time {
		s.SetTime(e, t)
	}
	s.Commit()
}

// CopyFrom overwrites c, and allocates only if it is empty.
func (c *Choices) CopyFrom(from Choices) {
	c.Time, c.Room = append(c.Time[:0], from.Time...), append(c.Room[:0], from.Room...)
	c.Lecturer, c.Section = append(c.Lecturer[:0], from.Lecturer...), append(c.Section[:0], from.Section...)
}
