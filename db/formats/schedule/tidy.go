package schedule

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"timetabledb/db/formats/internal/grid"
	"timetabledb/db/formats/internal/lazy"
	"timetabledb/db/formats/internal/values"
	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

// headerScore rates a row as the header, by how many of its cells are usual or mapped headers.
func headerScore(cells []table.Cell, overrides []Column) int {
	const longest, mappedWorth, usualWorth = 200, 6, 2
	score, seen := 0, map[string]bool{}
	for _, c := range cells {
		text := c.String()
		if text == "" || len(text) > longest {
			continue
		}
		key, words := headerKey(aside().ReplaceAllString(text, "")), headerWords(text)
		mapped := func(c Column) bool { return c.Header != "" && table.Key(c.Header) == table.Key(text) }
		hinted := func(f field) bool { return headerHints[f] != nil && headerHints[f]().MatchString(words) }
		switch {
		case seen[key]:
		case slices.ContainsFunc(overrides, mapped):
			score += mappedWorth
		case len(key) > 2 && slices.ContainsFunc(allFields, func(f field) bool { return isHeader(f, key) }):
			score += usualWorth
		case !values.HasDigit(text) && slices.ContainsFunc(allFields, hinted):
			score++
		}
		seen[key] = true
	}
	return score
}

// ownCells returns the cells that hold something, those of a merged range once.
func ownCells(r table.Row) []table.Cell {
	return slices.DeleteFunc(slices.Clone(r.Cells()), func(c table.Cell) bool {
		left, _ := c.Merged()
		return left || c.Empty()
	})
}

func holdsClock(r table.Row) bool {
	return slices.ContainsFunc(r.Cells(), func(c table.Cell) bool {
		return values.HasClock(aside().ReplaceAllString(c.String(), ""))
	})
}

// isWordy reports whether a row could be a header in any language: it has several cells, and few with figures.
func isWordy(r table.Row) bool {
	cells := ownCells(r)
	figures := countOf(cells, func(c table.Cell) bool { return values.HasDigit(c.String()) })
	return len(cells) > 1 && 4*figures <= len(cells) && !holdsClock(r)
}

// splitHeader returns the header, which has no cells if the table begins without one, and the rows under and over it.
func splitHeader(rows []table.Row, overrides []Column) (header table.Row, under, over []table.Row) {
	const searched, convincing = 100, 4
	top := rows[:min(len(rows), searched)]
	at, best, widest := 0, 0, 0
	for i, r := range top {
		widest = max(widest, len(ownCells(r)))
		if holdsClock(r) {
			continue
		}
		if score := headerScore(r.Cells(), overrides); score > best {
			at, best = i, score
		}
	}
	if best < convincing {
		first := slices.IndexFunc(top, func(r table.Row) bool { return 2*len(ownCells(r)) > widest })
		if best == 0 || 2*len(ownCells(top[at])) <= widest || at > first+1 {
			at = first
		}
		if !isWordy(top[at]) {
			return table.NewRow(0, nil), rows[at:], rows[:at]
		}
	}
	if at > 0 && isUpperHalf(rows[at-1], rows[at]) {
		at--
	}
	if at+1 < len(rows) && isUpperHalf(rows[at], rows[at+1]) {
		return joinHeaders(rows[at], rows[at+1]), rows[at+2:], rows[:at]
	}
	return rows[at], rows[at+1:], rows[:at]
}

func cellAt(r table.Row, i int) table.Cell {
	if i >= len(r.Cells()) {
		return table.Cell{}
	}
	return r.Cells()[i]
}

// isUpperHalf reports whether two rows are one header, each having words where the other has none of its own.
func isUpperHalf(upper, lower table.Row) bool {
	if lower.Number != upper.Number+1 || !isWordy(upper) || !isWordy(lower) || headerScore(lower.Cells(), nil) < 2 {
		return false
	}
	onlyUpper, onlyLower := 0, 0
	for i := range max(len(upper.Cells()), len(lower.Cells())) {
		left, _ := cellAt(upper, i).Merged()
		_, above := cellAt(lower, i).Merged()
		switch hasUpper, hasLower := !left && !cellAt(upper, i).Empty(), !above && !cellAt(lower, i).Empty(); {
		case hasUpper && !hasLower:
			onlyUpper++
		case hasLower && !hasUpper:
			onlyLower++
		}
	}
	return onlyUpper > 0 && onlyLower > 0
}

// joinHeaders puts the upper header before the lower, unless the lower says enough.
func joinHeaders(upper, lower table.Row) table.Row {
	cells, over := make([]table.Cell, max(len(upper.Cells()), len(lower.Cells()))), ""
	for i := range cells {
		over = cmp.Or(cellAt(upper, i).String(), over)
		_, merged := cellAt(lower, i).Merged()
		switch under := cellAt(lower, i); {
		case merged || under.Empty():
			cells[i] = cellAt(upper, i)
		case grid.Day(over) == 0 && (len(under.String()) < 3 || headerScore([]table.Cell{under}, nil) > 1):
			cells[i] = table.NewCell(under.String())
		default:
			cells[i] = table.NewCell(over + " " + under.String())
		}
	}
	return table.NewRow(upper.Number, cells)
}

