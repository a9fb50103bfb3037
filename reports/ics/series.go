package ics

import (
	"slices"
	"strings"
	"time"

	ical "github.com/arran4/golang-ical"

	"timetabledb/solver/model"
)

const (
	localLayout = "20060102T150405"
	utcLayout   = localLayout + "Z"
)

// series is the classes of one meeting: every week, or every other, from its first class to its last.
type series struct {
	slot        model.Slot
	dates       model.Dates // both ends are days with a class, since DTSTART always counts as one
	fortnightly bool
	skipped     []model.Date // the days between them that have none
}

// newSeries takes the dates of the classes, in order.
func newSeries(slot model.Slot, classes []model.Date) series {
	s := series{slot: slot, dates: model.Dates{First: classes[0], Last: classes[len(classes)-1]}}
	inOffWeek := func(day model.Date) bool { return (day.Monday()-s.dates.First.Monday())%14 != 0 }
	s.fortnightly = slot.Weeks != 0 && !slices.ContainsFunc(classes, inOffWeek)
	for day := s.dates.First; day < s.dates.Last; day++ {
		_, held := slices.BinarySearch(classes, day)
		if !held && day.Weekday()&slot.Days != 0 && (!s.fortnightly || !inOffWeek(day)) {
			s.skipped = append(s.skipped, day)
		}
	}
	return s
}

// schedule gives the event its times, on the zone's wall clock.
func (s series) schedule(event *ical.VEvent, zone *time.Location) {
	inZone := ical.WithTZID(zone.String())
	event.AddProperty(ical.ComponentPropertyDtStart, wallClock(s.dates.First, s.slot.Start), inZone)
	if s.slot.Minutes() > 0 { // an end must be later than its start, and none means no length
		event.AddProperty(ical.ComponentPropertyDtEnd, wallClock(s.dates.First, s.slot.End), inZone)
	}
	if s.dates.First == s.dates.Last {
		return
	}
	var days []string
	for day := range s.slot.Days.Each() {
		days = append(days, strings.ToUpper(day.String()[:2]))
	}
	year, month, day := s.dates.Last.Time().Date()
	until := time.Date(year, month, day, 23, 59, 59, 0, zone).UTC()
	rule := "FREQ=WEEKLY;UNTIL=" + until.Format(utcLayout) + ";BYDAY=" + strings.Join(days, ",")
	if s.fortnightly {
		rule += ";INTERVAL=2;WKST=MO"
	}
	event.AddRrule(rule)
	for _, day := range s.skipped {
		event.AddExdate(wallClock(day, s.slot.Start), inZone)
	}
}

func wallClock(day model.Date, clock model.Clock) string {
	return day.Time().Add(time.Duration(clock) * time.Minute).Format(localLayout)
}
