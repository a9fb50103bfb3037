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

// series is the classes of one meeting: every week from its first class to its last.
type series struct {
	slot     model.Slot
	dates    model.Dates  // both ends are days with a class
	holidays []model.Date // the days between them that lose theirs
}

// newSeries reports false if no class falls within the dates, which must have both ends.
func newSeries(slot model.Slot, dates model.Dates, holidays []model.Holiday) (series, bool) {
	var lost []model.Date
	for _, h := range holidays {
		closed, ok := h.Dates.Intersect(dates)
		for day := closed.First; ok && day <= closed.Last; day++ {
			if day.Weekday()&slot.Days != 0 {
				lost = append(lost, day)
			}
		}
	}
	slices.Sort(lost)
	meets := func(day model.Date) bool {
		_, isLost := slices.BinarySearch(lost, day)
		return day.Weekday()&slot.Days != 0 && !isLost
	}
	// DTSTART always counts as an occurrence, so it must be a real class.
	for dates.First <= dates.Last && !meets(dates.First) {
		dates.First++
	}
	for dates.First <= dates.Last && !meets(dates.Last) {
		dates.Last--
	}
	outside := func(day model.Date) bool { return day < dates.First || day > dates.Last }
	return series{slot, dates, slices.DeleteFunc(slices.Compact(lost), outside)}, dates.First <= dates.Last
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
	event.AddRrule("FREQ=WEEKLY;UNTIL=" + until.Format(utcLayout) + ";BYDAY=" + strings.Join(days, ","))
	for _, holiday := range s.holidays {
		event.AddExdate(wallClock(holiday, s.slot.Start), inZone)
	}
}

func wallClock(day model.Date, clock model.Clock) string {
	return day.Time().Add(time.Duration(clock) * time.Minute).Format(localLayout)
}
