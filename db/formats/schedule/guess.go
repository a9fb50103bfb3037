package schedule

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"timetabledb/db/formats/internal/values"
	"timetabledb/db/formats/table"
)

// The methods here find a field's column where no usual header gives it: by a word of
// its header and its values together, or by values that could be nothing else.

// free returns the columns that no field has, and that are not about an exam or the like.
func (l *layout) free() []*table.Column {
	return slices.DeleteFunc(slices.Clone(l.table.Columns), func(c *table.Column) bool {
		return l.used[c] || len(l.sample(c)) == 0 || otherMatter().MatchString(headerWords(c.Header))
	})
}

func (l *layout) lacks(fields ...field) bool {
	return !slices.ContainsFunc(fields, func(f field) bool { return l.decided[f] || l.has(f) })
}

func hints(f field, c *table.Column) bool {
	return headerHints[f] != nil && headerHints[f]().MatchString(headerWords(c.Header))
}

// fitting returns the free columns whose values look as they must if the header hints at the field, and
// then those that look as they must without. A nil look lets none pass.
func (l *layout) fitting(f field, hinted, alone look) []*table.Column {
	var first, second []*table.Column
	for _, c := range l.free() {
		if hinted != nil && hints(f, c) && l.nearlyAll(c, hinted) {
			first = append(first, c)
		} else if alone != nil && !l.isHeadedAsAnother(f, c) && l.nearlyAll(c, alone) {
			second = append(second, c)
		}
	}
	return append(first, second...)
}

// isHeadedAsAnother reports whether the header says plainly that the column is not the field's.
func (l *layout) isHeadedAsAnother(f field, c *table.Column) bool {
	plain := []field{fieldRoom, fieldBuilding, fieldLecturer, fieldLastName, fieldGroups, fieldStatus, fieldTerm}
	return slices.ContainsFunc(plain, func(other field) bool { return other != f && l.rank(other, c) >= 0 })
}

// guess takes the first of the fitting columns for a field that lacks one.
func (l *layout) guess(f field, hinted, alone look) bool {
	return l.lacks(f) && l.take(f, first(l.fitting(f, hinted, alone)))
}

func first(columns []*table.Column) *table.Column {
	if len(columns) == 0 {
		return nil
	}
	return columns[0]
}

// inRows reports whether the test holds in nearly all of the first rows that fill both columns.
func (l *layout) inRows(a, b *table.Column, test func(a, b table.Cell) bool) bool {
	const enough = 200
	filled, passed := 0, 0
	for _, r := range l.table.Rows {
		if x, y := a.Cell(r).Lines()[0], b.Cell(r).Lines()[0]; values.HasDigit(x.String()) && !y.Empty() {
			if filled++; test(x, y) {
				passed++
			}
		}
		if filled == enough {
			break
		}
	}
	return passed > 0 && 5*passed >= 4*filled
}

// guessClock finds a start and an end that make a likely class between them.
func (l *layout) guessClock() bool {
	k, twelve := l.looks, table.Options{Clock: "12"}.Clocks(nil)
	lasts := func(start, end table.Cell) bool {
		const shortest, longest = 20, 10 * 60
		slot, err := twelve.Between(start, end)
		return err == nil && slot.Minutes() >= shortest && slot.Minutes() <= longest
	}
	starts, ends := l.fitting(fieldStart, k.clock, k.clearClock), l.fitting(fieldEnd, k.clock, k.clearClock)
	for _, start := range slices.Concat(l.fields[fieldStart], l.candidates(fieldTime), starts) {
		for _, end := range slices.Concat(l.fields[fieldEnd], ends) {
			if start != end && l.inRows(start, end, lasts) {
				l.fields[fieldStart], l.fields[fieldEnd] = nil, nil
				return l.take(fieldStart, start) && l.take(fieldEnd, end)
			}
		}
	}
	// Bare hours count only straight after the days.
	days := cmp.Or(l.one(fieldDays), first(l.fitting(fieldDays, nil, k.severalDays)))
	if start := l.beside(days); days != nil && start != nil && l.beside(start) != nil {
		end := l.beside(start)
		twelve = table.Options{Clock: "12"}.Clocks(table.Cells(start, end))
		if l.lacks(fieldStart, fieldEnd) && l.inRows(start, end, lasts) {
			return l.take(fieldStart, start) && l.take(fieldEnd, end)
		}
	}
	return (l.has(fieldStart) || len(starts) > 0) && (l.has(fieldDuration) || l.guess(fieldDuration, k.figure, nil)) &&
		(l.has(fieldStart) || l.take(fieldStart, starts[0]))
}

