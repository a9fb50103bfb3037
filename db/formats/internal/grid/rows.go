package grid

import (
	"cmp"
	"strings"

	"timetabledb/db/formats/internal/values"
	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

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
