package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// Place is where in the user's files something is. Any part may be absent.
type Place struct {
	File, Sheet string
	Row         int // as a spreadsheet numbers it, from 1
	Line        int // in a file that is not a table
	Column      string
}

// String spells the place as `term.xlsx, sheet rooms, row 4, column capacity`.
func (p Place) String() string {
	var parts []string
	add := func(present bool, part string) {
		if present {
			parts = append(parts, part)
		}
	}
	add(p.File != "", p.File)
	add(p.Sheet != "", "sheet "+p.Sheet)
	add(p.Row > 0, "row "+strconv.Itoa(p.Row))
	add(p.Line > 0, "line "+strconv.Itoa(p.Line))
	add(p.Column != "", "column "+p.Column)
	return strings.Join(parts, ", ")
}

// Errorf returns Problems that hold one problem, at this place.
func (p Place) Errorf(format string, args ...any) error {
	return Problems{{p, fmt.Sprintf(format, args...)}}
}

// Problem says what is wrong at a place and what to do about it.
type Problem struct {
	Place   Place
	Message string
}

// String is one line, free of control codes whatever the file held.
func (p Problem) String() string {
	line := p.Message
	if at := p.Place.String(); at != "" {
		line = at + ": " + line
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) {
			return ' '
		}
		return r
	}, line)
}

// Problems is the error for input that was refused.
type Problems []Problem

func (ps Problems) Error() string {
	if len(ps) == 1 {
		return ps[0].String()
	}
	var b strings.Builder
	b.WriteString("the input has these problems:")
	for _, p := range ps {
		b.WriteString("\n  " + p.String())
	}
	return b.String()
}

const maxProblems = 1000

// Log collects problems, so that the user hears of them all at once, and notes,
// which stop nothing. It drops repeats. The zero Log is ready to use.
type Log struct {
	problems, notes Problems
	seen            map[Problem]bool
}

// Problemf records a reason to refuse the input.
func (l *Log) Problemf(at Place, format string, args ...any) { l.add(&l.problems, at, format, args) }

// Notef records something that the user should know.
func (l *Log) Notef(at Place, format string, args ...any) { l.add(&l.notes, at, format, args) }

// Add records an error as a problem at the place. Problems keep their own places.
func (l *Log) Add(at Place, err error) {
	problems, ok := errors.AsType[Problems](err)
	if !ok {
		problems = Problems{{at, err.Error()}}
	}
	for _, p := range problems {
		l.Problemf(p.Place, "%s", p.Message)
	}
}

func (l *Log) add(list *Problems, at Place, format string, args []any) {
	if len(*list) > maxProblems {
		return
	}
	p := Problem{at, fmt.Sprintf(format, args...)}
	if l.seen[p] {
		return
	}
	if l.seen == nil {
		l.seen = map[Problem]bool{}
	}
	l.seen[p], *list = true, append(*list, p)
}

// Full reports whether the log takes no more problems, so that a reader may stop.
func (l *Log) Full() bool { return len(l.problems) > maxProblems }

// Err returns the Problems, sheet by sheet and row by row, or nil if there are none.
func (l *Log) Err() error {
	if len(l.problems) == 0 {
		return nil
	}
	return ordered(l.problems)
}

// Notes returns the notes, sheet by sheet and row by row.
func (l *Log) Notes() []Problem { return ordered(l.notes) }

func ordered(list Problems) Problems {
	out := slices.Clone(list[:min(len(list), maxProblems)])
	sheet := func(p Problem) Place { return Place{File: p.Place.File, Sheet: p.Place.Sheet} }
	first := map[Place]int{}
	for i, p := range slices.Backward(out) {
		first[sheet(p)] = i
	}
	slices.SortStableFunc(out, func(a, b Problem) int {
		return cmp.Or(first[sheet(a)]-first[sheet(b)], a.Place.Row+a.Place.Line-b.Place.Row-b.Place.Line)
	})
	if len(list) > maxProblems {
		out = append(out, Problem{Message: fmt.Sprintf("there are more; these are the first %d", maxProblems)})
	}
	return out
}
