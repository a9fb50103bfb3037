package exact

import (
	"slices"

	"timetabledb/solver/internal/sat"
	"timetabledb/solver/internal/state"
)

// clashes is the theory that no two events have a group, a room or a lecturer at once.
type clashes struct {
	rivals    [][]int     // by event
	uses      [][]*choice // by event: its rooms and lecturers, where their clashes are hard
	inherited map[[2]int]bool
	inherits  []bool // by event

	placed  [][]int     // by time: the events that have it
	holders [][]*choice // by room and lecturer
	takers  [][]int     // by time: the events that could have it and need a room
	open    []int       // by time: its open rooms
	held    []bool      // by time: whether it takes any time, on any date
	lits    []sat.Lit
}

func (f *formula) prepareClashes() {
	p, in := f.plan, f.plan.Problem.Instance
	f.uses, f.inherits, f.inherited = make([][]*choice, len(p.Events)), make([]bool, len(p.Events)), map[[2]int]bool{}
	f.placed, f.holders = make([][]int, len(p.Times)), make([][]*choice, len(in.Rooms)+len(in.Lecturers))
	for _, pair := range p.InheritedPairs() {
		f.inherited[pair], f.inherited[[2]int{pair[1], pair[0]}] = true, true
		f.inherits[pair[0]], f.inherits[pair[1]] = true, true
	}
	for e := range p.Events {
		event := &p.Events[e]
		f.rivals = append(f.rivals, p.HardRivals(e))
		for _, part := range event.Parts {
			if p.Weights.RoomClash >= state.HardUnit {
				f.uses[e] = append(f.uses[e], f.rooms[part])
			}
		}
		if p.Weights.LecturerClash < state.HardUnit {
			continue
		}
		if event.Team != none {
			f.uses[e] = append(f.uses[e], f.lecturers[event.Team])
		}
		for _, l := range p.NamedLecturers(e) {
			named := f.newChoice([]int{l}, len(in.Lecturers))
			named.events, named.offset, f.uses[e] = []int{e}, len(in.Rooms), append(f.uses[e], named)
		}
	}
	f.countRooms()
}

// countRooms prepares for the argument that a time has more classes than rooms, which clauses cannot make in good time.
func (f *formula) countRooms() {
	p := f.plan
	f.takers, f.open = make([][]int, len(p.Times)), make([]int, len(p.Times))
	for t := range p.Times {
		f.held = append(f.held, slices.Contains(p.Overlapping(t), t))
	}
	for e := 0; e < len(p.Events) && min(p.Weights.RoomClash, p.Weights.Missing) >= state.HardUnit; e++ {
		for _, t := range f.times[e].values {
			if t != none && f.takesRoom(e) && f.held[t] {
				f.takers[t] = append(f.takers[t], e)
			}
		}
	}
	for t := range f.open {
		for room := 0; room < len(p.Problem.Instance.Rooms) && len(f.takers[t]) > 0; room++ {
			if !p.Closed(room, t) {
				f.open[t]++
			}
		}
	}
}

func (f *formula) takesRoom(e int) bool {
	return !f.inherits[e] && f.plan.NeedsRoom(f.plan.Events[e].Parts[0])
}

// Assume draws the conclusions from a choice's having a value.
func (f *formula) Assume(l sat.Lit) {
	if l.Var() >= len(f.choiceOf) || f.choiceOf[l.Var()].now != undecided {
		return
	}
	c, why := f.choiceOf[l.Var()], f.Because(l)
	c.now = c.values[(l-c.first)/2]
	for i := range c.values {
		if other := c.first + 2*sat.Lit(i); other != l {
			f.Forbid(other, why)
		}
	}
	switch {
	case c.now == none:
	case c.event != none:
		f.place(c.event, c.now, why)
		f.placed[c.now] = append(f.placed[c.now], c.event)
		f.fill(c.now)
	default:
		for _, e := range c.events {
			if slices.Contains(f.uses[e], c) {
				f.take(e, c)
			}
		}
		f.holders[c.offset+c.now] = append(f.holders[c.offset+c.now], c)
	}
}

