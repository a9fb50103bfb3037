package notices

import (
	"cmp"
	"slices"

	"timetabledb/solver/model"
)

// reader is someone to write to, with their news in the order of the sections.
type reader struct {
	name    string
	news    []item
	inGroup bool // a student, some of whose news may be their group's
}

// item is what became of one section, for one reader.
type item struct {
	*section
	had, has   bool      // whether it is theirs in the older version, and in the newer
	gone, came []sitting // theirs that differ
	instead    []string  // the sections of its course that a student joins on leaving it, or leaves on joining it
}

// sameItem compares the items of those who attend, for whom the rest follows from these.
func sameItem(a, b item) bool { return a.section == b.section && a.had == b.had && a.has == b.has }

// tell adds an item, given the reader's own sittings, unless they stay as they were.
func (r *reader) tell(s *section, had, has bool, was, now []sitting) {
	if had && has && !s.changed {
		return
	}
	gone, came := without(was, now, sitting.same), without(now, was, sitting.same)
	if len(gone)+len(came) > 0 {
		r.news = append(r.news, item{section: s, had: had, has: has, gone: gone, came: came})
	}
}

func (c *comparison) lecturers() []reader {
	var readers []reader
	position := map[string]int{}
	for _, s := range c.sections {
		for _, name := range union(slices.Clone(s.was.lecturers), s.now.lecturers) {
			if c.Filter.Lecturer != "" && model.Fold(name) != model.Fold(c.Filter.Lecturer) {
				continue
			}
			if _, ok := position[name]; !ok {
				position[name], readers = len(readers), append(readers, reader{name: name})
			}
			readers[position[name]].tellLecturer(s)
		}
	}
	return readers
}

func (r *reader) tellLecturer(s *section) {
	had, has := slices.Contains(s.was.lecturers, r.name), slices.Contains(s.now.lecturers, r.name)
	r.tell(s, had, has, s.was.taughtBy(r.name), s.now.taughtBy(r.name))
}

func (s state) taughtBy(name string) []sitting {
	return slices.DeleteFunc(slices.Clone(s.sittings), func(x sitting) bool { return !slices.Contains(x.lecturers, name) })
}

// attendee has the news of someone who attends these sections of each version.
func (c *comparison) attendee(name string, before, after []int) reader {
	pick := func(v *version, indices []int) (sections []*section) {
		for _, i := range indices {
			if v.sections[i] != nil {
				sections = append(sections, v.sections[i])
			}
		}
		return sections
	}
	had, has, r := pick(&c.older, before), pick(&c.newer, after), reader{name: name}
	all := slices.Concat(had, has)
	slices.SortFunc(all, func(a, b *section) int { return cmp.Compare(a.order, b.order) })
	for _, s := range slices.Compact(all) {
		var was, now []sitting
		inOlder, inNewer := slices.Contains(had, s), slices.Contains(has, s)
		if inOlder {
			was = s.was.sittings
		}
		if inNewer {
			now = s.now.sittings
		}
		r.tell(s, inOlder, inNewer, was, now)
	}
	return r
}

// attended lists for each group the sections that all of it attends.
func (v *version) attended() [][]int {
	own, all := make([][]int, len(v.Instance.Groups)), make([][]int, len(v.Instance.Groups))
	for s := range v.Instance.Sections {
		for _, g := range v.Instance.Sections[s].Groups {
			own[g] = append(own[g], s)
		}
	}
	for g, above := range v.audience.Above {
		for _, whole := range above {
			all[g] = append(all[g], own[whole]...)
		}
	}
	return all
}

// groupNews has a reader for each group of the newer version. One that is new had what its parents had.
func (c *comparison) groupNews() []reader {
	before, after := c.older.attended(), c.newer.attended()
	back := model.Match(c.newer.Instance, c.older.Instance).Groups
	readers := make([]reader, len(after))
	for g, above := range c.newer.audience.Above {
		if back[g] != model.None {
			above = above[:1]
		}
		var had []int
		for _, whole := range above {
			if back[whole] != model.None {
				had = append(had, before[back[whole]]...)
			}
		}
		readers[g] = c.attendee(c.newer.Instance.Groups[g].Name, had, after[g])
	}
	return readers
}

// groups reaches each student once: it writes to a group if its sub-groups all have the same news, and else to them.
func (c *comparison) groups() []reader {
	var readers []reader
	news, leaves, waiting := c.groupNews(), c.newer.audience.Leaves, c.newer.leavesUnder(c.Filter.Group)
	largestFirst := make([]int, len(news))
	for g := range largestFirst {
		largestFirst[g] = g
	}
	slices.SortStableFunc(largestFirst, func(a, b int) int { return cmp.Compare(len(leaves[b]), len(leaves[a])) })
	for _, g := range largestFirst {
		first := news[leaves[g][0]].news
		differs := func(leaf int) bool { return !waiting[leaf] || !slices.EqualFunc(news[leaf].news, first, sameItem) }
		if slices.ContainsFunc(leaves[g], differs) {
			continue
		}
		readers = append(readers, reader{name: news[g].name, news: first})
		for _, leaf := range leaves[g] {
			waiting[leaf] = false
		}
	}
	// The students of a group that has gone hear through its parent, if that is left.
	before, survives := c.older.attended(), func(g int) bool { return c.match.Groups[g] != model.None }
	for g, wanted := range c.older.leavesUnder(c.Filter.Group) {
		if wanted && !slices.ContainsFunc(c.older.audience.Above[g], survives) {
			readers = append(readers, c.attendee(c.older.Instance.Groups[g].Name, before[g], nil))
		}
	}
	return readers
}

// leavesUnder marks the leaves of the named group, or of every group if there is no name.
func (v *version) leavesUnder(name string) []bool {
	marked, named := make([]bool, len(v.Instance.Groups)), v.Instance.GroupIndex().Find(name)
	for g, leaves := range v.audience.Leaves {
		for _, leaf := range leaves {
			marked[leaf] = marked[leaf] || name == "" || g == named
		}
	}
	return marked
}

// student has the news of someone who is in both versions, by their enrolments in each.
func (c *comparison) student(was, is int) reader {
	data := &c.newer.Instance.Students[is]
	r := c.attendee(data.Name, c.older.attendance[was], c.newer.attendance[is])
	r.inGroup = len(data.Groups) > 0
	for i := range r.news {
		it := &r.news[i]
		for _, other := range r.news {
			if other.course == it.course && it.had != it.has && other.had == it.has && other.has == it.had {
				it.instead = append(it.instead, other.key)
			}
		}
	}
	return r
}

// students tells those of both versions what their groups are not told, and one whom the filter names everything.
func (c *comparison) students() []reader {
	var readers []reader
	groups, before := c.groupNews(), c.older.Instance.StudentIndex()
	named := c.newer.Instance.StudentIndex().Find(c.Filter.Student)
	for is, student := range c.newer.Instance.Students {
		was := before.Find(student.Name)
		if was == model.None || c.Filter.Student != "" && is != named {
			continue
		}
		r := c.student(was, is)
		for _, g := range student.Groups {
			if c.Filter.Student == "" {
				r.news = without(r.news, groups[g].news, sameItem)
			}
		}
		readers = append(readers, r)
	}
	return readers
}
