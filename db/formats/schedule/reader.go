package schedule

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"timetabledb/db/formats/internal/lazy"
	"timetabledb/db/formats/internal/values"
	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

var floated = lazy.Regexp(`^(\d+)[.,]0$`)

// reader turns the rows of one table into entries, with parsers settled from its whole columns.
type reader struct {
	*layout
	log *table.Log

	conventions
	students, seats table.Parser[int]

	roster          roster
	roomHasBuilding bool
	floats          map[field]bool
	hours           table.Parser[int]
	nowhere         map[string]bool
	pieces          map[string][]piece
	commas          map[*table.Column]bool
	rooms           map[string]bool // as the rows write them
	fIsFalse        bool
	wordy           map[string]bool // the times that have more in their cells
	hoursRead       map[writtenHours]readHours
}

func newReader(l *layout, rows []table.Row, log *table.Log) *reader {
	r := &reader{
		layout: l, log: log, floats: map[field]bool{}, nowhere: map[string]bool{}, pieces: map[string][]piece{},
		commas: map[*table.Column]bool{}, rooms: map[string]bool{}, fIsFalse: l.fMeansFalse(),
		hoursRead: map[writtenHours]readHours{}, wordy: map[string]bool{},
	}
	var all []statement
	seen, o := map[statement]bool{}, l.options.Options
	for _, row := range rows {
		stated, _ := r.statements(row)
		for _, s := range stated {
			r.rooms[s.room] = true
			if s.room, s.building, s.fault = "", "", nil; !seen[s] {
				all, seen[s] = append(all, s), true
			}
		}
	}
	r.conventions = settle(all, o)
	l.numberedWeek = r.conventions.numberedWeek
	for _, name := range l.options.Nowhere {
		r.nowhere[model.Fold(name)] = true
	}
	r.students = o.Ints(table.Cells(l.one(fieldStudents)), model.MaxStudents)
	r.seats = o.Ints(table.Cells(l.one(fieldCapacity)), model.MaxStudents)
	r.hours = o.Minutes(table.Cells(l.one(fieldDuration)), int(model.EndOfDay))
	r.roster = newRoster(table.Cells(l.fields[fieldLecturer]...), l.own, l.options.Nobody)
	r.roomHasBuilding = l.roomNamesBuilding()
	return r
}

// text is a cell on one line.
func (r *reader) text(c *table.Column, row table.Row) string { return values.Squeeze(c.Text(row)) }

// name is text that a spreadsheet must not have taken for a date, as it does "1-2" and "MAR 10".
func (r *reader) name(f field, row table.Row) string {
	c := r.one(f)
	if c.Cell(row).IsDate() && f != fieldTerm {
		const remedy = "format the column as text and type it again"
		r.log.Problemf(c.Place(row), "the %s has become the date %s; %s", f, c.Cell(row), remedy)
	}
	return r.whole(f, r.text(c, row))
}

// whole drops the point of "101.0" in a column where every value has one, which is a program's doing.
func (r *reader) whole(f field, text string) string {
	if !floated().MatchString(text) {
		return text
	}
	all, known := r.floats[f]
	if !known {
		all = !slices.ContainsFunc(table.Cells(r.one(f)), func(c table.Cell) bool {
			return values.HasDigit(c.String()) && !floated().MatchString(c.String())
		})
		r.floats[f] = all
	}
	if all {
		return floated().ReplaceAllString(text, "$1")
	}
	return text
}

func (r *reader) read(row table.Row, found *findings) {
	base := entry{at: r.table.Place(row), row: row, from: r.layout, kind: r.text(r.one(fieldType), row)}
	base.lecturers, base.nobody = r.lecturers(row)
	stated, err := r.statements(row)
	says := err != nil || len(base.lecturers) > 0 || slices.ContainsFunc(base.nobody, values.HasWord) ||
		slices.ContainsFunc(stated, statement.saysAnything)
	o, continues, ok := r.identify(row, says && !r.isFreeHour(row, found.above), found)
	if !ok {
		return
	}
	o.staffed, o.taught = r.namesRoomOrLecturer(row), len(base.lecturers) > 0
	found.above = &o
	if o.cancelled {
		found.cancelled = append(found.cancelled, fmt.Sprintf("%v: %v", short(base.at), o.key))
		return
	}
	if r.isStruck(row) {
		found.struck = append(found.struck, fmt.Sprintf("%v: %v", short(base.at), o.key))
		return
	}
	if err != nil {
		r.log.Add(base.at, err)
		return
	}
	r.checkCells(row)
	r.checkMangled(row, found)
	r.checkIdentity(o, row, found)
	base.key, base.title, base.continues = o.key, o.title, continues
	base.students = r.count(r.one(fieldStudents), row, enrolled(r.one(fieldStudents).Cell(row)), r.students, found)
	for _, c := range r.fields[fieldGroups] {
		base.groups = append(base.groups, splitList(c.Text(row))...)
	}
	var entries []*entry
	for _, s := range r.inEachRoom(stated) {
		e := base
		if e.dates = r.datesOf(s, row); continues && e.dates == (model.Dates{}) {
			e.dates = o.dates
		}
		if s.mark != "" {
			found.marks = append(found.marks, fmt.Sprintf("%v: %q", short(s.timeColumn.Place(row)), s.mark))
		}
		r.locate(&e, s)
		r.schedule(&e, s, row, found)
		r.giveWeeks(&e, s, found)
		entries = joinDays(entries, &e, s.day != 0 && !r.flags)
	}
	o.dates = entries[0].dates
	r.addCapacity(entries, row, found)
	found.entries = append(found.entries, entries...)
}

