package schedule

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"timetabledb/db/formats/table"
)

func (l *layout) findTimes() {
	k := l.looks
	if !l.weekHoldsTimes() {
		l.findClock()
	}
	l.find(fieldFirstDate, k.date)
	l.find(fieldLastDate, k.date)
	if !l.has(fieldFirstDate) && !l.has(fieldLastDate) {
		l.find(fieldDates, k.dates)
	}
	if l.weekHoldsTimes() || l.has(fieldMeeting) || l.has(fieldDays) || l.flags {
		return
	}
	if l.findByValues(fieldDays, k.severalDays) || l.findByHeader(fieldDays) || l.has(fieldDates) || l.has(fieldFirstDate) {
		return
	}
	if start := l.one(fieldStart); start != nil && !l.decided[fieldDates] && l.mostly(start, k.date) {
		l.take(fieldDates, start) // a row per occurrence, with the date beside the clock time
	}
}

// findClock prefers separate columns to a combined one, since they leave less to interpret.
func (l *layout) findClock() {
	k := l.looks
	if l.has(fieldMeeting) {
		return
	}
	hasDays := l.flags && l.decidedWeek() || l.find(fieldDays, k.days) || l.flags
	l.flags = l.flags && !l.has(fieldDays)
	if !hasDays && !l.has(fieldTime) && !l.has(fieldStart) && l.find(fieldMeeting, k.meeting) || l.has(fieldTime) {
		return
	}
	start, end := cmp.Or(l.one(fieldStart), l.confirmed(fieldStart, k.clock)), cmp.Or(l.one(fieldEnd), l.confirmed(fieldEnd, k.clock))
	if (start == nil || end == nil) && !l.has(fieldStart) && !l.has(fieldEnd) {
		if l.find(fieldTime, k.span) || l.find(fieldMeeting, k.meeting) || l.findByValues(fieldMeeting, k.meeting) ||
			start == nil && l.findByValues(fieldTime, k.clearSpan) {
			return
		}
	}
	l.find(fieldStart, k.clock)
	l.find(fieldEnd, k.clock)
	if l.has(fieldStart) && !l.has(fieldEnd) && l.find(fieldDuration, k.figure) {
		return
	}
	if (l.has(fieldEnd) || l.find(fieldDuration, k.figure)) && !l.has(fieldStart) && l.take(fieldStart, l.confirmed(fieldTime, k.clock)) {
		return
	}
	if l.findByHeader(fieldStart) {
		l.findByHeader(fieldEnd)
	} else if !l.findByHeader(fieldTime) && !hasDays {
		l.findByHeader(fieldMeeting)
	}
}

// findKey finds the course and the section, as two columns, three or one.
func (l *layout) findKey() {
	k := l.looks
	if l.has(fieldClass) {
		return
	}
	section := l.confirmed(fieldSection, k.section)
	if !l.has(fieldSection) && !l.has(fieldCourse) && !l.has(fieldNumber) && (section == nil || isReference(l.keys[section])) &&
		(l.find(fieldClass, k.class) || l.findByValues(fieldClass, k.activity)) {
		return
	}
	l.take(fieldSection, section)
	if !l.has(fieldCourse) {
		subject := cmp.Or(l.one(fieldSubject), l.confirmed(fieldSubject, k.subject), l.confirmed(fieldSubject, k.words))
		number, code := cmp.Or(l.one(fieldNumber), l.confirmed(fieldNumber, k.number)), l.confirmed(fieldCourse, k.code)
		if loose := l.candidates(fieldNumber); number == nil && len(loose) > 0 && (code == nil || code == loose[0]) &&
			l.mostly(loose[0], k.figure) && !l.mostly(loose[0], k.letteredCode) && l.keys[loose[0]] != "curso" {
			number = loose[0] // a subject alone would make one course of many
		}
		// A bare "No." beside a column of codes counts the rows.
		if subject != nil && number != nil && (l.has(fieldNumber) || code == nil || code == number || !isCounter(l.keys[number])) {
			l.fields[fieldSubject], l.fields[fieldNumber] = nil, nil
			l.take(fieldSubject, subject)
			l.take(fieldNumber, number)
			return
		}
	}
	_ = l.find(fieldCourse, k.letteredCode) || l.find(fieldCourse, k.code) || l.find(fieldClass, k.class) ||
		l.findByHeader(fieldCourse) || !l.decided[fieldCourse] && l.take(fieldCourse, l.confirmed(fieldTitle, k.words))
}

