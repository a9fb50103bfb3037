package ics

import (
	"fmt"
	"time"
	_ "time/tzdata" // so that zones load on a machine that has none

	ical "github.com/arran4/golang-ical"

	"timetabledb/solver/model"
)

func loadZone(name string) (*time.Location, error) {
	zone, err := time.LoadLocation(name)
	// "Local" loads, but would make the file depend on the machine that wrote it.
	if err != nil || name == "Local" {
		return nil, fmt.Errorf("unknown time zone %q; use an IANA name such as America/Mexico_City", name)
	}
	return zone, nil
}

// describeZone lists the zone's changes from a year before the dates to a year
// after, one by one. Yearly rules would be shorter, but many zones follow none.
func describeZone(zone *time.Location, dates model.Dates) *ical.VTimezone {
	out := ical.NewTimezone(zone.String())
	from, to := dates.First.Time().AddDate(-1, 0, 0).In(zone), dates.Last.Time().AddDate(1, 0, 0)
	out.Components = append(out.Components, observance(from, offset(from)))
	// Time.ZoneBounds would be direct, but its answers vary with how the zone's file was compiled.
	const step = 24 * time.Hour
	for at := from; at.Before(to); at = at.Add(step) {
		if offset(at) != offset(at.Add(step)) {
			out.Components = append(out.Components, observance(changeBetween(at, at.Add(step)), offset(at)))
		}
	}
	return out
}

// changeBetween finds the first second that no longer has the earlier time's offset.
func changeBetween(before, after time.Time) time.Time {
	for after.Sub(before) > time.Second {
		middle := before.Add((after.Sub(before) / 2).Truncate(time.Second))
		if offset(middle) == offset(before) {
			before = middle
		} else {
			after = middle
		}
	}
	return after
}

// observance states the offset that begins at onset, which RFC 5545 wants on the previous offset's clock.
func observance(onset time.Time, previous int) ical.Component {
	var c ical.ComponentBase
	name, next := onset.Zone()
	c.AddProperty(ical.ComponentPropertyDtStart, onset.In(time.FixedZone("", previous)).Format(localLayout))
	c.AddProperty(ical.ComponentProperty(ical.PropertyTzoffsetfrom), formatOffset(previous))
	c.AddProperty(ical.ComponentProperty(ical.PropertyTzoffsetto), formatOffset(next))
	c.AddProperty(ical.ComponentProperty(ical.PropertyTzname), name)
	if onset.IsDST() {
		return &ical.Daylight{ComponentBase: c}
	}
	return &ical.Standard{ComponentBase: c}
}

func offset(t time.Time) int {
	_, seconds := t.Zone()
	return seconds
}

func formatOffset(seconds int) string {
	sign := '+'
	if seconds < 0 {
		sign, seconds = '-', -seconds
	}
	text := fmt.Sprintf("%c%02d%02d", sign, seconds/3600, seconds/60%60)
	if seconds%60 != 0 {
		text += fmt.Sprintf("%02d", seconds%60)
	}
	return text
}
