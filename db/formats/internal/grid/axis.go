package grid

import (
	"errors"
	"slices"
	"strings"

	"timetabledb/db/formats/internal/lazy"
	"timetabledb/db/formats/internal/values"
	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

// position is what the margins say of a row or a column.
type position struct {
	day   model.Days
	date  model.Date  // where the day is given as one
	time  *model.Slot // shared by the rows or columns of one slot; an End of 0 is open
	label string      // a room, a group or a lecturer
}

// margins reads the days and times that head rows and columns.
type margins struct {
	Options
	days         map[string]model.Days
	clocks, noon table.Clocks
}

const (
	longestMargin = 48
	wrapping      = ` []'"` // left around a value by the program that wrote it
)

var (
	attachedDate = lazy.Regexp(`(?i)[\s,(]*\d[\d\s./,()-]*(?:\pL{2,9}[\d\s./,()-]*){0,2}$|^[\d\s./,()-]+`)
	dayAndMonth  = lazy.Regexp(`\d[/.-]\d|\d\pL{0,2}[ -]\pL{3}|\pL[ ,.]+\pL{3,}\.? \d`)
	loneClock    = lazy.Regexp(`(?i)^\d{1,2}(?:[:.h]\d\d(?::00)?|h| ?noon| ?[ap]\.?m\.?)` +
		`(?: ?[ap]\.?m\.?| ?h(?:rs|s)?\.?)?$`)
	clockPair = lazy.Regexp(`(?i)^(\d{1,2}[:.]\d\d(?: ?[ap]m)?) (\d{1,2}[:.]\d\d(?: ?[ap]m)?)$`)
)

func newMargins(rows []table.Row, o Options) *margins {
	var clocks []table.Cell
	for _, r := range rows {
		for _, c := range r.Cells() {
			if text := c.String(); len(text) <= longestMargin && values.HasClock(text) {
				clocks = append(clocks, table.NewCell(values.Squeeze(text)))
			}
		}
	}
	twelve := table.Options{Clock: "12"}
	return &margins{Options: o, days: map[string]model.Days{}, clocks: o.Clocks(clocks), noon: twelve.Clocks(clocks)}
}

// Day reads a heading that names one weekday, perhaps with a date or a letter to a line, and otherwise gives 0.
func Day(text string) model.Days {
	if len(text) > longestMargin || !values.HasLetter(text) {
		return 0
	}
	name := attachedDate().ReplaceAllString(text, "")
	for _, c := range []table.Cell{table.NewCell(name), table.NewCell(table.Key(name))} {
		day, err := table.Options{}.Days([]table.Cell{c})(c)
		if err == nil && day.Count() == 1 && len(table.Key(name)) > 2 {
			return day
		}
	}
	return 0
}

// date reads a heading that is a workbook's date, and otherwise gives 0.
func date(text string) model.Date {
	d, _ := model.ParseDate(text)
	return d
}

func (m *margins) day(text string) model.Days {
	day, known := m.days[text]
	if !known {
		if day = Day(text); day == 0 && date(text) != 0 {
			day = date(text).Weekday()
		}
		m.days[text] = day
	}
	return day
}

// learnDays takes codes such as Mo Tu We for days, where the cells are a run of them.
func (m *margins) learnDays(cells []table.Cell) {
	const fewest = 4
	cells = slices.DeleteFunc(slices.Clone(cells), func(c table.Cell) bool { return c.Empty() || len(c.String()) > 2 })
	cells = slices.CompactFunc(cells, func(a, b table.Cell) bool { return a.String() == b.String() })
	if len(cells) < fewest || len(cells) > 7 {
		return
	}
	parse := m.Days(cells)
	for i, c := range cells {
		if day, err := parse(c); err != nil || day != model.Mon<<i {
			return
		}
	}
	for i, c := range cells {
		m.days[c.String()] = model.Mon << i
	}
}

// time reads a range, a start or a period. An unmarked 1:00 to 6:59 is in the afternoon.
func (m *margins) time(text string) (slot model.Slot, ok bool) {
	const mostBeside = 14 // as in "Period 1"
	text = strings.Trim(slips.Replace(values.Squeeze(text)), wrapping)
	if len(text) > longestMargin || text == "" {
		return slot, false
	}
	if m.Period != nil && !values.HasClock(text) {
		if slot, ok = m.Period(text); ok {
			return slot, true
		}
	}
	if !values.HasDigit(text) {
		return slot, false
	}
	text = clockPair().ReplaceAllString(text, "$1-$2")
	spans := values.FindSpans(text)
	read := func(k table.Clocks) (s model.Slot, err error) {
		switch {
		case len(spans) == 1:
			span := text[spans[0][0]:spans[0][1]]
			if beside := len(text) - len(span); beside == 0 || beside <= mostBeside && len(span) > len("10-11") {
				return k.Range(table.NewCell(span))
			}
		case loneClock().MatchString(text):
			s.Start, err = k.Clock(table.NewCell(text))
			return s, err
		}
		return s, errNoTime
	}
	slot, err := read(m.clocks)
	if err != nil {
		slot, err = read(m.noon)
	}
	return slot, err == nil && slot.Start > 0 && (slot.End == 0 || slot.End > slot.Start)
}

var slips = strings.NewReplacer(":-", "-", ": ", ":")

var errNoTime = errors.New("not a time")

// follow puts a slot after the one before it: that one's open end is this one's
// start, and 7:00 straight after 6:00 pm is in the evening.
func follow(before, slot *model.Slot) {
	const halfDay, longestGap, longestSlot = model.EndOfDay / 2, 60, 4 * 60
	if before == nil {
		return
	}
	late := slot.Start + halfDay
	if slot.Start < before.Start && late > before.Start && late <= max(before.End, before.Start+60)+longestGap &&
		slot.End <= halfDay {
		if slot.Start = late; slot.End != 0 {
			slot.End += halfDay
		}
	}
	if step := slot.Start - before.Start; before.End == 0 && step > 0 && step <= longestSlot {
		before.End = slot.Start
	}
}

// closeEnds gives a last slot that has only a start the length of the one before.
func closeEnds(slots []*model.Slot) {
	length := model.Clock(60)
	for _, s := range slots {
		if s.End == 0 {
			s.End = min(s.Start+length, model.EndOfDay)
		}
		length = s.End - s.Start
	}
}

// owner is what a label may name.
type owner int

const (
	groupOwner owner = iota
	roomOwner
	lecturerOwner
)

var (
	roomCorner     = lazy.Regexp(`\b(class ?)?(rooms?|venues?|aulas?|salas?|salon(es)?|salles?|raum|locations?|labs?)\b`)
	lecturerCorner = lazy.Regexp(`\b(lecturers?|teachers?|faculty|instructors?|docentes?|profess?or(es)?)\b`)
	sheetDefault   = lazy.Regexp(`^(sheet|hoja|table|planilha|feuil|tabelle|page|лист|timetable|schedule|horario) ?\d*$`)
)

func isPartName(text string) bool {
	text = values.Plain(text)
	return !values.HasDigit(text) && (roomCorner().MatchString(text) || lecturerCorner().MatchString(text))
}

// ownerOf tells what the labels name, from the corner above them or else from themselves.
func ownerOf(corner string, labels []string) owner {
	most := func(is func(string) bool) bool {
		return 2*len(slices.DeleteFunc(slices.Clone(labels), is)) < len(labels)
	}
	switch corner = values.Plain(corner); {
	case roomCorner().MatchString(corner), most(values.NamesRoom):
		return roomOwner
	case lecturerCorner().MatchString(corner), most(values.HasHonorific):
		return lecturerOwner
	}
	return groupOwner
}

// dayIn finds the one weekday that a title names, as in "Timetable for Monday".
func (m *margins) dayIn(title string) model.Days {
	days := m.day(title)
	for _, word := range values.Words(title) {
		if strings.HasSuffix(word, "day") || len(word) > 4 {
			days |= m.day(word)
		}
	}
	if days.Count() != 1 {
		return 0
	}
	return days
}
