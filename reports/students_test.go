package reports_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"timetabledb/reports"
	"timetabledb/reports/internal/sample"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// sectioned has 300 students, who are in the lab that a function chooses. Lab A overlaps their other course.
func sectioned(t *testing.T, inA func(student int) bool) *reports.Schedule {
	s := sample.Dated(t, model.Calendar{},
		sample.Row{Key: "LAB/A", Room: "R1", When: "Mon 09:00-10:00"},
		sample.Row{Key: "LAB/B", Room: "R1", When: "Tue 09:00-10:00"},
		sample.Row{Key: "ART", Room: "R2", When: "Mon 09:30-10:30"})
	for i := range 300 {
		courses := []model.Key{{Course: "LAB"}, {Course: "ART"}}
		s.Instance.Students = append(s.Instance.Students, model.Student{Name: fmt.Sprint("Student ", i), Courses: courses})
		lab := &s.Timetable[1]
		if inA(i) {
			lab = &s.Timetable[0]
		}
		lab.Students = append(lab.Students, i)
	}
	s.Report = score.Evaluate(s.Instance, s.Timetable)
	return s
}

func TestADiffOfManyStudentsCountsThoseWhoWentEachWay(t *testing.T) {
	older, newer := sectioned(t, func(i int) bool { return i < 200 }), sectioned(t, func(i int) bool { return i >= 290 })
	var text bytes.Buffer
	if err := reports.NewDiff(older, newer, reports.Filter{}).Write(&text, reports.FormatTable); err != nil {
		t.Fatal(err)
	}
	got := strings.Join(strings.Fields(text.String()), " ")
	if !strings.Contains(got, "LAB moved LAB/A LAB/B 200 LAB moved LAB/B LAB/A 10") || strings.Contains(got, "Student 1") {
		t.Errorf("got %s", text.String())
	}
	if n := model.Reenrolled(older.Instance, older.Timetable, newer.Instance, newer.Timetable); n != 210 {
		t.Errorf("the log would count %d students, want 210", n)
	}
}

func TestEachStudentsOwnViolationsAddUpToTheScore(t *testing.T) {
	s, soft := sectioned(t, func(i int) bool { return i%3 == 0 }), 0
	s.Freeze()
	for _, student := range s.Instance.Students {
		for _, v := range s.Private(reports.Filter{Student: student.Name}).Report.Violations {
			if v.Subject == student.Name {
				soft += v.Cost
			}
		}
	}
	if want := s.Report.Total("student-clash").Cost; soft != want || want != 1000 || s.Census().Clashing != 100 {
		t.Errorf("their costs add up to %d of %d, with %v", soft, want, s.Census())
	}
}
