package schedule

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"timetabledb/solver/model"
)

// class is a meeting with all that a row may say of it.
type class struct {
	slot      model.Slot
	dates     model.Dates
	room      string
	lecturers string // parted by semicolons
	kind      string
}

func (e *entry) class() class {
	return class{e.slot, e.dates, e.room, strings.Join(slices.Sorted(slices.Values(e.lecturers)), ";"), e.kind}
}

// scribe writes what a column says of a meeting.
type scribe = func(class) string

// example is what a column has in a row of one meeting.
type example struct {
	class
	text string
}

// style is a way to write a meeting in a cell: a text with the names of its parts in braces, and how to spell each.
type style struct {
	text         string
	clock, date  string // layouts, as package time has them
	week, parted string // the days' names with spaces between, and what parts them in a cell
}

var (
	clockLayouts = []string{
		"15:04", "H:04", "15:04:05", "H:04:05", "3:04 PM", "3:04PM", "03:04 PM", "03:04PM", "3:04 pm", "3:04pm",
		"03:04 pm", "03:04pm", "3:04:05 PM", "0304pm", "1504", "H04", "15.04", "H.04", "15h04", "3:04", "304", "H.5",
	}
	dateLayouts = []string{
		"2006-01-02", "01/02/2006", "1/2/2006", "02/01/2006", "2/1/2006", "01/02/06", "02/01/06", "02.01.2006",
		"02-01-2006", "2006/01/02", "02-Jan-2006", "02-Jan-06", "Jan 2, 2006", "2 Jan 2006", "20060102",
	}
	weekSpellings = []string{
		"Mon Tue Wed Thu Fri Sat Sun", "Monday Tuesday Wednesday Thursday Friday Saturday Sunday", "Mo Tu We Th Fr Sa Su",
		"M T W R F S U", "M T W Th F Sa Su", "M T W Th F S Su", "M Tu W Th F Sa Su", "Lu Ma Mi Ju Vi Sa Do",
		"Lun Mar Mié Jue Vie Sáb Dom", "Lunes Martes Miércoles Jueves Viernes Sábado Domingo", "L M X J V S D",
		"Seg Ter Qua Qui Sex Sáb Dom", "1 2 3 4 5 6 7",
	}
	dayJoints = []string{"", " ", ", ", ",", "/", "-"}
)

// spellClock also knows H, the hour without a zero before it, and H.5, the hours as a decimal.
func spellClock(layout string, c model.Clock) string {
	if layout == "H.5" {
		return strconv.FormatFloat(math.Round(float64(c)/60*100)/100, 'f', -1, 64)
	}
	at := time.Date(2000, time.January, 1, 0, int(c), 0, 0, time.UTC)
	return strings.Replace(at.Format(layout), "H", strconv.Itoa(int(c)/60), 1)
}

func (s style) days(days model.Days) string {
	var all []string
	for day := range days.Each() {
		all = append(all, strings.Fields(s.week)[day.Index()])
	}
	return strings.Join(all, s.parted)
}

// parts returns each name in braces and what stands for it, those first that could hold the others.
func (s style) parts(c class) []string {
	all := []string{"{room}", c.room}
	if s.date != "" && c.dates.First != 0 && c.dates.Last != 0 {
		all = append(all, "{first}", c.dates.First.Time().Format(s.date), "{last}", c.dates.Last.Time().Format(s.date))
	} else {
		all = append(all, "{first}", "", "{last}", "")
	}
	if s.clock != "" {
		all = append(all, "{start}", spellClock(s.clock, c.slot.Start), "{end}", spellClock(s.clock, c.slot.End))
	}
	if s.week != "" {
		all = append(all, "{days}", s.days(c.slot.Days))
	}
	return all
}

func (s style) write(c class) string {
	return strings.TrimSpace(strings.NewReplacer(s.parts(c)...).Replace(s.text))
}

// stylesOf returns the styles that would give the example's text.
func stylesOf(x example) []style {
	has := func(part string) bool { return part != "" && strings.Contains(x.text, part) }
	clocks := slices.DeleteFunc(slices.Clone(clockLayouts), func(layout string) bool {
		return !has(spellClock(layout, x.slot.Start)) && !has(spellClock(layout, x.slot.End))
	})
	dates := slices.DeleteFunc(slices.Clone(dateLayouts), func(layout string) bool {
		return !has(x.dates.First.Time().Format(layout)) && !has(x.dates.Last.Time().Format(layout))
	})
	weeks := []style{{}}
	for _, week := range slices.Concat(weekSpellings, mapped(weekSpellings, strings.ToUpper)) {
		for _, joint := range dayJoints {
			if s := (style{week: week, parted: joint}); has(s.days(x.slot.Days)) {
				weeks = append(weeks, s)
			}
		}
	}
	var all []style
	for _, s := range weeks {
		for _, s.clock = range append(clocks, "") {
			for _, s.date = range append(dates, "") {
				s.text = x.text
				for part := range slices.Chunk(s.parts(x.class), 2) {
					if part[1] != "" {
						s.text = strings.Replace(s.text, part[1], part[0], 1)
					}
				}
				if s.text != x.text {
					all = append(all, s)
				}
			}
		}
	}
	return all
}

// learnStyle returns the style that gives the most of the examples, and their share.
func learnStyle(examples []example) (best style, share float64) {
	const tried, tested = 8, 300
	timed := slices.DeleteFunc(slices.Clone(examples), func(x example) bool { return x.slot.Days == 0 })
	examples = nil
	for i := 0; i < len(timed); i += 1 + len(timed)/tested {
		examples = append(examples, timed[i])
	}
	most, known := 0, map[style]bool{}
	for i := 0; i < len(examples); i += 1 + len(examples)/tried {
		for _, s := range stylesOf(examples[i]) {
			if known[s] {
				continue
			}
			known[s] = true
			if n := countOf(examples, func(x example) bool { return s.write(x.class) == x.text }); n > most {
				best, most = s, n
			}
		}
	}
	return best, float64(most) / float64(max(1, len(examples)))
}

// recalling returns a scribe that gives the commonest text of the examples with the same aspect, or else asks another.
func recalling[K comparable](examples []example, aspect func(class) K, otherwise scribe) scribe {
	counts := map[K]map[string]int{}
	for _, x := range examples {
		if counts[aspect(x.class)] == nil {
			counts[aspect(x.class)] = map[string]int{}
		}
		counts[aspect(x.class)][x.text]++
	}
	return func(c class) string {
		if texts := counts[aspect(c)]; texts != nil {
			return commonest(texts)
		}
		return otherwise(c)
	}
}
