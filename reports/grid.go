package reports

import (
	"cmp"
	"maps"
	"math/bits"
	"slices"
	"strings"

	"timetabledb/solver/model"
)

// Kind is a sort of thing that has a week of its own.
type Kind string

// The kinds of week grid.
const (
	ByRoom     Kind = "room"
	ByLecturer Kind = "lecturer"
	ByGroup    Kind = "group"
	ByStudent  Kind = "student"

	byCourse Kind = "course" // a field of Filter, which has no grid
)

// Kinds lists the kinds that the filter names, or rooms, lecturers and groups where it names none.
func (f Filter) Kinds() []Kind {
	all := []Kind{ByRoom, ByLecturer, ByGroup, ByStudent}
	if named := slices.DeleteFunc(all, func(k Kind) bool { return *f.field(k) == "" }); len(named) > 0 {
		return named
	}
	return []Kind{ByRoom, ByLecturer, ByGroup}
}

// Grid is the week of one room, lecturer, group or student.
type Grid struct {
	Kind   Kind
	Name   string
	Labels model.Labels // the term's
	Index  int          // in the instance's rooms, lecturers, groups or students
	// Start and End are the whole hours around its blocks, and zero when it has none.
	Start, End model.Clock
	Days       []GridDay // Monday to Friday, and the weekend's days that it uses
	Untimed    []Meeting // those with no time or no length, which no block shows
	// Electives are the meetings that some of a group's students attend outside it, which no block shows either.
	Electives []Meeting

	leaves []int // of a group that has sub-groups
}

// GridDay is one column of a grid.
type GridDay struct {
	Day    model.Days
	Lanes  int     // the most that its blocks need; at least 1
	Blocks []Block // by start
}

// Block is one class on one day. Sections taught together are one block, and
// so are a class in two rooms and a class that meets on several lists of dates.
type Block struct {
	Start, End model.Clock
	// Blocks that overlap stand side by side: this one in lane Lane, counted
	// from 0, of the Lanes that its run of overlapping blocks needs.
	Lane, Lanes int

	Meetings                           []Meeting
	Sections, Titles, Rooms, Lecturers []string      // of the meetings, each once
	Dates                              []model.Dates // empty when the block has the schedule's usual dates
	Hard, Kept                         bool          // true if true of any of the meetings

	Types []string    // of the meetings, each once
	Weeks model.Weeks // zero for every week
	// SubGroups names those who attend, in the grid of a group of which only a part does.
	SubGroups []string

	leaves []int // those of the grid's that attend
}

// Label names the block's sections, as "MATH 101/A + STAT 101/A".
func (b *Block) Label() string { return strings.Join(b.Sections, " + ") }

// Grids lays out, in natural order, the week of each thing of a kind that has
// a meeting under the filter. One that the filter names gets a grid even if empty.
func (s *Schedule) Grids(kind Kind, f Filter) []Grid {
	x := f.in(s)
	lists := x.weeks(kind)
	var grids []Grid
	for _, i := range x.inOrder(kind, lists) {
		g := Grid{Kind: kind, Name: s.name(kind, i), Index: i, Labels: s.Instance.Calendar.Labels}
		meetings := make([]Meeting, len(lists[i]))
		for k, m := range lists[i] {
			meetings[k] = *m
		}
		g.layOut(meetings, x.classOf())
		if kind == ByGroup {
			g.labelSubGroups(s.Instance, x.audience())
		}
		g.arrange()
		grids = append(grids, g)
	}
	if kind == ByGroup && len(grids) > 0 && len(s.Instance.Students) > 0 {
		x.addElectives(grids)
	}
	return grids
}

// Owners names those whose weeks Grids would lay out.
func (s *Schedule) Owners(kind Kind, f Filter) (names []string) {
	x := f.in(s)
	for _, i := range x.inOrder(kind, x.weeks(kind)) {
		names = append(names, s.name(kind, i))
	}
	return names
}

// weeks has the meetings of each thing of a kind that gets a grid.
func (x *selection) weeks(kind Kind) map[int][]*Meeting {
	lists, named, all := map[int][]*Meeting{}, x.index(kind), x.meetings()
	if named != model.None {
		lists[named] = nil
	}
	for k := range all {
		for _, i := range x.users(kind, &all[k]) {
			if i == named || *x.field(kind) == "" {
				lists[i] = append(lists[i], &all[k])
			}
		}
	}
	return lists
}

func (x *selection) inOrder(kind Kind, weeks map[int][]*Meeting) []int {
	owners := slices.Sorted(maps.Keys(weeks))
	sortByName(owners, func(i int) string { return x.s.name(kind, i) })
	return owners
}

func (x *selection) index(kind Kind) int {
	switch kind {
	case ByRoom:
		return x.room
	case ByLecturer:
		return x.lecturer
	case ByStudent:
		return x.student
	case byCourse:
		return slices.Index(x.course, true)
	}
	return x.group
}

// names lists the things of a kind in the instance's order.
func (s *Schedule) names(kind Kind) []string {
	in := s.Instance
	names := make([]string, map[Kind]int{
		ByRoom: len(in.Rooms), ByLecturer: len(in.Lecturers), ByGroup: len(in.Groups), ByStudent: len(in.Students),
		byCourse: len(in.Sections),
	}[kind])
	for i := range names {
		names[i] = s.name(kind, i)
	}
	return names
}

