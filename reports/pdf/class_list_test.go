package pdf

import (
	"fmt"
	"testing"

	"timetabledb/reports"
	"timetabledb/reports/internal/sample"
	"timetabledb/solver/model"
)

func TestALongClassListRunsOnToAnotherPage(t *testing.T) {
	s := sample.Cohort(t)
	for n := 100; n > 2; n-- {
		student := model.Student{Name: fmt.Sprint("Student ", n), Courses: []model.Key{{Course: "ART 1"}}}
		s.Instance.Students = append(s.Instance.Students, student)
	}
	document, _ := write(t, s, Options{Filter: reports.Filter{Course: "ART 1"}, ClassLists: true})
	all := pages(t, document)
	if len(all) != 3 {
		t.Fatalf("got %d pages, want the room's week and two of names", len(all))
	}
	requireText(t, all[1], "CLASS LIST", "99 students", "Fri 11:00-12:00", "Student 1 · Y1-A", "Student 3")
	requireText(t, all[2], "continued", "Student 100")
}
