package model

import (
	"cmp"
	"slices"
)

// Comparison says how timetables of a later instance differ from an earlier
// timetable. Whatever lists, counts or prices changes asks it.
// One that has only a Baseline takes all meetings to have the same dates.
type Comparison struct {
	Baseline Baseline

	sections int             // of the earlier timetable
	dates    []*sectionDates // nil where every meeting has the same, before and after
	later    *Instance       // nil if it has only a Baseline
}

// sectionDates has the dates of each of a section's meetings.
type sectionDates struct {
	was, now []Dates
	// became is was, with each range replaced by the one that took its place.
	// It is nil if the new ranges are not the old ones, at most with their ends moved.
	became []Dates
	edited bool // the data gives other ranges, or gives them to more or fewer meetings
}

// NewComparison prepares to compare t, a timetable of from, with timetables of to.
func NewComparison(from *Instance, t Timetable, to *Instance) *Comparison {
	c := &Comparison{Baseline: NewBaseline(from, t, to), sections: len(t), dates: make([]*sectionDates, len(to.Sections))}
	c.later = to
	for old, s := range counterparts(from.Sections, sectionKey, to.SectionIndex()) {
		if s != None {
			c.dates[s] = newSectionDates(from, old, to, s)
		}
	}
	return c
}

func newSectionDates(from *Instance, old int, to *Instance, section int) *sectionDates {
	var was, now []Dates
	meetings := to.Sections[section].Meetings
	for m := range meetings {
		now = append(now, to.DatesOf(Ref{section, m}))
	}
	for m := range from.Sections[old].Meetings {
		was = append(was, from.DatesOf(Ref{old, m}))
		// A meeting that only follows a change of the whole term's dates has kept its own.
		own := from.Sections[old].Meetings[m].Dates
		if twin := slices.IndexFunc(meetings, func(x Meeting) bool { return x.Dates == own }); twin >= 0 {
			was[m] = now[twin]
		}
	}
	if len(slices.Compact(slices.Concat(was, now))) <= 1 {
		return nil
	}
	before, after := inOrder(was), inOrder(now)
	d := &sectionDates{was: was, now: now, edited: !slices.Equal(before, after)}
	if correspond(before, after) {
		for _, dates := range was {
			d.became = append(d.became, after[slices.Index(before, dates)])
		}
	}
	return d
}

func inOrder(ranges []Dates) []Dates {
	return slices.SortedFunc(slices.Values(ranges), func(a, b Dates) int {
		return cmp.Or(cmp.Compare(a.First, b.First), cmp.Compare(a.Last, b.Last))
	})
}

// correspond reports whether two ordered lists of ranges overlap one by one, and repeat in the same places.
func correspond(before, after []Dates) bool {
	if len(before) != len(after) {
		return false
	}
	for i := range before {
		_, overlap := before[i].Intersect(after[i])
		if !overlap || i > 0 && (before[i] == before[i-1]) != (after[i] == after[i-1]) {
			return false
		}
	}
	return true
}

// Dated reports whether it can matter to a section's Change which of its
// meetings takes which time or room. If not, Change is the same as Compare.
func (c *Comparison) Dated(section int) bool { return c.dates != nil && c.dates[section] != nil }

// Change says what a solver or an editor changed in a section that is not new.
// Part-term meetings that exchange days have changed their time, and those that
// exchange rooms their room. New dates are the data's doing, and no part of it.
// It does not allocate.
func (c *Comparison) Change(section int, after Assignment) Change {
	before := *c.Baseline[section]
	if !c.Dated(section) {
		return Compare(before, after)
	}
	d := c.dates[section]
	switch {
	case d.became != nil:
		return compare(before, after, d.became, d.now)
	case heldAlike(dated{&before, d.was}, dated{&after, d.now}, atAll): // only split or joined
		return compare(before, after, d.was, d.now)
	}
	return Compare(before, after)
}

