package sheets

import (
	"slices"

	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

// This file gives a term's sheets, and the way in which they were read, to a program that shows them.

// Table is one of a term's sheets with every column that it may have.
type Table struct {
	Name, About string
	Columns     []Heading
	Rows        [][]string
}

// Heading describes a column.
type Heading struct {
	Name, About string
	Required    bool
}

// Tables lays out every sheet, those without rows too. Written as CSV files, they read back as the term.
func (b *Book) Tables() []Table {
	whole := *b
	whole.preface, whole.extended = "every column", true
	all := make([]Table, sheetCount)
	for sheet := range all {
		p := whole.page(sheet)
		all[sheet] = Table{Name: p.name, About: p.about, Rows: p.records[1:]}
		for _, c := range p.columns {
			all[sheet].Columns = append(all[sheet].Columns, Heading{c.name, c.about, c.traits&required != 0})
		}
	}
	return all
}

// Choice says which header of a sheet holds one of its columns. An empty Header leaves the column out.
type Choice struct{ Sheet, Column, Header string }

// Reading is how one sheet of a user's was read.
type Reading struct {
	Sheet   string
	Headers []string // as the file has them
	Choices []Choice // one for each column that the sheet may have
}

// ReadChosen is Read with some columns chosen by the user. It says how each sheet was read, even along with an error.
func ReadChosen(
	path string, o table.Options, chosen []Choice, log *table.Log,
) (*model.Instance, model.Keep, []Reading, error) {
	r := newReader(path, o, log)
	r.chosen = chosen
	in, keep, err := r.readAll()
	return in, keep, r.readings, err
}

// table finds a sheet's header, and notes what each column was taken for.
func (r *reader) table(sheet int, s *table.Sheet) *table.Table {
	name, fields := layouts[sheet].name, fieldsOf(sheet, s)
	for _, c := range r.chosen {
		switch i := slices.IndexFunc(fields, func(f table.Field) bool { return f.Name == c.Column }); {
		case c.Sheet != name || i < 0:
		case c.Header == "" && !fields[i].Required:
			fields = slices.Delete(fields, i, i+1)
		default:
			fields[i].Header = c.Header
		}
	}
	t := s.Table(fields, r.log)
	shown := t
	if t == nil { // what is needed may be there under another header
		for i := range fields {
			fields[i].Required = false
		}
		if shown = s.Table(fields, &table.Log{}); shown == nil {
			shown = s.TableBy(func(headers []string) int { return len(headers) }, &table.Log{})
		}
	}
	if shown != nil {
		r.readings = append(r.readings, readingOf(sheet, shown))
	}
	return t
}

func readingOf(sheet int, t *table.Table) Reading {
	reading := Reading{Sheet: layouts[sheet].name}
	for _, c := range t.Columns {
		if c.Header != "" {
			reading.Headers = append(reading.Headers, c.Header)
		}
	}
	for _, c := range layouts[sheet].columns {
		choice := Choice{Sheet: reading.Sheet, Column: c.name}
		if found := t.Column(c.name); found != nil {
			choice.Header = found.Header
		}
		reading.Choices = append(reading.Choices, choice)
	}
	return reading
}