// findPeriods finds a column of periods: any that the table of periods explains, or else one with a usual header.
func (l *layout) findPeriods() bool {
	if l.periods == nil {
		k := l.looks
		return l.find(fieldPeriod, k.periodCode) || l.guess(fieldPeriod, nil, k.daysAndPeriods)
	}
	known := func(c table.Cell) bool {
		slots, _ := l.periods.read(c.String())
		return len(slots) > 0
	}
	if start, end := l.confirmed(fieldStart, known), l.confirmed(fieldEnd, known); start != nil && end != nil {
		return l.take(fieldPeriod, start) && l.take(fieldPeriod, end)
	}
	hinted := func(c *table.Column) bool { return hints(fieldTime, c) || strings.Contains(l.keys[c], "period") }
	columns := slices.DeleteFunc(l.free(), func(c *table.Column) bool { return !l.mostly(c, known) })
	if slices.ContainsFunc(columns, hinted) {
		columns = slices.DeleteFunc(columns, func(c *table.Column) bool { return !hinted(c) })
	}
	return l.find(fieldPeriod, known) || len(columns) == 1 && l.take(fieldPeriod, columns[0])
}

// guessDates finds the date of each row, which must fall on its weekday, or the first and last dates.
func (l *layout) guessDates() {
	k := l.looks
	if !l.lacks(fieldDates, fieldFirstDate, fieldLastDate) {
		if l.has(fieldFirstDate) != l.has(fieldLastDate) {
			_ = l.guessEnd(fieldFirstDate, fieldStart) || l.guessEnd(fieldLastDate, fieldEnd)
		}
		return
	}
	from, to := first(l.fitting(fieldStart, k.wholeDate, nil)), first(l.fitting(fieldEnd, k.wholeDate, nil))
	if from != nil && to != nil {
		// A program gives a time of day some date, the same in every row.
		date := func(c table.Cell) string { return strings.Split(strings.ReplaceAll(c.String(), "T", " "), " ")[0] }
		dates := mapped(slices.Concat(l.sample(from), l.sample(to)), date)
		if slices.Min(dates) != slices.Max(dates) || !l.mostly(from, k.longerThanMark) {
			l.take(fieldFirstDate, from)
			l.take(fieldLastDate, to)
		}
		return
	}
	if l.guess(fieldDates, nil, k.dateRange) {
		return
	}
	days := l.options.Days(table.Cells(l.one(fieldDays)))
	for _, c := range l.fitting(fieldDates, nil, k.wholeDate) {
		dates := l.options.Dates(table.Cells(c))
		onItsDay := func(date, day table.Cell) bool {
			d, dateErr := dates(date)
			want, _ := days(day)
			return errors.Is(dateErr, table.ErrAmbiguous) || d.Weekday() == want
		}
		dayless := !l.flags && !l.weekHoldsTimes() && l.lacks(fieldDays, fieldMeeting, fieldPeriod)
		if dayless || l.varies(c) && !hints(fieldStart, c) && l.inRows(c, l.one(fieldDays), onItsDay) {
			l.take(fieldDates, c)
			return
		}
	}
}

func (l *layout) guessEnd(f, hintedAs field) bool {
	return l.lacks(f) && l.take(f, first(l.fitting(hintedAs, l.looks.wholeDate, nil)))
}

// findWeeks leaves alone a column of single numbers, which may as well say how many weeks there are.
func (l *layout) findWeeks() {
	k := l.looks
	listed := func(c table.Cell) bool {
		return k.weeks(c) && (values.HasLetter(c.String()) || strings.ContainsAny(c.String(), "-–,; "))
	}
	for _, c := range slices.Concat(l.candidates(fieldWeeks), l.fitting(fieldWeeks, k.weeks, k.namedWeeks)) {
		if l.lacks(fieldWeeks) && (l.own || l.mostly(c, k.weeks) && slices.ContainsFunc(table.Cells(c), listed)) {
			l.take(fieldWeeks, c)
		}
	}
}

// determines reports whether rows that agree in the columns nearly always agree in another.
func (l *layout) determines(of *table.Column, by ...*table.Column) bool {
	return 10*l.disagreements(of, by...) <= l.distinct(by...)
}

// disagreements is how many more combinations of values there are with a column than without it.
func (l *layout) disagreements(of *table.Column, by ...*table.Column) int {
	return l.distinct(append(slices.Clip(by), of)...) - l.distinct(by...)
}

// distinct counts the combinations of values that the columns have in the rows that fill the first.
func (l *layout) distinct(columns ...*table.Column) int {
	seen := map[string]bool{}
	for _, r := range l.table.Rows[:min(len(l.table.Rows), trialRows)] {
		if !columns[0].Cell(r).Empty() {
			seen[strings.Join(mapped(columns, func(c *table.Column) string { return c.Cell(r).String() }), "\x00")] = true
		}
	}
	return len(seen)
}

// codes returns the free columns that could hold the codes of courses.
func (l *layout) codes() []*table.Column {
	k := l.looks
	notRoom := func(c table.Cell) bool { return k.letteredCode(c) && !values.NamesRoom(c.String()) }
	return slices.DeleteFunc(l.fitting(fieldCourse, k.letteredCode, notRoom), func(c *table.Column) bool {
		return hints(fieldRoom, c) || hints(fieldLecturer, c) || hints(fieldTerm, c) || l.nearlyAll(c, k.name)
	})
}

