// Package xlsx writes a timetable or a diff as a workbook for people to read
// and print. Text goes into cells as text, never as a formula, and the same
// input gives the same bytes.
package xlsx

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"timetabledb/reports"
)

// book is a workbook being written. It keeps the first error, which write returns.
type book struct {
	file   *excelize.File
	footer string
	styles map[look]int
	sheets int
	err    error
}

func newBook(title string, created time.Time) *book {
	const longestTitle = 80 // a footer holds 255 characters, escaped
	title = shorten(reports.Clean(title), longestTitle)
	// In a footer "&" starts a code, and a digit straight after the size would join it.
	footer := "&L&8 " + strings.ReplaceAll(title, "&", "&&") + "&R&8 Page &P of &N"
	b := &book{file: excelize.NewFile(), footer: footer, styles: map[look]int{}}
	stamp := created.UTC().Format(time.RFC3339)
	b.check(b.file.SetDocProps(&excelize.DocProperties{Title: title, Creator: "timetable", Created: stamp, Modified: stamp}))
	return b
}

func (b *book) check(err error) {
	if b.err == nil {
		b.err = err
	}
}

func shorten(text string, limit int) string {
	if runes := []rune(text); len(runes) > limit {
		return string(runes[:limit-1]) + "…"
	}
	return text
}

// sheet is a worksheet laid out in memory. Rows and columns count from 0.
type sheet struct {
	name   string
	widths []float64 // in characters
	rows   []row
	merges []area
	breaks []int // the rows that start a page
	links  []link
	list   bool // its first row is a heading that filters, stays in view and starts each page
}

type (
	row struct {
		cells  []cell
		height float64 // in points; 0 fits it to the text
	}
	cell struct {
		value any // nil, a string, a number or []excelize.RichTextRun
		look  look
	}
	area struct{ top, left, bottom, right int } // bottom and right lie just outside
	link struct {
		row, column int
		sheet       string
		targetRow   int
	}
)

// at returns a cell, growing the sheet to hold it.
func (s *sheet) at(r, c int) *cell {
	s.rows = append(s.rows, make([]row, max(0, r+1-len(s.rows)))...)
	cells := &s.rows[r].cells
	*cells = append(*cells, make([]cell, max(0, c+1-len(*cells)))...)
	return &(*cells)[c]
}

// fill merges an area into one cell. Its edges all get the look, as readers draw borders cell by cell.
func (s *sheet) fill(a area, value any, l look) {
	for r := a.top; r < a.bottom; r++ {
		for c := a.right - 1; c >= a.left; c-- {
			if r == a.top || r == a.bottom-1 || c == a.left || c == a.right-1 {
				*s.at(r, c) = cell{look: l}
			}
		}
	}
	s.at(a.top, a.left).value = value
	if a.bottom-a.top > 1 || a.right-a.left > 1 {
		s.merges = append(s.merges, a)
	}
}

// heightOf works out a row's height, since not every reader fits rows to wrapped text.
func (s *sheet) heightOf(r row) float64 {
	const perLine, padding = 13, 3
	if r.height > 0 {
		return r.height
	}
	lines := 1
	for c, cell := range r.cells {
		if text, ok := cell.value.(string); ok {
			lines = max(lines, wrappedLines(text, int(s.widths[c])))
		}
	}
	return float64(lines*perLine + padding)
}

func (b *book) ref(r, c int) string {
	name, err := excelize.CoordinatesToCellName(c+1, r+1)
	b.check(err)
	return name
}

// add appends a sheet to the workbook.
func (b *book) add(s *sheet) {
	if b.sheets++; b.sheets == 1 {
		b.check(b.file.SetSheetName(b.file.GetSheetName(0), s.name))
	} else {
		_, err := b.file.NewSheet(s.name)
		b.check(err)
	}
	b.setUp(s)
	out, err := b.file.NewStreamWriter(s.name)
	if b.check(err); b.err != nil {
		return
	}
	for c, width := range slices.Backward(s.widths) {
		b.check(out.SetColWidth(c+1, c+1, width))
	}
	for r, row := range s.rows {
		values := make([]any, len(row.cells))
		for c, cell := range row.cells {
			if cell.value != nil || cell.look != (look{}) {
				values[c] = excelize.Cell{StyleID: b.style(cell.look), Value: cell.value}
			}
		}
		b.check(out.SetRow(b.ref(r, 0), values, excelize.RowOpts{Height: min(s.heightOf(row), excelize.MaxRowHeight)}))
	}
	for _, a := range s.merges {
		b.check(out.MergeCell(b.ref(a.top, a.left), b.ref(a.bottom-1, a.right-1)))
	}
	for _, r := range s.breaks {
		b.check(out.InsertPageBreak(b.ref(r, 0)))
	}
	b.check(out.Flush())
}

// setUp makes the settings that must precede a sheet's stream of rows.
func (b *book) setUp(s *sheet) {
	f := b.file
	b.check(f.SetSheetView(s.name, 0, &excelize.ViewOptions{ShowGridLines: new(false)}))
	b.check(f.SetPageLayout(s.name, &excelize.PageLayoutOptions{Orientation: new("landscape"), FitToWidth: new(1), FitToHeight: new(0)}))
	b.check(f.SetPageMargins(s.name, &excelize.PageLayoutMarginsOptions{
		Left: new(0.4), Right: new(0.4), Top: new(0.4), Bottom: new(0.55), Header: new(0.2), Footer: new(0.3),
	}))
	b.check(f.SetHeaderFooter(s.name, &excelize.HeaderFooterOptions{OddFooter: b.footer}))
	for _, l := range s.links {
		b.check(f.SetCellHyperLink(s.name, b.ref(l.row, l.column), fmt.Sprintf("'%s'!%s", l.sheet, b.ref(l.targetRow, 0)), "Location"))
	}
	if s.list {
		b.check(f.SetPanes(s.name, &excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}))
		b.check(f.AutoFilter(s.name, "A1:"+b.ref(len(s.rows)-1, len(s.widths)-1), nil))
		b.check(f.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", RefersTo: "'" + s.name + "'!$1:$1", Scope: s.name}))
	}
	// This comes last, because AutoFilter replaces the sheet's properties.
	b.check(f.SetSheetProps(s.name, &excelize.SheetPropsOptions{FitToPage: new(true)}))
}

// write finishes the workbook. It sorts the archive, since excelize stores streamed sheets in map order.
func (b *book) write(w io.Writer) error {
	var buf bytes.Buffer
	if b.err == nil {
		b.check(b.file.Write(&buf))
	}
	if err := errors.Join(b.err, b.file.Close()); err != nil {
		return fmt.Errorf("making the workbook: %w", err)
	}
	archive, err := zip.NewReader(bytes.NewReader(buf.Bytes()), int64(buf.Len()))
	if err != nil {
		return err
	}
	slices.SortFunc(archive.File, func(a, b *zip.File) int { return strings.Compare(a.Name, b.Name) })
	out := zip.NewWriter(w)
	for _, part := range archive.File {
		if err := out.Copy(part); err != nil {
			return err
		}
	}
	return out.Close()
}
