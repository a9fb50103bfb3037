// Package state is the incremental form of a timetable, on which every built-in
// solver searches. Compile turns a problem into dense tables once; a State then
// keeps the score up to date through each change, without allocating. The
// reference scorer defines the rules, and a property test holds the two equal.
package state

import (
	"fmt"

	"timetabledb/solver"
	"timetabledb/solver/model"
)

// None is no time, no room, no lecturer or no team.
const None = model.None

// Many stands for an occupant where there are several.
const Many = -2

// MaxBytes is the most memory that a plan and its states may take together.
const MaxBytes = 4 << 30

// Plan is a compiled problem. It is read-only, so many states may share it.
// Rooms, lecturers and sections have the numbers that the instance gives them.
type Plan struct {
	Problem  solver.Problem
	Weights  Weights
	Times    []Time
	Events   []Event
	Parts    []Part
	Teams    []Team
	Sections []Section
	// Start is the problem's start. Home is where each thing was in the
	// baseline, as far as that is still allowed; all None without a baseline.
	Start, Home Choices
	Changes     ChangeWeights // zero without a baseline

	comparison       *model.Comparison
	rooms, lecturers int
	base             Cost // what no choice can alter
	roomObjections   [][]objection
	staffObjections  [][]objection
	cliques          []clique
	rivalBits        []uint64 // cliques x cliques
	stays            [][]int  // the parts of each stay
	week             layout
	agendas          []agenda
	roomAgenda       []int
	lecturerAgenda   []int
	kept             []keptClash
	sharedBytes      int
}

// Time is a slot over a range of dates.
type Time struct {
	model.Time
	overlaps  []int  // the times that it overlaps, itself among them
	dayCounts uint64 // a 1 in the byte of each of its days
	bit       int    // its slot's place in an agenda, or None if it has no length
}

// Event is a class: the meetings that take one time together.
type Event struct {
	Times    []int // those that its patterns and pins allow
	Usable   []int // those of Times that are not unavailable; all, if none is
	Parts    []int
	Sections []int
	Team     int // whose lecturer teaches it, or None if that is fixed
	// Events of one Kind differ in nothing, so swapping them changes nothing.
	Kind     int
	Optional bool
	Pinned   bool // it must have a time in any finished timetable

	timeCost []Cost // by time, leaving out the room's and a chosen lecturer's say
	absent   Cost   // of having no time
	clique   int
	agendas  []int // of its groups and fixed lecturers
	// The same agendas in two lists: those that care only for isolated meetings, and the rest.
	gridAgendas  []gridAgenda
	otherAgendas []int
	fixed        []use // its fixed lecturers, where they can clash with chosen ones
	open         int   // how many of its meetings have a chosen lecturer
}

type use struct{ lecturer, meetings int }

// Part is the meetings of an event that share one room.
type Part struct {
	Event int
	// Rooms lists those allowed, the cheapest and then the tightest fit first.
	// It is empty where no room is needed.
	Rooms []int
	// Cheapest is how many of Rooms cost as little as the first.
	Cheapest int
	// Siblings are the parts, this one among them, that room-stability wants in one room.
	Siblings []int
	Pinned   bool // it must have its room in any finished timetable

	needsRoom bool
	roomCost  []Cost // by room
	meetings  []meeting
	stays     []int
}

type meeting struct {
	model.Ref
	objections []objection // by time: its course's, groups' and fixed lecturers'
	open       bool
}

// Team is the sections for which one lecturer is chosen.
type Team struct {
	Sections  []int
	Events    []int
	Lecturers []int // those allowed, the best qualified first
	Cheapest  int   // how many of Lecturers are as well qualified as the first
	Pinned    bool

	cost []Cost // by lecturer
}

// Section is an offering with the events that it takes part in.
type Section struct {
	Events []int
	Team   int

	parts   []int // by meeting
	minDays int
	// watched is set if a rule or the baseline needs the section looked at whole.
	watched bool
	kept    []int
}

// Choices is everything that a solver decides: a time for each event, a room
// for each part and a lecturer for each team. A part keeps its room, unused,
// while its event has no time.
type Choices struct{ Time, Room, Lecturer []int }

// Compile builds the tables for a problem. It fails only if they would be too large.
func Compile(problem solver.Problem) (*Plan, error) {
	in := problem.Instance
	p := &Plan{Problem: problem, Weights: newWeights(in.Rules), rooms: len(in.Rooms), lecturers: len(in.Lecturers)}
	c := compiler{Plan: p, in: in, classes: in.Classes(), availability: in.Availability()}
	for _, step := range []func(){c.times, c.sections, c.teams, c.events, c.parts, c.rivals, c.kinds, c.weeks, c.history} {
		if step(); c.tooBig() {
			break
		}
	}
	switch {
	case len(p.Times) > maxTimes:
		return nil, fmt.Errorf("the term is too large to solve: it has over %d distinct times; use fewer times and date ranges", maxTimes)
	case c.tooBig() || p.MaxStates() == 0:
		return nil, fmt.Errorf("the term is too large to solve: its tables (meetings %d, rooms %d, distinct times %d) need over %d GiB; "+
			"split it by campus or faculty, or use fewer times and date ranges", len(in.Refs()), p.rooms, len(p.Times), MaxBytes>>30)
	}
	return p, nil
}

// MaxStates is how many states fit beside the plan in MaxBytes.
func (p *Plan) MaxStates() int {
	resources := len(p.cliques) + p.rooms
	if len(p.Teams) > 0 {
		resources += 2 * p.lecturers
	}
	bytes := 8*resources*len(p.Times) + len(p.stays)*p.rooms + 5*len(p.agendas)*len(p.week.slots)
	for e := range p.Events {
		bytes += 8 * len(p.Events[e].Times)
	}
	return max(0, MaxBytes-p.sharedBytes) / (bytes + 1)
}

type compiler struct {
	*Plan
	in           *model.Instance
	classes      []model.Class
	availability map[model.Owner]model.Availability
	domains      []*domain // by event
	objections   map[string][]objection
}

// afford books memory for a table, and reports whether it may be built.
func (c *compiler) afford(bytes int) bool {
	c.sharedBytes += bytes
	return !c.tooBig()
}

func (c *compiler) tooBig() bool { return c.sharedBytes > MaxBytes }

// memo returns the value stored under the key, building it on first use.
func memo[K comparable, V any](store map[K]V, key K, build func() V) V {
	v, ok := store[key]
	if !ok {
		v = build()
		store[key] = v
	}
	return v
}
