package schedule

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"timetabledb/db/formats/internal/values"
	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

// Copy is a timetable in the columns, order and spellings of some file.
type Copy struct {
	Notes []Note

	records   [][]string
	separator rune
}

// Like lays a timetable out as the schedule in a file is. A section that the file has as it is keeps its rows. For
// the others, the columns that say when, where and who are written anew. The result is read back to check it.
func Like(path string, o Options, in *model.Instance, t model.Timetable) (*Copy, error) {
	f, err := open(path, o)
	if err != nil {
		return nil, err
	}
	term, err := f.termLike(path, in)
	if err != nil {
		return nil, err
	}
	l, at := term.entries[0].from, table.Place{File: path}
	switch {
	case len(f.sheets) > 1:
		return nil, at.Errorf("the sheets %s each hold a schedule; save the one to follow as a file", sheetNames(f.sheets))
	case l.grid != nil || l.headed(dayHeadings) != nil:
		return nil, at.Errorf("only a list with a column for the days can be followed; --format xlsx writes grids")
	}
	entries, _ := unify(term.entries)
	w := newCopyist(l, entries, in)
	if err := w.check(f, w.copySections(t)); err != nil {
		return nil, err
	}
	separator, _ := utf8.DecodeRuneInString(cmp.Or(f.sheets[0].sheet.Separator(), ","))
	c := &Copy{Notes: w.notes, records: w.records, separator: separator}
	if l.table.Header.Number > 0 {
		c.records = slices.Insert(c.records, 0, w.texts(l.table.Header))
	}
	return c, nil
}

// termLike returns the file's term that has the most sections in common with the instance.
func (f opened) termLike(path string, in *model.Instance) (*Term, error) {
	namesTerms := func(a attempt) bool { return a.layout != nil && a.layout.has(fieldTerm) }
	if f.Term = "T"; slices.ContainsFunc(f.sheets, namesTerms) {
		f.Term = ""
	}
	file, err := f.read(path)
	if err != nil {
		return nil, err
	}
	sections := in.SectionIndex()
	common := func(t *Term) int {
		return countOf(t.entries, func(e *entry) bool { return sections.Find(e.key) != model.None })
	}
	return slices.MaxFunc(file.Terms, func(a, b *Term) int { return common(a) - common(b) }), file.Reading.Err()
}

// WriteCSV writes UTF-8, with the file's own separator.
func (c *Copy) WriteCSV(w io.Writer) error {
	var guarded bytes.Buffer
	if err := table.WriteCSV(&guarded, c.records); err != nil {
		return err
	}
	records, err := csv.NewReader(&guarded).ReadAll()
	for i := range records {
		for k, text := range c.records[i] {
			if !values.HasWord(text) { // such as "-", which can run nothing and which the records system knows
				records[i][k] = text
			}
		}
	}
	out := csv.NewWriter(w)
	out.Comma = c.separator
	return cmp.Or(err, out.WriteAll(records))
}

// WriteWorkbook writes an .xlsx workbook whose cells are all text.
func (c *Copy) WriteWorkbook(w io.Writer) error {
	book := excelize.NewFile()
	sheet, err := book.NewStreamWriter(book.GetSheetName(0))
	for i := 0; err == nil && i < len(c.records); i++ {
		err = sheet.SetRow("A"+strconv.Itoa(i+1), mapped(c.records[i], func(text string) any { return text }))
	}
	if err != nil {
		return err
	}
	return errors.Join(sheet.Flush(), book.Write(w), book.Close())
}

// copyist writes rows after the examples of a file.
type copyist struct {
	*layout
	in      *model.Instance
	entries []*entry
	scribes map[*table.Column]scribe
	byDay   bool // a row has one day
	byDate  bool // or one date
	located bool // the rows give rooms
	records [][]string
	notes   notes
}

func newCopyist(l *layout, entries []*entry, in *model.Instance) *copyist {
	w := &copyist{layout: l, in: in, entries: entries, scribes: map[*table.Column]scribe{}}
	w.byDay = !l.weekHoldsTimes() && !slices.ContainsFunc(entries, func(e *entry) bool { return e.slot.Days.Count() > 1 })
	w.located = w.has(fieldRoom) || slices.ContainsFunc(entries, func(e *entry) bool { return e.room != "" })
	w.byDate = 2*countOf(entries, func(e *entry) bool { return e.dated }) > len(entries)
	for _, e := range entries {
		e.slot.Weeks = e.weeksIn(in.Calendar)
	}
	w.learnScribes()
	return w
}

func (w *copyist) texts(row table.Row) []string {
	return mapped(w.table.Columns, func(c *table.Column) string {
		return strings.Join(mapped(c.Cell(row).Lines(), table.Cell.String), "\n") // an empty line has its place
	})
}

