package rules

import (
	"slices"

	"timetabledb/solver/model"
)

var _ = register(Rule{
	Name: model.RoomType, Default: 5, Topic: Rooms,
	Unit:  "A meeting in a room without the type that it needs",
	Says:  "{what} needs a room of type {detail}, which {who} is not",
	Usual: forSections, Also: forMeetingsInRooms,
	Single: &Single{
		Room: func(meetings []model.Ref, room *model.Room, _ int, row *Row) int {
			needed := row.Term.In.Meeting(meetings[0]).RoomType
			return oneIf(needed != "" && !slices.Contains(room.Types, needed))
		},
		Detail: func(meetings []model.Ref, _ int, row *Row) string { return row.Term.In.Meeting(meetings[0]).RoomType },
	},
})
