package grid

import (
	"cmp"
	"slices"
	"strings"

	"timetabledb/db/formats/internal/lazy"
	"timetabledb/db/formats/internal/values"
	"timetabledb/solver/model"
)

const longestCell = 2000

var (
	partJoint  = lazy.Regexp(`\s*(?:\n|[;|()\[\]{}@]|\s[-–/]\s|,\s|\s{3,})\s*`)
	classJoint = lazy.Regexp(`\n\s*(?:[-_=*]{3,}\s*)?\n|\n[-_=*]{3,}\s*\n?`)
	// "MATH 101 Calculus" and "MATH101-A": a code, and what follows it.
	leadingCode = lazy.Regexp(`^(\d{0,2}\p{Lu}{2,6}[ -]?\d{2,5}\p{Lu}?)\b[\s:/-]*(.*)$`)
	// A lecturer or a room that follows with only a space between.
	runOn = lazy.Regexp(`\s((?:Dr|Prof|Mrs?|Ms|Engr)\b\.?\s?\p{Lu}|(?i:room|aula|sala|salle|raum)\b[ .:#-]*\pL?[ -]?\d)`)
	label = lazy.Regexp(`(?i)^(?:(room|venue|location|aula|sala|sal[oó]n)|(lecturer|teacher|instructor|staff|faculty|` +
		`docente|profess?or))\s*:\s*(.*)$`)
	sectionText = lazy.Regexp(`^(?i:(?:sec(?:tion)?|gr(?:oup|upo|p)?|turma|batch)\b[ .:-]*(\w{1,6}))$|^\p{Lu}$`)
	openEnded   = lazy.Regexp(` (and|&|of|to|in|for|the|de|y|e)$`)
	// "Algorithms BCS-5C": a course, and the class that takes it.
	trailingClass = lazy.Regexp(`^(.*\pL{2}.*) (\p{Lu}{2,5}-\d\p{Lu}\d?)$`)
)

// split cuts a cell into its parts.
func split(text string) []string {
	parts := partJoint().Split(runOn().ReplaceAllString(text, "\n$1"), -1)
	for i := range parts {
		parts[i] = strings.Trim(values.Squeeze(parts[i]), ",:/-"+wrapping)
	}
	return slices.DeleteFunc(parts, func(part string) bool { return !values.HasWord(part) })
}

// codeOf returns the code that a cell begins with, or "".
func codeOf(text string) string {
	if m := leadingCode().FindStringSubmatch(strings.TrimLeft(values.Squeeze(text), wrapping)); m != nil {
		return m[1]
	}
	return ""
}

// describe reads a cell as one class or several. Where the margin gives the room, no part is taken for one.
func (r *reader) describe(text string, hasRoom bool) []Class {
	if len(text) > longestCell {
		return []Class{{Unread: []string{text[:longestMargin]}}}
	}
	var all []Class
	for _, paragraph := range classJoint().Split(text, -1) {
		d := description{hasRoom: hasRoom}
		if spans := values.FindSpans(paragraph); len(spans) == 1 && values.HasClock(paragraph[spans[0][0]:spans[0][1]]) {
			if slot, ok := r.time(paragraph[spans[0][0]:spans[0][1]]); ok {
				d.Slot, paragraph = slot, paragraph[:spans[0][0]]+"\n"+paragraph[spans[0][1]:]
			}
		}
		for _, part := range split(paragraph) {
			if d.isNextCourse(part) {
				all, d = append(all, d.finish()), description{hasRoom: hasRoom}
			}
			d.add(part)
		}
		all = append(all, d.finish())
	}
	return all
}

// description is a class whose parts are being told apart.
type description struct {
	Class
	hasRoom, coded bool
	wordy          []string // a title or names
	numbered       []string // a room or a section
}

// isNextCourse holds for a second code, once the first has its room.
func (d *description) isNextCourse(part string) bool {
	m := leadingCode().FindStringSubmatch(part)
	return d.coded && m != nil && (d.Room != "" || d.hasRoom || len(d.numbered) > 0) && len(m[1]) == len(d.Course) &&
		!values.NamesRoom(m[1])
}

func (d *description) add(part string) {
	labelled, code := label().FindStringSubmatch(part), leadingCode().FindStringSubmatch(part)
	section := sectionText().FindStringSubmatch(part)
	switch {
	case labelled != nil && labelled[1] != "":
		d.Room = labelled[3]
	case labelled != nil:
		d.Lecturers = append(d.Lecturers, labelled[3])
	case values.HasHonorific(part):
		d.Lecturers = append(d.Lecturers, part)
	case d.Type == "" && (values.IsKind(part) || d.Course != "" && slices.Contains([]string{"L", "T", "P"}, part)):
		d.Type = part
	case values.NamesWeeks(part):
		d.Weeks = part
	case d.Course == "" && code != nil:
		if d.Course, d.coded = code[1], true; values.HasWord(code[2]) {
			d.add(code[2])
		}
	case d.Course == "":
		if d.Course = part; trailingClass().MatchString(part) {
			m := trailingClass().FindStringSubmatch(part)
			d.Course, d.Section = m[1], m[2]
		}
	case section != nil && d.Section == "":
		d.Section = cmp.Or(section[1], part)
	case values.IsNobody(part):
	case d.Room == "" && values.NamesRoom(part) && (values.HasDigit(part) || !values.IsTitle(part)),
		d.Room == "" && values.IsNowhere(part):
		d.Room = part
	case values.HasDigit(part):
		d.numbered = append(d.numbered, part)
	default:
		d.wordy = append(d.wordy, part)
	}
}

