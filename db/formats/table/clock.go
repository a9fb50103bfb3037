package table

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"timetabledb/db/formats/internal/lazy"
	"timetabledb/solver/model"
)

const (
	noon = model.EndOfDay / 2
	// dawn divides the unmarked hours that may well be in the afternoon from those that are not.
	dawn model.Clock = 7 * 60
	// Before earliest, a leading zero is no proof of the 24-hour clock, since some exports write 02:00 for 2 pm.
	earliest model.Clock = 5 * 60
)

var (
	clockText = lazy.Regexp(`^(\d{1,2})(?:([:.h]?)([0-5]\d)(?:[:.]([0-5]\d)(?:\.0+)?)?)?` +
		`[ :]?(?:([ap])\.? ?m?|h|hs|hrs?|horas)?\.?$`)
	fractionalHour = lazy.Regexp(`^([1-9]|1\d|2[0-3])[.,](\d\d?)$`)
	dayFraction    = lazy.Regexp(`^0?[.,]\d+$`)
	leadingDate    = lazy.Regexp(`^(\d{4}-\d\d-\d\d|\d\d?/\d\d?/\d{4})[ t]`)
	// A time with its zone's offset is local. One in UTC, with a Z, is not, and is not read.
	zoned      = lazy.Regexp(`^(\d{4}-\d\d-\d\d[ t][\d:.]+)[-+]\d\d:?\d\d$`)
	clockDash  = lazy.Regexp(`\s*(?:-+|~)\s*|\s+(?:to|until|a|a las|hasta|as|ate|bis)\s+`)
	clockLead  = lazy.Regexp(`^(?:de|das|from|von) `)
	clockWords = map[string]model.Clock{
		"noon": noon, "12 noon": noon, "12noon": noon, "midday": noon,
		"mediodia": noon, "midnight": 0, "medianoche": 0,
	}
)

// dial is a clock time as it was written.
type dial struct {
	clock model.Clock
	// marked has am or pm. full is on the 24-hour clock by its spelling, as 13:00 and 07:00 are.
	marked, full bool
}

func readDial(c Cell) (dial, bool) {
	if len(c.text) > longestValue {
		return dial{}, false
	}
	text := leadingDate().ReplaceAllString(zoned().ReplaceAllString(strings.ToLower(c.simple()), "$1"), "")
	if clock, ok := clockWords[text]; ok {
		return dial{clock: clock, marked: true}, true
	}
	if dayFraction().MatchString(text) { // a spreadsheet's time that has lost its format
		fraction, _ := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
		if c.kind == numberCell {
			fraction = c.number
		}
		minutes := fraction * float64(model.EndOfDay)
		whole := math.Abs(minutes-math.Round(minutes)) < 0.1
		return dial{clock: model.Clock(math.Round(minutes)), full: true}, whole && fraction >= 0 && fraction <= 1
	}
	m := clockText().FindStringSubmatch(text)
	if m == nil || m[4] != "" && m[4] != "00" && m[4] != "59" {
		return dial{}, false
	}
	hour, minute, half := digits(m[1]), model.Clock(digits(m[3])), m[5]
	switch half {
	case "":
		clock := model.Clock(60*hour) + minute
		return dial{clock: clock, full: hour > 12 || m[1][0] == '0'}, clock <= model.EndOfDay
	case "a":
		return dial{clock: model.Clock(hour%12*60) + minute, marked: true}, hour <= 12
	}
	return dial{clock: noon + model.Clock(hour%12*60) + minute, marked: true}, hour >= 1 && hour <= 23
}

func splitRange(c Cell) (start, end Cell, ok bool) {
	if len(c.text) > longestValue {
		return start, end, false
	}
	parts := clockDash().Split(clockLead().ReplaceAllString(strings.ToLower(c.simple()), ""), 3)
	if len(parts) != 2 {
		return start, end, false
	}
	return Cell{text: parts[0]}, Cell{text: parts[1]}, true
}

// Clocks reads clock times such as 07:30, 730, 7.30, 7h30 and 0330pm, alone or in ranges.
type Clocks struct {
	twelve bool // unmarked hours before dawn are in the afternoon
	full   bool // unmarked hours are as written
	// night is for --clock 24. A column's 18:00 is no proof that its 2:00 is at night, since people mix the two clocks.
	night bool
	// decimal is for hours such as 9.5. clipped is for 9.3 and 9.5 as a spreadsheet leaves 9.30 and 9.50.
	decimal, clipped bool
}

