package web

import (
	"strings"

	"timetabledb/cmd/internal/app"
	"timetabledb/reports"
)

// studentReport runs one of the reports on students. Its name, if any, is a course or a section.
func studentReport(j *app.Job, r reportRequest) (*rows, error) {
	o := app.StudentsOptions{Of: &r.Version, Filter: reports.Filter{Course: r.Name}}
	var t *reports.Table
	var lists []reports.ClassList
	var err error
	switch r.Report {
	case "student-clashes":
		t, err = app.StudentClashes(j, o)
	case "enrolment":
		lists, err = app.ClassLists(j, o)
		t = reports.EnrolmentTable(lists)
	default:
		lists, err = app.ClassLists(j, o)
		t = reports.ClassListTable(lists)
	}
	if err != nil {
		return nil, err
	}
	for i := 0; r.Format == "" && i < len(t.Rows); i++ {
		for c, cell := range t.Rows[i] {
			if list, ok := cell.([]string); ok {
				t.Rows[i][c] = strings.Join(list, "; ")
			}
		}
	}
	return rowsAs(t, r.Format)
}

type enrolRequest struct {
	Version, Student, Section string
	Force                     bool
}

func enrol(j *app.Job, r enrolRequest) (app.None, error) {
	o := app.EnrolOptions{Version: r.Version, Student: r.Student, Sections: []string{r.Section}, Force: r.Force}
	_, err := app.Enrol(j, o)
	return app.None{}, err
}
