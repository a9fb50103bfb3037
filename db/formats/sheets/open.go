package sheets

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"timetabledb/db/formats/table"
)

// source is a sheet of a workbook or a file of a folder, which is read only if its name is known.
type source struct {
	name  string
	place table.Place
	sheet *table.Sheet // nil for a file
}

var sheetWords = sync.OnceValue(func() (words []keyword) {
	for _, l := range layouts {
		words = append(words, newKeyword(l.name, l.synonyms))
	}
	return words
})

// sheetNamed returns the sheet that a name means, or -1, and whether it is that sheet's own name.
// It passes over what a download or a numbering puts in front, as in "Fall - 01 courses".
func sheetNamed(text string) (sheet int, own bool) {
	if i := strings.LastIndex(text, " - "); i >= 0 {
		text = text[i:]
	}
	key := strings.TrimLeft(table.Key(text), "0123456789")
	sheet = slices.IndexFunc(sheetWords(), func(w keyword) bool { return slices.Contains(w.keys, key) })
	return sheet, sheet >= 0 && layouts[sheet].name == key
}

func (r *reader) sources(path string) ([]source, error) {
	var all []source
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, table.Place{File: path}.Errorf("there is no such file or folder; check the path")
	}
	if err != nil || !info.IsDir() {
		sheets, err := table.Open(path, r.options, r.log)
		for _, s := range sheets {
			all = append(all, source{s.Name, s.Place(), s})
		}
		return all, err
	}
	entries, err := os.ReadDir(path)
	if err != nil {
		return nil, table.Place{File: path}.Errorf("the folder cannot be read: %v", errors.Unwrap(err))
	}
	for _, e := range entries {
		ext := filepath.Ext(e.Name())
		isTable := slices.Contains([]string{".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods"}, strings.ToLower(ext))
		if isTable && !e.IsDir() && !strings.HasPrefix(e.Name(), ".") && !strings.HasPrefix(e.Name(), "~$") {
			at := table.Place{File: filepath.Join(path, e.Name())}
			all = append(all, source{name: stem(e.Name()), place: at})
		}
	}
	return all, nil
}

// choose gives each sheet its source, and mentions the sources that are no sheet's.
func (r *reader) choose(all []source) (chosen [sheetCount]*source) {
	var spare []*source
	for _, ownNames := range []bool{true, false} {
		rivals := [sheetCount]*source{}
		for i := range all {
			s := &all[i]
			switch sheet, own := sheetNamed(s.name); {
			case own != ownNames:
			case sheet >= 0 && rivals[sheet] != nil:
				r.log.Problemf(s.place, "this and %v both hold the %s; remove or rename one",
					rivals[sheet].place, layouts[sheet].name)
			case sheet >= 0 && chosen[sheet] == nil:
				chosen[sheet], rivals[sheet] = s, s
			case lookUp(s.name, []keyword{newKeyword(notesName, "notas, readme")}) == "" && (s.sheet == nil || !s.sheet.Empty()):
				spare = append(spare, s)
			}
		}
	}
	var absent []string
	for sheet, s := range chosen {
		if s == nil {
			absent = append(absent, layouts[sheet].name)
		}
	}
	for _, s := range spare {
		r.log.Notef(s.place, "ignored; %s", table.Hint(s.name, absent, "it is not one of a term's sheets"))
	}
	return chosen
}

// load finds a sheet's table. A file of a folder may itself be a workbook.
func (r *reader) load(sheet int, s *source) {
	if s.sheet == nil {
		sheets, err := table.Open(s.place.File, r.options, r.log)
		if err != nil {
			r.log.Add(s.place, err)
			r.unread[sheet] = true
			return
		}
		s.sheet = fittest(sheet, sheets)
	}
	if s.sheet.Hidden && !s.sheet.Empty() {
		r.log.Notef(s.sheet.Place(), "this sheet is hidden, and was read as the %s; "+
			"delete or rename it if it is not meant to count", layouts[sheet].name)
	}
	switch {
	case s.sheet.Empty() && !layouts[sheet].required:
		r.log.Notef(s.place, "ignored, since it is empty and has no header")
		return
	case sheet == termSheet:
		r.tables[sheet] = s.sheet.TableBy(scoreTermHeader, r.log)
	default:
		if r.tables[sheet] = r.table(sheet, s.sheet); r.tables[sheet] != nil {
			r.tables[sheet].NoteUnknown()
		}
	}
	r.unread[sheet] = r.tables[sheet] == nil
}

// fieldsOf is the columns to look for. A rules sheet of weights alone may head its rules with "name".
func fieldsOf(sheet int, s *table.Sheet) []table.Field {
	fields := layouts[sheet].fields()
	if sheet == rulesSheet && s.Fit([]table.Field{{Name: "rule", Synonyms: []string{"regla"}}}) == 0 {
		return slices.DeleteFunc(fields, func(f table.Field) bool { return f.Name == "name" })
	}
	if sheet == holidaysSheet {
		return holidayFields(fields, s)
	}
	return fields
}

// fittest picks, of a workbook's sheets, the one with the right name or else the most of the right columns.
func fittest(sheet int, sheets []*table.Sheet) *table.Sheet {
	if len(sheets) == 1 {
		return sheets[0]
	}
	best, most := sheets[0], 0
	for _, s := range sheets {
		if named, _ := sheetNamed(s.Name); named == sheet {
			return s
		}
		if fit := s.Fit(layouts[sheet].fields()); fit > most && !s.Hidden {
			best, most = s, fit
		}
	}
	return best
}

// openTerm loads every sheet of a workbook or folder.
func (r *reader) openTerm(path string) error {
	all, err := r.sources(path)
	if err != nil {
		return err
	}
	at := table.Place{File: path}
	isWorkbook := len(all) > 0 && all[0].sheet != nil
	if isWorkbook && all[0].name == "" {
		if all[0].sheet.Empty() {
			return at.Errorf("the file is empty; save or download it again")
		}
		return at.Errorf("a term is several tables; name the folder that holds courses.csv, rooms.csv and times.csv, " +
			"or use import-schedule if this is a finished timetable")
	}
	for sheet, s := range r.choose(all) {
		l := &layouts[sheet]
		switch {
		case s != nil:
			r.load(sheet, s)
		case l.required && isWorkbook:
			r.log.Problemf(at, "there is no sheet named %s; add one ('timetable template' writes an example)", l.name)
		case l.required:
			r.log.Problemf(at, "there is no %s.csv; add one ('timetable template' writes an example)", l.name)
		}
		r.unread[sheet] = r.unread[sheet] || s == nil && l.required
	}
	return nil
}

// openOnly loads the first of the wanted sheets, from a file of its own or from
// a term's workbook or folder, and the others if they are there too.
func (r *reader) openOnly(path string, wanted ...int) error {
	all, err := r.sources(path)
	if err != nil {
		return err
	}
	var unnamed []*table.Sheet
	for i := range all {
		if sheet, _ := sheetNamed(all[i].name); slices.Contains(wanted, sheet) && r.tables[sheet] == nil {
			r.load(sheet, &all[i])
		} else if all[i].sheet != nil {
			unnamed = append(unnamed, all[i].sheet)
		}
	}
	switch main := wanted[0]; {
	case r.tables[main] != nil || r.unread[main]:
	case unnamed == nil:
		return table.Place{File: path}.Errorf("there is no %s sheet here; name the file that holds it", layouts[main].name)
	default:
		r.load(main, &source{sheet: fittest(main, unnamed)})
	}
	return nil
}
