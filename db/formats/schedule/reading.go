package schedule

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"timetabledb/db/formats/internal/values"
	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

// Reading is an account of how a file was read, as plain data for showing before anything is stored.
type Reading struct {
	Layout     string // such as "a row per meeting"
	Remembered bool   // the flags came from an earlier import
	Columns    []ColumnReading
	Sample     []SampleMeeting // from all down the file
	Totals     Totals
	Doubts     []Doubt
}

// ColumnReading says what a column was taken for.
type ColumnReading struct {
	Header string // or its letter, if it has none
	Field  string // empty if it was not used
	Why    string
	Values []string // the first few that differ
}

// SampleMeeting is a meeting as it was understood.
type SampleMeeting struct {
	Place                              string // its sheet and row
	Course, Section, Time, Dates, Room string
	Lecturers                          []string
}

// Totals count what was read, over all the terms.
type Totals struct{ Rows, Meetings, Sections, Courses, Lecturers, Rooms int }

// Err is the grave doubts, or nil if the reading may be stored.
func (r *Reading) Err() error {
	var errs []error
	for _, d := range r.Doubts {
		if d.Grave {
			errs = append(errs, errors.New(table.Problem{Message: fmt.Sprintf("%v (as in %s)", d, d.Cases[0])}.String()))
		}
	}
	return errors.Join(errs...)
}

func (l *layout) name() string {
	switch {
	case l.grid != nil:
		return "a grid with " + l.grid.Across + " across"
	case l.weekHoldsTimes():
		return "a column per weekday"
	}
	return "a row per meeting"
}

// why gives the evidence for a column's field.
func (l *layout) why(f field, c *table.Column) string {
	_, usual := headerRanks()[f][l.keys[c]]
	switch {
	case l.decided[f]:
		return "named by --map"
	case l.grid != nil:
		return "the grid's cells and margins"
	case c.Header == dayHeadings:
		return "days stand as headings"
	case c == l.parting:
		return "without it, sections overlap themselves"
	case usual || !slices.Contains(allFields, f) || slices.Contains(weekdayFields[:], f) || l.rank(f, c) >= 0:
		return "its header and its values"
	case headerHints[f] != nil && hints(f, c):
		return "a word of its header, and its values"
	}
	return "its values alone"
}

func (r *Reading) addColumns(l *layout) {
	const shown, longest = 3, 40
	r.Layout = cmp.Or(r.Layout, l.name())
	roles := l.roles()
	for _, c := range l.table.Columns {
		column := ColumnReading{Header: l.label(c)}
		if i := slices.IndexFunc(roles, func(r role) bool { return r.column == c }); i >= 0 {
			column.Field, column.Why = string(roles[i].field), l.why(roles[i].field, c)
		}
		for _, cell := range l.sample(c) {
			if text := clipped(cell.String(), longest); len(column.Values) < shown && !slices.Contains(column.Values, text) {
				column.Values = append(column.Values, text)
			}
		}
		listed := func(o ColumnReading) bool { return o.Header == column.Header && o.Field == column.Field }
		if len(column.Values) > 0 && !slices.ContainsFunc(r.Columns, listed) {
			r.Columns = append(r.Columns, column)
		}
	}
	r.Totals.Rows += len(l.table.Rows)
}

func (r *Reading) addMeetings(terms []*Term) {
	const shown = 5
	var all []*entry
	for _, t := range terms {
		all = append(all, t.entries...)
		r.Doubts = append(r.Doubts, t.doubts...)
		r.Totals.Sections += len(gather(t.entries))
	}
	timed := slices.DeleteFunc(slices.Clone(all), func(e *entry) bool { return !e.timed() })
	r.Totals.Meetings = len(timed)
	r.Totals.Courses = len(namesIn(all, func(e *entry) []string { return []string{e.key.Course} }))
	r.Totals.Lecturers = len(namesIn(all, func(e *entry) []string { return e.lecturers }))
	r.Totals.Rooms = len(namesIn(timed, func(e *entry) []string { return splitList(e.room) }))
	for i := range min(shown, len(timed)) {
		e := timed[i*len(timed)/min(shown, len(timed))]
		m := SampleMeeting{
			Place: short(e.at).String(), Course: e.key.Course, Section: e.key.Section, Time: e.slot.String(),
			Room: e.room, Lecturers: e.lecturers,
		}
		if e.dates != (model.Dates{}) {
			m.Dates = strings.TrimSpace(fmt.Sprintf("%v to %v", e.dates.First, e.dates.Last))
		}
		r.Sample = append(r.Sample, m)
	}
}

// clipped is the beginning of a text, on one line.
func clipped(text string, most int) string {
	runes := []rune(values.Squeeze(text))
	return string(runes[:min(len(runes), most)])
}
