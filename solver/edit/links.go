package edit

import (
	"fmt"
	"slices"

	"timetabledb/solver/internal/lists"
	"timetabledb/solver/model"
)

// links finds what must move along with a meeting or a section.
type links struct {
	in      *model.Instance
	classes []model.Class
	where   map[model.Ref][2]int // a meeting's class, and its part in that
	pins    map[int][]model.Pin  // by section
}

func newLinks(in *model.Instance) *links {
	x := &links{in, in.Classes(), map[model.Ref][2]int{}, map[int][]model.Pin{}}
	for c := range x.classes {
		for p, part := range x.classes[c].Parts {
			for _, r := range part.Meetings {
				x.where[r] = [2]int{c, p}
			}
		}
	}
	for _, pin := range in.Pins {
		x.pins[pin.Section] = append(x.pins[pin.Section], pin)
	}
	return x
}

func (x *links) class(r model.Ref) *model.Class { return &x.classes[x.where[r][0]] }
func (x *links) part(r model.Ref) *model.Part   { return &x.class(r).Parts[x.where[r][1]] }

// colleagues returns the section, and those linked to it that must change
// lecturer with it: all that leave the choice open, or name the same people.
func (x *links) colleagues(section int) []int {
	first, all := &x.in.Sections[section], []int{section}
	for i := 0; i < len(all); i++ {
		for m := range x.in.Sections[all[i]].Meetings {
			for _, r := range x.class(model.Ref{Section: all[i], Meeting: m}).Meetings() {
				other := &x.in.Sections[r.Section]
				alike := other.ChooseLecturer == first.ChooseLecturer && lists.SameSet(other.Lecturers, first.Lecturers)
				if alike && !slices.Contains(all, r.Section) {
					all = append(all, r.Section)
				}
			}
		}
	}
	return all
}

// name spells a meeting, by its section alone where that has no other.
func (x *links) name(r model.Ref) string { return meetingName(x.in, r) }

func meetingName(in *model.Instance, r model.Ref) string {
	s := &in.Sections[r.Section]
	if len(s.Meetings) == 1 {
		return s.Key.String()
	}
	return fmt.Sprintf("meeting %d of %v", r.Meeting+1, s.Key)
}
