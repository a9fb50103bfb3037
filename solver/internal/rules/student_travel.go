package rules

import "timetabledb/solver/model"

var _ = register(Rule{
	Name: "student-travel", Topic: People,
	Unit: "A student with two meetings that leave less time between them than the way takes. " +
		"Unlike `travel`, it counts a pair once, on however many days.",
	Says:  "{what} leave {who} no time for the way",
	Usual: []model.Scope{model.ForStudent},
	Clash: &Clash{Of: model.ForStudent, EachOwner: true, Way: true},
})