// Retract takes back an Assume.
func (f *formula) Retract(l sat.Lit) {
	if l.Var() >= len(f.choiceOf) {
		return
	}
	c := f.choiceOf[l.Var()]
	if c.now == undecided || c.chosen() != l {
		return
	}
	switch {
	case c.now == none:
	case c.event != none:
		f.placed[c.now] = f.placed[c.now][:len(f.placed[c.now])-1]
	default:
		holders := &f.holders[c.offset+c.now]
		*holders = (*holders)[:len(*holders)-1]
	}
	c.now = undecided
}

// forgiven reports whether two events at these times may be an inherited clash. Check has the last word.
func (f *formula) forgiven(e, t, other, u int) bool {
	start := f.plan.Start.Time
	return f.inherits[e] && start[e] == t && start[other] == u && f.inherited[[2]int{e, other}]
}

// keepAway forbids another event the times that overlap t, which e has.
func (f *formula) keepAway(other, e, t int, why sat.Reason) {
	times := f.plan.Overlapping(t)
	f.Work += int64(len(times))
	for _, u := range times {
		if l, ok := f.times[other].lit(u); ok && !f.False(l) && !f.forgiven(e, t, other, u) {
			f.Forbid(l, why)
		}
	}
}

// deny forbids a choice the room or lecturer that another has, since their events overlap.
func (f *formula) deny(c, holder *choice, e, other int) {
	if holder.now < 0 || c.offset != holder.offset {
		return
	}
	if l, ok := c.lit(holder.now); ok && !f.False(l) {
		f.Forbid(l, f.Because(holder.chosen(), f.times[e].chosen(), f.times[other].chosen()))
	}
}

// beside visits the uses of the other events that overlap a placed one.
func (f *formula) beside(e int, visit func(other int, use *choice)) {
	t := f.times[e].now
	for _, u := range f.plan.Overlapping(t) {
		f.Work += int64(1 + 2*len(f.placed[u]))
		for _, other := range f.placed[u] {
			for _, use := range f.uses[other] {
				if other != e && !f.forgiven(e, t, other, u) {
					visit(other, use)
				}
			}
		}
	}
}

func (f *formula) place(e, t int, why sat.Reason) {
	for _, rival := range f.rivals[e] {
		f.keepAway(rival, e, t, why)
	}
	for _, own := range f.uses[e] {
		f.beside(e, func(other int, use *choice) {
			f.deny(own, use, e, other)
			f.deny(use, own, e, other)
		})
		if own.now >= 0 {
			f.clearFor(e, own)
		}
	}
}

// clearFor keeps the events that have the same room or lecturer as a placed one, and no time yet, away from it.
func (f *formula) clearFor(e int, own *choice) {
	for _, holder := range f.holders[own.offset+own.now] {
		for _, other := range holder.events {
			if other != e && f.times[other].now == undecided {
				f.keepAway(other, e, f.times[e].now, f.Because(own.chosen(), holder.chosen(), f.times[e].chosen()))
			}
		}
	}
}

// take draws the conclusions for one event from its having a room or a lecturer.
func (f *formula) take(e int, own *choice) {
	switch t := f.times[e].now; {
	case t >= 0:
		f.beside(e, func(other int, use *choice) { f.deny(use, own, e, other) })
		f.clearFor(e, own)
	case t == undecided:
		for _, holder := range f.holders[own.offset+own.now] {
			for _, other := range holder.events {
				if u := f.times[other].now; u >= 0 {
					f.keepAway(e, other, u, f.Because(own.chosen(), holder.chosen(), f.times[other].chosen()))
				}
			}
		}
	}
}

// fill closes a time to further events once all of its rooms are needed.
func (f *formula) fill(t int) {
	if len(f.placed[t]) < f.open[t] || len(f.takers[t]) == 0 {
		return
	}
	f.lits = f.lits[:0]
	for _, e := range f.placed[t] {
		if f.takesRoom(e) && len(f.lits) < f.open[t] {
			f.lits = append(f.lits, f.times[e].chosen())
		}
	}
	if len(f.lits) < f.open[t] {
		return
	}
	why := f.Because(f.lits...)
	f.Work += int64(len(f.takers[t]))
	for _, e := range f.takers[t] {
		if l, _ := f.times[e].lit(t); !f.False(l) && !slices.Contains(f.lits, l) {
			f.Forbid(l, why)
		}
	}
}
