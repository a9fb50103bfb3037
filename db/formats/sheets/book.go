package sheets

import (
	"io"
	"iter"
	"slices"
	"strings"

	"timetabledb/db/formats/table"
)

// Book is a term's sheets, ready to be written as a workbook or as files.
type Book struct {
	rows    [sheetCount][][]string // without the headers; a row may leave out its last cells
	folded  [][]string             // the times again, by range and choice
	preface string                 // for the notes sheet
	// extended is set if the term says anything that the first release could not. Only
	// then are times folded and later features explained, so that other terms export as they always have.
	extended bool
}

func (b *Book) add(sheet int, cells ...string) { b.rows[sheet] = append(b.rows[sheet], cells) }

func cellOf(row []string, column int) string {
	if column < len(row) {
		return row[column]
	}
	return ""
}

// page is a sheet as it is written.
type page struct {
	sheet       int
	name, about string
	columns     []column
	records     [][]string // the header first
}

// page lays out a sheet without the extra columns that it does not use.
func (b *Book) page(sheet int) page {
	rows := b.rows[sheet]
	if sheet == timesSheet && b.extended && b.folded != nil {
		rows = b.folded
	}
	l := &layouts[sheet]
	p := page{sheet: sheet, name: l.name, about: l.about, records: make([][]string, 1+len(rows))}
	for i, c := range l.columns {
		if c.traits&extra != 0 && !b.isTemplate() && !fills(rows, i) {
			continue
		}
		if about, ok := extendedHelp[l.name+" "+c.name]; ok && b.extended {
			c.about = about
		}
		p.columns, p.records[0] = append(p.columns, c), append(p.records[0], c.name)
		for n, row := range rows {
			p.records[n+1] = append(p.records[n+1], cellOf(row, i))
		}
	}
	return p
}

func (b *Book) isTemplate() bool { return b.preface != "" }

func fills(rows [][]string, column int) bool {
	return slices.ContainsFunc(rows, func(row []string) bool { return cellOf(row, column) != "" })
}

// has is false for an extra sheet without rows.
func (b *Book) has(sheet int) bool { return sheet < firstExtraSheet || len(b.rows[sheet]) > 0 }

func (b *Book) pages() (all []page) {
	for sheet := range layouts {
		if b.has(sheet) {
			all = append(all, b.page(sheet))
		}
	}
	return all
}

// usesExtras reports whether any extra sheet or column holds something.
func (b *Book) usesExtras() bool {
	for sheet, rows := range b.rows {
		for i, c := range layouts[sheet].columns {
			if (sheet >= firstExtraSheet || c.traits&extra != 0) && fills(rows, i) {
				return true
			}
		}
	}
	return false
}

// Differences names the sheets whose rows are not the same in the other book.
func (b *Book) Differences(other *Book) []string {
	names := []string{}
	for sheet, l := range layouts {
		if !slices.EqualFunc(b.rows[sheet], other.rows[sheet], slices.Equal) {
			names = append(names, l.name)
		}
	}
	return names
}

// Files yields the name of each CSV file of a folder, and a function that writes it.
func (b *Book) Files() iter.Seq2[string, func(io.Writer) error] {
	return b.FilesOver(func(string) bool { return false })
}

// FilesOver is Files for a folder that may hold an earlier term. It also yields,
// with only a header, each file that exists and that this term has no use for.
func (b *Book) FilesOver(exists func(name string) bool) iter.Seq2[string, func(io.Writer) error] {
	return func(yield func(string, func(io.Writer) error) bool) {
		for sheet, l := range layouts {
			name := l.name + ".csv"
			if (b.has(sheet) || exists(name)) && !yield(name, b.page(sheet).writeCSV) {
				return
			}
		}
	}
}

func (p page) writeCSV(w io.Writer) error {
	// Without the mark, Excel reads UTF-8 in the machine's code page.
	if slices.ContainsFunc(p.records, func(cells []string) bool { return slices.ContainsFunc(cells, beyondASCII) }) {
		if _, err := io.WriteString(w, "\ufeff"); err != nil {
			return err
		}
	}
	return table.WriteCSV(w, p.records)
}

func beyondASCII(text string) bool {
	return strings.ContainsFunc(text, func(r rune) bool { return r > '~' })
}
