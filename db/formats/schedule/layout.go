package schedule

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"timetabledb/db/formats/internal/grid"
	"timetabledb/db/formats/internal/values"
	"timetabledb/db/formats/table"
)

// layout says which columns of a table hold which fields.
type layout struct {
	table  *table.Table
	fields map[field][]*table.Column // only lecturer and groups have several
	week   [7]weekday
	flags  bool // the weekday columns mark days, and the time is elsewhere
	own    bool // the headers are those of export
	// reference numbers the sections, where another column names them.
	reference     *table.Column
	secondSurname *table.Column
	// further is the same table with the columns of a row's second meeting, of its third, and so on.
	further      []*layout
	markedRooms  map[string]*table.Column // by the mark after a time
	parting      *table.Column            // completes the names of sections
	grid         *grid.Grid               // that the table was unfolded from
	length       table.Cell               // assumed for meetings that have only a start
	numberedWeek string                   // assumed for days in figures

	options Options
	periods periods
	tried   *overlaps

	looks   looks
	keys    map[*table.Column]string
	used    map[*table.Column]bool
	samples map[*table.Column][]table.Cell
	decided map[field]bool // by the user
}

func newLayout(t *table.Table, o settings) *layout {
	l := &layout{
		table: t, fields: map[field][]*table.Column{}, looks: newLooks(o.Options.Options),
		options: o.Options, periods: o.periods,
		keys: map[*table.Column]string{}, used: map[*table.Column]bool{}, decided: map[field]bool{},
		samples: map[*table.Column][]table.Cell{},
	}
	prefix := commonPrefix(t.Columns)
	for _, c := range t.Columns {
		l.keys[c] = headerKey(strings.TrimPrefix(headerWords(c.Header), prefix))
	}
	return l
}

// commonPrefix is the word that a database has put before nearly every header, with its space, or "".
func commonPrefix(columns []*table.Column) string {
	const fewest = 4
	counts := map[string]int{}
	for _, c := range columns {
		if word, _, more := strings.Cut(headerWords(c.Header), " "); more {
			counts[word+" "]++
		}
	}
	if prefix := commonest(counts); counts[prefix] >= fewest && 4*counts[prefix] >= 3*len(columns) {
		return prefix
	}
	return ""
}

// recognise returns nil, having logged why, if the columns do not make a schedule.
func recognise(t *table.Table, o settings, at table.Place, log *table.Log) *layout {
	l := newLayout(t, o)
	headers := mapped(t.Columns, func(c *table.Column) string { return c.Header })
	headers = slices.DeleteFunc(headers, func(h string) bool { return h == "" })
	known := "the headers are " + quoted(headers)
	if len(headers) == 0 {
		known = "there is no header, so give a column's letter"
	}
	ok := true
	for _, c := range o.Map {
		if !l.override(field(c.Field), c.Header) {
			log.Problemf(at, "there is no column %q for --map %s; %s", c.Header, c.Field, table.Hint(c.Header, headers, known))
			ok = false
		}
	}
	if len(t.Rows) == 0 {
		log.Problemf(at, "there are no rows under the header; add the schedule's rows")
	}
	if !ok || len(t.Rows) == 0 {
		return nil
	}
	l.own = !slices.ContainsFunc(exported, func(f field) bool {
		c := l.headed(string(f))
		return c == nil || l.used[c] || l.decided[f]
	})
	if l.own {
		for _, f := range exported {
			l.take(f, l.headed(string(f)))
		}
	}
	l.findWeek()
	l.findTimes()
	l.findKey()
	l.guessKey()
	l.findRest()
	require := func(found bool, what, remedy string) {
		if !found {
			log.Problemf(at, "no column holds %s; name it with %s (%s)", what, remedy, known)
			ok = false
		}
	}
	keyed := l.has(fieldClass) || l.has(fieldCourse) || l.has(fieldSubject) && l.has(fieldNumber)
	require(keyed, "the course", "--map course=HEADER")
	if l.has(fieldPeriod) && l.periods == nil {
		c := l.one(fieldPeriod)
		log.Problemf(at, "the column %q holds periods and not times; %s", l.label(c), periodsRemedy)
		return nil
	}
	if !l.weekHoldsTimes() && !l.has(fieldMeeting) && !l.has(fieldPeriod) {
		require(l.has(fieldDays) || l.flags || l.has(fieldDates) || l.has(fieldFirstDate), "the days", "--map days=HEADER")
		require(l.has(fieldTime) || l.has(fieldStart), "the time",
			"--map time=HEADER, or --map start=HEADER --map end=HEADER, or --map period=HEADER --periods FILE")
		require(l.has(fieldTime) || !l.has(fieldStart) || l.has(fieldEnd) || l.has(fieldDuration) || !l.length.Empty(),
			"the time at which a meeting ends", "--map end=HEADER")
	}
	if !ok {
		return nil
	}
	l.fillDays()
	l.findFurtherMeetings()
	l.guessSection()
	l.guessTitle()
	l.guessRoom()
	l.guessLecturer()
	l.findMarkedRooms()
	return l
}

