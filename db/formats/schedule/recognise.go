package schedule

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"timetabledb/db/formats/internal/values"
	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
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
	if !l.weekHoldsTimes() && !l.has(fieldMeeting) && !l.has(fieldDays) && !l.flags {
		l.findDays()
	}
	l.guessDates()
	l.findWeeks()
}

func (l *layout) findDays() {
	k := l.looks
	if l.findByValues(fieldDays, k.severalDays) || l.guess(fieldDays, k.days, nil) || l.find(fieldDays, k.dayFigures) ||
		l.findByHeader(fieldDays) || l.guess(fieldDays, k.dayFigures, nil) || l.has(fieldDates) || l.has(fieldFirstDate) {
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
	if l.has(fieldPeriod) || l.periods != nil && l.lacks(fieldTime, fieldStart) && l.findPeriods() {
		return
	}
	if !hasDays && !l.has(fieldTime) && !l.has(fieldStart) && l.find(fieldMeeting, k.meeting) || l.has(fieldTime) {
		return
	}
	start := cmp.Or(l.one(fieldStart), l.confirmed(fieldStart, k.clock))
	end := cmp.Or(l.one(fieldEnd), l.confirmed(fieldEnd, k.clock))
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
	ends := l.has(fieldEnd) || l.find(fieldDuration, k.figure)
	if ends && (l.has(fieldStart) || l.take(fieldStart, l.confirmed(fieldTime, k.clock))) {
		return
	}
	if l.guessClock() || l.lacks(fieldStart, fieldEnd) && (l.guess(fieldTime, k.span, nil) || l.findPeriods()) {
		return
	}
	if l.findHours() {
		return
	}
	if l.findByHeader(fieldStart) {
		l.findByHeader(fieldEnd)
	} else if !l.findByHeader(fieldTime) && !hasDays {
		l.findByHeader(fieldMeeting)
	}
}

// findHours takes a column of starts with no ends, if they are those of a few even periods: each lasts until the next.
func (l *layout) findHours() bool {
	const fewest, most, shortest = 4, 20, 40
	c := cmp.Or(l.one(fieldStart), l.confirmed(fieldTime, l.looks.clock), first(l.fitting(fieldTime, l.looks.clock, nil)))
	if c == nil || !l.lacks(fieldEnd, fieldDuration) || len(l.candidates(fieldEnd)) > 0 {
		return false
	}
	clocks := l.options.Clocks(table.Cells(c))
	var starts []model.Clock
	for _, cell := range l.sample(c) {
		if start, err := clocks.Clock(cell); err == nil {
			starts = append(starts, start)
		}
	}
	slices.Sort(starts)
	starts = slices.Compact(starts)
	step := model.EndOfDay
	for i := 1; i < len(starts); i++ {
		step = min(step, starts[i]-starts[i-1])
	}
	if len(starts) < fewest || len(starts) > most || step < shortest || starts[0] < 6*60 {
		return false
	}
	l.fields[fieldStart], l.length = nil, table.NewCell(fmt.Sprintf("%d min", step))
	return l.take(fieldStart, c)
}

// findKey finds the course and the section, as two columns, three or one.
func (l *layout) findKey() {
	k := l.looks
	if l.has(fieldClass) {
		return
	}
	section := l.confirmed(fieldSection, k.section)
	unnamed := section == nil || isReference(l.keys[section])
	if !l.has(fieldSection) && !l.has(fieldCourse) && !l.has(fieldNumber) && unnamed &&
		(l.find(fieldClass, k.class) || l.findByValues(fieldClass, k.activity)) {
		return
	}
	long := first(l.candidates(fieldSection))
	if unnamed && long != nil && !isReference(l.keys[long]) && len(l.sample(long)) > 0 {
		section = long // it repeats the course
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
		counts := code != nil && code != number && isCounter(l.keys[number])
		if subject != nil && number != nil && (l.has(fieldNumber) || !counts) {
			l.fields[fieldSubject], l.fields[fieldNumber] = nil, nil
			l.take(fieldSubject, subject)
			l.take(fieldNumber, number)
			return
		}
	}
	_ = l.find(fieldCourse, k.letteredCode) || l.find(fieldCourse, k.code) ||
		!l.has(fieldSection) && l.find(fieldClass, k.class) ||
		l.lacks(fieldSection, fieldCourse) && l.guess(fieldClass, nil, k.titledClass) || l.findNamedCourse()
}

// findNamedCourse takes a course that goes by its name. Of several such columns, the others are its degree or subject.
func (l *layout) findNamedCourse() bool {
	if l.decided[fieldCourse] {
		return false
	}
	named := slices.DeleteFunc(append(l.candidates(fieldCourse), l.candidates(fieldTitle)...), func(c *table.Column) bool {
		return !l.mostly(c, l.looks.words) || l.rank(fieldCourse, c) < 0 && l.mostly(c, l.looks.person)
	})
	if len(named) == 0 {
		return len(l.codes())+len(l.fitting(fieldCourse, l.looks.words, nil)) == 0 && l.findByHeader(fieldCourse)
	}
	best := named[0]
	isItsCode := func(c *table.Column) bool { return hints(fieldCourse, c) || l.index(c) < l.index(best) }
	if l.rank(fieldCourse, best) < 0 && slices.ContainsFunc(l.codes(), isItsCode) {
		return false // that is the title of a code
	}
	for _, c := range named {
		if l.distinct(c) > 2*l.distinct(best) {
			best = c
		}
	}
	return l.take(fieldCourse, best)
}

func (l *layout) findRest() {
	k := l.looks
	for _, c := range l.candidates(fieldTerm) {
		if l.mostly(c, k.term) && !l.nearlyAll(c, k.stage) || strings.HasPrefix(l.keys[c], "term") && l.mostly(c, k.words) {
			l.take(fieldTerm, c)
			break
		}
	}
	// "Fall" alone would join the autumns of several years.
	if term := l.one(fieldTerm); term != nil && !l.mostly(term, k.year) {
		l.find(fieldYear, k.year)
	}
	l.findLecturers()
	numbers := func(c *table.Column) bool { return !l.used[c] && isReference(l.keys[c]) }
	if i := slices.IndexFunc(l.table.Columns, numbers); i >= 0 {
		l.reference = l.table.Columns[i]
	}
	l.findTitle()
	if !l.has(fieldLecturer) && !l.has(fieldLastName) && !l.decided[fieldLecturer] {
		if c := l.headed("name"); c != nil && !l.used[c] && l.mostly(c, k.person) {
			l.take(fieldLecturer, c)
		}
	}
	l.find(fieldGroups, k.anything)
	_ = l.find(fieldStudents, k.count) || l.guess(fieldStudents, k.count, nil)
	_ = l.own && l.findByHeader(fieldType) || l.find(fieldType, k.kind) || l.guess(fieldType, nil, k.kind)
	l.findRoom()
	for _, c := range l.candidates(fieldStatus) {
		if slices.ContainsFunc(l.table.Rows, func(r table.Row) bool { return values.IsCancelled(c.Cell(r).String()) }) {
			l.take(fieldStatus, c)
			break
		}
	}
}

// findTitle passes over the degree or the subject, which beside a course's name may have a title's header.
func (l *layout) findTitle() {
	isName := func(c table.Cell) bool { return l.looks.words(c) && !l.looks.noTitle(c) }
	c, course := l.confirmed(fieldTitle, isName), l.courseColumns()
	if c != nil && len(course) == 1 && l.rank(fieldCourse, c) >= 0 && !l.mostly(course[0], l.looks.figure) &&
		(!l.determines(c, course[0]) || !l.determines(course[0], c)) {
		return
	}
	l.take(fieldTitle, c)
}

// findRoom passes over a column of campuses where the meeting's own cell names the room.
func (l *layout) findRoom() {
	k := l.looks
	if meeting := l.one(fieldMeeting); meeting != nil && l.mostly(meeting, k.located) && !l.find(fieldRoom, k.figure) {
		return
	}
	if l.lacks(fieldRoom) && slices.ContainsFunc(l.week[:], func(d weekday) bool { return d.room != nil }) {
		return // any other column of rooms is for an exam or the like
	}
	if l.find(fieldRoom, k.anything) || l.findByHeader(fieldRoom) {
		l.find(fieldCapacity, k.count)
		if !l.own {
			_ = l.find(fieldBuilding, k.anything) || l.guess(fieldBuilding, k.words, nil)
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
				return first != nil && !l.used[c] && l.stem(c) != "" && l.stem(c) == l.stem(first) &&
					!slices.Contains(repeats, c)
			})
			if i >= 0 {
				next.fields[f], repeats = l.table.Columns[i:i+1:i+1], append(repeats, l.table.Columns[i])
			}
		}
		if next.timeColumn() == l.timeColumn() {
			if next.fields, repeats = l.alikeMeeting(); repeats == nil {
				return
			}
		}
		for _, c := range repeats {
			l.used[c] = true
		}
		l.further = append(l.further, &next)
	}
}

