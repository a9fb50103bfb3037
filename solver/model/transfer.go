package model

import (
	"slices"

	"timetabledb/solver/internal/lists"
)

// Transfer restates t, a timetable of from, as a timetable of to. Sections
// match by key, and each meeting takes the old placement that suits it best.
// Rooms and lecturers that have gone are left out, and new sections are blank.
// The result fits to, but may break any of its rules.
func Transfer(from *Instance, t Timetable, to *Instance) Timetable {
	out, base := NewTimetable(to), NewBaseline(from, t, to)
	for old, s := range Match(from, to).Sections {
		if s == None {
			continue
		}
		remaining := func(lecturers []int) []int {
			return lists.Where(lecturers, func(l int) bool { return l < len(to.Lecturers) })
		}
		blank, was := out[s], from.Sections[old].Meetings
		out[s].Lecturers, out[s].Students = remaining(base[s].Lecturers), base[s].Students
		offered := make([]Offer, len(base[s].Meetings))
		for m, p := range base[s].Meetings {
			if p.Room >= len(to.Rooms) {
				p.Room = None
			}
			offered[m] = Offer{Placement: p, Dates: was[m].Dates, Type: was[m].Type}
		}
		offers := to.Distribute(s, offered)
		inPlace := to.suitInPlace(s, was, offered)
		for m := range offers {
			if inPlace {
				offers[m] = m
			}
			if offers[m] != None {
				out[s].Meetings[m] = offered[offers[m]].Placement
			}
		}
		if len(blank.Own)+len(base[s].Own) > 0 {
			to.SetLecturers(s, &out[s], func(m int) []int {
				if offers[m] == None && len(blank.Own) > 0 {
					return blank.LecturersOf(m)
				}
				return remaining(base[s].LecturersOf(offers[m]))
			})
		}
	}
	return out
}

// suitInPlace reports whether a section's meetings are as they were and each can
// keep its own placement. They are then not shuffled for a better fit of room,
// which would part a meeting from those that it is taught with.
func (in *Instance) suitInPlace(section int, was []Meeting, offers []Offer) bool {
	meetings, pins := in.Sections[section].Meetings, in.pinsOf(section)
	if len(meetings) != len(was) {
		return false
	}
	for m, o := range offers {
		least := suitsDates
		if !o.Placement.Placed() {
			least = suitsNot
		} else if o.Placement.Room == None && !meetings[m].NoRoom {
			least = suitsPattern
		}
		sameKind := meetings[m].RoomType == was[m].RoomType && meetings[m].Optional == was[m].Optional
		if !sameKind || in.suitability(Ref{section, m}, pins, o) < least {
			return false
		}
	}
	return true
}

func (in *Instance) pinsOf(section int) []Pin {
	return lists.Where(in.Pins, func(p Pin) bool { return p.Section == section })
}

// Offer is a placement that has yet to be matched with a meeting, and the dates and type that it came with.
type Offer struct {
	Placement Placement
	Dates     Dates
	Type      string // empty if unknown
}

// Distribute matches a section's meetings with placements given in any order,
// and returns each meeting's offer, or None. As many meetings as can get a slot
// that their pattern allows; the placements left over go to required meetings.
func (in *Instance) Distribute(section int, offers []Offer) []int {
	meetings, pins := in.Sections[section].Meetings, in.pinsOf(section)
	suits := make([][]int, len(meetings))
	for m := range meetings {
		suits[m] = make([]int, len(offers))
		for o := range offers {
			suits[m][o] = in.suitability(Ref{section, m}, pins, offers[o])
		}
	}
	offerOf, meetingOf := slices.Repeat([]int{None}, len(meetings)), slices.Repeat([]int{None}, len(offers))
	var augment func(m, least int, seen []bool) bool
	augment = func(m, least int, seen []bool) bool {
		// Free offers go first, the one in the same position foremost, so that an unchanged section keeps its order.
		for _, displace := range []bool{false, true} {
			for step := range offers {
				o := (m + step) % len(offers)
				if suits[m][o] < least || seen[o] || (meetingOf[o] != None) != displace {
					continue
				}
				seen[o] = true
				if !displace || augment(meetingOf[o], max(least, suitsPattern), seen) {
					offerOf[m], meetingOf[o] = o, m
					return true
				}
			}
		}
		return false
	}
	for least := suitsFully; least >= suitsBarely; least-- {
		for _, optional := range []bool{false, true} {
			for m := range meetings {
				if offerOf[m] == None && meetings[m].Optional == optional {
					augment(m, least, make([]bool, len(offers)))
				}
			}
		}
	}
	return offerOf
}

// Each degree of suitability includes the ones before it.
const (
	suitsNot     = iota
	suitsBarely  // the offer has a slot
	suitsPattern // which the meeting may take, and no other type
	suitsPins    // and the meeting's pins and room list allow the offer
	suitsDates   // and the dates are the meeting's
	suitsFully   // and the room has the type that it needs
)

func (in *Instance) suitability(r Ref, pins []Pin, o Offer) int {
	m, p := in.Meeting(r), o.Placement
	breaks := func(pin Pin) bool {
		return pin.Meeting == r.Meeting && (!pin.AllowsSlot(p.Slot) || !pin.AllowsRoom(p.Room))
	}
	switch {
	case !p.Placed():
		return suitsNot
	case !slices.Contains(in.SlotsOf(r), p.Slot) || o.Type != "" && m.Type != "" && Fold(o.Type) != Fold(m.Type):
		return suitsBarely
	case slices.ContainsFunc(pins, breaks) || m.NoRoom != (p.Room == None) ||
		len(m.Rooms) > 0 && !slices.Contains(m.Rooms, p.Room):
		return suitsPattern
	case o.Dates != m.Dates && o.Dates != in.DatesOf(r):
		return suitsPins
	case p.Room != None && m.RoomType != "" && !slices.Contains(in.Rooms[p.Room].Types, m.RoomType):
		return suitsDates
	}
	return suitsFully
}

// Legal returns what still applies of t: a copy in which fixed and pinned
// lecturers are in place, linked meetings agree, and every slot, room or enrolment that
// the term does not allow has been taken away. Pinned meetings that were
// elsewhere are left for a solver to place.
func (in *Instance) Legal(t Timetable) Timetable {
	out, classes := NewTimetable(in), in.Classes()
	for i := range classes {
		c := &classes[i]
		meetings := c.Meetings()
		at := slices.IndexFunc(meetings, func(r Ref) bool { return slices.Contains(c.Slots, t.At(r).Slot) })
		if at < 0 {
			continue
		}
		for _, part := range c.Parts {
			p := Placement{t.At(meetings[at]).Slot, None}
			for _, r := range part.Meetings {
				if room := t.At(r).Room; p.Room == None && room != None && part.Allows(room) {
					p.Room = room
				}
			}
			if part.Pinned && len(part.Rooms) > 0 {
				p.Room = part.Rooms[0]
			}
			for _, r := range part.Meetings {
				*out.At(r) = p
			}
		}
	}
	for _, team := range in.Vacancies(classes) {
		candidates := []int{team.Pinned}
		for _, post := range team.Posts {
			candidates = append(candidates, t[post.Section].Holders(post)...)
		}
		if i := slices.IndexFunc(candidates, func(l int) bool { return l != None && in.MayTake(l, &team) }); i >= 0 {
			for _, post := range team.Posts {
				out[post.Section].Fill(post, candidates[i:i+1])
			}
		}
	}
	in.keepEnrolments(out, t)
	return out
}
