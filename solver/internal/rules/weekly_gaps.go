package rules

import "timetabledb/solver/model"

var _ = register(Rule{
	Name: "weekly-gaps", Topic: People, ReadsHours: true,
	Unit:  "An idle open period beyond `value` in a week",
	Says:  "{who} has {detail} in a week",
	Usual: forGroups, Also: []model.Scope{model.ForLecturer, model.ForStudent},
	Value: &Value{Means: "the idle periods allowed in a week"},
	Diary: &Diary{
		Load: &Load{OfHours: true, Day: idleBetween, Of: idleAmong},
		Over: beyondLimit, Detail: tooManyGaps,
	},
})