// alikeMeeting finds columns that hold what those of the first meeting do, in the same order, whatever
// their headers: a lab's days and times after a lecture's. It returns the fields with them, and the columns.
func (l *layout) alikeMeeting() (map[field][]*table.Column, []*table.Column) {
	k, free, first := l.looks, l.free(), l.timeColumn()
	looks := map[field]look{
		fieldMeeting: k.meeting, fieldTime: k.span, fieldStart: k.clearClock, fieldEnd: k.clearClock,
		fieldDays: k.days, fieldRoom: k.placeName,
	}
	for _, c := range free {
		fields, taken, complete := maps.Clone(l.fields), []*table.Column(nil), !l.has(fieldPeriod) && !l.has(fieldDuration)
		for f, right := range looks {
			if !l.has(f) {
				continue
			}
			place := l.index(l.one(f)) + l.index(c) - l.index(first)
			i := slices.IndexFunc(free, func(c *table.Column) bool { return l.index(c) == place })
			if i >= 0 && l.mostly(free[i], right) {
				fields[f], taken = free[i:i+1:i+1], append(taken, free[i])
			} else if f != fieldRoom {
				complete = false
			}
		}

		if l.has(fieldMeeting) && l.mostly(c, k.located) {
			fields[fieldRoom], fields[fieldBuilding] = nil, nil
		}
		if complete && taken != nil && !l.saysTheSame(first, c) {
			return fields, taken
		}
	}
	return nil, nil
}

// saysTheSame reports whether two columns fill the same rows and tell each other, as two spellings of a time do.
func (l *layout) saysTheSame(a, b *table.Column) bool {
	differ := func(r table.Row) bool {
		return values.HasDigit(a.Cell(r).String()) != values.HasDigit(b.Cell(r).String())
	}
	return 10*countOf(l.table.Rows, differ) < len(l.table.Rows) && l.determines(a, b) && l.determines(b, a)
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
		further := stem != l.keys[c] || first != nil && stem == l.keys[first]
		if known && !l.used[c] && further && l.mostly(c, l.looks.words) {
			l.take(fieldLecturer, c)
		}
	}
	l.findByHeader(fieldLecturer)
}
