package sheets

import (
	"fmt"
	"slices"

	"timetabledb/solver/model"
)

// readTaughtWith turns the taught_with column into a shared label for each meeting.
func (r *reader) readTaughtWith() {
	partners := make([][]int, len(r.details))
	for i := range r.details {
		w := r.details[i].row
		for _, n := range w.list("taught_with") {
			switch other := r.sectionSpelt(n); {
			case r.log.Full():
				return
			case other == model.None:
				w.problemf("taught_with", "there is no section %.60q; %s", n.text, r.sectionHint(n))
			case other != i && r.canShare(i, other):
				partners[i], partners[other] = append(partners[i], other), append(partners[other], i)
			}
		}
	}
	reached := make([]bool, len(partners))
	for first := range partners {
		if partners[first] == nil || reached[first] {
			continue
		}
		labels := r.newLabels(&r.in.Sections[first])
		spread(partners, reached, first, func(_, s int) {
			for m, label := range labels {
				r.in.Sections[s].Meetings[m].Shared = label
			}
		})
	}
}

// spread visits first and every section linked to it that has not been reached, with the one that led there.
func spread(links [][]int, reached []bool, first int, visit func(from, section int)) {
	reached[first] = true
	visit(first, first)
	for queue := []int{first}; len(queue) > 0; queue = queue[1:] {
		for _, next := range links[queue[0]] {
			if !reached[next] {
				reached[next], queue = true, append(queue, next)
				visit(queue[0], next)
			}
		}
	}
}

func (r *reader) canShare(section, other int) bool {
	a, b, w := &r.in.Sections[section], &r.in.Sections[other], r.details[section].row
	labelled := func(m model.Meeting) bool { return m.Shared != "" }
	switch {
	case r.details[section].broken || r.details[other].broken:
	case len(a.Meetings) != len(b.Meetings):
		w.problemf("taught_with", "this section and %.60q differ in their number of meetings (%d and %d); "+
			"to share only some, use the shared column of the meetings sheet",
			b.Key, len(a.Meetings), len(b.Meetings))
	case slices.ContainsFunc(a.Meetings, labelled) || slices.ContainsFunc(b.Meetings, labelled):
		w.problemf("taught_with", "this section or %.60q also has a shared label in the meetings sheet; "+
			"use only labels for both", b.Key)
	default:
		return true
	}
	return false
}

func (r *reader) newLabels(s *model.Section) []string {
	labels := make([]string, len(s.Meetings))
	for m := range labels {
		labels[m] = fmt.Sprintf("%v meeting %d", s.Key, m+1)
		for r.sharedLabels.find(name{text: labels[m]}) != model.None {
			labels[m] += "+"
		}
		r.sharedLabels.add(labels[m])
	}
	return labels
}

// shareLecturers gives a section that names no lecturer those of a section that it is taught with.
func (r *reader) shareLecturers() {
	if len(r.sharedLabels.names)+len(r.sameTimeLabels.names) == 0 {
		return
	}
	sections := r.in.Sections
	links, reached := make([][]int, len(sections)), make([]bool, len(sections))
	taughtApart := func(m model.Ref) bool {
		post := r.in.PostOf(m)
		return post.Own || post.Choose != sections[m.Section].ChooseLecturer
	}
	for _, class := range r.in.Classes() {
		meetings := slices.DeleteFunc(class.Meetings(), taughtApart)
		open := slices.IndexFunc(meetings, func(m model.Ref) bool { return sections[m.Section].ChooseLecturer })
		if open < 0 {
			continue
		}
		for _, m := range meetings {
			hub := meetings[open].Section
			if links[m.Section] = append(links[m.Section], hub); sections[m.Section].ChooseLecturer {
				links[hub] = append(links[hub], m.Section)
			}
		}
	}
	for named := range sections {
		if reached[named] || len(sections[named].Lecturers) == 0 {
			continue
		}
		spread(links, reached, named, func(from, s int) {
			if sections[s].ChooseLecturer {
				sections[s].ChooseLecturer, sections[s].Lecturers = false, slices.Clone(sections[from].Lecturers)
				r.log.Notef(r.details[s].row.at("lecturer"), "%.60q takes the lecturer of %.60q, which it is taught with",
					sections[s].Key, sections[from].Key)
			}
		})
	}
}
