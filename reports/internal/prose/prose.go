// Package prose words dates, times and violations for the reports' readers.
// It imports nothing of reports, so that all of its packages can use it.
package prose

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"timetabledb/solver/model"
	"timetabledb/solver/score"
	"timetabledb/solver/words"
)

const dateLayout = "2 Jan 2006"

// Dates spells a range as "1 Sep – 15 Dec 2026", and no range as "".
func Dates(d model.Dates) string {
	if d.First != 0 && d.First != d.Last && d.First.Time().Year() == d.Last.Time().Year() {
		return d.First.Time().Format("2 Jan") + " – " + d.Last.Time().Format(dateLayout)
	}
	return Range(d, dateLayout, " – ")
}

// ShortDates spells ranges without their years, as "1 Sep–15 Oct, 7 Nov".
func ShortDates(ranges ...model.Dates) string {
	texts := make([]string, len(ranges))
	for i, d := range ranges {
		texts[i] = Range(d, "2 Jan", "–")
	}
	return strings.Join(texts, ", ")
}

// Range spells a range's ends in a layout of package time, with dash between them.
// One day is spelt once, an open range with "from" or "until", and no range as "".
func Range(d model.Dates, layout, dash string) string {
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

// Times spells clock times as "07:00–08:30".
func Times(start, end model.Clock) string { return start.String() + "–" + end.String() }

// WeekOne says how the term's weeks are counted, or "" if it has no first day.
func WeekOne(c model.Calendar) string {
	if c.Dates.First == 0 {
		return ""
	}
	return "Week 1 is the week of Monday " + c.Dates.First.Monday().Time().Format(dateLayout)
}

// Only labels a class that some sub-groups attend, as "Y1-A only".
func Only(subGroups []string) string {
	if len(subGroups) == 0 {
		return ""
	}
	return Some(subGroups) + " only"
}

// Slot spells a slot as "Mon Wed 07:00–08:30" or "Mon–Thu 07:00–08:30, odd weeks", and no slot as "".
func Slot(s model.Slot) string {
	if s.Days == 0 {
		return ""
	}
	days, n := s.Days.String(), s.Days.Count()
	if n > 2 && s.Days>>s.Days.Index() == 1<<n-1 {
		days = days[:3] + "–" + days[len(days)-3:]
	}
	return JoinWith(", ", days+" "+Times(s.Start, s.End), s.Weeks.Phrase())
}

// Labelled is Slot in a term's labels, if it has any.
func Labelled(ls model.Labels, s model.Slot) string {
	if len(ls) == 0 {
		return Slot(s)
	}
	return ls.Slot(s)
}

// Join puts a dot between the parts that are not empty.
func Join(parts ...string) string { return JoinWith(" · ", parts...) }

// JoinWith puts a separator between the parts that are not empty.
func JoinWith(separator string, parts ...string) string {
	return strings.Join(slices.DeleteFunc(slices.Clone(parts), func(p string) bool { return p == "" }), separator)
}

// Some lists the first few names and counts the rest.
func Some(names []string) string {
	const few = 5
	if len(names) <= few {
		return strings.Join(names, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(names[:few], ", "), len(names)-few)
}

// LeftOut says why meetings are missing from a file. It takes each one's section, in order.
func LeftOut(sections []string, why string) string {
	count := words.Count(len(sections), "meeting")
	return fmt.Sprintf("left out %s %s: %s", count, why, Some(slices.Compact(sections)))
}

// Edition says which version a timetable is, as "Version 3 (1 Aug 2026)".
func Edition(number int, created time.Time) string {
	return fmt.Sprintf("Version %d (%s)", number, created.UTC().Format(dateLayout))
}

// Detail gives what the term's data says about a room, a group or a student.
func Detail(in *model.Instance, kind model.Kind, index int) string {
	switch kind {
	case model.KindGroup:
		group := &in.Groups[index]
		if len(group.Parents) == 0 {
			return group.Program
		}
		return Join(group.Program, "part of "+groupNames(in, group.Parents))
	case "student":
		return groupNames(in, in.Students[index].Groups)
	case model.KindRoom:
		room, seats := &in.Rooms[index], ""
		if room.Capacity.Set {
			seats = words.Count(room.Capacity.Max, "seat")
		}
		return Join(room.Building, seats, strings.Join(room.Types, ", "))
	}
	return ""
}

func groupNames(in *model.Instance, groups []int) string {
	names := make([]string, len(groups))
	for i, g := range groups {
		names[i] = in.Groups[g].Name
	}
	return Some(names)
}

// Level is "hard", "soft" or "inherited".
func Level(v *score.Violation) string {
	switch {
	case v.Inherited:
		return "inherited"
	case v.Hard:
		return "hard"
	}
	return "soft"
}

// The marks beside a meeting with a hard violation, and with an inherited clash.
const (
	HardMark      = "!"
	InheritedMark = "~"
)

// Mark gives a meeting's mark, or "".
func Mark(hard, inherited bool) string {
	switch {
	case hard:
		return HardMark
	case inherited:
		return InheritedMark
	}
	return ""
}
