package external

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"timetabledb/solver"
	"timetabledb/solver/internal/lists"
	"timetabledb/solver/model"
)

// codec translates between an instance's indices and the protocol's names.
type codec struct {
	in         *model.Instance
	classes    []model.Class
	teams      []model.Team
	audience   *model.Audience
	sectioning *model.Sectioning
	ids        []string // of the sections
	sections   map[string]int
	slots      map[string]model.Slot // every slot that was named to the plugin
	slotIDs    map[model.Slot]string

	rooms, lecturers, students model.Index[string]
}

func newCodec(in *model.Instance) *codec {
	c := &codec{
		in: in, sections: map[string]int{}, slots: map[string]model.Slot{}, slotIDs: map[model.Slot]string{},
		rooms: in.RoomIndex(), lecturers: in.LecturerIndex(), classes: in.Classes(), audience: in.Audience(),
		students: in.StudentIndex(), sectioning: in.Sectioning(),
	}
	c.teams = in.Vacancies(c.classes)
	for s := range in.Sections {
		id := in.Sections[s].Key.String()
		// A slash in a course's code can make two keys read alike.
		for _, taken := c.sections[id]; taken; _, taken = c.sections[id] {
			id += "'"
		}
		c.ids, c.sections[id] = append(c.ids, id), s
	}
	for _, pattern := range in.Patterns {
		lists.Map(pattern.Slots, c.slotID)
	}
	return c
}

func (c *codec) request(p solver.Problem, o solver.Options) request {
	in := c.in
	r := request{
		Protocol: protocol, Seed: o.Seed, Threads: o.Threads, Params: map[string]string{},
		TimeMS: optional(max(o.Time.Milliseconds(), 1), o.Time > 0), Iterations: optional(o.Iterations, o.Iterations > 0),
		PeriodMinutes: in.Calendar.Period(), Rules: encodeRules(in.Rules),
		Times: map[string]slot{}, Rooms: map[string]room{}, Lecturers: map[string]lecturer{},
		Groups: map[string]group{}, Sections: map[string]section{},
		Classes: lists.Map(c.classes, c.class), Teams: []team{}, Availability: lists.Map(in.Windows, c.window),
		Travel: lists.Map(in.Travel, func(w model.Way) way { return way(w) }), Students: map[string]student{},
		Constraints: c.constraints(),
		MaxChanges:  p.MaxChanges, Inherited: []clash{},
	}
	maps.Copy(r.Params, o.Params)
	for _, x := range in.Rooms {
		r.Rooms[x.Name] = room{encodeLimit(x.Capacity), list(x.Types), x.Building}
	}
	for _, x := range in.Lecturers {
		weekly, daily := encodeLimit(x.WeeklyMinutes), encodeLimit(x.DailyMinutes)
		r.Lecturers[x.Name] = lecturer{list(x.Profiles), weekly, daily, encodeLimit(x.Days), x.MinWeeklyMinutes, x.Courses}
	}
	for _, x := range in.Groups {
		r.Groups[x.Name] = group{x.Program, encodeLimit(x.DailyMinutes), lists.Map(x.Parents.List(), c.groupName)}
	}
	c.addStudents(&r)
	for s := range in.Sections {
		r.Sections[c.ids[s]] = c.section(s)
	}
	for _, x := range c.teams {
		// Plugins may count on each of the teams having a section.
		if len(x.Sections) > 0 {
			r.Teams = append(r.Teams, c.team(x))
		} else {
			r.MeetingTeams = append(r.MeetingTeams, c.team(x))
		}
	}
	c.addStart(&r, p)
	usesWeeks := slices.ContainsFunc(in.Windows, func(w model.Window) bool { return w.Time.Weeks != 0 })
	for id, s := range c.slots {
		r.Times[id], usesWeeks = c.slot(s), usesWeeks || s.Weeks != 0
	}
	if usesWeeks {
		r.FirstMonday = in.Calendar.Dates.First.Monday().String()
	}
	if in.Calendar.Weeks > 0 {
		r.WeekCount = in.Calendar.WeekCount()
	}
	return r
}

