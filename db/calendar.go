package db

import (
	"cmp"
	"context"
	"slices"
	"time"

	"timetabledb/db/internal/query"
	"timetabledb/solver/model"
)

// Correction is a version's calendar after the changes that the term's later data made to it.
type Correction struct {
	Calendar model.Calendar
	Count    int       // how often the term's calendar has changed since its first version; it never falls
	At       time.Time // of the last change
}

// Correction brings a version's dates, holidays and time zone up to date. It returns nil if the term's have not
// changed since its first version.
func (s *Store) Correction(ctx context.Context, v *Version) (*Correction, error) {
	c := &Correction{Calendar: v.Instance.Data.Calendar}
	err := s.read(ctx, func(t *tx) error {
		first, err := t.q.GetVersionByNumber(ctx, query.GetVersionByNumberParams{TermID: v.TermID, Number: 1})
		b := &batch{ctx, err}
		var before model.Calendar
		for _, head := range listAll(b, t.q.ListInstances, v.TermID) {
			stored := t.calendar(b, head)
			after := stored
			if head.Derived { // its dates are only the span of another schedule's meetings
				after.Dates = before.Dates
			}
			if head.ID > min(first.InstanceID, v.Instance.id) && !sameCalendar(before, after) {
				c.Count, c.At = c.Count+1, parseMoment(head.CreatedAt)
				if head.ID > v.Instance.id {
					c.apply(before, after)
				}
			}
			before = stored
		}
		return b.err
	})
	if err != nil || c.Count == 0 {
		return nil, err
	}
	return c, nil
}

// apply makes one change. A zone or date that was only blanked stays, as a calendar cannot do without it.
func (c *Correction) apply(before, after model.Calendar) {
	c.Calendar.Holidays, c.Calendar.Timezone = after.Holidays, cmp.Or(after.Timezone, c.Calendar.Timezone)
	if after.Dates.First != before.Dates.First {
		c.Calendar.Dates.First = cmp.Or(after.Dates.First, c.Calendar.Dates.First)
	}
	if after.Dates.Last != before.Dates.Last {
		c.Calendar.Dates.Last = cmp.Or(after.Dates.Last, c.Calendar.Dates.Last)
	}
}

func sameCalendar(a, b model.Calendar) bool {
	return a.Dates == b.Dates && a.Timezone == b.Timezone && slices.Equal(a.Holidays, b.Holidays)
}

// calendar reads an instance's dates, zone and holidays without the rest of its data.
func (t *tx) calendar(b *batch, head query.Instance) model.Calendar {
	var d decoder
	c := model.Calendar{Dates: d.dates(head.FirstDay, head.LastDay), Timezone: head.Timezone}
	for _, h := range listAll(b, t.q.ListHolidays, head.ID) {
		add(&c.Holidays, d.holiday(h))
	}
	b.err = cmp.Or(b.err, d.err)
	return c
}
