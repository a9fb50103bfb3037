package model

import "slices"

// Mapping gives, for each section, room, lecturer, group and student of one instance,
// the index of the one with the same name in another, or None.
type Mapping struct{ Sections, Rooms, Lecturers, Groups, Students []int }

// Match maps the things of one instance onto another's.
func Match(from, to *Instance) Mapping {
	return Mapping{
		Sections:  counterparts(from.Sections, sectionKey, to.SectionIndex()),
		Rooms:     counterparts(from.Rooms, roomName, to.RoomIndex()),
		Lecturers: counterparts(from.Lecturers, lecturerName, to.LecturerIndex()),
		Groups:    counterparts(from.Groups, groupName, to.GroupIndex()),
		Students:  counterparts(from.Students, studentName, to.StudentIndex()),
	}
}

// Baseline is an earlier timetable seen from a later instance. It has an entry
// per section of the later one: nil for a new section, and otherwise what the
// section had, in however many meetings. A room or lecturer that has gone has
// an index past the end of the later instance's list. Its Students are
// those who attended it, and whose section of that course is now a timetable's to choose.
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
		for _, staff := range append([]Staff{{Lecturers: a.Lecturers}}, a.Own...) {
			for i, l := range staff.Lecturers {
				staff.Lecturers[i] = translate(l, match.Lecturers, len(to.Lecturers))
			}
		}
		for i, p := range a.Meetings {
			if p.Room != None {
				a.Meetings[i].Room = translate(p.Room, match.Rooms, len(to.Rooms))
			}
		}
		a.Students, base[match.Sections[s]] = nil, &a
	}
	if len(from.Students) > 0 && len(to.Students) > 0 {
		base.enrol(from.Attendance(t), match, to.Sectioning())
	}
	return base
}

func (b Baseline) enrol(attendance [][]int, match Mapping, now *Sectioning) {
	for old, sections := range attendance {
		for _, section := range sections {
			student, s := match.Students[old], match.Sections[section]
			if student == None || s == None {
				continue
			}
			if r := now.Find(student, s); r != None && !slices.Contains(now.Requests[r].Given, s) {
				b[s].Students = append(b[s].Students, student)
			}
		}
	}
	for _, a := range b {
		if a != nil {
			slices.Sort(a.Students)
		}
	}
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
// (weekday, start, end, weeks, dates) did. The room changed if the set of rooms did,
// or if the time did not and one is in another room; and the lecturer likewise.
func compare(before, after Assignment, was, now []Dates) Change {
	x, y := dated{&before, was}, dated{&after, now}
	c := Change{Time: !heldAlike(x, y, atAll)}
	sameRooms := roomsWithin(x.Meetings, y.Meetings) && roomsWithin(y.Meetings, x.Meetings)
	c.Room = !sameRooms || !c.Time && !heldAlike(x, y, inOneRoom)
	if len(x.Own)+len(y.Own) == 0 {
		c.Lecturer = !sameSet(x.Lecturers, y.Lecturers)
	} else {
		c.Lecturer = !x.staffWithin(y) || !y.staffWithin(x) || !c.Time && !heldAlike(x, y, byOneStaff)
	}
	return c
}

// Distance returns the cost of t's changes from the baseline, and how many sections changed.
// It knows no dates, as Comparison.Distance does.
//
// Deprecated: Use Comparison.Distance.
func (b Baseline) Distance(t Timetable, rules Rules) (cost, sections int) {
	return (&Comparison{Baseline: b}).Distance(t, rules)
}

// dated is a section's assignment with the dates of each meeting, or with nil if those do not matter.
type dated struct {
	*Assignment
	dates []Dates
}

// likeness is what two meetings must share, beside their time.
type likeness int

const (
	atAll likeness = iota
	inOneRoom
	byOneStaff
)

func heldAlike(x, y dated, how likeness) bool { return x.heldWithin(y, how) && y.heldWithin(x, how) }

// heldWithin reports whether each weekday, start, end, set of weeks and range of dates is also among all.
func (d dated) heldWithin(all dated, how likeness) bool {
	for i, p := range d.Meetings {
		missing := p.Slot.Days
		for j, q := range all.Meetings {
			switch {
			case q.Slot.Start != p.Slot.Start || q.Slot.End != p.Slot.End || q.Slot.Weeks != p.Slot.Weeks:
			case d.dates != nil && d.dates[i] != all.dates[j]:
			case how == inOneRoom && q.Room != p.Room:
			case how == byOneStaff && !sameSet(d.LecturersOf(i), all.LecturersOf(j)):
			default:
				missing &^= q.Slot.Days
			}
		}
		if missing != 0 {
			return false
		}
	}
	return true
}

// staffWithin reports whether everyone who teaches a meeting of d teaches one of all.
func (d dated) staffWithin(all dated) bool {
	for i := range d.Meetings {
		for _, l := range d.LecturersOf(i) {
			found := false
			for j := range all.Meetings {
				found = found || slices.Contains(all.LecturersOf(j), l)
			}
			if !found {
				return false
			}
		}
	}
	return true
}

// datesWithin reports whether all has a placed meeting in each range in which d has one.
func (d dated) datesWithin(all dated) bool {
	for i, p := range d.Meetings {
		found := !p.Placed()
		for j, q := range all.Meetings {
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
