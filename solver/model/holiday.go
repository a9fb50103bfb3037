package model

import (
	"cmp"
	"slices"
)

// Holiday is a closed range of days that lose their classes: all of them, those
// of some hours, or their own weekday's in favour of another's.
type Holiday struct {
	Dates Dates
	Name  string
	// Start and End keep it to part of each day. Zero is no limit.
	Start, End Clock
	// RunsAs is the one weekday whose classes the days hold in place of their own, or 0.
	RunsAs Days
}

// Whole reports whether the days have no class at all.
func (h Holiday) Whole() bool { return h.RunsAs == 0 && h.Start == 0 && h.End == 0 }

// Covers reports whether the date is one of the holiday's.
func (h Holiday) Covers(d Date) bool { return h.Dates.First <= d && d <= h.Dates.Last }

// cancels reports whether any of a class falls in the holiday's hours. One of no length counts by its start.
func (h Holiday) cancels(s Slot) bool {
	return h.RunsAs == 0 && (h.End == 0 || s.Start < h.End) && max(s.End, s.Start+1) > h.Start
}

// WeekdayOf is the weekday whose classes a date holds.
func (c Calendar) WeekdayOf(d Date) Days {
	for _, h := range c.Holidays {
		if h.RunsAs != 0 && h.Covers(d) {
			return h.RunsAs
		}
	}
	return d.Weekday()
}

// ClassDates lists the dates on which a time is really held, given the holidays. Its dates must have both ends.
// A day that runs as another weekday stays in its own week.
func (c Calendar) ClassDates(t Time) (dates []Date) {
	for d := t.Dates.First; d <= t.Dates.Last; d++ {
		if t.Days&c.WeekdayOf(d) == 0 {
			continue
		}
		inWeek := t.Origin == 0 || t.Weeks.Has(d.weekFrom(t.Origin))
		cancels := func(h Holiday) bool { return h.Covers(d) && h.cancels(t.Slot) }
		if inWeek && !slices.ContainsFunc(c.Holidays, cancels) {
			dates = append(dates, d)
		}
	}
	return dates
}

func (v *validator) holidays() {
	all := v.in.Calendar.Holidays
	for i, h := range all {
		require := func(ok bool, format string, args ...any) { v.require(ok, "Holidays", i, format, args...) }
		require(h.Dates.First > 0 && h.Dates.First <= h.Dates.Last,
			"holiday %q needs a date, and cannot end before it", h.Name)
		require(h.Start >= 0 && h.Start < cmp.Or(h.End, EndOfDay) && h.End <= EndOfDay,
			"the holiday on %v must end after it starts; correct its start or end", h.Dates.First)
		if h.RunsAs == 0 {
			continue
		}
		require(h.RunsAs <= AllDays && h.RunsAs.Count() == 1,
			"%v can run as only one weekday; correct its runs_as", h.Dates.First)
		require(h.Start == 0 && h.End == 0,
			"%v runs as %v all day; give the hours without classes a row of their own", h.Dates.First, h.RunsAs)
		for _, other := range all[:i] {
			both, overlap := h.Dates.Intersect(other.Dates)
			require(!overlap || other.RunsAs == 0 || other.RunsAs == h.RunsAs,
				"%v runs as both %v and %v; remove one", both.First, other.RunsAs, h.RunsAs)
		}
	}
}
