package model

import (
	"slices"

	"timetabledb/solver/internal/lists"
)

// Class is what takes one time: a meeting, or several joined by Shared and
// SameTime labels. It also holds the choices that the term's data leaves it.
type Class struct {
	Parts    []Part // one per room that the class is held in
	Slots    []Slot // those that its dates and every pattern and pin allow; do not modify
	Dates    Dates
	Optional bool
	Pinned   bool // a pin holds its time or a room, so it must be placed
}

// Part is the meetings of a class that share one room.
type Part struct {
	Meetings []Ref
	NoRoom   bool
	AnyRoom  bool
	Rooms    []int // unless AnyRoom, those that every list and pin allows
	Pinned   bool  // a pin holds its room
}

// Allows reports whether the part may be held in the room.
func (p *Part) Allows(room int) bool {
	return !p.NoRoom && (p.AnyRoom || slices.Contains(p.Rooms, room))
}

// Meetings lists the meetings of every part.
func (c *Class) Meetings() []Ref {
	var all []Ref
	for _, p := range c.Parts {
		all = append(all, p.Meetings...)
	}
	return all
}

// Classes partitions the meetings into classes, in order of their first meeting.
func (in *Instance) Classes() []Class {
	refs := in.Refs()
	times, rooms := newPartition(len(refs)), newPartition(len(refs))
	shared, sameTime := map[string]int{}, map[string]int{}
	for i, r := range refs {
		m := in.Meeting(r)
		first := firstWith(shared, m.Shared, i)
		rooms.join(first, i)
		times.join(first, i)
		times.join(firstWith(sameTime, m.SameTime, i), i)
	}
	pins := map[Ref][]Pin{}
	for _, p := range in.Pins {
		if p.HoldsMeeting() {
			pins[Ref{p.Section, p.Meeting}] = append(pins[Ref{p.Section, p.Meeting}], p)
		}
	}
	classes := make([]Class, 0, len(refs))
	classOf, partOf := make([]int, len(refs)), make([]int, len(refs))
	for i, r := range refs {
		if times.root(i) == i {
			classOf[i] = len(classes)
			classes = append(classes, Class{Slots: in.Offered(r), Dates: in.DatesOf(r), Optional: true})
		}
		c := &classes[classOf[times.root(i)]]
		if rooms.root(i) == i {
			partOf[i] = len(c.Parts)
			c.Parts = append(c.Parts, Part{NoRoom: in.Meeting(r).NoRoom, AnyRoom: true})
		}
		in.admit(c, &c.Parts[partOf[rooms.root(i)]], r, pins[r], times.root(i) != i)
	}
	for i := range classes {
		classes[i].Slots = in.Calendar.fitting(classes[i].Slots, classes[i].Dates)
	}
	return classes
}

// admit adds a meeting to a class and narrows the class's choices to the meeting's.
func (in *Instance) admit(c *Class, part *Part, r Ref, pins []Pin, joins bool) {
	m := in.Meeting(r)
	part.Meetings = append(part.Meetings, r)
	c.Optional = c.Optional && m.Optional && len(pins) == 0
	if joins {
		offered := in.Offered(r)
		c.Slots = lists.Where(c.Slots, func(s Slot) bool { return slices.Contains(offered, s) })
	}
	if len(m.Rooms) > 0 {
		part.narrow(m.Rooms)
	}
	for _, pin := range pins {
		c.Pinned, c.Slots = true, lists.Where(c.Slots, pin.AllowsSlot)
		if pin.Room != None {
			part.Pinned = true
			part.narrow([]int{pin.Room})
		}
	}
}

func (p *Part) narrow(rooms []int) {
	p.Rooms, p.AnyRoom = lists.Where(rooms, func(r int) bool { return p.AnyRoom || slices.Contains(p.Rooms, r) }), false
}

// firstWith returns the first index that was seen with a label; i, if it has none.
func firstWith(seen map[string]int, label string, i int) int {
	if label == "" {
		return i
	}
	if _, ok := seen[label]; !ok {
		seen[label] = i
	}
	return seen[label]
}

// partition is a union-find in which a set's root is its least member.
type partition []int

func newPartition(n int) partition {
	p := make(partition, n)
	for i := range p {
		p[i] = i
	}
	return p
}

func (p partition) root(i int) int {
	for p[i] != i {
		p[i] = p[p[i]]
		i = p[i]
	}
	return i
}

func (p partition) join(a, b int) {
	a, b = p.root(a), p.root(b)
	p[max(a, b)] = min(a, b)
}
