package edit

import (
	"fmt"
	"slices"

	"timetabledb/solver/internal/lists"
	"timetabledb/solver/model"
)

// links finds what must move along with a meeting or a post.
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

// refOf stands for a post in moves and pins: by its section alone if it is the first, or else by its first meeting.
func refOf(p model.Post) model.Ref {
	if p.Own {
		return model.Ref{Section: p.Section, Meeting: p.Meetings[0]}
	}
	return model.Ref{Section: p.Section, Meeting: model.None}
}

func pinned(p model.Pin) model.Ref { return model.Ref{Section: p.Section, Meeting: p.Meeting} }

// taughtWith returns the post, and those linked to it that must change
// lecturer with it: all that leave the choice open, or name the same people.
func (x *links) taughtWith(first model.Post) []model.Post {
	all := []model.Post{first}
	for i := 0; i < len(all); i++ {
		for _, m := range all[i].Meetings {
			for _, r := range x.class(model.Ref{Section: all[i].Section, Meeting: m}).Meetings() {
				other := x.in.PostOf(r)
				known := slices.ContainsFunc(all, func(p model.Post) bool { return refOf(p) == refOf(other) })
				if !known && other.Choose == first.Choose && lists.SameSet(other.Lecturers, first.Lecturers) {
					all = append(all, other)
				}
			}
		}
	}
	return all
}

// meetingName spells a meeting, by its section alone where that has no other or all are meant.
func meetingName(in *model.Instance, r model.Ref) string {
	s := &in.Sections[r.Section]
	if len(s.Meetings) == 1 || r.Meeting == model.None {
		return s.Key.String()
	}
	return fmt.Sprintf("meeting %d of %v", r.Meeting+1, s.Key)
}

func (x *links) name(r model.Ref) string { return meetingName(x.in, r) }
