package rules

import (
	"fmt"

	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

var _ = register(Rule{
	Name: model.MinDays, Default: 5, Topic: Courses,
	Unit:  "A day fewer than a section's `min_days`",
	Says:  "{who} {detail}",
	Usual: forSections, Also: besides(forSections...),
	Value: &Value{Means: "the fewest days in a week", Column: func(t *Term, who Subject) model.Limit {
		if who.Scope != model.ForSection {
			return model.Limit{}
		}
		days := t.In.Sections[who.Index].MinDays
		return model.Limit{Max: days, Set: days > 0}
	}},
	Set: &Set{Days: daysShort, Find: func(set []Held, row *Row, found Found) {
		var days model.Days
		for _, h := range set {
			days |= h.Days
		}
		if n := days.Count(); n < row.Limit {
			found(Finding{Units: row.Limit - n, Meetings: Refs(set...), Detail: tooFewDays(n, row)})
		}
	}},
	Diary: &Diary{Load: daysInUse, Over: daysShort, Detail: tooFewDays},
})

func daysShort(days int, row *Row) int { return max(0, row.Limit-days) }

func tooFewDays(days int, row *Row) string {
	return fmt.Sprintf("meets on %s and needs %d", words.Count(days, "day"), row.Limit)
}
