// Package schedule reads a finished timetable as registrars publish it, with a
// row per meeting or a column per weekday. A term's rows are then matched
// against its data, or the data is derived from them. It knows the model and
// the table reader, and nothing of the store.
package schedule

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

// Options say what a file does not.
type Options struct {
	table.Options
	// Term names the file's only term, or picks one of several.
	Term string
	// Map overrides what columns are taken for.
	Map []Column
	// Sheets are the sheets of a workbook to read as one schedule. By default the one that holds a schedule is found.
	Sheets []string
}

// Column pairs a field with the header of the column that holds it. In
// Options.Map, an empty header leaves the field without a column.
type Column struct{ Field, Header string }

// ParseColumn reads "field=Header".
func ParseColumn(text string) (Column, error) {
	name, header, ok := strings.Cut(text, "=")
	if !ok {
		return Column{}, fmt.Errorf("%q is not field=Header, as in lecturer=Teacher", text)
	}
	known := names(allFields, func(f *field) string { return string(*f) })
	at := slices.IndexFunc(known, func(f string) bool { return table.Key(f) == table.Key(name) })
	if at < 0 {
		hint := table.Hint(name, known, "the fields are "+strings.Join(known, ", "))
		return Column{}, fmt.Errorf("there is no field %q; %s", name, hint)
	}
	return Column{known[at], strings.TrimSpace(header)}, nil
}

// File is a schedule that has been read.
type File struct {
	Columns []Column
	Terms   []*Term // in the order that the file first names them
	Notes   []Note  // about the file as a whole
}

// Term is the rows of one term.
type Term struct {
	Name string

	file    string
	entries []*entry
	notes   notes
}

// Result is a term's timetable and the data that it is a timetable of.
type Result struct {
	Instance  *model.Instance
	Timetable model.Timetable
	Notes     []Note
}

// ErrNoTerm means that neither Options.Term nor a column names the term.
var ErrNoTerm = errors.New("no column names the term")

// Read reads a CSV file or a workbook. What is wrong with it comes as table.Problems.
func Read(path string, o Options) (*File, error) {
	log := &table.Log{}
	sheets, err := table.Open(path, o.Options, log)
	if err != nil {
		return nil, err
	}
	file := &File{}
	terms := &termList{wanted: o.Term, byName: map[string]*termRows{}}
	var told notes
	for _, sheet := range chooseSheets(path, sheets, o, log) {
		l := layoutOf(sheet, o, log)
		if l == nil {
			continue
		}
		if l.one(fieldTerm) == nil && o.Term == "" {
			return nil, fmt.Errorf("%s: %w", path, ErrNoTerm)
		}
		for _, c := range l.columns() {
			if !slices.Contains(file.Columns, c) {
				file.Columns = append(file.Columns, c)
			}
		}
		l.explain(&told)
		terms.add(newReader(l, o.Options, log))
	}
	if len(terms.all) > 0 || log.Err() == nil {
		file.Terms = terms.read(path, log, &told)
	}
	if err := log.Err(); err != nil {
		return nil, err
	}
	for _, p := range log.Notes() {
		told = append(told, Note{Warning: true, Text: p.String()})
	}
	file.Notes = told
	return file, nil
}

func names[T any](items []T, name func(*T) string) []string {
	all := make([]string, len(items))
	for i := range items {
		all[i] = name(&items[i])
	}
	return all
}

func quoted(texts []string) string {
	return strings.Join(names(texts, func(s *string) string { return fmt.Sprintf("%q", *s) }), ", ")
}
