package rules

import (
	"slices"

	"timetabledb/solver/model"
)

var _ = register(Rule{
	Name: "room-cost", Default: 1, Topic: Rooms,
	Implied: func(t *Term) bool {
		return slices.ContainsFunc(t.In.Sections, func(s model.Section) bool {
			return slices.ContainsFunc(s.Meetings, func(m model.Meeting) bool { return len(m.RoomCosts) > 0 })
		})
	},
	Unit:  "A point of the cost that a meeting's `room_costs` give its room",
	Says:  "{what} is in {who}, which costs {n point}",
	Usual: forSections, Also: forMeetingsInRooms,
	Single: &Single{Room: func(meetings []model.Ref, _ *model.Room, number int, row *Row) int {
		for _, c := range row.Term.In.Meeting(meetings[0]).RoomCosts {
			if c.Room == number {
				return c.Cost
			}
		}
		return 0
	}},
})
