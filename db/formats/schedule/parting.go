package schedule

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"timetabledb/db/formats/internal/values"
	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// atOnce reports whether two meetings share a moment, as far as their rows tell.
func (e *entry) atOnce(o *entry) bool {
	if !(model.Time{Slot: e.slot, Dates: e.dates}).Overlaps(model.Time{Slot: o.slot, Dates: o.dates}) {
		return false
	}
	sameWeek := func(a model.Date) bool {
		return slices.ContainsFunc(o.held, func(b model.Date) bool { return a.Monday() == b.Monday() })
	}
	return len(e.held) == 0 || len(o.held) == 0 || slices.ContainsFunc(e.held, sameWeek)
}

// isElsewhere reports whether two meetings at once cannot be one class, even in two rooms.
func (e *entry) isElsewhere(o *entry) bool {
	otherPeople := len(e.lecturers) > 0 && len(o.lecturers) > 0 && !e.sharesLecturer(o)
	if e.room != "" && e.room == o.room {
		return false
	}
	return e.atOnce(o) && (e.slot != o.slot || e.room != o.room && otherPeople)
}

func (e *entry) sharesLecturer(o *entry) bool {
	return slices.ContainsFunc(e.lecturers, func(name string) bool { return slices.Contains(o.lecturers, name) })
}

// mostCompared bounds the meetings of one section, room or lecturer that are compared two by two.
const mostCompared = 400

// overlapsItself reports whether a section would have to be in two classes at once.
func overlapsItself(entries []*entry) bool {
	entries = entries[:min(len(entries), mostCompared)]
	for i, e := range entries {
		if slices.ContainsFunc(entries[:i], e.isElsewhere) {
			return true
		}
	}
	return false
}

// partByGroups gives each of a course's groups a section, where no column names the sections.
func partByGroups(entries []*entry) {
	for _, s := range gather(entries) {
		l, first := s.entries[0].from, s.entries[0].groups
		differs := func(e *entry) bool { return len(e.groups) > 0 && !slices.Equal(e.groups, first) }
		if l.lacks(fieldSection, fieldClass) && slices.ContainsFunc(s.entries, differs) {
			for _, e := range s.entries {
				e.key.Section = strings.Join(e.groups, "+")
			}
		}
	}
}

// numberSections parts a course into sections where no column does so and its rows cannot all be one
// section's. Rows stay together where they have the same lecturers and do not overlap.
func numberSections(entries []*entry) (parted []string) {
	for _, s := range gather(entries) {
		l := s.entries[0].from
		named := l.has(fieldSection) || l.has(fieldClass) || l.decided[fieldSection]
		if named && l.grid == nil || len(s.entries) > model.MaxSections/10 ||
			!overlapsItself(s.entries) && len(s.entries) <= model.MaxMeetingsPerSection {
			continue
		}
		var parts [][]*entry
		at := 0
		for i, e := range s.entries {
			if i == 0 || l.grid != nil || e.at != s.entries[i-1].at && !e.continues {
				at = slices.IndexFunc(parts, func(part []*entry) bool {
					return e.slot.Days.Count() == 1 && len(part) < model.MaxMeetingsPerSection &&
						slices.Equal(part[0].lecturers, e.lecturers) && !slices.ContainsFunc(part, e.isElsewhere)
				})
			}
			if at < 0 {
				at, parts = len(parts), append(parts, nil)
			}
			parts[at] = append(parts[at], e)
			e.key.Section = strings.TrimSpace(s.key.Section + " " + strconv.Itoa(at+1))
		}
		parted = append(parted, fmt.Sprintf("%v: %s", s.key, words.Count(len(parts), "section")))
	}
	return parted
}

// partSections finds the column that tells apart what the section's name does not, such as a
// kind of class or a reference number, where many sections would be in two places at once without it, or
// have several reference numbers.
func partSections(entries []*entry, conflated int) (column string) {
	sections := gather(entries)
	torn := slices.DeleteFunc(slices.Clone(sections), func(s *section) bool { return !overlapsItself(s.entries) })
	byReference := isMany(conflated, len(sections), 3, 50)
	if !byReference && !isMany(len(torn), len(sections), 2, 20) {
		return ""
	}
	l := entries[0].from
	if l.own || l.decided[fieldSection] || slices.ContainsFunc(entries, func(e *entry) bool { return e.from != l }) {
		return ""
	}
	partsOf := func(s *section, c *table.Column) map[string][]*entry {
		parts, name := map[string][]*entry{}, ""
		for _, e := range s.entries {
			name = cmp.Or(values.Squeeze(c.Cell(e.row).String()), name)
			parts[name] = append(parts[name], e)
		}
		return parts
	}
	var best *table.Column
	fewest := math.MaxInt
	for _, c := range slices.Concat(l.fields[fieldType], l.fields[fieldGroups], l.free()) {
		if l.isMeasure(c) || l.isLecturersCode(c) || !l.nearlyAll(c, l.looks.sectionName) && c != l.one(fieldType) {
			continue
		}
		left, made := 0, 0
		for _, s := range torn {
			parts := slices.Collect(maps.Values(partsOf(s, c)))
			if made += len(parts); slices.ContainsFunc(parts, overlapsItself) {
				left++
			}
		}
		if 5*left <= len(torn) && made < fewest {
			best, fewest = c, made
		}
	}
	if byReference {
		best = l.reference
	}
	if best == nil {
		return ""
	}
	for _, s := range sections {
		parts := partsOf(s, best)
		for name, part := range parts {
			for _, e := range part {
				if len(parts) > 1 || s.key.Section == "" {
					e.key.Section = strings.TrimSpace(s.key.Section + " " + name)
				}
			}
		}
	}
	l.parting = best
	return l.label(best)
}

// isMeasure reports whether a column counts something, or counts the rows, and so names nothing.
func (l *layout) isMeasure(c *table.Column) bool {
	if isReference(l.keys[c]) || c == l.one(fieldType) {
		return false
	}
	counter := l.nearlyAll(c, l.looks.count) && l.distinct(c) == min(trialRows, len(l.table.Rows))
	return isCount(c) || counter || l.nearlyAll(c, l.looks.days) || l.nearlyAll(c, l.looks.wholeDate)
}

// isMany reports whether some are at least so many, and one in so many of all.
func isMany(some, all, least, oneIn int) bool { return some >= least && some*oneIn >= all }
