package edit

import (
	"cmp"
	"slices"

	"timetabledb/solver/internal/lists"
	"timetabledb/solver/model"
)

// Aspects is a set out of a section's time, room and lecturer.
type Aspects uint8

// The aspects, and all of them.
const (
	Time Aspects = 1 << iota
	Room
	Lecturer

	Everything = Time | Room | Lecturer
)

// Selection is some sections, or one meeting of each.
type Selection struct {
	Sections []int
	Meeting  int // or model.None for all
}

// Hold returns the pins that keep the selection where t has it. It passes over
// what is not placed, what the term no longer allows there, and lecturers that
// the term's data fixes anyway.
func Hold(in *model.Instance, t model.Timetable, of Selection, aspects Aspects) []model.Pin {
	var pins []model.Pin
	t = in.Legal(t)
	for _, s := range of.Sections {
		for m, p := range t[s].Meetings {
			pin := model.NewPin(s, m)
			if aspects&Time != 0 && p.Placed() {
				pin.Days, pin.Start, pin.End, pin.Weeks = p.Slot.Days, p.Slot.Start, p.Slot.End, p.Slot.Weeks
			}
			if aspects&Room != 0 {
				pin.Room = p.Room
			}
			if pin.HoldsMeeting() && (of.Meeting == model.None || of.Meeting == m) {
				pins = append(pins, pin)
			}
		}
		for _, post := range postsOf(in, model.Ref{Section: s, Meeting: of.Meeting}) {
			if holders := t[s].Holders(post); aspects&Lecturer != 0 && post.Choose && len(holders) > 0 {
				pins = append(pins, lecturerPin(post, holders[0]))
			}
		}
	}
	return pins
}

// postsOf returns the post of a meeting, or all of a section's if r.Meeting is model.None.
func postsOf(in *model.Instance, r model.Ref) []model.Post {
	if r.Meeting == model.None {
		return in.Posts(r.Section)
	}
	return []model.Post{in.PostOf(r)}
}

func lecturerPin(post model.Post, lecturer int) model.Pin {
	pin := model.NewPin(post.Section, refOf(post).Meeting)
	pin.Lecturer = lecturer
	return pin
}

// Pin adds pins, each in place of what held the same aspects of the same
// meeting. It returns the sections whose pins changed.
func Pin(in *model.Instance, pins []model.Pin) []int {
	return repin(in, func(bySection [][]model.Pin) {
		for _, pin := range pins {
			post := []model.Post{in.PostOf(pinned(pin))}
			own := release(in, bySection[pin.Section], pin.Meeting, post, aspectsOf(pin))
			bySection[pin.Section] = append(own, pin)
		}
	})
}

// Unpin frees aspects of the selection, and returns the sections whose pins changed.
func Unpin(in *model.Instance, of Selection, aspects Aspects) []int {
	return repin(in, func(bySection [][]model.Pin) {
		for _, s := range of.Sections {
			posts := postsOf(in, model.Ref{Section: s, Meeting: of.Meeting})
			bySection[s] = release(in, bySection[s], of.Meeting, posts, aspects)
		}
	})
}

// repin applies a change to the pins of each section, and leaves the instance
// untouched if that comes to nothing.
func repin(in *model.Instance, change func(bySection [][]model.Pin)) (changed []int) {
	before := make([][]model.Pin, len(in.Sections))
	for _, pin := range in.Pins {
		before[pin.Section] = append(before[pin.Section], pin)
	}
	after := slices.Clone(before)
	change(after)
	for s := range after {
		if after[s] = tidy(in, after[s]); slices.Equal(after[s], tidy(in, before[s])) {
			after[s] = before[s]
		} else {
			changed = append(changed, s)
		}
	}
	if len(changed) > 0 {
		in.Pins = slices.Concat(after...)
	}
	return changed
}

func aspectsOf(p model.Pin) (aspects Aspects) {
	if p.HoldsTime() {
		aspects |= Time
	}
	if p.Room != model.None {
		aspects |= Room
	}
	if p.Lecturer != model.None {
		aspects |= Lecturer
	}
	return aspects
}

// release returns one section's pins without some aspects: the time and room of a meeting, and the lecturer of posts.
func release(in *model.Instance, pins []model.Pin, meeting int, posts []model.Post, aspects Aspects) []model.Pin {
	var kept []model.Pin
	for _, p := range pins {
		chosen := meeting == model.None || meeting == p.Meeting
		if chosen && aspects&Time != 0 {
			p.Days, p.Start, p.End, p.Weeks = 0, model.None, model.None, 0
		}
		if chosen && aspects&Room != 0 {
			p.Room = model.None
		}
		if aspects&Lecturer != 0 && slices.Contains(lists.Map(posts, refOf), refOf(in.PostOf(pinned(p)))) {
			p.Lecturer = model.None
		}
		if aspectsOf(p) != 0 {
			kept = append(kept, p)
		}
	}
	return kept
}

// tidy restates one section's pins as one for each meeting, and one for each lecturer.
func tidy(in *model.Instance, pins []model.Pin) []model.Pin {
	var out []model.Pin
	for _, p := range pins {
		if p.Lecturer != model.None {
			if lecturer := lecturerPin(in.PostOf(pinned(p)), p.Lecturer); !slices.Contains(out, lecturer) {
				out = append(out, lecturer)
			}
		}
		if !p.HoldsMeeting() {
			continue
		}
		i := slices.IndexFunc(out, func(o model.Pin) bool { return o.Meeting == p.Meeting && o.Lecturer == model.None })
		if i < 0 {
			i, out = len(out), append(out, model.NewPin(p.Section, p.Meeting))
		}
		// Valid pins of one meeting agree, and a free field is less than any value.
		o := &out[i]
		o.Days, o.Weeks = max(o.Days, p.Days), max(o.Weeks, p.Weeks)
		o.Start, o.End, o.Room = max(o.Start, p.Start), max(o.End, p.End), max(o.Room, p.Room)
	}
	holdsLecturer := func(p model.Pin) int { return int(aspectsOf(p) & Lecturer) }
	slices.SortStableFunc(out, func(a, b model.Pin) int {
		return cmp.Or(a.Meeting-b.Meeting, holdsLecturer(a)-holdsLecturer(b))
	})
	return out
}

// HeldThrough lists the other sections whose pins still hold aspects of the
// selection, because they are taught together with it.
func HeldThrough(in *model.Instance, of Selection, aspects Aspects) []int {
	x := newLinks(in)
	var holders []int
	for _, pin := range in.Pins {
		var linked []int
		if aspectsOf(pin)&aspects&Lecturer != 0 {
			linked = lists.Map(x.taughtWith(in.PostOf(pinned(pin))), func(p model.Post) int { return p.Section })
		}
		if aspectsOf(pin)&aspects&^Lecturer != 0 {
			for _, r := range x.class(pinned(pin)).Meetings() {
				linked = append(linked, r.Section)
			}
		}
		selected := func(s int) bool { return slices.Contains(of.Sections, s) }
		if !selected(pin.Section) && slices.ContainsFunc(linked, selected) {
			holders = append(holders, pin.Section)
		}
	}
	return lists.Distinct(holders)
}
