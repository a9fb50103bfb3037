package xlsx

import (
	"timetabledb/reports"
	"timetabledb/reports/internal/prose"
)

// tableSheet lists a table under its translated columns.
func tableSheet(l *prose.Language, name string, t *reports.Table) *sheet {
	s := newList(name, l.Nouns(t.Columns)...)
	for _, row := range t.Rows {
		s.addRow(row...)
	}
	return s
}

// enrolmentSheet colours the sections that are over their limits or their rooms' seats.
func enrolmentSheet(l *prose.Language, lists []reports.ClassList) *sheet {
	s := tableSheet(l, l.T("Enrolment"), reports.EnrolmentTable(lists))
	for i := range lists {
		if c := &lists[i]; c.Limit.Over(len(c.Members)) > 0 || c.Spare < 0 {
			paint(s.rows[i+1].cells, paleRed)
		}
	}
	return s
}

func studentDiffSheet(l *prose.Language, d *reports.Diff) *sheet {
	t := d.StudentTable()
	for i, s := range d.Students {
		t.Rows[i][3] = l.Enrolment(string(s.Status))
	}
	return tableSheet(l, l.T("Students"), t)
}
