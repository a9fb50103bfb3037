package app

import (
	"cmp"

	"timetabledb/solver/model"
)

// When is a weekly time, of which any part may be left out.
type When struct {
	Days       model.Days
	Start, End *model.Clock // an end at midnight is the end of the day
	Weeks      *model.Weeks // zero for every week
}

// slot fills in the clock times that were left out.
func (w When) slot(start, end model.Clock) model.Slot {
	if w.Start != nil {
		start = *w.Start
	}
	if w.End != nil {
		end = cmp.Or(*w.End, model.EndOfDay)
	}
	slot := model.Slot{Days: w.Days, Start: start, End: end}
	if w.Weeks != nil {
		slot.Weeks = *w.Weeks
	}
	return slot
}

// checkDates refuses a range that ends before it starts. The user knows its ends as first-UNIT and last-UNIT.
func checkDates(dates model.Dates, unit string) error {
	if dates.Last != 0 && dates.Last < dates.First {
		return Invalidf("--last-%s %v is before --first-%s %v; swap or correct them", unit, dates.Last, unit, dates.First)
	}
	return nil
}

func spans(dates model.Dates, date model.Date) bool {
	_, ok := dates.Intersect(model.Dates{First: date, Last: date})
	return ok
}
