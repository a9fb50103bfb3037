package ics

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"timetabledb/reports"
	"timetabledb/reports/internal/prose"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

type event struct {
	uid       string
	meeting   reports.Meeting
	version   string
	series    series
	cancelled bool
}

// look is what an event shows, its dates aside.
type look struct {
	key                                  model.Key
	slot                                 model.Slot
	title, kind, room, lecturers, groups string
}

// arrangement is a meeting for as long as it has one look, through however many versions.
type arrangement struct {
	uid     string // of the meeting, in the version that first had it so
	meeting reports.Meeting
	version string // the last that gave it a class
	held    bool   // on any date
	// dates are those on which the filter wants it, which for a student who changes section are only some.
	dates []model.Date
}

// listing is a calendar's events, and the sections with a meeting that gave none.
type listing struct {
	events                    []event
	untimed, undated, neverOn []string
	noFirstDay, noLastDay     bool

	arrangements []*arrangement // the oldest first
	byLook       map[look][]*arrangement
}

// list gives each date the classes of the last publication that governs it.
func (o Options) list(history []Publication, calendarOf func(*reports.Schedule) model.Calendar) *listing {
	l := &listing{byLook: map[look][]*arrangement{}}
	for i, p := range history {
		// A publication that a later one covers altogether has no say, even in what the calendar lacks.
		replaces := func(later Publication) bool { both, _ := later.Classes.Intersect(p.Classes); return both == p.Classes }
		if slices.ContainsFunc(history[i+1:], replaces) {
			continue
		}
		l.add(p.Schedule, calendarOf(p.Schedule), o, func(day model.Date) bool {
			governs := func(q Publication) bool {
				_, ok := q.Classes.Intersect(model.Dates{First: day, Last: day})
				return ok
			}
			return governs(p) && !slices.ContainsFunc(history[i+1:], governs)
		})
	}
	earlier := map[string]int{}
	for _, a := range l.arrangements {
		if a.held {
			l.events = append(l.events, a.events(earlier[a.uid])...)
			earlier[a.uid]++
		}
	}
	return l
}

// add gathers a version's classes on the dates that it governs.
func (l *listing) add(s *reports.Schedule, stated model.Calendar, o Options, governs func(model.Date) bool) {
	dated, term := *s.Instance, o.override(stated)
	dated.Calendar = term
	// A first day that is given only for this file does not turn odd weeks into even ones.
	origin := cmp.Or(stated.Dates.First, term.Dates.First).Monday()
	uids, wanted, alike := newUIDs(s), map[model.Ref]bool{}, map[look]int{}
	meetings := s.Meetings(o.Filter)
	for _, m := range meetings {
		wanted[m.Ref] = true
	}
	if len(o.history()) > 0 && !o.Filter.IsZero() {
		meetings = s.Meetings(reports.Filter{}) // so that an event has the same UID under every filter
	}
	for _, m := range meetings {
		leaveOut := func(list *[]string) {
			if wanted[m.Ref] {
				*list = append(*list, m.Key.String())
			}
		}
		if !m.Timed() {
			leaveOut(&l.untimed)
			continue
		}
		// An end of DatesOf is open where the meeting starts after the term or ends before it.
		own := dated.DatesOf(m.Ref)
		dates := model.Dates{First: cmp.Or(own.First, term.Dates.First), Last: cmp.Or(own.Last, term.Dates.Last)}
		if noOrigin := m.Slot.Weeks != 0 && origin == 0; dates.First == 0 || dates.Last == 0 || noOrigin {
			leaveOut(&l.undated)
			l.noFirstDay = l.noFirstDay || wanted[m.Ref] && (own.First == 0 || noOrigin)
			l.noLastDay = l.noLastDay || wanted[m.Ref] && own.Last == 0
			continue
		}
		classes := term.ClassDates(model.Time{Slot: m.Slot, Dates: dates, Origin: origin})
		if len(classes) == 0 {
			leaveOut(&l.neverOn)
		}
		look := look{m.Key, m.Slot, m.Title, m.Type, m.Room, strings.Join(m.Lecturers, "; "), strings.Join(m.Groups, "; ")}
		if alike[look] == len(l.byLook[look]) {
			a := &arrangement{uid: uids.of(m.Ref), meeting: m}
			l.arrangements, l.byLook[look] = append(l.arrangements, a), append(l.byLook[look], a)
		}
		a := l.byLook[look][alike[look]]
		alike[look]++
		if classes = slices.DeleteFunc(classes, func(d model.Date) bool { return !governs(d) }); len(classes) > 0 {
			if a.held = true; wanted[m.Ref] {
				a.dates, a.version = append(a.dates, classes...), s.Name()
			}
		}
	}
}

// events gives a series, given how many arrangements of the meeting came before. A class on a day that runs as
// another weekday is an event of its own, since not every calendar can add a date to a series.
func (a *arrangement) events(earlier int) (events []event) {
	uid, slot := a.uid, a.meeting.Slot
	if earlier > 0 {
		uid = derivedUID(uid, fmt.Sprint(earlier))
	}
	add := func(uid string, dates ...model.Date) {
		events = append(events, event{uid: uid, meeting: a.meeting, version: a.version, series: newSeries(slot, dates)})
	}
	slices.Sort(a.dates)
	isMoved := func(day model.Date) bool { return day.Weekday()&slot.Days == 0 }
	if usual := slices.DeleteFunc(slices.Clone(a.dates), isMoved); len(usual) > 0 {
		add(uid, usual...)
	}
	for _, day := range a.dates {
		if isMoved(day) {
			add(derivedUID(uid, day.String()), day)
		}
	}
	return events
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
		message += "; the sections without dates of their own are " + prose.English.Some(slices.Compact(l.undated))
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
