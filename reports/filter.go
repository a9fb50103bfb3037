package reports

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// Filter narrows a report to the meetings that match every field that is not
// empty. Names match as model.Index matches them. Course is a course, a section
// as "MATH 101/A", or else the beginning of course codes, as "MATH". A group has
// the meetings that it or any of its sub-groups attends, its parents' among them.
type Filter struct {
	Room     string `json:"room,omitempty"`
	Lecturer string `json:"lecturer,omitempty"`
	Group    string `json:"group,omitempty"`
	Course   string `json:"course,omitempty"`
	Student  string `json:"student,omitempty"`
}

// IsZero reports whether the filter lets everything through.
func (f Filter) IsZero() bool { return f == Filter{} }

// String spells the filter as "room A1, course MATH 101", and the zero Filter as "".
func (f Filter) String() string { return f.In("") }

var filterKinds = []Kind{ByRoom, ByLecturer, ByGroup, ByStudent, byCourse}

func (f *Filter) field(k Kind) *string {
	switch k {
	case ByRoom:
		return &f.Room
	case ByLecturer:
		return &f.Lecturer
	case ByStudent:
		return &f.Student
	case byCourse:
		return &f.Course
	}
	return &f.Group
}

// Without is the filter with no name of that kind.
func (f Filter) Without(k Kind) Filter {
	*f.field(k) = ""
	return f
}

// Check reports a name that none of the schedules has, with the names that may have been meant.
func (f Filter) Check(schedules ...*Schedule) error {
	for _, kind := range filterKinds {
		name := *f.field(kind)
		has := func(s *Schedule) bool { return f.in(s).index(kind) != model.None }
		if name == "" || slices.ContainsFunc(schedules, has) {
			continue
		}
		var names, versions []string
		for _, s := range schedules {
			names, versions = append(names, s.names(kind)...), appendNew(versions, s.Name())
		}
		advice := hint(kind, name, sortedNames(names))
		return fmt.Errorf("no %s %q in %s; %s", kind, name, strings.Join(versions, " or "), advice)
	}
	return nil
}

// hint offers the names that hold every word typed, or else the nearest, or else the first few.
func hint(kind Kind, typed string, names []string) string {
	const most = 5
	wanted := looseWords(typed)
	near := slices.DeleteFunc(slices.Clone(names), func(name string) bool {
		loose := looseCode(name)
		return len(wanted) == 0 || slices.ContainsFunc(wanted, func(w string) bool { return !strings.Contains(loose, w) })
	})
	if nearest := table.Suggest(typed, names); len(near) == 0 && nearest != "" {
		near = []string{nearest}
	}
	quote := func(names []string) []string {
		var quoted []string
		for _, name := range names[:min(len(names), most)] {
			quoted = append(quoted, strconv.Quote(name))
		}
		if len(names) > most {
			quoted = append(quoted, words.Count(len(names)-most, "other"))
		}
		return quoted
	}
	switch {
	case len(near) > 0:
		return "did you mean " + words.Or(quote(near)) + "?"
	case len(names) == 0:
		return fmt.Sprintf("it has no %ss", kind)
	}
	return "it has " + words.And(quote(names))
}

// selection is a filter looked up in one schedule. A name that the schedule
// lacks is model.None, and matches nothing.
type selection struct {
	Filter
	*facts
	s                              *Schedule
	room, lecturer, group, student int
	course                         []bool // by section
}

func (f Filter) in(s *Schedule) *selection {
	x := &selection{Filter: f, s: s, room: model.None, lecturer: model.None, group: model.None, student: model.None}
	if x.facts = s.facts(); f.Room != "" {
		x.room = s.Instance.RoomIndex().Find(f.Room)
	}
	if f.Lecturer != "" {
		x.lecturer = s.Instance.LecturerIndex().Find(f.Lecturer)
	}
	if f.Group != "" {
		x.group = s.Instance.GroupIndex().Find(f.Group)
	}
	if f.Student != "" {
		x.student = x.students()(f.Student)
	}
	if f.Course != "" {
		x.course = matchCourse(s.Instance, f.Course)
	}
	return x
}

// matchCourse marks the sections under the strictest reading of the name that finds any.
func matchCourse(in *model.Instance, name string) []bool {
	marked, folded := make([]bool, len(in.Sections)), model.Fold(name)
	for _, matches := range []func(model.Key) bool{
		func(k model.Key) bool { return k.Course == name || k.String() == name },
		func(k model.Key) bool { return model.Fold(k.Course) == folded || model.Fold(k.String()) == folded },
		func(k model.Key) bool { return folded != "" && strings.HasPrefix(model.Fold(k.Course), folded) },
	} {
		for i := range in.Sections {
			marked[i] = matches(in.Sections[i].Key)
		}
		if slices.Contains(marked, true) {
			break
		}
	}
	return marked
}

// hasSection reports whether the section matches; for a room or a lecturer, whether any of its meetings does.
func (x *selection) hasSection(section int) bool {
	switch {
	case x.Course != "" && !x.course[section],
		x.Group != "" && !slices.Contains(x.audience().Concerned(section), x.group),
		x.Student != "" && (x.student == model.None || !slices.Contains(x.attendance()[x.student], section)):
		return false
	}
	meetings := x.s.Timetable[section].Meetings
	for m := range meetings {
		if x.hasMeeting(model.Ref{Section: section, Meeting: m}) {
			return true
		}
	}
	return len(meetings) == 0 && x.hasMeeting(model.Ref{Section: section, Meeting: model.None})
}

// hasMeeting reports whether a meeting has the room and the lecturer. Its Meeting may be model.None.
func (x *selection) hasMeeting(r model.Ref) bool {
	t := x.s.Timetable
	return (x.Lecturer == "" || slices.Contains(t.LecturersOf(r), x.lecturer)) &&
		(x.Room == "" || x.room != model.None && r.Meeting != model.None && t.At(r).Room == x.room)
}

// Sections lists the indices of the sections that the filter lets through.
func (s *Schedule) Sections(f Filter) []int { return f.in(s).sections() }

func (x *selection) sections() []int {
	var sections []int
	for i := range x.s.Instance.Sections {
		if x.hasSection(i) {
			sections = append(sections, i)
		}
	}
	return sections
}
