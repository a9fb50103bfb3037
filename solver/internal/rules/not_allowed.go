package rules

import (
	"fmt"
	"slices"
	"strings"

	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

var _ = register(Rule{
	Name: model.NotAllowed, Default: model.Hard, Topic: Clashes,
	Unit: "A time, room, lecturer or student that the term's data rules out, or linked meetings that have come apart",
	Says: "{what} {detail}",
	Single: &Single{Find: func(term *Term, t model.Timetable, found Found) {
		findPlacesNotAllowed(term, t, found)
		findBrokenLinks(term, t, found)
		findEnrolmentsNotAllowed(term, t, found)
		for s := range term.Posts {
			for i := range term.Posts[s] {
				findLecturersNotAllowed(term.In, &term.Posts[s][i], &t[s], found)
			}
		}
	}},
})

func findPlacesNotAllowed(term *Term, t model.Timetable, found Found) {
	in, allowed := term.In, map[model.Ref]bool{}
	for i := range term.Classes {
		for _, r := range term.Classes[i].Meetings() {
			allowed[r] = !term.Classes[i].Pinned && slices.Contains(term.Classes[i].Slots, t.At(r).Slot)
		}
	}
	for _, r := range in.Refs() {
		m, p, meeting := in.Meeting(r), t.At(r), []model.Ref{r}
		if p.Placed() && !allowed[r] && !slices.Contains(in.SlotsOf(r), p.Slot) {
			found(Finding{Units: 1, Meetings: meeting, Detail: whyNotAt(in, r, p.Slot)})
		}
		if p.Room != model.None && (m.NoRoom || len(m.Rooms) > 0 && !slices.Contains(m.Rooms, p.Room)) {
			room := Subject{model.ForRoom, p.Room}
			found(Finding{Units: 1, Meetings: meeting, About: room, Detail: "may not use " + term.Name(room)})
		}
	}
}

func whyNotAt(in *model.Instance, r model.Ref, slot model.Slot) string {
	offered, at := in.Offered(r), in.TimeOf(r, slot)
	inOtherWeeks := func(s model.Slot) bool { s.Weeks = slot.Weeks; return s == slot }
	switch {
	case slices.Contains(offered, slot):
		return fmt.Sprintf("is on %v, which does not occur within its dates, %v to %v",
			in.Calendar.Labels.Days(slot.Days&^at.HeldDays()), at.Dates.First, at.Dates.Last)
	case slices.ContainsFunc(offered, inOtherWeeks):
		return "is in other weeks than it may have"
	}
	return "is at a time outside its pattern " + in.Patterns[in.Meeting(r).Pattern].Name
}

// findBrokenLinks checks that what is taught together has stayed together.
func findBrokenLinks(term *Term, t model.Timetable, found Found) {
	for _, class := range term.Classes {
		first := class.Parts[0].Meetings[0]
		for _, part := range class.Parts {
			for _, r := range part.Meetings {
				switch lead := part.Meetings[0]; {
				case t.At(r).Slot != t.At(first).Slot:
					found(Finding{Units: 1, Meetings: []model.Ref{first, r}, Detail: "must be at the same time"})
				case t.At(r).Room != t.At(lead).Room:
					found(Finding{Units: 1, Meetings: []model.Ref{lead, r}, Detail: "must be in the same room"})
				}
			}
		}
	}
	for _, team := range term.In.Vacancies(term.Classes) {
		for _, post := range team.Posts[1:] {
			lead := team.Posts[0]
			if !slices.Equal(t[post.Section].Holders(post), t[lead.Section].Holders(lead)) {
				found(Finding{Units: 1, Sections: []int{lead.Section, post.Section}, Detail: "must have the same lecturer"})
			}
		}
	}
}

func findLecturersNotAllowed(in *model.Instance, post *model.Post, a *model.Assignment, found Found) {
	given, course := a.Holders(*post), in.Sections[post.Section].Key.Course
	refuse := func(about Subject, detail string) {
		f := PostFinding(post, 1, detail)
		f.About = about
		found(f)
	}
	switch {
	case post.Choose && len(given) > 1:
		refuse(Subject{}, "takes one lecturer, unless the term's data names several")
	case post.Choose && len(given) == 1 && !in.Lecturers[given[0]].MayTeach(course):
		refuse(Subject{model.ForLecturer, given[0]}, "is not among the courses of "+in.Lecturers[given[0]].Name)
	case post.Choose || sameLecturers(post.Lecturers, given):
	case len(post.Lecturers) == 0:
		refuse(Subject{}, "is to be taught by nobody yet")
	default:
		refuse(Subject{}, "is to be taught by "+strings.Join(in.LecturerNames(post.Lecturers), "; "))
	}
	for _, m := range post.Meetings {
		if !sameLecturers(a.LecturersOf(m), given) {
			meetings := slices.Compact([]model.Ref{
				{Section: post.Section, Meeting: post.Meetings[0]}, {Section: post.Section, Meeting: m},
			})
			found(Finding{Units: 1, Meetings: meetings, Detail: "must have the same lecturer"})
		}
	}
}

func findEnrolmentsNotAllowed(term *Term, t model.Timetable, found Found) {
	chosen, stray := term.Sectioning.Chosen(t)
	refuse := func(student int, sections []int, why string) {
		var keys []string
		for _, s := range sections {
			keys = append(keys, term.In.Sections[s].Key.String())
		}
		detail := fmt.Sprintf("is in %s, %s", words.And(keys), why)
		found(Finding{Units: 1, Sections: sections, Students: []int{student}, Detail: detail})
	}
	for _, e := range stray {
		if !slices.Contains(term.Audience.Taken[e.Student], e.Section) {
			refuse(e.Student, []int{e.Section}, "and has not asked for a section of that course")
		}
	}
	for i, r := range term.Sectioning.Requests {
		if _, possible := term.Sectioning.Lacks(r.Menu, chosen[i]); !possible {
			refuse(r.Student, slices.Concat(r.Given, chosen[i]), "which is no way of taking the course")
		}
	}
}

// PostFinding is a finding about a post: about its section, unless the post is some meetings' own.
func PostFinding(post *model.Post, units int, detail string) Finding {
	f := Finding{Units: units, Sections: []int{post.Section}, Detail: detail}
	for _, m := range post.Meetings {
		if post.Own {
			f.Meetings = append(f.Meetings, model.Ref{Section: post.Section, Meeting: m})
		}
	}
	return f
}

func sameLecturers(a, b []int) bool {
	return len(a) == len(b) && !slices.ContainsFunc(a, func(l int) bool { return !slices.Contains(b, l) })
}
