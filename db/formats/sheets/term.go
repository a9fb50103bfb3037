package sheets

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// The ways in which people lay out the term sheet, the least sure first.
const (
	barePairs   = 1 + iota // key and value rows without a header
	headedPairs            // the same under "key" and "value"
	keysAcross             // the keys as a header, over one row of values
)

func pairHeaders() []keyword {
	columns := layouts[termSheet].columns
	return []keyword{newKeyword(columns[0].name, columns[0].synonyms), newKeyword(columns[1].name, columns[1].synonyms)}
}

func scoreTermHeader(headers []string) int {
	count := func(known []keyword) (n int) {
		for _, w := range known {
			if slices.ContainsFunc(headers, func(h string) bool { return lookUp(h, []keyword{w}) != "" }) {
				n++
			}
		}
		return n
	}
	switch {
	case count(termKeys) > 1:
		return keysAcross
	case count(pairHeaders()) == 2:
		return headedPairs
	case len(slices.DeleteFunc(slices.Clone(headers), func(h string) bool { return h == "" })) > 1:
		return barePairs
	}
	return 0
}

// setting is a key of the term sheet, and where its value is.
type setting struct {
	key    string
	column *table.Column
	row    table.Row
}

func settingsOf(t *table.Table) []setting {
	columns := slices.DeleteFunc(slices.Clone(t.Columns), func(c *table.Column) bool { return c.Header == "" })
	headers := make([]string, len(columns))
	for i, c := range columns {
		headers[i] = c.Header
	}
	var all []setting
	rows, keys, values := t.Rows, columns[0], columns[1]
	switch scoreTermHeader(headers) {
	case keysAcross:
		for _, row := range rows {
			for _, c := range columns {
				all = append(all, setting{c.Header, c, row})
			}
		}
		return all
	case headedPairs:
		headed := func(word string) *table.Column {
			return columns[slices.IndexFunc(headers, func(h string) bool { return lookUp(h, pairHeaders()) == word })]
		}
		keys, values = headed("key"), headed("value")
	case barePairs:
		rows = slices.Concat([]table.Row{t.Header}, rows)
	}
	for _, row := range rows {
		all = append(all, setting{keys.Cell(row).String(), values, row})
	}
	return all
}

func (r *reader) readTerm() {
	t, c, seen := r.tables[termSheet], &r.in.Calendar, map[string]bool{}
	if t == nil {
		return
	}
	var weeksAt table.Place
	for _, s := range settingsOf(t) {
		key, at := lookUp(s.key, termKeys), t.Place(s.row)
		switch {
		case s.column.Cell(s.row).Empty():
			continue
		case key == "":
			keys := keywordNames(termKeys)
			r.log.Notef(at, "ignored %.60q; %s", s.key, table.Hint(s.key, keys, "the keys are "+words.And(keys)))
		case seen[key]:
			r.log.Problemf(at, "%s is given twice; remove one", key)
		case key == "first_day":
			c.Dates.First, _ = table.Read(s.column, s.row, r.date)
		case key == "last_day":
			c.Dates.Last, _ = table.Read(s.column, s.row, r.date)
			r.places["Calendar"] = []table.Place{at}
		case key == "timezone":
			c.Timezone, _ = table.Read(s.column, s.row, timezone)
			if place, ok := fixedZones[c.Timezone]; ok {
				r.log.Notef(at, "the time zone %s has no daylight saving, so calendars may be an hour off; "+
					"name a place, such as %s", c.Timezone, place)
			}
		case key == "weeks":
			c.Weeks, _ = table.Read(s.column, s.row, r.options.Ints(nil, model.MaxWeeks))
			weeksAt = at
		case key == "source":
			c.Source = parseText(s.column.Text(s.row))
		case key == "source_days":
			c.SourceDays, _ = table.Read(s.column, s.row, r.options.Ints(nil, model.AllDays.Count()))
		default:
			c.PeriodMinutes, _ = table.Read(s.column, s.row, r.periodMinutes)
		}
		seen[key] = true
	}
	if c.Weeks != 0 && c.WeekCount() != c.Weeks {
		r.log.Notef(weeksAt, "weeks is %d, and first_day to last_day make %d, which is what counts; remove or correct it",
			c.Weeks, c.WeekCount())
	}
}

// fixedZones are the zones that people write for a region whose clocks change, and that do not.
var fixedZones = map[string]string{"EST": "America/New_York", "MST": "America/Denver", "GMT": "Europe/London"}

func timezone(c table.Cell) (string, error) {
	n := parseName(c.String())
	if !n.exact && !isZone(n.text) {
		return "", fmt.Errorf("%.60q is not a time zone; give an IANA name such as America/Mexico_City", c)
	}
	return n.text, nil
}

func isZone(text string) bool {
	_, err := time.LoadLocation(text)
	return err == nil && text != "Local"
}

func (r *reader) periodMinutes(c table.Cell) (int, error) {
	n, err := r.options.Ints(nil, int(model.EndOfDay))(c)
	if err == nil && n == 0 {
		err = errors.New("a period cannot be 0 minutes long; leave it empty for 60")
	}
	return n, err
}