// settleFractions decides what follows the point in the column's times, where one has a single figure or 75 there.
func (k *Clocks) settleFractions(column []Cell) {
	telling, quarters := false, true
	for _, c := range column {
		start, end, _ := splitRange(c)
		for _, part := range []Cell{c, start, end} {
			if m := fractionalHour().FindStringSubmatch(part.String()); m != nil {
				telling = telling || len(m[2]) == 1 || m[2] == "75"
				quarters = quarters && slices.Contains([]string{"0", "00", "25", "5", "50", "75"}, m[2])
			}
		}
	}
	k.decimal, k.clipped = telling && quarters, telling && !quarters
}

// plain rewrites an hour with a fraction as hours and minutes.
func (k Clocks) plain(c Cell) Cell {
	if !k.decimal && !k.clipped {
		return c
	}
	m := fractionalHour().FindStringSubmatch(c.String())
	if m == nil {
		return c
	}
	minutes := digits((m[2] + "0")[:2])
	if k.decimal {
		minutes = minutes * 60 / 100
	}
	return Cell{text: fmt.Sprintf("%s:%02d", m[1], minutes)}
}

// Clocks settles whether the unmarked times in the cells, which may be ranges, are on the 24-hour clock.
func (o Options) Clocks(column []Cell) Clocks {
	k := Clocks{twelve: o.Clock == "12", full: o.Clock == "24", night: o.Clock == "24"}
	column = distinct(column)
	k.settleFractions(column)
	for _, c := range column {
		if k.twelve || k.full {
			break
		}
		start, end, _ := splitRange(c)
		for _, part := range []Cell{c, start, end} {
			if d, ok := readDial(k.plain(part)); ok && d.full && d.clock >= noon+60 {
				k.full = true
			}
		}
	}
	return k
}

// Clock reads one time of day.
func (k Clocks) Clock(c Cell) (model.Clock, error) {
	d, ok := readDial(k.plain(c))
	switch {
	case !ok:
		return 0, notA(c, "a clock time", "write it as 07:30 or 7:30 pm")
	case d.marked || d.clock >= dawn || d.clock < 60:
		return d.clock, nil
	case k.twelve:
		return d.clock + noon, nil
	case k.night || k.full && d.full || (k.full || d.full) && d.clock >= earliest:
		return d.clock, nil
	}
	return 0, ambiguous(c, "--clock", []meaning[model.Clock]{{"24", d.clock}, {"12", d.clock + noon}})
}

// Range reads a start and an end in one cell, such as "1:00-2:15pm", as a slot without days.
func (k Clocks) Range(c Cell) (model.Slot, error) {
	start, end, ok := splitRange(c)
	if !ok || start.Empty() || end.Empty() {
		return model.Slot{}, notA(c, "a range of clock times", "write it as 07:30-09:00")
	}
	return k.Between(start, end)
}

// Between reads a start and an end as a slot without days. An am or pm on one
// settles the other, and an end at midnight is 24:00. The slot may have no length.
func (k Clocks) Between(start, end Cell) (model.Slot, error) {
	start, end = k.plain(start), k.plain(end)
	from, fromOK := readDial(start)
	to, toOK := readDial(end)
	open := func(d dial) bool { return !d.marked && d.clock >= 60 && d.clock < noon }
	var s model.Slot
	var startErr, endErr error
	s.Start, startErr = k.Clock(start)
	s.End, endErr = k.Clock(end)
	if toOK && to.clock == 0 && from.clock > 0 {
		s.End = model.EndOfDay
	}
	switch {
	case !fromOK || !toOK:
	case open(from) && to.marked && (!from.full || !k.full):
		if s.Start, startErr = from.clock, nil; s.Start+noon <= s.End {
			s.Start += noon
		}
	case open(to) && startErr == nil && (from.marked || k.twelve):
		if s.End, endErr = to.clock, nil; s.End < s.Start {
			s.End += noon
		}
	}
	switch {
	case startErr != nil:
		return model.Slot{}, startErr
	case endErr != nil:
		return model.Slot{}, endErr
	case s.End < s.Start && open(to) && !k.full && s.End+noon > s.Start && s.Start < noon+60:
		return model.Slot{}, ambiguity{"--clock", backwards(s, "use --clock 12 if afternoon times are not marked pm")}
	case s.End < s.Start:
		return model.Slot{}, errors.New(backwards(s, "split a time that passes midnight"))
	}
	return s, nil
}

func backwards(s model.Slot, remedy string) string {
	return fmt.Sprintf("%v to %v ends before it starts; correct it, or %s", s.Start, s.End, remedy)
}
