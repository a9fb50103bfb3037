package exact

import (
	"slices"

	"timetabledb/solver/internal/sat"
	"timetabledb/solver/internal/state"
)

// choice is a variable for each value that an event's time, a part's room or a team's
// lecturer may have, of which exactly one is true. None is a value, where it breaks no hard rule.
type choice struct {
	first  sat.Lit
	values []int
	place  []int32 // by value + 1: its place in values, or -1; nil if there is one value
	now    int     // the value that is true, or undecided

	event int // whose time it is, or none
	// A room or lecturer is used by some events. Its resources are numbered from offset.
	events []int
	offset int
}

const undecided = -2

func (c *choice) lit(value int) (sat.Lit, bool) {
	if c.place == nil {
		return c.first, value == c.values[0]
	}
	place := c.place[value+1]
	return c.first + 2*sat.Lit(place), place >= 0
}

// lits lists the variables of the values that are wanted.
func (c *choice) lits(wanted func(value int) bool) (lits []sat.Lit) {
	for i, value := range c.values {
		if wanted(value) {
			lits = append(lits, c.first+2*sat.Lit(i))
		}
	}
	return lits
}

func (c *choice) chosen() sat.Lit {
	l, _ := c.lit(c.now)
	return l
}

// formula is a re-solve as a satisfiability problem.
type formula struct {
	*sat.Solver
	plan  *state.Plan
	state *state.State

	times, rooms, lecturers []*choice // by event, part and team
	choiceOf                []*choice // by variable
	places                  map[string][]int32
	wishes                  []sat.Wish
	keeps                   []keeps // by section
	scratch                 state.Choices
	clashes
	matcher
}

func newFormula(p *state.Plan, s *state.State) *formula {
	f := &formula{Solver: &sat.Solver{}, plan: p, state: s, places: map[string][]int32{}}
	f.Theory = f
	f.scratch.CopyFrom(p.Start)
	for team := range p.Teams {
		f.lecturers = append(f.lecturers, f.lecturerChoice(team))
	}
	for part := range p.Parts {
		f.rooms = append(f.rooms, f.roomChoice(part))
	}
	for e := range p.Events {
		f.times = append(f.times, f.timeChoice(e))
	}
	f.prepareClashes()
	for e := range p.Events {
		f.tieToTime(e)
	}
	f.breakSymmetry()
	for team := range f.scratch.Lecturer {
		f.scratch.Lecturer[team] = none
	}
	unstaffed := p.Timetable(f.scratch)
	for section, before := range p.Problem.Baseline {
		if f.keeps = append(f.keeps, keeps{}); before != nil {
			f.wishToKeep(section, before, unstaffed[section].AllLecturers())
		}
	}
	return f
}

func (f *formula) newChoice(values []int, below int) *choice {
	c := &choice{first: f.NewVars(len(values)), values: values, now: undecided, event: none}
	key := make([]byte, 0, 3*len(values)+3)
	for _, v := range append(values[:len(values):len(values)], below) {
		key = append(key, byte(v), byte(v>>8), byte(v>>16))
	}
	if c.place = f.places[string(key)]; c.place == nil && len(values) != 1 {
		c.place = slices.Repeat([]int32{-1}, below+1)
		for i, v := range values {
			c.place[v+1] = int32(i)
		}
		f.places[string(key)] = c.place
	}
	f.choiceOf = append(f.choiceOf, slices.Repeat([]*choice{c}, len(values))...)
	f.Add(c.lits(func(int) bool { return true })...)
	return c
}

func sound(values []int, cost func(int) state.Cost, mayLack bool) []int {
	values = slices.DeleteFunc(slices.Clone(values), func(v int) bool { return cost(v) >= state.HardUnit })
	if mayLack {
		values = append(values, none)
	}
	return values
}

func (f *formula) timeChoice(e int) *choice {
	p := f.plan
	cost := func(t int) state.Cost { return p.TimeCost(e, t) }
	c := f.newChoice(sound(p.Events[e].Usable, cost, p.AbsenceCost(e) < state.HardUnit), len(p.Times))
	c.event = e
	return c
}

func (f *formula) roomChoice(number int) *choice {
	p, part := f.plan, &f.plan.Parts[number]
	cost := func(room int) state.Cost {
		if !slices.ContainsFunc(p.Events[part.Event].Usable, func(t int) bool { return !p.Closed(room, t) }) {
			return state.Forbidden
		}
		return p.RoomCost(number, room)
	}
	c := f.newChoice(sound(part.Rooms, cost, !part.Pinned), len(p.Problem.Instance.Rooms))
	c.events = []int{part.Event}
	return c
}

func (f *formula) lecturerChoice(number int) *choice {
	p, team := f.plan, &f.plan.Teams[number]
	cost := func(l int) state.Cost { return p.LecturerCost(number, l) }
	c := f.newChoice(sound(team.Lecturers, cost, !team.Pinned), len(p.Problem.Instance.Lecturers))
	c.events, c.offset = team.Events, len(p.Problem.Instance.Rooms)
	return c
}

// implies requires that if one choice has a value, another has one of those that are wanted.
func (f *formula) implies(c *choice, value int, then *choice, wanted func(int) bool) {
	if l, ok := c.lit(value); ok {
		f.Add(append(then.lits(wanted), l.Not())...)
	}
}

func isNone(value int) bool { return value == none }

// tieToTime states what an event's time demands of its rooms and its lecturer.
func (f *formula) tieToTime(e int) {
	p, event, time := f.plan, &f.plan.Events[e], f.times[e]
	tie := func(c *choice, needed bool, objects func(value, t int) bool) {
		if needed && p.Weights.Missing >= state.HardUnit {
			f.implies(c, none, time, isNone)
		}
		for i, value := range c.values {
			for j := 0; j < len(time.values) && value != none; j++ {
				if t := time.values[j]; t != none && objects(value, t) {
					f.Add((c.first + 2*sat.Lit(i)).Not(), (time.first + 2*sat.Lit(j)).Not())
				}
			}
		}
	}
	for _, part := range event.Parts {
		tie(f.rooms[part], p.NeedsRoom(part), p.Closed)
		f.implies(time, none, f.rooms[part], isNone)
	}
	if event.Team != none {
		tie(f.lecturers[event.Team], true, func(l, t int) bool { return p.StaffingCost(e, t, l) >= state.HardUnit })
	}
}

// breakSymmetry keeps an event from the old time of one that is just like it, since the two could change places.
func (f *formula) breakSymmetry() {
	p := f.plan
	for e := range p.Events {
		home := p.Home.Time[e]
		if home == none || f.inherits[e] || !f.held[home] {
			continue
		}
		for _, twin := range f.rivals[e] {
			a, b := &p.Events[e], &p.Events[twin]
			alike := a.Kind == b.Kind && a.Pinned == b.Pinned && p.AbsenceCost(e) == p.AbsenceCost(twin) &&
				p.Parts[a.Parts[0]].Pinned == p.Parts[b.Parts[0]].Pinned
			if l, ok := f.times[twin].lit(home); ok && alike && !f.inherits[twin] && p.Home.Time[twin] != home {
				f.Add(l.Not())
			}
		}
	}
}

// prefer makes the search try some choices first.
func (f *formula) prefer(c state.Choices) {
	for i, choices := range [...][]*choice{f.times, f.rooms, f.lecturers} {
		for j, value := range [...][]int{c.Time, c.Room, c.Lecturer}[i] {
			if l, ok := choices[j].lit(value); ok {
				f.Prefer(l)
			}
		}
	}
}
