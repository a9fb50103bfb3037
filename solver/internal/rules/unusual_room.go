package rules

import (
	"slices"

	"timetabledb/solver/model"
)

var _ = register(Rule{
	Name: model.UnusualRoom, Default: 10, Topic: Rooms,
	Unit:  "A meeting that has usual rooms and is in none of them",
	Says:  "{what} is in {who}, which is not one of its usual rooms",
	Usual: forSections, Also: forMeetingsInRooms,
	Single: &Single{Room: func(meetings []model.Ref, _ *model.Room, number int, row *Row) int {
		usual := row.Term.In.Meeting(meetings[0]).UsualRooms
		return oneIf(len(usual) > 0 && !slices.Contains(usual, number))
	}},
})