func (l *layout) findRest() {
	k := l.looks
	for _, c := range l.candidates(fieldTerm) {
		if l.mostly(c, k.term) || strings.HasPrefix(l.keys[c], "term") && l.mostly(c, k.words) {
			l.take(fieldTerm, c)
			break
		}
	}
	// "Fall" alone would join the autumns of several years.
	if term := l.one(fieldTerm); term != nil && !l.mostly(term, k.year) {
		l.find(fieldYear, k.year)
	}
	l.findLecturers()
	if i := slices.IndexFunc(l.table.Columns, func(c *table.Column) bool { return !l.used[c] && isReference(l.keys[c]) }); i >= 0 {
		l.reference = l.table.Columns[i]
	}
	l.find(fieldTitle, k.words)
	if !l.has(fieldLecturer) && !l.has(fieldLastName) && !l.decided[fieldLecturer] {
		if c := l.headed("name"); c != nil && !l.used[c] && l.mostly(c, k.person) {
			l.take(fieldLecturer, c)
		}
	}
	l.find(fieldGroups, k.anything)
	l.find(fieldStudents, k.count)
	l.findRoom()
	for _, c := range l.candidates(fieldStatus) {
		if slices.ContainsFunc(l.table.Rows, func(r table.Row) bool { return isCancelled(c.Cell(r).String()) }) {
			l.take(fieldStatus, c)
			break
		}
	}
}

// findRoom passes over a column of campuses where the meeting's own cell names the room.
func (l *layout) findRoom() {
	k := l.looks
	if meeting := l.one(fieldMeeting); meeting != nil && l.mostly(meeting, k.located) && !l.find(fieldRoom, k.figure) {
		return
	}
	if l.find(fieldRoom, k.anything) || l.findByHeader(fieldRoom) {
		l.find(fieldCapacity, k.count)
		if !l.own {
			l.find(fieldBuilding, k.anything)
		}
	}
}

// findNameParts completes a column of surnames. "Nombre" is the given name only
// beside them, since elsewhere it is the course's.
func (l *layout) findNameParts() {
	columns := l.table.Columns
	if i := slices.IndexFunc(columns, func(c *table.Column) bool {
		return !l.used[c] && (l.keys[c] == "apellidomaterno" || l.keys[c] == "segundoapellido")
	}); i >= 0 {
		l.secondSurname, l.used[columns[i]] = columns[i], true
	}
	for _, c := range l.candidates(fieldFirstName) {
		i := slices.Index(columns, c)
		beside := slices.ContainsFunc(columns[max(0, i-1):min(len(columns), i+2)], func(n *table.Column) bool {
			return n == l.one(fieldLastName) || n == l.secondSurname
		})
		if (beside || l.keys[c] != "nombre") && l.mostly(c, l.looks.words) {
			l.take(fieldFirstName, c)
			return
		}
	}
}

// findFurtherMeetings finds the columns that repeat those of the first meeting,
// as "Days 2" and "Start 2" do, or the same headers over again.
func (l *layout) findFurtherMeetings() {
	for !l.own && !l.flags && !l.weekHoldsTimes() {
		next := *l
		next.fields = maps.Clone(l.fields)
		var repeats []*table.Column
		for _, f := range meetingFields {
			first := l.one(f)
			i := slices.IndexFunc(l.table.Columns, func(c *table.Column) bool {
				return first != nil && !l.used[c] && l.stem(c) != "" && l.stem(c) == l.stem(first) && !slices.Contains(repeats, c)
			})
			if i >= 0 {
				next.fields[f], repeats = l.table.Columns[i:i+1:i+1], append(repeats, l.table.Columns[i])
			}
		}
		if next.timeColumn() == l.timeColumn() {
			return
		}
		for _, c := range repeats {
			l.used[c] = true
		}
		l.further = append(l.further, &next)
	}
}

// findLecturers takes the likeliest column, and those that name further lecturers, such as "Instructor 2".
func (l *layout) findLecturers() {
	if l.decided[fieldLecturer] || l.own && !l.has(fieldLastName) {
		return
	}
	if l.has(fieldLastName) || !l.find(fieldLecturer, l.looks.words) && l.find(fieldLastName, l.looks.words) {
		l.findNameParts()
		return
	}
	first := l.one(fieldLecturer)
	for _, c := range l.table.Columns {
		stem := furtherLecturer().ReplaceAllString(l.keys[c], "")
		_, known := headerRanks()[fieldLecturer][stem]
		if known && !l.used[c] && (stem != l.keys[c] || first != nil && stem == l.keys[first]) && l.mostly(c, l.looks.words) {
			l.take(fieldLecturer, c)
		}
	}
	l.findByHeader(fieldLecturer)
}
