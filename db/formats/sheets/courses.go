package sheets

import (
	"slices"
	"strings"

	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

// offering is the sections of one course.
type offering struct {
	labels   *registry
	sections []int // by label
}

// detail is what the reader knows of a section beyond the model.
type detail struct {
	row           row
	place         table.Place
	meetingPlaces []table.Place
	short         []model.Meeting // from the meetings column
	shortItems    []int           // the item of that column that gave each
	broken        bool            // its meetings are not all there, which has been reported
}

func (r *reader) readSections() {
	r.courses.unread = r.unread[coursesSheet]
	numbers := r.numbers(coursesSheet)
	students, days := r.options.Ints(numbers, model.MaxStudents), r.options.Ints(numbers, model.MaxMeetingsPerSection)
	hours := r.options.Minutes(numbers, 7*24)
	// Without a sheet that lists them, lecturers and groups exist by being named.
	anyLecturer, anyGroup := len(r.in.Lecturers) == 0 || r.adopted, len(r.in.Groups) == 0 || r.adopted
	profiles := slices.Clip(r.profiles.names)
	r.each(coursesSheet, func(w row) {
		key, ok := w.defineSection()
		s := model.Section{
			Key: key, Title: parseText(w.text("title")),
			Students: orZero(w, "students", students), WeeklyMinutes: orZero(w, "hours", hours),
			Profile: w.wanted("profile", r.profiles, profiles, w.name("profile")), MinDays: orZero(w, "min_days", days),
			ChooseLecturer: !w.has("lecturer"), Groups: w.members("groups", r.groups, anyGroup),
			Limit: w.limit("limit", students), Setup: w.word("setup", r.setups, w.name("setup")),
			Component: w.word("component", r.components, w.name("component")),
		}
		if !w.name("lecturer").isNone() {
			s.Lecturers = w.members("lecturer", r.lecturers, anyLecturer)
		}
		d := detail{row: w, place: w.at("")}
		w.readShortMeetings(&d)
		if ok {
			r.in.Sections, r.details = append(r.in.Sections, s), append(r.details, d)
		}
	})
	r.readParents()
	r.readMeetings(anyLecturer, profiles)
	for _, text := range r.lecturers.names[len(r.in.Lecturers):] {
		r.in.Lecturers = append(r.in.Lecturers, model.Lecturer{Name: text})
	}
	for _, text := range r.groups.names[len(r.in.Groups):] {
		r.in.Groups = append(r.in.Groups, model.Group{Name: text})
	}
	for _, g := range []*registry{
		r.lecturers, r.groups, r.patterns, r.types, r.profiles, r.meetingTypes, r.sharedLabels, r.sameTimeLabels,
		r.setups, r.components,
	} {
		r.noteLookalikes(g)
	}
	r.readTaughtWith()
	r.shareLecturers()
	open := slices.IndexFunc(r.in.Sections, func(s model.Section) bool { return s.ChooseLecturer && len(s.Meetings) > 0 })
	if open >= 0 && len(r.in.Lecturers) == 0 && !r.lecturers.unread {
		r.log.Notef(r.details[open].row.at("lecturer"), "the solver is to choose a lecturer and the term has none; "+
			"add a lecturers sheet, or write none in a lecturer column")
	}
}

// noteLookalikes is for things that may exist just by being named, so that a misspelling makes another.
func (r *reader) noteLookalikes(g *registry) {
	for _, pair := range table.Lookalikes(g.names) {
		r.log.Notef(table.Place{File: r.path}, "the %ss %s differ only in accents or punctuation, and were kept apart; "+
			"spell them alike if they are one", g.noun, pair)
	}
}

func (w row) defineSection() (model.Key, bool) {
	n, ok := w.requiredName("course")
	if !ok {
		return model.Key{}, false
	}
	if len(w.in.Sections) == model.MaxSections {
		w.log.Problemf(table.Place{File: w.path}, "the term has more sections than the limit of %d; split it",
			model.MaxSections)
		w.courses.unread, w.unread[coursesSheet] = true, true
		return model.Key{}, false
	}
	course, isNew := w.intern("course", w.courses, n)
	if isNew {
		w.offerings = append(w.offerings, offering{labels: newRegistry("section", coursesSheet)})
	}
	o, label := &w.offerings[course], w.name("section")
	key := model.Key{Course: w.courses.names[course], Section: label.text}
	if i := o.labels.find(label); i != model.None {
		w.problemf("section", "%.60q is also in row %d; give each row of a course its own section",
			key, w.details[o.sections[i]].place.Row)
		return key, false
	}
	o.labels.add(label.text)
	o.sections = append(o.sections, len(w.in.Sections))
	return key, true
}

// members reads a list of lecturers, groups or rooms. If open, a new name adds one.
func (w row) members(field string, g *registry, open bool) []int {
	var all []int
	seen := map[int]bool{}
	for _, n := range w.list(field) {
		i, ok := 0, true
		if g == w.lecturers && isUndecided(n) && g.find(n) == model.None && w.firstMention("undecided", n.text) {
			w.log.Notef(w.at(field), "%q is read as one person's name, whose sections cannot overlap; "+
				"write none for nobody yet, or leave it empty for the solver to choose", n.text)
		}
		if open {
			known := g.names
			var isNew bool
			if i, isNew = w.intern(field, g, n); isNew && w.adopted && len(w.mentioned) < maxHints {
				w.firstMention("new "+g.noun, n.text)
				hint := table.Hint(n.text, known, "the earlier term has none of that name")
				w.log.Notef(w.at(field), "added the %s %.60q; %s", g.noun, n.text, hint)
			} else if isNew && g != w.lecturers { // whose names may be "Surname, Name"
				w.noteComma(field, g, n)
			}
		} else {
			i, ok = w.refer(field, g, n)
		}
		if ok && !seen[i] {
			all, seen[i] = append(all, i), true
		}
	}
	return all
}

// undecided holds the keys of what people write for a lecturer who is not yet known.
var undecided = []string{
	"tba", "tbd", "tbc", "staff", "unassigned", "vacant", "porasignar", "sinasignar", "pendiente", "vacante",
}

func isUndecided(n name) bool { return !n.exact && slices.Contains(undecided, table.Key(n.text)) }

// maxHints bounds the searches for a near name that a file can cause without being refused.
const maxHints = 1000

// wanted reads a room type or a profile, and points out one that nothing on offer has.
func (w row) wanted(field string, g *registry, offered []string, n name) string {
	if n.text == "" {
		return ""
	}
	i, isNew := w.intern(field, g, n)
	if isNew && len(g.names)-len(offered) < maxHints {
		w.log.Notef(w.at(field), "nothing in the %s sheet has the %s %.60q; %s", g.sheet, g.noun, n.text,
			table.Hint(n.text, offered, "every timetable will pay for that"))
	}
	return g.names[i]
}

// section finds the section that the row's course and section columns name.
func (w row) section() (int, bool) {
	n, ok := w.requiredName("course")
	if !ok {
		return 0, false
	}
	return w.sectionOf(n, w.name("section"))
}

// sectionOf finds a course's section. The label may be empty if it has only one.
func (w row) sectionOf(n, label name) (int, bool) {
	course, ok := w.refer("course", w.courses, n)
	if !ok {
		return 0, false
	}
	o := &w.offerings[course]
	if i := w.matchLabel("section", o.labels, label); i != model.None {
		return o.sections[i], true
	}
	if label.text == "" && len(o.sections) == 1 {
		return o.sections[0], true
	}
	some := o.labels.names[:min(len(o.labels.names), 12)]
	if label.text == "" {
		w.problemf("section", "%.60q has several sections; say which, such as %.60q", n.text, some[0])
	} else {
		w.problemf("section", "%.60q has no section %.60q; it has %.60q", n.text, label.text, some)
	}
	return 0, false
}

// matchLabel finds a section's label. It takes 2.0 for 2, as programs write a column of numbers that has gaps.
func (w row) matchLabel(field string, labels *registry, n name) int {
	if whole, hasPoint := strings.CutSuffix(n.text, ".0"); hasPoint && !n.exact && labels.find(n) == model.None {
		n.text = whole
	}
	return w.match(field, labels, n)
}

// sectionHint is the remedy for a name that is no section's.
func (r *reader) sectionHint(n name) string {
	for len(r.sectionNames) < len(r.in.Sections) {
		r.sectionNames = append(r.sectionNames, r.in.Sections[len(r.sectionNames)].Key.String())
	}
	return table.Hint(n.text, r.sectionNames, "write it as COURSE/SECTION")
}

// sectionSpelt finds a section from "COURSE/SECTION", or from the course if it has one section.
func (r *reader) sectionSpelt(n name) int {
	if course := r.courses.find(n); course != model.None && len(r.offerings[course].sections) == 1 {
		return r.offerings[course].sections[0]
	}
	const longest = 500
	for i, mark := range n.text[:min(len(n.text), longest)] {
		if !strings.ContainsRune("/- ", mark) {
			continue
		}
		if course := r.courses.find(name{n.text[:i], n.exact}); course != model.None {
			if label := r.offerings[course].labels.find(name{n.text[i+1:], n.exact}); label != model.None {
				return r.offerings[course].sections[label]
			}
		}
	}
	return model.None
}
