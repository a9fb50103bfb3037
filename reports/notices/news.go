package notices

import (
	"slices"

	"timetabledb/reports"
	"timetabledb/reports/internal/prose"
	"timetabledb/solver/model"
)

// News tells a page, a PDF or a workbook what changed in each of its weeks. A nil one has nothing to tell.
type News struct {
	Heading string // as "Changes since version 2"

	comparison *comparison
	writer     writer
}

// Change is what became of one section, in the words of a notice.
type Change struct {
	Section string   `json:"section"` // its key
	Lines   []string `json:"lines"`   // what became of it, and then each meeting as it was and as it is

	came []sitting
}

// NewsOf compares a version with its Previous, under a filter. It returns nil if there is none.
func NewsOf(s *reports.Schedule, f reports.Filter) *News {
	if s.Previous == nil {
		return nil
	}
	l := writer{prose.In(s.Language)}
	heading := l.T("Changes since version {number}", s.Previous.Number)
	if s.Previous.Term != s.Term {
		heading = l.T("Changes since {version}", reports.Clean(s.Previous.Name()))
	}
	heading = prose.JoinWith(",", heading, l.period(s.Effective))
	return &News{heading, newComparison(s.Previous, s, Options{Filter: f, Dates: s.Effective}), l}
}

// All lists every section that changed.
func (n *News) All() []Change {
	if n == nil {
		return nil
	}
	var r reader
	for _, s := range n.comparison.sections {
		r.tell(s, !s.added, !s.removed, s.was.sittings, s.now.sittings)
	}
	return n.word(r, "")
}

// Of lists what changed in a grid of the newer version.
func (n *News) Of(g *reports.Grid) []Change {
	if n == nil {
		return nil
	}
	c := n.comparison
	switch g.Kind {
	case reports.ByLecturer:
		r := reader{name: g.Name}
		for _, s := range c.sections {
			r.tellLecturer(s)
		}
		return n.word(r, g.Name)
	case reports.ByRoom:
		return n.word(c.room(g.Name), "")
	case reports.ByStudent:
		was := slices.Index(c.match.Students, g.Index)
		if was == model.None {
			return nil
		}
		return n.word(c.student(was, g.Index), "")
	}
	was := slices.Index(c.match.Groups, g.Index)
	return n.word(c.attendee(g.Name, c.older.concerning(was), c.newer.concerning(g.Index)), "")
}

// room has the news of the sections that came to a room, left it or changed in it. Each says where it was and is.
func (c *comparison) room(name string) (r reader) {
	isHere := func(s sitting) bool { return s.room == name }
	for _, s := range c.sections {
		r.tell(s, !s.added, !s.removed, s.was.sittings, s.now.sittings)
	}
	r.news = slices.DeleteFunc(r.news, func(it item) bool {
		return !slices.ContainsFunc(it.gone, isHere) && !slices.ContainsFunc(it.came, isHere)
	})
	return r
}

// concerning lists the sections in a group's grid.
func (v *version) concerning(group int) (sections []int) {
	for i, s := range v.sections {
		if s != nil && slices.Contains(v.audience.Concerned(i), group) {
			sections = append(sections, i)
		}
	}
	return sections
}

func (n *News) word(r reader, lecturer string) (changes []Change) {
	for _, it := range r.news {
		lines := n.writer.paragraph(it, lecturer)
		for i, line := range lines {
			lines[i] = reports.Clean(line)
		}
		changes = append(changes, Change{reports.Clean(it.key), lines, it.came})
	}
	return changes
}

// String puts the change on one line.
func (c Change) String() string { return prose.Join(c.Lines...) }

// Changed reports whether a block of a grid is one that the changes brought or altered.
func Changed(changes []Change, day model.Days, b *reports.Block) bool {
	isBlock := func(s sitting) bool {
		return s.slot == model.Slot{Days: day, Start: b.Start, End: b.End, Weeks: b.Weeks}
	}
	return slices.ContainsFunc(changes, func(c Change) bool {
		return slices.Contains(b.Sections, c.Section) && slices.ContainsFunc(c.came, isBlock)
	})
}
