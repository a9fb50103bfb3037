package sample

import (
	"testing"

	"timetabledb/reports"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// The rows of Cohort, for a test to change.
const (
	Lecture = iota
	Workshop
	LabA
	LabB
	Elective
)

// Cohort returns a term without a violation, in which Y1 has the sub-groups Y1-A and Y1-B. They share a lab in
// odd and even weeks, an assistant takes one meeting of their lecture course, and Student 1 has an elective.
func Cohort(t testing.TB, edits ...func([]Row) []Row) *reports.Schedule {
	t.Helper()
	rows := []Row{
		Lecture: {Key: "BIO 1/L", Title: "Cells", Groups: "Y1", Lecturers: "Lecturer 1",
			Type: "lecture", Room: "Hall", When: "Mon 09:00-10:00"},
		Workshop: {Key: "BIO 1/L", Own: "Assistant 1", Type: "workshop", Room: "Hall", When: "Wed 09:00-10:00"},
		LabA: {Key: "BIO 2/A", Groups: "Y1-A", Lecturers: "Assistant 1",
			Type: "lab", Room: "Lab", When: "Tue 14:00-16:00", Weeks: "even"},
		LabB: {Key: "BIO 2/B", Groups: "Y1-B", Lecturers: "Assistant 1",
			Type: "lab", Room: "Lab", When: "Tue 14:00-16:00", Weeks: "odd"},
		Elective: {Key: "ART 1", Lecturers: "Lecturer 2", Room: "Hall", When: "Fri 11:00-12:00"},
	}
	for _, edit := range edits {
		rows = edit(rows)
	}
	s := Dated(t, model.Calendar{Dates: Dates(t, "2026-09-01 2026-12-15"), Timezone: "Europe/Madrid"}, rows...)
	in := s.Instance
	group := func(name string) int {
		if in.GroupIndex().Find(name) == model.None {
			in.Groups = append(in.Groups, model.Group{Name: name})
		}
		return in.GroupIndex().Find(name)
	}
	year, a, b := group("Y1"), group("Y1-A"), group("Y1-B")
	in.Groups[a].Parents, in.Groups[b].Parents = model.IndexesOf(year), model.IndexesOf(year)
	in.Students = []model.Student{{Name: "Student 1", Groups: []int{a}}, {Name: "Student 2", Groups: []int{b}}}
	if elective := (model.Key{Course: "ART 1"}); in.SectionIndex().Find(elective) != model.None {
		in.Students[0].Courses = []model.Key{elective}
	}
	s.Report = score.Evaluate(in, s.Timetable)
	return s
}
