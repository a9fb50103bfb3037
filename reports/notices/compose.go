package notices

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"timetabledb/reports"
	"timetabledb/reports/internal/prose"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// writer words notices in one language.
type writer struct{ *prose.Language }

func (l writer) notice(c *comparison, kind reports.Kind, r reader) Notice {
	term, period := c.newer.Term, l.period(c.Dates)
	subject, dear := l.T("{term}: change to your timetable{period}", term, period), l.T("Dear {name},", r.name)
	rest, lecturer := l.T("The rest of your timetable is unchanged."), ""
	opening := l.T("Your timetable for {term} changes as follows{period}.", term, period)
	switch kind {
	case reports.ByGroup:
		subject = l.T("{term}: change to the timetable of {group}{period}", term, r.name, period)
		dear, rest = l.T("Dear students of {group},", r.name), l.T("The group's other classes are unchanged.")
	case reports.ByLecturer:
		lecturer = r.name
	case reports.ByStudent:
		if words.Named("student", r.name) != r.name {
			dear = l.T("Dear student {name},", r.name)
		}
	}
	if !c.sameTerm() {
		opening = l.T("Your timetable for {term} differs from that of {old} as follows{period}.", term, c.older.Term, period)
	}
	n := Notice{Kind: kind, Name: r.name, Subject: reports.Clean(subject), language: l.Tag}
	lines, hasWeeks := []string{dear, "", opening}, false
	for _, it := range r.news {
		n.Sections = append(n.Sections, it.key)
		paragraph := l.paragraph(it, lecturer)
		lines = append(lines, "", paragraph[0])
		for _, line := range paragraph[1:] {
			lines = append(lines, "  "+line)
		}
		hasWeeks = hasWeeks || slices.ContainsFunc(slices.Concat(it.gone, it.came), inSomeWeeks)
	}
	var last []string
	if first := c.newer.Calendar().Dates.First; hasWeeks && first != 0 {
		last = append(last, l.T("Week 1 is the week that begins on {date}.", l.FullDate(first.Monday())))
	}
	switch {
	case r.inGroup && c.Filter.Student == "":
		last = append(last, l.T("Any change to your group's classes is in a separate notice."))
	case c.Filter.Without(kind).IsZero():
		last = append(last, rest)
	}
	if len(last) > 0 {
		lines = append(lines, "", strings.Join(last, " "))
	}
	for i, line := range lines {
		lines[i] = reports.Clean(line)
	}
	n.Body = strings.Join(append(lines, "", l.T("Kind regards,"), l.T("The Timetable Office")), "\n")
	return n
}

func inSomeWeeks(s sitting) bool { return s.slot.Weeks != 0 }

// paragraph words an item, for the lecturer of that name or else for those who attend.
func (l writer) paragraph(it item, lecturer string) []string {
	lines := []string{prose.JoinWith(" ", it.key, it.title) + ": " + l.outcome(it, lecturer)}
	withDates := len(it.gone) > 0 && len(it.came) > 0 && differ(it, datesOf)
	for _, s := range joinDays(it.gone) {
		lines = append(lines, l.T("Was: {meeting}", l.meeting(s, lecturer, withDates)))
	}
	for _, s := range joinDays(it.came) {
		lines = append(lines, l.T("Now: {meeting}", l.meeting(s, lecturer, withDates)))
	}
	return lines
}

func (l writer) outcome(it item, lecturer string) string {
	naming := func(others []string, alone, text string) string {
		if len(others) == 0 {
			return alone
		}
		return strings.Replace(text, "{names}", l.And(others), 1)
	}
	switch {
	case it.instead != nil && it.has:
		return l.T("you move to this section from {sections}", l.And(it.instead))
	case it.instead != nil && !it.removed:
		return l.T("you leave this section for {sections}", l.And(it.instead))
	case it.added:
		return l.T("new class")
	case it.removed:
		return l.T("cancelled")
	case !it.had && lecturer == "":
		return l.T("added to your timetable")
	case !it.has && lecturer == "":
		return l.T("no longer on your timetable")
	case !it.had:
		return naming(replaced(it.came, it.was, it.now),
			l.T("you now teach this class"), l.T("you take over this class from {names}"))
	case !it.has:
		return naming(replaced(it.gone, it.now, it.was),
			l.T("you no longer teach this class"), l.T("you hand this class over to {names}"))
	case len(it.gone) == 0:
		return naming(replacedAt(it.came, it.was),
			l.T("meets in addition at the time below"), l.T("you take over more of this class from {names}"))
	case len(it.came) == 0:
		return naming(replacedAt(it.gone, it.now),
			l.T("no longer meets at the time below"), l.T("you hand part of this class over to {names}"))
	}
	return l.T("change of {aspects}", l.And(l.aspects(it)))
}

