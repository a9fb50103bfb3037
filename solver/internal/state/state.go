package state

import "slices"

// State is a timetable under search. Read its Choices freely, but change them
// only through SetTime, SetRoom and SetLecturer, and only to what the plan
// allows. Changes gather until Commit keeps them or Undo takes them back.
type State struct {
	*Plan
	Choices

	total   Totals
	journal []step
	saved   Totals // at the last Commit

	rivalLoad []Load       // time x clique: rival events that overlap the time
	roomLoad  []Load       // time x room: meetings, named by their part
	fixedLoad []Load       // time x lecturer: meetings that name the lecturer, named by their event
	openLoad  []Load       // the same for meetings that chose the lecturer
	present   [][]presence // by time: the events that have exactly that time
	position  []int        // by event: its place in present
	dayCounts []uint64     // by section: a byte per weekday
	roomUse   []uint8      // stay x room
	roomsUsed []int        // by stay
	classesAt []int32      // agenda x slot
	busy      []uint64     // by agenda: the slots that have a class
	stacked   []int32      // by agenda: classes beyond the first in a slot

	tallies tallies
}

type presence struct{ event, clique int32 }

// Totals is what a state is judged on.
type Totals struct {
	Cost Cost
	// The cost of the changes from the baseline, and the sections changed.
	Change, Changed int
	// ExtraRooms is the units of room-stability, which Cost includes.
	ExtraRooms int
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
)

// New returns a state at the plan's Start.
func (p *Plan) New() *State {
	times, stays, agendas := len(p.Times), len(p.stays), len(p.agendas)
	s := &State{
		Plan: p, Choices: p.blank(), journal: make([]step, 0, 4*(len(p.Events)+len(p.Parts)+len(p.Teams))+1024),
		rivalLoad: make([]Load, times*len(p.cliques)), roomLoad: make([]Load, times*p.rooms),
		present: make([][]presence, times), position: make([]int, len(p.Events)),
		dayCounts: make([]uint64, len(p.Sections)), roomUse: make([]uint8, stays*p.rooms), roomsUsed: make([]int, stays),
		classesAt: make([]int32, agendas*len(p.week.slots)), busy: make([]uint64, agendas*p.week.words), stacked: make([]int32, agendas),
	}
	if len(p.Teams) > 0 {
		s.fixedLoad, s.openLoad = make([]Load, times*p.lecturers), make([]Load, times*p.lecturers)
	}
	s.total.Cost = p.base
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
	s.Load(p.Start)
	return s
}

func (p *Plan) blank() Choices {
	none := []int{None}
	return Choices{slices.Repeat(none, len(p.Events)), slices.Repeat(none, len(p.Parts)), slices.Repeat(none, len(p.Teams))}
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
		s.bookPart(index, -1)
		s.Room[index] = value
		s.bookPart(index, 1)
	case lecturerChoice:
		s.bookTeam(index, -1)
		s.Lecturer[index] = value
		s.bookTeam(index, 1)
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
	c.Time, c.Room, c.Lecturer = append(c.Time[:0], from.Time...), append(c.Room[:0], from.Room...), append(c.Lecturer[:0], from.Lecturer...)
}
