// Package schedule reads a finished timetable as registrars publish it. A term's
// rows are then matched against its data, or the data is derived from them. It
// knows the model and the table reader, and nothing of the store.
//
// Reading goes in stages: the table package gives a sheet's cells; listIn or gridIn
// makes a table of them; recognise gives its columns their fields; a reader turns
// its rows into meetings; and doubtsAbout checks that those are a likely timetable.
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
	// Sheets are the sheets of a workbook to read as one schedule. By default those that hold it are found.
	Sheets []string
	// Periods is the path of a table of period, start and end, which gives period codes their times.
	Periods string
	// Nowhere and Nobody are the file's own words for no room and no lecturer.
	Nowhere, Nobody []string
	// Remembered is the Memory of earlier files, newest first. The first with this file's headers adds its options.
	Remembered []string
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
	Reading Reading
	// Memory is opaque text from which a later file of this layout gets the same options. It is empty if there were none.
	Memory string
}

// Term is the rows of one term.
type Term struct {
	Name string

	file    string
	entries []*entry
	notes   notes
	doubts  []Doubt
}

// Result is a term's timetable and the data that it is a timetable of.
type Result struct {
	Instance  *model.Instance
	Timetable model.Timetable
	Notes     []Note
}

// ErrNoTerm means that neither Options.Term nor a column names the term.
var ErrNoTerm = errors.New("no column names the term")

// Read reads a CSV file, a workbook or a web page. What is wrong with it comes
// as table.Problems. Before storing the result, ask Reading.Err.
func Read(path string, o Options) (*File, error) {
	f, err := open(path, o)
	if err != nil {
		return nil, err
	}
	return f.read(path)
}

func (f opened) read(path string) (*File, error) {
	file, log := &File{Memory: f.remember(f.sheets), Reading: Reading{Remembered: f.remembered}}, f.log
	terms := &termList{wanted: f.Term, byName: map[string]*termRows{}}
	var told notes
	for _, sheet := range f.sheets {
		l := sheet.layout
		if l == nil {
			absorb(log, sheet.log)
			continue
		}
		if l.one(fieldTerm) == nil && f.Term == "" {
			return nil, fmt.Errorf("%s: %w", path, ErrNoTerm)
		}
		terms.add(newReader(l, l.table.Rows, log))
	}
	if len(terms.all) > 0 || log.Err() == nil {
		file.Terms = terms.read(path, log, &told)
	}
	for _, sheet := range f.sheets {
		absorb(log, sheet.log) // its table goes on reporting there while the rows are read
	}
	if err := log.Err(); err != nil {
		return nil, err
	}
	for _, sheet := range f.sheets {
		for _, c := range sheet.layout.columns() {
			if !slices.Contains(file.Columns, c) && sheet.layout.grid == nil {
				file.Columns = append(file.Columns, c)
			}
		}
		sheet.layout.explain(&told)
		file.Reading.addColumns(sheet.layout)
	}
	explainGrids(f.sheets, &told)
	file.Reading.addMeetings(file.Terms)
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

func mapped[T, U any](items []T, to func(T) U) []U {
	all := make([]U, len(items))
	for i, item := range items {
		all[i] = to(item)
	}
	return all
}

func countOf[T any](items []T, is func(T) bool) (n int) {
	for _, item := range items {
		if is(item) {
			n++
		}
	}
	return n
}

func quoted(texts []string) string {
	return strings.Join(names(texts, func(s *string) string { return fmt.Sprintf("%q", *s) }), ", ")
}
