package table

import (
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"

	"timetabledb/db/formats/internal/lazy"
)

const separators = ",;\t|"

var (
	separatorLine = lazy.Regexp(`(?i)^"?sep=([^"\n])"?[,;\t ]*(\n|$)`)
	plainNumber   = lazy.Regexp(`^[-+]\d+(\.\d+)?$`)
)

// scanner splits CSV text. Unlike encoding/csv it counts blank rows, and it takes
// a quote inside a cell as text without letting an unclosed one swallow the file.
type scanner struct {
	rest, separator string
}

// records returns the sheet's first rows that hold something, and the rows before any fault.
func (s *Sheet) records(separator string, most int) ([]Row, error) {
	scan, number := scanner{s.text, separator}, 0
	if declared := separatorLine().FindString(s.text); declared != "" {
		scan.rest, number = s.text[len(declared):], 1
	}
	var (
		rows  []Row
		cells []Cell
		spent budget
	)
	for scan.rest != "" && len(rows) < most {
		number++
		if scan.rest[0] == '\n' {
			scan.rest = scan.rest[1:]
			continue
		}
		var err error
		if cells, err = scan.record(cells[:0]); err == nil && !(Row{cells: cells}).empty() {
			err = spent.spend(len(cells), len(rows)+1, len(cells))
			rows = append(rows, Row{number, slices.Clone(cells)})
		}
		if err != nil {
			return rows, Place{File: s.File, Row: number}.Errorf("%v", err)
		}
	}
	return rows, nil
}

// possibleSeparators is the one that a "sep=" line declares, or else the comma and the other usual ones that occur.
func (s *Sheet) possibleSeparators() []string {
	if declared := separatorLine().FindStringSubmatch(s.text); declared != nil {
		return declared[1:2]
	}
	absent := func(separator string) bool { return separator != "," && !strings.Contains(s.text, separator) }
	return slices.DeleteFunc(strings.Split(separators, ""), absent)
}

func (s *scanner) record(cells []Cell) ([]Cell, error) {
	for {
		text, err := s.field()
		if err != nil {
			return nil, err
		}
		// Empty cells past the limit are a spreadsheet's padding.
		if cell := NewCell(unguard(text)); len(cells) < maxColumns || len(cells) == maxColumns && !cell.Empty() {
			cells = append(cells, cell)
		}
		var more bool
		if s.rest, more = strings.CutPrefix(s.rest, s.separator); !more {
			s.rest = strings.TrimPrefix(s.rest, "\n")
			return cells, nil
		}
	}
}

// field reads up to the next separator or line end.
func (s *scanner) field() (string, error) {
	if body, quoted := strings.CutPrefix(strings.TrimLeft(s.rest, " "), `"`); quoted {
		end := closingQuote(body)
		if end < 0 {
			return "", errors.New(`a quotation mark opens a cell and is never closed; close it or remove it`)
		}
		after := strings.TrimLeft(body[end+1:], " ")
		if after == "" || after[0] == '\n' || strings.HasPrefix(after, s.separator) {
			s.rest = after
			return strings.ReplaceAll(body[:end], `""`, `"`), nil
		}
		if strings.ContainsAny(body[:end], s.separator+"\n") {
			return "", errors.New(`a quoted cell has a stray quotation mark or lacks its closing one; ` +
				`write "" for a mark inside quotes`)
		}
	}
	end := strings.IndexAny(s.rest, s.separator+"\n")
	if end < 0 {
		end = len(s.rest)
	}
	text := s.rest[:end]
	s.rest = s.rest[end:]
	return text, nil
}

func closingQuote(body string) int {
	for i := 0; i < len(body); i++ {
		if body[i] != '"' {
			continue
		}
		if i+1 == len(body) || body[i+1] != '"' {
			return i
		}
		i++
	}
	return -1
}

// WriteCSV writes records as UTF-8 CSV. Text that a spreadsheet would run as a
// formula gets an apostrophe in front, which this package's reader takes off.
func WriteCSV(w io.Writer, records [][]string) error {
	out := csv.NewWriter(w)
	var guarded []string
	for _, record := range records {
		guarded = guarded[:0]
		for _, text := range record {
			if looksLikeFormula(text) && !plainNumber().MatchString(text) {
				text = "'" + text
			}
			guarded = append(guarded, text)
		}
		if err := out.Write(guarded); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

// looksLikeFormula sees through apostrophes, so that text which has its own gets one more and keeps them.
func looksLikeFormula(text string) bool {
	for _, r := range strings.TrimLeft(text, "' ") {
		return strings.ContainsRune("=+-@\t\r\n＝＋－＠", r)
	}
	return false
}

// unguard undoes WriteCSV's apostrophe, and the ="001" with which other programs keep zeros.
func unguard(text string) string {
	if rest, ok := strings.CutPrefix(text, "'"); ok && looksLikeFormula(rest) {
		return rest
	}
	if rest, ok := strings.CutPrefix(text, `="`); ok && rest != "" && strings.IndexByte(rest, '"') == len(rest)-1 {
		return rest[:len(rest)-1]
	}
	return text
}
