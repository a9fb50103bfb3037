package rules

import (
	"slices"
	"strconv"

	"timetabledb/solver/model"
)

var _ = register(Rule{
	Name: model.SameStart, Topic: Courses,
	Unit:  "Each further clock time at which a section's meetings start",
	Says:  "{who} starts at {detail} different times",
	Usual: forSections, Also: forSets,
	Set: &Set{
		Together: true,
		Find: func(set []Held, _ *Row, found Found) {
			starts := map[model.Clock]bool{}
			for _, h := range set {
				starts[h.Start] = true
			}
			found(Finding{Units: len(starts) - 1, Meetings: Refs(set...), Detail: strconv.Itoa(len(starts))})
		},
		Price: func(set []Held, _ *Row) (further int) {
			for i := 1; i < len(set); i++ {
				further += oneIf(!slices.ContainsFunc(set[:i], func(h Held) bool { return h.Start == set[i].Start }))
			}
			return further
		},
	},
	OverTerm: &Rule{
		Unit: "Two meetings that start at different clock times", Says: "{what} start at different times",
		Pair: &Pair{Breaks: func(a, b *Held, _ *Row) bool { return a.Start != b.Start }},
	},
})
