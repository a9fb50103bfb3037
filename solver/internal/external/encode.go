package external

import (
	"maps"
	"strings"

	"timetabledb/solver"
	"timetabledb/solver/internal/lists"
	"timetabledb/solver/model"
)

// codec translates between an instance's indices and the protocol's names.
type codec struct {
	in       *model.Instance
	ids      []string // of the sections
	sections map[string]int
	slots    map[string]model.Slot // every slot that was named to the plugin
	slotIDs  map[model.Slot]string

	rooms, lecturers model.Index[string]
}

func newCodec(in *model.Instance) *codec {
	c := &codec{
		in: in, sections: map[string]int{}, slots: map[string]model.Slot{}, slotIDs: map[model.Slot]string{},
		rooms: in.RoomIndex(), lecturers: in.LecturerIndex(),
	}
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
	in, classes := c.in, c.in.Classes()
	r := request{
		Protocol: protocol, Seed: o.Seed, Threads: o.Threads, Params: map[string]string{},
		TimeMS: optional(max(o.Time.Milliseconds(), 1), o.Time > 0), Iterations: optional(o.Iterations, o.Iterations > 0),
		PeriodMinutes: in.Calendar.Period(), Rules: encodeRules(in.Rules),
		Times: map[string]slot{}, Rooms: map[string]room{}, Lecturers: map[string]lecturer{},
		Groups: map[string]group{}, Sections: map[string]section{},
		Classes: lists.Map(classes, c.class), Teams: lists.Map(in.Teams(classes), c.team),
		Availability: lists.Map(in.Windows, encodeWindow),
		MaxChanges:   p.MaxChanges, Inherited: []clash{},
	}
	maps.Copy(r.Params, o.Params)
	for _, x := range in.Rooms {
		r.Rooms[x.Name] = room{encodeLimit(x.Capacity), list(x.Types), x.Building}
	}
	for _, x := range in.Lecturers {
		weekly, daily := encodeLimit(x.WeeklyMinutes), encodeLimit(x.DailyMinutes)
		r.Lecturers[x.Name] = lecturer{list(x.Profiles), weekly, daily, encodeLimit(x.Days), x.MinWeeklyMinutes}
	}
	for _, x := range in.Groups {
		r.Groups[x.Name] = group{x.Program, encodeLimit(x.DailyMinutes)}
	}
	for s := range in.Sections {
		r.Sections[c.ids[s]] = c.section(&in.Sections[s])
	}
	c.addStart(&r, p)
	for id, s := range c.slots {
		r.Times[id] = encodeSlot(s)
	}
	return r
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

func (c *codec) section(s *model.Section) section {
	return section{
		Course: s.Key.Course, Section: s.Key.Section, Title: s.Title, Students: s.Students,
		WeeklyMinutes: s.WeeklyMinutes, MinDays: s.MinDays, Profile: s.Profile,
		Lecturers: lists.Map(s.Lecturers, c.lecturerName),
		Groups:    lists.Map(s.Groups, func(g int) string { return c.in.Groups[g].Name }),
		Meetings:  lists.Map(s.Meetings, c.meeting),
	}
}

func (c *codec) meeting(m model.Meeting) meeting {
	return meeting{m.RoomType, lists.Map(m.UsualRooms, c.roomName)}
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
	out := team{Sections: lists.Map(x.Sections, func(s int) string { return c.ids[s] })}
	if x.Pinned != model.None {
		out.Pinned = new(c.lecturerName(x.Pinned))
	}
	return out
}

func (c *codec) assignment(a model.Assignment) assignment {
	return assignment{lists.Map(a.Lecturers, c.lecturerName), lists.Map(a.Meetings, func(p model.Placement) *placement {
		if !p.Placed() {
			return nil
		}
		return &placement{c.slotID(p.Slot), optional(c.roomName(p.Room), p.Room != model.None)}
	})}
}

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
		out[string(rule)] = int(weight)
		if weight == model.Hard {
			out[string(rule)] = weight.String()
		}
	}
	return out
}

func encodeWindow(w model.Window) window {
	return window{string(w.Owner.Kind), w.Owner.Name, string(w.Level), encodeSlot(w.Time.Slot), encodeDates(w.Time.Dates)}
}

func encodeSlot(s model.Slot) slot {
	return slot{strings.Fields(s.Days.String()), int(s.Start), int(s.End)}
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
func list(items []string) []string { return append([]string{}, items...) }
