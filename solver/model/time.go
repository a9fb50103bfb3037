package model

import (
	"cmp"
	"fmt"
	"iter"
	"math/bits"
	"strings"
	"time"
)

// Days is a set of weekdays.
type Days uint8

// The single weekdays, and the two sets that have a name.
const (
	Mon Days = 1 << iota
	Tue
	Wed
	Thu
	Fri
	Sat
	Sun

	Weekdays = Mon | Tue | Wed | Thu | Fri
	AllDays  = Weekdays | Sat | Sun
)

var dayNames = [...]string{"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"}

// Count is the number of days in the set.
func (d Days) Count() int { return bits.OnesCount8(uint8(d)) }

// Index numbers the set's first day from 0 for Monday.
func (d Days) Index() int { return bits.TrailingZeros8(uint8(d)) }

// Each yields the days one at a time, Monday first.
func (d Days) Each() iter.Seq[Days] {
	return func(yield func(Days) bool) {
		for rest := d & AllDays; rest != 0; rest &= rest - 1 {
			if !yield(rest & -rest) {
				return
			}
		}
	}
}

// String spells the set as "Mon Tue".
func (d Days) String() string {
	names := make([]string, 0, len(dayNames))
	for day := range d.Each() {
		names = append(names, dayNames[day.Index()])
	}
	return strings.Join(names, " ")
}

// Clock is a time of day in minutes after midnight.
type Clock int

// EndOfDay is 24:00, the latest that anything ends.
const EndOfDay Clock = 24 * 60

// String spells the time as "07:00".
func (c Clock) String() string { return fmt.Sprintf("%02d:%02d", c/60, c%60) }

// Date is a calendar day, counted so that consecutive days differ by one.
// The zero Date means that none is given.
type Date int32

const (
	secondsPerDay = 24 * 60 * 60
	unixEpoch     = 719163 // 1970-01-01, where 0001-01-01, a Monday, is 1
)

// NewDate returns the given day, normalised as time.Date does.
func NewDate(year int, month time.Month, day int) Date {
	return Date(time.Date(year, month, day, 0, 0, 0, 0, time.UTC).Unix()/secondsPerDay + unixEpoch)
}

// ParseDate reads what String writes.
func ParseDate(iso string) (Date, error) {
	if iso == "" {
		return 0, nil
	}
	t, err := time.Parse(time.DateOnly, iso)
	if err != nil {
		return 0, fmt.Errorf("%q is not a date; write it as 2026-09-01", iso)
	}
	return NewDate(t.Date()), nil
}

// Time is the day's midnight in UTC.
func (d Date) Time() time.Time { return time.Unix(int64(d-unixEpoch)*secondsPerDay, 0).UTC() }

// Weekday is the day of the week on which the date falls.
func (d Date) Weekday() Days { return Mon << (uint32(d+6) % 7) }

// String spells the date as "2026-09-01", and the zero Date as "".
func (d Date) String() string {
	if d == 0 {
		return ""
	}
	return d.Time().Format(time.DateOnly)
}

// Dates is an inclusive range of days. A zero end is open.
type Dates struct{ First, Last Date }

// Intersect returns the days that both ranges hold, and whether there are any.
func (d Dates) Intersect(o Dates) (Dates, bool) {
	both := Dates{max(d.First, o.First), min(cmp.Or(d.Last, o.Last), cmp.Or(o.Last, d.Last))}
	return both, both.Last == 0 || both.First <= both.Last
}

// Weekdays is the set of weekdays that occur in the range.
func (d Dates) Weekdays() Days {
	if d.First == 0 || d.Last == 0 || d.Last-d.First >= 6 {
		return AllDays
	}
	var days Days
	for date := d.First; date <= d.Last; date++ {
		days |= date.Weekday()
	}
	return days
}

// Slot is a place in the week. The zero Slot is no time at all.
type Slot struct {
	Days       Days
	Start, End Clock
	Weeks      Weeks // as Calendar.Normal spells them; zero for every week
}

// Minutes is the length on each of the slot's days.
func (s Slot) Minutes() int { return int(s.End - s.Start) }

// WeeklyMinutes is the length over all of the slot's days.
func (s Slot) WeeklyMinutes() int { return s.Minutes() * s.Days.Count() }

// Overlaps reports whether the slots share a minute of some week. A slot of
// no length overlaps nothing.
func (s Slot) Overlaps(o Slot) bool {
	return s.Days&o.Days != 0 && max(s.Start, o.Start) < min(s.End, o.End) && s.Weeks.Meets(o.Weeks)
}

// Compare orders slots as a week reads: by first day, then by clock time.
func (s Slot) Compare(o Slot) int {
	return cmp.Or(cmp.Compare(s.Days.Index(), o.Days.Index()), cmp.Compare(s.Start, o.Start),
		cmp.Compare(s.End, o.End), cmp.Compare(s.Days, o.Days), cmp.Compare(s.Weeks, o.Weeks))
}

// String spells the slot as "Mon Tue 07:00-08:00" or "Fri 09:00-11:00 in odd weeks", and the zero Slot as "".
func (s Slot) String() string {
	switch {
	case s.Days == 0:
		return ""
	case s.Weeks != 0:
		return fmt.Sprintf("%v %v-%v in %s", s.Days, s.Start, s.End, s.Weeks.Phrase())
	}
	return fmt.Sprintf("%v %v-%v", s.Days, s.Start, s.End)
}

func (s Slot) valid() bool {
	return s.Days != 0 && s.Days <= AllDays && 0 <= s.Start && s.Start <= s.End && s.End <= EndOfDay
}

// Time is a slot that repeats over a range of dates. Build one with Instance.TimeOf or Calendar.Time.
type Time struct {
	Slot
	Dates Dates
	// Origin is the Monday of week 1, which ties the slot's weeks to dates. It is zero in a term without a first day.
	Origin Date
}

// Overlaps reports whether the times share a minute of some date. Two Monday
// classes whose ranges share only a Tuesday do not.
func (t Time) Overlaps(o Time) bool { return t.Slot.Overlaps(o.Slot) && t.SharedDays(o) != 0 }

// SharedDays is the weekdays on which both times are held on some date, whatever their hours.
func (t Time) SharedDays(o Time) Days {
	weeks, inWeeks := t.Weeks.Intersect(o.Weeks)
	dates, inDates := t.Dates.Intersect(o.Dates)
	if !inWeeks || !inDates {
		return 0
	}
	days, origin := t.Days&o.Days&dates.Weekdays(), max(t.Origin, o.Origin)
	if weeks == 0 || origin == 0 {
		return days
	}
	for day := range days.Each() {
		if held, ok := dates.WeeksOn(day, origin); !ok || !held.Meets(weeks) {
			days &^= day
		}
	}
	return days
}

// HeldDays is those of the time's weekdays that occur within its dates and weeks.
func (t Time) HeldDays() Days { return t.SharedDays(t) }

// HeldOn reports whether the time falls on a date, holidays aside.
func (t Time) HeldOn(d Date) bool {
	return t.SharedDays(Time{Slot: Slot{Days: d.Weekday()}, Dates: Dates{d, d}}) != 0
}