// finish shares out the parts in words: after a code comes its title, unless that can only be the lecturer.
// Of the parts with figures, the room is the last.
func (d *description) finish() Class {
	if last := len(d.numbered) - 1; last >= 0 && d.Room == "" && !d.hasRoom {
		d.Room, d.numbered = d.numbered[last], d.numbered[:last]
	}
	for _, part := range d.numbered {
		if strings.Contains(part, " ") {
			d.Unread = append(d.Unread, part)
		} else {
			d.Section = strings.TrimSpace(d.Section + " " + part)
		}
	}
	for i, part := range d.wordy {
		isName := values.IsPerson(part) || values.IsSurname(part)
		switch {
		case i == 0 && d.coded && (!isName || len(d.wordy) > 1 || len(d.Lecturers) > 0):
			d.Title = part
		case d.Title != "" && len(d.Lecturers) == 0 && (!isName || openEnded().MatchString(d.Title)):
			d.Title += " " + part // it runs over two lines
		case isName:
			d.Lecturers = append(d.Lecturers, part)
		default:
			d.Unread = append(d.Unread, part)
		}
	}
	return d.Class
}

// classes reads the entries, and joins a class that is written again in the next slot.
func (r *reader) classes() []Class {
	const longestPause = 10
	var labels, titles []string
	for _, e := range r.entries {
		labels, titles = append(labels, e.label), append(titles, e.title)
	}
	labelled, titled := ownerOf(r.corner, labels), ownerOf("", titles)
	type place struct {
		day                model.Days
		date               model.Date
		label, title, text string
	}
	var all []Class
	before := map[place][]int{}
	for _, e := range r.entries {
		slot := model.Slot{Days: e.day, Start: e.time.Start, End: max(e.time.End, e.last.End)}
		key := place{e.day, e.date, e.label, e.title, e.text}
		if earlier := before[key]; len(earlier) > 0 {
			if s := all[earlier[0]].Slot; slot.Start >= s.Start && slot.Start <= s.End+longestPause {
				for _, i := range earlier {
					all[i].Slot.End = max(s.End, slot.End)
				}
				continue
			}
		}
		before[key] = nil
		classes := r.describe(e.text, labelled == roomOwner && e.label != "" || titled == roomOwner)
		for _, c := range classes {
			if c.Slot.End == 0 {
				c.Slot, before[key] = slot, append(before[key], len(all))
			}
			c.Slot.Days, c.Date, c.Row, c.Struck = e.day, e.date, e.row, e.struck
			if r.dayIn(e.title) == 0 && !sheetDefault().MatchString(values.Plain(e.title)) {
				c.give(titled, e.title)
			}
			if c.give(labelled, e.label); len(classes) > 1 { // they are for parts of the group
				c.leaveGroup()
			}
			all = append(all, c)
		}
	}
	all = slices.DeleteFunc(all, func(c Class) bool { return c.Course == "" && len(c.Unread)+len(c.Lecturers) == 0 })
	mend(all, labelled != roomOwner && titled != roomOwner)
	return all
}

// mend corrects what the whole grid shows to be wrong. Rooms and groups that are mostly in several classes
// at once are no such thing. Where more cells have only a title than a lecturer, a bare name is a title too.
func mend(all []Class, roomsInCells bool) {
	roomsAreSections := roomsInCells && isCrowded(all, func(c *Class) string { return c.Room })
	groupsAreNot := isCrowded(all, func(c *Class) string { return c.Group })
	onlyTitled := slices.DeleteFunc(slices.Clone(all), func(c Class) bool { return c.Title == "" || c.Lecturers != nil })
	named := slices.DeleteFunc(slices.Clone(all), func(c Class) bool { return c.Lecturers == nil })
	namesAreTitles := len(onlyTitled) > len(named)
	for i := range all {
		c := &all[i]
		if roomsAreSections && !values.NamesRoom(c.Room) {
			c.Section, c.Room = strings.TrimSpace(c.Section+" "+c.Room), ""
		}
		if groupsAreNot {
			c.leaveGroup()
		}
		if namesAreTitles && !slices.ContainsFunc(c.Lecturers, values.HasHonorific) {
			c.Title, c.Lecturers = strings.TrimSpace(c.Title+" "+strings.Join(c.Lecturers, " ")), nil
		}
	}
}

// isCrowded reports whether most classes have their name in common with another course that starts with them.
func isCrowded(all []Class, name func(*Class) string) bool {
	type start struct {
		name string
		day  model.Days
		at   model.Clock
	}
	courses, named, crowded := map[start][]string{}, 0, 0
	for i := range all {
		if c := &all[i]; name(c) != "" {
			key := start{name(c), c.Slot.Days, c.Slot.Start}
			courses[key], named = append(courses[key], c.Course), named+1
		}
	}
	for _, together := range courses {
		if slices.Min(together) != slices.Max(together) {
			crowded += len(together)
		}
	}
	return 2*crowded > named && crowded > 4
}

// leaveGroup keeps a group's name, if it is short, only to tell the class from the course's others.
func (c *Class) leaveGroup() {
	const longest = 24
	if c.Section == "" && len(c.Group) <= longest {
		c.Section = c.Group
	}
	c.Group = ""
}

func (c *Class) give(kind owner, name string) {
	switch {
	case name == "":
	case kind == roomOwner:
		c.Room = cmp.Or(c.Room, name)
	case kind == lecturerOwner:
		c.Lecturers = append(c.Lecturers, name)
	default:
		c.Group = name
	}
}
