package schedule

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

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
	further []*layout

	looks   looks
	keys    map[*table.Column]string
	used    map[*table.Column]bool
	samples map[*table.Column][]table.Cell
	decided map[field]bool // by the user
}

// recognise returns nil, having logged why, if the columns do not make a schedule.
func recognise(t *table.Table, o Options, at table.Place, log *table.Log) *layout {
	l := &layout{
		table: t, fields: map[field][]*table.Column{}, looks: newLooks(o.Options),
		keys: map[*table.Column]string{}, used: map[*table.Column]bool{}, decided: map[field]bool{},
		samples: map[*table.Column][]table.Cell{},
	}
	for _, c := range t.Columns {
		l.keys[c] = headerKey(c.Header)
	}
	headers := slices.DeleteFunc(names(t.Columns, func(c **table.Column) string { return (*c).Header }), func(h string) bool { return h == "" })
	ok := true
	for _, c := range o.Map {
		if !l.override(field(c.Field), c.Header) {
			log.Problemf(at, "there is no column %q for --map %s; %s", c.Header, c.Field, table.Hint(c.Header, headers, "the headers are "+quoted(headers)))
			ok = false
		}
	}
	if !ok {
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
	l.findRest()
	l.findFurtherMeetings()
	if l.isGrid() {
		log.Problemf(at, "this is a week grid, with hours down the side, which cannot be read; give a row for each section or each meeting")
		return nil
	}
	require := func(found bool, what, remedy string) {
		if !found {
			log.Problemf(at, "no column holds %s; name it with %s (the headers are %s)", what, remedy, quoted(headers))
			ok = false
		}
	}
	require(l.has(fieldClass) || l.has(fieldCourse) || l.has(fieldSubject) && l.has(fieldNumber), "the course", "--map course=HEADER")
	if !l.weekHoldsTimes() && !l.has(fieldMeeting) {
		require(l.has(fieldDays) || l.flags || l.has(fieldDates) || l.has(fieldFirstDate), "the days", "--map days=HEADER")
		require(l.has(fieldTime) || l.has(fieldStart), "the time", "--map time=HEADER, or --map start=HEADER --map end=HEADER")
		require(l.has(fieldTime) || !l.has(fieldStart) || l.has(fieldEnd) || l.has(fieldDuration), "the time at which a meeting ends", "--map end=HEADER")
	}
	if !ok {
		return nil
	}
	return l
}

func (l *layout) isGrid() bool {
	return l.keyColumn() == nil && slices.ContainsFunc(l.week[:], func(d weekday) bool { return d.time != nil }) &&
		(l.mostly(l.table.Columns[0], l.looks.span) || l.mostly(l.table.Columns[0], l.looks.longerThanMark))
}

// meetingFields are those that say when and where one meeting is.
var meetingFields = []field{
	fieldMeeting, fieldDays, fieldTime, fieldStart, fieldEnd, fieldDuration, fieldRoom, fieldBuilding, fieldDates, fieldFirstDate, fieldLastDate,
}

// exported is the columns of export's CSV, which are taken at their word whatever they hold.
var exported = []field{fieldCourse, fieldSection, fieldTitle, fieldLecturer, fieldRoom, fieldDays, fieldStart, fieldEnd, fieldFirstDate, fieldLastDate}

// headed returns the column with the header, spelt exactly so if there is one.
func (l *layout) headed(header string) *table.Column {
	for _, same := range []func(string) string{strings.TrimSpace, table.Key} {
		for _, c := range l.table.Columns {
			if same(c.Header) == same(squeeze(header)) && same(header) != "" {
				return c
			}
		}
	}
	return nil
}

// override reports whether the header exists.
func (l *layout) override(f field, header string) bool {
	l.decided[f] = true
	if header == "" {
		return true
	}
	if f != fieldLecturer && f != fieldGroups {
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
	return cmp.Or(l.one(fieldMeeting), l.one(fieldTime), l.one(fieldStart))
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
	rank := func(c *table.Column) int {
		if r, ok := headerRanks()[f][l.keys[c]]; ok {
			return r
		}
		if r, ok := headerRanks()[f][headerKey(aside().ReplaceAllString(c.Header, ""))]; ok {
			return r + len(headerRanks()[f])
		}
		if r, ok := headerRanks()[f][strings.Replace(l.keys[c], "1", "", 1)]; ok && slices.Contains(meetingFields, f) {
			return r + len(headerRanks()[f])
		}
		return -1
	}
	found := slices.DeleteFunc(slices.Clone(l.table.Columns), func(c *table.Column) bool { return l.used[c] || rank(c) < 0 })
	slices.SortStableFunc(found, func(a, b *table.Column) int { return cmp.Compare(rank(a), rank(b)) })
	return found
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

// findByValues takes the only free column whose values look right, whatever its header.
func (l *layout) findByValues(f field, right look) bool {
	found := slices.DeleteFunc(slices.Clone(l.table.Columns), func(c *table.Column) bool { return l.used[c] || !l.mostly(c, right) })
	return !l.decided[f] && len(found) == 1 && l.take(f, found[0])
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
				if text := line.String(); !isNever(text) && text != c.Header {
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
func (l *layout) mostly(c *table.Column, right look) bool {
	cells, n := l.sample(c), 0
	for _, cell := range cells {
		if right(cell) {
			n++
		}
	}
	return n > 0 && 2*n >= len(cells)
}

// columns lists what was taken for what.
func (l *layout) columns() []Column {
	var all []Column
	add := func(name string, c *table.Column) {
		if c != nil {
			all = append(all, Column{name, l.label(c)})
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
