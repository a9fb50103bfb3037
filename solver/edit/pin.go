package edit

import (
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
				pin.Days, pin.Start, pin.End = p.Slot.Days, p.Slot.Start, p.Slot.End
			}
			if aspects&Room != 0 {
				pin.Room = p.Room
			}
			if pin.HoldsMeeting() && (of.Meeting == model.None || of.Meeting == m) {
				pins = append(pins, pin)
			}
		}
		if aspects&Lecturer != 0 && in.Sections[s].ChooseLecturer && len(t[s].Lecturers) > 0 {
			pin := model.NewPin(s, model.None)
			pin.Lecturer = t[s].Lecturers[0]
			pins = append(pins, pin)
		}
	}
	return pins
}

// Pin adds pins, each in place of what held the same aspects of the same
// meeting. It returns the sections whose pins changed.
func Pin(in *model.Instance, pins []model.Pin) []int {
	return repin(in, func(bySection [][]model.Pin) {
		for _, pin := range pins {
			own := release(bySection[pin.Section], pin.Meeting, aspectsOf(pin))
			bySection[pin.Section] = append(own, pin)
		}
	})
}

// Unpin frees aspects of the selection, and returns the sections whose pins changed.
func Unpin(in *model.Instance, of Selection, aspects Aspects) []int {
	return repin(in, func(bySection [][]model.Pin) {
		for _, s := range of.Sections {
			bySection[s] = release(bySection[s], of.Meeting, aspects)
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
		if after[s] = tidy(after[s]); slices.Equal(after[s], tidy(before[s])) {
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

// release returns one section's pins without some aspects. Its lecturer belongs to no one meeting.
func release(pins []model.Pin, meeting int, aspects Aspects) []model.Pin {
	var kept []model.Pin
	for _, p := range pins {
		chosen := meeting == model.None || meeting == p.Meeting
		if chosen && aspects&Time != 0 {
			p.Days, p.Start, p.End = 0, model.None, model.None
		}
		if chosen && aspects&Room != 0 {
			p.Room = model.None
		}
		if aspects&Lecturer != 0 {
			p.Lecturer = model.None
		}
		if aspectsOf(p) != 0 {
			kept = append(kept, p)
		}
	}
	return kept
}

// tidy restates one section's pins as one for each meeting, and one for each lecturer.
func tidy(pins []model.Pin) []model.Pin {
	var out []model.Pin
	for _, p := range pins {
		if p.Lecturer != model.None {
			lecturer := model.NewPin(p.Section, model.None)
			if lecturer.Lecturer = p.Lecturer; !slices.Contains(out, lecturer) {
				out = append(out, lecturer)
			}
		}
		if !p.HoldsMeeting() {
			continue
		}
		i := slices.IndexFunc(out, func(o model.Pin) bool { return o.Meeting == p.Meeting })
		if i < 0 {
			i, out = len(out), append(out, model.NewPin(p.Section, p.Meeting))
		}
		// Valid pins of one meeting agree, and a free field is less than any value.
		o := &out[i]
		o.Days, o.Start, o.End, o.Room = max(o.Days, p.Days), max(o.Start, p.Start), max(o.End, p.End), max(o.Room, p.Room)
	}
	slices.SortStableFunc(out, func(a, b model.Pin) int { return a.Meeting - b.Meeting })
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
			linked = x.colleagues(pin.Section)
		}
		if aspectsOf(pin)&aspects&^Lecturer != 0 {
			for _, r := range x.class(model.Ref{Section: pin.Section, Meeting: pin.Meeting}).Meetings() {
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
