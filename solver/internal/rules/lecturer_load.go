package rules

import (
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

var _ = register(Rule{
	Name: model.LecturerLoad, Default: model.Hard, Topic: People,
	Unit:  "An hour over a lecturer's `max_hours`",
	Says:  "{who} is {n hour} over the limit of {detail} a week",
	Usual: forLecturers,
	Value: &Value{Means: "the most hours in a week", Scale: 60,
		Column: func(t *Term, who Subject) model.Limit { return t.In.Lecturers[who.Index].WeeklyMinutes },
	},
	Diary: &Diary{
		IgnoresDates: true, Worsens: true, Load: weeklyMinutes,
		Over:   func(minutes int, row *Row) int { return wholeHours(minutes - row.Limit) },
		Detail: func(_ int, row *Row) string { return words.Hours(row.Limit) },
	},
})
