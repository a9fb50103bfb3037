package rules

import "timetabledb/solver/model"

var _ = register(Rule{
	Name: model.RoomGaps, Default: model.Off, Topic: Rooms,
	Unit:  "An idle period between a room's meetings on a day",
	Says:  gapWords,
	Usual: []model.Scope{model.ForRoom},
	Diary: gaps,
})
