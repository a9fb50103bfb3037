package db

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"timetabledb/db/internal/query"
	"timetabledb/solver/model"
)

// Stretch is a range of dates whose classes follow one version. Either end may be open.
type Stretch struct {
	Number int
	Dates  model.Dates
}

// Stretches lists in order which version governs which dates, or nothing if the term has never been published from a
// date: then its official version governs them all. Stretches before or after all of its classes are left out.
func (s *Store) Stretches(ctx context.Context, term string) (list []Stretch, err error) {
	err = s.read(ctx, func(t *tx) error {
		row, err := t.term(ctx, term)
		if err != nil {
			return err
		}
		if list, err = t.stretches(ctx, row); list == nil {
			return err
		}
		newest, missing := t.q.GetNewestInstance(ctx, row.ID)
		b := &batch{ctx, errors.Join(err, missing)}
		list = slices.DeleteFunc(list, func(s Stretch) bool { return !t.runsDuring(b, newest, s.Dates) })
		return b.err
	})
	return list, err
}

func isDated(p query.ListPublicationsRow) bool { return p.FirstDate != nil }

func (t *tx) stretches(ctx context.Context, term query.Term) (list []Stretch, err error) {
	publications, err := t.q.ListPublications(ctx, term.ID)
	if !slices.ContainsFunc(publications, isDated) {
		return nil, err
	}
	rows, err := t.q.ListGoverning(ctx, term.Name)
	for _, row := range rows {
		dates, bad := datesOf(&row.ClassesFrom, &row.ClassesUntil)
		err = errors.Join(err, bad)
		if n := len(list) - 1; n >= 0 && list[n].Number == row.Version && list[n].Dates.Last+1 == dates.First {
			list[n].Dates.Last = dates.Last
		} else {
			add(&list, Stretch{row.Version, dates})
		}
	}
	return list, err
}

// officialOn returns the number of the version that a day names, or 0. ReportGoverning says the same in SQL.
func (t *tx) officialOn(ctx context.Context, term query.Term, day model.Date) (number int, err error) {
	newest, err := t.q.GetNewestInstance(ctx, term.ID)
	if err != nil {
		return 0, err
	}
	stretches, err := t.stretches(ctx, term)
	if err != nil {
		return 0, err
	}
	for _, s := range stretches {
		_, holds := s.Dates.Intersect(model.Dates{First: day, Last: day})
		if holds && (s.Dates.First != 0 || day.String() >= orElse(newest.FirstDay, "")) {
			return s.Number, nil
		}
	}
	publications, err := t.q.ListPublications(ctx, term.ID)
	for _, p := range publications {
		if !isDated(p) && p.EffectiveAt < moment((day+1).Time()) {
			number = p.Number
		}
	}
	return number, err
}

// classesToGovern checks the dates of a publication that takes effect at a moment, and fills in their start.
func (t *tx) classesToGovern(ctx context.Context, term query.Term, at string, o PublishOptions) (model.Dates, error) {
	b := &batch{ctx: ctx}
	isLater := func(p query.ListPublicationsRow) bool { return p.EffectiveAt > at }
	earlier := slices.DeleteFunc(listAll(b, t.q.ListPublications, term.ID), isLater)
	newest, err := t.q.GetNewestInstance(ctx, term.ID)
	if b.err != nil || err != nil {
		return model.Dates{}, errors.Join(b.err, err)
	}
	classes := o.Classes
	switch {
	case classes == model.Dates{}:
		if slices.ContainsFunc(earlier, isDated) {
			classes.First = cmp.Or(o.AsOf, dayIn(newest.Timezone, parseMoment(t.now)))
		}
	case classes.First == 0 || classes.Last != 0 && classes.Last < classes.First:
		b.err = errors.New("the dates of a publication need a first day, and cannot end before it")
	case !t.runsDuring(b, newest, classes):
		b.err = fmt.Errorf("%s has no class on those dates, as it runs from %s to %s; correct --effective or --until",
			term.Name, orElse(newest.FirstDay, "any day"), orElse(newest.LastDay, "any day"))
	case classes.Last != 0 && len(earlier) == 0:
		b.err = fmt.Errorf("%s has no published version to go back to after %v; publish one first, or leave out --until",
			term.Name, classes.Last)
	}
	return classes, b.err
}

// runsDuring reports whether the term's dates, or a meeting's own, reach into a range.
func (t *tx) runsDuring(b *batch, in query.Instance, dates model.Dates) bool {
	reach := func(first, last *string) bool {
		own, err := datesOf(first, last)
		_, during := own.Intersect(dates)
		return err == nil && during
	}
	meets := func(m query.Meeting) bool {
		return reach(cmp.Or(m.FirstDate, in.FirstDay), cmp.Or(m.LastDate, in.LastDay))
	}
	return reach(in.FirstDay, in.LastDay) || slices.ContainsFunc(listAll(b, t.q.ListMeetings, in.ID), meets)
}

// dayIn is the date of a moment in a term's zone, or on this machine if the term has none.
func dayIn(zone string, at time.Time) model.Date {
	if place, err := time.LoadLocation(zone); zone != "" && err == nil {
		return model.NewDate(at.In(place).Date())
	}
	return model.NewDate(at.Local().Date())
}
