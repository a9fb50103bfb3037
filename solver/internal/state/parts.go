package state

import (
	"cmp"
	"math"
	"slices"

	"timetabledb/solver/model"
)

// parts prices and ranks each part's rooms. Parts with the same needs share the tables.
func (c *compiler) parts() {
	types, rankings := map[string]int{}, map[string]Part{}
	typeOf := func(r model.Ref) int { return memo(types, c.in.Meeting(r).RoomType, func() int { return len(types) }) }
	for e := range c.Events {
		for i, number := range c.Events[e].Parts {
			given, part := &c.classes[e].Parts[i], &c.Parts[number]
			part.Siblings = []int{number}
			if given.NoRoom {
				continue
			}
			key := [][]int{given.Rooms}
			for _, r := range given.Meetings {
				key = append(key, []int{c.in.Sections[r.Section].Students, typeOf(r)}, c.in.Meeting(r).UsualRooms)
			}
			ranked := memo(rankings, keyOf(key...), func() Part { return c.rankRooms(given) })
			part.Rooms, part.Cheapest, part.roomCost = ranked.Rooms, ranked.Cheapest, ranked.roomCost
		}
	}
	if c.Weights.RoomStability != 0 {
		for s := range c.Sections {
			c.staysOf(s)
		}
	}
}

func (c *compiler) rankRooms(given *model.Part) Part {
	if !c.afford(16 * c.rooms) {
		return Part{}
	}
	part := Part{roomCost: slices.Repeat([]Cost{Forbidden}, c.rooms)}
	for room := range c.rooms {
		if given.Allows(room) {
			part.Rooms, part.roomCost[room] = append(part.Rooms, room), c.roomCost(given, room)
		}
	}
	seats := func(room int) int {
		if limit := c.in.Rooms[room].Capacity; limit.Set {
			return limit.Max
		}
		return math.MaxInt
	}
	slices.SortStableFunc(part.Rooms, func(a, b int) int {
		return cmp.Or(cmp.Compare(part.roomCost[a], part.roomCost[b]), cmp.Compare(seats(a), seats(b)))
	})
	part.Cheapest = countCheapest(part.Rooms, part.roomCost)
	return part
}

func (c *compiler) roomCost(part *model.Part, room int) (cost Cost) {
	students := 0
	for _, r := range part.Meetings {
		m := c.in.Meeting(r)
		students += c.in.Sections[r.Section].Students
		if m.RoomType != "" && !slices.Contains(c.in.Rooms[room].Types, m.RoomType) {
			cost += unitCost(c.in.Rules, model.RoomType)
		}
		if len(m.UsualRooms) > 0 && !slices.Contains(m.UsualRooms, room) {
			cost += unitCost(c.in.Rules, model.UnusualRoom)
		}
	}
	return cost + Cost(c.in.Rooms[room].Capacity.Over(students))*unitCost(c.in.Rules, model.RoomCapacity)
}

// staysOf finds a section's stays: two or more meetings that need the same
// type of room, and so should have the same room.
func (c *compiler) staysOf(s int) {
	meetings := c.in.Sections[s].Meetings
	for first := range meetings {
		alike := func(m model.Meeting) bool { return !m.NoRoom && m.RoomType == meetings[first].RoomType }
		if slices.IndexFunc(meetings, alike) != first {
			continue
		}
		var parts []int
		for m := range meetings {
			if alike(meetings[m]) {
				parts = append(parts, c.Sections[s].parts[m])
			}
		}
		if len(parts) < 2 {
			continue
		}
		for _, number := range parts {
			part := &c.Parts[number]
			part.stays = append(part.stays, len(c.stays))
			if len(parts) > len(part.Siblings) {
				part.Siblings = parts
			}
		}
		c.stays = append(c.stays, parts)
	}
}
