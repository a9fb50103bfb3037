package rules

import (
	"fmt"
	"slices"

	"timetabledb/solver/model"
)

var _ = register(Rule{
	Name: "break", Topic: People,
	Unit:  "A day without `value` free minutes in a row between `start` and `end`",
	Says:  "{who} has no break of {detail} on {day}",
	Usual: forGroups, Also: besides(forGroups...),
	Value: &Value{Means: "the minutes of the break"}, Hours: true,
	Check: func(c *model.Constraint) string {
		if c.End == 0 {
			return "needs a start and an end, between which the break falls"
		}
		if minutes := c.Window().Minutes(); c.Values[0] < 5 || c.Values[0] > float64(minutes) {
			return fmt.Sprintf("needs a value in minutes that fits between its start and end, from 5 to %d", minutes)
		}
		return ""
	},
	Diary: &Diary{Worsens: true, Find: findNoBreak, Price: func(day []Span, row *Row) int {
		free := row.Window.Start
		for _, s := range day {
			if int(min(s.Start, row.Window.End)-free) >= row.Limit {
				return 0
			}
			free = max(free, s.End)
		}
		return oneIf(int(row.Window.End-free) < row.Limit)
	}},
	Advice: &Advice{Noun: "day", Fault: "without lunch", Suppose: func(in *model.Instance) *model.Constraint {
		if in.Calendar.Labels.HasPeriods() {
			return nil // its clock may be made up, and says nothing of when lunch is
		}
		return &model.Constraint{For: groupsIfAny(in), Values: []float64{30}, Start: 11*60 + 30, End: 14*60 + 30}
	}},
})

func findNoBreak(day []Held, row *Row, found Found) {
	window := row.Window
	during := func(from, to model.Clock) func(Held) bool {
		return func(h Held) bool { return h.Start < to && from < h.End }
	}
	for from := window.Start; int(window.End-from) >= row.Limit; from++ {
		if !slices.ContainsFunc(day, during(from, from+model.Clock(row.Limit))) {
			return
		}
	}
	inTheWay := slices.DeleteFunc(slices.Clone(day), func(h Held) bool { return !during(window.Start, window.End)(h) })
	detail := fmt.Sprintf("%d minutes %s", row.Limit, row.between())
	found(Finding{Units: 1, Meetings: Refs(inTheWay...), Detail: detail})
}

// groupsIfAny is whose days a timetabler looks at first.
func groupsIfAny(in *model.Instance) model.Scope {
	if len(in.Groups) > 0 {
		return model.ForGroup
	}
	return model.ForLecturer
}