// fillDittos gives a cell that holds a ditto mark the value above it.
func fillDittos(rows []table.Row) {
	var above []table.Cell
	for i, r := range rows {
		if slices.ContainsFunc(r.Cells(), func(c table.Cell) bool { return values.IsDitto(c.String()) }) {
			cells := slices.Clone(r.Cells())
			for k, c := range cells[:min(len(cells), len(above))] {
				if values.IsDitto(c.String()) {
					cells[k] = above[k]
				}
			}
			rows[i] = table.NewRow(r.Number, cells)
		}
		if len(ownCells(r)) > 1 {
			above = rows[i].Cells()
		}
	}
}

var (
	listItem = lazy.Regexp(`'([^']*)'|"([^"]*)"`)
	listText = lazy.Regexp(`^\[\s*(?:(?:'[^']*'|"[^"]*"),?\s*)*\]$`)
)

// unwrapLists gives a line to each item of a list that a program wrote out, such as ['A', 'B'].
func unwrapLists(rows []table.Row) {
	isList := func(c table.Cell) bool {
		return strings.HasPrefix(c.String(), "[") && listText().MatchString(c.String())
	}
	for i, r := range rows {
		if !slices.ContainsFunc(r.Cells(), isList) {
			continue
		}
		rows[i] = table.NewRow(r.Number, mapped(r.Cells(), func(c table.Cell) table.Cell {
			if !isList(c) {
				return c
			}
			items := mapped(listItem().FindAllStringSubmatch(c.String(), -1), func(m []string) string { return m[1] + m[2] })
			return table.NewCell(strings.Join(items, "\n"))
		}))
	}
}

var (
	hourHeader   = hint(`hours?|hr|hh?|hora`)
	minuteHeader = hint(`min|mins|minutes?|mm?|minutos?`)
)

// joinMinutes makes one column of "Start hour" and a "Start minute" that follows it.
func joinMinutes(headers []table.Cell, rows []table.Row) {
	for k := 1; k < len(headers); k++ {
		hour, minute := headerWords(headers[k-1].String()), headerWords(headers[k].String())
		stem := hourHeader().ReplaceAllString(hour, "")
		if stem == hour || stem == "" || stem != minuteHeader().ReplaceAllString(minute, "") {
			continue
		}
		for i, r := range rows {
			if n, err := strconv.Atoi(cellAt(r, k).String()); err == nil {
				cells := slices.Clone(r.Cells())
				cells[k-1], cells[k] = table.NewCell(fmt.Sprintf("%s:%02d", cells[k-1], n)), table.Cell{}
				rows[i] = table.NewRow(r.Number, cells)
			}
		}
	}
}

// dayHeadings is the header of the column that days given as headings are put in.
const dayHeadings = "Day (headings)"

// lowerDays moves the weekdays that stand as headings, or as the sheet's name, into a column of their own.
func lowerDays(sheet string, header table.Row, under, over []table.Row) (table.Row, []table.Row) {
	dayOf := func(r table.Row) model.Days {
		if cells := ownCells(r); len(cells) == 1 {
			return grid.Day(cells[0].String())
		}
		return 0
	}
	day, width := grid.Day(sheet), len(header.Cells())
	for _, r := range over {
		day = cmp.Or(dayOf(r), day)
	}
	if day == 0 && (len(under) == 0 || dayOf(under[0]) == 0) {
		return header, under
	}
	for _, r := range under {
		width = max(width, len(r.Cells()))
	}
	with := func(r table.Row, text string) table.Row {
		padding := make([]table.Cell, width-len(r.Cells()))
		return table.NewRow(r.Number, slices.Concat(r.Cells(), padding, []table.Cell{table.NewCell(text)}))
	}
	var rows []table.Row
	for _, r := range under {
		switch heading := dayOf(r); {
		case heading != 0:
			day = heading
		case len(ownCells(r)) == 1:
			rows = append(rows, r)
		default:
			rows = append(rows, with(r, day.String()))
		}
	}
	return with(header, dayHeadings), rows
}

// fillDays gives a row the day above it, where each day is named only on the first of its rows.
func (l *layout) fillDays() {
	column, times := l.one(fieldDays), l.timeColumn()
	isBlank := func(r table.Row) bool { return column.Cell(r).Empty() && values.HasDigit(times.Cell(r).String()) }
	named := mapped(table.Cells(column), table.Cell.String)
	if column == nil || len(slices.Compact(slices.Clone(named))) < len(named) ||
		2*countOf(l.table.Rows, isBlank) < len(named) ||
		slices.ContainsFunc(named, func(text string) bool { return grid.Day(text) == 0 }) {
		return
	}
	var day table.Cell
	for i, r := range l.table.Rows {
		if isBlank(r) && l.index(column) < len(r.Cells()) {
			cells := slices.Clone(r.Cells())
			cells[l.index(column)] = day
			l.table.Rows[i] = table.NewRow(r.Number, cells)
		} else if !column.Cell(r).Empty() {
			day = column.Cell(r)
		}
	}
}

// listIn finds the header of a list and makes each row under it say all that it means.
func listIn(sheet *table.Sheet, rows []table.Row, overrides []Column, log *table.Log) *table.Table {
	header, under, over := splitHeader(slices.Clone(rows), overrides)
	if len(header.Cells()) == 0 {
		widest := slices.MaxFunc(under, func(a, b table.Row) int { return len(a.Cells()) - len(b.Cells()) })
		header = table.NewRow(0, make([]table.Cell, len(widest.Cells())))
	}
	fillDittos(under)
	unwrapLists(under)
	joinMinutes(header.Cells(), under)
	header, under = lowerDays(sheet.Name, header, under, over)
	return sheet.TableOf(header, under, log)
}
