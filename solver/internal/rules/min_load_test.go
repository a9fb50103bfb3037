package rules_test

import (
	"testing"

	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

func TestMinLoad(t *testing.T) {
	x := newTerm(hard("min-load"))
	x.Lecturers[0].MinWeeklyMinutes = 180
	x.add("ART", year, at(model.Mon, 9, 10), city)
	x.add("ART", year, in(model.OddWeeks, at(model.Tue, 9, 11)), city)
	x.expect(t, "min-load", 0, "")
	x.Lecturers[1].MinWeeklyMinutes = 90
	x.expect(t, "min-load", 2, "L1 has nothing to teach")
	x.Lecturers[0].MinWeeklyMinutes, x.Lecturers[1].MinWeeklyMinutes = 210, 0
	x.expect(t, "min-load", 1, "L0 teaches 3 h a week, under the least of 3.5 h")
}

func TestAnIdleLecturerIsAdvisedOf(t *testing.T) {
	x := newTerm()
	x.add("ART", year, at(model.Mon, 9, 10), city)
	x.Sections[0].ChooseLecturer, x.Sections[0].Lecturers = true, nil
	advice := score.Advise(x.Instance, x.t)
	if len(advice) != 1 || advice[0].Count != 1 || advice[0].Violations[0].Lecturer != 1 {
		t.Errorf("got %+v", advice)
	}
}

func TestALecturerOnLeaveIsOwedNoLoadAndIsNobodysPeer(t *testing.T) {
	x := newTerm(hard("min-load"), hard("even-load"))
	for l := range 2 {
		x.Lecturers[l].Profiles, x.Lecturers[l].MinWeeklyMinutes = []string{"art"}, 120
	}
	x.add("ART", year, at(model.Mon, 9, 11), city)
	x.expect(t, "min-load", 2, "L1 has nothing to teach")
	x.Windows = append(x.Windows, model.Window{
		Owner: model.Owner{Kind: model.KindLecturer, Name: "L1"},
		Time:  model.Time{Slot: model.WholeWeek()}, Level: model.LevelUnavailable,
	})
	x.expect(t, "min-load", 0, "")
	x.expect(t, "even-load", 0, "")
}
