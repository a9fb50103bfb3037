package schedule

import (
	"slices"
	"strings"

	"timetabledb/db/formats/internal/lazy"
	"timetabledb/db/formats/internal/values"
	"timetabledb/db/formats/table"
)

// These only find where the parts of a combined cell are. The table package reads them.
const (
	dateShape = `(?:\d{4}[-/]\d\d?[-/]\d\d?|\d\d?/(?:\d\d?|\pL{3})/\d\d(?:\d\d)?|` +
		`\d\d?[-.](?:\d\d?|\pL{3})[-.]\d{4}|\pL{3}\.? \d\d?, \d{4})`
	edges = " \t\n,;:/|@-–"
)

var (
	datesShape = lazy.Regexp(`(?i)\b` + dateShape + `(?:(?:\s*\p{Pd}\s*|\s+(?:to|al?)\s+)` + dateShape + `)?\b`)
	dateJoint  = lazy.Regexp(`(?i)\s+(?:\p{Pd}+|to|through|al?|hasta)\s+|\s*[–—]\s*`)
	wordShape  = lazy.Regexp(`[^\s|,;:()]+`)
	roomLabel  = lazy.Regexp(`(?i),\s*room\s+`)
	partLabel  = lazy.Regexp(`(?i)\b(type|building|room|(?:start|end) date|` +
		`tipo|edificio|sal[oó]n|aula|fecha de (?:inicio|fin)):`)
	ofCapacity = lazy.Regexp(`^(\d+)\s*(?:/|of|de)\s*\d+$`)
)

// piece is one meeting of a combined cell, in parts.
type piece struct {
	days, span, dates table.Cell
	room              string
	alternate         bool // weeks
}

// cut splits text such as "MW 9:00-9:50 Hall 2; F 10:00-10:50" at its times. The
// days stand before each time or else after each, and what is left is the room.
func (k looks) cut(text string, withDays bool) []piece {
	const longest = 2000
	if len(text) > longest {
		return nil
	}
	if text = glued().ReplaceAllString(text, "$1 $2"); withDays {
		text = k.spellOutRooms(text)
	}
	dated, dates := datesShape().FindAllStringIndex(text, -1), datesShape().FindAllString(text, -1)
	rest, alternate := values.CutAlternate(datesShape().ReplaceAllString(text, " "))
	spans := values.FindSpans(rest)
	switch {
	case len(spans) == 0:
		return nil
	case len(spans) > 1 && len(dates) == len(spans) && dated[0][0] == 0: // each meeting opens with its dates
		return slices.Concat(k.cut(text[:dated[1][0]], withDays), k.cut(text[dated[1][0]:], withDays))
	case len(dates) == 2*len(spans): // the first and the last date stand apart
		for i := range spans {
			dates[i] = dates[2*i] + " - " + dates[2*i+1]
		}
	}
	text = rest
	pieces, gaps := make([]piece, len(spans)), []string{text[:spans[0][0]]}
	for i, at := range spans {
		next := len(text)
		if i+1 < len(spans) {
			next = spans[i+1][0]
		}
		pieces[i].span, gaps = table.NewCell(text[at[0]:at[1]]), append(gaps, text[at[1]:next])
		if pieces[i].alternate = alternate; len(dates) > 0 {
			pieces[i].dates = table.NewCell(dates[min(i, len(dates)-1)])
		}
	}
	if withDays {
		k.takeDays(pieces, gaps)
	}
	// Only where no time is followed by a room does the one before it count.
	roomFirst := !withDays && tidyRoom(gaps[len(gaps)-1]) == "" && tidyRoom(gaps[0]) != "" &&
		values.Plain(gaps[0]) != "de"
	if before := tidyRoom(gaps[0]); withDays && len(pieces) == 1 && tidyRoom(gaps[1]) == "" {
		roomFirst = values.HasDigit(before) && values.HasLetter(before) && len(before) < 20
	}
	for i := range pieces {
		if pieces[i].room = tidyRoom(gaps[i+1]); roomFirst {
			pieces[i].room = tidyRoom(gaps[i])
		}
	}
	// In "MW 9-10, F 10-11 | Hall 2" the room is for both.
	hasRoom := func(p piece) bool { return p.room != "" }
	if last := pieces[len(pieces)-1].room; withDays && !slices.ContainsFunc(pieces[:len(pieces)-1], hasRoom) {
		for i := range pieces {
			pieces[i].room = last
		}
	}
	return pieces
}

