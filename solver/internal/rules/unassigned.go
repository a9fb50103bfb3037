package rules

import "timetabledb/solver/model"

var _ = register(Rule{
	Name: model.Unassigned, Default: model.Hard, Topic: Clashes,
	Unit:   "A required meeting with no time, or a meeting that lacks the room or lecturer that it needs",
	Says:   "{what} {detail}",
	Single: &Single{Missing: true, Find: findUnassigned},
})

func findUnassigned(term *Term, t model.Timetable, found Found) {
	for _, r := range term.In.Refs() {
		m, p := term.In.Meeting(r), t.At(r)
		lacks := func(what string) { found(Finding{Units: 1, Meetings: []model.Ref{r}, Detail: "has no " + what}) }
		switch {
		case !p.Placed() && m.Optional:
		case !p.Placed():
			lacks("time")
		case p.Room == model.None && !m.NoRoom && term.Roomless(r) == model.Off:
			lacks("room")
		case len(t.LecturersOf(r)) == 0 && term.In.PostOf(r).Choose:
			lacks("lecturer")
		}
	}
}
