package rules

import (
	"slices"

	"timetabledb/solver/model"
)

var _ = register(Rule{
	Name: model.Pinned, Default: model.Hard, Topic: Clashes,
	Unit:   "A pin that is not kept",
	Says:   "{what} {detail}",
	Single: &Single{Find: findBrokenPins},
})

func findBrokenPins(term *Term, t model.Timetable, found Found) {
	for _, pin := range term.In.Pins {
		r := model.Ref{Section: pin.Section, Meeting: pin.Meeting}
		if pin.Lecturer != model.None && !slices.Contains(t.LecturersOf(r), pin.Lecturer) {
			post, lecturer := term.In.PostOf(r), Subject{model.ForLecturer, pin.Lecturer}
			f := PostFinding(&post, 1, "is pinned to lecturer "+term.Name(lecturer))
			f.About = lecturer
			found(f)
		}
		if !pin.HoldsMeeting() {
			continue
		}
		switch p, room := t.At(r), (Subject{model.ForRoom, pin.Room}); {
		case !pin.AllowsRoom(p.Room):
			found(Finding{Units: 1, Meetings: []model.Ref{r}, About: room, Detail: "is pinned to " + term.Name(room)})
		case !p.Placed() || !pin.AllowsSlot(p.Slot):
			found(Finding{Units: 1, Meetings: []model.Ref{r}, Detail: "is pinned to another time"})
		}
	}
}
