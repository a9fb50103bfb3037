package state

import (
	"slices"

	"timetabledb/solver/model"
)

// An urge is how much more than its cost a diary or a day set weighs with a search, as a share of that cost.
// Urges show only in ShiftCost and ChainCost, so the totals stay the score.

type urges struct {
	ofDiary, ofDaySet []float32
	// sore lists the diaries that had a soft cost at the last Urge, and then the day sets, numbered after them.
	sore []int
}

func newUrges(p *Plan) urges {
	diaries, sets := len(p.diaries), len(p.daySets)
	return urges{make([]float32, diaries), make([]float32, sets), make([]int, 0, diaries+sets)}
}

// urgeable reports whether a diary has events of its own, and is priced with their times.
func (d *diary) urgeable() bool { return len(d.fixed) > 0 && !d.rooms }

// HasUrges reports whether there is a soft rule that an urge could add to.
func (p *Plan) HasUrges() bool {
	softDay := func(row dayRow) bool { return row.unit < HardUnit }
	softWeek := func(row weekRow) bool { return row.unit < HardUnit }
	return slices.ContainsFunc(p.diaries, func(d diary) bool {
		return d.urgeable() && (slices.ContainsFunc(d.rows, softDay) || slices.ContainsFunc(d.weekly, softWeek))
	}) || slices.ContainsFunc(p.daySets, func(d dayCounted) bool {
		return len(d.events) > 1 && slices.ContainsFunc(d.cost[1:], func(c Cost) bool { return c.Soft() > 0 })
	})
}

// Urge moves each urge a share of the way: to the most if it has a soft cost now, and else to nothing.
func (s *State) Urge(most, share float32) {
	u := &s.urges
	u.sore = u.sore[:0]
	follow := func(urge *float32, number int, cost Cost) {
		switch *urge -= share * *urge; {
		case cost.Soft() > 0:
			*urge, u.sore = *urge+share*most, append(u.sore, number)
		case *urge < 1e-6: // processors are slow with the very smallest numbers
			*urge = 0
		}
	}
	for number := range s.diaries {
		if s.diaries[number].urgeable() {
			follow(&u.ofDiary[number], number, s.diaryCost(number, model.AllDays))
		}
	}
	for number := range s.daySets {
		if d := &s.daySets[number]; len(d.events) > 0 {
			follow(&u.ofDaySet[number], len(s.diaries)+number, d.cost[daysIn(s.dayCounts[number])])
		}
	}
}

// SoreEvent draws an event of a diary or a day set that had a soft cost at the last Urge, or None if none had.
func (s *State) SoreEvent(intN func(int) int) int {
	sore := s.urges.sore
	if len(sore) == 0 {
		return None
	}
	number := sore[intN(len(sore))]
	if number < len(s.diaries) {
		members := s.diaries[number].fixed
		return members[intN(len(members))].event
	}
	events := s.daySets[number-len(s.diaries)].events
	return events[intN(len(events))]
}

// urged is what an urge adds to a change of cost, whose soft part is its low bits.
func urged(change Cost, urge float32) float32 { return float32(int32(change)) * urge }
