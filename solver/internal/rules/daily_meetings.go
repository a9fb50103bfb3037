package rules

import "timetabledb/solver/words"

var _ = register(Rule{
	Name: "daily-meetings", Topic: Courses,
	Unit:  "A meeting beyond `value`, on each day",
	Says:  "{who} has {detail} on {day}",
	Usual: forSections, Also: besides(forSections...),
	Value: &Value{Means: "the most meetings in a day"},
	Diary: &Diary{
		Worsens: true,
		Find: func(day []Held, row *Row, found Found) {
			detail := against(words.Count(len(day), "meeting"), row)
			found(Finding{Units: len(day) - row.Limit, Meetings: Refs(day...), Detail: detail})
		},
		Price: func(day []Span, row *Row) int { return beyondLimit(len(day), row) },
	},
})
