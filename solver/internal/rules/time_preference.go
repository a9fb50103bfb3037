package rules

import "timetabledb/solver/model"

var _ = register(Rule{
	Name: model.TimePreference, Default: 3, Topic: People,
	Unit:   "A meeting in someone's `avoid` window, or outside the `prefer` windows of someone who has some",
	Says:   "{what} meets when {detail} would rather not",
	Usual:  forOwnersOfWindows,
	Single: &Single{Objects: model.Availability.Dislikes},
})
