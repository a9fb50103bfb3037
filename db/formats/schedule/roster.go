package schedule

import (
	"slices"
	"strings"

	"timetabledb/db/formats/internal/lazy"
	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

var (
	// role is the mark that some systems put on a lecturer's name. A comma after it ends the name.
	role = lazy.Regexp(`(?i)\s*[(\[](?:(?:p|primary|secondary|principal|titular|\d+ ?%)(?:, *)?)+[)\]]\s*,?`)
	// sureJoint always parts two names. A doubtful one may be within a name, as in "Surname, Given".
	sureJoint     = lazy.Regexp(`\s+[/&+]\s+|\|`)
	doubtfulJoint = lazy.Regexp(`\s*[,/]\s*|\s+(?:and|y)\s+`)
)

// roster splits the cells of a column of lecturers into names.
type roster struct {
	literal bool            // only semicolons and line breaks part names
	alone   map[string]bool // the folded names that the column has by themselves
	known   map[string]team
}

// team is the names in a cell, and apart the placeholders among them.
type team struct{ named, nobody []string }

func newRoster(column []table.Cell, literal bool) roster {
	r := roster{literal, map[string]bool{}, map[string]team{}}
	seen := map[string]bool{}
	for _, c := range column {
		if !seen[c.String()] {
			seen[c.String()] = true
			for _, name := range r.surely(c.String()) {
				r.alone[model.Fold(name)] = true
			}
		}
	}
	return r
}

func splitList(text string) []string {
	var items []string
	for item := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ';' || r == '\n' }) {
		if item = squeeze(item); item != "" {
			items = append(items, item)
		}
	}
	return items
}

func (r roster) surely(text string) []string {
	if !r.literal {
		text = sureJoint().ReplaceAllString(role().ReplaceAllString(text, ";"), ";")
	}
	return splitList(text)
}

// split parts names at a doubtful joint only if each part is a full name, and the column has one of them by itself.
func (r roster) split(text string) team {
	t, ok := r.known[text]
	if ok {
		return t
	}
	for _, name := range r.surely(text) {
		parts := doubtfulJoint().Split(name, -1)
		partial := func(part string) bool { return !strings.Contains(part, " ") && !r.alone[model.Fold(part)] }
		if r.literal || slices.ContainsFunc(parts, partial) || !slices.ContainsFunc(parts, func(p string) bool { return r.alone[model.Fold(p)] }) {
			parts = []string{name}
		}
		for _, part := range parts {
			if isNobody(part) {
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
		placeholder := isNobody(name)
		if i < len(given) && plain(given[i]) != "" {
			name += ", " + given[i]
			placeholder = placeholder && isNobody(given[i]) || isNobody(name)
		}
		if placeholder {
			nobody = append(nobody, name)
		} else {
			named = append(named, name)
		}
	}
	return named, nobody
}
