package rules

import (
	"math/bits"

	"timetabledb/solver/model"
)

// countWeeks finds the term's weeks. One without both dates has as many as its data speaks of.
func (t *Term) countWeeks() {
	in := t.In
	t.origin = in.Calendar.Dates.First.Monday()
	count := in.Calendar.WeekCount()
	if count == 0 {
		count = t.weeksMentioned()
	}
	t.Weeks, _ = model.WeekRange(1, max(count, 1))
}

func (t *Term) weeksMentioned() (count int) {
	var span model.Dates
	for i := range t.Classes {
		class := &t.Classes[i]
		for _, date := range [...]model.Date{class.Dates.First, class.Dates.Last} {
			if date != 0 && (span.First == 0 || date < span.First) {
				span.First = date
			}
			span.Last = max(span.Last, date)
		}
		for _, slot := range class.Slots {
			if slot.Weeks == model.OddWeeks || slot.Weeks == model.EvenWeeks {
				count = max(count, 2)
			} else {
				count = max(count, bits.Len64(uint64(slot.Weeks)))
			}
		}
	}
	if t.origin == 0 {
		t.origin = span.First.Monday()
	}
	if span.Last != 0 {
		count = max(count, int(span.Last-t.origin)/7+1)
	}
	return count
}

// WeeksOn gives a bit for each of the term's weeks in which a diary has a time on a
// weekday. One that follows the term's dates is in all, though the first and last be short.
func (t *Term) WeeksOn(at *model.Time, day model.Days, ignoreDates bool) uint64 {
	weeks := at.Weeks.Bits() & uint64(t.Weeks)
	if at.Days&day == 0 {
		return 0
	}
	if ignoreDates || at.Dates == t.In.Calendar.Dates {
		return weeks
	}
	dated, _ := at.Dates.WeeksOn(day, t.origin)
	return weeks & uint64(dated)
}
