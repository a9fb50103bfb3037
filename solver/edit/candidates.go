package edit

import (
	"cmp"
	"slices"

	"timetabledb/solver/internal/lists"
	"timetabledb/solver/model"
)

// How many placements, and how many swaps, are priced for one section. A small
// term has fewer; a large one has its likeliest chosen by what the rooms alone cost.
const (
	placementsPriced = 600
	swapsPriced      = 600
)

// What people notice of a change, on a scale that leaves room for the distance in time.
const (
	disruptionRoom     = 1
	disruptionTime     = 100
	disruptionLecturer = 50_000
	disruptionOthers   = 100_000
)

func (s *suggester) add(m Move, disruption int) {
	s.candidates = append(s.candidates, candidate{Suggestion{Move: m}, disruption})
}

func (s *suggester) propose(of model.Ref, aspects Aspects, limit int) {
	var refs []model.Ref
	for m := range s.in.Sections[of.Section].Meetings {
		if of.Meeting == model.None || of.Meeting == m {
			refs = append(refs, model.Ref{Section: of.Section, Meeting: m})
		}
	}
	for _, r := range refs {
		s.proposePlacements(r, aspects, max(limit, placementsPriced/len(refs)))
		s.proposeSwaps(r, aspects, max(limit, swapsPriced/len(refs)))
	}
	if aspects&Room != 0 && len(refs) > 1 {
		s.proposeOneRoom(of)
	}
	for _, post := range postsOf(s.in, of) {
		if aspects&Lecturer != 0 && post.Choose {
			s.proposeLecturers(post)
		}
	}
}

func (s *suggester) proposePlacements(r model.Ref, aspects Aspects, most int) {
	now, class, rooms := *s.old.At(r), s.class(r), s.rankRooms(r)
	if aspects&Room == 0 && now.Placed() {
		rooms = slices.DeleteFunc(rooms, func(room int) bool { return room != now.Room })
	}
	for _, slot := range class.Slots {
		m, disruption, left := NewMove(r), 0, most
		if slot != now.Slot {
			if aspects&Time == 0 {
				continue
			}
			m.Days, m.Start, m.End = slot.Days, slot.Start, slot.End
			if slot.Weeks != now.Slot.Weeks {
				m.Weeks = &slot.Weeks
			}
			disruption, left = disruptionTime+distance(slot, now.Slot), max(2, most/len(class.Slots))
			if s.part(r).NoRoom || now.Room != model.None && s.isFree(now.Room, r, slot) {
				s.add(m, disruption)
			}
		}
		for _, room := range rooms {
			if left > 0 && room != now.Room && s.isFree(room, r, slot) {
				m.Room, left = room, left-1
				s.add(m, disruption+disruptionRoom)
			}
		}
	}
	if m := NewMove(r); class.Optional && now.Placed() && aspects&Time != 0 {
		m.Unplace = true
		s.add(m, disruptionLecturer)
	}
}

// isFree reports whether no hard rule keeps a meeting out of a room at a slot.
func (s *suggester) isFree(room int, r model.Ref, slot model.Slot) bool {
	windows := s.availability[model.Owner{Kind: model.KindRoom, Name: s.in.Rooms[room].Name}]
	if s.hard(model.Unavailable) && windows.Blocks(s.in.TimeOf(r, slot)) {
		return false
	}
	inTheWay := func(other model.Ref) bool { return s.collides(other, r, slot) }
	return !s.hard(model.RoomClash) || !slices.ContainsFunc(s.inRoom[room], inTheWay)
}

// rankRooms lists the rooms that a meeting may use: the cheapest first, then
// those in its present building, then the smallest.
func (s *suggester) rankRooms(r model.Ref) []int {
	var rooms []int
	costs, elsewhere := make([]int, len(s.in.Rooms)), make([]int, len(s.in.Rooms))
	for room := range s.in.Rooms {
		if s.part(r).Allows(room) {
			rooms, costs[room] = append(rooms, room), s.roomCost(r, room)
		}
		if now := s.old.At(r).Room; now != model.None && s.in.Rooms[now].Building != s.in.Rooms[room].Building {
			elsewhere[room] = 1
		}
	}
	slices.SortStableFunc(rooms, func(a, b int) int {
		return cmp.Or(costs[a]-costs[b], elsewhere[a]-elsewhere[b], s.in.Rooms[a].Capacity.Max-s.in.Rooms[b].Capacity.Max)
	})
	return rooms
}

// roomCost estimates what a room costs a meeting at any time. It only orders candidates.
func (s *suggester) roomCost(of model.Ref, index int) int {
	cost, students, room := 0, 0, &s.in.Rooms[index]
	charge := func(rule model.Rule, units int) {
		if s.hard(rule) {
			cost += min(units, 1) * int(model.MaxWeight) * 100
		} else {
			cost += units * int(s.in.Rules.Of(rule))
		}
	}
	for _, r := range s.part(of).Meetings {
		m := s.in.Meeting(r)
		students += s.term.Sectioning.Seats[r.Section]
		if m.RoomType != "" && !slices.Contains(room.Types, m.RoomType) {
			charge(model.RoomType, 1)
		}
		if len(m.UsualRooms) > 0 && !slices.Contains(m.UsualRooms, index) {
			charge(model.UnusualRoom, 1)
		}
		isHere := func(p model.Placement) bool { return p.Room == index }
		if meetings := s.old[r.Section].Meetings; len(meetings) > 1 && !slices.ContainsFunc(meetings, isHere) {
			charge(model.RoomStability, 1)
		}
	}
	charge(model.RoomCapacity, room.Capacity.Over(students))
	return cost
}

