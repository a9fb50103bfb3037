package state

import (
	"slices"

	"timetabledb/solver/internal/rules"
	"timetabledb/solver/model"
)

// pairPlace is an event's place in a set under a pair rule. A set stays a set, however
// many pairs it has: a member that moves is priced against each of the others.
type pairPlace struct {
	*set
	at int
}

func (c *compiler) addPairs(whole set) {
	members, against := oneOfEachEvent(whole.members), whole.rule.Pair.Against
	if whole.row.For == model.ForGroup {
		c.sharePairs(whole, members)
		return
	}
	if against == nil {
		c.pairUp(whole, members)
		return
	}
	for _, m := range members {
		var others []member
		for _, r := range against(c.term, m.Ref) {
			others = append(others, member{r, c.eventOf(r), c.partOf(r)})
		}
		for _, other := range oneOfEachEvent(others) {
			c.pairUp(whole, oneOfEachEvent([]member{m, other}))
		}
	}
}

// pairKey is two meetings under one row.
type pairKey struct {
	row  *model.Constraint
	a, b model.Ref
}

// sharePairs makes a set of each pair, which then counts for every group that has both. Sub-groups share most.
func (c *compiler) sharePairs(whole set, members []member) {
	for i, a := range members {
		for _, b := range members[i+1:] {
			if exempts := whole.rule.Pair.Exempts; exempts != nil && exempts(a.Ref, b.Ref, whole.row) {
				continue
			}
			key := pairKey{whole.row.Constraint, a.Ref, b.Ref}
			if twin := c.sharedPairs[key]; twin != nil {
				twin.unit += whole.unit
			} else if c.afford(256) {
				c.sharedPairs[key] = c.pairUp(whole, []member{a, b})
			}
		}
	}
}

func oneOfEachEvent(members []member) (kept []member) {
	for _, m := range members {
		if !slices.ContainsFunc(kept, func(o member) bool { return o.event == m.event }) {
			kept = append(kept, m)
		}
	}
	return kept
}

func (c *compiler) pairUp(whole set, members []member) *set {
	pairs := new(whole)
	pairs.members = members
	for at, m := range pairs.members {
		if event := &c.Events[m.event]; len(pairs.members) > 1 {
			event.pairs, event.Tied = append(event.pairs, pairPlace{pairs, at}), true
			event.Travels = event.Travels || pairs.rule.Pair.Rooms
		}
	}
	return pairs
}

// pairCost prices the pair rules of an event at time t: those that read rooms, or else the rest.
// Unless room is asItIs, it supposes that the event were there.
func (s *State) pairCost(e, t int, ofRooms bool, room int) (cost Cost) {
	own, other := &s.held[0], &s.held[1]
	for _, place := range s.Events[e].pairs {
		pair := place.rule.Pair
		if pair.Rooms != ofRooms {
			continue
		}
		for i := range place.members {
			m := &place.members[i]
			if i == place.at || !s.mayBreak(pair, t, m) {
				continue
			}
			if s.hold(own, &place.members[place.at], t); room != asItIs {
				own.Room = room
			}
			s.hold(other, m, s.Time[m.event])
			if i < place.at && pair.Breaks(other, own, place.row) || i > place.at && pair.Breaks(own, other, place.row) {
				cost += place.unit
			}
		}
	}
	return cost
}

// mayBreak is false where a member certainly keeps a pair rule with a class at time t.
func (s *State) mayBreak(pair *rules.Pair, t int, m *member) bool {
	u := s.Time[m.event]
	return u != None && (!pair.OneDay || s.Times[t].Days&s.Times[u].Days != 0)
}

// asItIs stands for the room that a part has.
const asItIs = -2

func (s *State) hold(h *rules.Held, m *member, t int) {
	*h = rules.Held{Ref: m.Ref, Time: &s.Times[t].Time, Room: s.Room[m.part], Class: m.event}
}

type neighbour struct {
	event  int
	weight Cost
}

func (c *compiler) setNeighbours(k int, cliques []int, weights []Cost) {
	own, n := &c.cliques[k], len(c.Times)
	for i, other := range cliques {
		for _, e := range c.cliques[other].events {
			own.neighbours = append(own.neighbours, neighbour{e, weights[i]})
		}
	}
	if !c.afford(16*cap(own.neighbours)) || len(cliques) == 0 || c.overlap != nil || !c.afford(n*n/8) {
		return
	}
	c.overlap = make([]uint64, n*n/64+1)
	for t := range c.Times {
		for _, u := range c.Times[t].overlaps {
			c.overlap[(t*n+u)/64] |= 1 << ((t*n + u) % 64)
		}
	}
}

// timePairCost prices all that an event at time t has against other events' times, but for its rivals.
func (s *State) timePairCost(e, t int) (cost Cost) {
	row := t * len(s.Times)
	for _, other := range s.cliques[s.Events[e].clique].neighbours {
		if u := s.Time[other.event]; u != None && other.event != e {
			bit := uint(row + u)
			cost += other.weight * Cost(s.overlap[bit/64]>>(bit%64)&1)
		}
	}
	return cost + s.pairCost(e, t, false, asItIs)
}