func (c *codec) addStudents(r *request) {
	places := map[*model.Menu]int{}
	for i, x := range c.in.Students {
		out := student{Groups: lists.Map(x.Groups, c.groupName), Sections: lists.Map(c.audience.Taken[i], c.sectionID)}
		for _, asked := range c.sectioning.Of(i) {
			if _, known := places[asked.Menu]; !known {
				places[asked.Menu], r.Menus = len(r.Menus), append(r.Menus, c.menu(asked.Menu))
			}
			out.Requests = append(out.Requests, places[asked.Menu])
		}
		r.Students[x.Name] = out
	}
}

func (c *codec) menu(m *model.Menu) menu {
	one := func(x model.Component) component { return component{x.Name, lists.Map(x.Sections, c.sectionID)} }
	setups := lists.Map(m.Setups, func(s model.Setup) []component { return lists.Map(s, one) })
	return menu{m.Course, lists.Map(m.Given, c.sectionID), setups}
}

func (c *codec) constraints() []constraint {
	courses := c.in.Courses()
	return lists.Map(c.in.Constraints, func(row model.Constraint) constraint {
		out := constraint{
			Rule: string(row.Rule), Weight: encodeWeight(row.Weight), For: string(row.For), slot: c.slot(row.Window()),
			Names: lists.Map(row.Names, model.Target.String), Types: list(row.Types), Values: list(row.Values),
			OverTerm: row.OverTerm,
		}
		if row.For != model.ForSection && row.For != model.ForClasses {
			return out
		}
		for _, name := range row.Names {
			for _, s := range c.in.Named(courses, name.Key()) {
				for m := range c.in.Sections[s].Meetings {
					if name.Meeting == 0 || name.Meeting == m+1 {
						out.Meetings = append(out.Meetings, ref{c.ids[s], m})
					}
				}
			}
		}
		return out
	})
}

func (c *codec) addStart(r *request, p solver.Problem) {
	start := p.Start
	if start == nil {
		start = c.in.Legal(model.NewTimetable(c.in))
	}
	r.Start = timetable{}
	for s, a := range start {
		r.Start[c.ids[s]] = c.assignment(a)
	}
	if p.Baseline != nil {
		r.Baseline = timetable{}
	}
	for s, a := range p.Baseline {
		if a != nil {
			r.Baseline[c.ids[s]] = c.assignment(*a)
		}
	}
	for _, inherited := range p.Legacy.In(c.in, start) {
		r.Inherited = append(r.Inherited, clash{string(inherited.Rule), [2]ref{c.ref(inherited.A), c.ref(inherited.B)}})
	}
}

func (c *codec) section(index int) section {
	s := &c.in.Sections[index]
	out := section{
		Course: s.Key.Course, Section: s.Key.Section, Title: s.Title, Students: s.Students,
		WeeklyMinutes: s.WeeklyMinutes, MinDays: s.MinDays, Profile: s.Profile, Meetings: []meeting{},
		Lecturers: lists.Map(s.Lecturers, c.lecturerName), Groups: lists.Map(s.Groups, c.groupName),
		Setup: s.Setup, Component: s.Component, Limit: encodeLimit(c.sectioning.Limits[index]),
	}
	if parent := c.sectioning.Parents[index]; parent != model.None {
		out.Parent = c.ids[parent]
	}
	if seats := c.sectioning.Seats[index]; seats != s.Students {
		out.Seats = seats
	}
	for m := range s.Meetings {
		out.Meetings = append(out.Meetings, c.meeting(model.Ref{Section: index, Meeting: m}))
	}
	if leaves := c.audience.Groups[index]; !lists.SameSet(leaves, s.Groups) {
		out.Leaves = lists.Map(leaves, c.groupName)
	}
	if slices.ContainsFunc(s.Meetings, func(m model.Meeting) bool { return m.Profile != "" || len(m.Lecturers) > 0 }) {
		out.Posts = lists.Map(c.in.Posts(index), func(p model.Post) post {
			return post{list(p.Meetings), p.Profile, p.Choose, lists.Map(p.Lecturers, c.lecturerName)}
		})
	}
	return out
}

func (c *codec) meeting(r model.Ref) meeting {
	m := c.in.Meeting(r)
	out := meeting{m.RoomType, lists.Map(m.UsualRooms, c.roomName), m.Type, map[string]int{}, map[string]int{}}
	for _, x := range m.RoomCosts {
		out.RoomCosts[c.roomName(x.Room)] = x.Cost
	}
	if c.in.Patterns[m.Pattern].Costs == nil {
		return out
	}
	for _, s := range c.in.Offered(r) {
		if cost := c.in.CostOf(r, s); cost > 0 {
			out.Costs[c.slotID(s)] = cost
		}
	}
	return out
}

