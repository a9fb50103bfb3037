package state

import "timetabledb/solver/model"

// clique is the events of the same sections. They have the same rivals: the
// events that share a section, a group or a fixed lecturer with them. However
// many groups a term has, they come down to this one graph.
type clique struct {
	events   []int
	rivals   []int  // cliques, perhaps this one too
	weights  []Cost // of a clash with each rival
	lightest Cost
	degree   int // events among the rivals
}

func (c *compiler) rivals() {
	numbers := map[string]int{}
	var members [][]int                      // by clique: the section of each meeting
	within := make([][]int, len(c.Sections)) // by section: the clique of each such entry
	for e := range c.Events {
		var sections []int
		for _, m := range c.meetingsOf(e) {
			sections = append(sections, m.Section)
		}
		k := memo(numbers, keyOf(sections), func() int {
			for _, s := range sections {
				within[s] = append(within[s], len(members))
			}
			members, c.cliques = append(members, sections), append(c.cliques, clique{})
			return len(members) - 1
		})
		c.Events[e].clique, c.cliques[k].events = k, append(c.cliques[k].events, e)
	}
	n := len(c.cliques)
	if !c.afford(n * n / 8) {
		return
	}
	c.rivalBits = make([]uint64, n*n/64+1)
	ties, weight := c.ties(), make([]Cost, n)
	for k := range c.cliques {
		own := &c.cliques[k]
		for _, s := range members[k] {
			for _, tie := range ties {
				tie.each(s, func(other int) {
					for _, rival := range within[other] {
						if weight[rival] == 0 {
							own.rivals = append(own.rivals, rival)
						}
						weight[rival] += tie.weight
					}
				})
			}
		}
		own.lightest = HardUnit
		for _, rival := range own.rivals {
			own.weights, own.lightest = append(own.weights, weight[rival]), min(own.lightest, weight[rival])
			c.rivalBits[(k*n+rival)/64] |= 1 << ((k*n + rival) % 64)
			own.degree += len(c.cliques[rival].events)
			weight[rival] = 0
		}
		if !c.afford(16 * cap(own.rivals)) {
			return
		}
	}
}

// tie is one way in which sections share something and so must not overlap.
type tie struct {
	weight    Cost
	resources func(section int) []int
	users     [][]int
	seen      []int
	visit     int
}

func (c *compiler) ties() []*tie {
	var ties []*tie
	add := func(rule model.Rule, n int, resources func(int) []int) {
		t := &tie{weight: unitCost(c.in.Rules, rule), resources: resources, users: make([][]int, n), seen: make([]int, len(c.Sections))}
		for s := range c.Sections {
			for _, r := range resources(s) {
				t.users[r] = append(t.users[r], s)
			}
		}
		if t.weight != 0 {
			ties = append(ties, t)
		}
	}
	add(model.SectionClash, len(c.Sections), func(s int) []int { return []int{s} })
	add(model.GroupClash, len(c.in.Groups), func(s int) []int { return c.in.Sections[s].Groups })
	add(model.LecturerClash, c.lecturers, func(s int) []int { return c.in.Sections[s].Lecturers })
	return ties
}

// each visits the sections tied to s, once each however much they share.
func (t *tie) each(s int, visit func(other int)) {
	t.visit++
	for _, r := range t.resources(s) {
		for _, other := range t.users[r] {
			if t.seen[other] != t.visit {
				t.seen[other] = t.visit
				visit(other)
			}
		}
	}
}

// clashCost prices event e's clashes with its rivals, were it at time t.
func (s *State) clashCost(e, t int) (cost Cost) {
	if s.Rivals(e, t) == 0 {
		return 0
	}
	own, at := &s.cliques[s.Events[e].clique], s.Times[t].Time
	for i, rival := range own.rivals {
		for _, f := range s.cliques[rival].events {
			if u := s.Time[f]; f != e && u != None && at.Overlaps(s.Times[u].Time) {
				cost += own.weights[i]
			}
		}
	}
	return cost
}

// Rivals is the placed events that e would clash with at time t through a
// section, a group or a fixed lecturer. If e is placed, it may count itself.
func (s *State) Rivals(e, t int) Load { return s.rivalLoad[t*len(s.cliques)+s.Events[e].clique] }

// AppendRivalsAt adds to list the rivals of e that have exactly the time t.
// The list must have room for every event of the term.
func (s *State) AppendRivalsAt(list []int, e, t int) []int {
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
func (s *State) AppendRivals(list []int, e, t int) []int {
	switch load := s.Rivals(e, t); load.Count() {
	case 0:
	case 1:
		list = append(list, load.Only())
	default:
		for _, u := range s.Times[t].overlaps {
			list = s.AppendRivalsAt(list, e, u)
		}
	}
	return list
}
