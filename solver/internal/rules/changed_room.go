package rules

import "timetabledb/solver/model"

var _ = register(Rule{
	Name: model.ChangedRoom, Default: 1, Topic: Changes,
	Unit: "A section that has another room",
})
