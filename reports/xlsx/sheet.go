package xlsx

// sheet is a worksheet, or some rows of one, laid out in memory. Rows and columns count from 0.
type sheet struct {
	name   string
	widths []float64 // in characters
	hidden []int     // columns
	rows   []row
	merges []area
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
