// Package reports turns timetables into things that people read: tables, week
// grids and diffs. It knows the model and the scorer, and nothing of the store
// or the command line.
package reports

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"

	"timetabledb/db/formats/table"
	"timetabledb/reports/internal/cells"
)

// Format is a way of writing a Table.
type Format string

// The formats of every command that prints data.
const (
	FormatTable Format = "table"
	FormatCSV   Format = "csv"
	FormatJSON  Format = "json"
)

// listSeparator joins the names in one cell, as the term's sheets do.
const listSeparator = "; "

// Table is rows of typed cells under named columns.
//
// A cell is nil (empty, or null in JSON), a string, a bool, a number, a
// []string (a list in JSON), a []byte, a time.Time, a fmt.Stringer such as
// model.Clock (null where it spells nothing), or a pointer to one of those.
type Table struct {
	Columns []string
	Rows    [][]any
}

// NewTable returns a table with no rows.
func NewTable(columns ...string) *Table { return &Table{Columns: columns} }

// Add appends a row. Cells left off its end are nil.
func (t *Table) Add(row ...any) { t.Rows = append(t.Rows, row) }

// Write writes the table in a format. FormatTable fits the width of w where w
// is a terminal, and otherwise keeps each row on one line.
func (t *Table) Write(w io.Writer, format Format) error {
	return WriteRows(w, format, t.Columns, slices.Values(t.Rows))
}

// WriteRows writes rows as Table.Write would. A row need only last until the
// next one, and only FormatTable, which must measure them, keeps them all in memory.
func WriteRows(w io.Writer, format Format, columns []string, rows iter.Seq[[]any]) error {
	switch format {
	case FormatTable:
		out := bufio.NewWriter(w)
		writeColumns(out, textColumns(columns, rows), widthFor(w))
		return out.Flush()
	case FormatCSV:
		return writeCSV(w, columns, rows)
	case FormatJSON:
		return writeObjects(w, columns, rows)
	}
	return fmt.Errorf("unknown format %q; use table, csv or json", string(format))
}

func cellAt(row []any, column int) any {
	if column >= len(row) {
		return nil
	}
	return cells.Plain(row[column])
}

// orNil makes empty text a missing value.
func orNil(s string) any {
	if s == "" {
		return nil
	}
	return s
}

// spell gives a plain cell as text.
func spell(cell any) string {
	switch c := cell.(type) {
	case string:
		return c
	case bool:
		return strconv.FormatBool(c)
	case int64:
		return strconv.FormatInt(c, 10)
	case float64:
		if size := math.Abs(c); size != 0 && (size < 1e-6 || size >= 1e21) {
			return strconv.FormatFloat(c, 'g', -1, 64)
		}
		return strconv.FormatFloat(c, 'f', -1, 64)
	case []string:
		return strings.Join(c, listSeparator)
	}
	return ""
}

func isNumber(cell any) bool {
	switch cell.(type) {
	case int64, float64:
		return true
	}
	return false
}

// writeCSV keeps every character for a file or a pipe, and cleans for a terminal.
func writeCSV(w io.Writer, columns []string, rows iter.Seq[[]any]) error {
	const batchBytes = 8 << 10
	text := func(s string) string { return s }
	if IsTerminal(w) {
		text = Clean
	}
	batch, size := [][]string{nil}, 0
	for _, name := range columns {
		batch[0] = append(batch[0], text(name))
	}
	for row := range rows {
		record := make([]string, len(columns))
		for c := range record {
			record[c] = text(spell(cellAt(row, c)))
			size += len(record[c]) + 1
		}
		if batch = append(batch, record); size >= batchBytes {
			if err := table.WriteCSV(w, batch); err != nil {
				return err
			}
			batch, size = batch[:0], 0
		}
	}
	return table.WriteCSV(w, batch)
}

// MarshalJSON gives a list with an object per row, its keys in column order,
// so that a table can be part of a larger document.
func (t *Table) MarshalJSON() ([]byte, error) {
	var buf bytes.Buffer
	err := t.Write(&buf, FormatJSON)
	return buf.Bytes(), err
}

// writeObjects puts each row on a line of its own.
func writeObjects(w io.Writer, columns []string, rows iter.Seq[[]any]) error {
	out, keys := bufio.NewWriter(w), distinct(columns)
	line, started := []byte("["), false
	for row := range rows {
		if started {
			line = append(line, ',')
		}
		line = append(line, "\n  {"...)
		for c, key := range keys {
			if c > 0 {
				line = append(line, ", "...)
			}
			line = appendJSON(append(appendJSON(line, key), ": "...), cellAt(row, c))
		}
		if _, err := out.Write(append(line, '}')); err != nil {
			return err
		}
		line, started = line[:0], true
	}
	if started {
		line = append(line, '\n')
	}
	if _, err := out.Write(append(line, "]\n"...)); err != nil {
		return err
	}
	return out.Flush()
}

// distinct numbers repeated names, since an object would keep only one of them.
func distinct(names []string) []string {
	given, used := map[string]bool{}, map[string]bool{}
	for _, name := range names {
		given[name] = true
	}
	keys := make([]string, len(names))
	for i, name := range names {
		key := name
		for n := 2; used[key] || key != name && given[key]; n++ {
			key = name + "_" + strconv.Itoa(n)
		}
		keys[i], used[key] = key, true
	}
	return keys
}
