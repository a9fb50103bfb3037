package table

import (
	"slices"
	"strings"
	"time"

	"timetabledb/db/formats/internal/lazy"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

var (
	dateOrders = []string{"dmy", "mdy", "ymd"}
	timeOfDay  = lazy.Regexp(`[ t,]+\d{1,2}:\d\d(:\d\d(\.\d+)?)? ?([ap]\.? ?m\.?)? ?(z|utc|[-+]\d\d:?\d\d)?$`)
	dateText   = lazy.Regexp(`^[a-z0-9 ,./-]+$`)
	datePart   = lazy.Regexp(`\d+|[a-z]+`)
	serialDate = lazy.Regexp(`^[2-7]\d{4}([.,]0+)?$`) // 1954 to 2119

	monthNames = [][]string{
		{"january", "enero"}, {"february", "febrero"}, {"march", "marzo"}, {"april", "abril"}, {"may", "mayo"},
		{"june", "junio"}, {"july", "julio"}, {"august", "agosto"}, {"september", "septiembre", "setiembre"},
		{"october", "octubre"}, {"november", "noviembre"}, {"december", "diciembre"},
	}
	dateFillers = []string{"de", "del", "of", "st", "nd", "rd", "th"}

	// A workbook counts days from here, for every date after February 1900.
	serialEpoch = model.NewDate(1899, time.December, 30)
)

// Dates reads dates in figures or with the month's name, and a workbook's day numbers.
// Build it from all the date columns of a file, since any one date can show the order.
func (o Options) Dates(column []Cell) Parser[model.Date] {
	orders := settle(column, chosen(dateOrders, o.DateOrder), dateMeanings)
	return memoized(func(c Cell) (model.Date, error) {
		all := dateMeanings(c)
		switch found := under(orders, all); {
		case len(found) == 1:
			return found[0].value, nil
		case len(found) > 1:
			return 0, ambiguous(c, "--date-order", found)
		case len(all) > 0:
			return 0, notA(c, "a date in the order "+words.Or(orders), "correct it or --date-order")
		}
		return 0, notA(c, "a date", "write it as 2026-09-01")
	})
}

func dateMeanings(c Cell) []meaning[model.Date] {
	if len(c.text) > longestValue {
		return nil
	}
	text := timeOfDay().ReplaceAllString(strings.ToLower(c.simple()), "")
	if serialDate().MatchString(text) {
		date := serialEpoch + model.Date(digits(text[:5]))
		if c.from1904 {
			date += days1904
		}
		return inAnyOrder(date)
	}
	figures, month, ok := dateParts(text)
	switch {
	case !ok:
		return nil
	case month > 0 && len(figures) == 2 && len(figures[0]) == 4:
		return inAnyOrder(newDate(figures[0], month, figures[1]))
	case month > 0 && len(figures) == 2:
		return inAnyOrder(newDate(figures[1], month, figures[0]))
	case month == 0 && len(figures) == 1 && len(text) == 8 && figures[0] == text:
		return inAnyOrder(newDate(text[:4], digits(text[4:6]), text[6:]))
	case month > 0 || len(figures) != 3:
		return nil
	case len(figures[0]) == 4:
		return inAnyOrder(newDate(figures[0], digits(figures[1]), figures[2]))
	}
	all := []meaning[model.Date]{
		{"dmy", newDate(figures[2], digits(figures[1]), figures[0])},
		{"mdy", newDate(figures[2], digits(figures[0]), figures[1])},
	}
	if strings.Contains(text, "-") { // 26-09-01 may be a shortened ISO date
		all = append(all, meaning[model.Date]{"ymd", newDate(figures[0], digits(figures[1]), figures[2])})
	}
	return slices.DeleteFunc(all, func(m meaning[model.Date]) bool { return m.value == 0 })
}

// dateParts returns a date's numbers, and its month if that is a word.
func dateParts(text string) (figures []string, month int, ok bool) {
	for _, part := range datePart().FindAllString(text, -1) {
		named := 1 + slices.IndexFunc(monthNames, func(names []string) bool { return abbreviates(part, names) })
		switch {
		case part[0] <= '9':
			figures = append(figures, part)
		case named > 0 && (month == 0 || month == int(time.March)): // "mar" is also a Tuesday
			month = named
		case dayNamed(part).days == 0 && !slices.Contains(dateFillers, part):
			return nil, 0, false
		}
	}
	return figures, month, dateText().MatchString(text)
}

func abbreviates(word string, names []string) bool {
	return len(word) >= 3 && slices.ContainsFunc(names, func(name string) bool { return strings.HasPrefix(name, word) })
}

func inAnyOrder(date model.Date) []meaning[model.Date] {
	if date == 0 {
		return nil
	}
	return []meaning[model.Date]{{"dmy", date}, {"mdy", date}, {"ymd", date}}
}

// newDate returns 0 for a day that does not exist. A two-digit year is from 1970 to 2069.
func newDate(yearText string, month int, dayText string) model.Date {
	year, day := digits(yearText), digits(dayText)
	if len(yearText) == 2 {
		year = 1970 + (year+30)%100
	} else if len(yearText) != 4 {
		return 0
	}
	if year < 1 || month < 1 || month > 12 || len(dayText) > 2 {
		return 0
	}
	date := model.NewDate(year, time.Month(month), day)
	if date.Time().Day() != day {
		return 0
	}
	return date
}
