package rules

import "timetabledb/solver/model"

var _ = register(Rule{
	Name: model.LecturerClash, Default: model.Hard, Topic: Clashes,
	Unit:  "Two meetings of one lecturer that overlap",
	Says:  "{what} are both taught by {who}",
	Clash: &Clash{Of: model.ForLecturer},
})
