package sheets

import (
	"slices"

	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// readParents comes after every row of courses, since a parent may be further down.
func (r *reader) readParents() {
	for i := range r.details {
		w, s := r.details[i].row, &r.in.Sections[i]
		n := w.name("parent")
		if n.text == "" || n.isNone() {
			continue
		}
		labels := r.offerings[r.courses.find(name{s.Key.Course, true})].labels
		label, spelt := w.matchLabel("parent", labels, n), r.sectionSpelt(n)
		switch {
		case label != model.None:
			s.Parent = labels.names[label]
		case spelt != model.None && r.in.Sections[spelt].Key.Course == s.Key.Course:
			if s.Parent = r.in.Sections[spelt].Key.Section; s.Parent == "" {
				w.problemf("parent", "a parent needs a label; fill in the section of row %d, and write that here",
					r.details[spelt].place.Row)
			}
		default:
			w.problemf("parent", "%.60q has no section %.60q; name one of its own, which are %.60q, or leave this empty",
				s.Key.Course, n.text, labels.names[:min(len(labels.names), 12)])
		}
	}
}

// noteUnlimited points out the courses in which nothing keeps a solver from putting everyone in one section.
func (r *reader) noteUnlimited() {
	sectioning, seen := r.in.Sectioning(), map[*model.Menu]bool{}
	for _, request := range sectioning.Requests {
		if seen[request.Menu] {
			continue
		}
		seen[request.Menu] = true
		var unlimited []int
		for _, setup := range request.Setups {
			for _, c := range setup {
				for _, s := range c.Sections {
					if len(c.Sections)*len(request.Setups) > 1 && !sectioning.Limits[s].Set && !slices.Contains(request.Given, s) {
						unlimited = append(unlimited, s)
					}
				}
			}
		}
		if unlimited != nil && r.firstMention("unlimited", request.Course) {
			keys := spellEach(unlimited, func(s int) string { return r.in.Sections[s].Key.String() })
			r.log.Notef(r.details[unlimited[0]].place, "the solver chooses among the sections of %.60q, and neither limit "+
				"nor students is given for %s, so it may put everyone in one; fill in limit", request.Course, words.List(keys))
		}
	}
}
