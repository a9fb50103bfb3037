package amend

import (
	"slices"

	"timetabledb/solver/model"
)

// TaughtWith lists the other sections that share a class with one, or with those in turn, and have the same
// lecturers. They change hands together.
func TaughtWith(in *model.Instance, section int) []int {
	all, classes, first := []int{section}, in.Classes(), Of(in, section)
	for i := 0; i < len(all); i++ {
		for c := range classes {
			meetings := classes[c].Meetings()
			if !slices.ContainsFunc(meetings, func(r model.Ref) bool { return r.Section == all[i] }) {
				continue
			}
			for _, r := range meetings {
				if !slices.Contains(all, r.Section) && lecturerField.same(first, Of(in, r.Section)) {
					all = append(all, r.Section)
				}
			}
		}
	}
	return all[1:]
}

// Reassign takes a lecturer off every section that the data or the timetable, which may be nil, gives them. With a
// name in to, that lecturer gets them. Otherwise the solver is to choose, and the lecturer is blocked so that it
// does not choose them again. It returns the sections.
func (e *Editor) Reassign(t model.Timetable, from int, to string) (sections []int, err error) {
	in, name := e.before, e.before.Lecturers[from].Name
	replaced := func(names []string) []string {
		if i := slices.Index(names, name); i >= 0 && to != "" {
			names[i] = to
		}
		return slices.DeleteFunc(names, func(other string) bool { return other == name })
	}
	for s := range in.Sections {
		section, teaches := Of(in, s), slices.Contains(in.Sections[s].Lecturers, from)
		if section.Lecturers = replaced(section.Lecturers); teaches && len(section.Lecturers) == 0 {
			section.Open = len(section.Meetings) > 0 // no block keeps anyone from a section that never meets
		}
		for m := range section.Meetings {
			meeting := &section.Meetings[m]
			teaches = teaches || slices.Contains(meeting.Lecturers, name)
			meeting.Lecturers = replaced(meeting.Lecturers)
		}
		for _, post := range in.Posts(s) {
			pinned := func(p model.Pin) bool {
				return p.Section == s && p.Lecturer == from &&
					slices.Equal(in.PostOf(model.Ref{Section: s, Meeting: p.Meeting}).Meetings, post.Meetings)
			}
			if post.Choose && (t != nil && slices.Contains(t[s].Holders(post), from) || slices.ContainsFunc(in.Pins, pinned)) {
				teaches = true
				section.name(post, to)
			}
		}
		if !teaches {
			continue
		}
		if err := e.Put(in.Sections[s].Key, section); err != nil {
			return nil, err
		}
		sections = append(sections, s)
	}
	if to == "" && len(sections) > 0 {
		e.followNamedLecturers()
		e.release(from)
	}
	return sections, nil
}

// name gives an open post to a lecturer, if there is one to give it to.
func (s *Section) name(post model.Post, lecturer string) {
	switch {
	case lecturer == "":
	case s.Open && !post.Own && post.Profile == s.Profile:
		s.Open, s.Lecturers = false, []string{lecturer}
	default:
		for _, m := range post.Meetings {
			s.Meetings[m].Lecturers = []string{lecturer}
		}
	}
}

// followNamedLecturers leaves a freed section to whoever still teaches the class that it is part of.
func (e *Editor) followNamedLecturers() {
	in := e.Data
	for again := true; again; {
		again = false
		for _, class := range in.Classes() {
			meetings := class.Meetings()
			at := slices.IndexFunc(meetings, func(r model.Ref) bool { return len(in.PostOf(r).Lecturers) > 0 })
			for _, r := range meetings {
				if s := &in.Sections[r.Section]; at >= 0 && s.ChooseLecturer && in.PostOf(r).Choose {
					s.ChooseLecturer, s.Lecturers, again = false, slices.Clone(in.PostOf(meetings[at]).Lecturers), true
				}
			}
		}
	}
}

// release blocks a lecturer at all times, and drops the pins that hold them.
func (e *Editor) release(lecturer int) {
	e.before = e.before.Clone()
	var kept []model.Pin
	for _, p := range e.before.Pins {
		if p.Lecturer == lecturer {
			e.effectf("dropped the pin of %v to %s", e.before.Sections[p.Section].Key, e.before.Lecturers[lecturer].Name)
			p.Lecturer = model.None
		}
		if p.HoldsMeeting() || p.Lecturer != model.None {
			kept = append(kept, p)
		}
	}
	e.before.Pins, e.blocks = kept, append(e.blocks, absence(e.before.Lecturers[lecturer].Name))
}

func absence(lecturer string) model.Window {
	return model.Owner{Kind: model.KindLecturer, Name: lecturer}.Absence()
}
