package table

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"timetabledb/db/formats/internal/lazy"
)

// Cell is one value of a table. A workbook's dates and clock times are held as
// the text "2026-09-01" and "7:30", and its numbers as the sheet shows them.
type Cell struct {
	text   string
	number float64
	kind   cellKind
	// copied is from the cell to its left and lowered from the one above, with which it is merged.
	copied, lowered bool
	struck          bool
	from1904        bool // the number, if it is a date, counts days from 1904
}

type cellKind uint8

const (
	textCell cellKind = iota
	numberCell
	dateCell
	uncalculatedCell
)

// NewCell returns a cell that holds the text, such as a part of another cell.
// Accents are composed, odd spaces become plain ones and invisible marks go.
func NewCell(text string) Cell {
	if !isASCII(text) || strings.ContainsAny(text, "\x00\r") {
		text = norm.NFC.String(strings.Map(visible, lineEnds.Replace(text)))
	}
	return Cell{text: text}
}

func visible(r rune) rune {
	switch {
	case r == 0, r == '\u00ad', r == '\u200b', r == '\u2060', r == '\ufeff':
		return -1
	case r > unicode.MaxASCII && unicode.Is(unicode.Zs, r):
		return ' '
	}
	return r
}

func isASCII(s string) bool {
	for i := range len(s) {
		if s[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// String is the cell's text without the space around it.
func (c Cell) String() string { return strings.TrimSpace(c.text) }

// Empty reports whether the cell holds nothing but space.
func (c Cell) Empty() bool { return c.String() == "" && c.kind != uncalculatedCell }

// IsDate reports whether a workbook stores the cell as a date. In a column of
// names, that is a spreadsheet's reading of something like "1-2".
func (c Cell) IsDate() bool { return c.kind == dateCell }

// Merged reports whether the cell is one with the cell to its left, and with the one above.
func (c Cell) Merged() (left, above bool) { return c.copied, c.lowered }

// Struck reports whether the cell's text is struck through.
func (c Cell) Struck() bool { return c.struck }

var shownDate = lazy.Regexp(`^(?:(?:0?[1-9]|[12]\d|3[01])[-/](\pL{3,4})\.?(?:[-/]\d\d(?:\d\d)?)?|` +
	`(\p{Lu}\p{Ll}{2}|\p{Ll}{3,4})\.?-\d\d|` +
	`\d\d?/\d\d?/(?:19|20)\d\d|(?:19|20)\d\d-[01]\d-[0-3]\d)$`)

// WasDate reports whether the text is how a spreadsheet saves a name that it
// took for a date, such as "2-Jan" for 1-2. "MAR-10" is not, for its capitals.
func (c Cell) WasDate() bool {
	m := shownDate().FindStringSubmatch(c.String())
	if m == nil || c.IsDate() {
		return false
	}
	month := strings.ToLower(m[1] + m[2])
	return month == "" || slices.ContainsFunc(monthNames, func(names []string) bool { return abbreviates(month, names) })
}

// Lines splits the cell at its line breaks. Empty lines keep their position, so
// that the lines of neighbouring cells can be paired.
func (c Cell) Lines() []Cell {
	if !strings.Contains(c.text, "\n") {
		return []Cell{c}
	}
	var lines []Cell
	for line := range strings.SplitSeq(c.text, "\n") {
		lines = append(lines, Cell{text: line})
	}
	return lines
}

// header is the cell's text on one line. A merged header belongs to its first column.
func (c Cell) header() string {
	if c.copied {
		return ""
	}
	return strings.Join(strings.Fields(c.text), " ")
}

var errorValues = []string{
	"#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!", "#ERROR!",
	"#N/D", "#¡REF!", "#¡VALOR!", "#¡DIV/0!", "#¿NOMBRE?", "#¡NUM!", "#¡NULO!",
}

func (c Cell) isErrorValue() bool {
	text := c.String()
	return strings.HasPrefix(text, "#") && (slices.Contains(errorValues, text) || strings.HasPrefix(text, "####"))
}

// simple is the cell's text in plain letters, digits and dashes, for parsers. Letter case is kept.
func (c Cell) simple() string { return simplify(c.String()) }

func simplify(text string) string {
	if isASCII(text) {
		return text
	}
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Mn, r):
			return -1
		case unicode.Is(unicode.Pd, r), r == '−':
			return '-'
		}
		return r
	}, norm.NFKD.String(text))
}

// Key reduces a header, a sheet's name or a keyword to its letters and digits,
// in lower case and without accents, so that "Max. Días" and "max_dias" agree.
func Key(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, simplify(text))
}

// brief shortens text for a message.
func brief(text string) string {
	const most = 60
	count := 0
	for i := range text {
		if count++; count > most {
			return text[:i] + "..."
		}
	}
	return text
}

// Row is a row of a sheet that holds something.
type Row struct {
	Number int // as a spreadsheet shows it, from 1
	cells  []Cell
}

func (r Row) cell(i int) Cell {
	if i >= len(r.cells) {
		return Cell{}
	}
	return r.cells[i]
}

func (r Row) empty() bool {
	return !slices.ContainsFunc(r.cells, func(c Cell) bool { return !c.Empty() })
}
