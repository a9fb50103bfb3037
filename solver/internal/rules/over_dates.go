package rules

import (
	"math/bits"

	"timetabledb/solver/model"
)

// overDates makes the OverTerm of a rule about a day. It adds up the units of every date, and unless the row is
// hard, multiplies them by the row's last value and divides by the term's weeks, rounding down.
func overDates(unit, fault string, value Value, ofDay func(day []Span, row *Row) int) *Rule {
	value.Means, value.More = value.Means+"; the points of each (1)", value.More+1
	inAWeek := func(units int, row *Row) int {
		if row.Weight == model.Hard {
			return units
		}
		if len(row.Values) > value.More {
			units *= int(row.Values[value.More])
		}
		return units / bits.OnesCount64(uint64(row.Term.Weeks))
	}
	find := func(set []Held, row *Row, found Found) {
		units := 0
		for week := uint64(1); week&uint64(row.Term.Weeks) != 0; week <<= 1 {
			for weekday := range model.AllDays.Each() {
				if day, _ := spansOn(nil, set, row, weekday, week); len(day) > 0 {
					units += ofDay(day, row)
				}
			}
		}
		found(Finding{Units: inAWeek(units, row), Meetings: Refs(set...)})
	}
	price := func(set []Held, row *Row, scratch []Span) (units int) {
		var days model.Days
		for i := range set {
			days |= set[i].Days
		}
		for ; days != 0; days &= days - 1 {
			for left := uint64(row.Term.Weeks); left != 0; {
				day, alike := spansOn(scratch[:0], set, row, days&-days, left&-left)
				if alike &= left; len(day) > 0 {
					units += ofDay(day, row) * bits.OnesCount64(alike)
				}
				left &^= alike
			}
		}
		return inAWeek(units, row)
	}
	return &Rule{
		Unit: unit + ", in the mean week", Says: "{who} " + fault, Value: &value, Set: &Set{Find: find, ByDate: price},
	}
}

// spansOn adds to day, in order, the classes of a set on one date. It also returns the weeks that have just those.
func spansOn(day []Span, set []Held, row *Row, weekday model.Days, week uint64) (_ []Span, alike uint64) {
	alike = uint64(row.Term.Weeks)
	for i := range set {
		h := &set[i]
		if h.Days&weekday == 0 || h.Minutes() == 0 || repeatsClass(set, i) {
			continue
		}
		weeks := row.Term.WeeksOn(h.Time, weekday, false)
		if weeks&week == 0 {
			alike &^= weeks
			continue
		}
		at := len(day)
		for day, alike = append(day, Span{}), alike&weeks; at > 0 && day[at-1].Start > h.Start; at-- {
			day[at] = day[at-1]
		}
		day[at] = Span{Start: h.Start, End: h.End}
	}
	return day, alike
}
