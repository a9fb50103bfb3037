package rules

import "timetabledb/solver/model"

var _ = register(Rule{
	Name: model.RoomStability, Default: 1, Topic: Rooms,
	Unit:  "Each further room that a section uses for meetings of one room type",
	Says:  "{who} uses {n room} more than it needs",
	Usual: forSections, Also: forSets,
	Value: &Value{Means: "the rooms that are free (1)", Default: model.AtMost(1)},
	Check: func(c *model.Constraint) string {
		if len(c.Values) > 0 && c.Values[0] < 1 {
			return "needs a value of at least 1 room"
		}
		return ""
	},
	Set: &Set{Rooms: true, Find: func(set []Held, row *Row, found Found) {
		type use struct {
			roomType string
			room     int
		}
		seen, rooms, further := map[use]bool{}, map[string]int{}, 0
		for _, h := range set {
			if u := (use{row.Term.In.Meeting(h.Ref).RoomType, h.Room}); h.Room != model.None && !seen[u] {
				seen[u] = true
				rooms[u.roomType]++
				further += oneIf(rooms[u.roomType] > row.Limit)
			}
		}
		found(Finding{Units: further, Meetings: Refs(set...)})
	}},
})
