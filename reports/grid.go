package reports

import (
	"cmp"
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
	names, named := s.names(kind), f.in(s).index(kind)
	lists, audience := make([][]Meeting, len(names)), s.Instance.Audience()
	users := s.users(kind, audience)
	for _, m := range s.Meetings(f) {
		for _, i := range users(m) {
			lists[i] = append(lists[i], m)
		}
	}
	classOf := map[model.Ref]int{}
	for c, class := range s.Instance.Classes() {
		for _, r := range class.Meetings() {
			classOf[r] = c
		}
	}
	var grids []Grid
	for i, meetings := range lists {
		if i == named || *f.field(kind) == "" && len(meetings) > 0 {
			g := Grid{Kind: kind, Name: names[i], Index: i, Labels: s.Instance.Calendar.Labels}
			g.layOut(meetings, classOf)
			if kind == ByGroup {
				g.labelSubGroups(s.Instance, audience)
			}
			g.arrange()
			grids = append(grids, g)
		}
	}
	if kind == ByGroup && len(s.Instance.Students) > 0 {
		s.addElectives(grids, f, audience)
	}
	sortByName(grids, func(g Grid) string { return g.Name })
	return grids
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
	var names []string
	switch in := s.Instance; kind {
	case ByRoom:
		for i := range in.Rooms {
			names = append(names, in.Rooms[i].Name)
		}
	case ByLecturer:
		for i := range in.Lecturers {
			names = append(names, in.Lecturers[i].Name)
		}
	case ByGroup:
		for i := range in.Groups {
			names = append(names, in.Groups[i].Name)
		}
	case ByStudent:
		for i := range in.Students {
			names = append(names, in.Students[i].Name)
		}
	case byCourse:
		for i := range in.Sections {
			names = append(names, in.Sections[i].Key.Course)
		}
	}
	return names
}

// users gives, for a meeting, the things of a kind whose week holds it.
func (s *Schedule) users(kind Kind, audience *model.Audience) func(Meeting) []int {
	switch kind {
	case ByLecturer:
		return func(m Meeting) []int { return s.Timetable.LecturersOf(m.Ref) }
	case ByGroup:
		return func(m Meeting) []int { return audience.Concerned(m.Ref.Section) }
	case ByStudent:
		students := make([][]int, len(s.Timetable))
		for student, sections := range audience.Taken {
			for _, section := range sections {
				students[section] = append(students[section], student)
			}
		}
		return func(m Meeting) []int { return students[m.Ref.Section] }
	}
	return func(m Meeting) []int {
		if kind != ByRoom || m.Room == "" {
			return nil
		}
		return []int{s.Timetable.At(m.Ref).Room}
	}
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
