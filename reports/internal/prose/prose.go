// Package prose words dates, times and names for what is published, whose
// readers are lecturers and students rather than scripts.
package prose

import (
	"fmt"
	"slices"
	"strings"

	"timetabledb/reports"
	"timetabledb/solver/model"
)

const dateLayout = "2 Jan 2006"

// Dates spells a range as "1 Sep – 15 Dec 2026", and no range as "".
func Dates(d model.Dates) string {
	if d.First != 0 && d.First != d.Last && d.First.Time().Year() == d.Last.Time().Year() {
		return d.First.Time().Format("2 Jan") + " – " + d.Last.Time().Format(dateLayout)
	}
	return spellDates(d, dateLayout, " – ")
}

// ShortDates spells ranges without their years, as "1 Sep–15 Oct, 7 Nov".
func ShortDates(ranges ...model.Dates) string {
	texts := make([]string, len(ranges))
	for i, d := range ranges {
		texts[i] = spellDates(d, "2 Jan", "–")
	}
	return strings.Join(texts, ", ")
}

func spellDates(d model.Dates, layout, dash string) string {
	first, last := d.First.Time().Format(layout), d.Last.Time().Format(layout)
	switch {
	case d == model.Dates{}:
		return ""
	case d.First == d.Last:
		return first
	case d.Last == 0:
		return "from " + first
	case d.First == 0:
		return "until " + last
	}
	return first + dash + last
}

// Hours spells clock times as "07:00–08:30".
func Hours(start, end model.Clock) string { return start.String() + "–" + end.String() }

// Slot spells a slot as "Mon Wed 07:00–08:30", with a run of days as "Mon–Thu", and no slot as "".
func Slot(s model.Slot) string {
	if s.Days == 0 {
		return ""
	}
	days, n := s.Days.String(), s.Days.Count()
	if n > 2 && s.Days>>s.Days.Index() == 1<<n-1 {
		days = days[:3] + "–" + days[len(days)-3:]
	}
	return days + " " + Hours(s.Start, s.End)
}

// Count spells a quantity as "1 room" or "2 rooms".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// Join puts a dot between the parts that are not empty.
func Join(parts ...string) string {
	return strings.Join(slices.DeleteFunc(slices.Clone(parts), func(p string) bool { return p == "" }), " · ")
}

// Some lists the first few names and counts the rest.
func Some(names []string) string {
	const few = 5
	if len(names) <= few {
		return strings.Join(names, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(names[:few], ", "), len(names)-few)
}

// Edition says which version a schedule is, as "Version 3 (1 Aug 2026)".
func Edition(s *reports.Schedule) string {
	return fmt.Sprintf("Version %d (%s)", s.Number, s.Created.UTC().Format(dateLayout))
}

// Detail gives what the term's data says about a grid's room or group.
func Detail(in *model.Instance, g *reports.Grid) string {
	switch g.Kind {
	case reports.ByGroup:
		return in.Groups[g.Index].Program
	case reports.ByRoom:
		room, seats := &in.Rooms[g.Index], ""
		if room.Capacity.Set {
			seats = Count(room.Capacity.Max, "seat")
		}
		return Join(room.Building, seats, strings.Join(room.Types, ", "))
	}
	return ""
}
