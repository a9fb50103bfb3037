package rules

import (
	"slices"

	"timetabledb/solver/model"
)

var _ = register(Rule{
	Name: "student-clash", Default: 10, Topic: Clashes,
	Implied: func(t *Term) bool { return len(t.Sectioning.Requests) > 0 },
	Unit:    "A student with two meetings that overlap. The default holds only where the solver chooses sections.",
	Says:    "{what} are both taken by {who}",
	Usual:   []model.Scope{model.ForStudent},
	Clash:   &Clash{Of: model.ForStudent, EachOwner: true},
	Idle: func(in *model.Instance) string {
		if takesNamedSections(in) {
			return "the students' courses"
		}
		return ""
	},
	Advice: &Advice{Noun: "clash", Fault: "between the courses of a student",
		Suppose: func(in *model.Instance) *model.Constraint {
			if !takesNamedSections(in) {
				return nil
			}
			return &model.Constraint{}
		},
	},
})

// takesNamedSections reports whether students take courses, and the rule is yet not implied.
func takesNamedSections(in *model.Instance) bool {
	takes := func(s model.Student) bool { return len(s.Courses) > 0 }
	return slices.ContainsFunc(in.Students, takes) && len(in.Sectioning().Requests) == 0
}
