package rules

import (
	"fmt"

	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

var _ = register(Rule{
	Name: model.RoomCapacity, Default: 1, Topic: Rooms,
	Unit:  "A student without a seat, in each meeting. Sections taught together add up.",
	Says:  "{who} {detail} of {what}",
	Usual: forSections, Also: forMeetingsInRooms,
	Single: &Single{
		Together: true,
		Room: func(meetings []model.Ref, room *model.Room, _ int, row *Row) int {
			return room.Capacity.Over(row.Term.students(meetings))
		},
		Detail: func(meetings []model.Ref, room int, row *Row) string {
			students := words.Count(row.Term.students(meetings), "student")
			return fmt.Sprintf("seats %d, too few for the %s", row.Term.In.Rooms[room].Capacity.Max, students)
		},
	},
})

func (t *Term) students(meetings []model.Ref) (n int) {
	for _, r := range meetings {
		n += t.Sectioning.Seats[r.Section]
	}
	return n
}
