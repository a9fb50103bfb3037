// Package ics writes a timetable as an iCalendar file (RFC 5545), with a weekly
// event per meeting.
package ics

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	ical "github.com/arran4/golang-ical"

	"timetabledb/reports"
	"timetabledb/reports/internal/prose"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// Options choose what a calendar holds.
type Options struct {
	Filter reports.Filter
	// Dates and Timezone, where given, replace the term's. A meeting keeps dates of its own.
	Dates    model.Dates
	Timezone string
	// Replaces is an earlier version of the term. Its events that are gone are
	// written as cancelled, since importing a file removes nothing by itself.
	Replaces *reports.Schedule
}

// Write writes the calendar, and returns notes on what it had to leave out.
func Write(w io.Writer, s *reports.Schedule, o Options) (notes []string, err error) {
	if old := o.Replaces; old != nil && (old.TermID != s.TermID || old.Number >= s.Number) {
		const advice = "give --replaces an earlier version of the same term"
		return nil, fmt.Errorf("%s cannot replace %s; %s", s.Name(), old.Name(), advice)
	}
	term := o.override(s.Calendar())
	if d := term.Dates; d.Last != 0 && d.First > d.Last {
		const advice = "correct --first-day or --last-day"
		return nil, fmt.Errorf("the first day, %v, is after the last day, %v; %s", d.First, d.Last, advice)
	}
	list := listEvents(s, term, o.Filter)
	if err := list.missing(s.Name(), term); err != nil {
		return nil, err
	}
	zone, err := loadZone(term.Timezone)
	if err != nil {
		return nil, err
	}
	events := list.events
	if o.Replaces != nil {
		events = append(events, gone(listEvents(o.Replaces, term, o.Filter).events, events)...)
	}
	if s.Correction != nil { // a new holiday may take a meeting's only class
		for _, earlier := range []*reports.Schedule{s, o.Replaces} {
			if earlier != nil {
				sent := listEvents(earlier, o.override(earlier.Instance.Calendar), o.Filter)
				events = append(events, gone(sent.events, events)...)
			}
		}
	}
	return list.notes(), calendar(s, o.Filter, zone, events).SerializeTo(w, ical.WithNewLineWindows)
}

// override puts the options' dates and zone in place of the term's.
func (o Options) override(term model.Calendar) model.Calendar {
	term.Dates.First, term.Dates.Last = cmp.Or(o.Dates.First, term.Dates.First), cmp.Or(o.Dates.Last, term.Dates.Last)
	term.Timezone = cmp.Or(o.Timezone, term.Timezone)
	return term
}

// revision gives the events' SEQUENCE, which rises with each version and each correction, and when it last rose.
func revision(s *reports.Schedule) (sequence int, at time.Time) {
	sequence, at = s.Number, s.Created
	if c := s.Correction; c != nil {
		if sequence += c.Count; c.At.After(at) {
			at = c.At
		}
	}
	return sequence, at
}

type event struct {
	uid       string
	meeting   reports.Meeting
	series    series
	cancelled bool
}

// listing is a version's events, and the sections with a meeting that gave none.
type listing struct {
	events                    []event
	untimed, undated, neverOn []string
	noFirstDay, noLastDay     bool
}

func listEvents(s *reports.Schedule, term model.Calendar, f reports.Filter) *listing {
	dated := *s.Instance
	dated.Calendar = term
	l, uids := &listing{}, newUIDs(s)
	for _, m := range s.Meetings(f) {
		if !m.Timed() {
			l.untimed = append(l.untimed, m.Key.String())
			continue
		}
		dates := dated.DatesOf(m.Ref)
		if dates.First == 0 && term.Dates.First == 0 || dates.Last == 0 && term.Dates.Last == 0 {
			l.undated = append(l.undated, m.Key.String())
			l.noFirstDay, l.noLastDay = l.noFirstDay || dates.First == 0, l.noLastDay || dates.Last == 0
			continue
		}
		// An end is still open where the meeting starts after the term or ends before it.
		dates = model.Dates{First: cmp.Or(dates.First, term.Dates.First), Last: cmp.Or(dates.Last, term.Dates.Last)}
		if classes, ok := newSeries(m.Slot, dates, term.Holidays); ok {
			l.events = append(l.events, event{uid: uids.of(m.Ref), meeting: m, series: classes})
		} else {
			l.neverOn = append(l.neverOn, m.Key.String())
		}
	}
	return l
}

