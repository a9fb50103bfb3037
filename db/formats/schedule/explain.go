package schedule

import (
	"slices"
	"strings"

	"timetabledb/db/formats/internal/lazy"
	"timetabledb/db/formats/internal/values"
	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

var (
	dateHeader   = lazy.Regexp(`date|fecha`)
	weeksHeader  = lazy.Regexp(`^(teaching)?(weeks?|wks|semanas?)(pattern|ranges?|labels?|numbers?|nos?)?$`)
	campusHeader = lazy.Regexp(`^(campus|cmp|camp|site|sede|plantel)(code|name)?$`)
	sectionCap   = lazy.Regexp(`^(cap|capacity|capacidad|cupos?|seats|plazas)$`)
)

// explain names the columns that were left, and what the lack of one leads to.
func (l *layout) explain(told *notes) {
	if l.grid != nil {
		l.explainGrid(told)
		return
	}
	say := func(when, warning bool, text string) {
		if when && !slices.ContainsFunc(*told, func(n Note) bool { return n.Text == text }) {
			*told = append(*told, Note{Warning: warning, Text: text})
		}
	}
	unused := l.unused()
	about := func(concerned func(*table.Column) bool, warning bool, text string) {
		var headers []string
		for _, c := range unused {
			if concerned(c) {
				headers = append(headers, l.label(c))
			}
		}
		say(len(headers) > 0, warning, quoted(headers)+text)
	}
	say(len(unused) > 0, false, "columns not used: "+quoted(mapped(unused, l.label)))
	about(l.holdsOtherTimes, true, " has days or times that were not read; if they are the classes', name it with --map")
	say(!l.length.Empty(), true, "no column gives the end, so each row lasts "+l.length.String()+
		", the least time between two starts; --map end=HEADER or duration=HEADER names one")
	say(l.numberedWeek != "", true, "days are figures, and were read as the week "+l.numberedWeek+
		" from Monday on; --day-codes 1234567, 0123456 or 2345671 settles that")
	about(l.holdsDates, true, " was not read, for lack of whole dates with a year; meetings without dates run all term")
	about(l.holdsWeeks, true, " was not read, so a meeting is held in every week of its dates, "+
		"and those of different weeks may be counted as clashing; --map weeks=HEADER reads it")
	about(l.holdsHalfDays, true, " was not read, so a time without its own am or pm may be twelve hours off; "+
		"write the mark in the time's cell")
	about(l.holdsStatusCodes, true, " has codes that were not read, so every section was kept; "+
		"write Cancelled for those to leave out")
	about(l.partsRooms, true, " was not read, so rooms of one name are one room wherever they are; "+
		"--map building=HEADER parts them")
	about(l.holdsStages, false, " was taken as the stage of a study plan; "+
		"if it names the term, add --map term=HEADER")
	about(l.holdsCap, false, " was taken as a limit on enrolment; "+
		"if it is the room's size, add --map room_capacity=HEADER")
	say(l.lacks(fieldSection, fieldClass) && l.parting == nil, true,
		"no column names the section, so the rows of a course are one section unless they overlap; "+
			"--map section=HEADER names it")
	say(l.lacks(fieldLecturer, fieldLastName), true, "no column names the lecturer; --map lecturer=HEADER names it")
	about(l.holdsNames, true, " was not read, and may hold lecturers, whose clashes are then not found; "+
		"--map lecturer=HEADER reads it")
	located := l.has(fieldMeeting) && l.share(l.one(fieldMeeting), l.looks.located) > 0 || l.weekHoldsRooms()
	say(l.lacks(fieldRoom) && !located, true, "no column names the room; --map room=HEADER names it")
}

// unused returns the columns that hold something and were taken for nothing.
func (l *layout) unused() []*table.Column {
	return slices.DeleteFunc(slices.Clone(l.table.Columns), func(c *table.Column) bool {
		ofDay := slices.ContainsFunc(l.week[:], func(d weekday) bool { return d.time == c })
		filled := slices.ContainsFunc(l.table.Rows, func(r table.Row) bool { return !c.Cell(r).Empty() })
		return l.used[c] && (!ofDay || l.flags || l.weekHoldsTimes()) || c == l.parting || !filled
	})
}

// couldBe reports whether the column has a header of a field that is still without one.
func (l *layout) couldBe(f field, c *table.Column) bool { return slices.Contains(l.candidates(f), c) }

func (l *layout) varies(c *table.Column) bool {
	cells := table.Cells(c)
	return slices.ContainsFunc(cells, func(cell table.Cell) bool { return cell.String() != cells[0].String() })
}

func (l *layout) holdsDates(c *table.Column) bool {
	return dateHeader().MatchString(l.keys[c]) && !l.has(fieldDates) &&
		(l.couldBe(fieldFirstDate, c) || l.couldBe(fieldLastDate, c) ||
			!l.has(fieldFirstDate) && l.couldBe(fieldDates, c))
}

// holdsOtherTimes reports whether a column has times, and not those of the column in use over again.
func (l *layout) holdsOtherTimes(c *table.Column) bool {
	if !slices.Contains(l.free(), c) || !l.mostly(c, l.looks.meeting) && !l.mostly(c, l.looks.clearSpan) {
		return false
	}
	return !l.determines(l.timeColumn(), c)
}

// holdsNames is for surnames alone, which are too like other words to be taken without a header.
func (l *layout) holdsNames(c *table.Column) bool {
	const fewest = 10
	isName := func(cell table.Cell) bool {
		name := cell.String()
		return len(name) > 4 && !values.HasDigit(name) && !values.IsTitle(name) && len(strings.Fields(name)) < 3
	}
	return l.lacks(fieldLecturer, fieldLastName) && slices.Contains(l.free(), c) && l.distinct(c) >= fewest &&
		l.mostly(c, isName)
}

func (l *layout) holdsWeeks(c *table.Column) bool {
	return weeksHeader().MatchString(l.keys[c]) && l.varies(c)
}

func (l *layout) holdsHalfDays(c *table.Column) bool {
	halves := []string{"am", "pm"}
	return l.mostly(c, func(cell table.Cell) bool { return slices.Contains(halves, table.Key(cell.String())) })
}

// holdsStatusCodes is for letters such as C, which is cancelled in one system and closed in another.
func (l *layout) holdsStatusCodes(c *table.Column) bool {
	isLetter := func(cell table.Cell) bool { return len(cell.String()) == 1 }
	return l.couldBe(fieldStatus, c) && l.varies(c) && l.mostly(c, isLetter)
}

func (l *layout) holdsStages(c *table.Column) bool { return l.couldBe(fieldTerm, c) && l.varies(c) }

func (l *layout) holdsCap(c *table.Column) bool {
	return sectionCap().MatchString(l.keys[c]) && !l.has(fieldCapacity)
}

// partsRooms reports whether the column is of campuses, two of which have a room of the same name.
func (l *layout) partsRooms(c *table.Column) bool {
	if !campusHeader().MatchString(l.keys[c]) || l.has(fieldBuilding) {
		return false
	}
	campuses := map[string]string{}
	return slices.ContainsFunc(l.table.Rows, func(r table.Row) bool {
		room, campus := l.one(fieldRoom).Cell(r).String(), model.Fold(c.Cell(r).String())
		before, seen := campuses[room]
		if campus == "" || !values.HasDigit(room) {
			return false
		}
		campuses[room] = campus
		return seen && before != campus
	})
}
