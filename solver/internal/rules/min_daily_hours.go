package rules

import "timetabledb/solver/words"

var _ = register(Rule{
	Name: "min-daily-hours", Topic: People,
	Unit:  "An hour under `value` on a day that has any",
	Says:  "{who} comes in on {day} for only {detail}",
	Usual: forGroups, Also: besides(forGroups...),
	Value: &Value{Means: "the fewest hours on a day that has any", Scale: 60},
	Diary: &Diary{
		Find: func(day []Held, row *Row, found Found) {
			if minutes := minutesOf(day); minutes < row.Limit {
				detail := words.Hours(minutes) + ", and the least is " + words.Hours(row.Limit)
				found(Finding{Units: wholeHours(row.Limit - minutes), Meetings: Refs(day...), Detail: detail})
			}
		},
		Price: func(day []Span, row *Row) int { return wholeHours(row.Limit - spanMinutes(day, row)) },
	},
})