// proposeOneRoom takes all of a section's meetings to another room together.
func (s *suggester) proposeOneRoom(of model.Ref) {
	refs, err := s.meant(of, Room)
	if err != nil {
		return // they need rooms of different types
	}
	for _, room := range s.rankRooms(refs[0]) {
		moving := slices.DeleteFunc(slices.Clone(refs), func(r model.Ref) bool { return s.old.At(r).Room == room })
		barred := func(r model.Ref) bool { return !s.part(r).Allows(room) || !s.isFree(room, r, s.old.At(r).Slot) }
		if m := NewMove(of); len(moving) > 1 && !slices.ContainsFunc(moving, barred) {
			m.Room = room
			s.add(m, disruptionRoom+1)
		}
	}
}

func (s *suggester) proposeSwaps(r model.Ref, aspects Aspects, most int) {
	mine, first := *s.old.At(r), len(s.candidates)
	ownSection := func(o model.Ref) bool { return o.Section == r.Section }
	for i := range s.classes {
		for _, part := range s.classes[i].Parts {
			other := part.Meetings[0]
			theirs := *s.old.At(other)
			if !mine.Placed() || !theirs.Placed() || slices.ContainsFunc(s.classes[i].Meetings(), ownSection) {
				continue
			}
			for _, swap := range []Aspects{Time | Room, Time, Room} {
				if m := NewMove(r); swap&^aspects == 0 && s.canSwap(r, other, swap) {
					m.Swap, m.With = swap, other
					s.add(m, 0)
					s.candidates[len(s.candidates)-1].estimate(s, mine, theirs)
				}
			}
		}
	}
	swaps := s.candidates[first:]
	slices.SortStableFunc(swaps, func(a, b candidate) int { return cmp.Or(a.Cost-b.Cost, a.disruption-b.disruption) })
	s.candidates = s.candidates[:first+min(len(swaps), most)]
}

// estimate gives a swap its disruption, and what its rooms cost for now.
func (c *candidate) estimate(s *suggester, mine, theirs model.Placement) {
	r, other := c.Move.Ref, c.Move.With
	if c.disruption = disruptionOthers; c.Move.Swap&Time != 0 {
		c.disruption += disruptionTime + distance(mine.Slot, theirs.Slot)
	}
	if c.Move.Swap&Room != 0 {
		c.disruption += disruptionRoom
		c.Cost = s.roomCost(r, theirs.Room) - s.roomCost(r, mine.Room)
		c.Cost += s.roomCost(other, mine.Room) - s.roomCost(other, theirs.Room)
	}
}

// canSwap reports whether the term allows a swap, and whether the other meeting
// is in the way at all: if not, a plain move does the same without disturbing it.
func (s *suggester) canSwap(a, b model.Ref, swap Aspects) bool {
	p, q := *s.old.At(a), *s.old.At(b)
	mayMeet := func(r model.Ref, at model.Slot) bool { return slices.Contains(s.class(r).Slots, at) }
	mayUse := func(r model.Ref, room int) bool { return room != model.None && s.part(r).Allows(room) }
	if swap&Time != 0 && (p.Slot == q.Slot || !mayMeet(a, q.Slot) || !mayMeet(b, p.Slot)) {
		return false
	}
	if swap&Room != 0 && (p.Room == q.Room || !mayUse(a, q.Room) || !mayUse(b, p.Room)) {
		return false
	}
	switch swap {
	case Room:
		return p.Slot.Overlaps(q.Slot)
	case Time:
		return p.Room == q.Room && p.Room != model.None ||
			lists.Meet(s.old.LecturersOf(a), s.old.LecturersOf(b)) ||
			lists.Meet(s.audience.Groups[a.Section], s.audience.Groups[b.Section]) ||
			lists.Meet(s.students[a.Section], s.students[b.Section])
	default:
		return true
	}
}

// proposeLecturers hands an open post to each other lecturer, outright or for one of theirs.
func (s *suggester) proposeLecturers(post model.Post) {
	mine, swaps := s.old[post.Section].Holders(post), 0
	suits := func(lecturer int, p model.Post) bool {
		return p.Profile == "" || slices.Contains(s.in.Lecturers[lecturer].Profiles, p.Profile)
	}
	theirs := make([][]model.Post, len(s.in.Lecturers))
	for section, a := range s.old {
		for _, other := range s.in.Posts(section) {
			if holders := a.Holders(other); other.Choose && len(holders) == 1 {
				theirs[holders[0]] = append(theirs[holders[0]], other)
			}
		}
	}
	for l := range s.in.Lecturers {
		allowed := s.in.Lecturers[l].MayTeach(s.in.Sections[post.Section].Key.Course)
		if !allowed || slices.Contains(mine, l) || !suits(l, post) && s.hard(model.LecturerProfile) {
			continue
		}
		m := NewMove(refOf(post))
		m.Lecturers = []int{l}
		s.add(m, disruptionLecturer)
		for _, other := range theirs[l] {
			if len(mine) == 1 && suits(l, post) && suits(mine[0], other) && swaps < swapsPriced {
				m := NewMove(refOf(post))
				m.Swap, m.With, swaps = Lecturer, refOf(other), swaps+1
				s.add(m, disruptionOthers+disruptionLecturer)
			}
		}
	}
}
