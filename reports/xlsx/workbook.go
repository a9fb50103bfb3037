// Package xlsx writes a timetable, a diff or a table as a workbook for people to read
// and print. Text goes into cells as text, never as a formula, and the same
// input gives the same bytes.
package xlsx

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"iter"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"timetabledb/reports"
	"timetabledb/reports/internal/prose"
)

// workbook is a file being written. It keeps the first error, which write returns.
type workbook struct {
	file   *excelize.File
	footer string
	styles map[look]int
	sheets int
	parts  map[string]*zip.File // sheets written apart, which replace the file's empty ones
	err    error
}

func newWorkbook(l *prose.Language, title string, created time.Time) *workbook {
	const longestTitle = 80 // a footer holds 255 characters, escaped
	title = shorten(reports.Clean(title), longestTitle)
	// In a footer "&" starts a code, and a digit straight after the size would join it.
	footer := "&L&8 " + strings.ReplaceAll(title, "&", "&&") + "&R&8 " + l.T("Page {number} of {total}", "&P", "&N")
	b := &workbook{file: excelize.NewFile(), footer: footer, styles: map[look]int{}, parts: map[string]*zip.File{}}
	about := &excelize.DocProperties{Title: title, Creator: "timetable"}
	if stamp := created.UTC().Format(time.RFC3339); !created.IsZero() {
		about.Created, about.Modified = stamp, stamp
	}
	b.check(b.file.SetDocProps(about))
	return b
}

func (b *workbook) check(err error) {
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

func (b *workbook) ref(r, c int) string {
	name, err := excelize.CoordinatesToCellName(c+1, r+1)
	b.check(err)
	return name
}

// add appends a sheet to the workbook.
func (b *workbook) add(s *sheet) {
	out := b.start(b.file, s, len(s.rows))
	out.add(s)
	out.finish()
}

// addPages appends a sheet that is drawn a printed page at a time. excelize holds on to as much as 32 MB for each
// sheet of a file, so this one is written in a file of its own, of which only the compressed sheet is kept.
func (b *workbook) addPages(s *sheet, pages iter.Seq[*sheet]) {
	b.newSheet(b.file, s.name)
	scratch := excelize.NewFile()
	scratch.Styles = b.file.Styles
	out := b.start(scratch, s, 0)
	for page := range pages {
		if out.rows > 0 && b.err == nil {
			b.check(out.writer.InsertPageBreak(b.ref(out.rows, 0)))
		}
		out.add(page)
	}
	out.finish()
	b.parts[sheetPart(b.sheets)] = b.compress(scratch)[sheetPart(2)] // a new file has a first sheet already
}

func sheetPart(number int) string { return fmt.Sprintf("xl/worksheets/sheet%d.xml", number) }

func (b *workbook) newSheet(f *excelize.File, name string) {
	if f == b.file {
		if b.sheets++; b.sheets == 1 {
			b.check(f.SetSheetName(f.GetSheetName(0), name))
			return
		}
	}
	_, err := f.NewSheet(name)
	b.check(err)
}

// stream is a sheet whose rows are being written. It does nothing once its book has an error.
type stream struct {
	book   *workbook
	writer *excelize.StreamWriter
	rows   int // written so far
}

// start adds to a file an empty sheet with the settings of s. A list's filter covers that many rows.
func (b *workbook) start(f *excelize.File, s *sheet, rows int) *stream {
	b.newSheet(f, s.name)
	b.setUp(f, s, rows)
	writer, err := f.NewStreamWriter(s.name)
	if b.check(err); b.err == nil {
		for c, width := range slices.Backward(s.widths) {
			b.check(writer.SetColWidth(c+1, c+1, width))
		}
		for _, c := range s.hidden {
			b.check(writer.SetColVisible(c+1, c+1, false))
		}
	}
	return &stream{book: b, writer: writer}
}

// add writes the rows of s below those so far.
func (out *stream) add(s *sheet) {
	b, top := out.book, out.rows
	if out.rows += len(s.rows); b.err != nil {
		return
	}
	for r, row := range s.rows {
		values := make([]any, len(row.cells))
		for c, cell := range row.cells {
			if cell.value != nil || cell.look != (look{}) {
				values[c] = excelize.Cell{StyleID: b.style(cell.look), Value: cell.value}
			}
		}
		height := min(s.heightOf(row), excelize.MaxRowHeight)
		b.check(out.writer.SetRow(b.ref(top+r, 0), values, excelize.RowOpts{Height: height}))
	}
	for _, a := range s.merges {
		b.check(out.writer.MergeCell(b.ref(top+a.top, a.left), b.ref(top+a.bottom-1, a.right-1)))
	}
}

func (out *stream) finish() {
	if out.book.err == nil {
		out.book.check(out.writer.Flush())
	}
}

// setUp makes the settings that must precede a sheet's stream of rows.
func (b *workbook) setUp(f *excelize.File, s *sheet, rows int) {
	b.check(f.SetSheetView(s.name, 0, &excelize.ViewOptions{ShowGridLines: new(false)}))
	layout := excelize.PageLayoutOptions{Orientation: new("landscape"), FitToWidth: new(1), FitToHeight: new(0)}
	b.check(f.SetPageLayout(s.name, &layout))
	b.check(f.SetPageMargins(s.name, &excelize.PageLayoutMarginsOptions{
		Left: new(0.4), Right: new(0.4), Top: new(0.4), Bottom: new(0.55), Header: new(0.2), Footer: new(0.3),
	}))
	b.check(f.SetHeaderFooter(s.name, &excelize.HeaderFooterOptions{OddFooter: b.footer}))
	for _, l := range s.links {
		target := fmt.Sprintf("'%s'!%s", l.sheet, b.ref(l.targetRow, 0))
		b.check(f.SetCellHyperLink(s.name, b.ref(l.row, l.column), target, "Location"))
	}
	if s.list {
		b.check(f.SetPanes(s.name, &excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}))
		b.check(f.AutoFilter(s.name, "A1:"+b.ref(rows-1, len(s.widths)-1), nil))
		heading := excelize.DefinedName{Name: "_xlnm.Print_Titles", RefersTo: "'" + s.name + "'!$1:$1", Scope: s.name}
		b.check(f.SetDefinedName(&heading))
	}
	// This comes last, because AutoFilter replaces the sheet's properties.
	b.check(f.SetSheetProps(s.name, &excelize.SheetPropsOptions{FitToPage: new(true)}))
}

// compress closes a file, and returns the parts of its archive by name.
func (b *workbook) compress(f *excelize.File) map[string]*zip.File {
	var buf *bytes.Buffer
	if b.err == nil {
		buf, b.err = f.WriteToBuffer()
	}
	if b.check(f.Close()); b.err != nil {
		return nil
	}
	archive, err := zip.NewReader(bytes.NewReader(buf.Bytes()), int64(buf.Len()))
	if b.check(err); b.err != nil {
		return nil
	}
	parts := map[string]*zip.File{}
	for _, part := range archive.File {
		parts[part.Name] = part
	}
	return parts
}

// write finishes the workbook. It sorts the archive, since excelize stores streamed sheets in map order.
func (b *workbook) write(w io.Writer) error {
	parts := b.compress(b.file)
	if b.err != nil {
		return fmt.Errorf("making the workbook: %w", b.err)
	}
	maps.Copy(parts, b.parts)
	out := zip.NewWriter(w)
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		parts[name].Name = name
		if err := out.Copy(parts[name]); err != nil {
			return err
		}
	}
	return out.Close()
}
