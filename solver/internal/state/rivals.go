package state

import "slices"

// clique is the events of the same posts and times. They have the same rivals:
// the events that share a section, a group, a student, a fixed lecturer or a set that must be apart with
// them. However many of those a term has, they come down to this one graph.
type clique struct {
	events   []int
	rivals   []int  // cliques, perhaps this one too
	weights  []Cost // of a clash with each rival
	lightest Cost
	degree   int          // events among the rivals
	cells    []rivalCells // where the rivals count what is in their way
}

// rivalCells is the places in State.rivalLoad of some cliques that have the same times.
// A clique has a cell only at its own times, so the table grows with the term and not its square.
type rivalCells struct {
	row   []int32 // by time: where the cells begin, or None
	times []int
	at    []int32
}

// maxBitCliques bounds the table of which cliques are rivals, which does grow with the square.
// A term with sets to keep apart may have a larger one, since it cannot be sketched without.
const maxBitCliques = 8192

func (c *compiler) rivals() {
	numbers := map[string]int{}
	var members [][]*post                 // by clique: the post of each meeting
	within := make([][]int, len(c.posts)) // by post: the clique of each such entry
	domains := numbering[*domain]{}
	for e := range c.Events {
		var posts []*post
		key := []int{domains.of(c.domains[e])}
		for _, m := range c.meetingsOf(e) {
			posts, key = append(posts, m.post), append(key, m.post.number)
		}
		k := memo(numbers, keyOf(key, c.apart[e]), func() int {
			for _, p := range posts {
				within[p.number] = append(within[p.number], len(members))
			}
			members, c.cliques = append(members, posts), append(c.cliques, clique{})
			return len(members) - 1
		})
		c.Events[e].clique, c.cliques[k].events = k, append(c.cliques[k].events, e)
	}
	c.layOutRivals()
	ties := c.ties()
	sums := newSums(len(c.cliques))
	for k := 0; k < len(c.cliques) && c.refusal == nil; k++ {
		sums.addTied(members[k], ties, within)
		c.addApart(sums, c.cliques[k].events[0])
		rivals, weights := sums.take()
		c.setRivals(k, rivals, weights)
	}
}

// addApart adds the cliques that a hard rule keeps apart from an event's.
func (c *compiler) addApart(sums *sums, own int) {
	for _, number := range c.apart[own] {
		set := &c.companies[number]
		for i := 0; i < len(set.parts) && set.overlap >= HardUnit; i++ {
			e := c.Parts[set.parts[i]].Event
			if k := c.Events[e].clique; c.cliques[k].events[0] == e && c.mayMeet(own, e) {
				sums.add(k, set.overlap)
			}
		}
	}
}

func (c *compiler) layOutRivals() {
	if n := len(c.cliques); n <= maxBitCliques || n <= 4*maxBitCliques && len(c.companies) > 0 {
		c.rivalBits = make([]uint64, n*n/64+1)
	}
	var order []*domain
	sharing := map[*domain][]int{}
	for k := range c.cliques {
		d := c.domains[c.cliques[k].events[0]]
		if sharing[d] == nil {
			order = append(order, d)
		}
		sharing[d] = append(sharing[d], k)
	}
	for _, d := range order {
		if !c.afford(4*len(c.Times)) || c.rivalCells+len(d.times)*len(sharing[d]) > MaxBytes/8 && !c.afford(MaxBytes) {
			return
		}
		row := slices.Repeat([]int32{None}, len(c.Times))
		for _, t := range d.times {
			row[t], c.rivalCells = int32(c.rivalCells), c.rivalCells+len(sharing[d])
		}
		for at, k := range sharing[d] {
			for _, e := range c.cliques[k].events {
				c.Events[e].rivalRow, c.Events[e].rivalAt = row, int32(at)
			}
		}
	}
}

func (c *compiler) setRivals(k int, rivals []int, weights []Cost) {
	own, n := &c.cliques[k], len(c.cliques)
	own.rivals, own.weights, own.lightest = rivals, weights, slices.Min(append(weights, HardUnit))
	for _, rival := range rivals {
		if c.rivalBits != nil {
			c.rivalBits[(k*n+rival)/64] |= 1 << ((k*n + rival) % 64)
		}
		own.degree += len(c.cliques[rival].events)
		first := &c.Events[c.cliques[rival].events[0]]
		i := slices.IndexFunc(own.cells, func(cells rivalCells) bool { return &cells.row[0] == &first.rivalRow[0] })
		if i < 0 {
			i, own.cells = len(own.cells), append(own.cells, rivalCells{row: first.rivalRow, times: first.Times})
		}
		own.cells[i].at = append(own.cells[i].at, first.rivalAt)
	}
	c.afford(24 * cap(rivals))
}

// clashCost prices event e's clashes with its rivals, were it at time t.
func (s *State) clashCost(e, t int) (cost Cost) {
	if s.Rivals(e, t) == 0 {
		return 0
	}
	own, at := &s.cliques[s.Events[e].clique], &s.Times[t]
	for i, rival := range own.rivals {
		for _, f := range s.cliques[rival].events {
			if u := s.Time[f]; f != e && u != None && at.meets(&s.Times[u]) {
				cost += own.weights[i]
			}
		}
	}
	return cost
}

// meets is Overlaps, with the commonest answer given quickly.
func (t *Time) meets(o *Time) bool {
	return t.Days&o.Days != 0 && t.Start < o.End && o.Start < t.End && t.Overlaps(o.Time)
}

// Rivals is the placed events that e would clash with at t, one of its own times, through
// a section, a group, a student or a fixed lecturer. If e is placed, it may count itself.
func (s *State) Rivals(e, t int) Load {
	event := &s.Events[e]
	return s.rivalLoad[event.rivalRow[t]+event.rivalAt]
}

// appendRivalsAt adds to list the rivals of e that have exactly the time t.
func (s *State) appendRivalsAt(list []int, e, t int) []int {
	row, n := s.Events[e].clique*len(s.cliques), len(list)
	list = list[:cap(list)]
	for _, present := range s.present[t] {
		bit := uint(row + int(present.clique))
		list[n] = int(present.event)
		n += int(s.rivalBits[bit/64] >> (bit % 64) & 1)
	}
	return list[:n]
}

// AppendRivals adds to list the rivals of e that overlap the time t.
// The list must have room for every event of the term.
func (s *State) AppendRivals(list []int, e, t int) []int {
	switch load := s.Rivals(e, t); {
	case load.Count() == 0:
	case load.Count() == 1:
		list = append(list, load.Only())
	case s.rivalBits == nil:
		for _, rival := range s.cliques[s.Events[e].clique].rivals {
			for _, f := range s.cliques[rival].events {
				if u := s.Time[f]; u != None && s.Times[t].meets(&s.Times[u]) {
					list = append(list, f)
				}
			}
		}
	default:
		for _, u := range s.Times[t].overlaps {
			list = s.appendRivalsAt(list, e, u)
		}
	}
	return list
}
