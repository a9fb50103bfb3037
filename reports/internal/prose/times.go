package prose

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"timetabledb/solver/model"
)

// Day spells a date as "1 Sep".
func (l *Language) Day(d model.Date) string {
	_, month, day := d.Time().Date()
	return l.T("{day} {mon}", day, l.ShortMonths[month-1])
}

// Date spells a date as "1 Sep 2026".
func (l *Language) Date(d model.Date) string {
	year, month, day := d.Time().Date()
	return l.T("{day} {mon} {year}", day, l.ShortMonths[month-1], year)
}

// LongDate spells a date as "1 September 2026".
func (l *Language) LongDate(d model.Date) string {
	year, month, day := d.Time().Date()
	return l.T("{day} {month} {year}", day, l.Months[month-1], year)
}

// FullDate spells a date as "Tuesday 1 September 2026".
func (l *Language) FullDate(d model.Date) string {
	return l.T("{weekday} {date}", l.Weekdays[d.Weekday().Index()], l.LongDate(d))
}

// Dates spells a range as "1 Sep – 15 Dec 2026", and no range as "".
func (l *Language) Dates(d model.Dates) string {
	if d.First != 0 && d.First != d.Last && d.First.Time().Year() == d.Last.Time().Year() {
		return l.Day(d.First) + " – " + l.Date(d.Last)
	}
	return l.span(d, l.Date, "{first} – {last}")
}

// ShortDates spells ranges without their years, as "1 Sep–15 Oct, 7 Nov".
func (l *Language) ShortDates(ranges ...model.Dates) string {
	texts := make([]string, len(ranges))
	for i, d := range ranges {
		texts[i] = l.span(d, l.Day, "{first}–{last}")
	}
	return strings.Join(texts, ", ")
}

// PlainDates spells a range as "2026-09-01 to 2026-10-15".
func (l *Language) PlainDates(d model.Dates) string {
	return l.span(d, model.Date.String, "{first} to {last}")
}

// PlainShortDates spells a range as "1 Sep to 15 Oct", unless it is so long that it needs its years.
func (l *Language) PlainShortDates(d model.Dates) string {
	if d.First != 0 && d.Last-d.First > 365 {
		return l.PlainDates(d)
	}
	return l.span(d, l.Day, "{first} to {last}")
}

// span spells one day once, an open range with "from" or "until", no range as "", and any other as the message both.
func (l *Language) span(d model.Dates, spell func(model.Date) string, both string) string {
	switch {
	case d == model.Dates{}:
		return ""
	case d.First == d.Last:
		return spell(d.First)
	case d.Last == 0:
		return l.T("from {date}", spell(d.First))
	case d.First == 0:
		return l.T("until {date}", spell(d.Last))
	}
	return l.T(both, spell(d.First), spell(d.Last))
}

// Times spells clock times as "07:00–08:30".
func Times(start, end model.Clock) string { return start.String() + "–" + end.String() }

// WeekOne says how the term's weeks are counted, or "" if it has no first day.
func (l *Language) WeekOne(c model.Calendar) string {
	if c.Dates.First == 0 {
		return ""
	}
	return l.T("Week 1 is the week of Monday {date}", l.Date(c.Dates.First.Monday()))
}

// Weeks spells a set as "odd weeks" or "weeks 1-5", and every week as "".
func (l *Language) Weeks(w model.Weeks) string {
	switch {
	case w == 0:
		return ""
	case w == model.OddWeeks:
		return l.T("odd weeks")
	case w == model.EvenWeeks:
		return l.T("even weeks")
	case w&(w-1) == 0:
		return l.T("week {number}", w)
	}
	return l.T("weeks {numbers}", w)
}

// Days spells weekdays as "Mon Wed", or by their labels.
func (l *Language) Days(days model.Days) string {
	var names []string
	for day := range days.Each() {
		if i := slices.IndexFunc(l.labels, func(label model.Label) bool { return label.Day == day }); i >= 0 {
			names = append(names, l.labels[i].Name)
		} else {
			names = append(names, l.ShortWeekdays[day.Index()])
		}
	}
	return strings.Join(names, " ")
}

// Periods spells some hours as "1st to 3rd", or is empty unless they begin and end with labelled periods.
func (l *Language) Periods(start, end model.Clock) string {
	periods, first := l.labels.Periods(start, end), l.labels.Clock(start)
	if last, ok := strings.CutPrefix(periods, first+" to "); ok {
		return l.T("{first} to {last}", first, last)
	}
	return periods
}

// Hours is Periods, or else the clock times, as "07:00-08:00".
func (l *Language) Hours(start, end model.Clock) string {
	return cmp.Or(l.Periods(start, end), start.String()+"-"+end.String())
}

// Slot spells a slot as "Mon Wed 07:00–08:30" or "Mon–Thu 07:00–08:30, odd weeks", and no slot as "".
func (l *Language) Slot(s model.Slot) string {
	if s.Days == 0 || len(l.labels) > 0 {
		return l.PlainSlot(s)
	}
	days, first, n := l.Days(s.Days), s.Days.Index(), s.Days.Count()
	if n > 2 && s.Days>>first == 1<<n-1 {
		days = l.ShortWeekdays[first] + "–" + l.ShortWeekdays[first+n-1]
	}
	return JoinWith(", ", days+" "+Times(s.Start, s.End), l.Weeks(s.Weeks))
}

// PlainSlot spells a slot as its String does in English: "Mon Wed 07:00-08:30 in odd weeks".
func (l *Language) PlainSlot(s model.Slot) string {
	if s.Days == 0 {
		return ""
	}
	text := l.Days(s.Days) + " " + l.Hours(s.Start, s.End)
	if s.Weeks == 0 {
		return text
	}
	return l.T("{time} in {weeks}", text, l.Weeks(s.Weeks))
}

// Edition says which version a timetable is, as "Version 3 (1 Aug 2026)".
func (l *Language) Edition(number int, created time.Time) string {
	return l.T("Version {number} ({date})", number, l.Date(model.NewDate(created.UTC().Date())))
}
