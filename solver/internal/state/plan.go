// Package state is the incremental form of a timetable, on which every built-in
// solver searches. Compile turns a problem into dense tables once; a State then
// keeps the score up to date through each change, without allocating. It knows
// the shapes of package rules and no rule by name. A property test holds it
// equal to the reference scorer.
package state

import (
	"fmt"

	"timetabledb/solver"
	"timetabledb/solver/internal/rules"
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
	sectioning

	term             *rules.Term
	comparison       *model.Comparison
	rooms, lecturers int
	base             Cost // what no choice can alter
	baseChange       int
	sharedBytes      int
	displacements    *displacements

	// Single rules.
	objectionCost      []Cost // by objection
	roomObjections     [][]objection
	lecturerObjections [][]objection
	// Pair rules.
	cliques    []clique
	rivalBits  []uint64 // cliques x cliques, unless there are very many
	rivalCells int      // the length of State.rivalLoad
	fixedLinks [][]link // by part: those that no pick alters
	geography
	tracksSpots bool // an event has links, or the term can be sketched
	inherited   []inheritedClash
	// Diary rules.
	spans           []rules.Span // by bit; nil if there are too many for a word
	timesOn         [7][]int     // by weekday
	diaries         []diary
	diaryCells      int
	listedByDay     []int // the diaries that have a tally for each weekday
	roomDiaries     [][]int
	lecturerDiaries [][]int
	circles         []circle
	// Set rules.
	sets    []set
	daySets []dayCounted
	stays   []stay
}

// Time is a slot over a range of dates.
type Time struct {
	dayCounts uint64 // a 1 in the byte of each of its days
	bit       uint64 // its span's, in a diary's cell
	day       int    // the index of its first weekday
	length    int    // is equal for times of the same weeks and minutes a week
	overlaps  []int  // the times that it overlaps, itself among them
	model.Time
}

// Event is a class: the meetings that take one time together. What every move reads comes first.
type Event struct {
	timeCost []Cost  // by time, leaving out the room's and a chosen lecturer's say
	rivalRow []int32 // by time: with rivalAt, its place in State.rivalLoad
	rivalAt  int32
	// Kind is equal for events that differ in nothing, so that swapping them changes nothing.
	Kind int32
	Team int // whose lecturer teaches it, or None if that is fixed

	daySets     []daySet
	gridDiaries []gridDiary // those of its diaries that are priced by one table
	clique      int
	// plain is set if ShiftCost has nothing to look at but daySets and gridDiaries.
	plain bool
	// paired is set if timePairCost has anything to look at, and ofLengths if its sets see only its length.
	paired, ofLengths bool
	roomPairs         bool // one of its pair rules reads rooms
	linked            bool // its parts have links, or may get some
	// Travels is set if a rule looks at its room together with other events' rooms and times.
	Travels bool
	// Tied is set if a rule ties its time to those of its section's other events.
	Tied     bool
	Optional bool
	Pinned   bool // it must have a time in any finished timetable

	Parts    []int
	Usable   []int // those of Times that are not unavailable; all, if none is
	Times    []int // those that its patterns and pins allow
	Sections []int

	ownCost []Cost // the part of timeCost that is nobody's objection; nil if there is none
	absent  Cost   // of having no time
	pairs   []pairPlace
	sets    []int

	diaries      []int // all that it is always in
	wayDiaries   []int // those that read rooms
	otherDiaries []int // those that neither read rooms nor are on a grid

	fixed []use     // its fixed lecturers, where they can clash with chosen ones
	open  []meeting // those of its meetings that have a chosen lecturer
	_     [24]byte  // fills a whole number of cache lines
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
	// Siblings are the parts, this one among them, that a rule wants in one room.
	Siblings []int
	OneRoom  bool // that rule is hard
	Pinned   bool // it must have its room in any finished timetable

	needsRoom bool
	roomCost  []Cost // by room
	meetings  []meeting
	stays     []int
}

type meeting struct {
	model.Ref
	part       int
	post       *post
	open       bool // its lecturer is chosen
	needsRoom  bool
	roomless   Cost        // of going without a room, if it may
	objections []objection // by time: its course's, groups' and fixed lecturers'
}

