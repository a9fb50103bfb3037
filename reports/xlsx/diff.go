package xlsx

import (
	"fmt"
	"io"
	"slices"

	"timetabledb/reports"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// WriteDiff writes a diff: a summary, the sections before and after with the
// changed cells highlighted, what changed for each lecturer, and the names that came or went.
func WriteDiff(w io.Writer, d *reports.Diff) error {
	title := d.Old.Name() + " → " + d.New.Name()
	b := newWorkbook(title, d.New.Created)
	b.add(summarySheet(d, title))
	t := d.Table()
	sections, rowOf := newList("Sections", t.Columns...), map[*reports.SectionDiff][]any{}
	for i := range d.Sections {
		s := &d.Sections[i]
		highlight(sections.addRow(t.Rows[i]...), t.Columns, s)
		rowOf[s] = t.Rows[i]
	}
	fitToPrint(sections, d)
	b.add(sections)
	b.add(lecturerSheet(d, t.Columns, rowOf))
	if names := nameSheet(d); len(names.rows) > 1 {
		b.add(names)
	}
	return b.write(w)
}

// highlight colours the whole row of a section that was added or removed, and
// of a changed one the cells that changed, with the new value in bold.
func highlight(cells []cell, columns []string, s *reports.SectionDiff) {
	switch s.Status {
	case reports.Added:
		paint(cells, paleGreen)
	case reports.Removed:
		paint(cells, paleRed)
	}
	for _, change := range s.Changes() {
		before := slices.Index(columns, "old_"+change)
		paint(cells[before:before+2], amber)
		cells[before+1].look.bold = true
	}
}

// fitToPrint drops the last two columns, the dates, unless some changed, and narrows the rest to print.
func fitToPrint(s *sheet, d *reports.Diff) {
	const widest = 28
	if d.Summary.Dates == 0 {
		s.widths = s.widths[:len(s.widths)-2]
		for r := range s.rows {
			s.rows[r].cells = s.rows[r].cells[:len(s.widths)]
		}
	}
	for c := range s.widths {
		s.widths[c] = min(s.widths[c], widest)
	}
}

func lecturerSheet(d *reports.Diff, columns []string, rowOf map[*reports.SectionDiff][]any) *sheet {
	// The lecturer and what it means for them stand in for the status and the changes.
	rearrange := func(row []any, name, what any) []any { return slices.Concat([]any{name, what}, row[1:4], row[5:]) }
	columns = slices.Concat([]string{"lecturer", "what"}, columns[1:4], columns[5:])
	out := newList("By lecturer", columns...)
	for _, l := range d.ByLecturer() {
		for i, s := range l.Sections {
			cells := out.addRow(rearrange(rowOf[s.SectionDiff], l.Name, s.What)...)
			highlight(cells, columns, s.SectionDiff)
			if cells[0].look.fill = ""; i == 0 {
				cells[0].look.bold = true
				for c := range cells {
					cells[c].look.top = frame
				}
			}
		}
	}
	fitToPrint(out, d)
	return out
}

func summarySheet(d *reports.Diff, title string) *sheet {
	s := newForm("Summary", title, 28, 45, 45)
	s.addFact("Filter", d.Filter.String())
	s.addHeading("Sections", "Count")
	paint(s.addRow("Added", d.Summary.Added)[:1], paleGreen)
	paint(s.addRow("Removed", d.Summary.Removed)[:1], paleRed)
	paint(s.addRow("Changed", d.Summary.Changed)[:1], amber)
	s.addRow("    in time", d.Summary.Time)
	s.addRow("    in room", d.Summary.Room)
	s.addRow("    in lecturer", d.Summary.Lecturer)
	if d.Summary.Dates > 0 {
		s.addRow("    in dates", d.Summary.Dates)
	}
	s.addRow("Unchanged", d.Summary.Unchanged)
	s.addHeading("Version", "Before", "After")
	s.addVersions(d.Old, d.New)
	if len(d.Rules) > 0 {
		s.addHeading("Violations by rule", "Before", "After")
	}
	for _, r := range d.Rules {
		if cells := s.addRow(string(r.Rule), spellTotal(r.Old), spellTotal(r.New)); r.Old != r.New {
			paint(cells[1:], amber)
		}
	}
	return s
}

func spellTotal(t score.Total) string {
	if t.Weight == model.Hard && t.Lightest != model.Off {
		return fmt.Sprintf("%d (%s, cost %d)", t.Units, t.Weights(), t.Cost)
	}
	if t.Weight == model.Hard || t.Weight == model.Off {
		return fmt.Sprintf("%d (%v)", t.Units, t.Weight)
	}
	return fmt.Sprintf("%d (cost %d)", t.Units, t.Cost)
}

func nameSheet(d *reports.Diff) *sheet {
	s := newList("Names", "kind", "what", "before", "after")
	for _, p := range d.NearMatches {
		s.addRow(p.Kind, "nearly the same, counted apart", p.Old, p.New)
	}
	for _, p := range d.Merges {
		s.addRow(p.Kind, "spelt differently, taken as the same", p.Old, p.New)
	}
	turnover := func(kind reports.Kind, t reports.Turnover) {
		for _, name := range t.Came {
			s.addRow(string(kind), "came", "", name)
		}
		for _, name := range t.Went {
			s.addRow(string(kind), "went", name, "")
		}
	}
	turnover(reports.ByLecturer, d.Lecturers)
	turnover(reports.ByRoom, d.Rooms)
	return s
}
