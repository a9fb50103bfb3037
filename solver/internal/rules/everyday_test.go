package rules_test

import (
	"testing"

	"timetabledb/solver/model"
)

// Each test has a near miss and then an offender.

func TestBreak(t *testing.T) {
	x := newTerm(lunch())
	x.add("ART", halfA, at(model.Mon, 11, 12.5), city)
	x.add("ART", halfA, at(model.Mon, 13.5, 15), city)
	x.expect(t, "break", 0, "")
	x.add("BIO", year, in(model.EvenWeeks, at(model.Mon, 13.25, 13.5)), city)
	x.expect(t, "break", 1, "group Y-A has no break of 60 minutes between 12:00 and 14:00 on Mon in even weeks")
}

func TestMaxRun(t *testing.T) {
	x := newTerm(hard("max-run", 3))
	x.add("ART", halfA, at(model.Mon, 9, 12), city)
	x.add("BIO", halfA, at(model.Mon, 12.25, 14), city)
	x.expect(t, "max-run", 0, "")
	x.Constraints[0].Values = []float64{3, 20}
	x.expect(t, "max-run", 2, "group Y-A has 5 h without a pause, against a limit of 3 h, from 09:00 to 14:00 on Mon")
}

func TestMinDailyHours(t *testing.T) {
	x := newTerm(hard("min-daily-hours", 2))
	x.add("ART", halfA, at(model.Mon, 9, 11), city)
	x.expect(t, "min-daily-hours", 0, "")
	x.add("ART", halfA, at(model.Tue, 9, 10.5), city)
	x.expect(t, "min-daily-hours", 1, "group Y-A comes in on Tue for only 1.5 h, and the least is 2 h")
}

func TestTravel(t *testing.T) {
	x := newTerm(hard("travel"))
	x.add("ART", model.None, at(model.Mon, 9, 10), city)
	x.add("BIO", model.None, at(model.Mon, 10.5, 11), park)
	x.add("CHE", model.None, at(model.Mon, 11, 12), city).Dates.First = model.NewDate(2026, 10, 19)
	x.Sections[1].Meetings[0].Dates.Last = model.NewDate(2026, 10, 18)
	x.expect(t, "travel", 0, "")
	x.Sections[1].Meetings[0].Dates.Last++
	x.expect(t, "travel", 1, "L0 has 0 minutes for the 30 that it takes from Lab to Hall, on Mon in week 3 between BIO")
}

func TestStudentClash(t *testing.T) {
	x := newTerm(hard("student-clash"))
	x.add("ART", halfA, at(model.Mon, 9, 10), city)
	x.add("BIO", model.None, at(model.Mon, 9, 10), park)
	for _, name := range []string{"S0", "S1"} {
		x.Students = append(x.Students, model.Student{
			Name: name, Groups: []int{halfB}, Courses: []model.Key{{Course: "BIO"}},
		})
	}
	x.expect(t, "student-clash", 0, "")
	x.Sections[0].Groups = []int{year}
	x.expect(t, "student-clash", 2, "are both taken by S0 (like 1 other student)")
}

func TestEvenLoad(t *testing.T) {
	x := newTerm(hard("even-load", 2))
	x.add("ART", model.None, at(model.Mon, 9, 11), city)
	x.expect(t, "even-load", 0, "")
	x.add("ART", model.None, at(model.Tue, 9, 10), city)
	x.expect(t, "even-load", 2, "L0 teaches 3 h more a week than the others of the same profile")
}

func TestDaysApart(t *testing.T) {
	x := newTerm(hard("days-apart", 2))
	x.Constraints[0].Types = []string{"lecture"}
	x.add("ART", year, at(model.Mon, 9, 10), city).Type = "lecture"
	x.add("ART", year, at(model.Wed, 9, 10), city).Type = "lecture"
	lab := x.add("ART", year, at(model.Thu, 9, 10), city)
	x.expect(t, "days-apart", 0, "")
	lab.Type = "lecture"
	x.expect(t, "days-apart", 1, "ART (Wed 09:00-10:00) and ART (Thu 09:00-10:00) are not 2 days apart")
}

func TestBefore(t *testing.T) {
	x := newTerm(hard("before"))
	x.Constraints[0].Types = []string{"lecture", "lab"}
	x.add("ART", year, in(model.OddWeeks, at(model.Mon, 9, 10)), city).Type = "lecture"
	x.add("ART", year, at(model.Fri, 9, 10), city).Type = "lecture"
	x.add("ART", year, in(model.OddWeeks, at(model.Mon, 10, 12)), city).Type = "lab"
	x.expect(t, "before", 0, "")
	x.add("ART", year, at(model.Tue, 10, 12), city).Type = "lab"
	x.expect(t, "before", 1, "ART (Tue 10:00-12:00) starts before the week's first lecture of ART has ended")
}

func TestRoomFit(t *testing.T) {
	x := newTerm(hard("room-fit", 60))
	x.add("ART", year, at(model.Mon, 9, 10), city)
	x.Sections[0].Students = 40
	x.expect(t, "room-fit", 0, "")
	x.Sections[0].Students = 39
	x.expect(t, "room-fit", 1, "room Hall seats 100, and is over 60% empty with the 39 students of ART")
}

func TestTimeCost(t *testing.T) {
	x := newTerm()
	x.add("ART", year, at(model.Mon, 9, 10), city)
	x.Patterns[0].Slots, x.Patterns[0].Costs = append(x.Patterns[0].Slots, at(model.Fri, 17, 18)), []int{0, 7}
	x.expect(t, "time-cost", 0, "")
	x.add("BIO", year, at(model.Fri, 17, 18), city)
	x.expect(t, "time-cost", 7, "BIO (Fri 17:00-18:00) is at a time that costs 7 points")
}
