package reports

import (
	"fmt"
	"io"
	"slices"

	"timetabledb/reports/internal/prose"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// ClassList is who is in a section, and how many it could take.
type ClassList struct {
	Key              model.Key
	Title, Component string
	Side             // when and where it meets, and who teaches it
	Members          []Member
	Limit            model.Limit
	// Seats are those of the room with the fewest to spare, and Spare is how many: negative if some must stand.
	// Sections that are taught together share their room.
	Seats model.Limit
	Spare int
}

// Member is a student on a class list.
type Member struct {
	Name   string
	Groups []string
}

// ClassLists has the list of each section under the filter, with sections and students in natural order.
func (s *Schedule) ClassLists(f Filter) []ClassList {
	x, in := f.in(s), s.Instance
	sections, members, rank := x.sections(), s.members(), make([]int, len(in.Students))
	for place, student := range s.studentsInOrder() {
		rank[student] = place
	}
	sortByName(sections, func(i int) string { return keyName(in.Sections[i].Key) })
	lists, seating := make([]ClassList, len(sections)), s.seating(x.sizes())
	for i, section := range sections {
		data := &in.Sections[section]
		lists[i] = ClassList{
			Key: data.Key, Title: data.Title, Component: data.Component, Side: x.lister().side(section),
			Limit: x.sectioning().Limits[section], Seats: seating[section].seats, Spare: seating[section].spare,
		}
		byRank := func(a, b int) int { return rank[a] - rank[b] }
		for _, student := range slices.SortedFunc(slices.Values(x.rosters()[section]), byRank) {
			lists[i].Members = append(lists[i].Members, members[student])
		}
	}
	return lists
}

func (s *Schedule) members() []Member {
	members := make([]Member, len(s.Instance.Students))
	for i, student := range s.Instance.Students {
		members[i].Name = student.Name
		for _, g := range student.Groups {
			members[i].Groups = append(members[i].Groups, s.Instance.Groups[g].Name)
		}
	}
	return members
}

func (s *Schedule) studentsInOrder() []int {
	order := make([]int, len(s.Instance.Students))
	for i := range order {
		order[i] = i
	}
	sortByName(order, func(i int) string { return s.Instance.Students[i].Name })
	return order
}

// seating is how full a class's rooms are. Its seats are not set if one has no known capacity, or is missing.
type seating struct {
	seats model.Limit
	spare int
}

func (s *Schedule) seatingOf(class model.Class, sizes []int) seating {
	seats, students, counted := 0, 0, map[int]bool{}
	for _, part := range class.Parts {
		room := s.Timetable.At(part.Meetings[0]).Room
		if room == model.None || !s.Instance.Rooms[room].Capacity.Set {
			return seating{}
		}
		seats += s.Instance.Rooms[room].Capacity.Max
		for _, r := range part.Meetings {
			if !counted[r.Section] {
				students, counted[r.Section] = students+sizes[r.Section], true
			}
		}
	}
	return seating{model.AtMost(seats), seats - students}
}

// seating gives each section that of its fullest class.
func (s *Schedule) seating(sizes []int) []seating {
	fullest := make([]seating, len(sizes))
	for _, class := range s.Instance.Classes() {
		own := s.seatingOf(class, sizes)
		for _, r := range class.Meetings() {
			if was := &fullest[r.Section]; own.seats.Set && (!was.seats.Set || own.spare < was.spare) {
				*was = own
			}
		}
	}
	return fullest
}

// Unseated counts the students beyond their rooms' seats, at each class. It holds whatever the rules weigh.
func (s *Schedule) Unseated() (n int) {
	sizes := s.facts().sizes()
	for _, class := range s.Instance.Classes() {
		n += max(0, -s.seatingOf(class, sizes).spare)
	}
	return n
}

// About says in a language how many the section has, and when, where and with whom it meets.
func (c *ClassList) About(language string) string {
	l := prose.In(language)
	count := l.Count(len(c.Members), "student")
	if c.Limit.Set {
		count = l.T("{students}, limit {limit}", count, c.Limit.Max)
	}
	return prose.Join(count, c.When(), c.Rooms(), c.staff())
}

// ClassListTable has a row for each student of each list.
func ClassListTable(lists []ClassList) *Table {
	t := NewTable("course", "section", "title", "student", "groups")
	for i := range lists {
		c := &lists[i]
		for _, m := range c.Members {
			t.Add(c.Key.Course, c.Key.Section, orNil(c.Title), m.Name, append([]string{}, m.Groups...))
		}
	}
	return t
}

// WriteClassLists writes for a terminal each list under its heading.
func WriteClassLists(w io.Writer, lists []ClassList) error {
	p := newPage(w)
	for i := range lists {
		c := &lists[i]
		if i > 0 {
			fmt.Fprintln(p)
		}
		p.say("%s", prose.JoinWith(" ", c.Key.String(), c.Title))
		p.say("%s", c.About(""))
		names := make([]string, len(c.Members))
		for k, m := range c.Members {
			if names[k] = m.Name; len(m.Groups) > 0 {
				names[k] += " (" + words.And(m.Groups) + ")"
			}
		}
		writeAcross(p, names)
	}
	return p.Flush()
}

// EnrolmentTable sets each section's enrolment against its limit and its room's seats.
func EnrolmentTable(lists []ClassList) *Table {
	t := NewTable("course", "section", "title", "component", "enrolled", "limit", "places_left", "room", "seats",
		"seats_left")
	for i := range lists {
		c := &lists[i]
		var limit, places, seats, spare any
		if c.Limit.Set {
			limit, places = c.Limit.Max, c.Limit.Max-len(c.Members)
		}
		if c.Seats.Set {
			seats, spare = c.Seats.Max, c.Spare
		}
		t.Add(c.Key.Course, c.Key.Section, orNil(c.Title), orNil(c.Component), len(c.Members), limit, places,
			orNil(c.Rooms()), seats, spare)
	}
	return t
}
