package rules

import (
	"slices"

	"timetabledb/solver/model"
)

var _ = register(Rule{
	Name: "ends-day", Topic: Courses,
	Unit:  "A meeting that one of the same groups has after a meeting of the row, on the same date",
	Says:  "{what} are in that order, and the first should end its students' day",
	Usual: forSections, Also: forSets,
	Pair: &Pair{
		OneDay:  true,
		Against: meetingsOfItsGroups,
		Breaks:  func(last, other *Held, _ *Row) bool { return other.Start >= last.End && shareADate(last, other) },
	},
})

func meetingsOfItsGroups(t *Term, r model.Ref) (meetings []model.Ref) {
	for _, g := range t.Audience.Groups[r.Section] {
		meetings = append(meetings, t.Meetings(Subject{model.ForGroup, g})...)
	}
	slices.SortFunc(meetings, model.Ref.Compare)
	return slices.Compact(meetings)
}
