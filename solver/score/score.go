// Package score is the reference scorer. It applies the plain statement of
// every rule, and returns violations as data. Every timetable that is stored,
// shown or compared is scored here. It imports the model and the rules, and does no I/O.
package score

import (
	"cmp"
	"slices"

	"timetabledb/solver/internal/rules"
	"timetabledb/solver/model"
)

// Score is compared by hard violations first, then by soft cost.
type Score struct{ Hard, Soft int }

// Compare is negative when s is the better score.
func (s Score) Compare(o Score) int {
	return cmp.Or(cmp.Compare(s.Hard, o.Hard), cmp.Compare(s.Soft, o.Soft))
}

// Violation is one breach of a rule, with the things involved.
type Violation struct {
	Rule      model.Rule
	Units     int
	Hard      bool
	Cost      int  // units times weight; 0 when hard
	Inherited bool // a clash that was kept, and so is left out of the score
	Sections  []int
	Meetings  []model.Ref
	// The resource and weekday concerned, or model.None and 0.
	Room, Lecturer, Group int
	Day                   model.Days
	// Detail is the part of its description that the other fields do not give.
	Detail string

	Student int         // the first of the students concerned, or model.None
	Weeks   model.Weeks // those in which Day is so; zero for all
	Subject string      // the students, course or set of classes that it is about, in words

	OverTerm bool  // its row counts over the whole term
	Students []int // all those concerned, who have equal shares of its units; do not modify
}

// Total sums one rule's violations, leaving out inherited ones.
type Total struct {
	Rule   model.Rule
	Weight model.Weight // the greatest, where its rows differ
	Units  int
	Cost   int

	Lightest model.Weight // the least, where its rows differ, and otherwise Off
}

// Weights spells the rule's weight, or the range of its rows' weights, as "5 to hard".
func (t Total) Weights() string {
	if t.Lightest == model.Off {
		return t.Weight.String()
	}
	return t.Lightest.String() + " to " + t.Weight.String()
}

// Report is everything that the scorer finds.
type Report struct {
	Score
	Inherited  int
	Totals     []Total     // one per rule that is on, in the order of Rules
	Violations []Violation // hard ones first, each kind in the order of the rules
}

// Total returns one rule's total, which is zero for a rule that is off.
func (r Report) Total(rule model.Rule) Total {
	for _, t := range r.Totals {
		if t.Rule == rule {
			return t
		}
	}
	return Total{Rule: rule}
}

// Evaluate scores a timetable that fits a valid instance. The kept clashes are
// listed as inherited and left out of the score.
func Evaluate(in *model.Instance, t model.Timetable, kept ...Clash) Report {
	e := newEvaluation(in, t)
	for _, rule := range e.On() {
		e.apply(rule)
	}
	return e.report(kept)
}

func (e *evaluation) report(kept []Clash) Report {
	r := Report{Violations: e.found}
	position := map[model.Rule]int{}
	weights := map[model.Rule][]model.Weight{}
	for _, rule := range e.On() {
		if weights[rule.Name] == nil {
			position[rule.Name], r.Totals = len(r.Totals), append(r.Totals, Total{Rule: rule.Name})
		}
		weights[rule.Name] = append(weights[rule.Name], e.Weights(rule)...)
	}
	for i := range r.Totals {
		total := &r.Totals[i]
		total.Weight = slices.MaxFunc(weights[total.Rule], rules.CompareWeights)
		if least := slices.MinFunc(weights[total.Rule], rules.CompareWeights); least != total.Weight {
			total.Lightest = least
		}
	}
	isKept := make(map[Clash]bool, len(kept))
	for _, c := range kept {
		isKept[c] = true
	}
	for i := range r.Violations {
		v := &r.Violations[i]
		if c, ok := v.Clash(); ok && isKept[c] {
			v.Inherited = true
			r.Inherited++
			continue
		}
		total := &r.Totals[position[v.Rule]]
		total.Units += v.Units
		total.Cost += v.Cost
		r.Soft += v.Cost
		if v.Hard {
			r.Hard += v.Units
		}
	}
	rank := func(v *Violation) int {
		if v.Hard {
			return position[v.Rule]
		}
		return position[v.Rule] + len(position)
	}
	slices.SortStableFunc(r.Violations, func(a, b Violation) int { return cmp.Compare(rank(&a), rank(&b)) })
	return r
}
