package state

import (
	"iter"
	"slices"

	"timetabledb/solver/model"
)

// guests links what each room or lecturer has been given: parts, or events.
type guests struct{ first, next, previous []int32 }

func newGuests(hosts, members int) guests {
	return guests{slices.Repeat([]int32{None}, hosts), make([]int32, members), make([]int32, members)}
}

func (g *guests) book(host, guest, sign int) {
	if sign > 0 {
		next := g.first[host]
		if g.first[host], g.next[guest], g.previous[guest] = int32(guest), next, None; next != None {
			g.previous[next] = int32(guest)
		}
		return
	}
	next, previous := g.next[guest], g.previous[guest]
	if next != None {
		g.previous[next] = previous
	}
	if previous != None {
		g.next[previous] = next
	} else {
		g.first[host] = next
	}
}

// guestsOf yields the placed events that a solver has put in a diary.
func (s *State) guestsOf(d *diary) iter.Seq[member] {
	return func(yield func(member) bool) {
		switch d.host.Scope {
		case model.ForRoom:
			for part := s.seated.first[d.host.Index]; part != None; part = s.seated.next[part] {
				if s.seats(d, int(part)) && !yield(member{event: s.Parts[part].Event, part: int(part)}) {
					return
				}
			}
		case model.ForStudent:
			for _, m := range s.attended[d.host.Index] {
				if !yield(m) {
					return
				}
			}
		case model.ForLecturer:
			for e := s.taught.first[d.host.Index]; e != None; e = s.taught.next[e] {
				if part := s.guestPart(d, int(e)); part != None && !yield(member{event: int(e), part: part}) {
					return
				}
			}
		}
	}
}

// guestPart is the part that a chosen lecturer's diary sees of an event, or None if it is for other types.
func (p *Plan) guestPart(d *diary, e int) int {
	open := p.Events[e].open
	for i := range open {
		if !d.typed || d.filter.Covers(open[i].Ref) {
			return open[i].part
		}
	}
	return None
}

// seats reports whether a room's diary sees a part.
func (p *Plan) seats(d *diary, part int) bool {
	return !d.typed || slices.ContainsFunc(p.Parts[part].meetings, func(m meeting) bool { return d.filter.Covers(m.Ref) })
}

// bookDiary adds or removes an event at time t. A guest must have been booked with its host already.
func (s *State) bookDiary(number, e, t, sign int) {
	d := &s.diaries[number]
	switch s.touchDiary(number, s.Times[t].Days); {
	case d.cells == None:
	case d.grid && s.stacked[number] == 0 && (sign < 0 || s.cells[d.cells+s.Times[t].day]&s.Times[t].bit == 0):
		s.cells[d.cells+s.Times[t].day] ^= s.Times[t].bit
	case sign > 0:
		s.stacked[number] += s.mark(d, t)
	case s.stacked[number] == 0:
		s.flip(d, t)
	default: // a cell cannot tell whether another class has the same span, so it is made afresh
		s.blankCells(d)
		s.stacked[number] = 0
		for _, m := range d.fixed {
			if m.event != e && s.Time[m.event] != None {
				s.stacked[number] += s.mark(d, s.Time[m.event])
			}
		}
		for m := range s.guestsOf(d) {
			s.stacked[number] += s.mark(d, s.Time[m.event])
		}
	}
}

func (s *State) blankCells(d *diary) {
	for i := range 7 * d.kinds.count {
		if s.cells[d.cells+i] = 0; d.byDay {
			s.cells[d.cells+i] = uint64(i/d.kinds.count) << len(s.spans)
		}
	}
}

// mark sets a time's bit in its cells, and returns how many had it already.
func (s *State) mark(d *diary, t int) (stacked int32) {
	cells, bit := s.cells[d.cells:], s.Times[t].bit
	for _, at := range d.kinds.cells[t] {
		if cells[at]&bit != 0 {
			stacked++
		}
		cells[at] |= bit
	}
	return stacked
}

func (s *State) flip(d *diary, t int) {
	if t == None {
		return
	}
	cells, bit := s.cells[d.cells:], s.Times[t].bit
	for _, at := range d.kinds.cells[t] {
		cells[at] ^= bit
	}
}

func (s *State) taken(d *diary, t int) bool {
	cells, bit := s.cells[d.cells:], s.Times[t].bit
	return slices.ContainsFunc(d.kinds.cells[t], func(at int32) bool { return cells[at]&bit != 0 })
}

// bookWays follows a placed event's change of room, under the rules that read rooms together with times.
func (s *State) bookWays(e, sign int) {
	s.total.Cost += Cost(sign) * s.pairCost(e, s.Time[e], true, asItIs)
	days := s.Times[s.Time[e]].Days
	for _, number := range s.Events[e].wayDiaries {
		s.touchDiary(number, days)
	}
	if l := s.LecturerOf(e); l != None {
		for _, number := range s.lecturerDiaries[l] {
			if s.diaries[number].rooms {
				s.touchDiary(number, days)
			}
		}
	}
}
