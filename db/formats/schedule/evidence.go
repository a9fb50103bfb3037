package schedule

import (
	"slices"

	"timetabledb/db/formats/internal/values"
	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

// A room or a lecturer is seldom in two classes at once, whereas a campus or a department always is. So
// once the days and times are known, they show which columns can be rooms and lecturers, whatever the headers.

const (
	trialRows = 1500 // are read to weigh the columns
	fewRows   = 12   // fewer show nothing of how two columns go together
)

// overlaps is the pairs of rows, among the first, that are of different courses and at the same time.
type overlaps struct {
	rows  []table.Row
	pairs [][2]int
}

func (l *layout) overlaps() *overlaps {
	if l.tried != nil {
		return l.tried
	}
	l.tried = &overlaps{}
	rows := l.table.Rows[:min(len(l.table.Rows), trialRows)]
	r := newReader(l, rows, &table.Log{})
	type meeting struct {
		row                 int
		time                model.Time
		course, title, term string
	}
	var all []meeting
	for _, row := range rows {
		m := meeting{row: len(l.tried.rows)}
		m.title, m.term = l.one(fieldTitle).Cell(row).String(), l.one(fieldTerm).Cell(row).String()
		m.course = l.one(fieldSubject).Cell(row).String() + l.keyColumn().Cell(row).String()
		stated, _ := r.statements(row)
		for _, s := range stated[:min(len(stated), len(l.week))] {
			m.time.Dates.First, _ = r.date(s.first)
			m.time.Dates.Last, _ = r.date(s.last)
			if m.time.Slot, _, _ = r.slotOf(s, m.time.Dates); m.time.Days != 0 && len(all) < trialRows {
				m.time.Weeks, _ = values.Weeks(s.weeks.String())
				all = append(all, m)
			}
		}
		if len(all) > 0 && all[len(all)-1].row == m.row {
			l.tried.rows = append(l.tried.rows, row)
		}
	}
	for i, a := range all {
		for _, b := range all[:i] {
			if a.time.Overlaps(b.time) && a.course != b.course && a.term == b.term && (a.title == "" || a.title != b.title) {
				l.tried.pairs = append(l.tried.pairs, [2]int{a.row, b.row})
			}
		}
	}
	return l.tried
}

// crowding is the share of rows whose value in the column is in another class at the same time.
func (l *layout) crowding(c *table.Column, isNone func(string) bool) float64 {
	o := l.overlaps()
	numbers, numberOf, filled := make([]int, len(o.rows)), map[string]int{}, 0
	for i, r := range o.rows {
		text := c.Cell(r).String()
		if _, known := numberOf[text]; !known && !isNone(text) {
			numberOf[text] = len(numberOf) + 1
		}
		if numbers[i] = numberOf[text]; numbers[i] > 0 {
			filled++
		}
	}
	crowded := map[int]bool{}
	for _, p := range o.pairs {
		if n := numbers[p[0]]; n > 0 && n == numbers[p[1]] {
			crowded[p[0]], crowded[p[1]] = true, true
		}
	}
	return float64(len(crowded)) / float64(max(1, filled))
}

// crowded is more than rooms and lecturers ever are, even with many classes listed under several codes.
const crowded = 0.6

func (l *layout) firstUncrowded(columns []*table.Column, isNone func(string) bool) int {
	return slices.IndexFunc(columns, func(c *table.Column) bool { return l.crowding(c, isNone) < crowded })
}

// isOfItsOwn reports whether a column is more than another name for the course or the section.
func (l *layout) isOfItsOwn(c *table.Column) bool {
	course := l.courseColumns()
	ofCourse := !slices.ContainsFunc(course, func(k *table.Column) bool { return !l.determines(k, c) })
	sections := l.distinct(append(course, l.one(fieldSection))...)
	return len(l.table.Rows) < fewRows || !ofCourse || !l.determines(c, course...) && 5*l.distinct(c) < 4*sections
}

// guessRoom finds the rooms where no header has them, or where the header's column turns out to hold sites.
func (l *layout) guessRoom() {
	k, taken := l.looks, l.one(fieldRoom)
	inCells := l.has(fieldMeeting) && l.mostly(l.one(fieldMeeting), k.located) || l.weekHoldsRooms()
	if l.decided[fieldRoom] || l.own || taken == nil && inCells {
		return
	}
	others := slices.Concat(l.candidatesOf(fieldRoom), l.fitting(fieldRoom, k.placeName, k.room))
	others = slices.DeleteFunc(others, func(c *table.Column) bool {
		vague := !hints(fieldRoom, c) && !isHeader(fieldRoom, l.keys[c])
		return isCount(c) || len(l.sample(c)) == 0 ||
			vague && (l.hasOtherRole(c) || !l.isOfItsOwn(c)) || taken != nil && l.distinct(c) <= l.distinct(taken)
	})
	if len(others) == 0 || taken != nil && len(l.sample(taken)) > 0 && l.crowding(taken, values.IsNowhere) < crowded {
		return
	}
	if i := l.firstUncrowded(others, values.IsNowhere); i >= 0 {
		l.fields[fieldRoom], l.used[taken] = nil, false
		l.take(fieldRoom, others[i])
		defer l.shareRoom(taken)
		l.find(fieldCapacity, k.count)
		_ = l.find(fieldBuilding, k.anything) || l.guess(fieldBuilding, k.words, nil) ||
			taken != nil && l.lacks(fieldBuilding) && !l.determines(taken, others[i]) && l.take(fieldBuilding, taken)
	}
}

// shareRoom gives the room that was found to a row's further meetings, unless they have their own.
func (l *layout) shareRoom(before *table.Column) {
	for _, next := range l.further {
		if next.one(fieldRoom) == before {
			next.fields[fieldRoom], next.fields[fieldBuilding] = l.fields[fieldRoom], l.fields[fieldBuilding]
		}
	}
}

// hasOtherRole reports whether the header speaks of a course, a section, a term or a lecturer.
func (l *layout) hasOtherRole(c *table.Column) bool {
	return slices.ContainsFunc([]field{fieldCourse, fieldSection, fieldTerm, fieldLecturer}, func(f field) bool {
		return hints(f, c)
	}) || l.nearlyAll(c, l.looks.name) || l.isLecturersCode(c)
}

func (l *layout) isLecturersCode(c *table.Column) bool {
	names := l.one(fieldLecturer)
	return names != nil && len(l.table.Rows) >= fewRows && l.determines(names, c) && l.determines(c, names)
}

// guessLecturer finds the lecturers where no usual header has them, or where "Faculty" turns out to be a school.
func (l *layout) guessLecturer() {
	taken := l.one(fieldLecturer)
	if l.decided[fieldLecturer] || l.has(fieldLastName) || l.own {
		return
	}
	others := slices.DeleteFunc(l.fitting(fieldLecturer, l.looks.prose, l.looks.surname), func(c *table.Column) bool {
		// Single words that go with the course are its department or the like.
		unlikely := !l.isVaried(c) || !l.nearlyAll(c, l.looks.name) && l.determines(c, l.courseColumns()...)
		return isCount(c) ||
			!hints(fieldLecturer, c) && (hints(fieldRoom, c) || hints(fieldBuilding, c) || unlikely)
	})
	if len(others) == 0 || taken != nil && len(l.sample(taken)) > 0 && l.crowding(taken, values.IsNobody) < crowded {
		return
	}
	if i := l.firstUncrowded(others, values.IsNobody); i >= 0 {
		l.fields[fieldLecturer], l.used[taken] = nil, false
		l.take(fieldLecturer, others[i])
	}
}

// isVaried tells a column of names from one of a few stock phrases, such as "In Person".
func (l *layout) isVaried(c *table.Column) bool {
	const enough = 8
	return l.distinct(c) >= min(enough, max(2, len(l.table.Rows)/3))
}