// checkIdentity notes a row that may be of another section than the last with its key.
func (r *reader) checkIdentity(o origin, row table.Row, found *findings) {
	before, number := found.identities[o.key], r.reference.Cell(row).String()
	switch differ := func(a, b string) bool { return a != "" && b != "" && a != b && model.Fold(a) != model.Fold(b) }; {
	case differ(before.reference, number):
		both := fmt.Sprintf("%v: %v is both %s and %s", short(r.reference.Place(row)), o.key, before.reference, number)
		found.conflated = append(found.conflated, both)
	case differ(before.title, o.title):
		both := fmt.Sprintf("%v: %v is both %q and %q", short(r.table.Place(row)), o.key, before.title, o.title)
		found.retitled = append(found.retitled, both)
	}
	found.identities[o.key] = identity{cmp.Or(number, before.reference), cmp.Or(o.title, before.title)}
}

// checkMangled notes names that went through a spreadsheet and came out as the text of a date.
func (r *reader) checkMangled(row table.Row, found *findings) {
	columns := []*table.Column{r.one(fieldCourse), r.one(fieldNumber), r.one(fieldSection), r.one(fieldRoom)}
	for _, next := range r.further {
		columns = append(columns, next.one(fieldRoom))
	}
	for _, day := range r.week {
		columns = append(columns, day.room)
	}
	for _, c := range columns {
		if c.Cell(row).WasDate() {
			found.mangled = append(found.mangled, fmt.Sprintf("%v: %q", short(c.Place(row)), c.Cell(row)))
		}
	}
	for _, c := range r.table.Columns {
		if c.Cell(row).Struck() && r.used[c] && !r.decided[fieldStatus] {
			found.partlyStruck = append(found.partlyStruck, fmt.Sprintf("%v: %q", short(c.Place(row)), c.Cell(row)))
		}
	}
}

// checkCells reports spreadsheet errors in the columns that are read piecemeal.
func (r *reader) checkCells(row table.Row) {
	for _, f := range meetingFields {
		r.one(f).Text(row)
		for _, next := range r.further {
			next.one(f).Text(row)
		}
	}
	r.name(fieldRoom, row)
	for _, day := range r.week {
		day.time.Text(row)
		day.room.Text(row)
	}
}

// joinDays makes one meeting of the weekday columns that have the same time and room.
func joinDays(entries []*entry, e *entry, byWeekday bool) []*entry {
	for _, other := range entries {
		sameHours := other.slot.Start == e.slot.Start && other.slot.End == e.slot.End
		if byWeekday && e.timed() && other.timed() && sameHours &&
			other.dates == e.dates && model.Fold(other.room) == model.Fold(e.room) {
			other.slot.Days |= e.slot.Days
			return entries
		}
	}
	return append(entries, e)
}

// schedule gives the entry its slot, or says why it has none.
func (r *reader) schedule(e *entry, s statement, row table.Row, found *findings) {
	slot, column, err := r.slotOf(s, e.dates)
	if errors.Is(err, table.ErrAmbiguous) && !values.HasClock(s.written()) && column == s.timeColumn {
		err = fmt.Errorf("%w; if these are periods, %s", err, periodsRemedy)
	}
	switch where := short(e.at); {
	case errors.Is(err, table.ErrAmbiguous):
		column.Report(row, err)
	case err != nil:
		problem := table.Problem{Place: column.Place(row), Message: fmt.Sprintf("%v: %v", e.key, err)}
		found.unreadable = append(found.unreadable, problem)
	case slot.Days == 0:
		found.untimed = append(found.untimed, strings.TrimSpace(fmt.Sprintf("%v: %v %s", where, e.key, s.written())))
	default:
		e.slot = slot
		found.timed++
		if _, err := r.hoursOf(s, r.clocks); err != nil {
			found.afternoons = append(found.afternoons, e.String())
		} else if slot.Start/60 == 7 && r.afternoon != nil && !strings.ContainsAny(s.span.String()+s.start.String(), "aA") {
			found.sevens = append(found.sevens, e.String())
		}
		if slot.Minutes() == 0 {
			found.instants = append(found.instants, fmt.Sprintf("%v: %v %v", where, e.key, slot))
		}
	}
}