// guessKey finds the course where no usual header has it, and the subject of a bare number.
func (l *layout) guessKey() {
	k := l.looks
	if l.lacks(fieldClass, fieldCourse, fieldNumber) {
		_ = l.take(fieldCourse, first(l.codes())) || l.guess(fieldClass, nil, k.lengthyClass) ||
			l.take(fieldCourse, first(l.fitting(fieldNumber, k.number, nil))) || l.guess(fieldCourse, k.code, nil) ||
			l.guessSubjectAndNumber() || l.guess(fieldCourse, k.words, k.title) ||
			l.guess(fieldCourse, nil, func(c table.Cell) bool { return k.prose(c) && !k.name(c) })
	}
	number := l.one(fieldCourse)
	if number == nil || l.decided[fieldCourse] || !l.lacks(fieldSubject) || l.own || !l.nearlyAll(number, k.number) {
		return
	}
	for _, subject := range l.fitting(fieldSubject, k.subject, k.capitals) {
		beside := abs(l.index(subject)-l.index(number)) == 1
		if beside && (!l.determines(subject, number) || hints(fieldCourse, subject)) ||
			hints(fieldSubject, subject) && l.disagreements(subject, number) > 0 {
			l.fields[fieldCourse] = nil
			l.take(fieldSubject, subject)
			l.take(fieldNumber, number)
			return
		}
	}
}

// guessSubjectAndNumber finds a few capitals with a number in the next column.
func (l *layout) guessSubjectAndNumber() bool {
	for _, subject := range l.fitting(fieldSubject, l.looks.subject, l.looks.capitals) {
		if next := l.beside(subject); next != nil && l.nearlyAll(next, l.looks.number) {
			return l.take(fieldSubject, subject) && l.take(fieldNumber, next)
		}
	}
	return false
}

func (l *layout) index(c *table.Column) int { return slices.Index(l.table.Columns, c) }

// beside returns the column after one, if it is free.
func (l *layout) beside(c *table.Column) *table.Column {
	if i := l.index(c) + 1; i < len(l.table.Columns) && !l.used[l.table.Columns[i]] {
		return l.table.Columns[i]
	}
	return nil
}

func abs(n int) int { return max(n, -n) }

// courseColumns are those that name the course between them.
func (l *layout) courseColumns() []*table.Column {
	return slices.Concat(l.fields[fieldClass], l.fields[fieldCourse], l.fields[fieldNumber], l.fields[fieldSubject])
}

// guessSection takes short names that differ within a course, under a telling header or straight after the course.
func (l *layout) guessSection() {
	// Lists such as "1A, 1B" are of the groups that attend, if another column can be the section.
	listed := l.one(fieldSection)
	isList := func(c table.Cell) bool { return strings.Contains(c.String(), commaJoint) }
	if listed != nil && !l.own && !l.decided[fieldSection] && l.share(listed, isList) > 0 {
		l.fields[fieldSection], l.used[listed] = nil, true
		defer func() { l.used[listed] = l.lacks(fieldSection) && l.take(fieldSection, listed) }()
	}
	if !l.lacks(fieldSection, fieldClass) {
		return
	}
	columns := l.fitting(fieldSection, l.looks.label, nil)
	if next := l.beside(l.keyColumn()); next != nil && next.Header == "" && l.nearlyAll(next, l.looks.shortName) {
		columns = append(columns, next)
	}
	l.take(fieldSection, first(slices.DeleteFunc(columns, func(c *table.Column) bool {
		isShift := l.keys[c] == "turno" && !l.mostly(c, l.looks.figure)
		return isCount(c) || isShift || len(l.table.Rows) >= fewRows && l.disagreements(c, l.courseColumns()...) == 0
	})))
}

var countHeader = hint(`size|cap|capacity|limit|max\w*|enrol\w*|seats|credits?|units?|hours?|level|status|type|` +
	`inscritos|cupos?|vagas|lotacao|load|count`)

// isCount reports whether the header is of a size or the like, and not of a name.
func isCount(c *table.Column) bool { return countHeader().MatchString(headerWords(c.Header)) }

// guessTitle takes words that go with the course's code.
func (l *layout) guessTitle() {
	if !l.lacks(fieldTitle) || !l.has(fieldNumber) && !l.mostly(l.keyColumn(), l.looks.figure) ||
		l.mostly(l.keyColumn(), func(c table.Cell) bool { return len(values.Words(c.String())) > 4 }) { // it has the title
		return
	}
	course := l.courseColumns()
	for _, c := range l.fitting(fieldTitle, l.looks.heading, l.looks.heading) {
		isTitle := hints(fieldTitle, c) && !hints(fieldLecturer, c) || l.share(c, l.looks.title) > 0.3
		asMany := l.varies(c) && (l.has(fieldClass) || 2*l.distinct(c) > l.distinct(course...))
		if isTitle && asMany && l.determines(c, course...) {
			l.take(fieldTitle, c)
			return
		}
	}
}