var (
	glued         = lazy.Regexp(`(\d[AP]M)(\p{Lu})`)
	dayAndRoom    = lazy.Regexp(`(\pL{1,9}) ?\(([^()]+)\)`)
	daysWithRooms = lazy.Regexp(`((?:\pL{1,9} ?\([^()]+\)\s*)+)(\d\d?:\d\d ?- ?\d\d?:\d\d)`)
)

// spellOutRooms rewrites "M (L1) W (L2) 9:00-10:00" with a time for each day.
func (k looks) spellOutRooms(text string) string {
	return daysWithRooms().ReplaceAllStringFunc(text, func(meeting string) string {
		m := daysWithRooms().FindStringSubmatch(meeting)
		if !k.days(table.NewCell(dayAndRoom().FindStringSubmatch(m[1])[1])) {
			return meeting
		}
		return dayAndRoom().ReplaceAllString(m[1], "$1 "+m[2]+" $2; ")
	})
}

// takeDays moves the days out of the gaps around the times. A time without any has those of the one before.
func (k looks) takeDays(pieces []piece, gaps []string) {
	_, first := k.endingDays(gaps[0])
	for i := range pieces {
		var days string
		if first != "" {
			gaps[i], days = k.endingDays(gaps[i])
		} else {
			days, gaps[i+1] = k.leadingDays(gaps[i+1])
		}
		if pieces[i].days = table.NewCell(days); days == "" && i > 0 {
			pieces[i].days = pieces[i-1].days
		}
	}
}

// mostDayWords is enough for seven days and the words between them.
const mostDayWords = 14

func (k looks) endingDays(text string) (rest, days string) {
	found := wordShape().FindAllStringIndex(text, -1)
	for _, at := range found[max(0, len(found)-mostDayWords):] {
		if days = strings.Trim(text[at[0]:], edges+"()"); k.days(table.NewCell(days)) {
			return text[:at[0]], days
		}
	}
	return text, ""
}

func (k looks) leadingDays(text string) (days, rest string) {
	found := wordShape().FindAllStringIndex(text, mostDayWords)
	for _, at := range slices.Backward(found) {
		if days = strings.Trim(text[:at[1]], edges+"()"); k.days(table.NewCell(days)) {
			return days, strings.TrimPrefix(text[at[1]:], ")")
		}
	}
	return "", text
}

// unlabel keeps the place out of "Type: Class Building: North Room: 101 Start Date:".
func unlabel(text string) string {
	labels := partLabel().FindAllStringSubmatch(text, -1)
	if labels == nil {
		return text
	}
	parts := partLabel().Split(text, -1)
	place := parts[:1]
	for i, label := range labels {
		if key := headerKey(label[1]); isHeader(fieldRoom, key) || isHeader(fieldBuilding, key) {
			place = append(place, parts[i+1])
		}
	}
	for i := range place {
		place[i] = strings.Trim(place[i], edges)
	}
	return strings.Join(place, " ")
}

func tidyRoom(text string) string {
	text = strings.Trim(unlabel(text), edges)
	if inner, ok := strings.CutPrefix(text, "("); ok && strings.Index(inner, ")") == len(inner)-1 {
		text = strings.TrimSuffix(inner, ")")
	}
	if strings.Count(text, ")") > strings.Count(text, "(") {
		text = strings.TrimSuffix(text, ")")
	}
	if text = values.Squeeze(roomLabel().ReplaceAllString(text, " ")); text == "y" || text == "and" || text == "&" {
		return ""
	}
	return text
}

// splitDates returns the ends of a range of dates. A single date is both.
func splitDates(c table.Cell) (first, last table.Cell) {
	text := strings.TrimPrefix(strings.TrimPrefix(c.String(), "del "), "Del ")
	if parts := dateJoint().Split(text, -1); len(parts) == 2 {
		return table.NewCell(parts[0]), table.NewCell(parts[1])
	}
	// A dash between two dates is the middle one, whatever the dates are written with.
	if parts := strings.Split(text, "-"); len(parts)%2 == 0 && !values.HasClock(text) {
		middle := len(parts) / 2
		return table.NewCell(strings.Join(parts[:middle], "-")), table.NewCell(strings.Join(parts[middle:], "-"))
	}
	return c, c
}

// enrolled takes the 28 of "28/30".
func enrolled(c table.Cell) table.Cell {
	if m := ofCapacity().FindStringSubmatch(c.String()); m != nil {
		return table.NewCell(m[1])
	}
	return c
}
