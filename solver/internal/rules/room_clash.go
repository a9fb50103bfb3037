package rules

import "timetabledb/solver/model"

var _ = register(Rule{
	Name: model.RoomClash, Default: model.Hard, Topic: Clashes,
	Unit:  "Two meetings of one room that overlap",
	Says:  "{what} are both in {who}",
	Clash: &Clash{Of: model.ForRoom},
})