// slotOf returns the zero Slot for a time that is missing or yet to be decided, and with an error its column.
func (r *reader) slotOf(s statement, dates model.Dates) (slot model.Slot, column *table.Column, err error) {
	if slot, err = r.hoursOf(s, r.clocks); errors.Is(err, table.ErrAmbiguous) && r.afternoon != nil {
		slot, err = r.hoursOf(s, *r.afternoon)
	}
	switch {
	case errors.Is(err, errNoTime):
		return model.Slot{}, nil, nil
	case err != nil:
		return model.Slot{}, s.timeColumn, err
	case slot.Days != 0: // a period's own
	case s.day != 0:
		slot.Days = s.day
	case !r.never(s.days):
		slot.Days, err = r.days(s.days)
	case s.days.Empty() && dates.First != 0 && dates.First == dates.Last:
		slot.Days = dates.First.Weekday()
	case r.has(fieldMeeting) && !r.has(fieldDays):
		err = errors.New("no weekday stands just before or after the time; write it as Mon Wed 09:00-10:00")
	case !r.has(fieldDays) && !r.flags:
		err = errors.New("the row gives no weekday; name the column of days with --map days=HEADER")
	}
	return slot, cmp.Or(r.one(fieldDays), s.timeColumn), err
}

var errNoTime = errors.New("no time is given")

// hoursOf reads the start and the end. A whole column has few different ones.
func (r *reader) hoursOf(s statement, clocks table.Clocks) (model.Slot, error) {
	if s.fault != nil || s.slot.End != 0 {
		return s.slot, s.fault
	}
	key := writtenHours{s.span, s.start, s.end, s.duration, clocks}
	h, known := r.hoursRead[key]
	switch {
	case known:
		return h.slot, h.err
	case !r.never(s.span):
		h.slot, h.err = clocks.Range(s.span)
	case !r.never(s.start) && !r.never(s.end):
		h.slot, h.err = clocks.Between(s.start, s.end)
	case !r.never(s.start) && !r.never(s.duration):
		h.slot, h.err = r.lasting(clocks, s.start, s.duration)
	default:
		h.err = errNoTime
	}
	r.hoursRead[key] = h
	return h.slot, h.err
}

type writtenHours struct {
	span, start, end, duration table.Cell
	clocks                     table.Clocks
}

type readHours struct {
	slot model.Slot
	err  error
}

// giveWeeks reads the weeks of a meeting. Alternate ones are counted from its own first date.
func (r *reader) giveWeeks(e *entry, s statement, found *findings) {
	if !e.timed() || !s.alternate && r.never(s.weeks) {
		return
	}
	text, alternate := values.CutAlternate(s.weeks.String())
	weeks, ok := values.Weeks(text)
	switch {
	case (alternate || s.alternate) && e.dates.First != 0 && e.dates.Last != 0:
		e.held = everyOtherWeek(e.slot.Days, e.dates)
	case alternate || s.alternate:
		found.weekless = append(found.weekless, fmt.Sprintf("%v: alternate weeks, without a first and last date", e))
	case !ok:
		found.weekless = append(found.weekless, fmt.Sprintf("%v: %q", e, s.weeks))
	default:
		e.slot.Weeks = weeks
	}
}

// lasting reads a start and a length. A bare number is of hours up to 12, and of minutes above that.
func (r *reader) lasting(clocks table.Clocks, start, duration table.Cell) (model.Slot, error) {
	const mostHours = 12
	from, err := clocks.Clock(start)
	minutes, lengthErr := r.hours(duration)
	if n, err := r.looks.anyCount(duration); err == nil && n > mostHours {
		minutes = n
	}
	slot := model.Slot{Start: from, End: from + model.Clock(minutes)}
	if err = cmp.Or(err, lengthErr); err == nil && slot.End > model.EndOfDay {
		err = fmt.Errorf("%s from %v passes midnight; correct it, or split it in two", duration, from)
	}
	return slot, err
}

func (r *reader) never(c table.Cell) bool {
	return c.Empty() || !values.HasDigit(c.String()) && values.IsNever(c.String())
}

func (r *reader) datesOf(s statement, row table.Row) (dates model.Dates) {
	read := func(f field, c table.Cell) model.Date {
		if r.never(c) {
			return 0
		}
		date, err := r.date(c)
		if err != nil {
			cmp.Or(r.one(f), r.one(fieldDates), s.timeColumn).Report(row, err)
		}
		return date
	}
	dates = model.Dates{First: read(fieldFirstDate, s.first), Last: read(fieldLastDate, s.last)}
	if dates.Last != 0 && dates.Last < dates.First {
		r.log.Problemf(cmp.Or(r.one(fieldLastDate), r.one(fieldDates), s.timeColumn).Place(row),
			"the last date, %v, is before the first, %v; correct one of them", dates.Last, dates.First)
	}
	return dates
}

// count reads an enrolment or a capacity. Neither is worth refusing a schedule for.
func (r *reader) count(
	column *table.Column, row table.Row, c table.Cell, parse table.Parser[int], found *findings,
) int {
	if r.never(c) {
		return 0
	}
	n, err := parse(c)
	if errors.Is(err, table.ErrAmbiguous) {
		column.Report(row, err)
	} else if err != nil {
		found.uncounted = append(found.uncounted, fmt.Sprintf("%v: %v", short(column.Place(row)), err))
	}
	return n
}
