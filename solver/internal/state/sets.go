package state

import (
	"math"
	"math/bits"
	"slices"

	"timetabledb/solver/internal/rules"
	"timetabledb/solver/model"
)

// set is the meetings that one row of a set or pair rule is about. It is priced again when one moves.
type set struct {
	rule    *rules.Rule
	row     *rules.Row
	unit    Cost
	members []member
}

type member struct {
	model.Ref
	event, part int
}

// daySet is a set whose cost depends only on how many weekdays it has, so that counting them prices it.
type daySet struct {
	number int
	cost   *[8]Cost
}

// dayCounted is the events of a daySet.
type dayCounted struct {
	daySet
	events []int
}

// stay is two or more parts of a set that need the same type of room, and so should have the same room.
type stay struct {
	parts []int
	free  int // rooms
	unit  Cost
}

func (c *compiler) setsAndPairs() {
	tables := map[[8]Cost]*[8]Cost{}
	c.sharedPairs = map[pairKey]*set{}
	for _, rule := range c.on {
		if rule.Set == nil && rule.Pair == nil {
			continue
		}
		for who, rows := range c.term.Subjects(rule) {
			for i := range rows {
				whole := set{rule, &rows[i], unitCost(rows[i].Weight) * Cost(c.term.Copies(who)), c.membersOf(who, &rows[i])}
				switch shape := rule.Shape(who.Scope); {
				case shape == rules.PairShape:
					c.addPairs(whole)
				case shape != rules.SetShape:
				case rule.Set.Rooms:
					c.addStays(whole)
				case rule.Set.Days != nil && len(whole.members) <= math.MaxUint8:
					c.addDaySet(whole, tables)
				default:
					c.addSet(whole)
				}
			}
		}
	}
}

func (c *compiler) membersOf(who rules.Subject, row *rules.Row) (members []member) {
	for _, r := range c.term.Meetings(who) {
		if row.Covers(r) {
			members = append(members, member{r, c.eventOf(r), c.partOf(r)})
		}
	}
	return members
}

func (c *compiler) addSet(whole set) {
	for _, m := range whole.members {
		if event := &c.Events[m.event]; !slices.Contains(event.sets, len(c.sets)) {
			event.sets = append(event.sets, len(c.sets))
			event.Tied = event.Tied || whole.rule.Set.Together && len(whole.members) > 1
		}
	}
	c.sets = append(c.sets, whole)
}

func (c *compiler) addDaySet(whole set, tables map[[8]Cost]*[8]Cost) {
	var cost [8]Cost
	for days := range cost {
		cost[days] = Cost(whole.rule.Set.Days(days, whole.row)) * whole.unit
	}
	own := daySet{len(c.daySets), memo(tables, cost, func() *[8]Cost { return new(cost) })}
	for _, m := range whole.members {
		if event := &c.Events[m.event]; !slices.Contains(event.daySets, own) {
			event.daySets = append(event.daySets, own)
		}
	}
	c.base, c.daySets = c.base+cost[0], append(c.daySets, dayCounted{own, eventsOf(whole.members)})
}

func (c *compiler) addStays(whole set) {
	var types []string
	parts := map[string][]int{}
	for _, m := range whole.members {
		given := c.in.Meeting(m.Ref)
		if given.NoRoom || slices.Contains(parts[given.RoomType], m.part) {
			continue
		}
		if parts[given.RoomType] == nil {
			types = append(types, given.RoomType)
		}
		parts[given.RoomType] = append(parts[given.RoomType], m.part)
	}
	for _, roomType := range types {
		siblings := parts[roomType]
		if len(siblings) <= whole.row.Limit {
			continue
		}
		for _, number := range siblings {
			part := &c.Parts[number]
			part.stays = append(part.stays, len(c.stays))
			if len(siblings) > len(part.Siblings) {
				part.Siblings, part.OneRoom = siblings, whole.unit >= HardUnit && whole.row.Limit == 1
			}
		}
		c.stays = append(c.stays, stay{siblings, whole.row.Limit, whole.unit})
	}
}

// cost is that of a stay in so many rooms.
func (s *stay) cost(rooms int) Cost { return Cost(max(0, rooms-s.free)) * s.unit }

// change prices a day set's going from some counts to others.
func (d daySet) change(before, after uint64) Cost {
	return d.cost[daysIn(after)&7] - d.cost[daysIn(before)&7]
}

// daysIn counts the bytes that are not zero.
func daysIn(counts uint64) int {
	const low = 0x7f7f7f7f7f7f7f7f
	return bits.OnesCount64((counts&low + low | counts) &^ low)
}

// setCost prices a set, supposing that the event moved, unless it is None, were at time t.
func (s *State) setCost(number, moved, t int) Cost {
	whole, n := &s.sets[number], 0
	var days model.Days
	for i := range whole.members {
		m := &whole.members[i]
		at := s.Time[m.event]
		if m.event == moved {
			at = t
		}
		if at != None {
			s.hold(&s.held[n], m, at)
			days, n = days|s.Times[at].Days, n+1
		}
	}
	if whole.rule.Set.Days != nil {
		return Cost(whole.rule.Set.Days(days.Count(), whole.row)) * whole.unit
	}
	if whole.rule.Set.ByDate != nil {
		return Cost(whole.rule.Set.ByDate(s.held[:n], whole.row, s.days)) * whole.unit
	}
	return Cost(whole.rule.Set.Price(s.held[:n], whole.row)) * whole.unit
}

// setShift prices moving an event to time t for its sets, other than day sets and stays.
func (s *State) setShift(e, t int) (cost Cost) {
	for _, number := range s.Events[e].sets {
		cost += s.setCost(number, e, t) - s.tallies.value[s.tallies.sets+number].cost
	}
	return cost
}

// SpreadCost is what its stays gain or lose when a part goes from one room, or None, to another.
func (s *State) SpreadCost(part, from, to int) (cost Cost) {
	if from == to {
		return 0
	}
	for _, number := range s.Parts[part].stays {
		uses, before := s.roomUse[number*s.rooms:], s.roomsUsed[number]
		after := before
		if uses[to] == 0 {
			after++
		}
		if from != None && uses[from] == 1 {
			after--
		}
		cost += s.stays[number].cost(after) - s.stays[number].cost(before)
	}
	return cost
}

// Strays reports whether a placed part's siblings are spread over too many rooms.
func (s *State) Strays(part int) bool {
	stays := s.Parts[part].stays
	return len(stays) > 0 && s.roomsUsed[stays[0]] > s.stays[stays[0]].free
}

// JoiningGain is what a part's siblings would save if all that are in its room went to one that others of them use.
func (s *State) JoiningGain(part, room int) Cost {
	if stays := s.Parts[part].stays; len(stays) > 0 && s.roomUse[stays[0]*s.rooms+room] > 0 {
		return s.stays[stays[0]].unit
	}
	return 0
}

// HasSiblings reports whether a rule wants any parts in one room.
func (p *Plan) HasSiblings() bool { return len(p.stays) > 0 }
