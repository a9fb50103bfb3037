package table

import (
	"slices"
	"strings"
)

// Rows returns the rows that hold something, for a reader that finds its own way about
// a sheet. Text is split at the separator that gives the most cells in rows of one width.
func (s *Sheet) Rows() ([]Row, error) {
	if s.text == "" {
		return slices.Clone(s.rows), nil
	}
	return s.records(s.Separator(), maxRows+1)
}

// Separator is what parts the cells of a CSV file's Rows, and is empty for any other sheet.
func (s *Sheet) Separator() string {
	if s.text == "" {
		return ""
	}
	best := slices.MaxFunc(s.possibleSeparators(), func(a, b string) int { return s.joints(a) - s.joints(b) })
	if s.joints(best) == 0 && s.joints(" ") > 2*strings.Count(s.text[:min(len(s.text), 1000)], "\n") {
		return " "
	}
	return best
}

// joints counts the separators in the first rows of the commonest width, and more if one could be a header.
func (s *Sheet) joints(separator string) (most int) {
	rows, _ := s.records(separator, headerRows) // a fault is reported once the separator is known
	const headerWorth = 4
	byWidth, worth := map[int]int{}, map[int]int{}
	for _, r := range rows {
		width := len(r.cells)
		byWidth[width] += width - 1
		if !slices.ContainsFunc(r.cells, func(c Cell) bool { return strings.ContainsAny(c.text, "0123456789") }) {
			worth[width] = headerWorth
		}
		most = max(most, byWidth[width]*max(1, worth[width]))
	}
	return most
}

// TableOf returns the rows as a table of this sheet under the header. No column has a Field.
func (s *Sheet) TableOf(header Row, rows []Row, log *Log) *Table {
	t := &Table{sheet: s, log: log, Header: header}
	t.setColumns(rows, nil)
	t.setRows(t.rejoin(rows))
	return t
}

// rejoin mends a CSV row in which a value such as "Surname, Given" lacks its quotes. It does
// so only where as many cells begin with a space as there are too many.
func (t *Table) rejoin(rows []Row) []Row {
	spaced := func(c Cell) bool { return strings.HasPrefix(c.text, " ") }
	rows, mended := slices.Clone(rows), 0
	for i, r := range rows {
		if len(r.cells) <= len(t.Columns) || len(slices.DeleteFunc(slices.Clone(r.cells[1:]), spaced))+1 != len(t.Columns) {
			continue
		}
		cells := r.cells[:1:1]
		for _, c := range r.cells[1:] {
			if last := len(cells) - 1; spaced(c) {
				cells = append(cells[:last:last], Cell{text: cells[last].text + "," + c.text})
			} else {
				cells = append(cells, c)
			}
		}
		if rows[i].cells, mended = cells, mended+1; mended == 1 {
			t.log.Notef(t.Place(r), "here and in any rows like it, a comma with a space after it was taken as part of a value")
		}
	}
	return rows
}

// NewRow returns a row of the cells, which is said to be at the number.
func NewRow(number int, cells []Cell) Row { return Row{number, cells} }

// Cells returns the row's cells from the first column on. They must not be changed.
func (r Row) Cells() []Cell { return r.cells }
