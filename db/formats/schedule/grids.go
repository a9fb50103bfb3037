package schedule

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"timetabledb/db/formats/internal/grid"
	"timetabledb/db/formats/internal/lazy"
	"timetabledb/db/formats/internal/values"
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

// explainGrid says what of a grid was not understood.
func (l *layout) explainGrid(told *notes) {
	var unread, outside []string
	for _, c := range l.grid.Classes {
		if len(c.Unread) > 0 {
			unread = append(unread, fmt.Sprintf("%v: %s", short(l.table.Place(table.Row{Number: c.Row})), quoted(c.Unread)))
		}
	}
	for _, r := range l.grid.Outside {
		outside = append(outside, fmt.Sprintf("%v: %q", short(l.table.Place(r)), firstText(r)))
	}
	var lecturers []string
	for _, c := range l.grid.Classes {
		lecturers = append(lecturers, slices.DeleteFunc(slices.Clone(c.Lecturers), values.HasHonorific)...)
	}
	if 4*len(lecturers) < len(l.grid.Classes) {
		told.warn("words that few cells have were taken for lecturers, by their look alone", union(lecturers, nil))
	}
	told.warn("parts of the grid's cells are no course, section, lecturer or room, and were left out", unread)
	told.warn("rows of the grid that have no day or time were left out", outside)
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
	alone := len(namesIn(entries, func(e *entry) []string { return e.groups })) == 1
	for _, e := range entries {
		if e.from.grid != nil && alone {
			e.groups = nil // the title of a single grid is seldom a group's name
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