// missing names at once everything that the calendar lacks.
func (l *listing) missing(version string, term model.Calendar) error {
	var lacks, flags []string
	if l.noFirstDay {
		lacks, flags = append(lacks, "first day"), append(flags, "--first-day YYYY-MM-DD")
	}
	if l.noLastDay {
		lacks, flags = append(lacks, "last day"), append(flags, "--last-day YYYY-MM-DD")
	}
	if term.Timezone == "" {
		lacks, flags = append(lacks, "time zone"), append(flags, "--timezone ZONE (such as Europe/Madrid)")
	}
	if len(lacks) == 0 {
		return nil
	}
	message := fmt.Sprintf("%s has no %s, which a calendar needs; add %s, or fill in the term sheet",
		version, words.Or(lacks), strings.Join(flags, " "))
	if len(l.events) > 0 && len(l.undated) > 0 {
		message += "; the sections without dates of their own are " + prose.Some(slices.Compact(l.undated))
	}
	return errors.New(message)
}

func (l *listing) notes() []string {
	var notes []string
	note := func(sections []string, why string) {
		if len(sections) > 0 {
			notes = append(notes, prose.LeftOut(sections, why))
		}
	}
	note(l.untimed, "with no time")
	note(l.neverOn, "whose dates hold no day of class")
	if len(l.events) == 0 {
		notes = append(notes, "the calendar has no classes")
	}
	return notes
}

// gone returns, as cancelled, the old events whose UID is no longer in use.
func gone(old, current []event) []event {
	inUse := make(map[string]bool, len(current))
	for i := range current {
		inUse[current[i].uid] = true
	}
	old = slices.DeleteFunc(old, func(e event) bool { return inUse[e.uid] })
	for i := range old {
		old[i].cancelled = true
	}
	return old
}

func calendar(s *reports.Schedule, f reports.Filter, zone *time.Location, events []event) *ical.Calendar {
	cal := ical.NewCalendar()
	cal.SetProductId("-//timetabledb//timetable//EN")
	cal.SetCalscale("GREGORIAN")
	cal.SetName(reports.Clean(prose.Join(s.Term, f.String())))
	cal.SetXWRTimezone(zone.String())
	// A calendar needs a component, so one without events still gets its zone.
	span := model.Dates{First: model.NewDate(s.Created.UTC().Date()), Last: model.NewDate(s.Created.UTC().Date())}
	for i := range events {
		if d := events[i].series.dates; i == 0 {
			span = d
		} else {
			span = model.Dates{First: min(span.First, d.First), Last: max(span.Last, d.Last)}
		}
	}
	cal.AddVTimezone(describeZone(zone, span))
	sequence, modified := revision(s)
	for i := range events {
		e := &events[i]
		out := cal.AddEvent(e.uid)
		out.SetDtStampTime(modified)
		out.SetModifiedAt(modified)
		out.SetSequence(sequence)
		e.series.schedule(out, zone)
		e.describe(out, s)
	}
	return cal
}

func (e *event) describe(out *ical.VEvent, s *reports.Schedule) {
	m := &e.meeting
	out.SetSummary(reports.Clean(strings.TrimSpace(m.Key.String() + " " + m.Title)))
	if m.Room != "" {
		out.SetLocation(reports.Clean(m.Room))
	}
	var lines []string
	if len(m.Lecturers) > 0 {
		lines = append(lines, reports.Clean("Taught by "+strings.Join(m.Lecturers, "; ")))
	}
	if len(m.Groups) > 0 {
		lines = append(lines, reports.Clean("Taken by "+strings.Join(m.Groups, "; ")))
	}
	out.SetDescription(strings.Join(append(lines, reports.Clean("Timetable "+s.Name())), "\n"))
	if e.cancelled {
		out.SetStatus(ical.ObjectStatusCancelled)
	} else {
		out.SetStatus(ical.ObjectStatusConfirmed) // said outright, to revive an event that was once cancelled
	}
}
