package exact

import (
	"fmt"
	"slices"

	"timetabledb/solver/internal/sat"
	"timetabledb/solver/internal/state"
)

// crowd is events of which a time holds only so many: rivals two by two, the holders
// of one room, or all that need a room. That n+1 classes do not fit into n places
// takes clauses an age to learn, and a matching shows it at once.
type crowd struct {
	events  []int
	matched []int // by member: the time that it had in the last matching
	seats   []int // by time; nil for one each
}

// matcher matches a crowd's events with times.
type matcher struct {
	crowds   []*crowd
	lastTime []int   // by event: its time in the last matching of a room's holders
	seated   [][]int // by time: the members that have it
	used     []int   // the times that have any
	visited  []int   // by time: the stamp of the last search that tried it
	stamp    int
	tried    []int // the members that a search has tried to move
}

// gather grows a largest set of rivals around each event.
func (f *formula) gather() {
	p := f.plan
	f.seated, f.visited = make([][]int, len(p.Times)), make([]int, len(p.Times))
	f.lastTime = slices.Repeat([]int{none}, len(p.Events))
	add := func(events, seats []int) {
		f.crowds = append(f.crowds, &crowd{events, slices.Repeat([]int{none}, len(events)), seats})
	}
	const fewest = 5 // clauses cope with smaller ones
	known, links := map[string]bool{}, make([]int, len(p.Events))
	var needRooms []int
	for e := range p.Events {
		if f.takesRoom(e) {
			needRooms = append(needRooms, e)
		}
		candidates := slices.DeleteFunc(append(slices.Clone(f.rivals[e]), e), func(o int) bool { return f.inherits[o] })
		slices.SortFunc(candidates, func(a, b int) int { return (len(f.rivals[b])-len(f.rivals[a]))*len(links) + a - b })
		var events []int
		for clear(links); len(candidates) > 0; candidates = candidates[1:] {
			if next := candidates[0]; links[next] == len(events) {
				events, f.Work = append(events, next), f.Work+int64(len(f.rivals[next]))
				for _, rival := range f.rivals[next] {
					links[rival]++
				}
			}
		}
		if key := fmt.Sprint(events); len(events) >= fewest && !known[key] {
			known[key] = true
			add(events, nil)
		}
	}
	if min(p.Weights.RoomClash, p.Weights.Missing) >= state.HardUnit {
		add(needRooms, f.open)
	}
}

// Examine looks for a crowd that does not fit into the times left to it, and returns that as a clause.
func (f *formula) Examine() []sat.Lit {
	if f.seated == nil {
		f.gather()
	}
	for _, c := range f.crowds {
		if !f.match(c) {
			return f.wayOut(c)
		}
	}
	holders := &crowd{}
	for room := range f.plan.Problem.Instance.Rooms {
		holders.events, holders.matched, f.lits = holders.events[:0], holders.matched[:0], f.lits[:0]
		for _, use := range f.holders[room] {
			if e := use.events[0]; !f.inherits[e] && slices.Contains(f.uses[e], use) {
				holders.events, holders.matched = append(holders.events, e), append(holders.matched, f.lastTime[e])
				f.lits = append(f.lits, use.chosen().Not())
			}
		}
		if !f.match(holders) {
			clause := f.wayOut(holders)
			for _, i := range f.tried {
				clause = append(clause, f.lits[i])
			}
			return clause
		}
		for i, e := range holders.events {
			f.lastTime[e] = holders.matched[i]
		}
	}
	return nil
}

// match reports whether every member can have a time. If not, those in tried cannot.
func (f *formula) match(c *crowd) bool {
	for _, t := range f.used {
		f.seated[t] = f.seated[t][:0]
	}
	f.used, f.Work = f.used[:0], f.Work+int64(len(c.events))
	for i, t := range c.matched {
		if l, _ := f.times[c.events[i]].lit(t); t != none && !f.False(l) && f.hasSeat(c, t) {
			f.seat(c, i, t)
		} else {
			c.matched[i] = none
		}
	}
	for i, t := range c.matched {
		if t != none {
			continue
		}
		if f.stamp, f.tried = f.stamp+1, f.tried[:0]; !f.reseat(c, i) {
			return false
		}
	}
	return true
}

func (f *formula) hasSeat(c *crowd, t int) bool {
	return len(f.seated[t]) == 0 && c.seats == nil || c.seats != nil && len(f.seated[t]) < c.seats[t]
}

func (f *formula) seat(c *crowd, member, t int) {
	if len(f.seated[t]) == 0 {
		f.used = append(f.used, t)
	}
	c.matched[member], f.seated[t] = t, append(f.seated[t], member)
}

// reseat finds a member a time, moving others on if it must.
func (f *formula) reseat(c *crowd, member int) bool {
	time := f.times[c.events[member]]
	f.tried, f.Work = append(f.tried, member), f.Work+int64(len(time.values))
	for _, displace := range [...]bool{false, true} {
		for i, t := range time.values {
			switch {
			case f.False(time.first + 2*sat.Lit(i)):
			case t == none || !f.held[t]:
				c.matched[member] = none
				return true
			case f.visited[t] == f.stamp:
			case f.hasSeat(c, t):
				f.seat(c, member, t)
				return true
			case displace:
				f.visited[t] = f.stamp
				if at := slices.IndexFunc(f.seated[t], func(other int) bool { return f.reseat(c, other) }); at >= 0 {
					c.matched[member], f.seated[t][at] = t, member
					return true
				}
			}
		}
	}
	return false
}

// wayOut is the clause that one of the members that were tried takes some other time than those visited.
func (f *formula) wayOut(c *crowd) []sat.Lit {
	clause := []sat.Lit{}
	elsewhere := func(t int) bool { return t == none || f.visited[t] != f.stamp }
	for _, i := range f.tried {
		clause = append(clause, f.times[c.events[i]].lits(elsewhere)...)
	}
	return clause
}
