package rules

import (
	"fmt"

	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// laterStart is the load of each period by which a day begins after the second. It is
// more than a week has days, so that one number holds both counts.
const laterStart = 8

var _ = register(Rule{
	Name: "early-start", Topic: People, ReadsHours: true,
	Unit:  "A day beyond `value` that begins in its second open period, or a period by which one begins later still",
	Says:  "{who} {detail}",
	Usual: forGroups, Also: []model.Scope{model.ForLecturer, model.ForStudent},
	Value: &Value{Means: "the days of a week that may begin a period late (0)", Default: model.AtMost(0)},
	Diary: &Diary{
		Load: &Load{
			OfHours: true,
			Day:     func(day []Span, row *Row) int { return lateness(day[0].Start, row) },
			Of:      func(day []Held, row *Row) int { return lateness(day[0].Start, row) },
		},
		Over: func(load int, row *Row) int { return load/laterStart + beyondLimit(load%laterStart, row) },
		Detail: func(load int, row *Row) string {
			if load >= laterStart {
				return "begins a day more than a period late"
			}
			return fmt.Sprintf("begins a period late on %s, and the limit is %d", words.Count(load, "day"), row.Limit)
		},
	},
})

func lateness(start model.Clock, row *Row) int {
	late := row.openPeriods(0, start)
	if late > 1 {
		return (late - 1) * laterStart
	}
	return late
}
