package table

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"timetabledb/db/formats/internal/lazy"
)

// Table is the rows under a header. Its columns record problems in the log that it was made with.
type Table struct {
	Columns []*Column // every column, in the sheet's order
	Header  Row
	Rows    []Row

	sheet   *Sheet
	log     *Log
	fields  []Field
	byField map[string]*Column
}

// Column is a column of a table. A nil one is absent: all its cells are empty.
type Column struct {
	Header string // as the file has it
	Field  string // what it was taken for, or ""

	table *Table
	index int
	// unsettled is the ambiguities that have been reported, by their remedy.
	unsettled map[string]bool
}

func (t *Table) setColumns(rows []Row, taken []claim) {
	width := len(t.Header.cells)
	if t.sheet.Name != "" {
		for _, r := range rows {
			width = max(width, len(r.cells))
		}
	}
	for i := range width {
		column := &Column{Header: t.Header.cell(i).header(), table: t, index: i, unsettled: map[string]bool{}}
		t.Columns = append(t.Columns, column)
	}
	t.byField = map[string]*Column{}
	for _, c := range taken {
		name := t.fields[c.field].Name
		t.Columns[c.column].Field, t.byField[name] = name, t.Columns[c.column]
	}
}

func (t *Table) setRows(rows []Row) {
	sameText := func(a, b Cell) bool { return a.String() == b.String() }
	headed := map[string]int{}
	for _, c := range t.Columns {
		if len(c.Header) > 2 { // a weekday's letter is also a value
			headed[c.Header] = c.index
		}
	}
	for i, r := range rows {
		switch extra := (Row{cells: r.cells[min(len(r.cells), len(t.Columns)):]}); {
		case !extra.empty():
			t.log.Problemf(t.Place(r), "the row has %d cells and the header has %d; "+
				"put quotes around any value that holds the separator", len(r.cells), len(t.Columns))
		case len(r.cells) > 1 && slices.EqualFunc(r.cells, t.Header.cells, sameText):
			t.log.Notef(t.Place(r), "skipped a repeat of the header")
		case t.reorders(r, headed):
			t.log.Problemf(t.Place(r), "the header comes again with its columns in another order; "+
				"give the rows below it the order of row %d", t.Header.Number)
		case isRule(r):
			t.log.Notef(t.Place(r), "skipped a ruled line")
		case t.isBanner(r):
			t.log.Notef(t.Place(r), "skipped a heading that is merged across the table")
		case i == len(rows)-1 && i > 0 && isTotal(r):
			t.log.Notef(t.Place(r), "skipped a row of totals")
		default:
			t.Rows = append(t.Rows, r)
		}
	}
	if t.sheet.Name == "" {
		t.noteShortRows()
	}
}

// noteShortRows points out CSV rows that may have lost a separator, or been cut
// off. Where most rows are short, that is how the file leaves out empty cells.
func (t *Table) noteShortRows() {
	width := len(t.Columns)
	for width > 0 && t.Columns[width-1].Header == "" {
		width--
	}
	var short []Row
	for _, r := range t.Rows {
		if len(r.cells) > 1 && len(r.cells) < width { // a single cell is a heading
			short = append(short, r)
		}
	}
	if len(short) == 0 || 2*len(short) > len(t.Rows) {
		return
	}
	others := ""
	if len(short) > 1 {
		others = fmt.Sprintf(" (%d rows are short)", len(short))
	}
	t.log.Notef(t.Place(short[0]), "the row has %d cells and the header has %d, so the last were taken as empty; "+
		"check that it lacks no separator%s", len(short[0].cells), width, others)
}

// reorders reports whether the row is mostly headers, some in other columns, as when two tables are pasted together.
func (t *Table) reorders(r Row, headed map[string]int) bool {
	var found []int
	filled, moved := 0, 0
	for i, c := range r.cells {
		if !c.Empty() {
			filled++
		}
		if column, ok := headed[c.String()]; ok && !slices.Contains(found, column) {
			if found = append(found, column); c.String() != t.Header.cell(i).String() {
				moved++
			}
		}
	}
	return moved > 1 && 2*len(found) > filled
}

// isBanner reports whether one merged cell covers every headed column of the row.
func (t *Table) isBanner(r Row) bool {
	first, last := len(t.Columns), 0
	if !slices.ContainsFunc(r.cells, func(c Cell) bool { return c.copied }) {
		return false
	}
	for _, c := range t.Columns {
		if c.Header != "" {
			first, last = min(first, c.index), max(last, c.index)
		}
	}
	own := func(c Cell) bool { return !c.copied }
	return first < last && last < len(r.cells) && !slices.ContainsFunc(r.cells[first+1:last+1], own)
}

var (
	ruleText   = lazy.Regexp("^[-=_~*`+]{3}[-=_~*`+ ]*$")
	totalWords = []string{"total", "totals", "totales", "grandtotal", "totalgeneral"}
)

