package edit

import (
	"slices"

	"timetabledb/solver/internal/lists"
	"timetabledb/solver/internal/rules"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// identity is what must stay the same for a violation to be the same violation.
type identity struct {
	rule                           model.Rule
	meetings                       [2]model.Ref
	slots                          [2]model.Slot
	section                        int
	room, lecturer, group, student int
	subject                        string
	day                            model.Days
}

func identify(t model.Timetable, v *score.Violation) identity {
	id := identity{
		rule: v.Rule, section: model.None, room: v.Room, lecturer: v.Lecturer, group: v.Group, student: v.Student,
		subject: v.Subject, day: v.Day,
	}
	rule, scope := rules.Named(v.Rule), model.ForSection
	if max(v.Room, v.Lecturer, v.Group, v.Student) != model.None {
		scope = model.ForLecturer // as for anyone else who has days of their own
	}
	switch rule.Shape(scope) {
	case rules.SingleShape, rules.PairShape:
		copy(id.meetings[:], v.Meetings)
		id.section = v.Sections[0]
	default: // it is the owner's or the set's, whichever meetings make it up
		if scope == model.ForSection && v.Subject == "" {
			id.section = v.Sections[0]
		}
	}
	if rule.Clash != nil || rule.Single != nil && (rule.Single.Objects != nil || rule.Single.Time != nil) {
		id.group = model.None // no move changes a section's groups
		for i, r := range v.Meetings {
			id.slots[i] = t.At(r).Slot
		}
	}
	return id
}

// allowance is the units that each violation had before a move, in each week.
type allowance map[identity]*[model.MaxWeeks]int

// add changes a violation's units in its weeks, and reports whether none is left short.
func (a allowance) add(id identity, weeks model.Weeks, units int) (enough bool) {
	if enough = true; a[id] == nil {
		a[id] = new([model.MaxWeeks]int)
	}
	for i := range a[id] {
		if weeks.Has(i + 1) {
			a[id][i] += units
			enough = enough && a[id][i] >= 0
		}
	}
	return enough
}

// allowUnnamed covers the rules for which the scorer names only the first who
// objects or clashes. One that it names next was there all along.
func (a allowance) allowUnnamed(old model.Timetable, v *score.Violation) {
	rule := rules.Named(v.Rule)
	objects := rule.Single != nil && rule.Single.Objects != nil
	if !objects && (rule.Clash == nil || rule.Clash.Of != model.ForLecturer) {
		return
	}
	id, first, last := identify(old, v), old.LecturersOf(v.Meetings[0]), old.LecturersOf(v.Meetings[len(v.Meetings)-1])
	present := lists.Where(first, func(l int) bool { return slices.Contains(last, l) })
	id.room = model.None
	for _, id.lecturer = range append(present, model.None) {
		if a[id] == nil {
			a.add(id, 0, 1)
		}
	}
}

// newlyBroken returns the hard violations of after that before lacks, or has less of.
func newlyBroken(old model.Timetable, before score.Report, t model.Timetable, after score.Report) []score.Violation {
	allowed := allowance{}
	for i := range before.Violations {
		if v := &before.Violations[i]; v.Hard {
			allowed.add(identify(old, v), v.Weeks, v.Units)
			allowed.allowUnnamed(old, v)
		}
	}
	var broken []score.Violation
	for i := range after.Violations {
		if v := &after.Violations[i]; v.Hard && !allowed.add(identify(t, v), v.Weeks, -v.Units) {
			broken = append(broken, *v)
		}
	}
	return broken
}
