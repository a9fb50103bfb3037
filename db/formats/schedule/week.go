package schedule

import (
	"maps"
	"slices"
	"strings"

	"timetabledb/db/formats/internal/values"
	"timetabledb/db/formats/table"
)

// weekday is the columns of one day. time holds a range, a start if there is an end, or a mark.
type weekday struct{ time, end, room *table.Column }

// initials is what may head each day in a run of columns such as M T W R F or L M M J V.
var initials = [7][]string{
	{"m", "mo", "l", "lu"}, {"t", "tu", "m", "ma", "k"}, {"w", "we", "x", "m", "mi", "i"},
	{"r", "th", "t", "h", "j", "ju"}, {"f", "fr", "v", "vi"}, {"s", "sa"}, {"u", "su", "s", "d", "do"},
}

// dayAside is what a header may add to a day's name and mean the same.
var dayAside = []string{"", "day", "ind", "flag", "meets", "time", "times", "hours", "hora", "horas", "horario"}

func (l *layout) weekHoldsTimes() bool {
	return !l.flags && (l.decidedWeek() || !l.has(fieldDays) && !l.has(fieldMeeting)) &&
		slices.ContainsFunc(l.week[:], func(d weekday) bool { return d.time != nil }) &&
		!l.has(fieldTime) && !l.has(fieldStart)
}

func (l *layout) decidedWeek() bool {
	return slices.ContainsFunc(weekdayFields[:], func(f field) bool { return l.decided[f] && l.has(f) })
}

// findWeek finds the columns that are headed by a weekday, and whether they hold times or marks.
func (l *layout) findWeek() {
	for i, f := range weekdayFields {
		l.week[i].time = l.one(f)
	}
	if !l.own {
		l.findInitials()
		l.findDayNames()
	}
	l.findRoomsBefore()
	found, timed := false, false
	for i := range l.week {
		if day := &l.week[i]; day.time != nil {
			l.findBeside(day)
			found = true
			timed = timed || day.end != nil || l.mostly(day.time, l.looks.timed) || l.mostly(day.time, l.looks.longerThanMark)
		}
	}
	l.flags = found && !timed && (l.decidedWeek() || !l.has(fieldDays) && !l.has(fieldMeeting)) &&
		(l.has(fieldTime) || l.has(fieldStart) || len(l.candidates(fieldTime))+len(l.candidates(fieldStart)) > 0 ||
			len(l.fitting(fieldTime, nil, l.looks.longerThanMark))+len(l.fitting(fieldStart, l.looks.clock, nil)) > 0)
}

// weekHoldsRooms reports whether each day has a room of its own, in its cell or in a column beside it.
func (l *layout) weekHoldsRooms() bool {
	hasRoom := func(p piece) bool { return p.room != "" && !isMark(p.room) }
	located := func(c table.Cell) bool { return slices.ContainsFunc(l.looks.cut(c.String(), false), hasRoom) }
	return l.weekHoldsTimes() && slices.ContainsFunc(l.week[:], func(d weekday) bool {
		return d.room != nil || d.time != nil && l.mostly(d.time, located)
	})
}

// findMarkedRooms finds the columns to which a mark after a time sends a meeting, as L does to "Laboratorio".
func (l *layout) findMarkedRooms() {
	if !l.weekHoldsTimes() || !l.has(fieldRoom) {
		return
	}
	for _, c := range l.free() {
		if values.NamesRoom(c.Header) && l.mostly(c, l.looks.placeName) && strings.HasPrefix(l.keys[c], "lab") {
			l.markedRooms, l.used[c] = map[string]*table.Column{"l": c, "lab": c}, true
		}
	}
}

// fMeansFalse reports whether F stands under other days than Friday, as in columns of T and F.
func (l *layout) fMeansFalse() bool {
	beforeFriday := table.Cells(l.week[0].time, l.week[1].time, l.week[2].time, l.week[3].time)
	return l.flags && slices.ContainsFunc(beforeFriday, isF)
}

func isF(c table.Cell) bool { return strings.EqualFold(c.String(), "f") }

