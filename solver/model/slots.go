package model

import (
	"slices"

	"timetabledb/solver/internal/lists"
)

// TimeOf is when a meeting is held if it takes the slot.
func (in *Instance) TimeOf(r Ref, s Slot) Time { return in.Calendar.Time(s, in.DatesOf(r)) }

// Time sets a slot and a range of dates in the term's weeks.
func (c Calendar) Time(s Slot, dates Dates) Time {
	return Time{Slot: s, Dates: dates, Origin: c.Dates.First.Monday()}
}

// SlotsOf lists the slots that a meeting may take, pins and links aside: those of
// its pattern, in its weeks, whose weekdays occur within its dates. Do not modify the list.
func (in *Instance) SlotsOf(r Ref) []Slot { return in.Calendar.fitting(in.Offered(r), in.DatesOf(r)) }

// Offered lists the slots of a meeting's pattern, each in every choice of weeks
// that the meeting has. Do not modify the list.
func (in *Instance) Offered(r Ref) []Slot {
	m := in.Meeting(r)
	listed := in.Patterns[m.Pattern].Slots
	if len(m.Weeks) == 0 {
		return listed
	}
	slots, seen := make([]Slot, 0, len(listed)*len(m.Weeks)), map[Slot]bool{}
	for _, slot := range listed {
		for _, weeks := range m.Weeks {
			if s, ok := in.Calendar.narrow(slot, weeks); ok && !seen[s] {
				slots, seen[s] = append(slots, s), true
			}
		}
	}
	return slots
}

// narrow keeps a slot to some weeks, and reports whether it has any of them.
func (c Calendar) narrow(s Slot, weeks Weeks) (Slot, bool) {
	both, ok := s.Weeks.Intersect(weeks)
	s.Weeks, _ = c.Normal(both)
	return s, ok
}

// CostOf is what a meeting's pattern charges for a slot: the least, if it lists the slot twice.
func (in *Instance) CostOf(r Ref, s Slot) int {
	m := in.Meeting(r)
	pattern, least := &in.Patterns[m.Pattern], None
	for i, cost := range pattern.Costs {
		listed := pattern.Slots[i]
		if listed.Days != s.Days || listed.Start != s.Start || listed.End != s.End {
			continue
		}
		gives := func(weeks Weeks) bool { narrowed, ok := in.Calendar.narrow(listed, weeks); return ok && narrowed == s }
		if (listed == s || slices.ContainsFunc(m.Weeks, gives)) && (least == None || cost < least) {
			least = cost
		}
	}
	return max(least, 0)
}

// fitting keeps the slots all of whose weekdays occur in the range. Published
// schedules have meetings for which none does; those keep the slots that are
// held at least once, or else all of them.
func (c Calendar) fitting(slots []Slot, dates Dates) []Slot {
	if dates.Weekdays() == AllDays && !slices.ContainsFunc(slots, func(s Slot) bool { return s.Weeks != 0 }) {
		return slots
	}
	always := func(s Slot) bool { return c.Time(s, dates).HeldDays() == s.Days }
	ever := func(s Slot) bool { return c.Time(s, dates).HeldDays() != 0 }
	for _, fits := range []func(Slot) bool{always, ever} {
		if slices.ContainsFunc(slots, fits) {
			return lists.Where(slots, fits)
		}
	}
	return slots
}
