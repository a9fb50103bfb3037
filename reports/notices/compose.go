package notices

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"timetabledb/reports"
	"timetabledb/reports/internal/prose"
	"timetabledb/solver/model"
)

func (l *language) notice(c *comparison, kind reports.Kind, r reader) Notice {
	subject, dear, rest, lecturer := l.personSubject, l.dearPerson, l.restUnchanged, ""
	switch kind {
	case reports.ByGroup:
		subject, dear, rest = l.groupSubject, l.dearGroup, l.groupUnchanged
	case reports.ByLecturer:
		lecturer = r.name
	}
	term, period := c.newer.Term, l.period(c.Dates)
	opening := fmt.Sprintf(l.opening, term, period)
	if !c.sameTerm() {
		opening = fmt.Sprintf(l.openingAcrossTerms, term, period, c.older.Term)
	}
	n := Notice{Kind: kind, Name: r.name, Subject: reports.Clean(fmt.Sprintf(subject, term, r.name, period))}
	lines, hasWeeks := []string{fmt.Sprintf(dear, r.name), "", opening}, false
	for _, it := range r.news {
		n.Sections = append(n.Sections, it.key)
		lines = append(append(lines, ""), l.paragraph(it, lecturer)...)
		hasWeeks = hasWeeks || slices.ContainsFunc(slices.Concat(it.gone, it.came), inSomeWeeks)
	}
	var last []string
	if first := c.newer.Calendar().Dates.First; hasWeeks && first != 0 {
		last = append(last, fmt.Sprintf(l.weekOne, l.fullDate(first.Monday())))
	}
	switch {
	case kind == reports.ByStudent && c.Filter.Student == "":
		last = append(last, l.onlyYours)
	case c.Filter.Without(kind).IsZero():
		last = append(last, rest)
	}
	if len(last) > 0 {
		lines = append(lines, "", strings.Join(last, " "))
	}
	for i, line := range lines {
		lines[i] = reports.Clean(line)
	}
	n.Body = strings.Join(append(lines, "", l.closing), "\n")
	return n
}

func inSomeWeeks(s sitting) bool { return s.slot.Weeks != 0 }

// paragraph words an item, for the lecturer of that name or else for those who attend.
func (l *language) paragraph(it item, lecturer string) []string {
	lines := []string{fmt.Sprintf(l.heading, prose.JoinWith(" ", it.key, it.title), l.outcome(it, lecturer))}
	withDates := len(it.gone) > 0 && len(it.came) > 0 && differ(it, datesOf)
	for _, s := range joinDays(it.gone) {
		lines = append(lines, fmt.Sprintf(l.was, l.meeting(s, lecturer, withDates)))
	}
	for _, s := range joinDays(it.came) {
		lines = append(lines, fmt.Sprintf(l.now, l.meeting(s, lecturer, withDates)))
	}
	return lines
}

func (l *language) outcome(it item, lecturer string) string {
	naming := func(others []string, text, alone string) string {
		if len(others) == 0 {
			return alone
		}
		return fmt.Sprintf(text, l.list(others))
	}
	switch {
	case it.added:
		return l.newClass
	case it.removed:
		return l.cancelled
	case !it.had && lecturer == "":
		return l.joined
	case !it.has && lecturer == "":
		return l.left
	case !it.had:
		return naming(replaced(it.came, it.was, it.now), l.takeOverFrom, l.takeOver)
	case !it.has:
		return naming(replaced(it.gone, it.now, it.was), l.giveUpTo, l.giveUp)
	case len(it.gone) == 0:
		return naming(replacedAt(it.came, it.was), l.takeOverPart, l.extraMeeting)
	case len(it.came) == 0:
		return naming(replacedAt(it.gone, it.now), l.giveUpPart, l.meetingDropped)
	}
	return fmt.Sprintf(l.changeOf, l.list(l.aspects(it)))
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
func (l *language) aspects(it item) (names []string) {
	hour := func(s sitting) any { s.slot.Weeks = 0; return s.slot }
	all := []struct {
		name  string
		value func(sitting) any
	}{
		{l.time, hour},
		{l.weeks, func(s sitting) any { return s.slot.Weeks }},
		{l.dates, datesOf},
		{l.room, func(s sitting) any { return s.room }},
		{l.lecturer, func(s sitting) any { return strings.Join(s.lecturers, "\x00") }},
	}
	sameTimes := !differ(it, func(s sitting) any { return s.when })
	for _, aspect := range all {
		atItsTime := func(s sitting) any { return [2]any{s.when, aspect.value(s)} }
		if differ(it, aspect.value) || sameTimes && differ(it, atItsTime) {
			names = append(names, aspect.name)
		}
	}
	if len(names) == 0 {
		return []string{l.time}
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

func (l *language) meeting(s sitting, lecturer string, withDates bool) string {
	var days []string
	for day := range s.slot.Days.Each() {
		days = append(days, l.weekdays[day.Index()])
	}
	parts := []string{l.noTime}
	if len(days) > 0 && len(s.labels) > 0 {
		when := s.labels.Days(s.slot.Days) + " " + s.labels.Hours(s.slot.Start, s.slot.End)
		parts = []string{when, l.weekSet(s.slot.Weeks)}
	} else if len(days) > 0 {
		parts = []string{fmt.Sprintf(l.hours, l.list(days), s.slot.Start, s.slot.End), l.weekSet(s.slot.Weeks)}
	}
	if s.partTerm || withDates {
		parts = append(parts, strings.TrimSpace(l.span(s.held, l.shortDate)))
	}
	parts = append(parts, s.room)
	if others := without(s.lecturers, []string{lecturer}, equal); len(others) > 0 && lecturer == "" {
		parts = append(parts, fmt.Sprintf(l.taughtBy, l.list(others)))
	} else if len(others) > 0 {
		parts = append(parts, fmt.Sprintf(l.with, l.list(others)))
	}
	text := prose.JoinWith(l.comma, parts...)
	if s.meetingType == "" {
		return text
	}
	return fmt.Sprintf(l.ofType, text, s.meetingType)
}

func (l *language) weekSet(w model.Weeks) string {
	switch {
	case w == 0:
		return ""
	case w == model.OddWeeks:
		return l.oddWeeks
	case w == model.EvenWeeks:
		return l.evenWeeks
	case w&(w-1) == 0:
		return fmt.Sprintf(l.oneWeek, w)
	}
	return fmt.Sprintf(l.someWeeks, w)
}

func (l *language) period(d model.Dates) string { return l.span(d, l.fullDate) }

func (l *language) span(d model.Dates, spell func(model.Date) string) string {
	switch {
	case d == model.Dates{}:
		return ""
	case d.First == d.Last:
		return fmt.Sprintf(l.on, spell(d.First))
	case d.Last == 0:
		return fmt.Sprintf(l.from, spell(d.First))
	case d.First == 0:
		return fmt.Sprintf(l.until, spell(d.Last))
	}
	return fmt.Sprintf(l.between, spell(d.First), spell(d.Last))
}

func (l *language) shortDate(d model.Date) string {
	year, month, day := d.Time().Date()
	return fmt.Sprintf(l.date, day, l.months[month-1], year)
}

func (l *language) fullDate(d model.Date) string {
	return fmt.Sprintf(l.dayAndDate, l.weekdays[d.Weekday().Index()], l.shortDate(d))
}

func (l *language) list(items []string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], l.comma) + l.and + items[last]
}
