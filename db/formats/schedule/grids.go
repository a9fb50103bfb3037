package schedule

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"timetabledb/db/formats/internal/grid"
	"timetabledb/db/formats/internal/lazy"
	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

// gridFields are the columns of the list that a grid is unfolded into.
var gridFields = []field{
	fieldCourse, fieldSection, fieldTitle, fieldType, fieldLecturer, fieldGroups, fieldRoom, fieldDays, fieldTime,
	fieldDates, fieldWeeks, fieldStatus,
}

var periodLike = lazy.Regexp(`(?i)^(?:(?:p|per[ií]odo?|slot|hour|hora|block|bloque)\.? ?)?` +
	`(\d\d?)(?:st|nd|rd|th|[ªº°])?$`)

// gridIn unfolds a grid into a list. It reports whether the rows are a grid, even one that cannot be read.
func gridIn(sheet *table.Sheet, rows []table.Row, o settings, log *table.Log) (*layout, bool) {
	options := grid.Options{Options: o.Options.Options}
	if o.periods != nil {
		options.Period = o.periods.slot
	}
	g := grid.Read(sheet.Name, rows, options)
	if g == nil {
		options.Period = func(name string) (model.Slot, bool) {
			n, err := strconv.Atoi(periodLike().ReplaceAllString(name, "$1"))
			return model.Slot{Start: model.Clock(n + 1), End: model.Clock(n + 2)}, err == nil
		}
		if g = grid.Read(sheet.Name, rows, options); g == nil || g.Across == "names" {
			return nil, false
		}
		log.Problemf(sheet.Place(), "this is a grid of periods that have no times; %s", periodsRemedy)
		return nil, true
	}
	if weeks := sameWeekday(g.Undated); weeks != nil {
		log.Problemf(sheet.Place(), "this grid shows several weeks (%s), which would be read as one because their dates "+
			"cannot be read; head each day with its date alone, as 2026-03-16, or keep one week", quoted(weeks))
		return nil, true
	}
	cellsOf := func(texts ...string) []table.Cell { return mapped(texts, table.NewCell) }
	var list []table.Row
	for _, c := range g.Classes {
		status := ""
		if c.Struck {
			status = "cancelled"
		}
		course := cmp.Or(c.Course, strings.Join(slices.Concat(c.Unread, c.Lecturers), " "))
		list = append(list, table.NewRow(c.Row, cellsOf(
			course, c.Section, c.Title, c.Type, strings.Join(c.Lecturers, ";"), c.Group, c.Room, c.Slot.Days.String(),
			fmt.Sprintf("%v-%v", c.Slot.Start, c.Slot.End), c.Date.String(), c.Weeks, status)))
	}
	header := table.NewRow(0, cellsOf(names(gridFields, func(f *field) string { return string(*f) })...))
	o.Clock, o.DayCodes = "24", ""
	l := newLayout(sheet.TableOf(header, list, log), o)
	l.grid, l.own = g, true
	for i, f := range gridFields {
		l.take(f, l.table.Columns[i])
	}
	return l, true
}

// undateOneWeek takes a grid of a single week, whatever its dates, for that of every week.
func undateOneWeek(entries []*entry) {
	if dates := span(mapped(entries, func(e *entry) model.Dates { return e.dates })); dates.Last-dates.First < 7 {
		for _, e := range entries {
			if e.from.grid != nil {
				e.dates = model.Dates{}
			}
		}
	}
}

// nameByGroups makes one section of a class that a grid shows for several groups, and names it after them.
func nameByGroups(entries []*entry) {
	type class struct {
		key       model.Key
		slot      model.Slot
		room, who string
	}
	same := map[class][]*entry{}
	titles := namesIn(entries, func(e *entry) []string { return e.groups })
	alone := len(titles) == 1
	for _, e := range entries {
		if e.from.grid != nil && alone {
			e.groups = nil // the title of a single grid is seldom a group's name
			if e.key.Section == titles[0] {
				e.key.Section = ""
			}
		} else if e.from.grid != nil && len(e.groups) > 0 {
			c := class{e.key, e.slot, e.room, strings.Join(e.lecturers, ";")}
			if c.room == "" && c.who == "" {
				c.who = e.groups[0]
			}
			same[c] = append(same[c], e)
		}
	}
	for _, all := range same {
		groups := strings.Join(namesIn(all, func(e *entry) []string { return e.groups }), "+")
		for _, e := range all {
			e.key.Section = strings.TrimSpace(groups + " " + e.key.Section)
		}
	}
}
