package xlsx

import (
	"fmt"
	"io"
	"iter"
	"math"
	"strings"
	"time"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"timetabledb/reports/internal/cells"
	"timetabledb/reports/internal/prose"
)

// WriteRows writes the rows of a reports.Table as a workbook of one sheet, with numbers as numbers and text as text.
// A row need only last until the next one. It fails rather than cut what a sheet cannot hold.
func WriteRows(w io.Writer, title string, columns []string, rows iter.Seq[[]any]) error {
	const measured = 1000 // rows, which set the columns' widths before any is written
	b := newWorkbook(prose.English, title, time.Time{})
	page, count := newList("Table", columns...), 1
	var out *stream
	for row := range rows {
		count++
		values, err := sheetValues(row, columns, count)
		if b.check(err); b.err != nil {
			break
		}
		if page.addExactRow(values); len(page.rows) == measured {
			if out == nil {
				out = b.start(b.file, page, excelize.TotalRows)
			}
			out.add(page)
			page.rows = nil
		}
	}
	if out == nil {
		out = b.start(b.file, page, count)
	}
	out.add(page)
	out.finish()
	return b.write(w)
}

// sheetValues gives the cells of the sheet's row of that number.
func sheetValues(row []any, columns []string, number int) ([]any, error) {
	const mostExact = 999_999_999_999_999 // a spreadsheet keeps 15 digits
	if number > excelize.TotalRows {
		return nil, fmt.Errorf("a sheet holds only %d rows; ask for fewer, or write a .csv file", excelize.TotalRows)
	}
	values := make([]any, len(columns))
	for c, cell := range row[:min(len(row), len(columns))] {
		values[c] = cells.Plain(cell)
		switch v := values[c].(type) {
		case []string:
			values[c] = strings.Join(v, "; ")
		case int64:
			if v > mostExact || v < -mostExact {
				values[c] = fmt.Sprint(v)
			}
		case float64:
			if math.IsNaN(v) || math.IsInf(v, 0) {
				values[c] = fmt.Sprint(v)
			}
		}
		if text, _ := values[c].(string); len(utf16.Encode([]rune(text))) > excelize.TotalCellChars {
			return nil, fmt.Errorf("%s in row %d is longer than the %d characters of a cell; write a .csv file",
				columns[c], number, excelize.TotalCellChars)
		}
	}
	return values, nil
}
