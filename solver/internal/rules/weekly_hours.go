package rules

import (
	"fmt"
	"math/bits"
	"slices"

	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

var _ = register(Rule{
	Name: model.WeeklyHours, Default: 5, Topic: Courses,
	Unit:  "An hour more or less than the section's `hours`",
	Says:  "{who} {detail}",
	Usual: forSections,
	Value: &Value{Means: "the hours in a week", Scale: 60, Column: func(t *Term, who Subject) model.Limit {
		need := t.In.Sections[who.Index].WeeklyMinutes
		return model.Limit{Max: need, Set: need > 0}
	}},
	Set: &Set{Find: findWrongHours, OfLengths: true, Price: func(set []Held, row *Row) int {
		got := 0
		for weeks := uint64(row.Term.Weeks); weeks != 0; {
			week, alike, minutes := 1+bits.TrailingZeros64(weeks), weeks, 0
			for i := range set {
				if h := &set[i]; !h.Weeks.Has(week) {
					alike &^= h.Weeks.Bits()
				} else if alike &= h.Weeks.Bits(); !repeatsClass(set, i) {
					minutes += h.WeeklyMinutes()
				}
			}
			got, weeks = max(got, minutes), weeks&^alike
		}
		return wholeHours(max(got-row.Limit, row.Limit-got))
	}},
})

func findWrongHours(set []Held, row *Row, found Found) {
	got := 0
	for week := 1; row.Term.Weeks.Has(week); week++ {
		minutes := 0
		for i, h := range set {
			if h.Weeks.Has(week) && !repeatsClass(set, i) {
				minutes += h.WeeklyMinutes()
			}
		}
		got = max(got, minutes)
	}
	if need := row.Limit; got != need {
		detail := fmt.Sprintf("gets %s a week and needs %s", words.Hours(got), words.Hours(need))
		found(Finding{Units: wholeHours(max(got-need, need-got)), Meetings: Refs(set...), Detail: detail})
	}
}

// repeatsClass reports whether an earlier meeting is the same class at the same time, which takes its time once.
func repeatsClass(set []Held, i int) bool {
	return slices.ContainsFunc(set[:i], func(h Held) bool { return h.Class == set[i].Class && h.Slot == set[i].Slot })
}
