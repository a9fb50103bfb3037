package rules

import (
	"slices"

	"timetabledb/solver/model"
)

var _ = register(Rule{
	Name: "section-limit", Default: model.Hard, Topic: Clashes,
	Implied: func(t *Term) bool {
		return len(t.In.Students) > 0 && slices.ContainsFunc(t.Sectioning.Limits, func(l model.Limit) bool { return l.Set })
	},
	Unit:   "A student beyond a section's `limit`",
	Says:   "{what} has {detail}",
	Usual:  forSections,
	Single: &Single{Crowds: true},
})
