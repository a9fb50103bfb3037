package state

import (
	"cmp"
	"math"
	"slices"

	"timetabledb/solver/internal/rules"
	"timetabledb/solver/model"
)

// parts prices and ranks each part's rooms. Parts with the same needs share the
// tables, and so do those whose different needs come to the same prices.
func (c *compiler) parts() {
	roomRules := c.singles(func(s *rules.Single) bool { return s.Room != nil })
	shared, byNeeds, byPrices := numbering[any]{}, map[string]*Part{}, map[string]*Part{}
	prices := make([]Cost, c.rooms)
	for e := range c.Events {
		for i, number := range c.Events[e].Parts {
			given, part := &c.term.Classes[e].Parts[i], &c.Parts[number]
			part.Siblings = []int{number}
			if given.NoRoom {
				continue
			}
			key := [][]int{given.Rooms}
			for _, r := range given.Meetings {
				m := c.in.Meeting(r)
				needs := []int{c.term.Sectioning.Seats[r.Section], shared.of(m.RoomType), shared.of(m.Type)}
				for _, rule := range roomRules {
					row, _ := c.term.RowOf(rule, r, rules.Subject{})
					needs = append(needs, shared.of(row.Constraint))
				}
				for _, cost := range m.RoomCosts {
					needs = append(needs, cost.Room, cost.Cost)
				}
				key = append(key, needs, m.UsualRooms)
			}
			ranked := memo(byNeeds, keyOf(key...), func() *Part {
				c.priceRooms(prices, roomRules, given)
				return memo(byPrices, keyOf(prices), func() *Part { return c.rankRooms(prices) })
			})
			part.Rooms, part.Cheapest, part.roomCost = ranked.Rooms, ranked.Cheapest, ranked.roomCost
		}
	}
}

func (c *compiler) priceRooms(prices []Cost, roomRules []*rules.Rule, part *model.Part) {
	clear(prices)
	for _, rule := range roomRules {
		if rule.Single.Together {
			c.addRoomPrices(prices, rule, part.Meetings)
			continue
		}
		for i := range part.Meetings {
			c.addRoomPrices(prices, rule, part.Meetings[i:i+1])
		}
	}
	for room := range prices {
		if !part.Allows(room) {
			prices[room] = Forbidden
		}
	}
}

func (c *compiler) addRoomPrices(prices []Cost, rule *rules.Rule, meetings []model.Ref) {
	row, on := c.term.RowOfAll(rule, meetings, rules.Subject{})
	byRoom := c.term.StatedFor(rule, model.ForRoom)
	for room := range prices {
		if byRoom {
			row, on = c.term.RowOfAll(rule, meetings, rules.Subject{Scope: model.ForRoom, Index: room})
		}
		if on {
			prices[room] += Cost(rule.Single.Room(meetings, &c.in.Rooms[room], room, &row)) * unitCost(row.Weight)
		}
	}
}

func (c *compiler) rankRooms(prices []Cost) *Part {
	if !c.afford(16 * c.rooms) {
		return &Part{}
	}
	part := &Part{roomCost: slices.Clone(prices)}
	for room, price := range prices {
		if price != Forbidden {
			part.Rooms = append(part.Rooms, room)
		}
	}
	seats := func(room int) int {
		if limit := c.in.Rooms[room].Capacity; limit.Set {
			return limit.Max
		}
		return math.MaxInt
	}
	slices.SortStableFunc(part.Rooms, func(a, b int) int {
		return cmp.Or(cmp.Compare(prices[a], prices[b]), cmp.Compare(seats(a), seats(b)))
	})
	part.Cheapest = countCheapest(part.Rooms, prices)
	return part
}
