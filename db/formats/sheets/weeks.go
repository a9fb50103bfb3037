package sheets

import (
	"fmt"
	"slices"
	"strings"

	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

// pieces splits cells at a separator, such as the | between choices. A cell without one stays as it is.
func pieces(separator string, cells ...table.Cell) (all []table.Cell) {
	for _, c := range cells {
		if !strings.Contains(c.String(), separator) {
			all = append(all, c)
			continue
		}
		for text := range strings.SplitSeq(c.String(), separator) {
			all = append(all, table.NewCell(text))
		}
	}
	return all
}

// choices reads a cell of distinct alternatives, such as "Mon | Tue".
func choices[T comparable](parse table.Parser[T]) table.Parser[[]T] {
	return func(c table.Cell) ([]T, error) {
		var all []T
		seen := map[T]bool{}
		for _, piece := range pieces("|", c) {
			if piece.Empty() {
				return nil, fmt.Errorf("%.60q has an empty choice; remove the spare |", c)
			}
			choice, err := parse(piece)
			if err != nil {
				return nil, err
			}
			if !seen[choice] {
				all, seen[choice] = append(all, choice), true
			}
		}
		return all, nil
	}
}

// single refuses alternatives where nothing could choose between them.
func single[T any](parse table.Parser[T]) table.Parser[T] {
	return func(c table.Cell) (none T, err error) {
		if strings.Contains(c.String(), "|") {
			return none, fmt.Errorf("%.60q is a choice, which this column cannot take; list them without the |", c)
		}
		return parse(c)
	}
}

var weekWords = []keyword{
	newKeyword("odd", "impar, impares, semanas impares"),
	newKeyword("even", "par, pares, semanas pares"),
	newKeyword("all", "every, every week, todas"),
}

// weeks reads one set of weeks, in the term's spelling of it.
func (r *reader) weeks(c table.Cell) (model.Weeks, error) {
	if c.IsDate() || c.WasDate() {
		return 0, fmt.Errorf("%.60q is a date, which is what a spreadsheet makes of weeks such as 1-5; "+
			"format the column as text and type the weeks again", c)
	}
	text := c.String()
	if word := lookUp(text, weekWords); word != "" {
		text = word
	}
	typed, err := model.ParseWeeks(text)
	if err != nil {
		return 0, err
	}
	weeks, within := r.in.Calendar.Normal(typed)
	if !within {
		remedy := "count from the week of first_day, or correct last_day"
		if dates := r.in.Calendar.Dates; dates.First == 0 || dates.Last == 0 {
			remedy = "correct it, or weeks in the term sheet"
		}
		return 0, fmt.Errorf("%.60q goes beyond the term, whose last week is %d; %s", c, r.in.Calendar.WeekCount(), remedy)
	}
	return weeks, nil
}

// weekChoices reads the weeks column. Every week, if it is the only choice, gives none.
func (w row) weekChoices() ([]model.Weeks, bool) {
	all, ok := value(w, "weeks", choices(w.weeks))
	if slices.Equal(all, []model.Weeks{0}) {
		all = nil
	}
	return all, ok || !w.has("weeks")
}

// spellWeeks is the reverse of weekChoices.
func spellWeeks(all []model.Weeks) string {
	return spellChoices(all, func(w model.Weeks) string {
		if w == 0 && len(all) > 1 {
			return "all"
		}
		return w.String()
	})
}

func spellChoices[T any](all []T, spell func(T) string) string {
	return strings.Join(spellEach(all, spell), " | ")
}

func spellEach[T any](all []T, spell func(T) string) []string {
	texts := make([]string, len(all))
	for i, item := range all {
		texts[i] = spell(item)
	}
	return texts
}
