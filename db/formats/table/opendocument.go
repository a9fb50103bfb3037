package table

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

// openDocument reads the sheets of an .ods file. Runs of empty rows and cells,
// with which these are padded to the sheet's edge, are counted and not laid out.
type openDocument struct {
	*workbook
	at     *Place
	sheets []*Sheet
	style  string          // the one being defined
	struck map[string]bool // by style
	hidden map[string]bool

	grid                 grid
	merges               []area
	row, repeats, column int
}

const openDocumentContent = "content.xml"

func (w *workbook) readOpenDocument(at *Place) ([]*Sheet, error) {
	o := &openDocument{workbook: w, at: at, struck: map[string]bool{}, hidden: map[string]bool{}}
	if err := w.elements(openDocumentContent, o.visit); err != nil {
		return nil, err
	}
	if len(o.sheets) == 0 {
		return nil, errors.New("it has no sheets")
	}
	return o.sheets, o.endSheet()
}

// count reads how many rows or columns an element stands for.
func count(e xml.StartElement, name string) int {
	const most = 1 << 24
	return min(max(1, digits(attribute(e, name))), most)
}

func (o *openDocument) visit(d *xml.Decoder, e xml.StartElement) error {
	switch e.Name.Local {
	case "style":
		o.style = attribute(e, "name")
	case "text-properties":
		o.struck[o.style] = cmp.Or(attribute(e, "text-line-through-style"), "none") != "none"
	case "table-properties":
		o.hidden[o.style] = attribute(e, "display") == "false"
	case "table":
		if len(o.sheets) == maxSheets {
			return errSheets
		}
		err := o.endSheet()
		o.at.Sheet = cmp.Or(attribute(e, "name"), fmt.Sprintf("table %d", len(o.sheets)+1))
		o.sheets = append(o.sheets, &Sheet{File: o.at.File, Name: o.at.Sheet, Hidden: o.hidden[attribute(e, "style-name")]})
		o.grid, o.merges, o.row, o.repeats = newGrid(&o.spent), nil, 1, 0
		return err
	case "table-row":
		o.row, o.repeats, o.column = o.row+o.repeats, count(e, "number-rows-repeated"), 1
	case "table-cell", "covered-table-cell":
		if o.repeats > 0 {
			return o.addCell(d, e)
		}
	}
	if len(o.struck)+len(o.hidden) > maxStyles {
		return errStyles
	}
	return nil
}

func (o *openDocument) endSheet() (err error) {
	if len(o.sheets) > 0 {
		o.sheets[len(o.sheets)-1].rows, err = o.grid.finish(o.merges)
	}
	return err
}

func (o *openDocument) addCell(d *xml.Decoder, e xml.StartElement) error {
	first := o.column
	o.column += count(e, "number-columns-repeated")
	shown, err := readParagraphs(d)
	c := typedCell(e, shown)
	if c.struck = o.struck[attribute(e, "style-name")]; err != nil || c.Empty() || e.Name.Local != "table-cell" {
		return err
	}
	if wide, high := count(e, "number-columns-spanned"), count(e, "number-rows-spanned"); wide*high > 1 {
		o.merges = append(o.merges, area{first, o.row, first + wide - 1, o.row + high - 1})
	}
	if err := new(budget).spend(o.repeats*(o.column-first), o.repeats, o.column-1); err != nil {
		return limitError{err}
	}
	for row := range o.repeats {
		for column := first; column < o.column; column++ {
			if err := o.grid.set(o.row+row, column, c); err != nil {
				return err
			}
		}
	}
	return nil
}

// typedCell prefers the stored value to the text shown, where the text depends on the writer's language.
func typedCell(e xml.StartElement, shown string) Cell {
	c := NewCell(shown)
	if date := attribute(e, "date-value"); date != "" {
		date = strings.Replace(strings.TrimSuffix(date, "T00:00:00"), "T", " ", 1)
		return Cell{text: NewCell(date).text, kind: dateCell}
	}
	length, err := time.ParseDuration(strings.ToLower(strings.TrimPrefix(attribute(e, "time-value"), "PT")))
	if _, readable := readDial(c); err == nil && length >= 0 && !readable {
		minutes := int(length.Round(time.Minute).Minutes())
		return Cell{text: fmt.Sprintf("%02d:%02d", minutes/60, minutes%60)}
	}
	if n, err := strconv.ParseFloat(attribute(e, "value"), 64); err == nil && !math.IsNaN(n) && !math.IsInf(n, 0) {
		return Cell{text: cmp.Or(c.text, attribute(e, "value")), number: n, kind: numberCell}
	}
	if c.Empty() && attribute(e, "formula") != "" && attribute(e, "value-type") == "" && shown == "" {
		return Cell{kind: uncalculatedCell}
	}
	return c
}

// readParagraphs reads to the end of a cell, and gives a line for each paragraph. A comment on the cell is left out.
func readParagraphs(d *xml.Decoder) (string, error) {
	var text []byte
	paragraph := 0 // the depth of the one being read
	for depth := 1; depth > 0; {
		token, err := d.RawToken()
		if err != nil {
			return "", fmt.Errorf("a cell is cut short: %w", err)
		}
		switch t := token.(type) {
		case xml.StartElement:
			switch depth++; {
			case depth == 2 && t.Name.Local == "p":
				text, paragraph = append(text, '\n'), depth
			case paragraph > 0 && t.Name.Local == "line-break":
				text = append(text, '\n')
			case paragraph > 0 && (t.Name.Local == "s" || t.Name.Local == "tab"):
				text = append(text, ' ')
			}
		case xml.EndElement:
			if depth--; depth < paragraph {
				paragraph = 0
			}
		case xml.CharData:
			if paragraph > 0 {
				text = append(text, t...)
			}
		}
	}
	if string(text) == "\n" { // a formula that gave the empty text
		return " ", nil
	}
	return strings.TrimPrefix(string(text), "\n"), nil
}
