package sheets

import (
	"slices"
	"strconv"
	"strings"

	"timetabledb/db/formats/internal/lazy"
	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

var (
	meetingNumber = lazy.Regexp(`(?s)^(.*?)\s*#\s*([1-9]\d{0,5})$`)
	// exactTarget has its course and its section each in quotes, as in "A/B"/"1"#2.
	exactTarget = lazy.Regexp(`^("(?:[^"\\]|\\.)*")(?:/("(?:[^"\\]|\\.)*"))?(?:#([1-9]\d{0,5}))?$`)
)

// registryOf is nil for the scopes whose names are sections or meetings.
func (r *reader) registryOf(scope model.Scope) *registry {
	return map[model.Scope]*registry{
		model.ForLecturer: r.lecturers, model.ForGroup: r.groups, model.ForCourse: r.courses,
		model.ForRoom: r.rooms, model.ForStudent: r.students,
	}[scope]
}

// targets reads the names in a row of rules, and reports whether the term has them all.
func (w row) targets(scope model.Scope, names []name) (all []model.Target, ok bool) {
	g, ok := w.registryOf(scope), true
	for _, n := range names {
		if g != nil {
			i, known := w.refer("name", g, n)
			if ok = ok && known; known {
				all = appendNew(all, model.Target{Name: g.names[i]})
			}
			continue
		}
		switch t, known := w.classesSpelt(n); {
		case !known && !w.courses.unread && !w.log.Full():
			w.problemf("name", "there is no section %.60q; %s", n.text, w.sectionHint(n))
			ok = false
		case !known:
			ok = false
		case t.Meeting != 0 && scope != model.ForClasses:
			w.problemf("name", "%.60q is one meeting; write classes in the column for, or name the whole section", n.text)
			ok = false
		default:
			all = appendNew(all, t)
		}
	}
	return all, ok
}

// classesSpelt reads COURSE, COURSE/SECTION, or either with the number of a meeting after #.
func (r *reader) classesSpelt(n name) (model.Target, bool) {
	if parts := exactTarget().FindStringSubmatch(n.text); parts != nil && !n.exact {
		t, ok := r.targetOf(parseName(parts[1]), parseName(parts[2]))
		t.Meeting, _ = strconv.Atoi(parts[3])
		return t, ok
	}
	if t, ok := r.keySpelt(n); ok {
		return t, true
	}
	meeting := 0
	if parts := meetingNumber().FindStringSubmatch(n.text); parts != nil {
		n.text = parts[1]
		meeting, _ = strconv.Atoi(parts[2])
	}
	t, ok := r.keySpelt(n)
	if section := r.sectionSpelt(n); !ok && section != model.None {
		key := r.in.Sections[section].Key
		t, ok = model.Target{Name: key.Course, Section: key.Section}, true
	}
	t.Meeting = meeting
	return t, ok
}

func (r *reader) keySpelt(n name) (model.Target, bool) {
	if t, ok := r.targetOf(n, name{}); ok {
		return t, true
	}
	course, label, _ := strings.Cut(n.text, "/")
	return r.targetOf(name{course, n.exact}, name{label, n.exact})
}

// targetOf finds a section, or a whole course if the label is empty.
func (r *reader) targetOf(course, label name) (model.Target, bool) {
	c := r.courses.find(course)
	if c == model.None {
		return model.Target{}, false
	}
	t, labels := model.Target{Name: r.courses.names[c]}, r.offerings[c].labels
	i := labels.find(label)
	if i != model.None {
		t.Section = labels.names[i]
	}
	return t, i != model.None || label.text == ""
}

// inferScope finds the one kind of thing that all of a row's names are.
func (w row) inferScope(names []name) (model.Scope, bool) {
	var fitting, known []string
	for _, word := range scopes {
		g := w.registryOf(model.Scope(word.name))
		if g == nil {
			continue
		}
		if g.unread {
			return "", false
		}
		if !slices.ContainsFunc(names, func(n name) bool { return g.find(n) == model.None }) {
			fitting = append(fitting, word.name)
		}
		known = append(known, g.names...)
	}
	classes := model.ForSection
	for _, n := range names {
		if t, ok := w.classesSpelt(n); !ok {
			classes = ""
		} else if t.Meeting != 0 && classes != "" {
			classes = model.ForClasses
		}
	}
	if classes != "" && !slices.Contains(fitting, string(model.ForCourse)) {
		fitting = append(fitting, string(classes))
	}
	switch text := w.text("name"); len(fitting) {
	case 1:
		return model.Scope(fitting[0]), true
	case 0:
		w.problemf("name", "%.60q names no lecturers, groups, courses, sections, rooms or students; %s", text,
			table.Hint(text, known, "correct it, keep to one kind in a row, and say which in the column for"))
	default:
		w.problemf("for", "%.60q could be a %s; say which in the column for", text, words.Or(fitting))
	}
	return "", false
}

// target spells a name in a row of rules, with its parts in quotes where it could be read otherwise.
func (w *writer) target(scope model.Scope, t model.Target) string {
	if t == (model.Target{Name: t.Name}) {
		return w.spellingOf(scope).of(t.Name)
	}
	labels, number := w.sections[t.Name], unless(0, t.Meeting, func(n int) string { return "#" + strconv.Itoa(n) })
	plain := w.courses.of(t.Name) == t.Name && labels.of(t.Section) == t.Section && !strings.Contains(t.Name, "/")
	taken := w.courses.has(t.String()) ||
		t.Section != "" && number != "" && (w.courses.has(t.Key().String()) || labels.has(t.Section+number))
	if plain && !taken {
		return t.String()
	}
	// A list is split at any ; after its item's first quoted part.
	label := func(text string) string { return "/" + strings.ReplaceAll(quote(text), ";", `\x3b`) }
	return quote(t.Name) + unless("", t.Section, label) + number
}

func (w *writer) spellingOf(scope model.Scope) *spelling {
	switch scope {
	case model.ForLecturer:
		return w.lecturers
	case model.ForGroup:
		return w.groups
	case model.ForRoom:
		return w.rooms
	case model.ForStudent:
		return w.students
	}
	return w.courses
}
