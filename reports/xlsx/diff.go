package xlsx

import (
	"fmt"
	"io"
	"slices"

	"timetabledb/reports"
	"timetabledb/reports/internal/prose"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// WriteDiff writes a diff: a summary, the sections before and after with the
// changed cells highlighted, what changed for each lecturer, and the names that came or went.
func WriteDiff(w io.Writer, d *reports.Diff) error {
	l, title := prose.In(d.New.Language), d.Old.Name()+" → "+d.New.Name()
	b := newWorkbook(l, title, d.New.Created)
	b.add(summarySheet(l, d, title))
	t := d.Table()
	sections, rowOf := newList(l.T("Sections"), l.Nouns(t.Columns)...), map[*reports.SectionDiff][]any{}
	for i := range d.Sections {
		s := &d.Sections[i]
		t.Rows[i][0], t.Rows[i][4] = l.Noun(string(s.Status)), l.Nouns(s.Changes())
		highlight(sections.addRow(t.Rows[i]...), t.Columns, s)
		rowOf[s] = t.Rows[i]
	}
	fitToPrint(sections, d)
	b.add(sections)
	b.add(lecturerSheet(l, d, t.Columns, rowOf))
	if len(d.Students) > 0 {
		b.add(studentDiffSheet(l, d))
	}
	if names := nameSheet(l, d); len(names.rows) > 1 {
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

func lecturerSheet(l *prose.Language, d *reports.Diff, columns []string, rowOf map[*reports.SectionDiff][]any) *sheet {
	// The lecturer and what it means for them stand in for the status and the changes.
	rearrange := func(row []any, name, what any) []any { return slices.Concat([]any{name, what}, row[1:4], row[5:]) }
	columns = slices.Concat([]string{"lecturer", "what"}, columns[1:4], columns[5:])
	out := newList(l.T("By lecturer"), l.Nouns(columns)...)
	for _, lecturer := range d.ByLecturer() {
		for i, s := range lecturer.Sections {
			cells := out.addRow(rearrange(rowOf[s.SectionDiff], lecturer.Name, s.What)...)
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

func summarySheet(l *prose.Language, d *reports.Diff, title string) *sheet {
	s := newForm(l.T("Summary"), title, 28, 45, 45)
	s.addFact(l.T("Filter"), d.Filter.In(l.Tag))
	s.addHeading(l.T("Sections"), l.T("Count"))
	paint(s.addRow(l.T("Added"), d.Summary.Added)[:1], paleGreen)
	paint(s.addRow(l.T("Removed"), d.Summary.Removed)[:1], paleRed)
	paint(s.addRow(l.T("Changed"), d.Summary.Changed)[:1], amber)
	s.addRow("    "+l.T("in time"), d.Summary.Time)
	s.addRow("    "+l.T("in room"), d.Summary.Room)
	s.addRow("    "+l.T("in lecturer"), d.Summary.Lecturer)
	if d.Summary.Dates > 0 {
		s.addRow("    "+l.T("in dates"), d.Summary.Dates)
	}
	s.addRow(l.T("Unchanged"), d.Summary.Unchanged)
	if c := d.StudentCounts; c != nil {
		s.addHeading(l.T("Students"), l.T("Count"))
		s.addRow(l.Enrolment("moved"), c.Moved)
		s.addRow(l.Enrolment("added"), c.Added)
		s.addRow(l.Enrolment("dropped"), c.Dropped)
	}
	s.addHeading(l.T("Version"), l.T("Before"), l.T("After"))
	s.addVersions(l, d.Old, d.New)
	if len(d.Rules) > 0 {
		s.addHeading(l.T("Violations by rule"), l.T("Before"), l.T("After"))
	}
	for _, r := range d.Rules {
		if cells := s.addRow(string(r.Rule), spellTotal(l, r.Old), spellTotal(l, r.New)); r.Old != r.New {
			paint(cells[1:], amber)
		}
	}
	return s
}

func spellTotal(l *prose.Language, t score.Total) string {
	if t.Weight == model.Hard && t.Lightest != model.Off {
		return l.T("{units} ({weights}, cost {cost})", t.Units, t.Weights(), t.Cost)
	}
	if t.Weight == model.Hard || t.Weight == model.Off {
		return fmt.Sprintf("%d (%s)", t.Units, l.Noun(t.Weight.String()))
	}
	return l.T("{units} (cost {cost})", t.Units, t.Cost)
}

func nameSheet(l *prose.Language, d *reports.Diff) *sheet {
	s := newList(l.T("Names"), l.T("kind"), l.T("what"), l.T("before"), l.T("after"))
	for _, p := range d.NearMatches {
		s.addRow(l.Noun(p.Kind), l.T("nearly the same, counted apart"), p.Old, p.New)
	}
	for _, p := range d.Merges {
		s.addRow(l.Noun(p.Kind), l.T("spelt differently, taken as the same"), p.Old, p.New)
	}
	turnover := func(kind reports.Kind, t reports.Turnover) {
		for _, name := range t.Came {
			s.addRow(l.Noun(string(kind)), l.T("came"), "", name)
		}
		for _, name := range t.Went {
			s.addRow(l.Noun(string(kind)), l.T("went"), name, "")
		}
	}
	turnover(reports.ByLecturer, d.Lecturers)
	turnover(reports.ByRoom, d.Rooms)
	return s
}
