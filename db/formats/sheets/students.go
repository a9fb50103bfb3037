package sheets

import (
	"slices"
	"strings"

	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// readStudents adds up the rows of each student.
func (r *reader) readStudents() {
	r.students.unread = r.unread[studentsSheet]
	r.each(studentsSheet, func(w row) {
		n, named := w.requiredName("student")
		groups, courses := w.members("group", r.groups, false), w.enrolments()
		if !named {
			return
		}
		i, isNew := w.intern("student", r.students, n)
		if isNew {
			r.in.Students = append(r.in.Students, model.Student{Name: n.text})
			w.from("Students")
		}
		s := &r.in.Students[i]
		s.Groups, s.Courses = appendNew(s.Groups, groups...), appendNew(s.Courses, courses...)
	})
}

func appendNew[T comparable](list []T, items ...T) []T {
	for _, item := range items {
		if !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}

// enrolments pairs a row's courses with its sections. One of either goes with all of the other.
func (w row) enrolments() (keys []model.Key) {
	courses, labels := parseList(w.text("course")), parseList(w.text("section"))
	if strings.HasSuffix(w.cell("section").String(), ";") && len(labels) < len(courses) {
		labels = append(labels, name{})
	}
	switch {
	case len(labels) == 0:
		labels = make([]name, len(courses))
	case len(courses) == 0:
		w.need("course")
	case len(labels) == 1:
		labels = slices.Repeat(labels, len(courses))
	case len(courses) == 1:
		courses = slices.Repeat(courses, len(labels))
	case len(courses) != len(labels):
		w.problemf("section", "the row has %s and %s; give a section for each course, or give each its own row",
			words.Count(len(courses), "course"), words.Count(len(labels), "section"))
		return nil
	}
	for i, course := range courses {
		if course == (name{}) {
			continue
		}
		if key, ok := w.enrolment(course, labels[i]); ok {
			keys = append(keys, key)
		}
	}
	return keys
}

// enrolment leaves the section empty where the row does, for the solver to choose.
func (w row) enrolment(course, label name) (model.Key, bool) {
	if label.text != "" {
		section, ok := w.sectionOf(course, label)
		if !ok {
			return model.Key{}, false
		}
		return w.in.Sections[section].Key, true
	}
	if w.courses.find(course) == model.None {
		if section := w.sectionSpelt(course); section != model.None {
			return w.in.Sections[section].Key, true
		}
	}
	i, ok := w.refer("course", w.courses, course)
	if !ok {
		return model.Key{}, false
	}
	return model.Key{Course: w.courses.names[i]}, true
}

func (w *writer) writeStudents() {
	for _, s := range w.in.Students {
		courses := spellEach(s.Courses, func(k model.Key) string { return k.Course })
		labels := spellEach(s.Courses, func(k model.Key) string { return w.sections[k.Course].of(k.Section) })
		if strings.Join(labels, "") == "" {
			labels = nil
		}
		w.add(studentsSheet, w.students.of(s.Name), w.groupList(s.Groups), w.courses.list(courses),
			strings.TrimSpace(strings.Join(labels, "; ")))
	}
}
