package diagnose

import (
	"slices"

	"timetabledb/solver/internal/rules"
	"timetabledb/solver/model"
)

// A row of the term's rules can soften a rule for one name, or harden it. Checks ask here what is hard for whom.

// hard is for the rules that take one weight for the whole term.
func (t *term) hard(rule model.Rule) bool { return t.in.Rules.Of(rule) == model.Hard }

// hardWithAny reports whether a rule about one meeting is hard, whichever room or lecturer of the scope it gets.
func (t *term) hardWithAny(name model.Rule, r model.Ref, scope model.Scope) bool {
	rule := rules.Named(name)
	isHard := func(with rules.Subject) bool {
		row, on := t.rules.RowOf(rule, r, with)
		return on && row.Weight == model.Hard
	}
	if !t.rules.StatedFor(rule, scope) || t.rules.Count(scope) == 0 {
		return isHard(rules.Subject{})
	}
	for i := range t.rules.Count(scope) {
		if !isHard(rules.Subject{Scope: scope, Index: i}) {
			return false
		}
	}
	return true
}

// hardLimits lists the limits of a rule's hard rows that cover all of a subject's meetings.
func (t *term) hardLimits(rule model.Rule, who rules.Subject) (limits []int) {
	for _, row := range t.rules.Rows(rules.Named(rule), who) {
		if row.Weight == model.Hard && len(row.Types) == 0 && row.Window == model.WholeWeek() {
			limits = append(limits, row.Limit)
		}
	}
	return limits
}

// limits is what hard rules let a lecturer, group, student or section take on.
type limits struct{ weekly, daily, days model.Limit }

func (t *term) limitsOf(kind model.Kind, index int) limits {
	who := subjectOf(kind, index)
	least := func(rule model.Rule) model.Limit {
		if all := t.hardLimits(rule, who); len(all) > 0 {
			return model.AtMost(slices.Min(all))
		}
		return model.Limit{}
	}
	return memo(&t.limited, who, func() limits {
		return limits{least(model.LecturerLoad), least(model.DailyHours), least(model.TeachingDays)}
	})
}

// subjectOf is the owner of a diary as the rules know it. A section has the kind of its course.
func subjectOf(kind model.Kind, index int) rules.Subject {
	if kind == model.KindCourse {
		return rules.Subject{Scope: model.ForSection, Index: index}
	}
	return rules.Subject{Scope: model.Scope(kind), Index: index}
}

// findBans keeps the windows that a hard rule enforces.
func (t *term) findBans() {
	t.bans = map[model.Owner]model.Availability{}
	availability := t.in.Availability()
	for _, kind := range []model.Kind{model.KindRoom, model.KindLecturer, model.KindGroup, model.KindCourse} {
		for i := range t.rules.Count(model.Scope(kind)) {
			owner, who := t.owner(kind, i), rules.Subject{Scope: model.Scope(kind), Index: i}
			for _, w := range availability[owner] {
				rule := model.TimePreference
				if w.Level == model.LevelUnavailable || w.Level == model.LevelOnly {
					rule = model.Unavailable
				}
				if t.rules.WeightFor(rules.Named(rule), who) == model.Hard {
					t.bans[owner] = append(t.bans[owner], w)
				}
			}
			delete(availability, owner) // a course comes up once for each of its sections
		}
	}
}

// mustAvoid reports whether any clash of a room or lecturer that involves c is a hard violation.
func (t *term) mustAvoid(rule model.Rule, c *class) bool {
	return t.hard(rule) && !t.mayInherit(rule, c)
}

// keepsApart reports whether any clash on a diary that involves c is a hard violation.
func (t *term) keepsApart(a *diary, c *class) bool { return a.hard && !t.mayInherit(a.rule, c) }

func (t *term) mayInherit(rule model.Rule, c *class) bool {
	return slices.ContainsFunc(c.sections, func(s int) bool { return t.inherits(rule, s) })
}
