// Package grid reads a timetable that is drawn as a grid: its margins give days,
// times and perhaps rooms or groups, and each cell within describes a class. It
// finds the margins wherever they are, and gives the classes as a list.
package grid

import (
	"maps"
	"slices"

	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

// Options say what the grid does not.
type Options struct {
	table.Options
	// Period, if set, gives the time of a period that a margin names.
	Period func(name string) (model.Slot, bool)
}

// Grid is the classes of one sheet.
type Grid struct {
	Classes []Class
	Across  string // what heads the columns: "days", "times" or "names"
	// Outside is the rows among or below the classes that have no day or time, such as a legend.
	Outside []table.Row
	// Undated is the headings that have a date which could not be read, as "Mon 17 Mar" does.
	Undated []string
}

// Class is one meeting, as the cell and its margins give it.
type Class struct {
	Row                          int // as the sheet numbers it
	Slot                         model.Slot
	Date                         model.Date // if the margin gives one
	Course, Section, Title, Type string
	Room, Weeks, Group           string
	Lecturers                    []string
	Struck                       bool
	Unread                       []string // the parts of the cell that were taken for nothing
	Coded                        bool     // the course is a code, and not a name
	RoomByPlace                  bool     // the room does not look like one, but stands where the other cells have theirs

	last string // of the cell's parts
}

// reader walks down a sheet. A row of days or times begins a block, whose columns it heads.
type reader struct {
	*margins
	Grid
	columns []position
	first   int // column of the block's classes; those before it are the margin
	headed  int // the number of the last row that was a header
	corner  string
	title   string
	opening string   // the last title over the first block, which has the sheet's name unless others follow
	next    string   // the title that the next block will have
	down    position // of the row being read
	lastRow int
	ended   bool // the block, by a row that does not belong to it
	slots   []*model.Slot
	entries []*entry
	above   map[int]*entry // by column
	timed   int            // cells that hold only a time or a mark, as those of a list do
}

// Read returns nil if the rows are not a grid. The sheet's name may give the day, the group or the room.
func Read(name string, rows []table.Row, o Options) *Grid {
	m := newMargins(rows, o)
	g := read(name, rows, m)
	if g != nil {
		return g
	}
	if column := m.timeColumn(rows); column > 0 {
		if g = read(name, toFront(rows, column), m); g != nil && g.Across == "days" {
			return g
		}
	}
	return nil
}

// timeColumn finds the one column that is mostly times, and otherwise gives 0.
func (m *margins) timeColumn(rows []table.Row) int {
	const searched = 60
	times, filled := map[int]int{}, map[int]int{}
	for _, row := range rows[:min(len(rows), searched)] {
		for i, c := range row.Cells() {
			if own(c) {
				filled[i]++
			}
			if _, isTime := m.time(c.String()); isTime && own(c) {
				times[i]++
			}
		}
	}
	maps.DeleteFunc(times, func(i, n int) bool { return 2*n < filled[i] })
	if columns := slices.Collect(maps.Keys(times)); len(columns) == 1 {
		return columns[0]
	}
	return 0
}

// toFront makes a column the first.
func toFront(rows []table.Row, column int) []table.Row {
	moved := make([]table.Row, len(rows))
	for i, row := range rows {
		cells := row.Cells()
		if column < len(cells) {
			cells = slices.Concat(cells[column:column+1], cells[:column], cells[column+1:])
		} else {
			cells = slices.Concat([]table.Cell{{}}, cells)
		}
		moved[i] = table.NewRow(row.Number, cells)
	}
	return moved
}

func read(name string, rows []table.Row, m *margins) *Grid {
	r := &reader{margins: m, title: name}
	r.down.day = r.dayIn(name)
	for column := range 2 {
		r.learnDays(cellsDown(rows, column))
	}
	for i, row := range rows {
		if r.readHeader(row) || r.readTitle(row) {
			continue
		}
		if r.columns == nil && i > 0 {
			r.readNames(rows[i-1], row)
		}
		if r.columns != nil {
			r.readRow(row)
		}
	}
	if len(r.entries) == 0 || 2*r.timed > len(r.entries) {
		return nil
	}
	if r.opening != "" && r.dayIn(name) == 0 && r.entries[len(r.entries)-1].title != name {
		for _, e := range r.entries {
			if e.title == name {
				e.title = r.opening
			}
		}
	}
	closeEnds(r.slots)
	if r.Classes = r.classes(); len(r.Classes) == 0 {
		return nil
	}
	return &r.Grid
}

func cellsDown(rows []table.Row, column int) []table.Cell {
	var cells []table.Cell
	for _, row := range rows {
		if column < len(row.Cells()) {
			cells = append(cells, row.Cells()[column])
		}
	}
	return cells
}

func own(c table.Cell) bool {
	left, _ := c.Merged()
	return !left && !c.Empty()
}
