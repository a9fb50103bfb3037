package reports

import (
	"bufio"
	"fmt"
	"iter"
	"strings"
)

const (
	gutter = "  "
	// A column narrower than this is harder to read than a record per row.
	narrowestColumn = 11
	// One very long cell must not pad every other row to its length.
	widestPadding = 100
	// Where there is no width to fit, a brief column is cut to this one, and one
	// cell in outlierShare may stick out of its column.
	widestBrief  = 48
	outlierShare = 50
)

// textColumn is a column's cleaned cells, its heading first.
type textColumn struct {
	cells          []string
	width          int
	numbers, words int   // how many cells below the heading hold each
	ofWidth        []int // how many cells have each width
	brief          bool  // its cells may be cut short instead of wrapped
}

func (c *textColumn) numeric() bool { return c.numbers > 0 && c.words == 0 }

func (c *textColumn) add(text string) {
	width := min(widthOf(text), widestPadding)
	c.cells, c.width = append(c.cells, text), max(c.width, width)
	c.ofWidth[width]++
}

// strain estimates the lines that making the column one narrower would add,
// so that a few long cells wrap before many short ones do.
func (c *textColumn) strain() float64 {
	lines := 0.0
	if !c.brief {
		lines = float64(c.ofWidth[c.width]) / 2
	}
	for width := c.width; width <= widestPadding; width++ {
		lines += float64(c.ofWidth[width]*width) / float64(c.width*c.width)
	}
	return lines
}

// dropOutliers narrows the column to what nearly all of its cells need.
func (c *textColumn) dropOutliers() {
	if c.brief {
		c.width = min(c.width, widestBrief)
		return
	}
	spare, heading := len(c.cells)/outlierShare, widthOf(c.cells[0])
	for ; !c.numeric() && c.width > heading && c.ofWidth[c.width] <= spare; c.width-- {
		spare -= c.ofWidth[c.width]
	}
}

func (c *textColumn) lines(row int) []string {
	if c.brief {
		return []string{abridge(c.cells[row], c.width)}
	}
	return wrap(c.cells[row], c.width)
}

func textColumns(names []string, rows iter.Seq[[]any]) []textColumn {
	columns := make([]textColumn, len(names))
	for c, name := range names {
		columns[c].ofWidth = make([]int, widestPadding+1)
		columns[c].add(Clean(name))
	}
	for row := range rows {
		for c := range columns {
			cell := cellAt(row, c)
			text := Clean(spell(cell))
			if columns[c].add(text); isNumber(cell) {
				columns[c].numbers++
			} else if text != "" {
				columns[c].words++
			}
		}
	}
	return columns
}

// squeeze narrows the text columns until all fit, and reports whether they do.
func squeeze(columns []textColumn, width int) bool {
	excess := len(gutter)*(len(columns)-1) - width
	for _, c := range columns {
		excess += c.width
	}
	for ; excess > 0; excess-- {
		var easiest *textColumn
		for i := range columns {
			c := &columns[i]
			if !c.numeric() && c.width > narrowestColumn && (easiest == nil || c.strain() < easiest.strain()) {
				easiest = c
			}
		}
		if easiest == nil {
			return false
		}
		easiest.width--
	}
	return true
}

// writeColumns wraps cells to fit the width, if there is one, and failing that
// writes a record per row.
func writeColumns(out *bufio.Writer, columns []textColumn, width int) {
	if len(columns) == 0 {
		return
	}
	if width > 0 && !squeeze(columns, width) && len(columns[0].cells) > 1 {
		writeRecords(out, columns, width)
		return
	}
	if width == 0 {
		for c := range columns {
			columns[c].dropOutliers()
		}
	}
	lines := make([][]string, len(columns))
	for r := range columns[0].cells {
		for c := range columns {
			if lines[c] = columns[c].cells[r : r+1]; width > 0 || columns[c].brief {
				lines[c] = columns[c].lines(r)
			}
		}
		writeRow(out, columns, lines)
		if r == 0 {
			for c, column := range columns {
				if lines[c] = nil; column.cells[0] != "" {
					lines[c] = []string{strings.Repeat("-", column.width)}
				}
			}
			writeRow(out, columns, lines)
		}
	}
}

func writeRow(out *bufio.Writer, columns []textColumn, lines [][]string) {
	for i, more := 0, true; more; i++ {
		more = false
		var line strings.Builder
		for c := range columns {
			column, text := &columns[c], ""
			if i < len(lines[c]) {
				text, more = lines[c][i], more || i+1 < len(lines[c])
			}
			left, right := text, spaces(column.width-widthOf(text))
			if column.numeric() {
				left, right = right, left
			}
			line.WriteString(left)
			line.WriteString(right)
			line.WriteString(gutter)
		}
		fmt.Fprintln(out, strings.TrimRight(line.String(), " "))
	}
}

func writeRecords(out *bufio.Writer, columns []textColumn, width int) {
	indent := 0
	for _, column := range columns {
		indent = max(indent, min(widthOf(column.cells[0]), width/2))
	}
	for r := 1; r < len(columns[0].cells); r++ {
		if r > 1 {
			fmt.Fprintln(out)
		}
		for _, column := range columns {
			label := column.cells[0]
			for _, line := range wrap(column.cells[r], max(width-indent-len(gutter), narrowestColumn)) {
				fmt.Fprintln(out, strings.TrimRight(padRight(label, indent)+gutter+line, " "))
				label = ""
			}
		}
	}
}
