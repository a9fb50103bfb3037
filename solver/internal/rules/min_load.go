package rules

import (
	"slices"

	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

var _ = register(Rule{
	Name: "min-load", Topic: People,
	Unit:  "An hour under a lecturer's `min_hours`",
	Says:  "{who} {detail}",
	Usual: forLecturers, Spares: onLeave,
	Value: &Value{Means: "the fewest hours in a week", Scale: 60,
		Column: func(t *Term, who Subject) model.Limit {
			least := t.In.Lecturers[who.Index].MinWeeklyMinutes
			return model.Limit{Max: least, Set: least > 0}
		},
	},
	Diary: &Diary{
		Load: weeklyMinutes,
		Over: func(minutes int, row *Row) int { return wholeHours(row.Limit - minutes) },
		Detail: func(minutes int, row *Row) string {
			if minutes == 0 {
				return "has nothing to teach"
			}
			return "teaches " + words.Hours(minutes) + " a week, under the least of " + words.Hours(row.Limit)
		},
	},
	Idle: func(in *model.Instance) string {
		if slices.ContainsFunc(in.Lecturers, func(l model.Lecturer) bool { return l.MinWeeklyMinutes > 0 }) {
			return "the lecturers' min_hours"
		}
		return ""
	},
	// Only a solver that chooses lecturers can give an idle one work.
	Advice: &Advice{Noun: "lecturer", Fault: "left idle, or under their min_hours",
		Suppose: func(in *model.Instance) *model.Constraint {
			if len(in.Vacancies(in.Classes())) == 0 {
				return nil
			}
			return &model.Constraint{For: model.ForLecturer, Values: []float64{0.5}}
		},
	},
})

// onLeave reports whether a lecturer is blocked at all times. Work that they cannot be given is not owed to them.
func onLeave(t *Term, lecturer Subject) bool {
	owner := model.Owner{Kind: model.KindLecturer, Name: t.In.Lecturers[lecturer.Index].Name}
	return slices.Contains(t.In.Windows, owner.Absence())
}
