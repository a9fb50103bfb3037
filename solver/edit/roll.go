package edit

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"timetabledb/solver/model"
)

// Roll says how a new term follows from an old one.
type Roll struct {
	// Dates are the new term's. With no First, every date is cleared. With no
	// Last, the term keeps its length.
	Dates model.Dates
	// From is the old range that Dates take the place of; by default, the old term's.
	From model.Dates
	// Pins and windows with dates answer one term's needs, and go unless kept.
	KeepPins, KeepDatedWindows bool
}

// Rolled is a new term's data, and what became of the old one's.
type Rolled struct {
	Instance       *model.Instance
	Weeks          int // by which dates were shifted
	PartTerm       int // meetings that ran for only a part of the old term
	DroppedWindows []model.Window
	Refitted       []string // what had weeks beyond the new term's last, and what became of them
}

// RollForward returns a copy of a term's data for a later term. Holidays are
// always dropped. Dates shift by whole weeks, so that they keep their weekdays.
func RollForward(old *model.Instance, roll Roll) (Rolled, error) {
	in, was := old.Clone(), cmp.Or(roll.From, old.Calendar.Dates)
	out, c := Rolled{Instance: in}, calendarShift{from: was, to: roll.Dates}
	switch {
	case c.to.First == 0 && (c.to.Last != 0 || roll.KeepDatedWindows):
		return out, errors.New("the new term needs a first day for other dates to follow from")
	case c.to.First != 0 && was.First != 0:
		out.Weeks = int(math.Round(float64(c.to.First-was.First) / 7))
		c.days = model.Date(7 * out.Weeks)
		c.to.Last = cmp.Or(c.to.Last, c.shift(was.Last))
	case roll.KeepDatedWindows:
		return out, errors.New("the old term has no first day, so its dated availability cannot be shifted")
	}
	if c.to.Last != 0 && c.to.Last < c.to.First {
		return out, fmt.Errorf("the new term would end on %v, before it begins", c.to.Last)
	}
	if c.to.First != 0 && c.to.Last == 0 && in.Calendar.Weeks > 0 {
		c.to.Last = c.to.First.Monday() + model.Date(7*in.Calendar.Weeks-1)
	}
	if c.to.Last != 0 {
		in.Calendar.Weeks = 0 // the dates say it now
	}
	in.Calendar.Dates, in.Calendar.Holidays = c.to, nil
	for _, r := range in.Refs() {
		own, held := &in.Meeting(r).Dates, old.DatesOf(r)
		if held.First > was.First || held.Last != 0 && (was.Last == 0 || held.Last < was.Last) {
			out.PartTerm++
		}
		*own = c.meeting(held)
	}
	in.Windows = nil
	for _, w := range old.Windows {
		if dates := w.Time.Dates; dates != (model.Dates{}) && !roll.KeepDatedWindows {
			out.DroppedWindows = append(out.DroppedWindows, w)
			continue
		}
		w.Time.Dates = model.Dates{First: c.shift(w.Time.Dates.First), Last: c.shift(w.Time.Dates.Last)}
		in.Windows = append(in.Windows, w)
	}
	if !roll.KeepPins {
		in.Pins = nil
	}
	out.refit()
	return out, in.Validate()
}

type calendarShift struct {
	from, to model.Dates
	days     model.Date
}

func (c calendarShift) shift(d model.Date) model.Date {
	if d == 0 {
		return 0
	}
	return d + c.days
}

// meeting returns a meeting's own dates in the new term. One that began or
// ended with the old term does so with the new, unless it lasted under a week.
func (c calendarShift) meeting(held model.Dates) model.Dates {
	if c.to.First == 0 || c.from.First == 0 {
		return model.Dates{}
	}
	dates := model.Dates{First: c.shift(held.First), Last: c.shift(held.Last)}
	if held.Weekdays() != model.AllDays {
		return dates
	}
	if held.First == c.from.First && (dates.Last == 0 || dates.Last >= c.to.First) {
		dates.First = 0
	}
	overruns := held.Last < c.from.Last && dates.Last > c.to.Last
	if (held.Last == c.from.Last || overruns) && (c.to.Last == 0 || dates.First <= c.to.Last) {
		dates.Last = 0
	}
	return dates
}
