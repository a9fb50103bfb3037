package schedule

import (
	"slices"
	"strings"

	"timetabledb/db/formats/internal/lazy"
	"timetabledb/db/formats/internal/values"
	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

var (
	// roleMark is the mark that some systems put on a lecturer's name. A comma after it ends the name.
	roleMark = lazy.Regexp(`(?i)\s*[(\[](?:(?:[pio]|primary|secondary|principal|titular|\d+ ?%)(?:, *)?)+[)\]]\s*,?`)
	// sureJoint always parts two names. A doubtful one may be within a name, as in "Surname, Given".
	sureJoint     = lazy.Regexp(`\s+[/&+]\s+|\|`)
	doubtfulJoint = lazy.Regexp(`\s*[,/]\s*|\s+(?:and|y)\s+`)
)

// roster splits the cells of a column of lecturers into names.
type roster struct {
	literal bool            // only semicolons and line breaks part names
	alone   map[string]bool // the folded names that the column has by themselves
	known   map[string]team
	nobody  []string // folded
	// commas part names, where the column writes a name without one. pairs is for one that writes "Surname, Given".
	commas, pairs bool
}

// team is the names in a cell, and apart the placeholders among them.
type team struct{ named, nobody []string }

func newRoster(column []table.Cell, literal bool, nobody []string) roster {
	r := roster{literal: literal, alone: map[string]bool{}, known: map[string]team{}, nobody: mapped(nobody, model.Fold)}
	seen := map[string]bool{}
	for _, c := range column {
		if !seen[c.String()] {
			seen[c.String()] = true
			for _, name := range r.surely(c.String()) {
				r.alone[model.Fold(name)] = true
			}
		}
	}
	whole, inverted := 0, 0
	for name := range seen {
		switch parts := strings.Split(name, ","); {
		case len(parts) == 1 && isFullName(name) && !values.IsNobody(name):
			whole++
		case len(parts) == 2 && (!isFullName(parts[0]) || !isFullName(parts[1])):
			inverted++
		}
	}
	r.commas, r.pairs = 4*whole >= len(seen) && 10*inverted <= whole, 2*inverted > len(seen)
	return r
}

func isFullName(name string) bool { return len(strings.Fields(name)) > 1 }

func (r roster) isNobody(name string) bool {
	return values.IsNobody(name) || slices.Contains(r.nobody, model.Fold(name))
}

// part cuts names at a doubtful joint only if each part is a full name, and the column
// has one of them by itself or never puts a comma within a name.
func (r roster) part(names string) []string {
	parts := doubtfulJoint().Split(names, -1)
	isAlone := func(part string) bool { return r.alone[model.Fold(part)] }
	isPartial := func(part string) bool { return !isFullName(part) && !isAlone(part) && !values.IsNobody(part) }
	halves := strings.Split(names, ",")
	switch {
	case r.literal:
	case r.pairs && len(halves) > 2 && len(halves)%2 == 0:
		parts = nil
		for pair := range slices.Chunk(halves, 2) {
			parts = append(parts, strings.TrimSpace(strings.Join(pair, ",")))
		}
		return parts
	case slices.ContainsFunc(parts, isPartial):
	case slices.ContainsFunc(parts, isAlone), r.commas && !strings.Contains(names, " y "):
		return parts
	}
	return []string{names}
}

func splitList(text string) []string {
	var items []string
	for item := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ';' || r == '\n' }) {
		if item = values.Squeeze(item); item != "" {
			items = append(items, item)
		}
	}
	return items
}

func (r roster) surely(text string) []string {
	if !r.literal {
		text = sureJoint().ReplaceAllString(roleMark().ReplaceAllString(text, ";"), ";")
	}
	return splitList(text)
}

func (r roster) split(text string) team {
	t, ok := r.known[text]
	if ok {
		return t
	}
	for _, name := range r.surely(text) {
		for _, part := range r.part(name) {
			if r.isNobody(part) {
				t.nobody = append(t.nobody, part)
			} else {
				t.named = append(t.named, part)
			}
		}
	}
	r.known[text] = t
	return t
}

func (r *reader) lecturers(row table.Row) (named, nobody []string) {
	for _, c := range r.fields[fieldLecturer] {
		t := r.roster.split(c.Text(row))
		named, nobody = append(named, t.named...), append(nobody, t.nobody...)
	}
	given := splitList(r.one(fieldFirstName).Text(row))
	second := splitList(r.secondSurname.Text(row))
	for i, name := range splitList(r.one(fieldLastName).Text(row)) {
		if i < len(second) {
			name += " " + second[i]
		}
		placeholder := values.IsNobody(name)
		if i < len(given) && values.Plain(given[i]) != "" {
			name += ", " + given[i]
			placeholder = placeholder && values.IsNobody(given[i]) || values.IsNobody(name)
		}
		if placeholder || slices.Contains(r.roster.nobody, model.Fold(name)) {
			nobody = append(nobody, name)
		} else {
			named = append(named, name)
		}
	}
	return named, nobody
}
