// Package amend changes sections of a term's data by hand, and keeps a record by which those changes outlive an import
// of files that lack them. It imports the model and the scorer, and does no I/O.
package amend

import (
	"cmp"
	"fmt"
	"slices"

	"timetabledb/solver/model"
)

// Section is a section's data by name, so that it means the same in any instance of the term. Its JSON is stored.
type Section struct {
	Title     string   `json:"title,omitempty"`
	Students  int      `json:"students,omitempty"`
	Profile   string   `json:"profile,omitempty"`
	Open      bool     `json:"open,omitempty"` // the solver chooses its lecturer
	Lecturers []string `json:"lecturers,omitempty"`
	Groups    []string `json:"groups,omitempty"`

	Limit     model.Limit `json:"limit,omitzero"`
	Setup     string      `json:"setup,omitempty"`
	Component string      `json:"component,omitempty"`
	Parent    string      `json:"parent,omitempty"`

	WeeklyMinutes int       `json:"weekly_minutes,omitempty"`
	MinDays       int       `json:"min_days,omitempty"`
	Meetings      []Meeting `json:"meetings,omitempty"`
}

// Meeting is a model.Meeting by name.
type Meeting struct {
	Pattern    model.Pattern `json:"pattern"` // whose times are used only if the term has none of its name
	Optional   bool          `json:"optional,omitempty"`
	RoomType   string        `json:"room_type,omitempty"`
	NoRoom     bool          `json:"no_room,omitempty"`
	Rooms      []string      `json:"rooms,omitempty"`
	UsualRooms []string      `json:"usual_rooms,omitempty"`
	Dates      model.Dates   `json:"dates,omitzero"`
	Shared     string        `json:"shared,omitempty"`
	SameTime   string        `json:"same_time,omitempty"`
	Type       string        `json:"type,omitempty"`
	Profile    string        `json:"profile,omitempty"`
	Lecturers  []string      `json:"lecturers,omitempty"`
	Weeks      []model.Weeks `json:"weeks,omitempty"`
	RoomCosts  []RoomCost    `json:"room_costs,omitempty"`
}

// RoomCost is a model.RoomCost by name.
type RoomCost struct {
	Room string `json:"room"`
	Cost int    `json:"cost"`
}

// Of returns a section of an instance, or nil for model.None.
func Of(in *model.Instance, section int) *Section {
	if section == model.None {
		return nil
	}
	s := &in.Sections[section]
	lecturer := func(l int) string { return in.Lecturers[l].Name }
	out := &Section{
		Title: s.Title, Students: s.Students, Profile: s.Profile, Open: s.ChooseLecturer,
		Lecturers: named(s.Lecturers, lecturer), Groups: named(s.Groups, func(g int) string { return in.Groups[g].Name }),
		WeeklyMinutes: s.WeeklyMinutes, MinDays: s.MinDays,
		Limit: s.Limit, Setup: s.Setup, Component: s.Component, Parent: s.Parent,
	}
	for _, m := range s.Meetings {
		var costs []RoomCost
		for _, c := range m.RoomCosts {
			costs = append(costs, RoomCost{in.RoomName(c.Room), c.Cost})
		}
		out.Meetings = append(out.Meetings, Meeting{
			Pattern: in.Patterns[m.Pattern], Optional: m.Optional, RoomType: m.RoomType, NoRoom: m.NoRoom,
			Rooms: named(m.Rooms, in.RoomName), UsualRooms: named(m.UsualRooms, in.RoomName), Dates: m.Dates,
			Shared: m.Shared, SameTime: m.SameTime, Type: m.Type, Profile: m.Profile,
			Lecturers: named(m.Lecturers, lecturer), Weeks: slices.Clone(m.Weeks), RoomCosts: costs,
		})
	}
	return out
}

func named(indices []int, name func(int) string) (names []string) {
	for _, i := range indices {
		names = append(names, name(i))
	}
	return names
}

// Unlink makes a copy of another section stand alone under its own key.
func (s *Section) Unlink(key model.Key) {
	for i := range s.Meetings {
		m := &s.Meetings[i]
		if m.Shared = ""; m.SameTime != "" {
			m.SameTime = key.String() + " " + m.SameTime
		}
	}
}

// Editor changes a copy of a term's data. Finish it before using the data.
type Editor struct {
	Data *model.Instance
	// Introduce adds the lecturers and groups that a section names and the term lacks, where Put would refuse them.
	Introduce bool
	// Effects say, in words, what else had to change.
	Effects []string

	before *model.Instance
	keys   []model.Key    // of the sections that were put
	blocks []model.Window // to add
}

// NewEditor starts from a valid instance, which stays as it is.
func NewEditor(in *model.Instance) *Editor { return &Editor{Data: in.Clone(), before: in} }

func (e *Editor) effectf(format string, args ...any) {
	e.Effects = append(e.Effects, fmt.Sprintf(format, args...))
}

