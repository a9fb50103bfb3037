package rules

import "timetabledb/solver/model"

var _ = register(Rule{
	Name: model.Unavailable, Default: model.Hard, Topic: Clashes,
	Unit:   "A meeting in a block of its lecturer, room, group or course, or outside their `only` windows",
	Says:   "{what} meets when {detail} is unavailable",
	Usual:  forOwnersOfWindows,
	Single: &Single{Objects: model.Availability.Blocks},
})
