package rules

import (
	"slices"

	"timetabledb/solver/model"
)

var _ = register(Rule{
	Name: "student-clash", Topic: Clashes,
	Unit:  "A student with two meetings that overlap",
	Says:  "{what} are both taken by {who}",
	Usual: []model.Scope{model.ForStudent},
	Clash: &Clash{Of: model.ForStudent, EachOwner: true},
	Idle: func(in *model.Instance) string {
		if takesCourses(in) {
			return "the students' courses"
		}
		return ""
	},
	Advice: &Advice{Noun: "clash", Fault: "between the courses of a student",
		Suppose: func(in *model.Instance) *model.Constraint {
			if !takesCourses(in) {
				return nil
			}
			return &model.Constraint{}
		},
	},
})

func takesCourses(in *model.Instance) bool {
	return slices.ContainsFunc(in.Students, func(s model.Student) bool { return len(s.Courses) > 0 })
}
