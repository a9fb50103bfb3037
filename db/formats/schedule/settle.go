package schedule

import (
	"cmp"
	"errors"
	"slices"

	"timetabledb/db/formats/internal/lazy"
	"timetabledb/db/formats/internal/values"
	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

// conventions are the parsers of one table. What the values of a column leave open, the
// rest of a schedule often settles: nobody teaches at 2 am, and a date falls on its row's weekday.
type conventions struct {
	days   table.Parser[model.Days]
	date   table.Parser[model.Date]
	clocks table.Clocks
	// afternoon, if set, reads the times that could be at night or in the afternoon.
	afternoon *table.Clocks
	// numberedWeek is the spelling that was assumed for days given as figures.
	numberedWeek string
}

func settle(stated []statement, o table.Options) conventions {
	var days, clocks, dates []table.Cell
	for _, s := range stated {
		days, clocks, dates = append(days, s.days), append(clocks, s.span, s.start, s.end), append(dates, s.first, s.last)
	}
	var c conventions
	if o.DayCodes == "" {
		c.numberedWeek = numberedWeek(days)
		o.DayCodes = c.numberedWeek
	}
	c.days, c.clocks, c.date = o.Days(days), o.Clocks(clocks), o.Dates(dates)
	if o.DayCodes == "" {
		o.DayCodes = commonestWeek(days, c.days)
		c.days = o.Days(days)
	}
	if o.Clock == "" && hasMornings(stated) {
		o.Clock = "12"
		twelve := o.Clocks(clocks)
		c.afternoon = &twelve
	}
	if o.DateOrder == "" {
		if o.DateOrder = c.likelyDateOrder(stated); o.DateOrder != "" {
			c.date = o.Dates(dates)
		}
	}
	return c
}

var (
	morning   = lazy.Regexp(`^(0?[89]|1[01])[:.h]?\d\d|^12 ?- ?1$`)
	earlyHour = lazy.Regexp(`^[1-6](\D|$)`)
)

// hasMornings reports whether classes start at such hours as 9:00, so that their 2:00 follows it. Bare
// numbers may be periods, unless they have "12-1" or hardly any is below 7.
func hasMornings(stated []statement) bool {
	starts := mapped(stated, func(s statement) string { return cmp.Or(s.span.String(), s.start.String()) })
	return slices.ContainsFunc(starts, morning().MatchString) ||
		10*countOf(starts, earlyHour().MatchString) < countOf(starts, values.HasDigit)
}

// commonestWeek returns the day codes that read the most cells, where a stray cell has kept the column from
// telling them. It returns "" if the column does tell, or if two weeks do about as well and disagree.
func commonestWeek(days []table.Cell, settled table.Parser[model.Days]) string {
	if !slices.ContainsFunc(days, func(c table.Cell) bool {
		_, err := settled(c)
		return errors.Is(err, table.ErrAmbiguous)
	}) {
		return ""
	}
	weeks, read := []string{"MTWRFSU", "MTWThFSaSu", "LMXJVSD", "LMaMJVSD"}, map[string][]model.Days{}
	for _, week := range weeks {
		parse := table.Options{DayCodes: week, DayDash: "list"}.Days(nil)
		read[week] = mapped(days, func(c table.Cell) model.Days { d, _ := parse(c); return d })
	}
	unread := func(week string) int { return countOf(read[week], func(d model.Days) bool { return d == 0 }) }
	slices.SortStableFunc(weeks, func(a, b string) int { return unread(a) - unread(b) })
	for _, other := range weeks[1:] {
		agree := func(a, b model.Days) bool { return a == b || a == 0 || b == 0 }
		if unread(other) < unread(weeks[0])+3 && !slices.EqualFunc(read[other], read[weeks[0]], agree) {
			return ""
		}
	}
	return weeks[0]
}

// numberedWeek returns the spelling in figures that puts the fewest classes at the weekend, or "" for letters.
func numberedWeek(days []table.Cell) string {
	days = filled(slices.Clone(days))
	if 2*countOf(days, func(c table.Cell) bool { return values.HasLetter(c.String()) }) >= len(days) {
		return ""
	}
	best, fewest := "", len(days)
	for _, week := range []string{"1234567", "0123456", "2345671"} {
		parse := table.Options{DayCodes: week}.Days(nil)
		odd := countOf(days, func(c table.Cell) bool {
			d, err := parse(c)
			return err != nil || d&^model.Weekdays != 0
		})
		if odd < fewest {
			best, fewest = week, odd
		}
	}
	return best
}

// likelyDateOrder returns the only order in which each row's dates make sense, where the dates alone do not tell.
func (c conventions) likelyDateOrder(stated []statement) string {
	const longestTerm = 200
	open := func(s statement) bool {
		_, err := c.date(s.first)
		return errors.Is(err, table.ErrAmbiguous)
	}
	if !slices.ContainsFunc(stated, open) {
		return ""
	}
	orders := slices.DeleteFunc([]string{"dmy", "mdy"}, func(order string) bool {
		parse := table.Options{DateOrder: order}.Dates(nil)
		return slices.ContainsFunc(stated, func(s statement) bool {
			first, firstErr := parse(s.first)
			last, lastErr := parse(s.last)
			days, _ := c.days(s.days)
			return firstErr == nil && lastErr == nil &&
				(last < first || last-first > longestTerm || first == last && days.Count() == 1 && days != first.Weekday())
		})
	})
	if len(orders) != 1 {
		return ""
	}
	return orders[0]
}
