package schedule

import (
	"errors"
	"strings"

	"timetabledb/db/formats/internal/lazy"
	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

// look tells whether a value could be of some kind. It confirms a header, and reads nothing.
type look func(table.Cell) bool

// looks holds parsers that no column has settled, for which an ambiguous value is good enough.
type looks struct {
	anyDays  table.Parser[model.Days]
	anyDate  table.Parser[model.Date]
	anyCount table.Parser[int]
	clocks   table.Clocks
}

// A cell that only a rare alphabet of day codes can read brings that alphabet in.
var rareDays = []table.Cell{table.NewCell("MTWHF"), table.NewCell("LMIJV"), table.NewCell("LMWJV")}

func newLooks(o table.Options) looks {
	return looks{o.Days(rareDays), o.Dates(nil), o.Ints(nil, model.MaxStudents), o.Clocks(nil)}
}

func readable[T any](_ T, err error) bool { return err == nil || errors.Is(err, table.ErrAmbiguous) }

var (
	// "MATH-101-A", "MATH*101*01" or "MATH 101-01 - Calculus": course, section and title.
	classText = lazy.Regexp(`^(\pL[\pL&/ ._*-]*\d[\pL\d]*(?:\.\d+)??)\s*[-*./_: ]\s*([\pL\d]{1,6}(?:/[\pL\d]{1,9}){0,2})(?:\s+-\s+(.+)|\s+\(\d+\)\s*(.*))?$`)
	// "EC1001/SEM/01": a course, a kind of class and its number.
	activityText = lazy.Regexp(`^\pL+\d\w*/\pL\w*/\w+`)
	// "MATH 101 - Calculus": course and title.
	titledCode   = lazy.Regexp(`^(\S*\d\S*|\pL[\pL& ]{0,8}\d\S*)\s+[-–]\s+(.*\pL{3}.*)$`)
	letteredCode = lazy.Regexp(`^\pL[\pL&/_]{0,7}[ ._*-]*\pL{0,3}[ -]?\d\S*$`)
	numberText   = lazy.Regexp(`^\pL?\d[\d.]{1,5}\pL{0,3}$|^\d\pL+$`)
	yearText     = lazy.Regexp(`\d\d`)
	termText     = lazy.Regexp(`\d\d|spring|summer|fall|autumn|winter|primavera|verano|otono|invierno|ene|ago`)

	// aside is what a header may add to a usual one, as in "Instructor(s)" or "Start (24h)".
	aside           = lazy.Regexp(`\s*(\(.*\)|\[.*\])`)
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
func (looks) words(c table.Cell) bool  { return hasLetter(c.String()) }
func (looks) figure(c table.Cell) bool { return hasDigit(c.String()) }
func (looks) year(c table.Cell) bool   { return yearText().MatchString(c.String()) }
func (looks) term(c table.Cell) bool   { return termText().MatchString(plain(c.String())) }
func (looks) number(c table.Cell) bool { return numberText().MatchString(c.String()) }

func (looks) subject(c table.Cell) bool {
	const longest = 8
	return hasLetter(c.String()) && len(c.String()) <= longest
}

func (looks) letteredCode(c table.Cell) bool {
	return letteredCode().MatchString(titledCode().ReplaceAllString(c.String(), "$1"))
}

// code leaves out a single digit, which under "Curso" is the year of study.
func (k looks) code(c table.Cell) bool {
	text := titledCode().ReplaceAllString(c.String(), "$1")
	return k.letteredCode(c) || hasDigit(text) && len([]rune(strings.TrimRight(text, "º°"))) > 1 && !strings.Contains(text, " ")
}

func (looks) class(c table.Cell) bool { return classText().MatchString(c.String()) }

func (k looks) activity(c table.Cell) bool {
	return activityText().MatchString(c.String()) && k.class(c)
}

// person holds for "Surname, Given".
func (looks) person(c table.Cell) bool {
	return strings.Count(c.String(), ",") == 1 && hasLetter(c.String())
}

// section leaves out "MATH-101-A", but not a name as short as "L1-A".
func (k looks) section(c table.Cell) bool {
	const longest = 6
	return len(c.String()) <= longest || !k.class(c)
}

func (k looks) count(c table.Cell) bool { return readable(k.anyCount(enrolled(c))) }
func (k looks) days(c table.Cell) bool  { return readable(k.anyDays(c)) }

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
func (k looks) clearSpan(c table.Cell) bool { return clearClock().MatchString(c.String()) && k.span(c) }

func (k looks) meeting(c table.Cell) bool {
	pieces := k.cut(c.String(), true)
	return len(pieces) > 0 && !pieces[0].days.Empty()
}

// located holds for a meeting that names a numbered room after its time.
func (k looks) located(c table.Cell) bool {
	pieces := k.cut(c.String(), true)
	return len(pieces) > 0 && hasDigit(pieces[0].room)
}

// timed is for a weekday's cell, which holds a time and perhaps a room.
func (k looks) timed(c table.Cell) bool { return len(findSpans(c.String())) > 0 }
