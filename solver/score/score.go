// Package score is the reference scorer: the plain statement of every rule,
// which returns violations as data. Every timetable that is stored, shown or
// compared is scored here. It imports only the model and does no I/O.
package score

import (
	"cmp"
	"slices"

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
	// Detail is the reason, for rules that can be broken in several ways.
	Detail string
}

// Total sums one rule's violations, leaving out inherited ones.
type Total struct {
	Rule   model.Rule
	Weight model.Weight
	Units  int
	Cost   int
}

// Report is everything that the scorer finds.
type Report struct {
	Score
	Inherited  int
	Totals     []Total     // one per rule that is on, in the order of model.AllRules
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
	e.clashes()
	e.meetings()
	e.links()
	e.sections()
	e.agendas()
	return e.report(kept)
}

type evaluation struct {
	in      *model.Instance
	t       model.Timetable
	rules   model.Rules
	classes []model.Class
	// linkOf gives each meeting's class and its part in that class.
	linkOf map[model.Ref]link
	placed []model.Ref
	found  []Violation
}

type link struct{ class, part int }

func newEvaluation(in *model.Instance, t model.Timetable) *evaluation {
	e := &evaluation{in: in, t: t, rules: in.Rules.Complete(), classes: in.Classes(), linkOf: map[model.Ref]link{}}
	for c, class := range e.classes {
		for p, part := range class.Parts {
			for _, r := range part.Meetings {
				e.linkOf[r] = link{c, p}
			}
		}
	}
	e.placed = slices.DeleteFunc(in.Refs(), func(r model.Ref) bool { return !t.At(r).Placed() })
	return e
}

func (e *evaluation) timeOf(r model.Ref) model.Time {
	return model.Time{Slot: e.t.At(r).Slot, Dates: e.in.DatesOf(r)}
}

// together reports whether two meetings are one class at one time.
func (e *evaluation) together(a, b model.Ref) bool {
	return e.linkOf[a].class == e.linkOf[b].class && e.t.At(a).Slot == e.t.At(b).Slot
}

// add records a violation and returns it, for the caller to say what else is
// involved. One of no units, or of a rule that is off, is discarded.
func (e *evaluation) add(rule model.Rule, units int, meetings ...model.Ref) *Violation {
	weight := e.rules[rule]
	if units <= 0 || weight == model.Off {
		return &Violation{}
	}
	v := Violation{Rule: rule, Units: units, Hard: weight == model.Hard, Meetings: slices.Clone(meetings),
		Room: model.None, Lecturer: model.None, Group: model.None}
	if !v.Hard {
		v.Cost = units * int(weight)
	}
	for _, r := range meetings {
		if !slices.Contains(v.Sections, r.Section) {
			v.Sections = append(v.Sections, r.Section)
		}
	}
	e.found = append(e.found, v)
	return &e.found[len(e.found)-1]
}

func (e *evaluation) report(kept []Clash) Report {
	r := Report{Violations: e.found}
	position := map[model.Rule]int{}
	for _, rule := range model.AllRules() {
		if e.rules[rule] != model.Off && !rule.IsChange() {
			position[rule] = len(r.Totals)
			r.Totals = append(r.Totals, Total{Rule: rule, Weight: e.rules[rule]})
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

func wholeHours(minutes int) int { return (minutes + 59) / 60 }
