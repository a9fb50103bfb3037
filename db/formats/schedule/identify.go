package schedule

import (
	"cmp"
	"fmt"
	"strings"

	"timetabledb/db/formats/internal/values"
	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

func (r *reader) repeatsHeader(row table.Row) bool {
	same := func(c *table.Column) bool { return c.Header != "" && values.Squeeze(c.Cell(row).String()) == c.Header }
	return same(r.keyColumn()) && countOf(r.table.Columns, same) > 1
}

// isHeading reports whether the row is one cell of words, such as a department's name or "Page 2 of 9".
func (r *reader) isHeading(row table.Row) bool {
	var only *table.Column
	for _, c := range r.table.Columns {
		if !c.Cell(row).Empty() {
			if only != nil {
				return false
			}
			only = c
		}
	}
	switch {
	case only == nil || r.own && only == r.keyColumn() && !strings.Contains(only.Cell(row).String(), ": "):
		return false
	case only == r.keyColumn():
		keyed := r.has(fieldSection) || r.has(fieldClass) || r.has(fieldNumber)
		return keyed && !r.looks.code(only.Cell(row)) && !r.looks.class(only.Cell(row))
	case only == r.one(fieldTerm):
		return len(values.Words(only.Cell(row).String())) > 3 || strings.Contains(only.Cell(row).String(), ":")
	}
	return !r.used[only] || only == r.one(fieldSubject) || only == r.one(fieldSection) && only == r.table.Columns[0]
}

func firstText(row table.Row) string {
	const most = 60
	if cells := ownCells(row); len(cells) > 0 {
		return clipped(cells[0].String(), most)
	}
	return ""
}

// isStruck reports whether the row's course is struck through, or most of its cells are.
func (r *reader) isStruck(row table.Row) bool {
	struck := countOf(row.Cells(), table.Cell.Struck)
	return struck > 0 && !r.decided[fieldStatus] && (r.keyColumn().Cell(row).Struck() || 2*struck > len(ownCells(row)))
}

// withoutCourse takes the "01M" of a section that is written "ABJ1100-01M".
func withoutCourse(key model.Key) string {
	rest, found := strings.CutPrefix(key.Section, key.Course)
	if name := strings.TrimLeft(rest, " -_.*/:"); found && name != rest && name != "" && values.HasLetter(key.Course) {
		return name
	}
	return key.Section
}

// origin is what a row hands on to the rows that continue it.
type origin struct {
	subject   string
	key       model.Key
	title     string
	dates     model.Dates
	cancelled bool
	staffed   bool // it names a room or a lecturer
	taught    bool // it names a lecturer
}

// originOf reads the row's own key, which is empty in a row that continues another.
func (r *reader) originOf(row table.Row, above *origin) origin {
	o := origin{title: r.text(r.one(fieldTitle), row), cancelled: values.IsCancelled(r.text(r.one(fieldStatus), row))}
	o.key.Section = r.name(fieldSection, row)
	switch {
	case r.has(fieldClass):
		o.key.Course = r.name(fieldClass, row)
		if m := activityText().FindStringSubmatch(o.key.Course); m != nil {
			o.key = model.Key{Course: m[1], Section: m[2]}
		} else if m := classText().FindStringSubmatch(o.key.Course); m != nil {
			o.key, o.title = model.Key{Course: m[1], Section: m[2]}, cmp.Or(o.title, m[3], m[4])
		}
	case r.has(fieldCourse):
		o.key.Course = r.name(fieldCourse, row)
		if m := titledCode().FindStringSubmatch(o.key.Course); m != nil && !r.has(fieldTitle) {
			o.key.Course, o.title = m[1], m[2]
		} else if m := codeInBrackets().FindStringSubmatch(o.key.Course); m != nil && !r.has(fieldTitle) && !r.own {
			o.key.Course, o.title = m[2], m[1]
		}
	default:
		if o.subject = r.name(fieldSubject, row); !values.HasWord(o.subject) && above != nil {
			o.subject = above.subject
		}
		if number := r.name(fieldNumber, row); values.HasWord(number) {
			o.key.Course = strings.TrimSpace(o.subject + " " + number)
		}
	}
	if !r.own {
		o.key.Section = withoutCourse(o.key)
	}
	return o
}

func (r *reader) namesRoomOrLecturer(row table.Row) bool {
	return !r.one(fieldRoom).Cell(row).Empty() || !r.one(fieldLecturer).Cell(row).Empty()
}

// isByDay reports whether the list is a printed week, in which the day comes before the course.
func (r *reader) isByDay() bool {
	return r.has(fieldDays) && r.index(r.one(fieldDays)) < r.index(r.keyColumn())
}

// isFreeHour reports whether a row without a course is an empty hour of a printed week, and no
// further meeting of the row above: it lacks the lecturer, or else the room, that such rows have.
func (r *reader) isFreeHour(row table.Row, above *origin) bool {
	if !r.isByDay() || !r.has(fieldRoom) {
		return false
	}
	if r.has(fieldLecturer) && r.one(fieldLecturer).Cell(row).Empty() && (above == nil || above.taught) {
		return true
	}
	return !r.namesRoomOrLecturer(row) && (above == nil || above.staffed)
}

// identify gives the row its section, and reports false if it has none.
func (r *reader) identify(row table.Row, says bool, found *findings) (o origin, continues, ok bool) {
	o, above, at := r.originOf(row, found.above), found.above, r.table.Place(row)
	if !values.HasWord(o.key.Course) && !values.HasWord(o.key.Section) {
		o.key.Section = ""
	}
	switch {
	case values.HasWord(o.key.Course): // a dash or a ditto mark is no course
		return o, false, true
	case r.isByDay() && values.HasWord(o.title) && r.namesRoomOrLecturer(row) && (above == nil || o.title != above.title):
		o.key.Course = o.title
		found.uncoded = append(found.uncoded, fmt.Sprintf("%v: %q", short(at), o.title))
		return o, false, true
	case !says && (o.key.Section == "" || above == nil):
		found.stray = append(found.stray, fmt.Sprintf("%v: %q", short(at), firstText(row)))
		return o, false, false
	case above == nil || o.subject != above.subject,
		o.key.Section == "" && values.HasWord(o.title) && o.title != above.title:
		r.log.Problemf(r.keyColumn().Place(row), "the row has no course; fill it in or delete the row")
		return o, false, false
	case o.key.Section == "" || o.key.Section == above.key.Section:
		cancelled := o.cancelled
		o, continues = *above, true
		o.cancelled = o.cancelled || cancelled
	default:
		o.key.Course, o.title = above.key.Course, cmp.Or(o.title, above.title)
	}
	found.continued = append(found.continued, fmt.Sprintf("%v: %v", short(at), o.key))
	return o, continues, true
}