func (c *codec) class(x model.Class) class {
	return class{lists.Map(x.Slots, c.slotID), x.Optional, lists.Map(x.Parts, c.part), encodeDates(x.Dates)}
}

func (c *codec) part(x model.Part) part {
	out := part{Meetings: lists.Map(x.Meetings, c.ref)}
	if x.NoRoom || !x.AnyRoom {
		out.Rooms = lists.Map(x.Rooms, c.roomName)
	}
	return out
}

func (c *codec) team(x model.Team) team {
	out := team{Sections: lists.Map(x.Sections, c.sectionID)}
	for _, p := range x.Posts {
		for _, m := range p.Meetings {
			if p.Own {
				out.Meetings = append(out.Meetings, ref{c.ids[p.Section], m})
			}
		}
	}
	for l := range c.in.Lecturers {
		if !c.in.MayTake(l, &model.Team{Posts: x.Posts, Pinned: model.None}) {
			out.Barred = append(out.Barred, c.lecturerName(l))
		}
	}
	if x.Pinned != model.None {
		out.Pinned = new(c.lecturerName(x.Pinned))
	}
	return out
}

func (c *codec) assignment(a model.Assignment) assignment {
	place := func(p model.Placement) *placement {
		if !p.Placed() {
			return nil
		}
		return &placement{c.slotID(p.Slot), optional(c.roomName(p.Room), p.Room != model.None)}
	}
	own := func(s model.Staff) staff { return staff{s.Meeting, lists.Map(s.Lecturers, c.lecturerName)} }
	return assignment{
		lists.Map(a.Lecturers, c.lecturerName), lists.Map(a.Meetings, place), lists.Map(a.Own, own),
		lists.Map(a.Students, func(s int) string { return c.in.Students[s].Name }),
	}
}

func (c *codec) sectionID(s int) string { return c.ids[s] }
func (c *codec) groupName(g int) string { return c.in.Groups[g].Name }

func (c *codec) ref(r model.Ref) ref { return ref{c.ids[r.Section], r.Meeting} }

func (c *codec) slotID(s model.Slot) string {
	id, known := c.slotIDs[s]
	if !known {
		id = s.String()
		c.slotIDs[s], c.slots[id] = id, s
	}
	return id
}

// roomName is empty for a baseline's room that the term no longer has.
func (c *codec) roomName(r int) string {
	if r >= len(c.in.Rooms) {
		return ""
	}
	return c.in.RoomName(r)
}

// lecturerName is empty for a baseline's lecturer that the term no longer has.
func (c *codec) lecturerName(l int) string {
	if l >= len(c.in.Lecturers) {
		return ""
	}
	return c.in.Lecturers[l].Name
}

func encodeRules(rules model.Rules) map[string]any {
	out := map[string]any{}
	for rule, weight := range rules.Complete() {
		out[string(rule)] = encodeWeight(weight)
	}
	return out
}

func encodeWeight(w model.Weight) any {
	if w == model.Hard {
		return w.String()
	}
	return int(w)
}

func (c *codec) window(w model.Window) window {
	return window{string(w.Owner.Kind), w.Owner.Name, string(w.Level), c.slot(w.Time.Slot), encodeDates(w.Time.Dates)}
}

func (c *codec) slot(s model.Slot) slot {
	out := slot{Days: strings.Fields(s.Days.String()), Start: int(s.Start), End: int(s.End)}
	for week := 1; s.Weeks != 0 && week <= cmp.Or(c.in.Calendar.WeekCount(), model.MaxWeeks); week++ {
		if s.Weeks.Has(week) {
			out.Weeks = append(out.Weeks, week)
		}
	}
	return out
}

func encodeDates(d model.Dates) dates {
	return dates{optional(d.First.String(), d.First != 0), optional(d.Last.String(), d.Last != 0)}
}

func encodeLimit(l model.Limit) *int { return optional(l.Max, l.Set) }

func optional[T any](value T, present bool) *T {
	if !present {
		return nil
	}
	return &value
}

// list never returns nil, which JSON would spell as null.
func list[T any](items []T) []T { return append([]T{}, items...) }
