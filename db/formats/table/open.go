// Package table reads tables from CSV files, workbooks and web pages as people save them,
// and writes CSV that is safe to open in a spreadsheet. It knows the model's
// days, clocks and dates, and nothing of what a table is about.
//
// Open gives a file's sheets, Sheet.Table finds the header, and Read takes a
// cell through a Parser and records what is wrong with it in a Log. A Parser is
// built from a whole column, which settles what one cell leaves ambiguous.
package table

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"

	"timetabledb/solver/words"
)

// The most that a file may hold.
const (
	maxFileBytes     = 100 << 20
	maxUnpackedBytes = 500 << 20
	maxRows          = 500_000 // in a sheet
	maxColumns       = 1_000
	maxCells         = 10_000_000 // in a file
	maxSheets        = 1_000
)

// Options settle what a file leaves ambiguous. Each is the value of the flag
// of the same name, and an empty one leaves the matter to the file.
type Options struct {
	Encoding  string // of text that is not Unicode, such as "windows-1251"
	DateOrder string // "dmy", "mdy" or "ymd"
	Decimal   string // "point" or "comma"
	Clock     string // "24", or "12" to put an unmarked 1:00 to 6:59 in the afternoon
	DayCodes  string // the week as the file spells it, such as "MTWRFSU" or "LMXJVSD"
	DayDash   string // "range" or "list"
}

// Validate reports the first option that has no meaning.
func (o Options) Validate() error {
	if o.Encoding != "" && encodingNamed(o.Encoding) == nil {
		return fmt.Errorf("--encoding %q is not known; give a name such as windows-1252, macintosh or shift_jis", o.Encoding)
	}
	return cmp.Or(
		oneOf("--date-order", o.DateOrder, dateOrders),
		oneOf("--decimal", o.Decimal, decimalMarks),
		oneOf("--clock", o.Clock, []string{"12", "24"}),
		oneOf("--day-codes", o.DayCodes, slices.Concat(alphabetNames(), numberedWeeks)),
		oneOf("--day-dash", o.DayDash, []string{"range", "list"}),
	)
}

func oneOf(flag, value string, choices []string) error {
	if value == "" || position(choices, value) >= 0 {
		return nil
	}
	return fmt.Errorf("%s takes %s, not %q", flag, words.Or(choices), value)
}

func position(choices []string, value string) int {
	return slices.IndexFunc(choices, func(c string) bool { return strings.EqualFold(c, value) })
}

// Sheet is a CSV file or one sheet of a workbook.
type Sheet struct {
	File   string
	Name   string // empty for a CSV file
	Hidden bool

	rows []Row // a workbook's, without the empty ones
	// A CSV file stays text until the wanted header shows what separates its cells.
	text string
}

// Empty reports whether the sheet holds no value at all.
func (s *Sheet) Empty() bool {
	return len(s.rows) == 0 && strings.Trim(s.text, " \n\""+separators) == ""
}

// Place is where the sheet is, for messages about the whole of it.
func (s *Sheet) Place() Place { return Place{File: s.File, Sheet: s.Name} }

// Open reads a CSV file as one sheet, or a workbook's sheets or a web page's tables in order.
// The content tells which it is. A guess at the encoding is noted in the log.
func Open(path string, o Options, log *Log) ([]*Sheet, error) {
	data, err := readFile(path)
	if err != nil {
		return nil, err
	}
	return parse(path, data, o, log)
}

func parse(path string, data []byte, o Options, log *Log) ([]*Sheet, error) {
	switch {
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return readWorkbook(path, data)
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		const remedy = "save it as .xlsx without a password"
		return nil, Place{File: path}.Errorf("this is an old .xls workbook or one with a password; %s", remedy)
	case bytes.HasPrefix(data, []byte("%PDF-")):
		return nil, Place{File: path}.Errorf("this is a PDF; give the table as .xlsx or CSV")
	}
	head := bytes.TrimPrefix(data[:min(len(data), 4096)], []byte("\ufeff"))
	if m := markupCharset().FindSubmatch(head); m != nil && o.Encoding == "" && encodingNamed(string(m[1])) != nil {
		o.Encoding = string(m[1])
	}
	text, err := decode(path, data, o, log)
	if err != nil {
		return nil, err
	}
	if markupStart().MatchString(text) {
		return readPage(path, text)
	}
	return []*Sheet{{File: path, text: text}}, nil
}

// ReadText reads a text file in any accepted encoding, with "\n" for every line end.
func ReadText(path string, o Options, log *Log) (string, error) {
	data, err := readFile(path)
	if err != nil {
		return "", err
	}
	return decode(path, data, o, log)
}

// readFile reads a file that is within the limit on size.
func readFile(path string) ([]byte, error) {
	at := Place{File: path}
	const remedy = "remove what is not needed or split it by term"
	tooLarge := at.Errorf("the file is larger than the limit of %d MB; %s", maxFileBytes>>20, remedy)
	f, err := os.Open(path)
	if err != nil {
		return nil, unreadable(at, err)
	}
	defer func() { _ = f.Close() }()
	switch info, err := f.Stat(); {
	case err != nil:
		return nil, unreadable(at, err)
	case info.IsDir():
		return nil, at.Errorf("this is a folder; name a file")
	case info.Size() > maxFileBytes:
		return nil, tooLarge
	}
	data, err := io.ReadAll(io.LimitReader(f, maxFileBytes+1)) // a pipe has no size
	switch {
	case err != nil:
		return nil, unreadable(at, err)
	case len(data) > maxFileBytes:
		return nil, tooLarge
	}
	return data, nil
}

func unreadable(at Place, err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return at.Errorf("there is no such file; check the path")
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	return at.Errorf("the file cannot be read: %v", err)
}

// budget counts a file's cells against the limits.
type budget struct{ cells int }

// spend admits more cells to a sheet that has so many rows, in a row of the given width.
func (b *budget) spend(cells, rows, width int) error {
	b.cells += cells
	switch {
	case rows > maxRows:
		return fmt.Errorf("there are more rows than the limit of %d; split the table by term", maxRows)
	case width > maxColumns:
		return fmt.Errorf("there are more columns than the limit of %d; delete the ones that are not needed", maxColumns)
	case b.cells > maxCells:
		return fmt.Errorf("there are more cells than the limit of %d; delete the columns that are not needed", maxCells)
	}
	return nil
}
