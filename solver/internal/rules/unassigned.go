package rules

import (
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

var _ = register(Rule{
	Name: model.Unassigned, Default: model.Hard, Topic: Clashes,
	Unit: "A required meeting with no time, or a meeting that lacks the room or lecturer that it needs; " +
		"or a student who lacks a section of a course",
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
	findUnenrolled(term, t, found)
}

func findUnenrolled(term *Term, t model.Timetable, found Found) {
	chosen, _ := term.Sectioning.Chosen(t)
	for i, r := range term.Sectioning.Requests {
		lacking, _ := term.Sectioning.Lacks(r.Menu, chosen[i])
		if len(lacking) == 0 {
			continue
		}
		detail := "has no section of " + words.Named("course", r.Course)
		if name := lacking[0].Name; name != "" && len(chosen[i])+len(r.Given) > 0 {
			detail += " in the component " + name
		}
		found(Finding{Units: 1, Sections: lacking[0].Sections, Students: []int{r.Student}, Detail: detail})
	}
}
