package notices_test

import (
	"testing"

	"timetabledb/reports"
	"timetabledb/reports/internal/sample"
	"timetabledb/reports/notices"
)

func TestEachWeekHearsOfItsOwnChanges(t *testing.T) {
	s := sample.Cohort(t, func(rows []sample.Row) []sample.Row {
		rows[sample.LabA].Room, rows[sample.Workshop].When = "Annexe", "Thu 09:00-10:00"
		return rows
	})
	s.Previous = sample.Cohort(t)
	news := notices.NewsOf(s, reports.Filter{})
	var got []string
	for _, kind := range []reports.Kind{reports.ByRoom, reports.ByLecturer, reports.ByGroup, reports.ByStudent} {
		for _, g := range s.Grids(kind, reports.Filter{}) {
			changes, line := news.Of(&g), g.Name+":"
			for _, c := range changes {
				line += " " + c.Section
			}
			for _, day := range g.Days {
				for i := range day.Blocks {
					if notices.Changed(changes, day.Day, &day.Blocks[i]) {
						line += " *" + day.Day.String()
					}
				}
			}
			got = append(got, line)
		}
	}
	expect(t, got, "Annexe: BIO 2/A *Tue", "Hall: BIO 1/L *Thu", "Lab: BIO 2/A",
		"Assistant 1: BIO 1/L BIO 2/A *Tue *Thu", "Lecturer 1:", "Lecturer 2:",
		"Y1: BIO 1/L BIO 2/A *Tue *Thu", "Y1-A: BIO 1/L BIO 2/A *Tue *Thu", "Y1-B: BIO 1/L *Thu",
		"Student 1: BIO 1/L BIO 2/A *Tue *Thu", "Student 2: BIO 1/L *Thu")
}
