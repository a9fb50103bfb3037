package rules

import (
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

var _ = register(Rule{
	Name: "day-span", Topic: Courses,
	Unit:  "Two meetings on one date, with more than `value` hours from the first start to the last end",
	Says:  "{what} span more than {detail} of a day",
	Usual: forSections, Also: []model.Scope{model.ForCourse, model.ForClasses, model.ForGroup},
	Value: &Value{Means: "the most hours from first start to last end", Scale: 60},
	Pair: &Pair{
		OneDay: true,
		Breaks: func(a, b *Held, row *Row) bool {
			return int(max(a.End, b.End)-min(a.Start, b.Start)) > row.Limit && shareADate(a, b)
		},
		Detail: func(_, _ *Held, row *Row) string { return words.Hours(row.Limit) },
	},
})
