package rules

import (
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

var _ = register(Rule{
	Name: "time-apart", Topic: Courses,
	Unit: "Two meetings on one date that overlap, or have less than `value` minutes between them. " +
		"With two types, only one of the second that follows one of the first too soon.",
	Says:  "{what} {detail}",
	Usual: forSections, Also: []model.Scope{model.ForCourse, model.ForClasses, model.ForGroup},
	Value: &Value{Means: "the fewest minutes between them (0)", Default: model.AtMost(0)},
	Pair: &Pair{
		OneDay: true,
		Apart:  func(row *Row) bool { return row.Limit == 0 && len(row.Types) != 2 },
		Exempts: func(a, b model.Ref, row *Row) bool {
			return len(row.Types) == 2 && row.Term.In.Meeting(a).Type == row.Term.In.Meeting(b).Type
		},
		Breaks: func(a, b *Held, row *Row) bool {
			if b.Start < a.Start {
				a, b = b, a
			}
			if a.Days&b.Days == 0 || int(b.Start-a.End) >= row.Limit {
				return false
			}
			if in := row.Term.In; len(row.Types) == 2 &&
				(b.Start < a.End || a.Start == b.Start ||
					in.Meeting(a.Ref).Type != row.Types[0] || in.Meeting(b.Ref).Type != row.Types[1]) {
				return false
			}
			return a.Minutes() > 0 && b.Minutes() > 0 && shareADate(a, b)
		},
		Detail: func(_, _ *Held, row *Row) string {
			if row.Limit == 0 {
				return "overlap"
			}
			return "are not " + words.Count(row.Limit, "minute") + " apart"
		},
	},
})

func shareADate(a, b *Held) bool { return a.Days&b.Days != 0 && a.SharedDays(*b.Time) != 0 }

// touch reports whether one meeting starts as the other ends.
func touch(a, b *Held) bool { return a.End == b.Start || b.End == a.Start }
