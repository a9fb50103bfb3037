package table

import (
	"maps"
	"slices"
	"strings"

	"timetabledb/db/formats/internal/lazy"
	"timetabledb/solver/model"
)

type codes map[string]model.Days

// alphabet is one way to shorten the weekdays to a letter or two.
type alphabet struct {
	name    string
	spanish bool
	// rare ones count only in a column with a cell that no other can read.
	rare  bool
	codes codes
}

var (
	englishPairs = inOrder("mo", "tu", "we", "th", "fr", "sa", "su")
	spanishPairs = inOrder("lu", "ma", "mi", "ju", "vi", "sa", "do")

	alphabets = []alphabet{
		{name: "MTWRFSU", codes: week("mtwrfsu", codes{"sa": model.Sat})},
		{name: "MTWThFSaSu", codes: week("mtw.fs.", englishPairs)},
		{name: "MTWHFSU", rare: true, codes: week("mtwhfsu", codes{"sa": model.Sat})},
		{name: "LMXJVSD", spanish: true, codes: week("lmxjvsd", spanishPairs)},
		{name: "LMaMJVSD", spanish: true, codes: week("lkmjvsd", spanishPairs)},
		{name: "LMIJVSD", spanish: true, rare: true, codes: week("lmijvsd", nil)},
		{name: "LMWJVSD", spanish: true, rare: true, codes: week("lmwjvsd", nil)},
		{name: "LAMJVSD", spanish: true, rare: true, codes: week("lamjvsd", nil)},
	}

	englishDays = []string{"mondays", "tuesdays", "wednesdays", "thursdays", "fridays", "saturdays", "sundays"}
	spanishDays = []string{"lunes", "martes", "miercoles", "jueves", "viernes", "sabados", "domingos"}
	daySets     = map[string]model.Days{
		"weekdays": model.Weekdays, "entresemana": model.Weekdays,
		"weekend": model.Sat | model.Sun, "weekends": model.Sat | model.Sun, "findesemana": model.Sat | model.Sun,
		"all": model.AllDays, "alldays": model.AllDays, "everyday": model.AllDays,
		"todos": model.AllDays, "todoslosdias": model.AllDays,
	}

	dayText    = lazy.Regexp(`^[A-Za-z\s,;/&+._|*-]+$`)
	dayToken   = lazy.Regexp(`[A-Za-z]+|-`)
	doubledM   = lazy.Regexp(`(?i)^((?:l\W*)?)m(\W*)m(\W*(?:[jvsd]\W*)*)$`)
	dashList   = lazy.Regexp(`^-|-$|--|-\s*[A-Za-z]+\.?\s*-`)
	rangeWords = []string{"to", "through", "thru", "a", "al", "hasta"}
	listWords  = []string{"and", "y", "de", "from"}
)

// inOrder gives the codes their days, from Monday on.
func inOrder(week ...string) codes {
	all := codes{}
	for i, code := range week {
		all[code] = model.Mon << i
	}
	return all
}

// week gives the seven letters their days, passing over a dot, and adds more codes.
func week(letters string, more codes) codes {
	all := inOrder(strings.Split(letters, "")...)
	delete(all, ".")
	maps.Copy(all, more)
	return all
}

func alphabetNames() []string {
	names := make([]string, len(alphabets))
	for i, a := range alphabets {
		names[i] = a.name
	}
	return names
}

type dayName struct {
	days    model.Days
	spanish bool
}

// dayNamed reads a weekday's name, or three letters or more of it.
func dayNamed(word string) dayName {
	if word == "weds" {
		return dayName{days: model.Wed}
	}
	for i := range englishDays {
		if abbreviates(word, englishDays[i:i+1]) {
			return dayName{days: model.Mon << i}
		}
		if abbreviates(word, spanishDays[i:i+1]) {
			return dayName{model.Mon << i, true}
		}
	}
	return dayName{}
}

// Weekday reads a header that names one day in full or by three letters or more, and otherwise gives 0.
func Weekday(header string) model.Days { return dayNamed(Key(header)).days }

// next reads the day that a run of letters begins with, and says how many it took.
func (a alphabet) next(letters string) (model.Days, int) {
	lower := strings.ToLower(letters)
	for n := min(len(lower), len("wednesdays")); n >= 3; n-- {
		if name := dayNamed(lower[:n]); name.days != 0 && (n == len(lower) || letters[n] < 'a' || n == 3) {
			if name.spanish != a.spanish {
				return 0, 0
			}
			return name.days, n
		}
	}
	if len(lower) >= 2 {
		if day := a.codes[lower[:2]]; day != 0 {
			return day, 2
		}
		// "Su" and "Th" are one day even among one-letter codes.
		if day := englishPairs[lower[:2]]; day != 0 && !a.spanish && letters[0] < 'a' && letters[1] >= 'a' {
			return day, 2
		}
	}
	return a.codes[lower[:1]], 1
}

// run reads letters that are written together, which go in the order of the week.
func (a alphabet) run(letters string) model.Days {
	var days, last model.Days
	for letters != "" {
		day, n := a.next(letters)
		if day == 0 || days&day != 0 || day < last {
			return 0
		}
		if days != 0 || day != model.Sun { // a week may begin on Sunday
			last = day
		}
		days, letters = days|day, letters[n:]
	}
	return days
}

