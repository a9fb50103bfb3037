package table

import (
	"errors"
	"fmt"
	"slices"

	"timetabledb/solver/words"
)

// Parser reads one cell. Its error quotes the cell and says what to write instead.
type Parser[T any] func(Cell) (T, error)

// ErrAmbiguous matches the error for a cell that has several meanings, which its column does not settle.
var ErrAmbiguous = errors.New("ambiguous value")

type ambiguity struct{ flag, message string }

func (a ambiguity) Error() string      { return a.message }
func (ambiguity) Is(target error) bool { return target == ErrAmbiguous }

// longestValue bounds the text that a parser looks at.
const longestValue = 200

func notA(c Cell, what, advice string) error {
	return fmt.Errorf("%q is not %s; %s", brief(c.String()), what, advice)
}

// meaning is what a cell says under one convention, such as day-first dates.
type meaning[T comparable] struct {
	convention string
	value      T
}

// settle returns the conventions under which every readable cell of a column has
// a meaning. A column that mixes conventions settles nothing, and leaves them all.
func settle[T comparable](column []Cell, conventions []string, meanings func(Cell) []meaning[T]) []string {
	left := slices.Clone(conventions)
	for _, c := range distinct(column) {
		if all := meanings(c); len(all) > 0 {
			left = slices.DeleteFunc(left, func(name string) bool {
				return !slices.ContainsFunc(all, func(m meaning[T]) bool { return m.convention == name })
			})
		}
		if len(left) == 0 {
			return conventions
		}
	}
	return left
}

func distinct(column []Cell) []Cell {
	seen := map[Cell]bool{}
	return slices.DeleteFunc(slices.Clone(column), func(c Cell) bool {
		repeat := seen[c]
		seen[c] = true
		return repeat
	})
}

// under keeps the meanings that the conventions allow, one for each distinct value.
func under[T comparable](conventions []string, all []meaning[T]) []meaning[T] {
	var kept []meaning[T]
	for _, m := range all {
		repeat := slices.ContainsFunc(kept, func(k meaning[T]) bool { return k.value == m.value })
		if slices.Contains(conventions, m.convention) && !repeat {
			kept = append(kept, m)
		}
	}
	return kept
}

// chosen narrows the conventions to the one that a flag names, if it is given.
func chosen(conventions []string, flag string) []string {
	if i := position(conventions, flag); i >= 0 {
		return conventions[i : i+1]
	}
	return conventions
}

func ambiguous[T comparable](c Cell, flag string, meanings []meaning[T]) error {
	var values, flags []string
	for _, m := range meanings {
		values, flags = append(values, fmt.Sprint(m.value)), append(flags, flag+" "+m.convention)
	}
	const message = "%q could be %s, and the rest of the column does not tell; use %s"
	return ambiguity{flag, fmt.Sprintf(message, brief(c.String()), words.Or(values), words.Or(flags))}
}

// memoized spares a parser the thousands of repeats in a column.
func memoized[T any](parse Parser[T]) Parser[T] {
	type result struct {
		value T
		err   error
	}
	known := map[Cell]result{}
	return func(c Cell) (T, error) {
		r, ok := known[c]
		if !ok {
			r.value, r.err = parse(c)
			known[c] = r
		}
		return r.value, r.err
	}
}

// Bool reads yes or no, in English or Spanish, and a tick, 1 or 0.
func Bool(c Cell) (bool, error) {
	word := Key(c.String())
	if slices.Contains([]string{"✓", "✔", "☑"}, c.String()) || slices.Contains([]string{"1", "1.0", "1,0"}, c.simple()) ||
		slices.Contains([]string{"yes", "y", "true", "x", "si", "s", "verdadero"}, word) {
		return true, nil
	}
	if slices.Contains([]string{"0", "0.0", "0,0"}, c.simple()) ||
		slices.Contains([]string{"no", "n", "false", "falso"}, word) {
		return false, nil
	}
	return false, notA(c, "yes or no", "write one of those")
}
