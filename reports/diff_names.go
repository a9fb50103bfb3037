package reports

import (
	"slices"
	"strings"
	"unicode"

	"timetabledb/reports/internal/prose"
	"timetabledb/solver/model"
)

// Turnover lists the lecturers or rooms that only one of two versions uses.
type Turnover struct {
	Came []string `json:"came"`
	Went []string `json:"went"`
}

// NamePair is a name in the older version and one in the newer.
type NamePair struct {
	Kind string `json:"kind"` // section, lecturer or room
	Old  string `json:"old"`
	New  string `json:"new"`
}

// compareNames looks at the names of the given sections and of what they use.
func (d *Diff) compareNames(match model.Mapping, oldSections, newSections []int) {
	d.NearMatches, d.Merges = []NamePair{}, []NamePair{}
	for _, o := range oldSections {
		if n := match.Sections[o]; n != model.None {
			d.noteMerge("section", d.Old.Instance.Sections[o].Key.String(), d.New.Instance.Sections[n].Key.String())
		}
	}
	var keys Turnover
	for i := range d.Sections {
		switch s := &d.Sections[i]; s.Status {
		case Added:
			keys.Came = append(keys.Came, s.Key.String())
		case Removed:
			keys.Went = append(keys.Went, s.Key.String())
		}
	}
	d.Lecturers = d.turnover(ByLecturer, match.Lecturers, oldSections, newSections)
	d.Rooms = d.turnover(ByRoom, match.Rooms, oldSections, newSections)
	sortByName(d.Merges, func(p NamePair) string { return p.Kind + "\x00" + p.New })
	d.noteNearMatches("section", keys, looseCode)
	d.noteNearMatches(string(ByLecturer), d.Lecturers, looseName)
	d.noteNearMatches(string(ByRoom), d.Rooms, looseCode)
}

func (d *Diff) noteMerge(kind, was, is string) {
	if was != is {
		d.Merges = append(d.Merges, NamePair{kind, was, is})
	}
}

// turnover finds what the given sections use that no section of the other version does.
func (d *Diff) turnover(kind Kind, mapping, oldSections, newSections []int) Turnover {
	t := Turnover{Came: []string{}, Went: []string{}}
	oldNames, newNames := d.Old.names(kind), d.New.names(kind)
	oldShown, newShown := d.Old.used(kind, oldSections), d.New.used(kind, newSections)
	oldUsed, newUsed := d.Old.used(kind, d.Old.Sections(Filter{})), d.New.used(kind, d.New.Sections(Filter{}))
	stayed := map[int]bool{}
	for o, n := range mapping {
		switch {
		case oldUsed[o] && newUsed[n]:
			if stayed[n] = true; oldShown[o] || newShown[n] {
				d.noteMerge(string(kind), oldNames[o], newNames[n])
			}
		case oldShown[o]:
			t.Went = append(t.Went, oldNames[o])
		}
	}
	for n, name := range newNames {
		if newShown[n] && !stayed[n] {
			t.Came = append(t.Came, name)
		}
	}
	return Turnover{sortedNames(t.Came), sortedNames(t.Went)}
}

// used gives the lecturers or the rooms of the sections.
func (s *Schedule) used(kind Kind, sections []int) map[int]bool {
	used := map[int]bool{}
	for _, section := range sections {
		a := &s.Timetable[section]
		if kind == ByLecturer {
			for _, l := range a.AllLecturers() {
				used[l] = true
			}
			continue
		}
		for _, p := range a.Meetings {
			if p.Room != model.None {
				used[p.Room] = true
			}
		}
	}
	return used
}

func (d *Diff) noteNearMatches(kind string, t Turnover, loose func(string) string) {
	came := map[string][]string{}
	for _, name := range t.Came {
		form := loose(name)
		came[form] = append(came[form], name)
	}
	delete(came, "")
	for _, was := range t.Went {
		for _, is := range came[loose(was)] {
			d.NearMatches = append(d.NearMatches, NamePair{kind, was, is})
		}
	}
}

// looseWords splits a name into words that ignore case, accents, punctuation and leading zeros.
func looseWords(name string) []string {
	return strings.FieldsFunc(sortKey(name), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsNumber(r) })
}

func looseCode(name string) string { return strings.Join(looseWords(name), "") }

// looseName also ignores the order of words, since a surname may come first or last.
func looseName(name string) string {
	return strings.Join(slices.Sorted(slices.Values(looseWords(name))), " ")
}

// LecturerDiff is what changed for one lecturer.
type LecturerDiff struct {
	Name     string
	Sections []LecturerSection
}

// LecturerSection is a section that changed for a lecturer, and what that means for them.
type LecturerSection struct {
	*SectionDiff
	// What is "new section", "section removed", "takes over", "no longer
	// teaches", "teaches other meetings", or what changed, as "time and room changed", in the newer
	// version's language.
	What string
	// Had and Has say whether the lecturer teaches it in the older version and in the newer.
	Had, Has bool
}

// ByLecturer lists the diff's sections under each of their lecturers, old and
// new, in natural order. A filter by lecturer leaves only that one. Where lecturers
// divide a section's meetings, it is listed only for those whose own changed.
func (d *Diff) ByLecturer() []LecturerDiff {
	respelt := map[string]string{}
	for _, m := range d.Merges {
		if m.Kind == string(ByLecturer) {
			respelt[m.Old] = m.New
		}
	}
	var all []LecturerDiff
	position := map[string]int{}
	for i := range d.Sections {
		s := &d.Sections[i]
		before := slices.Clone(s.Before.Lecturers)
		for j, name := range before {
			if is, ok := respelt[name]; ok {
				before[j] = is
			}
		}
		for _, name := range appendNew(slices.Clone(before), s.After.Lecturers...) {
			if d.Filter.Lecturer != "" && model.Fold(name) != model.Fold(d.Filter.Lecturer) {
				continue
			}
			had, has := slices.Contains(before, name), slices.Contains(s.After.Lecturers, name)
			entry := LecturerSection{SectionDiff: s, Had: had, Has: has}
			if entry.What = entry.describe(d.New.words(), name); entry.What == "" {
				continue
			}
			if _, ok := position[name]; !ok {
				position[name], all = len(all), append(all, LecturerDiff{Name: name})
			}
			all[position[name]].Sections = append(all[position[name]].Sections, entry)
		}
	}
	sortByName(all, func(l LecturerDiff) string { return l.Name })
	return all
}

func (s LecturerSection) describe(l *prose.Language, lecturer string) string {
	switch {
	case s.Status == Added:
		return l.T("new section")
	case s.Status == Removed:
		return l.T("section removed")
	case !s.Had:
		return l.T("takes over")
	case !s.Has:
		return l.T("no longer teaches")
	}
	changes := s.Changes()
	if s.Before.divided() || s.After.divided() {
		own := *s.SectionDiff
		own.Before, own.After = s.Before.taughtBy(lecturer), s.After.taughtBy(lecturer)
		if s.Change.Lecturer && !s.Change.Time && own.Before.When() != own.After.When() {
			return l.T("teaches other meetings")
		}
		changes = slices.DeleteFunc(changes, func(aspect string) bool {
			before, after := own.Spell(aspect)
			return model.Fold(before) == model.Fold(after)
		})
	}
	if len(changes) == 0 {
		return ""
	}
	for i, aspect := range changes {
		if changes[i] = l.Noun(aspect); aspect == "lecturer" {
			changes[i] = l.T("fellow lecturers")
		}
	}
	return l.T("{aspects} changed", l.And(changes))
}
