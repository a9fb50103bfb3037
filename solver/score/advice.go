package score

import (
	"slices"

	"timetabledb/solver/internal/rules"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// Advice is something that a timetabler would object to, though the term has no
// rule against it. It is no part of the score.
type Advice struct {
	Count int
	Says  string // such as "19 days without lunch"
	// Row would forbid it.
	Row model.Constraint
	// NeedsTravel is set where the row also needs the term to say how far apart its buildings are.
	NeedsTravel bool
	Violations  []Violation // what the row would find
}

// Advise judges a timetable by the everyday rules that its term does not mention.
func Advise(in *model.Instance, t model.Timetable) []Advice {
	var all []Advice
	for _, rule := range rules.All() {
		if rule.Advice == nil || states(in, rule.Name) {
			continue
		}
		supposed := *in
		row := rule.Advice.Suppose(&supposed)
		if row == nil {
			continue
		}
		row.Rule, row.Weight = rule.Name, model.Hard
		supposed.Constraints = append(slices.Clip(in.Constraints), *row)
		e := newEvaluation(&supposed, t)
		if e.apply(rule); len(e.found) > 0 {
			n := len(e.found)
			all = append(all, Advice{
				Count: n, Says: words.Count(n, rule.Advice.Noun) + " " + rule.Advice.Fault, Row: *row,
				NeedsTravel: len(supposed.Travel) > len(in.Travel), Violations: e.found,
			})
		}
	}
	return all
}
