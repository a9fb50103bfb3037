package rules

import (
	"fmt"
	"iter"

	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

var _ = register(Rule{
	Name: "max-run", Topic: People,
	Unit:  "An hour beyond `value` without a pause",
	Says:  "{who} has {detail} on {day}",
	Usual: forGroups, Also: besides(forGroups...),
	Value: &Value{
		Means: "the most hours in a row, and after a `;` the shortest pause in minutes (15)", Scale: 60, More: 1,
	},
	Diary: &Diary{Worsens: true, Find: findLongRuns, Price: func(day []Span, row *Row) (units int) {
		begun, reached, pause := day[0].Start, day[0].End, shortestPause(row)
		for _, s := range day[1:] {
			if s.Start-reached >= pause {
				units, begun = units+wholeHours(int(reached-begun)-row.Limit), s.Start
			}
			reached = max(reached, s.End)
		}
		return units + wholeHours(int(reached-begun)-row.Limit)
	}},
	Advice: &Advice{Noun: "run", Fault: "of more than 4 hours without a pause",
		Suppose: func(in *model.Instance) *model.Constraint {
			return &model.Constraint{For: groupsIfAny(in), Values: []float64{4}}
		},
	},
	OverTerm: overDates(
		"A run of two or more classes that is longer than `value`", "has too long a run of classes",
		Value{Means: "the most hours in a row; the shortest pause in minutes (15)", Scale: 60, More: 1},
		func(day []Span, row *Row) (long int) {
			for run, single := range runs(day, row) {
				long += oneIf(!single && int(run.End-run.Start) > row.Limit)
			}
			return long
		}),
})

// shortestPause is by default longer than the few minutes that are left for changing rooms.
func shortestPause(row *Row) model.Clock {
	if len(row.Values) > 1 {
		return max(1, model.Clock(row.Values[1]))
	}
	return 15
}

// runs yields a day's stretches without a pause, and whether each has only one span.
func runs(day []Span, row *Row) iter.Seq2[Span, bool] {
	return func(yield func(Span, bool) bool) {
		run, single, pause := day[0], true, shortestPause(row)
		for _, s := range day[1:] {
			if s.Start-run.End < pause {
				run.End, single = max(run.End, s.End), single && s.Start == run.Start && s.End == run.End
				continue
			}
			if !yield(run, single) {
				return
			}
			run, single = s, true
		}
		yield(run, single)
	}
}

func findLongRuns(day []Held, row *Row, found Found) {
	for len(day) > 0 {
		n, start, end := 1, day[0].Start, day[0].End
		for ; n < len(day) && day[n].Start < end+shortestPause(row); n++ {
			end = max(end, day[n].End)
		}
		if minutes := int(end - start); minutes > row.Limit {
			labels := row.Term.In.Calendar.Labels
			detail := fmt.Sprintf("%s without a pause, against a limit of %s, from %v to %v",
				words.Hours(minutes), words.Hours(row.Limit), labels.Clock(start), labels.End(end))
			found(Finding{Units: wholeHours(minutes - row.Limit), Meetings: Refs(day[:n]...), Detail: detail})
		}
		day = day[n:]
	}
}