// copySections writes the file's sections in its order, and then the others. It returns all their meetings.
func (w *copyist) copySections(t model.Timetable) map[model.Key][]class {
	index, old, ofCourse := w.in.SectionIndex(), map[int][]*entry{}, map[string]*entry{}
	var order []int
	var gone, added []string
	for _, e := range w.entries {
		s := index.Find(e.key)
		if s == model.None {
			gone = append(gone, e.key.String())
		} else if old[s] = append(old[s], e); len(old[s]) == 1 {
			order = append(order, s)
		}
		ofCourse[model.Fold(e.key.Course)] = cmp.Or(ofCourse[model.Fold(e.key.Course)], e)
	}
	for s := range w.in.Sections {
		if old[s] == nil {
			order, added = append(order, s), append(added, w.in.Sections[s].Key.String())
		}
	}
	type place struct{ row, turn, line int }
	written, rows := map[model.Key][]class{}, map[place][]string{}
	for turn, s := range order {
		section, classes := &w.in.Sections[s], classesOf(w.in, t, s)
		written[section.Key] = classes
		if old[s] != nil && w.agree(classes, w.classesIn(old[s])) {
			for _, e := range old[s] {
				for _, row := range append(e.joined, e.row) {
					rows[place{row: row.Number}] = w.texts(row)
				}
			}
			continue
		}
		at := math.MaxInt
		if old[s] != nil {
			at = old[s][0].row.Number
		}
		for i, record := range w.rewrite(section, classes, old[s], ofCourse[model.Fold(section.Key.Course)]) {
			rows[place{at, turn, i}] = record
		}
	}
	inOrder := func(a, b place) int { return cmp.Or(cmp.Compare(a.row, b.row), a.turn-b.turn, a.line-b.line) }
	for _, at := range slices.SortedFunc(maps.Keys(rows), inOrder) {
		w.records = append(w.records, rows[at])
	}
	w.notes.warn("sections of the file that the version lacks were left out", slices.Compact(gone))
	w.notes.warn("sections that the file lacks have only the columns that the term's data can fill", added)
	return written
}

// classesOf returns a section's placed meetings, or one without a time if it has none.
func classesOf(in *model.Instance, t model.Timetable, s int) []class {
	who := func(lecturers []int) string {
		return strings.Join(slices.Sorted(slices.Values(in.LecturerNames(lecturers))), ";")
	}
	var all []class
	for i, p := range t[s].Meetings {
		if r := (model.Ref{Section: s, Meeting: i}); p.Placed() {
			all = append(all, class{p.Slot, in.DatesOf(r), in.RoomName(p.Room), who(t.LecturersOf(r)), in.Meeting(r).Type})
		}
	}
	if all == nil {
		return []class{{lecturers: who(t[s].Lecturers)}}
	}
	return all
}

// classesIn is classesOf for a section's rows.
func (w *copyist) classesIn(entries []*entry) []class {
	s := &section{entries: entries}
	meetings, repeats := s.meetings()
	shared, own := s.staffing(meetings, repeats)
	var all []class
	for i, e := range meetings {
		c, term := e.class(), w.in.Calendar.Dates
		c.dates = model.Dates{First: cmp.Or(c.dates.First, term.First), Last: cmp.Or(c.dates.Last, term.Last)}
		if c.lecturers = strings.Join(own[i], ";"); c.lecturers == "" {
			c.lecturers = strings.Join(shared, ";")
		}
		all = append(all, c)
	}
	if all == nil {
		return []class{{lecturers: strings.Join(shared, ";")}}
	}
	return all
}

// agree reports whether two lists have the same classes on each day, as far as the file's columns can say.
func (w *copyist) agree(a, b []class) bool {

	daily := func(classes []class) map[class]bool {
		all := map[class]bool{}
		for _, c := range classes {
			c.room, c.lecturers, c.kind = model.Fold(c.room), model.Fold(c.lecturers), ""
			if !w.located {
				c.room = ""
			}
			if !w.has(fieldLecturer) && !w.has(fieldLastName) {
				c.lecturers = ""
			}
			if !w.has(fieldWeeks) {
				c.slot.Weeks = 0
			}
			if w.byDate || !w.has(fieldDates) && !w.has(fieldFirstDate) {
				c.dates = model.Dates{}
			}
			if days := c.slot.Days; days == 0 {
				all[c] = true
			} else {
				for c.slot.Days = range days.Each() {
					all[c] = true
				}
			}
		}
		return all
	}
	return maps.Equal(daily(a), daily(b))
}

// check reads the rows back, and refuses them unless they give each course the meetings that were written.
func (w *copyist) check(f opened, written map[model.Key][]class) error {
	rows := make([]table.Row, len(w.records))
	for i, record := range w.records {
		rows[i] = table.NewRow(i+2, mapped(record, table.NewCell))
	}
	sheet, log := f.sheets[0].sheet, &table.Log{}
	f.Term, f.log = "T", &table.Log{}
	f.Map = append(slices.Clip(f.Map), Column{Field: string(fieldTerm)})
	f.sheets = []attempt{{sheet, recognise(sheet.TableOf(w.table.Header, rows, log), f.settings, sheet.Place(), log), log}}
	file, err := f.read(sheet.File)
	if err != nil {
		return fmt.Errorf("written like %s, the rows cannot be read back; use --format csv instead: %w", sheet.File, err)
	}
	want, got := map[string][]class{}, map[string][]class{}
	var weekly []string
	for key, classes := range written {
		want[model.Fold(key.Course)] = append(want[model.Fold(key.Course)], classes...)
		if slices.ContainsFunc(classes, func(c class) bool { return c.slot.Weeks != 0 }) && !w.has(fieldWeeks) && !w.byDate {
			weekly = append(weekly, key.String())
		}
	}
	entries, _ := unify(file.Terms[0].entries)
	for _, s := range gather(entries) {
		for _, e := range s.entries {
			e.slot.Weeks = e.weeksIn(w.in.Calendar)
		}
		got[model.Fold(s.key.Course)] = append(got[model.Fold(s.key.Course)], w.classesIn(s.entries)...)
	}
	for _, key := range slices.SortedFunc(maps.Keys(written), model.Key.Compare) {
		if course := model.Fold(key.Course); !w.agree(want[course], got[course]) {
			return sheet.Place().Errorf("its columns have no way to say how %s is taught; use --format csv instead", key.Course)
		}
	}
	slices.Sort(weekly)
	w.notes.warn("the file has no column of weeks, so sections that skip some are written as if they did not", weekly)
	return nil
}