// longerThanMark holds for a cell such as "9:00", which is a time that lacks its end and not a tick.
func (looks) longerThanMark(c table.Cell) bool { return values.HasClock(c.String()) }

func (l *layout) claim(day int, slot **table.Column, c *table.Column) {
	if *slot == nil && !l.used[c] && (slot != &l.week[day].time || !l.decided[weekdayFields[day]]) {
		*slot, l.used[c] = c, true
	}
}

// findInitials looks for a working week of evenly spaced initials, since one alone could mean anything.
func (l *layout) findInitials() {
	const working, widest = 5, 3
	columns := l.table.Columns
	fits := func(i, day int) bool {
		return i >= 0 && i < len(columns) && slices.Contains(initials[day], l.keys[columns[i]])
	}
	for monday := range columns {
		for step := 1; step <= widest; step++ {
			n := 0
			for n < len(initials) && fits(monday+n*step, n) {
				n++
			}
			if n < working {
				continue
			}
			for day := range n {
				l.claim(day, &l.week[day].time, columns[monday+day*step])
			}
			if sunday := len(initials) - 1; fits(monday-step, sunday) {
				l.claim(sunday, &l.week[sunday].time, columns[monday-step])
			}
			return
		}
	}
}

// findDayNames reads headers such as "Lunes", "Mon Start" and "Aula martes".
func (l *layout) findDayNames() {
	for _, c := range l.table.Columns {
		for day, f := range weekdayFields {
			for _, name := range slices.Sorted(maps.Keys(headerRanks()[f])) {
				rest, found := strings.CutPrefix(l.keys[c], name)
				if !found {
					rest, found = strings.CutSuffix(l.keys[c], name)
				}
				switch {
				case !found || len(name) < 3 && rest != "":
				case slices.Contains(dayAside, rest), isHeader(fieldStart, rest):
					l.claim(day, &l.week[day].time, c)
				case isHeader(fieldEnd, rest):
					l.claim(day, &l.week[day].end, c)
				case isHeader(fieldRoom, rest):
					l.claim(day, &l.week[day].room, c)
				}
			}
		}
	}
}

func isHeader(f field, key string) bool {
	_, ok := headerRanks()[f][key]
	return ok && len(key) > 1
}

// findRoomsBefore takes the column before each day as its room, where the last day has none after it.
func (l *layout) findRoomsBefore() {
	columns := l.table.Columns
	isRoom := func(i int) bool {
		return i >= 0 && i < len(columns) && !l.used[columns[i]] && isHeader(fieldRoom, l.stem(columns[i]))
	}
	var days []int
	for _, day := range l.week {
		if day.time != nil {
			days = append(days, l.index(day.time))
		}
	}
	lacksRoom := func(i int) bool { return !isRoom(i - 1) }
	if len(days) < 2 || isRoom(slices.Max(days)+1) || slices.ContainsFunc(days, lacksRoom) {
		return
	}
	for i := range l.week {
		if day := &l.week[i]; day.time != nil {
			l.claim(i, &day.room, columns[l.index(day.time)-1])
		}
	}
}

// findBeside takes what follows a day's column where every day has the like: an
// end or a room, under the day's merged header or under one that is repeated.
func (l *layout) findBeside(day *weekday) {
	columns := l.table.Columns
	follows := func(c *table.Column) bool {
		n := 0
		for i := 1; i < len(columns); i++ {
			if l.stem(columns[i]) == l.stem(c) && slices.ContainsFunc(l.week[:], func(d weekday) bool {
				return d.time == columns[i-1] || i > 1 && d.time == columns[i-2]
			}) {
				n++
			}
		}
		return n > 1
	}
	for _, c := range columns[slices.Index(columns, day.time)+1:] {
		switch key := l.stem(c); {
		case l.used[c] || !follows(c):
			return
		case day.end == nil && (key == "" || isHeader(fieldEnd, key)) &&
			l.mostly(day.time, l.looks.clock) && l.mostly(c, l.looks.clock):
			day.end = c
		case day.room == nil && (key == "" || isHeader(fieldRoom, key)):
			day.room = c
		default:
			return
		}
		l.used[c] = true
	}
}
