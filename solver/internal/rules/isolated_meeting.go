package rules

import (
	"slices"

	"timetabledb/solver/model"
)

var _ = register(Rule{
	Name: model.IsolatedMeeting, Topic: People,
	Unit:  "A day on which a group's meeting has no other less than a period before or after it",
	Says:  "{who} has nothing just before or after {what} on {day}",
	Usual: forGroups, Also: []model.Scope{model.ForLecturer, model.ForStudent},
	Diary: &Diary{
		IgnoresDates: true,
		Find: func(day []Held, row *Row, found Found) {
			for _, h := range day {
				beside := func(o Held) bool { return row.soonAfter(o.End, h.Start) || row.soonAfter(h.End, o.Start) }
				found(Finding{Units: oneIf(!slices.ContainsFunc(day, beside)), Meetings: Refs(h)})
			}
		},
		Price: func(day []Span, row *Row) (isolated int) {
			for i, s := range day {
				company := false
				for _, earlier := range day[:i] {
					company = company || row.soonAfter(earlier.End, s.Start)
				}
				for _, later := range day[i+1:] {
					company = company || row.soonAfter(s.End, later.Start)
				}
				isolated += oneIf(!company)
			}
			return isolated
		},
	},
})

// soonAfter reports whether a start is less than a period after an end.
func (row *Row) soonAfter(end, start model.Clock) bool {
	return end <= start && int(start-end) < row.Term.In.Calendar.Period()
}