// isPlainList reports whether the table can be no grid: its course has a usual header, and its weekdays' columns
// hold times or marks.
func (l *layout) isPlainList() bool {
	keyed := slices.ContainsFunc([]field{fieldClass, fieldCourse, fieldNumber, fieldTitle}, func(f field) bool {
		return l.rank(f, l.keyColumn()) >= 0
	})
	return l.own || keyed && !slices.ContainsFunc(l.week[:], func(d weekday) bool {
		return d.time != nil && l.mostly(d.time, l.looks.prose) && !l.mostly(d.time, l.looks.timed)
	})
}

// isExport reports whether this program wrote the table.
func (l *layout) isExport() bool { return l.own && l.grid == nil }

// keyText is what the row has in the columns of the course and the section.
func (l *layout) keyText(row table.Row) string {
	columns := append(l.courseColumns(), l.one(fieldSection), l.one(fieldTerm))
	return strings.Join(mapped(columns, func(c *table.Column) string { return c.Cell(row).String() }), "\x00")
}

// meetingFields are those that say when and where one meeting is.
var meetingFields = []field{
	fieldMeeting, fieldDays, fieldTime, fieldStart, fieldEnd, fieldDuration, fieldPeriod, fieldRoom, fieldBuilding,
	fieldDates, fieldFirstDate, fieldLastDate, fieldWeeks,
}

// exported is the columns of export's CSV, which are taken at their word whatever they hold.
var exported = []field{
	fieldCourse, fieldSection, fieldTitle, fieldLecturer, fieldRoom, fieldDays, fieldStart, fieldEnd,
	fieldFirstDate, fieldLastDate,
}

// headed returns the column with the header, spelt exactly so if there is one, or else the one with that letter.
func (l *layout) headed(header string) *table.Column {
	for _, same := range []func(string) string{strings.TrimSpace, table.Key} {
		for _, c := range l.table.Columns {
			if same(c.Header) == same(values.Squeeze(header)) && same(header) != "" {
				return c
			}
		}
	}
	return first(slices.DeleteFunc(slices.Clone(l.table.Columns), func(c *table.Column) bool {
		return c.Header != "" || l.label(c) != header
	}))
}

// override reports whether the header exists.
func (l *layout) override(f field, header string) bool {
	l.decided[f] = true
	if header == "" {
		return true
	}
	if f != fieldLecturer && f != fieldGroups && f != fieldPeriod {
		l.fields[f] = nil
	}
	return l.take(f, l.headed(header))
}

func (l *layout) take(f field, c *table.Column) bool {
	if c != nil {
		l.fields[f], l.used[c] = append(l.fields[f], c), true
	}
	return c != nil
}

func (l *layout) has(f field) bool { return len(l.fields[f]) > 0 }

// one returns the field's column, or nil, whose cells are all empty.
func (l *layout) one(f field) *table.Column {
	if !l.has(f) {
		return nil
	}
	return l.fields[f][0]
}

func (l *layout) keyColumn() *table.Column {
	return cmp.Or(l.one(fieldClass), l.one(fieldCourse), l.one(fieldNumber))
}

func (l *layout) timeColumn() *table.Column {
	return cmp.Or(l.one(fieldMeeting), l.one(fieldTime), l.one(fieldStart), l.one(fieldPeriod))
}

// stem is a header's key without the number that tells it from its repeats.
func (l *layout) stem(c *table.Column) string {
	return strings.Join(strings.FieldsFunc(l.keys[c], unicode.IsDigit), "")
}

// candidates returns the free columns that have one of the field's headers, the likeliest first.
func (l *layout) candidates(f field) []*table.Column {
	if l.decided[f] || l.has(f) {
		return nil
	}
	return l.candidatesOf(f)
}

// candidatesOf is candidates even for a field that has its column.
func (l *layout) candidatesOf(f field) []*table.Column {
	found := slices.DeleteFunc(slices.Clone(l.table.Columns), func(c *table.Column) bool {
		return l.used[c] || l.rank(f, c) < 0
	})
	slices.SortStableFunc(found, func(a, b *table.Column) int { return cmp.Compare(l.rank(f, a), l.rank(f, b)) })
	return found
}

