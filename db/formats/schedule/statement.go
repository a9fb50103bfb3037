package schedule

import (
	"cmp"
	"slices"
	"strings"

	"timetabledb/db/formats/internal/lazy"
	"timetabledb/db/formats/internal/values"
	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

// statement is what a row says of one meeting, cut out of its cells but not yet read.
type statement struct {
	day              model.Days // where the columns tell it
	days             table.Cell
	span, start, end table.Cell
	duration         table.Cell
	first, last      table.Cell
	room, building   string
	weeks            table.Cell
	alternate        bool       // weeks
	mark             string     // after the time, and not understood
	slot             model.Slot // of a period
	fault            error      // in the periods
	timeColumn       *table.Column
}

func (s statement) saysAnything() bool {
	return s.day != 0 || s.slot.End != 0 || s.fault != nil || values.HasWord(s.room) || values.HasWord(s.written())
}

// written quotes the time as the row has it.
func (s statement) written() string {
	parts := mapped([]table.Cell{s.days, s.span, s.start, s.end}, table.Cell.String)
	if text := values.Squeeze(strings.Join(parts, " ")); text != "" {
		return "(" + text + ")"
	}
	return ""
}

// statements returns at least one statement, unless the row's lines cannot be paired.
func (r *reader) statements(row table.Row) ([]statement, error) {
	if r.weekHoldsTimes() {
		return r.acrossWeek(row), nil
	}
	all, err := r.alongRow(row)
	for _, next := range r.further {
		if err != nil || next.timeColumn().Cell(row).Empty() {
			continue
		}
		other := *r
		other.layout = next
		var more []statement
		more, err = other.alongRow(row)
		all = append(all, more...)
	}
	if err != nil {
		return nil, err
	}
	if len(all) > 1 && slices.ContainsFunc(all, statement.saysAnything) {
		return slices.DeleteFunc(all, func(s statement) bool { return !s.saysAnything() }), nil
	}
	return all[:1], nil
}

// alongRow reads one set of the columns of days, times and rooms.
func (r *reader) alongRow(row table.Row) ([]statement, error) {
	lines, err := r.pairLines(row)
	if err != nil {
		return nil, err
	}
	var all []statement
	for i := range lines.n {
		cell := func(f field) table.Cell { return lines.at(r.one(f), i) }
		s := r.common(cell)
		s.days, s.timeColumn = cell(fieldDays), r.timeColumn()
		if r.flags {
			s.day = r.marked(lines, i)
		}
		switch {
		case r.has(fieldPeriod):
			c := cell(fieldPeriod)
			if both := r.fields[fieldPeriod]; len(both) > 1 && !r.never(c) {
				c = table.NewCell(c.String() + "-" + lines.at(both[1], i).String())
			}
			all = append(all, r.inPeriods(s, c)...)
			continue
		case r.has(fieldMeeting):
			all = append(all, r.combined(s, cell(fieldMeeting), true)...)
			continue
		case r.has(fieldTime):
			// A time with more beside it, such as the days again, is cut like a meeting.
			if s.span = cell(fieldTime); r.isMoreThanTime(s.span) {
				all = append(all, r.combined(s, s.span, true)...)
				continue
			}
		default:
			s.start, s.end, s.duration = cell(fieldStart), cell(fieldEnd), cmp.Or(r.length, cell(fieldDuration))
		}
		all = append(all, s)
	}
	return all, nil
}

func (r *reader) isMoreThanTime(c table.Cell) bool {
	more, known := r.wordy[c.String()]
	if !known {
		more = !r.looks.span(c) && r.looks.meeting(c)
		r.wordy[c.String()] = more
	}
	return more
}

// common reads what both layouts keep in columns of their own.
func (r *reader) common(cell func(field) table.Cell) statement {
	s := statement{first: cell(fieldFirstDate), last: cell(fieldLastDate), weeks: cell(fieldWeeks)}
	s.room = r.whole(fieldRoom, cell(fieldRoom).String())
	s.building = r.whole(fieldBuilding, cell(fieldBuilding).String())
	if r.has(fieldDates) {
		s.first, s.last = splitDates(cell(fieldDates))
	}
	return s
}

// combined returns a statement for each time in a cell that holds more than the time.
func (r *reader) combined(s statement, c table.Cell, withDays bool) []statement {
	pieces, known := r.pieces[c.String()]
	if !known {
		pieces = r.looks.cut(c.String(), withDays)
		r.pieces[c.String()] = pieces
	}
	if len(pieces) == 0 {
		// "MW TBA" is undecided, and anything with figures in it is a time gone wrong.
		rest := datesShape().ReplaceAllString(c.String(), "")
		if values.HasClock(rest) || values.HasDigit(rest) && !values.SaysUndecided(rest) {
			s.span = c
		} else if s.days.Empty() {
			s.days = c
		}
		return []statement{s}
	}
	all := slices.Repeat([]statement{s}, len(pieces))
	for i, p := range pieces {
		all[i].span, all[i].alternate = p.span, p.alternate
		if !p.days.Empty() {
			all[i].days = p.days
		}
		if !p.dates.Empty() {
			all[i].first, all[i].last = splitDates(p.dates)
		}
		// After a weekday's time comes its room. Beside a room's column, other words are a remark.
		if p.room != "" && (s.room == "" || !withDays) {
			all[i].room = p.room
		}
	}
	return all
}

// acrossWeek reads a row that has a column per weekday.
func (r *reader) acrossWeek(row table.Row) []statement {
	base := r.common(func(f field) table.Cell { return r.one(f).Cell(row) })
	var all []statement
	for i, day := range r.week {
		c := day.time.Cell(row)
		if day.time == nil {
			continue
		}
		if base.timeColumn = day.time; !values.HasWord(c.String()) || c.String() == "0" {
			continue
		}
		s := base
		s.day, s.room = model.Mon<<i, cmp.Or(day.room.Cell(row).String(), s.room)
		if day.end != nil {
			s.start, s.end = c, day.end.Cell(row)
			all = append(all, s)
			continue
		}
		stated, rooms := r.combined(s, c, false), filled(table.NewCell(s.room).Lines())
		for j := range stated {
			if stated[j].room == s.room && len(rooms) == len(stated) {
				stated[j].room = rooms[j].String()
			} else if stated[j].room != s.room && values.HasWord(s.room) && isMark(stated[j].room) {
				r.follow(&stated[j], s.room, row)
			}
		}
		all = append(all, stated...)
	}
	if len(all) == 0 {
		return []statement{base}
	}
	return all
}

// isMark reports whether what follows a time is a letter or so, such as the L of a laboratory.
func isMark(text string) bool {
	return len(text) == 1 && values.HasLetter(text) || strings.EqualFold(text, "lab")
}

// follow sends a marked meeting to the room in the column whose header begins with the mark, or else to the row's.
func (r *reader) follow(s *statement, usual string, row table.Row) {
	s.mark, s.room = s.room, usual
	if c := r.markedRooms[table.Key(s.mark)]; !c.Cell(row).Empty() {
		s.mark, s.room, s.building = "", c.Cell(row).String(), ""
	}
}

var unmarked = lazy.Regexp(`(?i)^(null|none|nan|n/a|tb[ad])$`)

// marked returns the weekdays whose columns hold a mark, such as Y, X or the day's letter.
func (r *reader) marked(lines pairedLines, line int) model.Days {
	var days model.Days
	for i, day := range r.week {
		c := lines.at(day.time, line)
		yes, err := table.Bool(c)
		// F is Friday's letter, unless the columns use it for false.
		other := err != nil && strings.Trim(c.String(), edges+"._") != "" && !unmarked().MatchString(c.String())
		if yes || other && (!isF(c) || model.Mon<<i == model.Fri && !r.fIsFalse) {
			days |= model.Mon << i
		}
	}
	return days
}

// pairedLines is a row's cells as n lines each, a meeting to a line.
type pairedLines struct {
	n     int
	lines map[*table.Column][]table.Cell
}

// at gives a cell of one line to every meeting.
func (p pairedLines) at(c *table.Column, i int) table.Cell {
	switch lines := p.lines[c]; {
	case len(lines) == 1:
		return lines[0]
	case i < len(lines):
		return lines[i]
	}
	return table.Cell{}
}

// pairLines pairs lines by position where every cell has as many as the time, and
// otherwise after leaving out blank ones. A semicolon or a comma between times is a line break.
func (r *reader) pairLines(row table.Row) (pairedLines, error) {
	p := pairedLines{n: 1, lines: map[*table.Column][]table.Cell{}}
	var columns []*table.Column
	for _, f := range meetingFields {
		columns = append(columns, r.fields[f]...)
	}
	times, joint := r.timeColumn().Cell(row).String(), ";"
	if !strings.Contains(times, joint) && !r.has(fieldMeeting) {
		joint = commaJoint
	}
	listed := strings.Count(times, joint)
	for _, c := range columns {
		cell := c.Cell(row)
		if listed > 0 && strings.Count(cell.String(), joint) == listed && (joint != commaJoint || !r.hasOwnCommas(c)) {
			cell = table.NewCell(strings.ReplaceAll(cell.String(), joint, "\n"))
		}
		p.lines[c] = cell.Lines()
	}
	p.n = len(p.lines[r.timeColumn()])
	uneven := func(c *table.Column) bool { return len(p.lines[c]) > 1 && len(p.lines[c]) != p.n }
	if slices.ContainsFunc(columns, uneven) {
		p.n = 1
		for _, c := range columns {
			p.lines[c] = filled(p.lines[c])
			p.n = max(p.n, len(p.lines[c]))
		}
	}
	if i := slices.IndexFunc(columns, uneven); i >= 0 {
		return p, columns[i].Place(row).Errorf("the cell has %d lines and the row has %d meetings; "+
			"give it a line for each, or one for all", len(p.lines[columns[i]]), p.n)
	}
	if p.n > model.MaxMeetingsPerSection {
		return p, r.table.Place(row).Errorf("the row has %d meetings, and the most for a section is %d; split it",
			p.n, model.MaxMeetingsPerSection)
	}
	if r.flags {
		r.pairMarks(row, p)
	}
	return p, nil
}

const commaJoint = ", "

// hasOwnCommas reports whether the column has commas in rows of one time too, as "Hall 2, Room 5" has.
func (r *reader) hasOwnCommas(c *table.Column) bool {
	own, known := r.commas[c]
	if !known {
		own = slices.ContainsFunc(r.table.Rows, func(row table.Row) bool {
			return strings.Contains(c.Cell(row).String(), commaJoint) &&
				!strings.Contains(r.timeColumn().Cell(row).String(), commaJoint)
		})
		r.commas[c] = own
	}
	return own
}

// pairMarks keeps a lone mark on the first line where other days have several lines.
func (r *reader) pairMarks(row table.Row, p pairedLines) {
	hasLines := func(d weekday) bool { return len(d.time.Cell(row).Lines()) > 1 }
	several := p.n > 1 && slices.ContainsFunc(r.week[:], hasLines)
	for _, day := range r.week {
		if day.time == nil {
			continue
		}
		if p.lines[day.time] = []table.Cell{day.time.Cell(row)}; several {
			p.lines[day.time] = append(day.time.Cell(row).Lines(), table.Cell{})
		}
	}
}

func filled(lines []table.Cell) []table.Cell { return slices.DeleteFunc(lines, table.Cell.Empty) }