func (s *Schedule) name(kind Kind, i int) string {
	switch kind {
	case ByRoom:
		return s.Instance.Rooms[i].Name
	case ByLecturer:
		return s.Instance.Lecturers[i].Name
	case ByStudent:
		return s.Instance.Students[i].Name
	case byCourse:
		return s.Instance.Sections[i].Key.Course
	}
	return s.Instance.Groups[i].Name
}

// users lists the things of a kind whose week holds a meeting.
func (x *selection) users(kind Kind, m *Meeting) []int {
	switch {
	case kind == ByLecturer:
		return x.s.Timetable.LecturersOf(m.Ref)
	case kind == ByGroup:
		return x.audience().Concerned(m.Ref.Section)
	case kind == ByStudent:
		return x.rosters()[m.Ref.Section]
	case kind == ByRoom && m.Room != "":
		return []int{x.s.Timetable.At(m.Ref).Room}
	}
	return nil
}

func (g *Grid) layOut(meetings []Meeting, classOf map[model.Ref]int) {
	days, start := model.Weekdays, model.EndOfDay
	var timed []Meeting
	for _, m := range meetings {
		if m.Slot.Minutes() == 0 {
			g.Untimed = append(g.Untimed, m)
			continue
		}
		timed, days = append(timed, m), days|m.Slot.Days
		start, g.End = min(start, m.Slot.Start/60*60), max(g.End, (m.Slot.End+59)/60*60)
	}
	g.Start = min(start, g.End)
	for day := range days.Each() {
		g.Days = append(g.Days, GridDay{Day: day, Blocks: joinDates(blocksOn(day, timed, classOf))})
	}
}

// arrange puts each day's blocks in order and in lanes. Of those that start together, the sub-groups
// stand by name, then the longer comes first, then the one that begins in the earlier week.
func (g *Grid) arrange() {
	firstWeek := func(b Block) int { return bits.TrailingZeros64(b.Weeks.Bits()) }
	for d := range g.Days {
		day := &g.Days[d]
		slices.SortStableFunc(day.Blocks, func(a, b Block) int {
			return cmp.Or(cmp.Compare(a.Start, b.Start), slices.CompareFunc(a.SubGroups, b.SubGroups, CompareNames),
				cmp.Compare(b.End, a.End), cmp.Compare(firstWeek(a), firstWeek(b)))
		})
		day.Lanes = assignLanes(day.Blocks)
	}
}

// blocksOn makes a block of each class that meets on the day.
func blocksOn(day model.Days, meetings []Meeting, classOf map[model.Ref]int) []Block {
	type class struct {
		id   int
		slot model.Slot
	}
	var blocks []Block
	position := map[class]int{}
	for _, m := range meetings {
		if m.Slot.Days&day == 0 {
			continue
		}
		c := class{classOf[m.Ref], m.Slot}
		if _, ok := position[c]; !ok {
			position[c] = len(blocks)
			blocks = append(blocks, Block{Start: m.Slot.Start, End: m.Slot.End, Weeks: m.Slot.Weeks})
		}
		blocks[position[c]].add(m)
	}
	return blocks
}

func (b *Block) add(m Meeting) {
	b.Meetings = append(b.Meetings, m)
	b.Sections, b.Titles = appendNew(b.Sections, m.Key.String()), appendNew(b.Titles, m.Title)
	b.Rooms, b.Lecturers = appendNew(b.Rooms, m.Room), appendNew(b.Lecturers, m.Lecturers...)
	b.Types, b.Hard, b.Kept = appendNew(b.Types, m.Type), b.Hard || m.Hard, b.Kept || m.Kept
	if m.PartTerm {
		b.Dates = appendNew(b.Dates, m.Dates)
		slices.SortFunc(b.Dates, compareDates)
	}
}

// joinDates merges blocks that differ only in dates that do not overlap, so
// that a course on six single Saturdays takes one lane and not six.
func joinDates(blocks []Block) []Block {
	var joined []Block
	for _, b := range blocks {
		i := slices.IndexFunc(joined, func(j Block) bool {
			return j.Start == b.Start && j.End == b.End && j.Weeks == b.Weeks && slices.Equal(j.Sections, b.Sections) &&
				slices.Equal(j.Types, b.Types) && slices.Equal(j.Lecturers, b.Lecturers) &&
				slices.Equal(j.Rooms, b.Rooms) && areApart(j.Dates, b.Dates)
		})
		if i < 0 {
			joined = append(joined, b)
			continue
		}
		for _, m := range b.Meetings {
			joined[i].add(m)
		}
	}
	return joined
}

func areApart(these, those []model.Dates) bool {
	for _, a := range these {
		for _, b := range those {
			if _, overlap := a.Intersect(b); overlap {
				return false
			}
		}
	}
	return len(these) > 0 && len(those) > 0
}

// assignLanes gives each block, taken by start, the first free lane. It returns
// the most lanes in use at once, and at least 1.
func assignLanes(blocks []Block) int {
	most, first := 1, 0
	var freeAt []model.Clock
	for i := range blocks {
		b := &blocks[i]
		if b.Lane = slices.IndexFunc(freeAt, func(t model.Clock) bool { return t <= b.Start }); b.Lane < 0 {
			b.Lane, freeAt = len(freeAt), append(freeAt, 0)
		}
		freeAt[b.Lane] = b.End
		if i+1 == len(blocks) || blocks[i+1].Start >= slices.Max(freeAt) {
			for ; first <= i; first++ {
				blocks[first].Lanes = len(freeAt)
			}
			most, freeAt = max(most, len(freeAt)), freeAt[:0]
		}
	}
	return most
}
