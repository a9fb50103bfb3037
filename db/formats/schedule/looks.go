package schedule

import (
	"errors"
	"strings"
	"unicode"

	"timetabledb/db/formats/internal/lazy"
	"timetabledb/db/formats/internal/values"
	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

// look tells whether a value could be of some kind. It confirms a header, and reads nothing.
type look func(table.Cell) bool

// looks holds parsers that no column has settled, for which an ambiguous value is good enough.
type looks struct {
	anyDays   table.Parser[model.Days]
	anyDate   table.Parser[model.Date]
	anyCount  table.Parser[int]
	clocks    table.Clocks
	otherDays map[string]bool
}

// A cell that only a rare alphabet of day codes can read brings that alphabet in.
var rareDays = []table.Cell{table.NewCell("MTWHF"), table.NewCell("LMIJV"), table.NewCell("LMWJV")}

func newLooks(o table.Options) looks {
	decimalHours := []table.Cell{table.NewCell("9.5")}
	return looks{o.Days(rareDays), o.Dates(nil), o.Ints(nil, model.MaxStudents), o.Clocks(decimalHours), map[string]bool{}}
}

func readable[T any](_ T, err error) bool { return err == nil || errors.Is(err, table.ErrAmbiguous) }

var (
	// "MATH-101-A", "MATH*101*01" or "MATH 101-01 - Calculus": course, section and title.
	classText = lazy.Regexp(`^(\pL[\pL&/ ._*-]*\d[\pL\d]*(?:\.\d+)??)\s*[-*./_: ]\s*` +
		`([\pL\d]{1,6}(?:/[\pL\d]{1,9}){0,2})(?:\s+-\s+(.+)|\s+\(\d+\)\s*(.*))?$`)
	// "EC1001/SEM/01": a course, a kind of class and its number.
	activityText = lazy.Regexp(`^(\pL+\d\w*)/(\pL\w*/\S+)$`)
	// "MATH 101 - Calculus": course and title.
	titledCode   = lazy.Regexp(`^(\S*\d\S*|\pL[\pL& ]{0,8}\d\S*)\s+[-–]\s+(.*\pL{3}.*)$`)
	capitalsText = lazy.Regexp(`^\p{Lu}[\p{Lu}& ]{1,6}$`)
	periodsText  = lazy.Regexp(`^(?:(?:\pL{0,9} ?\d{1,2}|\p{Lu}\pL{0,2}|[2-7]+[MTN][1-7]+)(?:[ ,;+/-]+|$))+$`)
	// "Calculus (MATH101)": title and course.
	codeInBrackets = lazy.Regexp(`^(.*\pL{3}.*?)\s*\((\p{Lu}{2,5} ?\d{3,5}\p{Lu}?)\)$`)
	numberText     = lazy.Regexp(`^\pL?\d[\d.]{1,5}\pL{0,3}$|^\d\pL+$`)
	yearText       = lazy.Regexp(`\d\d`)
	termText       = lazy.Regexp(`\d\d|spring|summer|fall|autumn|winter|primavera|verano|otono|invierno|ene|ago`)

	// aside is what a header may add to a usual one, as in "Instructor(s)", "Start (24h)" or "Day / Dydd".
	aside           = lazy.Regexp(`\s*(\(.*\)|\[.*\]| / .*)`)
	furtherLecturer = lazy.Regexp(`^(secondary|second|additional|other|co|segundo)|(\d|adjunto|auxiliar)$`)
)

// isReference reports whether a header is of a number that tells sections apart but is not their name.
func isReference(key string) bool {
	return headerRanks()[fieldSection][key] >= headerRanks()[fieldSection]["crn"]
}

func isCounter(key string) bool {
	return key == "no" || key == "num" || key == "number" || key == "nbr" || key == "numero" || key == "curso"
}

func (looks) anything(table.Cell) bool { return true }
func (looks) words(c table.Cell) bool  { return values.HasLetter(c.String()) }
func (looks) figure(c table.Cell) bool { return values.HasDigit(c.String()) }
func (looks) year(c table.Cell) bool   { return yearText().MatchString(c.String()) }
func (looks) term(c table.Cell) bool   { return termText().MatchString(values.Plain(c.String())) }
func (looks) number(c table.Cell) bool { return numberText().MatchString(c.String()) }

// stage is the semester of a study plan, such as 3 or 08, as against a term.
func (looks) stage(c table.Cell) bool { return stageText().MatchString(c.String()) }

var stageText = lazy.Regexp(`^(0?\d|1[0-4])(\.0|[º°o])?$`)

func (looks) subject(c table.Cell) bool {
	const longest = 8
	return values.HasLetter(c.String()) && len(c.String()) <= longest
}

func (looks) letteredCode(c table.Cell) bool {
	return values.IsCode(titledCode().ReplaceAllString(c.String(), "$1")) || codeInBrackets().MatchString(c.String())
}

// code leaves out a single digit, which under "Curso" is the year of study.
func (k looks) code(c table.Cell) bool {
	text := titledCode().ReplaceAllString(c.String(), "$1")
	return k.letteredCode(c) ||
		values.HasDigit(text) && len([]rune(strings.TrimRight(text, "º°"))) > 1 && !strings.Contains(text, " ")
}

func (looks) class(c table.Cell) bool {
	return classText().MatchString(c.String()) && !values.HasClock(c.String())
}

func (k looks) activity(c table.Cell) bool {
	return activityText().MatchString(c.String())
}

// person holds for "Surname, Given".
func (looks) person(c table.Cell) bool {
	return strings.Count(c.String(), ",") == 1 && values.HasLetter(c.String())
}

// section leaves out "MATH-101-A", but not a name as short as "L1-A".
func (k looks) section(c table.Cell) bool {
	const longest = 6
	return len(c.String()) <= longest || !k.class(c)
}

// lengthyClass leaves out what could as well be a room, such as "B2-104".
func (k looks) lengthyClass(c table.Cell) bool {
	return k.class(c) && len(c.String()) > len("B12-104") && !values.NamesRoom(c.String())
}

// titledClass is a course, a section and a title, which could be nothing else.
func (looks) titledClass(c table.Cell) bool {
	m := classText().FindStringSubmatch(c.String())
	return m != nil && m[3]+m[4] != "" && !values.HasClock(c.String())
}

func (looks) capitals(c table.Cell) bool {
	return capitalsText().MatchString(c.String()) && !values.IsKind(c.String())
}

func (looks) shortName(c table.Cell) bool { return len(c.String()) <= len("123456") }

// label is what may name a section under an unusual header: not a plain word such as "evening".
func (k looks) label(c table.Cell) bool {
	parts := values.Words(c.String())
	return k.sectionName(c) && (k.figure(c) || len(parts) > 0 && len(parts[len(parts)-1]) < 4)
}

func (k looks) daysAndPeriods(c table.Cell) bool {
	days, _, found := strings.Cut(c.String(), " ")
	return found && k.days(table.NewCell(days)) && k.periodCode(c) && k.figure(c) || shiftCode().MatchString(days)
}
func (looks) name(c table.Cell) bool       { return values.IsPerson(c.String()) }
func (k looks) surname(c table.Cell) bool  { return k.name(c) || values.IsSurname(c.String()) }
func (looks) title(c table.Cell) bool      { return values.IsTitle(c.String()) }
func (looks) kind(c table.Cell) bool       { return values.IsKind(c.String()) }
func (looks) namedWeeks(c table.Cell) bool { return values.NamesWeeks(c.String()) }
func (looks) periodCode(c table.Cell) bool { return periodsText().MatchString(c.String()) }

func (looks) sectionName(c table.Cell) bool {
	const longest = 24
	return len(c.String()) <= longest && strings.Count(c.String(), " ") < 3 && !values.HasClock(c.String())
}

// noTitle is what else may stand under "Description": a catalogue's account of the course, or its lecturer.
func (looks) noTitle(c table.Cell) bool {
	return strings.HasSuffix(c.String(), ".") && strings.Count(c.String(), " ") > 6 || values.HasHonorific(c.String())
}

func (k looks) heading(c table.Cell) bool { return k.prose(c) && !k.noTitle(c) }

// prose is words, as against a code, a yes or no, or an address on the web.
func (looks) prose(c table.Cell) bool {
	text := c.String()
	return len(text) > len("false") && 2*countOf([]rune(text), unicode.IsLetter) > len([]rune(text)) &&
		!strings.Contains(text, "@") && !strings.Contains(text, "://")
}

// room needs a letter, since a bare number under an unknown header could be anything.
func (k looks) room(c table.Cell) bool {
	text := c.String()
	return k.words(c) && (values.IsNowhere(text) || values.IsRoom(text) && k.figure(c) && k.placeName(c) && !k.span(c))
}

// placeName is anything that a column headed as rooms could hold.
func (k looks) placeName(c table.Cell) bool {
	_, notYesOrNo := table.Bool(c)
	return notYesOrNo != nil && !values.HasClock(c.String()) && !k.wholeDate(c) && !k.days(c) &&
		(k.figure(c) || values.NamesRoom(c.String()) || values.IsNowhere(c.String()))
}

func (looks) weeks(c table.Cell) bool {
	text, alternate := values.CutAlternate(c.String())
	_, ok := values.Weeks(text)
	return ok || alternate
}

// wholeDate leaves out a bare number, which is a date only under a header that says so.
func (k looks) wholeDate(c table.Cell) bool {
	return strings.ContainsAny(c.String(), "-/. ") && k.date(c)
}

func (k looks) dateRange(c table.Cell) bool { return !k.date(c) && k.dates(c) }

// clearClock is a time that could be nothing else: 9:00, 9 am or 0900.
func (k looks) clearClock(c table.Cell) bool {
	return k.clock(c) && (values.HasClock(c.String()) || military().MatchString(c.String()))
}

var military = lazy.Regexp(`^(0?[7-9]|1\d|2[0-2])[0-5][05]$`)

func (k looks) dayFigures(c table.Cell) bool { return dayFigures().MatchString(c.String()) }

var dayFigures = lazy.Regexp(`^[0-7]([ ,;/]*[0-7])*$`)

func (k looks) count(c table.Cell) bool { return readable(k.anyCount(enrolled(c))) }

// days takes another language's only by three letters or more, since two could be anything.
func (k looks) days(c table.Cell) bool {
	if readable(k.anyDays(c)) {
		return true
	}
	named, known := k.otherDays[c.String()]
	if !known {
		named = len(c.String()) > 2 && readable(table.Options{}.Days([]table.Cell{c})(c))
		k.otherDays[c.String()] = named
	}
	return named
}

// date also holds for a day that does not exist, which is then reported.
func (k looks) date(c table.Cell) bool {
	return readable(k.anyDate(c)) || c.String() != "" && datesShape().FindString(c.String()) == c.String()
}

// severalDays leaves out a lone letter, which under an unknown header could be anything.
func (k looks) severalDays(c table.Cell) bool { return len(c.String()) > 1 && k.days(c) }

func (k looks) dates(c table.Cell) bool {
	first, last := splitDates(c)
	return k.date(first) && k.date(last)
}

// clock leaves out a date that has midnight attached.
func (k looks) clock(c table.Cell) bool {
	clock, err := k.clocks.Clock(c)
	return readable(clock, err) && (clock != 0 || !k.date(c))
}

func (k looks) span(c table.Cell) bool {
	first, _, _ := strings.Cut(c.String(), ";")
	return readable(k.clocks.Range(table.NewCell(first)))
}

// clearSpan leaves out "1-15", which under an unknown header could be anything.
func (k looks) clearSpan(c table.Cell) bool { return values.HasClock(c.String()) && k.span(c) }

func (k looks) meeting(c table.Cell) bool {
	pieces := k.cut(c.String(), true)
	return len(pieces) > 0 && !pieces[0].days.Empty()
}

// located holds for a meeting that names a numbered room after its time.
func (k looks) located(c table.Cell) bool {
	pieces := k.cut(c.String(), true)
	return len(pieces) > 0 && values.HasDigit(pieces[0].room)
}

// timed is for a weekday's cell, which holds a time and perhaps a room.
func (k looks) timed(c table.Cell) bool { return len(values.FindSpans(c.String())) > 0 }
