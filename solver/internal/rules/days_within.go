package rules

import (
	"math/bits"

	"timetabledb/solver/words"
)

var _ = register(Rule{
	Name: "days-within", Topic: Courses,
	Unit:  "Two meetings more than `value` days apart, in a week that they share",
	Says:  "{what} are more than {detail} apart",
	Usual: forSections, Also: forSets,
	Value: &Value{Means: "the most days from one to the other"},
	Pair: &Pair{
		Breaks: func(a, b *Held, row *Row) bool {
			last := func(h *Held) int { return bits.Len8(uint8(h.Days)) - 1 }
			return max(last(a)-b.Days.Index(), last(b)-a.Days.Index()) > row.Limit && shareAWeek(a, b)
		},
		Detail: func(_, _ *Held, row *Row) string { return words.Count(row.Limit, "day") },
	},
})
