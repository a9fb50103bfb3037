// Package limits keeps a re-solve safe where a term's data says too little. A published schedule does not state what
// room a class needs or who could teach it, so the problem is narrowed to what the schedule shows, and widened only
// where it must be. The stored data and its scores stay as they are. The package does no I/O.
package limits

import (
	"maps"
	"slices"

	"timetabledb/db/formats/schedule"
	"timetabledb/solver"
	"timetabledb/solver/model"
)

// Limits are the rooms and lecturers that one re-solve may use.
type Limits struct {
	in       *model.Instance
	subjects []string        // by section
	unmoved  model.Timetable // the start, under the new data
	rooms    []place
	parts    []*part

	taught map[string]map[int]bool // by subject: its lecturers
	closed map[string]bool         // the courses that only those may be given
}

// New finds the limits on re-solving t, a timetable of from, or nil if there are none. In a term that is not derived,
// the only limit is on who takes over a section that named its lecturer and asks for no profile.
func New(from *model.Instance, t model.Timetable, p solver.Problem, derived bool) *Limits {
	in := p.Instance
	l := &Limits{in: in, unmoved: model.Transfer(from, t, in)}
	for s := range in.Sections {
		l.subjects = append(l.subjects, schedule.Subject(in.Sections[s].Key.Course))
	}
	if l.findLecturers(from, t, derived); derived {
		l.findRooms(from, t)
		l.house(p.Legacy != nil)
	}
	if len(l.parts)+len(l.closed) == 0 {
		return nil
	}
	return l
}

// Pose narrows a problem. Its timetables fit the original too, and have the same scores there.
func (l *Limits) Pose(p solver.Problem) solver.Problem {
	if l == nil {
		return p
	}
	p.Instance = l.in.Clone()
	for _, x := range l.parts {
		rooms := x.allowed()
		for _, r := range x.meetings {
			p.Instance.Meeting(r).Rooms = rooms
		}
	}
	l.narrowLecturers(p.Instance)
	p.Start = p.Instance.Legal(p.Start)
	p.Seeds = slices.Clone(p.Seeds)
	for i, seed := range p.Seeds {
		p.Seeds[i] = p.Instance.Legal(seed)
	}
	return p
}

// Widen relaxes the limits on some sections: to any room of their kind and site, or if wholly, to anything.
func (l *Limits) Widen(sections []int, wholly bool) {
	for _, x := range l.parts {
		if slices.ContainsFunc(x.meetings, func(r model.Ref) bool { return slices.Contains(sections, r.Section) }) {
			if x.reach = max(x.reach, tooSmall); wholly {
				x.reach = otherKind
			}
		}
	}
	for _, s := range sections {
		if wholly {
			delete(l.closed, l.in.Sections[s].Key.Course)
		}
	}
}

// Breaches says, by section, what a timetable gives it outside the narrowest limits.
func (l *Limits) Breaches(t model.Timetable) map[int][]string {
	found := map[int][]string{}
	if l == nil {
		return found
	}
	add := func(s int, text string) {
		if text != "" && !slices.Contains(found[s], text) {
			found[s] = append(found[s], text)
		}
	}
	for _, x := range l.parts {
		for _, r := range x.meetings {
			add(r.Section, x.breach(l.rooms, t.At(r).Room))
		}
	}
	for s := range t {
		for _, post := range l.in.Posts(s) {
			for _, lecturer := range t[s].Holders(post) {
				if taught := l.taught[l.subjects[s]]; post.Choose && taught != nil && !taught[lecturer] {
					add(s, l.in.Lecturers[lecturer].Name+" has not taught its subject")
				}
			}
		}
	}
	return found
}

func (l *Limits) findLecturers(from *model.Instance, t model.Timetable, derived bool) {
	in, old := l.in, model.Match(l.in, from).Sections
	l.taught, l.closed = map[string]map[int]bool{}, map[string]bool{}
	for s := range in.Sections {
		wasNamed := old[s] != model.None && len(from.Sections[old[s]].Lecturers) > 0
		for _, post := range in.Posts(s) {
			if post.Choose && post.Profile == "" && (derived || wasNamed) {
				l.closed[in.Sections[s].Key.Course], l.taught[l.subjects[s]] = true, map[int]bool{}
			}
		}
	}
	note := func(subject string, lecturer int) {
		if taught := l.taught[subject]; taught != nil && lecturer != model.None {
			taught[lecturer] = true
		}
	}
	now := model.Match(from, in).Lecturers
	for s := range t {
		for _, lecturer := range t[s].AllLecturers() {
			note(schedule.Subject(from.Sections[s].Key.Course), now[lecturer])
		}
	}
	for s := range in.Sections {
		for _, lecturer := range new(in.Blank(s)).AllLecturers() {
			note(l.subjects[s], lecturer)
		}
	}
	for _, pin := range in.Pins {
		note(l.subjects[pin.Section], pin.Lecturer)
	}
	availability := in.Availability()
	for course := range l.closed {
		able := func(i int) bool {
			lecturer := &in.Lecturers[i]
			away := model.Owner{Kind: model.KindLecturer, Name: lecturer.Name}.Absence()
			return lecturer.MayTeach(course) && !slices.Contains(availability[away.Owner], away)
		}
		if !slices.ContainsFunc(slices.Collect(maps.Keys(l.taught[schedule.Subject(course)])), able) {
			delete(l.closed, course)
		}
	}
}

func (l *Limits) narrowLecturers(in *model.Instance) {
	if len(l.closed) == 0 {
		return
	}
	courses := in.Courses()
	sorted := slices.Sorted(maps.Keys(courses))
	for i := range in.Lecturers {
		lecturer := &in.Lecturers[i]
		lecturer.Courses = slices.DeleteFunc(slices.Clone(sorted), func(course string) bool {
			return !lecturer.MayTeach(course) || l.closed[course] && !l.taught[l.subjects[courses[course][0]]][i]
		})
		if len(lecturer.Courses) == 0 {
			lecturer.Courses = []string{"(none)"} // an empty list would allow all
		}
	}
}
