package rules

import "timetabledb/solver/model"

var _ = register(Rule{
	Name: "stay-in-room", Topic: Rooms,
	Unit:  "Two meetings in different rooms, of which one starts as the other ends",
	Says:  "{what} follow each other in different rooms",
	Usual: forSections, Also: []model.Scope{model.ForCourse, model.ForClasses, model.ForGroup},
	Pair: &Pair{OneDay: true, Rooms: true, Breaks: func(a, b *Held, _ *Row) bool {
		return a.Room != b.Room && a.Room != model.None && b.Room != model.None && touch(a, b) && shareADate(a, b)
	}},
})
