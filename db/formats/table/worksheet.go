package table

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// grid gathers a worksheet's cells, which may come in any order.
type grid struct {
	rows  []Row
	index map[int]int // of each row, by its number
	spent *budget
}

// area is a range of cells, counted from 1.
type area struct{ left, top, right, bottom int }

func newGrid(spent *budget) grid { return grid{index: map[int]int{}, spent: spent} }

func (g *grid) set(row, column int, c Cell) error {
	i, ok := g.index[row]
	if !ok {
		i, g.index[row], g.rows = len(g.rows), len(g.rows), append(g.rows, Row{Number: row})
	}
	cells := g.rows[i].cells
	missing := max(0, column-len(cells))
	if err := g.spent.spend(max(1, missing), len(g.rows), column); err != nil {
		return limitError{err}
	}
	cells = append(cells, make([]Cell, missing)...)
	cells[column-1], g.rows[i].cells = c, cells
	return nil
}

// merge gives every cell of a range the value that the sheet shows across it. Rows that hold nothing else stay empty.
func (g *grid) merge(a area) error {
	first, ok := g.index[a.top]
	if !ok || g.rows[first].cell(a.left-1).Empty() {
		return nil
	}
	c := g.rows[first].cell(a.left - 1)
	for i := first; i < len(g.rows) && g.rows[i].Number <= a.bottom; i++ {
		for column := a.left; column <= min(max(a.left, a.right), maxColumns); column++ {
			c.copied, c.lowered = column > a.left, i > first
			if err := g.set(g.rows[i].Number, column, c); err != nil {
				return err
			}
		}
	}
	return nil
}

// finish puts the rows in order and fills the merged ranges.
func (g *grid) finish(merges []area) ([]Row, error) {
	slices.SortFunc(g.rows, func(a, b Row) int { return cmp.Compare(a.Number, b.Number) })
	for i, r := range g.rows {
		g.index[r.Number] = i
	}
	for _, a := range merges {
		if err := g.merge(a); err != nil {
			return nil, err
		}
	}
	return g.rows, nil
}

func areaNamed(ref string) (area, error) {
	from, to, _ := strings.Cut(ref, ":")
	left, top, err := excelize.CellNameToCoordinates(from)
	right, bottom, toErr := excelize.CellNameToCoordinates(cmp.Or(to, from))
	if err != nil || toErr != nil {
		return area{}, fmt.Errorf("%q is not a range of cells", brief(ref))
	}
	return area{left, top, right, bottom}, nil
}

func (w *workbook) readRows(part string) ([]Row, error) {
	g := newGrid(&w.spent)
	var merges []area
	row, column := 0, 0
	err := w.elements(part, func(d *xml.Decoder, e xml.StartElement) (err error) {
		switch e.Name.Local {
		case "row":
			row, column = cmp.Or(digits(attribute(e, "r")), row+1), 0
		case "mergeCell":
			if err := w.spent.spend(1, 0, 0); err != nil {
				return limitError{err}
			}
			a, err := areaNamed(attribute(e, "ref"))
			merges = append(merges, a)
			return err
		case "c":
			if column++; attribute(e, "r") != "" {
				if column, row, err = excelize.CellNameToCoordinates(attribute(e, "r")); err != nil {
					return err
				}
			}
			c, err := w.readCell(d, e)
			if err != nil || c.Empty() {
				return err
			}
			c.struck = c.struck || w.formats.of(digits(attribute(e, "s"))).struck
			return g.set(row, column, c)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return g.finish(merges)
}

func (w *workbook) readCell(d *xml.Decoder, e xml.StartElement) (Cell, error) {
	kind, style := attribute(e, "t"), digits(attribute(e, "s"))
	c, err := readContent(d)
	switch {
	case err != nil:
		return Cell{}, err
	case c.formula && (!c.hasValue || c.text == "" && kind != "str" || c.text == "0" && w.stale):
		return Cell{kind: uncalculatedCell}, nil
	case c.text == "":
		return Cell{}, nil
	}
	switch value := strings.TrimSpace(c.text); kind {
	case "s":
		i, err := strconv.Atoi(value)
		if err != nil || i < 0 || i >= len(w.strings) {
			return Cell{}, errors.New("a cell refers to text that is missing")
		}
		return w.strings[i], nil
	case "b":
		return Cell{text: strings.ToUpper(strconv.FormatBool(value != "0"))}, nil
	case "", "n":
		if n, err := strconv.ParseFloat(value, 64); err == nil && !math.IsNaN(n) && !math.IsInf(n, 0) {
			return w.formats.cell(n, style), nil
		}
	}
	return NewCell(c.text), nil
}
