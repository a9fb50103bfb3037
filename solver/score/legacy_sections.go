package score

import "timetabledb/solver/model"

// Excuses returns a test of whether a section of in has a clash of some rule
// that it may keep, wherever the section stands now. A nil Legacy excuses none.
func (l *Legacy) Excuses(in *model.Instance) func(rule model.Rule, section int) bool {
	type excuse struct {
		rule    model.Rule
		section int
	}
	excused := map[excuse]bool{}
	if l != nil && len(l.clashes) > 0 {
		now := model.Match(l.in, in).Sections
		for _, c := range l.clashes {
			if a, b := now[c.A.Section], now[c.B.Section]; a != model.None && b != model.None {
				excused[excuse{c.Rule, a}], excused[excuse{c.Rule, b}] = true, true
			}
		}
	}
	return func(rule model.Rule, section int) bool { return excused[excuse{rule, section}] }
}
