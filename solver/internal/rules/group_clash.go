package rules

import "timetabledb/solver/model"

var _ = register(Rule{
	Name: model.GroupClash, Default: model.Hard, Topic: Clashes,
	Unit:  "Two meetings of one group that overlap",
	Says:  "{what} are both taken by {who}",
	Usual: forGroups,
	Clash: &Clash{Of: model.ForGroup},
})
