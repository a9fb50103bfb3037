package rules_test

import (
	"testing"

	"timetabledb/solver/model"
)

// sectioned has ART in the hall, then BIO's sections 1 in the park at once and 2 beside ART. Two students ask for both.
func sectioned(rows ...model.Constraint) *term {
	x := newTerm(rows...)
	x.add("ART", model.None, at(model.Mon|model.Wed, 9, 10), city)
	x.add("1", model.None, at(model.Mon|model.Wed, 10, 11), park)
	x.add("2", model.None, at(model.Mon, 9, 10), park)
	for _, s := range []*model.Section{&x.Sections[1], &x.Sections[2]} {
		s.Key, s.Limit = model.Key{Course: "BIO", Section: s.Key.Course}, model.AtMost(1)
	}
	for _, name := range []string{"S0", "S1"} {
		x.Students = append(x.Students, model.Student{Name: name, Courses: []model.Key{{Course: "ART"}, {Course: "BIO"}}})
	}
	x.t[1].Students, x.t[2].Students = []int{0}, []int{1}
	return x
}

func TestStudentsAreJudgedWhereTheTimetablePutsThem(t *testing.T) {
	x := sectioned(hard("student-travel"), named(hard("travel"), model.ForStudent))
	x.expect(t, "student-clash", 1, "are both taken by S1")
	x.expect(t, "student-travel", 1, "leave S0 no time for the way")
	x.expect(t, "section-limit", 0, "")
	x.t[1].Students, x.t[2].Students = []int{0, 1}, nil
	x.expect(t, "student-clash", 0, "")
	x.expect(t, "student-travel", 2, "S0 (like 1 other student)")
	x.expect(t, "section-limit", 1, "BIO/1 has 2 students, against a limit of 1")
}

func TestAStudentNeedsOneSectionOfEachCourseAndNoOther(t *testing.T) {
	x := sectioned()
	x.t[2].Students = nil
	x.expect(t, model.Unassigned, 1, "S1 has no section of BIO")
	x.t[2].Students = []int{0, 1}
	x.expect(t, model.Unassigned, 0, "")
	x.expect(t, model.NotAllowed, 1, "S0 is in BIO/1 and BIO/2, which is no way of taking the course")
	x.Students[0].Courses = nil
	x.expect(t, model.NotAllowed, 2, "S0 is in BIO/1, and has not asked for a section of that course")
}

func TestPausesAreCountedBeyondTheLimit(t *testing.T) {
	x := newTerm(hard("max-breaks", 1, 30))
	for _, start := range []float64{8, 9.25, 11, 13} {
		x.add("ART", halfA, at(model.Tue, start, start+1), city)
	}
	x.expect(t, "max-breaks", 1, "group Y-A has 2 pauses, against a limit of 1, on Tue")
	x.Constraints[0].Values[0] = 2
	x.expect(t, "max-breaks", 0, "")
}