// Team is the posts for which one lecturer is chosen.
type Team struct {
	Sections  []int
	Events    []int
	Lecturers []int // those allowed, the best qualified first
	Cheapest  int   // how many of Lecturers are as well qualified as the first
	Pinned    bool

	cost []Cost // by lecturer
	lead *post
}

// Section is an offering with the events that it takes part in.
type Section struct {
	Events []int
	Teams  []int

	parts []int // by meeting
	posts []post
	// watched is set if the baseline or an inherited clash needs the section looked at whole.
	watched   bool
	inherited []int
}

type post struct {
	*model.Post
	number int // among all the term's posts
	team   int
}

// Choices is everything that a solver decides: a time for each event, a room
// for each part, a lecturer for each team and a section for each pick. A part
// keeps its room, unused, while its event has no time.
type Choices struct{ Time, Room, Lecturer, Section []int }

// Compile builds the tables for a problem. It fails only if they would be too large.
func Compile(problem solver.Problem) (*Plan, error) {
	in := problem.Instance
	p := &Plan{Problem: problem, term: rules.NewTerm(in), rooms: len(in.Rooms), lecturers: len(in.Lecturers)}
	c := compiler{Plan: p, in: in, on: p.term.On()}
	for _, step := range []func(){
		c.weights, c.times, c.displace, c.objections, c.sections, c.teams, c.events, c.parts,
		c.survey, c.requests, c.apartSets, c.rivals, c.link, c.setsAndPairs, c.weeks, c.findKinds, c.history,
	} {
		if step(); c.refusal != nil {
			return nil, c.refusal
		}
	}
	if p.MaxStates() == 0 {
		c.afford(MaxBytes)
		return nil, c.refusal
	}
	return p, nil
}

// MaxStates is how many states fit beside the plan in MaxBytes.
func (p *Plan) MaxStates() int {
	resources := p.rooms
	if len(p.Teams) > 0 {
		resources += 2 * p.lecturers
	}
	bytes := 8*(resources*len(p.Times)+p.rivalCells+p.diaryCells) + 2*len(p.stays)*p.rooms
	for e := range p.Events {
		bytes += 8 * len(p.Events[e].Times)
	}
	bytes += 2 * p.pickedParts * p.pickedParts
	for _, n := range p.linkRoom {
		bytes += 24 * n
	}
	return max(0, MaxBytes-p.sharedBytes) / (bytes + 1)
}

type compiler struct {
	*Plan
	in      *model.Instance
	on      []*rules.Rule
	refusal error

	domains      []*domain // by event
	posts        []*post
	availability map[model.Owner]model.Availability
	grounds      []ground // by bit of an objection
	sharedPairs  map[pairKey]*set
	objectionsBy map[string][]objection
	companies    []company
	apart        [][]int          // by event: the companies that a rule names it in
	chooser      map[int]*student // by their number in the term
}

// afford books memory for a table, and reports whether it may be built.
func (c *compiler) afford(bytes int) bool {
	if c.sharedBytes += bytes; c.sharedBytes > MaxBytes && c.refusal == nil {
		c.refusal = fmt.Errorf("the term is too large to solve: its tables (meetings %d, rooms %d, distinct times %d) "+
			"need over %d GiB; split it by campus or faculty, or use fewer times and date ranges",
			len(c.in.Refs()), c.rooms, len(c.Times), MaxBytes>>30)
	}
	return c.refusal == nil
}

// singles lists the single rules that are on and have some function.
func (c *compiler) singles(has func(*rules.Single) bool) (list []*rules.Rule) {
	for _, rule := range c.on {
		if rule.Single != nil && has(rule.Single) {
			list = append(list, rule)
		}
	}
	return list
}

// memo returns the value stored under the key, building it on first use.
func memo[K comparable, V any](store map[K]V, key K, build func() V) V {
	v, ok := store[key]
	if !ok {
		v = build()
		store[key] = v
	}
	return v
}

// numbering gives each key a number, in the order first seen.
type numbering[K comparable] map[K]int

func (n numbering[K]) of(key K) int { return memo(n, key, func() int { return len(n) }) }
