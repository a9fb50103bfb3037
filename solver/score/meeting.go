package score

import (
	"fmt"
	"slices"

	"timetabledb/solver/model"
)

// meetings applies the rules that look at one meeting at a time.
func (e *evaluation) meetings() {
	availability := e.in.Availability()
	for _, r := range e.in.Refs() {
		e.assigned(r)
	}
	for _, r := range e.placed {
		e.allowed(r)
		e.available(r, availability)
		e.suitableRoom(r)
	}
	for _, pin := range e.in.Pins {
		e.pinned(pin)
	}
}

func (e *evaluation) assigned(r model.Ref) {
	m, p := e.in.Meeting(r), e.t.At(r)
	switch {
	case !p.Placed() && m.Optional:
	case !p.Placed():
		e.add(model.Unassigned, 1, r).Detail = "has no time"
	case p.Room == model.None && !m.NoRoom:
		e.add(model.Unassigned, 1, r).Detail = "has no room"
	case e.in.Sections[r.Section].ChooseLecturer && len(e.t[r.Section].Lecturers) == 0:
		e.add(model.Unassigned, 1, r).Detail = "has no lecturer"
	}
}

func (e *evaluation) allowed(r model.Ref) {
	m, p := e.in.Meeting(r), e.t.At(r)
	if pattern := e.in.Patterns[m.Pattern]; !slices.Contains(pattern.Slots, p.Slot) {
		e.add(model.NotAllowed, 1, r).Detail = "is at a time outside its pattern " + pattern.Name
	} else if !slices.Contains(e.in.SlotsOf(r), p.Slot) && !slices.Contains(e.classes[e.linkOf[r].class].Slots, p.Slot) {
		dates := e.in.DatesOf(r)
		e.add(model.NotAllowed, 1, r).Detail = fmt.Sprintf("is on %v, which does not occur within its dates, %v to %v",
			p.Slot.Days&^dates.Weekdays(), dates.First, dates.Last)
	}
	if p.Room != model.None && (m.NoRoom || len(m.Rooms) > 0 && !slices.Contains(m.Rooms, p.Room)) {
		v := e.add(model.NotAllowed, 1, r)
		v.Room, v.Detail = p.Room, "may not use room "+e.in.RoomName(p.Room)
	}
}

// party is someone or something with a say in when a meeting is held.
type party struct {
	owner model.Owner
	index int
}

func (e *evaluation) parties(r model.Ref) []party {
	s := &e.in.Sections[r.Section]
	var all []party
	if room := e.t.At(r).Room; room != model.None {
		all = append(all, party{model.Owner{Kind: model.KindRoom, Name: e.in.Rooms[room].Name}, room})
	}
	for _, l := range e.t[r.Section].Lecturers {
		all = append(all, party{model.Owner{Kind: model.KindLecturer, Name: e.in.Lecturers[l].Name}, l})
	}
	for _, g := range s.Groups {
		all = append(all, party{model.Owner{Kind: model.KindGroup, Name: e.in.Groups[g].Name}, g})
	}
	return append(all, party{model.Owner{Kind: model.KindCourse, Name: s.Key.Course}, model.None})
}

// available counts a meeting once per rule, and blames the first party that objects.
func (e *evaluation) available(r model.Ref, availability map[model.Owner]model.Availability) {
	parties, at := e.parties(r), e.timeOf(r)
	check := func(rule model.Rule, objects func(model.Availability, model.Time) bool) {
		i := slices.IndexFunc(parties, func(p party) bool { return objects(availability[p.owner], at) })
		if i < 0 {
			return
		}
		v, p := e.add(rule, 1, r), parties[i]
		v.Detail = string(p.owner.Kind) + " " + p.owner.Name
		switch p.owner.Kind {
		case model.KindRoom:
			v.Room = p.index
		case model.KindLecturer:
			v.Lecturer = p.index
		case model.KindGroup:
			v.Group = p.index
		case model.KindCourse:
		}
	}
	check(model.Unavailable, model.Availability.Blocks)
	check(model.TimePreference, model.Availability.Dislikes)
}

func (e *evaluation) suitableRoom(r model.Ref) {
	m, p := e.in.Meeting(r), *e.t.At(r)
	if p.Room == model.None {
		return
	}
	room, link := &e.in.Rooms[p.Room], e.linkOf[r]
	if m.RoomType != "" && !slices.Contains(room.Types, m.RoomType) {
		e.add(model.RoomType, 1, r).Room = p.Room
	}
	if len(m.UsualRooms) > 0 && !slices.Contains(m.UsualRooms, p.Room) {
		e.add(model.UnusualRoom, 1, r).Room = p.Room
	}
	// Meetings taught together add up their students and are counted once.
	present := slices.DeleteFunc(slices.Clone(e.classes[link.class].Parts[link.part].Meetings),
		func(o model.Ref) bool { return *e.t.At(o) != p })
	if present[0] == r {
		e.add(model.RoomCapacity, room.Capacity.Over(students(e.in, present)), present...).Room = p.Room
	}
}

func students(in *model.Instance, meetings []model.Ref) int {
	n := 0
	for _, r := range meetings {
		n += in.Sections[r.Section].Students
	}
	return n
}

func (e *evaluation) pinned(pin model.Pin) {
	if pin.Lecturer != model.None && !slices.Contains(e.t[pin.Section].Lecturers, pin.Lecturer) {
		v := e.add(model.Pinned, 1)
		v.Sections, v.Lecturer = []int{pin.Section}, pin.Lecturer
		v.Detail = "is pinned to lecturer " + e.in.Lecturers[pin.Lecturer].Name
	}
	if !pin.HoldsMeeting() {
		return
	}
	r := model.Ref{Section: pin.Section, Meeting: pin.Meeting}
	switch p := e.t.At(r); {
	case !pin.AllowsRoom(p.Room):
		v := e.add(model.Pinned, 1, r)
		v.Room, v.Detail = pin.Room, "is pinned to room "+e.in.RoomName(pin.Room)
	case !p.Placed() || !pin.AllowsSlot(p.Slot):
		e.add(model.Pinned, 1, r).Detail = "is pinned to another time"
	}
}

// links checks that what is taught together has stayed together.
func (e *evaluation) links() {
	for _, class := range e.classes {
		first := class.Parts[0].Meetings[0]
		for _, part := range class.Parts {
			for _, r := range part.Meetings {
				switch lead := part.Meetings[0]; {
				case e.t.At(r).Slot != e.t.At(first).Slot:
					e.add(model.NotAllowed, 1, first, r).Detail = "must be at the same time"
				case e.t.At(r).Room != e.t.At(lead).Room:
					e.add(model.NotAllowed, 1, lead, r).Detail = "must be in the same room"
				}
			}
		}
	}
	for _, team := range e.in.Teams(e.classes) {
		for _, s := range team.Sections[1:] {
			if lead := team.Sections[0]; !slices.Equal(e.t[s].Lecturers, e.t[lead].Lecturers) {
				v := e.add(model.NotAllowed, 1)
				v.Sections, v.Detail = []int{lead, s}, "must have the same lecturer"
			}
		}
	}
}
