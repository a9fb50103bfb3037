package rules

import (
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

var _ = register(Rule{
	Name: "daily-gaps", Topic: People, ReadsHours: true,
	Unit:  "An idle open period beyond `value`, on each day",
	Says:  "{who} has {detail} on {day}",
	Usual: forGroups, Also: []model.Scope{model.ForLecturer, model.ForStudent},
	Value: &Value{Means: "the idle periods allowed in a day"},
	Diary: &Diary{
		Find: func(day []Held, row *Row, found Found) {
			idle := idleAmong(day, row)
			found(Finding{Units: idle - row.Limit, Meetings: Refs(day...), Detail: tooManyGaps(idle, row)})
		},
		Price: func(day []Span, row *Row) int { return max(0, idleBetween(day, row)-row.Limit) },
	},
})

func idleAmong(day []Held, row *Row) (idle int) {
	for i := 1; i < len(day); i++ {
		var latest model.Clock
		for _, earlier := range day[:i] {
			latest = max(latest, earlier.End)
		}
		idle += row.openPeriods(latest, day[i].Start)
	}
	return idle
}

func idleBetween(day []Span, row *Row) (idle int) {
	reached := day[0].End
	for _, s := range day[1:] {
		if s.Start > reached {
			idle += row.openPeriods(reached, s.Start)
		}
		reached = max(reached, s.End)
	}
	return idle
}

func tooManyGaps(idle int, row *Row) string { return against(words.Count(idle, "idle period"), row) }