// Distance returns the cost of t's changes, moved students included, and how many sections have a Change.
func (c *Comparison) Distance(t Timetable, rules Rules) (cost, sections int) {
	cost = c.movedStudents(t) * c.StudentPrice()
	for s, before := range c.Baseline {
		if before == nil {
			continue
		}
		if change := c.Change(s, t[s]); change.Any() {
			cost, sections = cost+change.Cost(rules), sections+1
		}
	}
	return cost, sections
}

// DefaultStudentChange is the weight of ChangedStudent in a term that gives none.
const DefaultStudentChange = 1

// StudentPrice is the cost of each student whom a timetable takes out of a section of a course that they still take.
func (c *Comparison) StudentPrice() int {
	price := DefaultStudentChange
	for i := 0; c.later != nil && i < len(c.later.Constraints); i++ {
		if row := &c.later.Constraints[i]; row.Rule == ChangedStudent {
			price = int(row.Weight)
		}
	}
	return price
}

// movedStudents counts the students whom t has taken out of a section, though they still take its course.
// A section that has gone is not counted, since no timetable could keep them in it.
func (c *Comparison) movedStudents(t Timetable) (n int) {
	for s, before := range c.Baseline {
		for i := 0; before != nil && i < len(before.Students); i++ {
			if _, stays := slices.BinarySearch(t[s].Students, before.Students[i]); !stays {
				n++
			}
		}
	}
	return n
}

// Reenrolled counts the students, of either instance, who attend other sections in after than in before.
func Reenrolled(from *Instance, before Timetable, to *Instance, after Timetable) (n int) {
	if len(from.Students)+len(to.Students) == 0 {
		return 0
	}
	match, now := Match(from, to), to.Attendance(after)
	for old, sections := range from.Attendance(before) {
		var has []int
		if student := match.Students[old]; student != None {
			has, now[student] = now[student], nil
		}
		hasLeft := func(section int) bool { return !slices.Contains(has, match.Sections[section]) }
		if len(has) != len(sections) || slices.ContainsFunc(sections, hasLeft) {
			n++
		}
	}
	return n + len(slices.DeleteFunc(now, func(sections []int) bool { return len(sections) == 0 }))
}

// Difference is all that differs in a section: the Change, which has a price, and new dates, which have none.
type Difference struct {
	Change Change
	Dates  bool
}

// Any reports whether the section counts as changed.
func (d Difference) Any() bool { return d != Difference{} }

// Difference says what differs in a section that is not new. Dates are compared
// only within one term, and only if the section meets both before and after.
func (c *Comparison) Difference(section int, after Assignment, sameTerm bool) Difference {
	diff := Difference{Change: c.Change(section, after)}
	if !sameTerm || !c.Dated(section) || !c.dates[section].edited {
		return diff
	}
	x, y := dated{c.Baseline[section], c.dates[section].was}, dated{&after, c.dates[section].now}
	switch {
	case !slices.ContainsFunc(x.Meetings, Placement.Placed) || !slices.ContainsFunc(y.Meetings, Placement.Placed):
	case diff.Change.Time:
		diff.Dates = !x.datesWithin(y) || !y.datesWithin(x)
	default:
		diff.Dates = !heldAlike(x, y, atAll)
	}
	return diff
}

// ChangeCounts counts sections. A changed one also counts under each thing that changed.
type ChangeCounts struct{ Added, Removed, Unchanged, Changed, Time, Room, Lecturer, Dates int }

// Add counts a section that is in both timetables.
func (n *ChangeCounts) Add(d Difference) {
	count := func(counter *int, counts bool) {
		if counts {
			*counter++
		}
	}
	count(&n.Unchanged, !d.Any())
	count(&n.Changed, d.Any())
	count(&n.Time, d.Change.Time)
	count(&n.Room, d.Change.Room)
	count(&n.Lecturer, d.Change.Lecturer)
	count(&n.Dates, d.Dates)
}

// Count sums up how t differs from the timetable that NewComparison was given.
func (c *Comparison) Count(t Timetable, sameTerm bool) (n ChangeCounts) {
	for s, before := range c.Baseline {
		if before == nil {
			n.Added++
		} else {
			n.Add(c.Difference(s, t[s], sameTerm))
		}
	}
	n.Removed = c.sections - n.Unchanged - n.Changed
	return n
}
