package sheets

import (
	"fmt"
	"slices"
	"strings"

	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

// row is a row of a sheet, read by the names of its columns.
type row struct {
	*reader
	table *table.Table
	row   table.Row
}

// each visits the rows of a sheet, if it is there, until the log is full.
func (r *reader) each(sheet int, visit func(row)) {
	t := r.tables[sheet]
	for i := 0; t != nil && i < len(t.Rows) && !r.log.Full(); i++ {
		visit(row{r, t, t.Rows[i]})
	}
}

// at is the place of a cell, or of the row if the sheet lacks the column.
func (w row) at(field string) table.Place {
	if c := w.table.Column(field); c != nil {
		return c.Place(w.row)
	}
	return w.table.Place(w.row)
}

func (w row) cell(field string) table.Cell { return w.table.Column(field).Cell(w.row) }
func (w row) has(field string) bool        { return !w.cell(field).Empty() }
func (w row) text(field string) string     { return w.table.Column(field).Text(w.row) }

func (w row) problemf(field, format string, args ...any) {
	w.log.Problemf(w.at(field), format, args...)
}

// from records that the newest item of one of the instance's lists came from this row.
func (w row) from(list string) { w.places[list] = append(w.places[list], w.at("")) }

// need reports whether the cells all hold something, and logs those that do not.
func (w row) need(fields ...string) bool {
	ok := true
	for _, field := range fields {
		if !w.has(field) {
			w.problemf(field, "the row gives no %s; fill it in or delete the row", field)
			ok = false
		}
	}
	return ok
}

func value[T any](w row, field string, parse table.Parser[T]) (T, bool) {
	return table.Read(w.table.Column(field), w.row, parse)
}

// orZero is value for a cell whose absence is the zero value.
func orZero[T any](w row, field string, parse table.Parser[T]) T {
	v, _ := value(w, field, parse)
	return v
}

func (w row) limit(field string, parse table.Parser[int]) model.Limit {
	n, ok := value(w, field, parse)
	return model.Limit{Max: n, Set: ok}
}

func (w row) name(field string) name {
	const remedy = "format the cell as text and retype it"
	if c := w.cell(field); c.IsDate() {
		w.log.Notef(w.at(field), "the workbook holds the date %s here; if a name such as 1-2 was meant, %s", c, remedy)
	} else if c.WasDate() && w.firstMention("date", c.String()) {
		w.log.Notef(w.at(field), "%q looks like a date; if a spreadsheet made it of a name such as 1-2, %s", c, remedy)
	}
	return parseName(w.text(field))
}

// requiredName logs a name that is missing.
func (w row) requiredName(field string) (name, bool) {
	n := w.name(field)
	if w.need(field) && n == (name{exact: true}) {
		w.problemf(field, "the %s is empty; fill it in or delete the row", field)
	}
	return n, n.text != ""
}

func (w row) list(field string) []name {
	return slices.DeleteFunc(parseList(w.text(field)), func(n name) bool { return n == name{} })
}

func (w row) keyword(field string, words []keyword) (string, bool) {
	return value(w, field, func(c table.Cell) (string, error) {
		if word := lookUp(c.String(), words); word != "" {
			return word, nil
		}
		names, noun := keywordNames(words), field
		switch field {
		case "for":
			noun = "thing that a rule can be for"
		case "count":
			noun = "way of counting"
		}
		hint := table.Hint(c.String(), names, "use one of: "+strings.Join(names, ", "))
		return "", fmt.Errorf("%.60q is not a %s; %s", c, noun, hint)
	})
}

// dates reads a range of dates, either end of which may be open.
func (w row) dates(first, last string) model.Dates {
	d := model.Dates{First: orZero(w, first, w.date), Last: orZero(w, last, w.date)}
	if d.Last != 0 && d.Last < d.First {
		w.problemf(last, "%v comes before the first date, %v; correct one of them", d.Last, d.First)
		d.Last = 0
	}
	return d
}

// firstMention reports whether nothing has yet been said about a name.
func (r *reader) firstMention(topic, text string) bool {
	key := [2]string{topic, text}
	first := !r.mentioned[key]
	r.mentioned[key] = true
	return first
}

// match finds a name, and says so once if that took another spelling.
func (w row) match(field string, g *registry, n name) int {
	i := g.find(n)
	if i != model.None && g.names[i] != n.text && w.firstMention(g.noun, n.text) {
		w.log.Notef(w.at(field), "took %.60q for the %s %.60q", n.text, g.noun, g.names[i])
	}
	return i
}

// refer finds something that another sheet must list.
func (w row) refer(field string, g *registry, n name) (int, bool) {
	i := w.match(field, g, n)
	if i == model.None && !g.unread && !w.log.Full() {
		remedy := "add it to the " + g.sheet + " sheet"
		if strings.Contains(n.text, ",") {
			remedy += ", or put ; between the items of a list"
		}
		w.problemf(field, "there is no %s %.60q; %s", g.noun, n.text, table.Hint(n.text, g.names, remedy))
	}
	return i, i != model.None
}

// intern finds something that exists by being named, and reports whether it is new.
func (w row) intern(field string, g *registry, n name) (int, bool) {
	if i := w.match(field, g, n); i != model.None {
		return i, false
	}
	return g.add(n.text), true
}

// word is intern for a label that is kept as text. An empty one stays empty.
func (w row) word(field string, g *registry, n name) string {
	if n.text == "" {
		return ""
	}
	i, _ := w.intern(field, g, n)
	return g.names[i]
}

// define enters the name that the row is about.
func (w row) define(field string, g *registry) (string, bool) {
	n, ok := w.requiredName(field)
	if !ok {
		return "", false
	}
	if i := g.find(n); i != model.None {
		w.problemf(field, "%s %.60q is listed twice%s; remove or rename one",
			g.noun, n.text, otherSpelling(n.text, g.names[i]))
		return "", false
	}
	g.add(n.text)
	return n.text, true
}

func otherSpelling(text, first string) string {
	if text == first {
		return ""
	}
	return fmt.Sprintf(", first as %.60q", first)
}
