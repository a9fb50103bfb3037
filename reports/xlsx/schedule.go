package xlsx

import (
	"io"
	"slices"

	"timetabledb/reports"
	"timetabledb/reports/internal/prose"
	"timetabledb/reports/notices"
)

// Write writes a version: first the list that import-schedule reads back, then
// what version it is, an index, the week grids, the violations and what changed.
func Write(w io.Writer, s *reports.Schedule, f reports.Filter) error {
	return WriteWith(w, s, Options{Filter: f})
}

// Options choose what a version's workbook holds.
type Options struct {
	Filter     reports.Filter
	ClassLists bool // adds each section's enrolment, and its students' names
}

// WriteWith is Write with options.
func WriteWith(w io.Writer, s *reports.Schedule, o Options) error {
	f := o.Filter
	l, news := prose.In(s.Language).With(s.Instance.Calendar.Labels), notices.NewsOf(s, f)
	b := newWorkbook(l, s.Name(), s.Created)
	b.add(listSheet(s, f))
	b.add(aboutSheet(l, s, f))
	index := newList(l.T("Index"), l.T("kind"), l.T("name"), l.T("classes a week"), l.T("hours a week"))
	var weeks []weekSheet
	for _, kind := range f.Kinds() {
		weeks = append(weeks, weekSheets(l, news, s.Grids(kind, f), index)...)
	}
	if len(index.links) > 1 {
		b.add(index)
	}
	for _, week := range weeks {
		b.addPages(week.sheet, week.pages(s, f))
	}
	if o.ClassLists {
		lists := s.ClassLists(f)
		b.add(enrolmentSheet(l, lists))
		b.add(tableSheet(l, l.T("Class lists"), reports.ClassListTable(lists)))
	}
	if t := s.ViolationTable(f); len(t.Rows) > 0 {
		b.add(violationSheet(l, t))
	}
	if news != nil {
		b.add(changeSheet(l, news))
	}
	return b.write(w)
}

func listSheet(s *reports.Schedule, f reports.Filter) *sheet {
	t := s.CSVTable(f)
	list := newList("Timetable", t.Columns...)
	for i, m := range s.Meetings(f) {
		if cells := list.addExactRow(t.Rows[i]); m.Hard || m.Kept {
			paint(cells, violationFill(m.Hard))
		}
	}
	// The labels say it all under "when". Weekdays and clock times stay for import-schedule, out of sight.
	if slices.Contains(t.Columns, "when") {
		for _, column := range []string{"days", "start", "end"} {
			list.hidden = append(list.hidden, slices.Index(t.Columns, column))
		}
	}
	return list
}

func violationFill(hard bool) string {
	if hard {
		return paleRed
	}
	return amber
}

func paint(cells []cell, fill string) {
	for c := range cells {
		cells[c].look.fill = fill
	}
}

func aboutSheet(l *prose.Language, s *reports.Schedule, f reports.Filter) *sheet {
	about := newForm(l.T("About"), l.T("Timetable {version}", s.Name()), 18, 110)
	about.addVersions(l, s)
	about.addFact(l.T("Filter"), f.In(s.Language))
	about.addFact(l.T("Sections"), l.T("{number} of {total}", len(s.Sections(f)), len(s.Instance.Sections)))
	about.addFact(l.T("Language"), l.Credit)
	about.addHeading(l.T("Colour"), l.T("Meaning"))
	paint(about.addRow(l.T("red, and !"), l.T("A hard violation. The sheet Violations says what it is."))[:1], paleRed)
	paint(about.addRow(l.T("amber, and ~"), l.T("A clash inherited from an earlier version."))[:1], amber)
	return about
}

func violationSheet(l *prose.Language, t *reports.Table) *sheet {
	s := newList(l.T("Violations"), l.Nouns(t.Columns)...)
	for _, values := range t.Rows {
		level, _ := values[0].(string)
		message, _ := values[len(values)-1].(string)
		values[0], values[len(values)-1] = l.Noun(level), l.Retell(message)
		if cells := s.addRow(values...); level != "soft" {
			paint(cells[:1], violationFill(level == "hard"))
		}
	}
	s.widths[len(s.widths)-1] = 2 * widestColumn
	return s
}

func changeSheet(l *prose.Language, news *notices.News) *sheet {
	s, changes := newForm(l.T("Changes"), news.Heading, 128), news.All()
	for _, change := range changes {
		s.addRow(change.Lines[0])[0].look.bold = true
		for _, line := range change.Lines[1:] {
			s.addRow("    " + line)
		}
	}
	if len(changes) == 0 {
		s.addRow(l.T("No section has changed."))
	}
	return s
}
