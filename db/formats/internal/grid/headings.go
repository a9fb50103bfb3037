package grid

import (
	"cmp"
	"slices"

	"timetabledb/db/formats/internal/values"
	"timetabledb/db/formats/table"
)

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