// replacedAt names those who, in the other version, teach at the sittings' times in their lecturers' stead.
func replacedAt(sittings []sitting, other state) (names []string) {
	for _, s := range sittings {
		for _, o := range other.sittings {
			if o.when == s.when {
				names = union(names, without(o.lecturers, s.lecturers, equal))
			}
		}
	}
	return names
}

// replaced is replacedAt, or if the times changed too, those who have the section only in the other version.
func replaced(sittings []sitting, other, own state) []string {
	if names := replacedAt(sittings, other); len(names) > 0 {
		return names
	}
	return without(other.lecturers, own.lecturers, equal)
}

func datesOf(s sitting) any { return s.dates }

// differ reports whether the sittings that went and those that came have different sets of some value.
func differ(it item, value func(sitting) any) bool {
	same := func(a, b sitting) bool { return value(a) == value(b) }
	return len(without(it.gone, it.came, same))+len(without(it.came, it.gone, same)) > 0
}

// aspects names what changed. Where sittings only exchanged what they had, it compares them hour by hour.
func (l writer) aspects(it item) (names []string) {
	hour := func(s sitting) any { s.slot.Weeks = 0; return s.slot }
	all := []struct {
		name  string
		value func(sitting) any
	}{
		{l.T("time"), hour},
		{l.T("weeks"), func(s sitting) any { return s.slot.Weeks }},
		{l.T("dates"), datesOf},
		{l.T("room"), func(s sitting) any { return s.room }},
		{l.T("lecturer"), func(s sitting) any { return strings.Join(s.lecturers, "\x00") }},
	}
	sameTimes := !differ(it, func(s sitting) any { return s.when })
	for _, aspect := range all {
		atItsTime := func(s sitting) any { return [2]any{s.when, aspect.value(s)} }
		if differ(it, aspect.value) || sameTimes && differ(it, atItsTime) {
			names = append(names, aspect.name)
		}
	}
	if len(names) == 0 {
		return []string{l.T("time")}
	}
	return names
}

// joinDays puts sittings in the order of the week, and joins those that differ only in their day.
func joinDays(sittings []sitting) (joined []sitting) {
	for _, s := range slices.SortedStableFunc(slices.Values(sittings), func(a, b sitting) int {
		return cmp.Or(a.slot.Compare(b.slot), cmp.Compare(a.held.First, b.held.First))
	}) {
		i := slices.IndexFunc(joined, func(j sitting) bool {
			j.slot.Days = s.slot.Days
			return j.same(s) && j.meetingType == s.meetingType && j.held == s.held
		})
		if i < 0 {
			joined = append(joined, s)
		} else {
			joined[i].slot.Days |= s.slot.Days
		}
	}
	return joined
}

func (l writer) meeting(s sitting, lecturer string, withDates bool) string {
	var days []string
	for day := range s.slot.Days.Each() {
		days = append(days, l.Weekdays[day.Index()])
	}
	parts := []string{l.T("time to be announced")}
	if own := l.With(s.labels); len(days) > 0 && len(s.labels) > 0 {
		parts = []string{own.Days(s.slot.Days) + " " + own.Hours(s.slot.Start, s.slot.End), l.Weeks(s.slot.Weeks)}
	} else if len(days) > 0 {
		parts = []string{fmt.Sprintf("%s %v-%v", l.And(days), s.slot.Start, s.slot.End), l.Weeks(s.slot.Weeks)}
	}
	if s.partTerm || withDates {
		parts = append(parts, strings.TrimSpace(l.span(s.held, l.LongDate)))
	}
	parts = append(parts, s.room)
	if others := without(s.lecturers, []string{lecturer}, equal); len(others) > 0 && lecturer == "" {
		parts = append(parts, l.T("taught by {names}", l.And(others)))
	} else if len(others) > 0 {
		parts = append(parts, l.T("with {names}", l.And(others)))
	}
	text := prose.JoinWith(", ", parts...)
	if s.meetingType == "" {
		return text
	}
	return text + " (" + s.meetingType + ")"
}

func (l writer) period(d model.Dates) string { return l.span(d, l.FullDate) }

func (l writer) span(d model.Dates, spell func(model.Date) string) string {
	switch {
	case d == model.Dates{}:
		return ""
	case d.First == d.Last:
		return " " + l.T("on {day}", spell(d.First))
	case d.Last == 0:
		return " " + l.T("from {day}", spell(d.First))
	case d.First == 0:
		return " " + l.T("until {day}", spell(d.Last))
	}
	return " " + l.T("from {first} to {last}", spell(d.First), spell(d.Last))
}
