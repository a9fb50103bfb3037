package schedule

import (
	"fmt"
	"slices"
	"strings"

	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// termList sorts rows into terms before they are read, so that a fault in a
// term that is not wanted stops nothing.
type termList struct {
	wanted string
	all    []*termRows
	byName map[string]*termRows
	// skipped is the rows that are part of the page and not of the schedule.
	skipped []string
}

type termRows struct {
	name string
	rows []sheetRow
}

type sheetRow struct {
	reader *reader
	row    table.Row
}

// add gives a row with no term the one above it, as reports that name it once do.
func (l *termList) add(r *reader) {
	column, name := r.one(fieldTerm), ""
	for _, row := range r.table.Rows {
		if r.repeatsHeader(row) || r.isHeading(row) {
			l.skipped = append(l.skipped, fmt.Sprintf("%v: %q", short(r.table.Place(row)), firstText(row)))
			continue
		}
		if text := r.name(fieldTerm, row); text != "" {
			name = strings.TrimSpace(text + " " + r.name(fieldYear, row))
		}
		if name == "" && l.wanted == "" {
			r.log.Problemf(column.Place(row), "the row names no term; fill it in, or give --term")
			continue
		}
		key := model.Fold(name)
		if l.byName[key] == nil {
			l.byName[key] = &termRows{name: name}
			l.all = append(l.all, l.byName[key])
		}
		l.byName[key].rows = append(l.byName[key].rows, sheetRow{r, row})
	}
}

// placeUnnamed gives the rows above the first term's name to that term, if it is the only one.
func (l *termList) placeUnnamed(log *table.Log) {
	unnamed := l.byName[""]
	if unnamed == nil || len(l.all) == 1 {
		return
	}
	l.all = slices.DeleteFunc(l.all, func(t *termRows) bool { return t == unnamed })
	if len(l.all) == 1 {
		l.all[0].rows = append(unnamed.rows, l.all[0].rows...)
		return
	}
	for _, r := range unnamed.rows {
		log.Problemf(r.reader.table.Place(r.row), "the row names no term, and the file holds several; fill it in")
	}
}

func (l *termList) read(path string, log *table.Log, told *notes) []*Term {
	told.warn("headings and remarks were skipped", l.skipped)
	l.placeUnnamed(log)
	at, chosen := table.Place{File: path}, l.all
	switch named := l.byName[model.Fold(l.wanted)]; {
	case len(l.all) == 0:
		log.Problemf(at, "there are no rows under the header; add the schedule's rows")
	case l.wanted == "":
	case len(l.all) == 1:
		l.all[0].name = l.wanted
	case named == nil:
		log.Problemf(at, "the file holds the terms %s, and none is %q; give --term one of them, "+
			"leave it out to import them all, or add --map term= to take them as one",
			quoted(names(l.all, func(t **termRows) string { return (*t).name })), l.wanted)
		return nil
	default:
		var others []string
		for _, t := range l.all {
			if t != named {
				others = append(others, fmt.Sprintf("%q (%s)", t.name, words.Count(len(t.rows), "row")))
			}
		}
		told.tell("other terms in the file were left out", others)
		named.name, chosen = l.wanted, []*termRows{named}
	}
	var terms []*Term
	for _, rows := range chosen {
		terms = append(terms, rows.read(path, model.MaxMeetings, log))
	}
	return terms
}

func (t *termRows) read(path string, mostMeetings int, log *table.Log) *Term {
	found := findings{identities: map[model.Key]identity{}}
	for i, r := range t.rows {
		if log.Full() {
			break
		}
		if i > 0 && t.rows[i-1].reader != r.reader {
			found.above = nil
		}
		if r.reader.read(r.row, &found); len(found.entries) > mostMeetings {
			log.Problemf(r.reader.table.Place(r.row), "the term has more meetings than the limit of %d; split it", mostMeetings)
			break
		}
	}
	// A few odd times are a real file's noise. More of them than good ones is a column misread.
	if len(found.unreadable) > found.timed {
		log.Add(table.Place{}, found.unreadable)
	}
	if len(found.entries) == 0 && log.Err() == nil {
		const remedy = "check the file, or name the columns with --map"
		log.Problemf(table.Place{File: path}, "no row of %s holds a section that is to be taught; %s", t.name, remedy)
	}
	term := &Term{Name: t.name, file: path, entries: found.entries}
	if log.Err() == nil {
		term.mend(&found)
		term.doubts = doubtsAbout(term.entries)
		for _, d := range term.doubts {
			term.notes.warn(d.String(), d.Cases)
		}
		found.report(&term.notes)
	}
	return term
}

// mend puts right what no one row shows, and says so.
func (term *Term) mend(found *findings) {
	undateOneWeek(term.entries)
	term.entries = joinDates(term.entries)
	if joined := len(found.entries) - len(term.entries); joined > 0 {
		text := fmt.Sprintf("%d more dates of the same classes were joined to their first, as weekly meetings", joined)
		term.notes = append(term.notes, Note{Text: text})
	}
	if text := countFromTheTerm(term.entries); text != "" {
		term.notes = append(term.notes, Note{Warning: true, Text: text})
	}
	nameByGroups(term.entries)
	partByGroups(term.entries)
	if column := partSections(term.entries, len(found.conflated)); column != "" {
		found.conflated = nil
		text := fmt.Sprintf("%q was added to the names of sections that it tells apart", column)
		term.notes = append(term.notes, Note{Text: text})
	}
	term.notes.warn("courses whose rows overlap were parted into numbered sections (--map section=HEADER names them)",
		numberSections(term.entries))
	term.notes.warn("rooms with too many classes to be rooms were taken as nowhere (--map room=HEADER keeps them)",
		vacateOverfull(term.entries))
}

func (found *findings) report(told *notes) {
	told.tell("rows without a course continue the one above", found.continued)
	told.warn("rows of cancelled sections were left out (--map status= keeps them)", found.cancelled)
	told.warn("rows that are struck through were left out as cancelled (--map status= keeps them)", found.struck)
	told.warn("cells that are struck through were read like the others", found.partlyStruck)
	told.warn("rows with the same course and section but another reference number are one section "+
		"(--map section=HEADER parts them)", found.conflated)
	told.warn("rows with the same course and section but another title are one section "+
		"(--map subject=HEADER or section=HEADER parts them)", found.retitled)
	told.warn("names that look like dates were kept as they are; "+
		"if a spreadsheet made them of names such as 1-2, format the column as text and retype them", found.mangled)
	told.tell("times from 1:00 to 6:59 without am or pm were taken for the afternoon (--clock 24 keeps them)",
		found.afternoons)
	if isMany(len(found.afternoons), found.timed, 1, 10) {
		told.warn("times from 7:00 to 7:59 without am or pm were taken for the morning", found.sevens)
	}
	told.warn("marks after a time are no room, and were left out", found.marks)
	told.warn("weeks that cannot be read were taken as every week", found.weekless)
	told.warn("rows with a title and no course code were named after the title", found.uncoded)
	told.warn("rows that hold no section were left out", found.stray)
	told.warn("times that cannot be read give no meeting", names(found.unreadable, func(p *table.Problem) string {
		return fmt.Sprintf("%v: %s", short(p.Place), p.Message)
	}))
	told.warn("rows with no usable time give no meeting", found.untimed)
	told.warn("times of no length were kept as they are", found.instants)
	told.warn("numbers that cannot be read were taken as unknown", found.uncounted)
}

// findings is what a term's rows gave, and what is to be said of them.
type findings struct {
	entries    []*entry
	timed      int
	above      *origin // the section of the last row
	identities map[model.Key]identity

	unreadable                                                                              table.Problems
	continued, cancelled, stray, untimed, instants, uncounted, conflated, retitled, mangled []string
	struck, partlyStruck, afternoons, sevens, marks, weekless, uncoded                      []string
}

// identity is what a section's rows last said of it, beyond its key.
type identity struct{ reference, title string }

// short leaves the file's name out of a place, for lists of many rows.
func short(at table.Place) table.Place {
	at.File = ""
	return at
}
