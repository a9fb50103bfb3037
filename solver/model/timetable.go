package model

import (
	"fmt"
	"slices"
)

// Timetable holds an assignment for each section of an instance, in its order.
type Timetable []Assignment

// Assignment is a section's lecturers and a placement for each of its meetings.
type Assignment struct {
	Lecturers []int
	Meetings  []Placement
	Own       []Staff // the meetings that have lecturers of their own, in order; see LecturersOf
	// Students is those whom the timetable has put in the section, in order. Rosters adds those whom the data has.
	Students []int
}

// Placement is a meeting's slot and room. A meeting without a slot has no room.
type Placement struct {
	Slot Slot
	Room int // or None
}

// Unplaced returns the placement of a meeting that has neither slot nor room.
func Unplaced() Placement { return Placement{Room: None} }

// Placed reports whether the meeting has a slot.
func (p Placement) Placed() bool { return p.Slot.Days != 0 }

// NewTimetable returns a timetable with the fixed lecturers and nothing placed.
func NewTimetable(in *Instance) Timetable {
	t := make(Timetable, len(in.Sections))
	for i := range in.Sections {
		t[i] = in.Blank(i)
	}
	return t
}

// Blank returns a section's assignment with its fixed lecturers and nothing placed.
func (in *Instance) Blank(section int) Assignment {
	a := in.Sections[section].Blank()
	for _, post := range in.Posts(section) {
		a.Fill(post, post.Lecturers)
	}
	return a
}

// Blank is Instance.Blank for a section none of whose meetings has lecturers of its own.
//
// Deprecated: Use Instance.Blank, which knows the lecturers of each meeting.
func (s *Section) Blank() Assignment {
	unplaced := slices.Repeat([]Placement{Unplaced()}, len(s.Meetings))
	return Assignment{Lecturers: slices.Clone(s.Lecturers), Meetings: unplaced}
}

// At returns the placement of the meeting that r points at.
func (t Timetable) At(r Ref) *Placement { return &t[r.Section].Meetings[r.Meeting] }

// Clone returns a copy that shares nothing with the original.
func (t Timetable) Clone() Timetable {
	out := slices.Clone(t)
	for i := range out {
		detach(&out[i].Lecturers)
		detach(&out[i].Meetings)
		detach(&out[i].Own)
		detach(&out[i].Students)
		for k := range out[i].Own {
			detach(&out[i].Own[k].Lecturers)
		}
	}
	return out
}

// Fits checks that the timetable has the instance's shape and refers only to
// things in it. Whether it obeys the rules is for the scorer to say.
func (t Timetable) Fits(in *Instance) error {
	if len(t) != len(in.Sections) {
		return fmt.Errorf("the timetable has %d sections and the term has %d", len(t), len(in.Sections))
	}
	for i, a := range t {
		s := &in.Sections[i]
		if len(a.Meetings) != len(s.Meetings) {
			return fmt.Errorf("%v has %d placements for %d meetings", s.Key, len(a.Meetings), len(s.Meetings))
		}
		if !isIndexSet(a.Lecturers, len(in.Lecturers)) {
			return fmt.Errorf("%v has an unknown or repeated lecturer", s.Key)
		}
		if !slices.IsSorted(a.Students) || !isIndexSet(a.Students, len(in.Students)) {
			return fmt.Errorf("%v has an unknown or repeated student, or its students are out of order", s.Key)
		}
		for k, own := range a.Own {
			inOrder := own.Meeting >= 0 && own.Meeting < len(a.Meetings) && (k == 0 || a.Own[k-1].Meeting < own.Meeting)
			if !inOrder || !isIndexSet(own.Lecturers, len(in.Lecturers)) {
				return fmt.Errorf("%v gives an unknown meeting its own lecturers, or a meeting an unknown lecturer", s.Key)
			}
		}
		for m, p := range a.Meetings {
			if p != Unplaced() && (!p.Slot.valid() || p.Room < None || p.Room >= len(in.Rooms)) {
				return fmt.Errorf("meeting %d of %v has an impossible time or an unknown room", m+1, s.Key)
			}
		}
	}
	return nil
}

// isIndexSet reports whether the list holds distinct indices below n.
func isIndexSet(list []int, n int) bool {
	if !slices.IsSorted(list) {
		list = slices.Sorted(slices.Values(list))
	}
	for i, x := range list {
		if x < 0 || x >= n || i > 0 && x == list[i-1] {
			return false
		}
	}
	return true
}
