package rules

import (
	"fmt"

	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

var _ = register(Rule{
	Name: "room-fit", Topic: Rooms,
	Unit:  "A class that leaves more than `value` per cent of its room's seats empty",
	Says:  "{who} {detail} of {what}",
	Usual: forSections, Also: forMeetingsInRooms,
	Value: &Value{Means: "the per cent of seats that may be empty"},
	Check: func(c *model.Constraint) string {
		if c.Values[0] > 100 || 0 < c.Values[0] && c.Values[0] < 1 {
			return "needs a value in per cent, from 0 to 100; write 40 for two seats in five"
		}
		return ""
	},
	Single: &Single{
		Together: true,
		Room: func(meetings []model.Ref, room *model.Room, _ int, row *Row) int {
			students, seats := row.Term.students(meetings), room.Capacity.Max
			return oneIf(students > 0 && room.Capacity.Set && 100*(seats-students) > row.Limit*seats)
		},
		Detail: func(meetings []model.Ref, room int, row *Row) string {
			seats, students := row.Term.In.Rooms[room].Capacity.Max, row.Term.students(meetings)
			return fmt.Sprintf("seats %d, and is over %d%% empty with the %s", seats, row.Limit,
				words.Count(students, "student"))
		},
	},
})
