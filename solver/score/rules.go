package score

import (
	"errors"
	"fmt"

	"timetabledb/solver/internal/rules"
	"timetabledb/solver/model"
)

// RuleInfo describes a rule, and what a row that states it may say.
type RuleInfo struct {
	Name    model.Rule
	Default model.Weight
	// Standard is set for the rules of model.AllRules, whose plain weights are in Instance.Rules.
	Standard bool
	Topic    string
	Unit     string // what one unit is, with the names of columns in backquotes

	For   []model.Scope // all that a row may be for
	Usual []model.Scope // what a row without `for` covers
	Value string        // what the value means; empty if it takes none
	// InHours is set where the first number of the value is hours, which count to the minute.
	InHours bool
	// A row must have a value; and may have types, days, and a start and an end.
	NeedsValue, TakesTypes, TakesDays, TakesHours bool
	// OverTerm is the rule as a row with Constraint.OverTerm has it, or nil if no row may have that.
	OverTerm *RuleInfo
}

// Rules lists every rule, in the order that reports use.
func Rules() []RuleInfo {
	var all []RuleInfo
	for _, r := range rules.All() {
		all = append(all, describe(r))
	}
	return all
}

func describe(r *rules.Rule) RuleInfo {
	info := RuleInfo{
		Name: r.Name, Default: r.Default, Standard: r.Standard(), Topic: string(r.Topic), Unit: r.Unit,
		For: r.Scopes(), Usual: r.Scopes()[:len(r.Usual)],
		NeedsValue: r.NeedsValue(), TakesTypes: r.TakesTypes(), TakesDays: r.TakesDays(), TakesHours: r.Hours,
	}
	if r.Value != nil {
		info.Value, info.InHours = r.Value.Means, r.Value.Scale == 60
	}
	if r.OverTerm != nil {
		info.OverTerm = new(describe(r.OverTerm))
	}
	return info
}

// Idle says so, if a term has data for the rule that does nothing because no row states it.
func (r RuleInfo) Idle(in *model.Instance) string {
	rule := rules.Named(r.Name)
	if rule == nil || rule.Idle == nil || states(in, r.Name) {
		return ""
	}
	if data := rule.Idle(in); data != "" {
		return fmt.Sprintf("%s bind nothing yet; add the row \"%s, hard\" to the rules, or give it a weight", data, r.Name)
	}
	return ""
}

// WeightFor is the greatest weight that a rule has for one lecturer, room, group or course, or Off.
func WeightFor(in *model.Instance, rule model.Rule, owner model.Owner) model.Weight {
	term, scope := rules.NewTerm(in), model.Scope(owner.Kind)
	for i := range term.Count(scope) {
		if who := (rules.Subject{Scope: scope, Index: i}); rules.Named(rule) != nil && term.Owner(who) == owner {
			return term.WeightFor(rules.Named(rule), who)
		}
	}
	return model.Off
}

func states(in *model.Instance, rule model.Rule) bool {
	for i := range in.Constraints {
		if in.Constraints[i].Rule == rule {
			return true
		}
	}
	return false
}

// Validate is Instance.Validate, and also returns model.Flaws for the constraints that do not suit their rules.
func Validate(in *model.Instance) error {
	flaws, _ := errors.AsType[model.Flaws](in.Validate())
	for i := range in.Constraints {
		if complaint := rules.Complaint(in, &in.Constraints[i]); complaint != "" {
			flaws = append(flaws, model.Flaw{List: "Constraints", Index: i, Meeting: model.None, Message: complaint})
		}
	}
	if len(flaws) == 0 {
		return nil
	}
	return flaws
}
