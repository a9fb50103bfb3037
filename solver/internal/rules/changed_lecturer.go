package rules

import "timetabledb/solver/model"

var _ = register(Rule{
	Name: model.ChangedLecturer, Default: 4, Topic: Changes,
	Unit: "A section that has another set of lecturers",
})