// Put adds or replaces a section, or cancels it if s is nil.
func (e *Editor) Put(key model.Key, s *Section) error {
	in := e.Data
	at := in.SectionIndex().Find(key)
	if at != model.None {
		key = in.Sections[at].Key
	}
	if !slices.Contains(e.keys, key) {
		e.keys = append(e.keys, key)
	}
	if s == nil {
		if at != model.None {
			in.Sections = slices.Delete(in.Sections, at, at+1)
		}
		return nil
	}
	r := resolver{Editor: e, course: key.Course}
	section := model.Section{
		Key: key, Title: s.Title, Students: s.Students, Profile: s.Profile, ChooseLecturer: s.Open,
		Lecturers: resolve(s.Lecturers, r.lecturer), Groups: resolve(s.Groups, r.group),
		WeeklyMinutes: s.WeeklyMinutes, MinDays: s.MinDays,
		Limit: s.Limit, Setup: s.Setup, Component: s.Component, Parent: s.Parent,
	}
	rooms := in.RoomIndex()
	for _, m := range s.Meetings {
		meeting := model.Meeting{
			Pattern: r.pattern(m.Pattern), Optional: m.Optional, RoomType: m.RoomType, NoRoom: m.NoRoom,
			Rooms: resolve(m.Rooms, rooms.Find), UsualRooms: resolve(m.UsualRooms, rooms.Find), Dates: m.Dates,
			Shared: m.Shared, SameTime: m.SameTime, Type: m.Type, Profile: m.Profile,
			Lecturers: resolve(m.Lecturers, r.lecturer), Weeks: slices.Clone(m.Weeks),
		}
		for _, c := range m.RoomCosts {
			if room := rooms.Find(c.Room); room != model.None {
				meeting.RoomCosts = append(meeting.RoomCosts, model.RoomCost{Room: room, Cost: c.Cost})
			}
		}
		if len(m.Rooms) > 0 && len(meeting.Rooms) == 0 {
			r.lacks("room", m.Rooms[0])
		}
		section.Meetings = append(section.Meetings, meeting)
	}
	switch {
	case r.err != nil:
		return r.err
	case at != model.None:
		in.Sections[at] = section
	default:
		in.Sections = slices.Insert(in.Sections, placeFor(in, key), section)
	}
	return nil
}

// placeFor puts a new section among those of its course.
func placeFor(in *model.Instance, key model.Key) int {
	siblings := in.Courses()[key.Course]
	for _, s := range siblings {
		if in.Sections[s].Key.Compare(key) > 0 {
			return s
		}
	}
	if len(siblings) > 0 {
		return siblings[len(siblings)-1] + 1
	}
	return len(in.Sections)
}

func resolve(names []string, find func(string) int) (indices []int) {
	for _, name := range names {
		if i := find(name); i != model.None && !slices.Contains(indices, i) {
			indices = append(indices, i)
		}
	}
	return indices
}

// resolver finds what one section names, and keeps the first failure.
type resolver struct {
	*Editor
	course string
	err    error
}

func (r *resolver) lacks(kind, name string) int {
	r.err = cmp.Or(r.err, fmt.Errorf("the term has no %s %q", kind, name))
	return model.None
}

func (r *resolver) lecturer(name string) int {
	l := r.Data.LecturerIndex().Find(name)
	switch {
	case l == model.None && !r.Introduce:
		return r.lacks("lecturer", name)
	case l == model.None:
		r.effectf("added the lecturer %s", name)
		r.Data.Lecturers = append(r.Data.Lecturers, model.Lecturer{Name: name})
		return len(r.Data.Lecturers) - 1
	}
	if lecturer := &r.Data.Lecturers[l]; !lecturer.MayTeach(r.course) {
		r.effectf("added %s to the courses that %s may be given", r.course, lecturer.Name)
		lecturer.Courses = append(lecturer.Courses, r.course)
	}
	return l
}

func (r *resolver) group(name string) int {
	if g := r.Data.GroupIndex().Find(name); g != model.None {
		return g
	}
	if !r.Introduce {
		return r.lacks("group", name)
	}
	r.effectf("added the group %s", name)
	r.Data.Groups = append(r.Data.Groups, model.Group{Name: name})
	return len(r.Data.Groups) - 1
}

func (r *resolver) pattern(p model.Pattern) int {
	if i := FindPattern(r.Data, p.Name); i != model.None {
		return i
	}
	r.Data.Patterns = append(r.Data.Patterns, p)
	return len(r.Data.Patterns) - 1
}

// FindPattern returns the pattern that has a name, or model.None.
func FindPattern(in *model.Instance, name string) int {
	if i := slices.IndexFunc(in.Patterns, func(p model.Pattern) bool { return p.Name == name }); i >= 0 {
		return i
	}
	return slices.IndexFunc(in.Patterns, func(p model.Pattern) bool { return model.Fold(p.Name) == model.Fold(name) })
}
