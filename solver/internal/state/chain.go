package state

import (
	"slices"

	"timetabledb/solver/model"
)

// displacements finds the time that is like another but for its days and start.
type displacements struct {
	shape  []int32 // by time: its length, weeks and dates, times the cells of a shape
	days   [model.AllDays + 1]int32
	start  []int32 // by minute
	number []int32 // shape x days x start
}

// displace tabulates the displacements, in a term that has times which overlap without being the same.
func (c *compiler) displace() {
	const mostCells = 1 << 22
	if !slices.ContainsFunc(c.Times, func(t Time) bool { return len(t.overlaps) > 1 }) {
		return
	}
	shapes, days, starts := numbering[model.Time]{}, numbering[model.Days]{}, numbering[model.Clock]{}
	d := &displacements{start: slices.Repeat([]int32{None}, int(model.EndOfDay)+1)}
	for _, t := range c.Times {
		days.of(t.Days)
		d.start[t.Start] = int32(starts.of(t.Start))
		t.Days, t.Start, t.End = 0, 0, t.End-t.Start
		d.shape = append(d.shape, int32(shapes.of(t.Time)))
	}
	if len(shapes)*len(days)*len(starts) > mostCells {
		return
	}
	d.number = slices.Repeat([]int32{None}, len(shapes)*len(days)*len(starts))
	for i, t := range c.Times {
		d.shape[i], d.days[t.Days] = d.shape[i]*int32(len(days)*len(starts)), int32(days[t.Days]*len(starts))
		d.number[d.shape[i]+d.days[t.Days]+d.start[t.Start]] = int32(i)
	}
	c.displacements = d
}

// Mixed reports whether times overlap without being the same, and Displaced may be called.
func (p *Plan) Mixed() bool { return p.displacements != nil }

// Displaced is the time like t that is on the days of some other time and starts later by an offset, or None.
func (p *Plan) Displaced(t int, days model.Days, offset model.Clock) int {
	d, start := p.displacements, p.Times[t].Start+offset
	if start < 0 || start > model.EndOfDay || d.start[start] == None {
		return None
	}
	return int(d.number[d.shape[t]+d.days[days]+d.start[start]])
}

// ChainCost prices moving some placed events to other times at once, for their day sets and
// diaries. It sees how the moves add up in a diary that has cells, and passes over the others.
// It also returns what urges add.
func (s *State) ChainCost(events, times []int) (cost Cost, urge float32) {
	s.touched = s.touched[:0]
	flipAll := func(note bool) {
		for i, e := range events {
			for _, number := range s.Events[e].diaries {
				s.flipBoth(number, s.Time[e], times[i], note)
			}
			if l := s.LecturerOf(e); l != None {
				for _, number := range s.lecturerDiaries[l] {
					if s.guestPart(&s.diaries[number], e) != None {
						s.flipBoth(number, s.Time[e], times[i], note)
					}
				}
			}
		}
	}
	flipAll(true)
	for _, number := range s.touched {
		after, _ := s.price(number, model.AllDays, noTrial, true)
		change := after - s.tallies.value[number].cost
		cost, urge = cost+change, urge+urged(change, s.urges.ofDiary[number])
	}
	flipAll(false)
	for i, e := range events {
		from, to := s.Times[s.Time[e]].dayCounts, s.Times[times[i]].dayCounts
		for _, d := range s.Events[e].daySets {
			change := d.change(s.dayCounts[d.number], s.dayCounts[d.number]-from+to)
			cost, urge = cost+change, urge+urged(change, s.urges.ofDaySet[d.number])
		}
	}
	return cost, urge
}

func (s *State) flipBoth(number, from, to int, note bool) {
	if d := &s.diaries[number]; s.masked(number) && d.copies != 0 {
		s.flip(d, from)
		s.flip(d, to)
		if note && !slices.Contains(s.touched, number) {
			s.touched = append(s.touched, number)
		}
	}
}
