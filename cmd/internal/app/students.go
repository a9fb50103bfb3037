package app

import (
	"fmt"

	"timetabledb/reports"
)

// StudentsOptions choose part of a version, for a report on its students.
type StudentsOptions struct {
	Of     *string // the version, or nil for the one that counts
	Filter reports.Filter
}

// studentsOf loads a version whose term names students.
func (j *Job) studentsOf(o StudentsOptions) (*reports.Schedule, error) {
	if _, err := j.open(); err != nil {
		return nil, err
	}
	v, err := j.reportedVersion(&ReportOptions{Of: o.Of}, 0)
	if err != nil {
		return nil, err
	}
	s := scheduleOf(v)
	s.Freeze()
	if err := needStudents(s); err != nil {
		return nil, err
	}
	return s, o.Filter.Check(s)
}

func needStudents(s *reports.Schedule) error {
	if len(s.Instance.Students) > 0 {
		return nil
	}
	return fmt.Errorf("%s names no students; list them in the sheet students, import it, and solve again", s.Name())
}

// ClassLists says who is in each section.
func ClassLists(j *Job, o StudentsOptions) ([]reports.ClassList, error) {
	s, err := j.studentsOf(o)
	if err != nil {
		return nil, err
	}
	return s.ClassLists(o.Filter), nil
}

// StudentClashes lists the pairs of courses that some students cannot both attend, the worst first.
func StudentClashes(j *Job, o StudentsOptions) (*reports.Table, error) {
	s, err := j.studentsOf(o)
	if err != nil {
		return nil, err
	}
	j.notef("%v.", s.Census())
	return s.StudentClashTable(o.Filter), nil
}

// censusOf is nil in a term that names no students.
func censusOf(s *reports.Schedule) *reports.Census {
	if len(s.Instance.Students) == 0 {
		return nil
	}
	return new(s.Census())
}

// checkClassLists keeps other students' names out of a student's files, and off a public site.
func (o ExportOptions) checkClassLists() error {
	switch {
	case !o.ClassLists:
	case o.Format != "xlsx" && o.Format != "pdf":
		return Invalidf("--class-lists is for --format xlsx or pdf, and this is %s", o.Format)
	case o.Like != "":
		return Invalidf("--class-lists cannot go with --like, which writes only the schedule")
	case o.Filter.Student != "":
		return Invalidf("--class-lists would put others' names in a student's file; leave it out")
	}
	return nil
}
