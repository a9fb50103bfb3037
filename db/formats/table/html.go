package table

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"timetabledb/db/formats/internal/lazy"
)

const (
	maxNesting = 50 // of tables within tables
	// A table of no more cells than this, inside a cell, only lays out that cell's text.
	mostLayoutCells = 12
)

var (
	markupStart   = lazy.Regexp(`(?i)^\s*<(!doctype|!--|\?xml|(html|head|body|table|meta|style|div|link|h\d|p|form)\b)`)
	markupCharset = lazy.Regexp(`(?i)<(?:meta[^>]+charset|\?xml[^>]+encoding)\s*=\s*["']?([\w-]+)`)
	lineBreaks    = []string{"br", "p", "div", "li", "hr", "h1", "h2", "h3", "h4", "h5", "h6", "caption"}
)

// page reads the tables of a web page from its tags, without building a tree. As in a browser, a row
// or a cell ends where the next begins. Excel's XML of 2003, also saved as .xls, differs only in names.
type page struct {
	file    string
	open    []*pageTable
	sheets  []*Sheet
	spent   budget
	heading strings.Builder // the last one, which names the next table
	// Within a heading, struck text, and text that is not shown.
	inHeading, struck bool
	unseen            string
}

type pageTable struct {
	name        string
	grid        grid
	row, column int
	cells       int
	covered     map[int]int // the last row to which a cell from above reaches, by column
	merges      []area

	inCell, plain, struck bool // plain: some of the cell's text is not struck through
	text                  strings.Builder
}

func readPage(file, text string) ([]*Sheet, error) {
	p, tags := &page{file: file}, html.NewTokenizer(strings.NewReader(text))
	var err error
	for err == nil {
		switch kind := tags.Next(); kind {
		case html.ErrorToken:
			err = tags.Err()
		case html.TextToken:
			p.write(string(tags.Text()))
		case html.StartTagToken, html.SelfClosingTagToken:
			err = p.start(tags.Token())
		case html.EndTagToken:
			err = p.end(tags.Token().Data)
		}
	}
	if errors.Is(err, io.EOF) {
		for err = nil; err == nil && len(p.open) > 0; {
			err = p.end("table")
		}
	}
	switch {
	case err != nil:
		return nil, Place{File: file}.Errorf("%v", err)
	case len(p.sheets) == 0:
		return nil, Place{File: file}.Errorf("this web page has no table; save the table itself as .xlsx or CSV")
	}
	return p.sheets, nil
}

func (p *page) top() *pageTable {
	if len(p.open) == 0 {
		return nil
	}
	return p.open[len(p.open)-1]
}

func (p *page) write(text string) {
	t := p.top()
	switch {
	case p.unseen != "":
	case t != nil && t.inCell:
		t.text.WriteString(strings.ReplaceAll(text, "\n", " "))
		if strings.TrimSpace(text) != "" {
			t.plain = t.plain || !p.struck && !t.struck
		}
	case p.inHeading:
		p.heading.WriteString(text)
	}
}

func (p *page) breakLine(tag string) {
	if t := p.top(); t != nil && t.inCell && slices.Contains(lineBreaks, tag) {
		t.text.WriteByte('\n')
	}
}