// isRule reports whether the row is only a line such as "-----", which some programs draw under a header.
func isRule(r Row) bool {
	return !slices.ContainsFunc(r.cells, func(c Cell) bool { return !c.Empty() && !ruleText().MatchString(c.String()) })
}

// isTotal reports whether the row is a word such as "Total" and otherwise numbers.
func isTotal(r Row) bool {
	labelled := false
	for _, c := range r.cells {
		switch {
		case saysTotal(c.String()):
			labelled = true
		case strings.Trim(c.String(), "0123456789.,: ") != "":
			return false
		}
	}
	return labelled
}

// saysTotal spares a word in quotes, which is how a sheet spells a name that is meant exactly.
func saysTotal(text string) bool {
	return len(text) < 20 && !strings.HasPrefix(text, `"`) && slices.Contains(totalWords, Key(text))
}

// MayBeSkipped reports whether a row that begins with the text may be passed over, as totals or a ruled line.
func MayBeSkipped(text string) bool { return saysTotal(text) || ruleText().MatchString(text) }

// Column returns the column that was taken for the field, or nil.
func (t *Table) Column(field string) *Column { return t.byField[field] }

// Place is where the row is.
func (t *Table) Place(r Row) Place {
	return Place{File: t.sheet.File, Sheet: t.sheet.Name, Row: r.Number}
}

// NoteUnknown mentions, once, the columns that hold values and were taken for no field.
func (t *Table) NoteUnknown() {
	var absent, ignored []string
	for _, f := range t.fields {
		if t.Column(f.Name) == nil {
			absent = append(absent, f.Name)
		}
	}
	for _, c := range t.Columns {
		filled := func(r Row) bool { return !c.Cell(r).Empty() && !c.Cell(r).copied }
		if c.Field != "" || !slices.ContainsFunc(t.Rows, filled) {
			continue
		}
		switch near := Suggest(c.Header, absent); {
		case c.Header == "":
			ignored = append(ignored, letters(c.index)+" (no header)")
		case near != "":
			ignored = append(ignored, fmt.Sprintf("%q (did you mean %s?)", brief(c.Header), near))
		default:
			ignored = append(ignored, fmt.Sprintf("%q", brief(c.Header)))
		}
	}
	switch len(ignored) {
	case 0:
	case 1:
		t.log.Notef(t.sheet.Place(), "ignored the column %s", ignored[0])
	default:
		t.log.Notef(t.sheet.Place(), "ignored the columns %s", strings.Join(ignored, ", "))
	}
}

// letters names a column as a spreadsheet does: A for 0, AA for 26.
func letters(index int) string {
	name := string(rune('A' + index%26))
	if index >= 26 {
		return letters(index/26-1) + name
	}
	return name
}

// Cell returns the column's cell in a row.
func (c *Column) Cell(r Row) Cell {
	if c == nil {
		return Cell{}
	}
	return r.cell(c.index)
}

// Cells returns the lines that the columns hold, from which to build a Parser.
func Cells(columns ...*Column) []Cell {
	var cells []Cell
	for _, c := range columns {
		if c == nil {
			continue
		}
		for _, r := range c.table.Rows {
			if cell := c.Cell(r); !cell.Empty() {
				cells = append(cells, cell.Lines()...)
			}
		}
	}
	return cells
}

// Place is where the column's cell in a row is. The column must not be nil.
func (c *Column) Place(r Row) Place {
	at := c.table.Place(r)
	if at.Column = brief(c.Header); at.Column == "" {
		at.Column = letters(c.index)
	}
	return at
}

// Text returns the cell's text. An error value such as #REF! is logged as a problem, and gives "".
func (c *Column) Text(r Row) string {
	text, _ := Read(c, r, func(cell Cell) (string, error) { return cell.String(), nil })
	return text
}

// Report logs what a Parser found wrong with the column's cell. An ambiguity is
// logged only the first time, since one flag settles it for every row.
func (c *Column) Report(r Row, err error) {
	if a, ok := errors.AsType[ambiguity](err); ok {
		if c.unsettled[a.flag] {
			return
		}
		c.unsettled[a.flag] = true
	}
	c.table.log.Add(c.Place(r), err)
}

// Read parses the column's cell in a row. It reports false for an empty cell,
// and for a bad one, which it logs as a problem.
func Read[T any](c *Column, r Row, parse Parser[T]) (value T, ok bool) {
	cell := c.Cell(r)
	var err error
	switch {
	case cell.Empty():
		return value, false
	case cell.kind == uncalculatedCell:
		err = errors.New("the cell has a formula that was never calculated; open the workbook in a spreadsheet and save it")
	case cell.isErrorValue():
		err = fmt.Errorf("the cell holds the spreadsheet error %s; mend its formula or type the value", brief(cell.String()))
	default:
		var parsed T
		if parsed, err = parse(cell); err == nil {
			return parsed, true
		}
	}
	c.Report(r, err)
	return value, false
}
