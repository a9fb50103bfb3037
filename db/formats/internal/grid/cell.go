package grid

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"timetabledb/db/formats/internal/lazy"
	"timetabledb/db/formats/internal/values"
	"timetabledb/solver/model"
)

const longestCell = 2000

var (
	partJoint  = lazy.Regexp(`\s*(?:\n|[;|()\[\]{}@]|\s[-–/]\s|,\s|','|\s{3,})\s*`)
	classJoint = lazy.Regexp(`\n\s*(?:[-_=*]{3,}\s*)?\n|\n[-_=*]{3,}\s*\n?`)
	// "MATH 101 Calculus" and "MATH101-A": a code, and what follows it.
	leadingCode = lazy.Regexp(`^(\d{0,2}\p{Lu}{2,6}[ -]?\d{2,5}\p{Lu}?|\d\d[\p{Lu}\d]{2,6}\p{Lu}\d{3})\b[\s:/-]*(.*)$`)
	// "L-MATH101": the letter of a lecture, a tutorial or a practical, and perhaps a code.
	kindFirst    = lazy.Regexp(`^([LTP])-(.+)$`)
	numberedKind = lazy.Regexp(`^(?i:lecture|tutorial|seminar|practical) ?\d$`)
	// "A,B" and "ALL-L": those who attend.
	letters = lazy.Regexp(`^\p{Lu}(,\p{Lu})+$|^\p{Lu}{2,4}-\p{Lu}$`)
	// "ABC" and then "WORKSHOP", which are no title on two lines.
	initialsAndWord = lazy.Regexp(`^\p{Lu}{3}\n\p{Lu}{3,}$`)
	// "A.Name" and "Name-al-Name", which have no space to tell them by.
	joinedName = lazy.Regexp(`^(\p{Lu}\.)+\p{Lu}\p{Ll}{2,}$|^\p{Lu}\p{Ll}+-\pL{2}-\p{Lu}\p{Ll}+$`)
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

// CodeOf returns the code that a cell begins with, or "".
func CodeOf(text string) string {
	if m := leadingCode().FindStringSubmatch(strings.TrimLeft(values.Squeeze(text), wrapping)); m != nil {
		return m[1]
	}
	return ""
}

func isKind(part string) bool { return values.IsKind(part) || numberedKind().MatchString(part) }

// paragraphs cuts a cell at its empty lines, and at every line if each has a course and then a kind of class.
func paragraphs(text string) []string {
	lines := strings.Split(strings.TrimSpace(text), "\n")
	isPartial := func(line string) bool {
		parts := split(line)
		return len(parts) < 2 || !slices.ContainsFunc(parts[1:], isKind) || values.HasHonorific(parts[0])
	}
	if len(lines) > 1 && !slices.ContainsFunc(lines, isPartial) {
		return lines
	}
	return classJoint().Split(text, -1)
}

// describe reads a cell as one class or several. Where the margin gives the room, no part is taken for one.
func (r *reader) describe(text string, hasRoom bool) []Class {
	if len(text) > longestCell {
		return []Class{{Unread: []string{text[:longestMargin]}}}
	}
	var all []Class
	for _, paragraph := range paragraphs(text) {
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
	hasRoom  bool
	wordy    []string // a title or names
	numbered []string // a room or a section
}

// isNextCourse holds for a second code, once the first has its room.
func (d *description) isNextCourse(part string) bool {
	m := leadingCode().FindStringSubmatch(part)
	return d.Coded && m != nil && (d.Room != "" || d.hasRoom || len(d.numbered) > 0) &&
		len(m[1]) == len(CodeOf(d.Course)) && !values.NamesRoom(m[1])
}

func (d *description) add(part string) {
	if m := kindFirst().FindStringSubmatch(part); m != nil && d.Course == "" && CodeOf(m[2]) != "" {
		d.Type, part = m[1], m[2]
	}
	d.last = part
	labelled, code := label().FindStringSubmatch(part), leadingCode().FindStringSubmatch(part)
	section := sectionText().FindStringSubmatch(part)
	switch {
	case labelled != nil && labelled[1] != "":
		d.Room = labelled[3]
	case labelled != nil:
		d.Lecturers = append(d.Lecturers, labelled[3])
	case values.HasHonorific(part):
		d.Lecturers = append(d.Lecturers, part)
	case d.Type == "" && (isKind(part) || d.Course != "" && slices.Contains([]string{"L", "T", "P"}, part)):
		d.Type = part
	case values.NamesWeeks(part):
		d.Weeks = part
	case d.Course == "" && code != nil:
		d.Course, d.Coded = code[1], true
		next := leadingCode().FindStringSubmatch(code[2])
		if strings.HasPrefix(part, code[1]+"/") && next != nil && len(next[1]) == len(code[1]) && next[2] != "" {
			d.Course, code = code[1]+"/"+next[1], next // one class under two codes
		}
		if values.HasWord(code[2]) {
			d.add(code[2])
		}
	case d.Course == "":
		if d.Course = part; trailingClass().MatchString(part) {
			m := trailingClass().FindStringSubmatch(part)
			d.Course, d.Section = m[1], m[2]
		}
	case !d.Coded && d.Section == "" && len(d.wordy) == 0 && trailingClass().MatchString(part) && !values.NamesRoom(part):
		m := trailingClass().FindStringSubmatch(part) // the course has two names
		d.Course, d.Section = d.Course+" / "+m[1], m[2]
	case letters().MatchString(part) && !values.NamesRoom(part):
		d.Section = strings.TrimSpace(d.Section + " " + part)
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
	if len(d.wordy) > 1 && d.Coded && d.Section == "" && len(d.wordy[0]) == 2 && values.IsTitle(d.wordy[1]) {
		d.Section, d.wordy = d.wordy[0], d.wordy[1:] // two letters between a code and its title
	}
	if d.Coded && initialsAndWord().MatchString(strings.Join(d.wordy, "\n")) {
		d.Lecturers, d.Unread, d.wordy = append(d.Lecturers, d.wordy[0]), append(d.Unread, d.wordy[1]), nil
	}
	for i, part := range d.wordy {
		isName := values.IsPerson(part) || values.IsSurname(part) || joinedName().MatchString(part)
		switch {
		case i == 0 && d.Coded && (!isName || len(d.wordy) > 1 || len(d.Lecturers) > 0):
			d.Title = part
		case d.Title != "" && len(d.Lecturers) == 0 && (!isName || openEnded().MatchString(d.Title)):
			d.Title += " " + part // it runs over two lines
		case isName:
			d.Lecturers = append(d.Lecturers, part)
		default:
			d.Unread = append(d.Unread, part)
		}
	}
	d.dropRemarks()
	return d.Class
}

// dropRemarks leaves out a single word beside a full name, which is more often a remark than a second lecturer.
func (d *description) dropRemarks() {
	isWord := func(name string) bool { return !strings.ContainsAny(name, " .-") }
	words := slices.DeleteFunc(slices.Clone(d.Lecturers), func(name string) bool { return !isWord(name) })
	if len(words) < len(d.Lecturers) {
		d.Unread, d.Lecturers = append(d.Unread, words...), slices.DeleteFunc(d.Lecturers, isWord)
	}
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
	before := map[place]int{}
	for _, e := range r.entries {
		slot := model.Slot{Days: e.day, Start: e.time.Start, End: max(e.time.End, e.last.End)}
		classes := r.describe(e.text, labelled == roomOwner && e.label != "" || titled == roomOwner)
		for _, c := range classes {
			if c.Slot.End == 0 {
				key := place{e.day, e.date, e.label, e.title, fmt.Sprint(c, e.struck)}
				if i, seen := before[key]; seen && slot.Start >= all[i].Slot.Start && slot.Start <= all[i].Slot.End+longestPause {
					all[i].Slot.End = max(all[i].Slot.End, slot.End)
					continue
				}
				c.Slot, before[key] = slot, len(all)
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
	if labelled != roomOwner && titled != roomOwner {
		placeRooms(all)
	}
	mend(all, labelled != roomOwner && titled != roomOwner)
	return all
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

// NamesLecturer reports whether some part of the text is a name with an honorific.
func NamesLecturer(text string) bool {
	return slices.ContainsFunc(split(strings.ReplaceAll(text, ":", ";")), values.HasHonorific)
}
