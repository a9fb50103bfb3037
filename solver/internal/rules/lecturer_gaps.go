package rules

import "timetabledb/solver/model"

var _ = register(Rule{
	Name: model.LecturerGaps, Default: 1, Topic: People,
	Unit:  "An idle period between a lecturer's meetings on a day",
	Says:  gapWords,
	Usual: forLecturers,
	Diary: gaps,
})
