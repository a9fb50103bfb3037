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

// Compare says what changed between two assignments that use the same indices,
// as if all their meetings had the same dates; a Comparison knows the dates too.
// It does not allocate.
func Compare(before, after Assignment) Change { return compare(before, after, nil, nil) }

// compare is the definition of a change. The time changed if the set of
// (weekday, start, end, dates) did. The room changed if the set of rooms did,
// or if the time did not and one is in another room.
func compare(before, after Assignment, was, now []Dates) Change {
	x, y := dated{before.Meetings, was}, dated{after.Meetings, now}
	c := Change{
		Time:     !heldAlike(x, y, false),
		Lecturer: !subset(before.Lecturers, after.Lecturers) || !subset(after.Lecturers, before.Lecturers),
	}
	sameRooms := roomsWithin(x.meetings, y.meetings) && roomsWithin(y.meetings, x.meetings)
	c.Room = !sameRooms || !c.Time && !heldAlike(x, y, true)
	return c
}

// Distance returns the cost of t's changes from the baseline, and how many sections changed.
// It knows no dates, as Comparison.Distance does.
func (b Baseline) Distance(t Timetable, rules Rules) (cost, sections int) {
	return (&Comparison{Baseline: b}).Distance(t, rules)
}

// dated is a section's placements with the dates of each, or with nil if those do not matter.
type dated struct {
	meetings []Placement
	dates    []Dates
}

func heldAlike(x, y dated, sameRoom bool) bool {
	return x.heldWithin(y, sameRoom) && y.heldWithin(x, sameRoom)
}

// heldWithin reports whether each weekday, start, end and range of dates is also
// among all, and in the same room if that is asked.
func (d dated) heldWithin(all dated, sameRoom bool) bool {
	for i, p := range d.meetings {
		missing := p.Slot.Days
		for j, q := range all.meetings {
			sameHours := q.Slot.Start == p.Slot.Start && q.Slot.End == p.Slot.End
			if sameHours && (!sameRoom || q.Room == p.Room) && (d.dates == nil || d.dates[i] == all.dates[j]) {
				missing &^= q.Slot.Days
			}
		}
		if missing != 0 {
			return false
		}
	}
	return true
}

// datesWithin reports whether all has a placed meeting in each range in which d has one.
func (d dated) datesWithin(all dated) bool {
	for i, p := range d.meetings {
		found := !p.Placed()
		for j, q := range all.meetings {
			found = found || q.Placed() && d.dates[i] == all.dates[j]
		}
		if !found {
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
