// Package ics writes a timetable as an iCalendar file (RFC 5545), with a weekly
// event per meeting.
package ics

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	ical "github.com/arran4/golang-ical"

	"timetabledb/reports"
	"timetabledb/reports/internal/prose"
	"timetabledb/solver/model"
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
	// Publications, where given, are all of the term's in the order that they took effect.
	// Each date then has the classes of the last one that governs it. A pointer keeps Options comparable.
	Publications *[]Publication
}

func (o Options) history() []Publication {
	if o.Publications == nil {
		return nil
	}
	return *o.Publications
}

// Publication is a version, and the dates whose classes it governs. Either end may be open.
type Publication struct {
	Schedule *reports.Schedule
	Classes  model.Dates
	At       time.Time // when it was recorded
}

// Write writes the calendar, and returns notes on what it had to leave out.
func Write(w io.Writer, s *reports.Schedule, o Options) (notes []string, err error) {
	history := o.history()
	if len(history) == 0 {
		history = []Publication{{Schedule: s}}
	}
	isLater := func(p Publication) bool { return p.Schedule.Number > o.Replaces.Number }
	if old := o.Replaces; old != nil && (old.TermID != s.TermID || !slices.ContainsFunc(history, isLater)) {
		const advice = "give --replaces an earlier version of the same term"
		return nil, fmt.Errorf("%s cannot replace %s; %s", s.Name(), old.Name(), advice)
	}
	term := o.override(s.Calendar())
	if d := term.Dates; d.Last != 0 && d.First > d.Last {
		const advice = "correct --first-day or --last-day"
		return nil, fmt.Errorf("the first day, %v, is after the last day, %v; %s", d.First, d.Last, advice)
	}
	list := o.list(history, (*reports.Schedule).Calendar)
	if err := list.missing(s.Name(), term); err != nil {
		return nil, err
	}
	zone, err := loadZone(term.Timezone)
	if err != nil {
		return nil, err
	}
	events := list.events
	cancel := func(sent []Publication, calendarOf func(*reports.Schedule) model.Calendar) {
		events = append(events, gone(o.list(sent, calendarOf).events, events, s.Name())...)
	}
	if o.Replaces != nil {
		cancel([]Publication{{Schedule: o.Replaces}}, func(*reports.Schedule) model.Calendar { return s.Calendar() })
		for n := 1; n < len(history); n++ {
			cancel(history[:n], (*reports.Schedule).Calendar)
		}
	}
	if s.Correction != nil { // a new holiday may take a meeting's only class
		asMade := func(s *reports.Schedule) model.Calendar { return s.Instance.Calendar }
		if cancel(history, asMade); o.Replaces != nil {
			cancel([]Publication{{Schedule: o.Replaces}}, asMade)
		}
	}
	if notes = list.notes(); len(s.Instance.Calendar.Labels) > 0 {
		notes = append(notes, "the term's days or periods are labels, so check that its weekdays and clock times are real")
	}
	return notes, o.calendar(s, zone, events).SerializeTo(w, ical.WithNewLineWindows)
}

// override puts the options' dates and zone in place of the term's.
func (o Options) override(term model.Calendar) model.Calendar {
	term.Dates.First, term.Dates.Last = cmp.Or(o.Dates.First, term.Dates.First), cmp.Or(o.Dates.Last, term.Dates.Last)
	term.Timezone = cmp.Or(o.Timezone, term.Timezone)
	return term
}

// revision gives the events' SEQUENCE, which rises with each version, each correction and each of the
// options' publications, and when it last rose.
func (o Options) revision(s *reports.Schedule) (sequence int, at time.Time) {
	number, corrections, moments := 0, 0, []time.Time{}
	for _, p := range append([]Publication{{Schedule: s}}, o.history()...) {
		number, moments = max(number, p.Schedule.Number), append(moments, p.Schedule.Created, p.At)
		if c := p.Schedule.Correction; c != nil {
			corrections, moments = max(corrections, c.Count), append(moments, c.At)
		}
	}
	return number + corrections + len(o.history()), slices.MaxFunc(moments, time.Time.Compare)
}

// gone returns, as cancelled by a version, the old events whose UID is no longer in use.
func gone(old, current []event, version string) []event {
	inUse := make(map[string]bool, len(current))
	for i := range current {
		inUse[current[i].uid] = true
	}
	old = slices.DeleteFunc(old, func(e event) bool { return inUse[e.uid] })
	for i := range old {
		old[i].cancelled, old[i].version = true, version
	}
	return old
}

func (o Options) calendar(s *reports.Schedule, zone *time.Location, events []event) *ical.Calendar {
	cal := ical.NewCalendar()
	cal.SetProductId("-//timetabledb//timetable//EN")
	cal.SetCalscale("GREGORIAN")
	cal.SetName(reports.Clean(prose.Join(s.Term, o.Filter.In(s.Language))))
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
	sequence, modified := o.revision(s)
	for i := range events {
		e := &events[i]
		out := cal.AddEvent(e.uid)
		out.SetDtStampTime(modified)
		out.SetModifiedAt(modified)
		out.SetSequence(sequence)
		e.series.schedule(out, zone)
		e.describe(out, prose.In(s.Language))
	}
	return cal
}

func (e *event) describe(out *ical.VEvent, l *prose.Language) {
	m := &e.meeting
	summary := strings.TrimSpace(m.Key.String() + " " + m.Title)
	if m.Type != "" {
		summary += " (" + m.Type + ")"
	}
	out.SetSummary(reports.Clean(summary))
	if m.Room != "" {
		out.SetLocation(reports.Clean(m.Room))
	}
	var lines []string
	if len(m.Labels) > 0 {
		lines = append(lines, reports.Clean(l.With(m.Labels).PlainSlot(m.Slot)))
	}
	if len(m.Lecturers) > 0 {
		lines = append(lines, reports.Clean(l.T("Taught by {names}", strings.Join(m.Lecturers, "; "))))
	}
	if len(m.Groups) > 0 {
		lines = append(lines, reports.Clean(l.T("Taken by {groups}", strings.Join(m.Groups, "; "))))
	}
	out.SetDescription(strings.Join(append(lines, reports.Clean(l.T("Timetable {version}", e.version))), "\n"))
	if e.cancelled {
		out.SetStatus(ical.ObjectStatusCancelled)
	} else {
		out.SetStatus(ical.ObjectStatusConfirmed) // said outright, to revive an event that was once cancelled
	}
}
