package score

import (
	"timetabledb/solver/internal/rules"
	"timetabledb/solver/model"
)

// Clash is a pair of meetings that break a hard clash rule. A comes before B.
type Clash struct {
	Rule model.Rule
	A, B model.Ref
}

// Clash returns the pair, if the violation is a hard clash.
func (v *Violation) Clash() (Clash, bool) {
	if !v.Hard || !v.Rule.IsClash() {
		return Clash{}, false
	}
	return Clash{v.Rule, v.Meetings[0], v.Meetings[1]}, true
}

// Kept lists the clashes that the report counts as inherited.
func (r Report) Kept() []Clash {
	var kept []Clash
	for i := range r.Violations {
		if c, ok := r.Violations[i].Clash(); ok && r.Violations[i].Inherited {
			kept = append(kept, c)
		}
	}
	return kept
}

// clashes records each overlapping pair once, however many owners it has, unless the rule counts each.
func (e *evaluation) clashes(rule *rules.Rule) {
	scope, first := rule.Clash.Of, map[[2]model.Ref]int{}
	for owner := range e.Count(scope) {
		who := rules.Subject{Scope: scope, Index: owner}
		weight := e.ClashWeight(rule, who)
		held := e.heldBy(who)
		for i, a := range held {
			for _, b := range held[i+1:] {
				if weight == model.Off || !e.meet(rule.Clash, &a, &b) || e.together(a, b, scope) {
					continue
				}
				pair := [2]model.Ref{a.Ref, b.Ref}
				at, seen := first[pair]
				if seen && !rule.Clash.EachOwner {
					if rules.CompareWeights(weight, e.found[at].weight()) > 0 {
						e.found[at] = e.violation(rule, weight, who, rules.Finding{Units: 1, Meetings: pair[:]})
					}
					continue
				}
				first[pair] = len(e.found)
				e.add(rule, weight, who, rules.Finding{Units: 1, Meetings: pair[:]})
			}
		}
	}
}

func (e *evaluation) meet(clash *rules.Clash, a, b *rules.Held) bool {
	if clash.Way {
		return e.TooFar(a, b)
	}
	return a.Overlaps(*b.Time)
}

// together reports whether two meetings are one class at one time. A class held in two rooms does need two.
func (e *evaluation) together(a, b rules.Held, scope model.Scope) bool {
	return a.Class == b.Class && a.Slot == b.Slot && (scope != model.ForRoom || e.partOf[a.Ref] == e.partOf[b.Ref])
}

func (v *Violation) weight() model.Weight {
	if v.Hard {
		return model.Hard
	}
	return model.Weight(v.Cost / v.Units)
}
