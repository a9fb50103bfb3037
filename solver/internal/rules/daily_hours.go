package rules

import "timetabledb/solver/model"

var _ = register(Rule{
	Name: model.DailyHours, Default: model.Hard, Topic: People,
	Unit:  "An hour over a lecturer's or group's `max_daily_hours`, on each day",
	Says:  "{who} is {n hour} over the daily limit on {day}",
	Usual: []model.Scope{model.ForLecturer, model.ForGroup}, Also: besides(model.ForLecturer, model.ForGroup),
	Value: &Value{Means: "the most hours in a day", Scale: 60, Column: dailyLimit},
	Diary: &Diary{
		IgnoresDates: true, Worsens: true,
		Find: func(day []Held, row *Row, found Found) {
			found(Finding{Units: wholeHours(minutesOf(day) - row.Limit), Meetings: Refs(day...)})
		},
		Price: func(day []Span, row *Row) int { return wholeHours(spanMinutes(day, row) - row.Limit) },
	},
	OverTerm: overDates(
		"Five minutes over `value` on a date", "is over the daily limit",
		Value{Means: "the most hours in a day", Scale: 60},
		func(day []Span, row *Row) int { return (max(0, spanMinutes(day, row)-row.Limit) + 4) / 5 }),
})

// dailyLimit gives a sub-group without a limit that of the nearest group that it is part of.
func dailyLimit(t *Term, who Subject) model.Limit {
	switch who.Scope {
	case model.ForLecturer:
		return t.In.Lecturers[who.Index].DailyMinutes
	case model.ForGroup:
		for _, g := range t.Audience.Above[who.Index] {
			if limit := t.In.Groups[g].DailyMinutes; limit.Set {
				return limit
			}
		}
	}
	return model.Limit{}
}