func (p *page) start(tag html.Token) error {
	value := func(name string) string {
		if i := slices.IndexFunc(tag.Attr, func(a html.Attribute) bool { return a.Key == name }); i >= 0 {
			return strings.TrimSpace(tag.Attr[i].Val)
		}
		return ""
	}
	p.breakLine(tag.Data)
	switch t := p.top(); tag.Data {
	case "script", "style", "select", "title":
		if tag.Type == html.StartTagToken {
			p.unseen = tag.Data
		}
	case "s", "del", "strike":
		p.struck = true
	case "h1", "h2", "h3", "h4", "caption", "worksheet":
		p.inHeading = tag.Data != "worksheet"
		p.heading.Reset()
		p.heading.WriteString(value("ss:name"))
	case "table":
		if len(p.open) == maxNesting {
			return fmt.Errorf("tables are nested deeper than the limit of %d; save the table as .xlsx or CSV", maxNesting)
		}
		p.open = append(p.open, &pageTable{grid: newGrid(&p.spent), covered: map[int]int{}})
	case "tr", "row":
		if t != nil {
			err := t.endCell()
			t.row, t.column = max(t.row+1, min(digits(value("ss:index")), maxRows)), 0
			return err
		}
	case "td", "th", "cell":
		if t == nil {
			return nil
		}
		if t.cells == 0 {
			t.name = strings.Join(strings.Fields(p.heading.String()), " ")
			p.heading.Reset()
		}
		wide := max(digits(value("colspan")), digits(value("ss:mergeacross"))+1)
		high := max(digits(value("rowspan")), digits(value("ss:mergedown"))+1)
		err := t.startCell(digits(value("ss:index")), min(max(1, wide), maxColumns), min(max(1, high), maxRows))
		p.struck, p.inHeading, t.struck = false, false, strings.Contains(value("style"), "line-through")
		return err
	}
	return nil
}

func (p *page) end(tag string) error {
	p.breakLine(tag)
	switch t := p.top(); {
	case tag == p.unseen:
		p.unseen = ""
	case tag == "s" || tag == "del" || tag == "strike":
		p.struck = false
	case slices.Contains(lineBreaks, tag):
		p.inHeading = false
	case t == nil:
	case tag == "td" || tag == "th" || tag == "tr" || tag == "cell":
		return t.endCell()
	case tag == "table":
		p.open = p.open[:len(p.open)-1]
		return p.finish(t)
	}
	return nil
}

// finish makes a table a sheet, or lines of the cell that it is in.
func (p *page) finish(t *pageTable) error {
	if err := t.endCell(); err != nil {
		return err
	}
	if outer := p.top(); outer != nil && outer.inCell && t.cells <= mostLayoutCells {
		for _, r := range t.grid.rows {
			for _, c := range r.cells {
				outer.text.WriteString("\n" + c.text + "\n")
				outer.plain = outer.plain || !c.Empty() && !c.struck
			}
		}
		return nil
	}
	rows, err := t.grid.finish(t.merges)
	switch {
	case err != nil || len(rows) == 0:
		return err
	case len(p.sheets) == maxSheets:
		return errSheets
	}
	name := cmp.Or(brief(t.name), fmt.Sprintf("table %d", len(p.sheets)+1))
	if slices.ContainsFunc(p.sheets, func(s *Sheet) bool { return s.Name == name }) {
		name = fmt.Sprintf("%s (%d)", name, len(p.sheets)+1)
	}
	p.sheets = append(p.sheets, &Sheet{File: p.file, Name: name, rows: rows})
	return nil
}

// startCell moves to the first free column, or to the one that the cell states.
func (t *pageTable) startCell(stated, wide, high int) error {
	if err := t.endCell(); err != nil {
		return err
	}
	t.row, t.column = max(1, t.row), max(t.column+1, min(stated, maxColumns+1))
	for t.covered[t.column] >= t.row {
		t.column++
	}
	t.cells, t.inCell, t.plain = t.cells+1, true, false
	if wide == 1 && high == 1 {
		return nil
	}
	t.merges = append(t.merges, area{t.column, t.row, t.column + wide - 1, t.row + high - 1})
	for i := range wide {
		t.covered[t.column+i] = t.row + high - 1
	}
	return t.grid.spent.spend(wide, 0, t.column)
}

func (t *pageTable) endCell() error {
	if !t.inCell {
		return nil
	}
	var lines []string
	for line := range strings.Lines(t.text.String()) {
		if line = strings.Join(strings.Fields(line), " "); line != "" {
			lines = append(lines, line)
		}
	}
	t.inCell = false
	t.text.Reset()
	c := NewCell(unguard(strings.Join(lines, "\n")))
	if c.struck = !t.plain; c.Empty() {
		return nil
	}
	return t.grid.set(t.row, t.column, c)
}
