package model

import "slices"

// Mapping gives, for each section, room, lecturer and group of one instance,
// the index of the one with the same name in another, or None.
type Mapping struct{ Sections, Rooms, Lecturers, Groups []int }

// Match maps the things of one instance onto another's.
func Match(from, to *Instance) Mapping {
	return Mapping{
		Sections:  counterparts(from.Sections, sectionKey, to.SectionIndex()),
		Rooms:     counterparts(from.Rooms, roomName, to.RoomIndex()),
		Lecturers: counterparts(from.Lecturers, lecturerName, to.LecturerIndex()),
		Groups:    counterparts(from.Groups, groupName, to.GroupIndex()),
	}
}

// Baseline is an earlier timetable seen from a later instance. It has an entry
// per section of the later one: nil for a new section, and otherwise what the
// section had, in however many meetings. A room or lecturer that has gone has
// an index past the end of the later instance's list.
type Baseline []*Assignment

// NewBaseline expresses t, a timetable of from, in the indices of to.
func NewBaseline(from *Instance, t Timetable, to *Instance) Baseline {
	match, base := Match(from, to), make(Baseline, len(to.Sections))
	translate := func(i int, mapping []int, n int) int {
		if mapping[i] == None {
			return n + i
		}
		return mapping[i]
	}
	for s, a := range t.Clone() {
		if match.Sections[s] == None {
			continue
		}
		for i, l := range a.Lecturers {
			a.Lecturers[i] = translate(l, match.Lecturers, len(to.Lecturers))
		}
		for i, p := range a.Meetings {
			if p.Room != None {
				a.Meetings[i].Room = translate(p.Room, match.Rooms, len(to.Rooms))
			}
		}
		base[match.Sections[s]] = &a
	}
	return base
}

// Change says what differs between two assignments of a section.
type Change struct{ Time, Room, Lecturer bool }

// Any reports whether anything differs.
func (c Change) Any() bool { return c != Change{} }

// Cost prices the change by the changed-time, changed-room and changed-lecturer rules.
func (c Change) Cost(rules Rules) int {
	cost := Off
	if c.Time {
		cost += rules.Of(ChangedTime)
	}
	if c.Room {
		cost += rules.Of(ChangedRoom)
	}
	if c.Lecturer {
		cost += rules.Of(ChangedLecturer)
	}
	return int(cost)
}

// Compare says what changed between two assignments that use the same indices.
// The time changed if the set of (weekday, start, end) did. The room changed if
// the set of rooms did, or if the time did not and one is in another room.
// It does not allocate.
func Compare(before, after Assignment) Change {
	x, y := before.Meetings, after.Meetings
	c := Change{
		Time:     !heldWithin(x, y, false) || !heldWithin(y, x, false),
		Lecturer: !subset(before.Lecturers, after.Lecturers) || !subset(after.Lecturers, before.Lecturers),
	}
	c.Room = !roomsWithin(x, y) || !roomsWithin(y, x) || !c.Time && (!heldWithin(x, y, true) || !heldWithin(y, x, true))
	return c
}

// Distance returns the cost of t's changes from the baseline, and how many sections changed.
func (b Baseline) Distance(t Timetable, rules Rules) (cost, sections int) {
	for s, before := range b {
		if before == nil {
			continue
		}
		if c := Compare(*before, t[s]); c.Any() {
			cost, sections = cost+c.Cost(rules), sections+1
		}
	}
	return cost, sections
}

// heldWithin reports whether each weekday, start and end of some is also among
// all, and in the same room if that is asked.
func heldWithin(some, all []Placement, sameRoom bool) bool {
	for _, p := range some {
		missing := p.Slot.Days
		for _, q := range all {
			if q.Slot.Start == p.Slot.Start && q.Slot.End == p.Slot.End && (!sameRoom || q.Room == p.Room) {
				missing &^= q.Slot.Days
			}
		}
		if missing != 0 {
			return false
		}
	}
	return true
}

func roomsWithin(some, all []Placement) bool {
	for _, p := range some {
		if p.Room != None && !slices.ContainsFunc(all, func(q Placement) bool { return q.Room == p.Room }) {
			return false
		}
	}
	return true
}

func subset(some, all []int) bool {
	return !slices.ContainsFunc(some, func(x int) bool { return !slices.Contains(all, x) })
}
