package notices

import (
	"slices"

	"timetabledb/reports"
	"timetabledb/solver/model"
)

// comparison has the sections of two versions side by side.
type comparison struct {
	Options
	older, newer version
	match        model.Mapping
	sections     []*section // those under the filter, in natural order
}

type version struct {
	*reports.Schedule
	audience   *model.Audience
	attendance [][]int
	sections   []*section // by index; nil for one that the filter leaves out
}

// section is one section before and after, with names as the newer version spells them.
type section struct {
	key, title     string
	course         string // folded
	order          int
	added, removed bool
	changed        bool // as a diff counts it
	was, now       state
}

// state is a section in one version.
type state struct {
	lecturers []string
	sittings  []sitting
}

// sitting is a meeting on one of its weekdays, or a meeting without a time.
type sitting struct {
	labels model.Labels
	when
	room, meetingType string
	lecturers         []string
	held              model.Dates // as its readers know them
	partTerm          bool
}

type when struct {
	slot  model.Slot
	dates model.Dates // an end is zero where it is the term's, or out of the notices' range
}

func (s sitting) same(o sitting) bool {
	return s.when == o.when && s.room == o.room && slices.Equal(s.lecturers, o.lecturers)
}

func newComparison(older, newer *reports.Schedule, o Options) *comparison {
	match, changes := newer.Since(older)
	c := &comparison{Options: o, match: match}
	c.older = version{older, older.Audience(), older.Attendance(), make([]*section, len(older.Timetable))}
	c.newer = version{newer, newer.Audience(), newer.Attendance(), make([]*section, len(newer.Timetable))}
	c.pairSections(changes)
	rooms, lecturers := map[string]string{}, map[string]string{}
	for was, is := range c.match.Rooms {
		if is != model.None {
			rooms[older.Instance.Rooms[was].Name] = newer.Instance.Rooms[is].Name
		}
	}
	for was, is := range c.match.Lecturers {
		if is != model.None {
			lecturers[older.Instance.Lecturers[was].Name] = newer.Instance.Lecturers[is].Name
		}
	}
	for _, m := range c.older.meetings() {
		m.Room, m.Lecturers = respell(rooms, m.Room)[0], respell(lecturers, m.Lecturers...)
		c.add(&c.older.sections[m.Ref.Section].was, older, m)
	}
	for _, m := range c.newer.meetings() {
		c.add(&c.newer.sections[m.Ref.Section].now, newer, m)
	}
	return c
}

// meetings lists those of the sections that the comparison has.
func (v *version) meetings() (all []reports.Meeting) {
	var sections []int
	for i, s := range v.sections {
		if s != nil {
			sections = append(sections, i)
		}
	}
	return v.MeetingsOf(sections)
}

func (c *comparison) sameTerm() bool { return c.older.Term == c.newer.Term }

func (c *comparison) pairSections(changes *model.Comparison) {
	start := func(data *model.Section) *section {
		s := &section{key: data.Key.String(), title: data.Title, course: model.Fold(data.Key.Course)}
		c.sections = append(c.sections, s)
		return s
	}
	startNew := func(n int) {
		if c.newer.sections[n] == nil {
			c.newer.sections[n] = start(&c.newer.Instance.Sections[n])
			c.newer.sections[n].added = true
		}
	}
	for _, n := range c.newer.Sections(c.Filter) {
		startNew(n)
	}
	for _, o := range c.older.Sections(c.Filter) {
		if n := c.match.Sections[o]; n != model.None {
			startNew(n)
		} else {
			c.older.sections[o] = start(&c.older.Instance.Sections[o])
			c.older.sections[o].removed = true
		}
	}
	for o, n := range c.match.Sections {
		if n != model.None && c.newer.sections[n] != nil {
			s := c.newer.sections[n]
			s.added, s.changed = false, changes.Difference(n, c.newer.Timetable[n], c.sameTerm()).Any()
			c.older.sections[o] = s
		}
	}
	slices.SortFunc(c.sections, func(a, b *section) int { return reports.CompareNames(a.key, b.key) })
	for i, s := range c.sections {
		s.order = i
	}
}

func respell(spellings map[string]string, names ...string) []string {
	names = slices.Clone(names)
	for i, name := range names {
		if is, ok := spellings[name]; ok {
			names[i] = is
		}
	}
	slices.SortFunc(names, reports.CompareNames)
	return names
}

// add gives a section a meeting's sittings, but for those that are not held within the notices' dates.
func (c *comparison) add(to *state, s *reports.Schedule, m reports.Meeting) {
	to.lecturers = union(to.lecturers, m.Lecturers)
	all := sitting{room: m.Room, meetingType: m.Type, lecturers: m.Lecturers, held: m.Dates, partTerm: m.PartTerm}
	if all.labels = m.Labels; !m.Timed() {
		to.sittings = append(to.sittings, all)
		return
	}
	calendar, within := s.Instance.Calendar, c.Dates
	if c.sameTerm() {
		all.dates = m.Dates
		if first := all.dates.First; first == calendar.Dates.First || first <= within.First {
			all.dates.First = 0
		}
		if last := all.dates.Last; last == calendar.Dates.Last || within.Last != 0 && last >= within.Last {
			all.dates.Last = 0
		}
	} else if s == c.older.Schedule {
		within = model.Dates{} // all of an earlier term is over
	}
	days := m.Slot.Days
	if within != (model.Dates{}) {
		days = calendar.Time(m.Slot, m.Dates).SharedDays(calendar.Time(model.WholeWeek(), within))
		for _, h := range s.Calendar().Holidays {
			if both, ok := h.Dates.Intersect(within); ok && h.RunsAs != 0 {
				everyDay := model.Slot{Days: model.AllDays, Weeks: m.Slot.Weeks}
				if calendar.Time(everyDay, m.Dates).SharedDays(calendar.Time(model.WholeWeek(), both)) != 0 {
					days |= m.Slot.Days & h.RunsAs
				}
			}
		}
	}
	for day := range days.Each() {
		all.slot = m.Slot
		all.slot.Days = day
		to.sittings = append(to.sittings, all)
	}
}

// union adds to a list the items that it lacks.
func union[T comparable](list, items []T) []T {
	for _, item := range items {
		if !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}

// without returns the items of a list that are not among the others.
func without[T any](list, others []T, same func(a, b T) bool) []T {
	return slices.DeleteFunc(slices.Clone(list), func(item T) bool {
		return slices.ContainsFunc(others, func(other T) bool { return same(item, other) })
	})
}

func equal[T comparable](a, b T) bool { return a == b }
