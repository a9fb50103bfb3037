// Package grid reads a timetable that is drawn as a grid: its margins give days,
// times and perhaps rooms or groups, and each cell within describes a class. It
// finds the margins wherever they are, and gives the classes as a list.
package grid

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"timetabledb/db/formats/internal/values"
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

// entry is the text in one place of the grid, which may be several cells and several classes.
type entry struct {
	position
	last        *model.Slot // the slot in which it ends
	row, bottom int
	left, right int
	text        string
	struck      bool
	title       string // of the block that it is in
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

// readHeader takes a row that is mostly days, or mostly times in order, as the head of the columns.
func (r *reader) readHeader(row table.Row) bool {
	cells := row.Cells()
	r.learnDays(cells)
	found, filled := make([]position, len(cells)), 0
	var days, times []int
	for i, c := range cells {
		if !own(c) {
			continue
		}
		if found[i].day = r.day(c.String()); found[i].day != 0 {
			days, found[i].date = append(days, i), date(c.String())
		} else if slot, ok := r.time(c.String()); ok {
			found[i].time, times = &slot, append(times, i)
		}
		if len(days)+len(times) > 0 && !values.IsPause(c.String()) {
			filled++
		}
	}
	heads, across := days, "days"
	if len(times) > len(days) {
		heads, across = times, "times"
	}
	isStartAndEnd := len(heads) == 2 && across == "times" && found[heads[0]].time.End == 0
	if len(heads) < 2 || 3*len(heads) < 2*filled || heads[0] == 0 || isStartAndEnd || !r.inOrder(found, heads) {
		return false
	}
	if row.Number != r.headed+1 || r.columns == nil {
		r.columns, r.first, r.Across, r.corner = nil, heads[0], across, ""
		r.title, r.next = cmp.Or(r.next, r.title), ""
		r.down.time, r.down.label, r.above, r.ended = nil, "", map[int]*entry{}, false
	}
	if r.headed, r.lastRow = row.Number, row.Number; across == "times" {
		r.Across = across
	}
	for _, c := range cells[:heads[0]] {
		r.corner += " " + c.String()
		r.down.day = cmp.Or(r.day(c.String()), r.down.day)
	}
	for _, i := range days {
		r.noteDate(cells[i].String())
	}
	r.spread(cells, found, heads)
	return true
}

func (r *reader) noteDate(heading string) {
	if heading = values.Squeeze(heading); date(heading) == 0 && dayAndMonth().MatchString(heading) &&
		!slices.Contains(r.Undated, heading) {
		r.Undated = append(r.Undated, heading)
	}
}

// inOrder reports whether most of the days or times come after the one before, and links the times.
func (r *reader) inOrder(found []position, heads []int) bool {
	rising := 0
	for k := 1; k < len(heads); k++ {
		before, next := found[heads[k-1]], found[heads[k]]
		if next.time != nil {
			follow(before.time, next.time)
		}
		if next.day > before.day || next.time != nil && next.time.Start > before.time.Start {
			rising++
		}
	}
	return 2*rising >= len(heads)
}

// spread gives each head its column and the empty or merged ones after it.
func (r *reader) spread(cells []table.Cell, found []position, heads []int) {
	width := heads[1] - heads[0]
	for _, head := range heads {
		if found[head].time != nil {
			r.slots = append(r.slots, found[head].time)
		}
		for i := head; i == head || i < len(cells) && !own(cells[i]) || i >= len(cells); i++ {
			if head == heads[len(heads)-1] && i >= head+width && (i >= len(cells) || cells[i].Empty()) {
				break
			}
			r.columns = append(r.columns, make([]position, max(0, i+1-len(r.columns)))...)
			at, time := &r.columns[i], found[head].time
			at.day, at.date = cmp.Or(found[head].day, at.day), cmp.Or(found[head].date, at.date)
			if time != nil && at.time != nil && time.Start > at.time.Start {
				at.time.End = time.Start // a row of ends under a row of starts
			} else if time != nil {
				at.time = time
			}
		}
	}
}

// readTitle takes a row of one text, which may name the day, or the group of the next block.
func (r *reader) readTitle(row table.Row) bool {
	cells := row.Cells()
	at := slices.IndexFunc(cells, own)
	if at < 0 || slices.ContainsFunc(cells[at+1:], own) || r.columns != nil && at >= r.first {
		return false
	}
	text := cells[at].String()
	if _, isTime := r.time(text); isTime || r.columns != nil && r.day(text) != 0 {
		return false
	}
	switch day := r.dayIn(text); {
	case day != 0:
		r.down.day, r.ended, r.lastRow = day, false, row.Number
	case r.columns != nil && row.Number == r.lastRow+1 && r.down.label != "":
		return false // a room with no class
	case r.columns != nil || sheetDefault().MatchString(values.Plain(r.title)) || r.title == "":
		if r.next = values.Squeeze(text); row.Number == r.lastRow+1 {
			r.lastRow = row.Number
		}
	default:
		r.opening = values.Squeeze(text)
	}
	return true
}

// readNames takes the row above the first that has a time as a header, if it is of rooms or groups.
func (r *reader) readNames(header, row table.Row) {
	const widestMargin = 4
	first := 0
	for i, c := range row.Cells()[:min(len(row.Cells()), widestMargin)] {
		if _, isTime := r.time(c.String()); isTime {
			first = i + 1
		}
	}
	hasClock := func(c table.Cell) bool { return values.HasClock(c.String()) }
	if first == 0 || first >= len(header.Cells()) || slices.ContainsFunc(header.Cells(), hasClock) {
		return
	}
	columns, named, numbered := make([]position, len(header.Cells())), 0, 0
	for i := first; i < len(columns); i++ {
		c := header.Cells()[i]
		if columns[i].label = values.Squeeze(c.String()); own(c) {
			named++
			if values.HasDigit(c.String()) {
				numbered++
			}
		}
	}
	if named >= 2 && 4*numbered >= 3*named {
		r.columns, r.first, r.Across, r.above, r.lastRow = columns, first, "names", map[int]*entry{}, header.Number
	}
}

// readMargin moves on to the row's day, time and label, and reports whether the row belongs to the block.
func (r *reader) readMargin(row table.Row) bool {
	var here position
	for _, c := range row.Cells()[:min(r.first, len(row.Cells()))] {
		text := c.String()
		slot, isTime := r.time(text)
		switch day := r.day(text); {
		case day != 0:
			here.day, here.date = day, cmp.Or(date(text), here.date)
			r.noteDate(text)
		case isTime && r.Across != "times" && here.time != nil && here.time.End == 0 && slot.Start > here.time.Start:
			here.time.End = slot.Start
		case isTime && r.Across != "times":
			here.time = &slot
		case own(c) && (here.label == "" || !values.HasLetter(here.label)):
			here.label = values.Squeeze(text)
		}
	}
	near := row.Number <= r.lastRow+2
	switch r.lastRow = row.Number; {
	case here.day != 0 || here.time != nil:
		r.ended = false
	case here.label != "" && (r.Across != "times" || r.down.label == "" && len(r.above) > 0), !near:
		r.ended = true
	}
	if here.day != 0 && (here.day != r.down.day || here.date != 0 && here.date != r.down.date) {
		r.down = position{day: here.day, date: here.date}
	}
	if here.time != nil && (r.down.time == nil || here.time.Start != r.down.time.Start) {
		follow(r.down.time, here.time)
		r.down.time, r.slots = here.time, append(r.slots, here.time)
	}
	if r.Across == "times" {
		r.down.label = cmp.Or(here.label, r.down.label)
	}
	return !r.ended
}

// readNamesUnder takes a row of names between a row of days and the first time, as of the groups under each day.
func (r *reader) readNamesUnder(row table.Row) bool {
	if row.Number != r.headed+1 || r.Across != "days" || r.down.time != nil {
		return false
	}
	// "Course, Room, Lecturer" under each day are the parts of one class.
	if slices.ContainsFunc(row.Cells(), func(c table.Cell) bool { return isPartName(c.String()) }) {
		return true
	}
	for i, c := range row.Cells()[:min(len(r.columns), len(row.Cells()))] {
		if !c.IsDate() && values.HasLetter(c.String()) {
			r.columns[i].label = values.Squeeze(c.String())
		}
	}
	return true
}

func (r *reader) readRow(row table.Row) {
	inBlock := r.readMargin(row)
	if r.readNamesUnder(row) {
		r.ended = false
		return
	}
	var left *entry
	outside := false
	for i, c := range row.Cells() {
		if i < r.first || c.Empty() || values.IsPause(c.String()) {
			continue
		}
		var at position
		if i < len(r.columns) {
			across := r.columns[i]
			at = position{
				cmp.Or(across.day, r.down.day), cmp.Or(across.date, r.down.date),
				cmp.Or(across.time, r.down.time), cmp.Or(across.label, r.down.label),
			}
		}
		if !inBlock || at.day == 0 || at.time == nil {
			outside = outside || own(c) && len(c.String()) > 1
			continue
		}
		left = r.add(c, at, row.Number, i, left)
		r.above[i] = left
	}
	if outside {
		r.Outside = append(r.Outside, row)
	}
}

// add makes the cell an entry, or part of one that it is merged with or that shares its slot.
func (r *reader) add(c table.Cell, at position, row, column int, left *entry) *entry {
	fromLeft, fromAbove := c.Merged()
	above := r.above[column]
	continues := func(e *entry) bool { return e != nil && e.day == at.day && e.date == at.date && e.label == at.label }
	switch {
	case fromLeft && continues(left):
		left.last, left.right = at.time, column
		return left
	case fromAbove && continues(above):
		above.last, above.bottom = at.time, row
		return above
	case continues(left) && left.time == at.time && !isWhole(left.text, c.String()):
		left.text += "\n" + c.String()
		return left
	case values.IsDitto(c.String()) && continues(cmp.Or(left, above)):
		e := cmp.Or(left, above)
		e.last = at.time
		return e
	case continues(above) && above.time == at.time && above.left == column && !isWhole(above.text, c.String()):
		above.text, above.bottom = above.text+"\n"+c.String(), row
		return above
	}
	if _, isTime := r.time(c.String()); isTime || len(strings.TrimSpace(c.String())) == 1 || isTruth(c) {
		r.timed++
	}
	e := &entry{
		position: at, last: at.time, row: row, bottom: row, left: column, right: column,
		text: c.String(), struck: c.Struck(), title: r.title,
	}
	r.entries = append(r.entries, e)
	return e
}

func isTruth(c table.Cell) bool {
	_, err := table.Bool(c)
	return err == nil
}

// isWhole reports whether a cell is a class of its own, and not the next line of the one above.
func isWhole(above, text string) bool {
	if first := CodeOf(above); first != "" {
		next := CodeOf(text)
		return next != "" && !values.NamesRoom(next) && (len(split(text)) > 1 || len(next) >= len(first))
	}
	return len(split(text)) > 1 && len(split(above)) > 1 && !values.HasHonorific(text)
}
