package table

import (
	"cmp"
	"slices"
	"strings"

	"timetabledb/db/formats/internal/lazy"
)

// Field is a column that a reader looks for.
type Field struct {
	Name string
	// Synonyms are other headers that mean the same, the likeliest first. They
	// are compared by Key. Where several are present, the earliest wins.
	Synonyms []string
	Required bool
	// Header, if set, is the only header taken for the field: the user's own choice.
	Header string
}

// headerRows is how many rows that hold something are searched for the header.
const headerRows = 100

// aside is what a header may add to a field's name, as in "Hours (weekly)" and "Room no.".
var aside = lazy.Regexp(`(?i)\s*(\(.*\)|\[.*\]|\bno\.?$|\bnumber$)`)

// claim says that a header may mean a field. The lower the rank, the surer.
type claim struct{ field, column, rank int }

type vocabulary map[string][]claim

func newVocabulary(fields []Field) vocabulary {
	v := vocabulary{}
	for f, field := range fields {
		if field.Header != "" {
			v[Key(field.Header)] = append(v[Key(field.Header)], claim{field: f, rank: -1})
			continue
		}
		for rank, name := range slices.Concat([]string{field.Name}, field.Synonyms) {
			v[Key(name)] = append(v[Key(name)], claim{field: f, rank: rank})
		}
	}
	delete(v, "")
	return v
}

// reading is a row taken as the header.
type reading struct {
	row       int
	separator string
	score     int
	taken     []claim
	repeats   []claim // columns whose claim is as good as a taken one's
	doubt     int
}

func (r reading) better(o reading) bool {
	return cmp.Or(cmp.Compare(r.score, o.score), cmp.Compare(o.doubt, r.doubt)) > 0
}

func (v vocabulary) read(row Row, fields []Field) reading {
	const looseRank, longest = 1000, 200
	var claims []claim
	for i, cell := range row.cells {
		if cell.copied || len(cell.text) > longest {
			continue
		}
		key := Key(cell.text)
		found, penalty := v[key], 0
		numbered := strings.HasSuffix(key, "no") || strings.HasSuffix(key, "number")
		if found == nil && (numbered || strings.ContainsAny(cell.text, "([")) {
			found, penalty = v[Key(aside().ReplaceAllString(cell.String(), ""))], looseRank
		}
		for _, c := range found {
			claims = append(claims, claim{c.field, i, c.rank + penalty})
		}
	}
	slices.SortStableFunc(claims, func(a, b claim) int { return cmp.Compare(a.rank, b.rank) })
	var r reading
	for _, c := range claims {
		sameField := slices.IndexFunc(r.taken, func(t claim) bool { return t.field == c.field })
		switch {
		case fields[c.field].Header == "" && slices.ContainsFunc(r.taken, func(t claim) bool { return t.column == c.column }):
		case sameField < 0:
			r.taken, r.doubt = append(r.taken, c), r.doubt+c.rank
		case r.taken[sameField].rank == c.rank:
			r.repeats = append(r.repeats, c)
		}
	}
	r.score = len(r.taken)
	return r
}

// findHeader returns the row, and for CSV the separator, that reads best.
func (s *Sheet) findHeader(read func(Row) reading) reading {
	var best reading
	consider := func(rows []Row, separator string) {
		for i, row := range rows[:min(len(rows), headerRows)] {
			if r := read(row); r.better(best) {
				r.row, r.separator = i, separator
				best = r
			}
		}
	}
	if s.text == "" {
		consider(s.rows, "")
		return best
	}
	for _, separator := range s.possibleSeparators() {
		rows, _ := s.records(separator, headerRows) // a fault is reported once the separator is known
		consider(rows, separator)
	}
	return best
}

func (s *Sheet) headerOf(fields []Field) reading {
	v := newVocabulary(fields)
	return s.findHeader(func(r Row) reading { return v.read(r, fields) })
}

// Fit is how many of the fields the sheet has a column for. It tells which of a workbook's sheets holds a table.
func (s *Sheet) Fit(fields []Field) int { return s.headerOf(fields).score }

func (s *Sheet) tableUnder(header reading, fields []Field, log *Log) *Table {
	rows := s.rows
	if s.text != "" {
		var err error
		if rows, err = s.records(cmp.Or(header.separator, s.possibleSeparators()[0]), maxRows+1); err != nil {
			log.Add(s.Place(), err)
			return nil
		}
	}
	if header.score == 0 {
		reportNoHeader(s.Place(), rows, fields, log)
		return nil
	}
	t := &Table{sheet: s, log: log, fields: fields, Header: rows[header.row]}
	t.setColumns(rows[header.row+1:], header.taken)
	t.setRows(rows[header.row+1:])
	return t
}

// TableBy is Table for a reader that gives the columns their meaning itself. The
// header is the first row with the highest positive score, and no column has a Field.
func (s *Sheet) TableBy(score func(headers []string) int, log *Log) *Table {
	return s.tableUnder(s.findHeader(func(r Row) reading {
		headers := make([]string, len(r.cells))
		for i, c := range r.cells {
			headers[i] = c.header()
		}
		return reading{score: score(headers)}
	}), nil, log)
}

// Table finds the header below any title rows and returns the rows under it.
// It returns nil, having logged why, if there is no header or a required column is missing.
func (s *Sheet) Table(fields []Field, log *Log) *Table {
	header := s.headerOf(fields)
	t := s.tableUnder(header, fields, log)
	if t == nil {
		return nil
	}
	for _, c := range header.repeats {
		first, second := t.Column(fields[c.field].Name), t.Columns[c.column]
		if slices.ContainsFunc(t.Rows, func(r Row) bool { return first.Cell(r).String() != second.Cell(r).String() }) {
			log.Problemf(t.Place(t.Header), "columns %s and %s both give the %s, and they differ; rename or delete one",
				letters(first.index), letters(second.index), first.Field)
		}
	}
	if !t.hasRequired() {
		return nil
	}
	return t
}

func reportNoHeader(at Place, rows []Row, fields []Field, log *Log) {
	var names []string
	for _, f := range fields {
		if f.Required {
			names = append(names, f.Name)
		}
	}
	wanted := "that names the columns"
	if names != nil {
		wanted = "with at least: " + strings.Join(names, ", ")
	}
	if len(rows) == 0 {
		log.Problemf(at, "it is empty; it needs a header row %s", wanted)
		return
	}
	at.Row = rows[0].Number
	first := rows[0].cells[slices.IndexFunc(rows[0].cells, func(c Cell) bool { return !c.Empty() })]
	log.Problemf(at, "no header row was found (the first row begins %q); add one %s", brief(first.String()), wanted)
}

func (t *Table) hasRequired() bool {
	var spare []string
	for _, c := range t.Columns {
		if c.Field == "" && c.Header != "" {
			spare = append(spare, c.Header)
		}
	}
	ok := true
	for _, f := range t.fields {
		if t.Column(f.Name) != nil || !f.Required && f.Header == "" {
			continue
		}
		ok = false
		name := cmp.Or(f.Header, f.Name)
		if near := Suggest(name, spare); near != "" {
			t.log.Problemf(t.Place(t.Header), "there is no column %q; is %q meant to be it?", name, near)
		} else {
			const remedy = "add it, or give that header to the column that holds it"
			t.log.Problemf(t.Place(t.Header), "there is no column %q; %s", name, remedy)
		}
	}
	return ok
}
