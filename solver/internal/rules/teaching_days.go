package rules

import (
	"fmt"

	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

var _ = register(Rule{
	Name: model.TeachingDays, Default: model.Hard, Topic: People,
	Unit:  "A day over a lecturer's `max_days`. With `start` and `end`, only days with a class between them count.",
	Hours: true,
	Says:  "{who} {detail}",
	Usual: forLecturers, Also: besides(forLecturers...),
	Value: &Value{Means: "the most days in a week", Column: func(t *Term, who Subject) model.Limit {
		if who.Scope != model.ForLecturer {
			return model.Limit{}
		}
		return t.In.Lecturers[who.Index].Days
	}},
	Diary: &Diary{
		IgnoresDates: true, Worsens: true, Load: daysInUse,
		Over: beyondLimit,
		Detail: func(days int, row *Row) string {
			verb := "has classes"
			if row.For == "" || row.For == model.ForLecturer {
				verb = "teaches"
			}
			if row.Start != 0 || row.End != 0 {
				verb += " " + row.between()
			}
			return fmt.Sprintf("%s on %s, and the limit is %d", verb, words.Count(days, "day"), row.Limit)
		},
	},
	OverTerm: &Rule{
		Unit: "A weekday over `value`, among all that the meetings have in any week", Says: "{who} {detail}",
		Value: &Value{Means: "the most weekdays"},
		Set: &Set{Days: beyondLimit, Find: func(set []Held, row *Row, found Found) {
			var days model.Days
			for _, h := range set {
				days |= h.Days
			}
			detail := fmt.Sprintf("has classes on %s, and the limit is %d", words.Count(days.Count(), "day"), row.Limit)
			found(Finding{Units: days.Count() - row.Limit, Meetings: Refs(set...), Detail: detail})
		}},
	},
})
