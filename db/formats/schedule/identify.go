package schedule

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

// repeatsHeader also holds for the second row of a header that is two rows high.
func (r *reader) repeatsHeader(row table.Row) bool {
	same := func(c *table.Column) bool { return c.Header != "" && squeeze(c.Cell(row).String()) == c.Header }
	if r.keyColumn().Cell(row).Empty() {
		return row.Number == r.table.Rows[0].Number && slices.ContainsFunc(r.week[:], func(d weekday) bool {
			key := headerKey(d.time.Cell(row).String())
			return isHeader(fieldTime, key) || isHeader(fieldStart, key)
		})
	}
	return same(r.keyColumn()) && slices.ContainsFunc(r.table.Columns, func(c *table.Column) bool { return c != r.keyColumn() && same(c) })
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
		return !r.looks.code(only.Cell(row)) && !r.looks.class(only.Cell(row)) && (r.has(fieldSection) || r.has(fieldClass) || r.has(fieldNumber))
	case only == r.one(fieldTerm):
		return len(wordsOf(only.Cell(row).String())) > 3 || strings.Contains(only.Cell(row).String(), ":")
	}
	return !r.used[only] || only == r.one(fieldSubject) || only == r.one(fieldSection) && only == r.table.Columns[0]
}

func (r *reader) firstText(row table.Row) string {
	const most = 60
	for _, c := range r.table.Columns {
		if text := []rune(squeeze(c.Cell(row).String())); len(text) > 0 {
			return string(text[:min(len(text), most)])
		}
	}
	return ""
}

// origin is what a row hands on to the rows that continue it.
type origin struct {
	subject   string
	key       model.Key
	title     string
	dates     model.Dates
	cancelled bool
}

// originOf reads the row's own key, which is empty in a row that continues another.
func (r *reader) originOf(row table.Row, above *origin) origin {
	o := origin{title: r.text(r.one(fieldTitle), row), cancelled: isCancelled(r.text(r.one(fieldStatus), row))}
	o.key.Section = r.name(fieldSection, row)
	switch {
	case r.has(fieldClass):
		o.key.Course = r.name(fieldClass, row)
		if m := classText().FindStringSubmatch(o.key.Course); m != nil {
			o.key, o.title = model.Key{Course: m[1], Section: m[2]}, cmp.Or(o.title, m[3], m[4])
		}
	case r.has(fieldCourse):
		o.key.Course = r.name(fieldCourse, row)
		if m := titledCode().FindStringSubmatch(o.key.Course); m != nil && !r.has(fieldTitle) {
			o.key.Course, o.title = m[1], m[2]
		}
	default:
		if o.subject = r.name(fieldSubject, row); !hasWord(o.subject) && above != nil {
			o.subject = above.subject
		}
		if number := r.name(fieldNumber, row); hasWord(number) {
			o.key.Course = strings.TrimSpace(o.subject + " " + number)
		}
	}
	return o
}

// identify gives the row its section, and reports false if it has none.
func (r *reader) identify(row table.Row, says bool, found *findings) (o origin, continues, ok bool) {
	o, above, at := r.originOf(row, found.above), found.above, r.table.Place(row)
	if !hasWord(o.key.Course) && !hasWord(o.key.Section) {
		o.key.Section = ""
	}
	switch {
	case hasWord(o.key.Course): // a dash or a ditto mark is no course
		return o, false, true
	case !says && (o.key.Section == "" || above == nil):
		found.stray = append(found.stray, fmt.Sprintf("%v: %q", short(at), r.firstText(row)))
		return o, false, false
	case above == nil || o.subject != above.subject || o.key.Section == "" && hasWord(o.title) && o.title != above.title:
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