// read returns a cell's days, or 0. A dash between two single days is a range unless dashLists.
func (a alphabet) read(text string, dashLists bool) model.Days {
	var days, last model.Days
	ranging := false
	dashLists = dashLists || dashList().MatchString(text)
	for _, token := range dayToken().FindAllString(doubledM().ReplaceAllString(text, "${1}Ma${2}Mi${3}"), -1) {
		switch word := strings.ToLower(token); {
		case slices.Contains(listWords, word), word == "-" && dashLists:
		case slices.Contains(rangeWords, word) && (token == word || a.codes[word] == 0), word == "-":
			ranging = true
		default:
			run := a.run(token)
			if ranging {
				run = span(last, run)
			}
			if run == 0 {
				return 0
			}
			days, last, ranging = days|run, run, false
		}
	}
	if ranging {
		return 0
	}
	return days
}

// span is the days from one to another, past Sunday if need be, or 0 unless both are single days.
func span(first, last model.Days) model.Days {
	if first.Count() != 1 || last.Count() != 1 {
		return 0
	}
	if first <= last {
		return (last<<1 - 1) &^ (first - 1)
	}
	return span(first, model.Sun) | span(model.Mon, last)
}

func dayMeanings(c Cell, dashLists bool) []meaning[model.Days] {
	text := c.simple()
	if len(text) > longestValue {
		return nil
	}
	if !dayText().MatchString(text) {
		return otherDayMeanings(text)
	}
	var all []meaning[model.Days]
	for _, a := range alphabets {
		days, named := daySets[Key(text)]
		if !named {
			days = a.read(text, dashLists)
		}
		if days != 0 {
			all = append(all, meaning[model.Days]{a.name, days})
		}
	}
	return append(all, otherDayMeanings(text)...)
}

// Days reads sets of weekdays: names, codes such as MWF, TTh and LU MI, and ranges such as Mon-Thu.
func (o Options) Days(column []Cell) Parser[model.Days] {
	if slices.Contains(numberedWeeks, o.DayCodes) {
		return numberedDays(o.DayCodes)
	}
	column = distinct(column)
	listed := func(c Cell) []meaning[model.Days] { return dayMeanings(c, true) }
	names := chosen(alphabetNames(), o.DayCodes)
	if len(names) > 1 {
		names = settle(column, likelyAlphabets(column), listed)
	}
	dashes := dashUse(column, names)
	return memoized(func(c Cell) (model.Days, error) {
		asList, asRange := under(names, listed(c)), under(names, dayMeanings(c, false))
		found := asRange
		if strings.EqualFold(o.DayDash, "list") {
			found = asList
		}
		switch {
		case len(found) == 0:
			return 0, notA(c, "a set of weekdays", "write them as Mon Wed Fri or Mon-Thu")
		case len(found) > 1:
			return 0, ambiguous(c, "--day-codes", found)
		case o.DayDash != "" || len(asList) != 1 || asList[0].value == found[0].value:
			return found[0].value, nil
		}
		return dashes.choose(c, found[0].value, asList[0].value)
	})
}

func likelyAlphabets(column []Cell) []string {
	var common []string
	for _, a := range alphabets {
		if !a.rare {
			common = append(common, a.name)
		}
	}
	likely := slices.Clone(common)
	for _, c := range column {
		all := dayMeanings(c, true)
		if len(under(common, all)) > 0 {
			continue
		}
		for _, m := range all {
			if !slices.Contains(likely, m.convention) {
				likely = append(likely, m.convention)
			}
		}
	}
	return likely
}

// dashes is what a column shows of its dashes: "M-W" is a range beside "M-F" or "TR", and a list beside "M-W-F".
type dashes struct {
	list, ranges bool
	unsure       map[model.Days]bool // the ranges that may be pairs
}

func spellsOutDays(c Cell) bool {
	isName := func(word string) bool { return Weekday(word) != 0 }
	return slices.ContainsFunc(dayToken().FindAllString(c.simple(), -1), isName)
}

func dashUse(column []Cell, names []string) dashes {
	d := dashes{unsure: map[model.Days]bool{}}
	for _, c := range column {
		found := under(names, dayMeanings(c, false))
		if len(found) == 0 {
			continue
		}
		switch text, count := c.simple(), found[0].value.Count(); {
		case dashList().MatchString(text):
			d.list = true
		case !strings.Contains(text, "-"):
			d.ranges = d.ranges || count > 1
		case count > 4, count == 4 && spellsOutDays(c):
			d.ranges = true
		case count > 2:
			d.unsure[found[0].value] = true
		}
	}
	return d
}

// choose takes a lone "Mon-Wed" or "M-Th" as a range, but not "Mon-Wed" beside "Tue-Thu", as some write pairs.
func (d dashes) choose(c Cell, asRange, asList model.Days) (model.Days, error) {
	lone := len(d.unsure) <= 1 && (spellsOutDays(c) || asRange.Count() > 3)
	switch {
	case !d.list && (d.ranges || lone):
		return asRange, nil
	case d.list && !d.ranges:
		return asList, nil
	}
	return 0, ambiguous(c, "--day-dash", []meaning[model.Days]{{"range", asRange}, {"list", asList}})
}
