package rules

import "timetabledb/solver/model"

var _ = register(Rule{
	Name: model.GroupGaps, Default: 2, Topic: People,
	Unit:  "An idle period between a group's meetings on a day",
	Says:  gapWords,
	Usual: forGroups, Also: []model.Scope{model.ForStudent},
	Diary: gaps,
})
