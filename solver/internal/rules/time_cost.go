package rules

import (
	"slices"

	"timetabledb/solver/model"
)

var _ = register(Rule{
	Name: "time-cost", Default: 1, Topic: Courses,
	Implied: func(t *Term) bool {
		return slices.ContainsFunc(t.In.Patterns, func(p model.Pattern) bool { return len(p.Costs) > 0 })
	},
	Unit:  "A point of the `cost` that the times sheet gives a meeting's time",
	Says:  "{what} is at a time that costs {n point}",
	Usual: forSections, Also: forSets,
	Single: &Single{Time: func(r model.Ref, slot model.Slot, row *Row) int { return row.Term.In.CostOf(r, slot) }},
})
