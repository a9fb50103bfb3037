package rules

import "timetabledb/solver/model"

var _ = register(Rule{
	Name: model.ChangedTime, Default: 4, Topic: Changes,
	Unit: "A section that has another set of weekdays, clock times and weeks",
})
