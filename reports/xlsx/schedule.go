package xlsx

import (
	"fmt"
	"io"

	"timetabledb/reports"
)

// Write writes a version: first the list that import-schedule reads back, then
// what version it is, an index, the week grids and the violations.
func Write(w io.Writer, s *reports.Schedule, f reports.Filter) error {
	b := newWorkbook(s.Name(), s.Created)
	b.add(listSheet(s, f))
	b.add(aboutSheet(s, f))
	index := newList("Index", "kind", "name", "classes a week", "hours a week")
	var weeks []weekSheet
	for _, kind := range f.Kinds() {
		weeks = append(weeks, weekSheets(s.Grids(kind, f), index)...)
	}
	if len(index.links) > 1 {
		b.add(index)
	}
	for _, week := range weeks {
		b.addPages(week.sheet, week.pages(s, f))
	}
	if t := s.ViolationTable(f); len(t.Rows) > 0 {
		b.add(violationSheet(t))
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

func aboutSheet(s *reports.Schedule, f reports.Filter) *sheet {
	about := newForm("About", "Timetable "+s.Name(), 18, 110)
	about.addVersions(s)
	about.addFact("Filter", f.String())
	about.addFact("Sections", fmt.Sprintf("%d of %d", len(s.Sections(f)), len(s.Instance.Sections)))
	about.addHeading("Colour", "Meaning")
	paint(about.addRow("red, and !", "A hard violation. The sheet Violations says what it is.")[:1], paleRed)
	paint(about.addRow("amber, and ~", "A clash inherited from an earlier version.")[:1], amber)
	return about
}

func violationSheet(t *reports.Table) *sheet {
	s := tableSheet("Violations", t)
	s.widths[len(s.widths)-1] = 2 * widestColumn
	for _, r := range s.rows[1:] {
		if kind := r.cells[0].value; kind != "soft" {
			paint(r.cells[:1], violationFill(kind == "hard"))
		}
	}
	return s
}
