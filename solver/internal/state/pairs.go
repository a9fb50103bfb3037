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
	if apart := whole.rule.Pair.Apart; apart != nil && apart(whole.row) {
		return // see apartSets
	}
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
			event.roomPairs = event.roomPairs || pairs.rule.Pair.Rooms
			event.Travels = event.Travels || event.roomPairs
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
		if s.hold(own, &place.members[place.at], t); room != asItIs {
			own.Room = room
		}
		for i := range place.members {
			m := &place.members[i]
			if i == place.at || !s.mayBreak(pair, t, m) {
				continue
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
	h.Ref, h.Time, h.Room, h.Class = m.Ref, &s.Times[t].Time, s.Room[m.part], m.event
}

// timePairCost prices all that an event at time t has against other events' times, but for its rivals.
func (s *State) timePairCost(e, t int) Cost {
	cost := s.pairCost(e, t, false, asItIs)
	if s.Events[e].linked {
		cost += s.overlapCost(e, t)
	}
	return cost
}

// wayPairCost prices what a part's event at time t has against other events' rooms, were the part in a room.
func (s *State) wayPairCost(part, t, room int) Cost {
	cost := s.pairCost(s.Parts[part].Event, t, true, room)
	if s.reach > 0 {
		_, ways := s.linkCost(part, s.spotAt(t, room))
		cost += ways
	}
	return cost
}