// rank is the place of the column's header among the field's usual ones, or -1.
func (l *layout) rank(f field, c *table.Column) int {
	ranks := headerRanks()[f]
	if r, ok := ranks[l.keys[c]]; ok {
		return r
	}
	if strings.ContainsAny(c.Header, "([/") {
		if r, ok := ranks[headerKey(aside().ReplaceAllString(c.Header, ""))]; ok {
			return r + len(ranks)
		}
	}
	if r, ok := ranks[strings.Replace(l.keys[c], "1", "", 1)]; ok && slices.Contains(meetingFields, f) {
		return r + len(ranks)
	}
	return -1
}

// confirmed returns the likeliest candidate whose values look right, or nil.
func (l *layout) confirmed(f field, right look) *table.Column {
	for _, c := range l.candidates(f) {
		if l.mostly(c, right) {
			return c
		}
	}
	return nil
}

func (l *layout) find(f field, right look) bool { return l.take(f, l.confirmed(f, right)) || l.has(f) }

// findByValues takes a free column whose values look right: one with a telling header, or else the first.
func (l *layout) findByValues(f field, right look) bool {
	found := slices.DeleteFunc(l.free(), func(c *table.Column) bool { return !l.mostly(c, right) })
	hinted := slices.IndexFunc(found, func(c *table.Column) bool { return hints(f, c) })
	return !l.decided[f] && len(found) > 0 && l.take(f, found[max(0, hinted)])
}

// findByHeader takes the likeliest candidate, so that what is wrong with its values is told row by row.
func (l *layout) findByHeader(f field) bool {
	found := l.candidates(f)
	return len(found) > 0 && l.take(f, found[0]) || l.has(f)
}

// sample returns values from all down the column, leaving out placeholders.
func (l *layout) sample(c *table.Column) []table.Cell {
	const enough = 60
	if cells, ok := l.samples[c]; ok {
		return cells
	}
	var filled []table.Row
	for _, r := range l.table.Rows {
		if !c.Cell(r).Empty() {
			filled = append(filled, r)
		}
	}
	var cells []table.Cell
	for _, step := range []int{1 + len(filled)/enough, 1} {
		for i := 0; i < len(filled) && len(cells) < enough; i += step {
			for _, line := range c.Cell(filled[i]).Lines() {
				if text := line.String(); !values.IsNever(text) && text != c.Header {
					cells = append(cells, line)
				}
			}
		}
		if len(cells) > 0 {
			break
		}
	}
	l.samples[c] = cells
	return cells
}

// mostly reports whether the column has values, and at least half of them look right.
func (l *layout) mostly(c *table.Column, right look) bool { return l.share(c, right) >= 0.5 }

// nearlyAll is what it takes without a usual header.
func (l *layout) nearlyAll(c *table.Column, right look) bool { return l.share(c, right) >= 0.75 }

func (l *layout) share(c *table.Column, right look) float64 {
	return float64(countOf(l.sample(c), right)) / float64(max(1, len(l.sample(c))))
}

// role is a column and what it holds: a field, or a part of one such as "monday room".
type role struct {
	field  field
	column *table.Column
}

// columns lists what was taken for what.
func (l *layout) columns() []Column {
	return mapped(l.roles(), func(r role) Column { return Column{string(r.field), l.label(r.column)} })
}

func (l *layout) roles() []role {
	var all []role
	add := func(name string, c *table.Column) {
		if c != nil {
			all = append(all, role{field(name), c})
		}
	}
	for _, f := range allFields {
		if !slices.Contains(weekdayFields[:], f) {
			for _, c := range l.fields[f] {
				add(string(f), c)
			}
		}
		if f == fieldLastName {
			add(string(f), l.secondSurname)
		}
	}
	add(string(fieldSection), l.parting)
	add("laboratory room", l.markedRooms["lab"])
	for i, next := range l.further {
		for _, f := range meetingFields {
			if next.one(f) != l.one(f) {
				add(fmt.Sprintf("%s %d", f, i+2), next.one(f))
			}
		}
	}
	for i, day := range l.week {
		if l.flags || l.weekHoldsTimes() {
			add(string(weekdayFields[i]), day.time)
			add(string(weekdayFields[i])+" end", day.end)
			add(string(weekdayFields[i])+" room", day.room)
		}
	}
	return all
}

// label is the column's header, or its letter if it has none.
func (l *layout) label(c *table.Column) string { return cmp.Or(c.Header, c.Place(table.Row{}).Column) }
