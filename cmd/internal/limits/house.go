package limits

import (
	"slices"

	"timetabledb/solver/model"
)

type booking struct {
	time model.Time
	part *part // nil for a class that stays where it is
}

// housing is a trial allotment of rooms, which shows how far each displaced class has to look.
type housing struct {
	availability []model.Availability // by room
	booked       [][]booking          // by room
}

// house sets each part's reach to the least at which a room is free for it. A class looks as far as any room of its
// kind before it gives up its time, and gives up its time before its kind, its stated site or its seats.
func (l *Limits) house(keepClashes bool) {
	in, windows := l.in, l.in.Availability()
	h := housing{booked: make([][]booking, len(in.Rooms))}
	for _, room := range in.Rooms {
		h.availability = append(h.availability, windows[model.Owner{Kind: model.KindRoom, Name: room.Name}])
	}
	limited := map[model.Ref]bool{}
	for _, x := range l.parts {
		for _, r := range x.meetings {
			limited[r] = true
		}
	}
	for _, r := range in.Refs() {
		if at := l.unmoved.At(r); !limited[r] && at.Room != model.None {
			h.book(at.Room, booking{time: in.TimeOf(r, at.Slot)})
		}
	}
	var waiting []booking
	var timeless []*part
	for _, x := range l.parts {
		at := l.unmoved.At(x.meetings[0])
		switch time := in.TimeOf(x.meetings[0], at.Slot); {
		case !slices.Contains(x.slots, at.Slot):
			timeless = append(timeless, x)
		case at.Room == model.None, h.availability[at.Room].Blocks(time),
			!keepClashes && h.inTheWay(at.Room, time) != nil:
			waiting = append(waiting, booking{time, x})
		default:
			h.book(at.Room, booking{time: time})
		}
	}
	displaced := slices.Clone(waiting)
	for reach := usual; reach <= unnumbered; reach++ {
		waiting = slices.DeleteFunc(waiting, func(b booking) bool {
			b.part.reach = reach
			return h.seat(b, map[int]bool{})
		})
	}
	for _, b := range waiting {
		timeless = append(timeless, b.part)
	}
	for _, x := range timeless {
		fits := func(s model.Slot) bool { return h.seat(booking{in.TimeOf(x.meetings[0], s), x}, nil) }
		for x.reach = usual; x.reach < otherKind && !slices.ContainsFunc(x.slots, fits); {
			x.reach++
		}
	}
	// The trial is greedy. Where it found no room, a solver that is free to shuffle the displaced classes still may.
	for _, b := range waiting {
		for _, rival := range displaced {
			if rival.time.Overlaps(b.time) {
				rival.part.reach = max(rival.part.reach, unnumbered)
			}
		}
	}
}

func (h *housing) book(room int, b booking) { h.booked[room] = append(h.booked[room], b) }

func (h *housing) inTheWay(room int, time model.Time) (others []booking) {
	for _, b := range h.booked[room] {
		if b.time.Overlaps(time) {
			others = append(others, b)
		}
	}
	return others
}

// seat books a free room within reach. Given a set of the rooms tried, it also moves other displaced classes along.
func (h *housing) seat(b booking, tried map[int]bool) bool {
	var contested []int
	for room := range h.booked {
		if tried[room] || !b.part.allows(room) || h.availability[room].Blocks(b.time) {
			continue
		}
		switch others := h.inTheWay(room, b.time); {
		case others == nil:
			h.book(room, b)
			return true
		case len(others) == 1 && others[0].part != nil && tried != nil:
			contested = append(contested, room)
		}
	}
	for _, room := range contested {
		if tried[room] {
			continue
		}
		tried[room] = true
		if other := h.inTheWay(room, b.time)[0]; h.seat(other, tried) {
			h.booked[room][slices.Index(h.booked[room], other)] = b
			return true
		}
	}
	return false
}
