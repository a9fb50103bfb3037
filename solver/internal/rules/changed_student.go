package rules

import "timetabledb/solver/model"

var _ = register(Rule{
	Name: model.ChangedStudent, Default: model.DefaultStudentChange, Topic: Changes,
	Unit: "A student who is moved out of a section",
	Check: func(c *model.Constraint) string {
		if c.Weight == model.Hard {
			return "cannot be hard; name the sections of the students who must not move"
		}
		return ""
	},
})
