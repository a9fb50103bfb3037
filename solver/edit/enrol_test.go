package edit

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// sectioned has three courses of two lectures with two labs each, placed at random, and students who ask for two.
func sectioned(t *testing.T, r *rand.Rand) (*model.Instance, model.Timetable) {
	in := &model.Instance{Patterns: []model.Pattern{{Name: "hour"}}}
	for i := range 6 {
		in.Patterns[0].Slots = append(in.Patterns[0].Slots, model.Slot{Days: model.Mon << i, Start: 540, End: 600})
		in.Rooms = append(in.Rooms, model.Room{Name: fmt.Sprint("R", i), Capacity: model.AtMost(2 + i)})
	}
	for i := range 18 {
		s := model.Section{
			Key: model.Key{Course: fmt.Sprint("C", i/6), Section: fmt.Sprint(i % 6)}, Component: "lecture",
			Limit: model.AtMost(8), Meetings: []model.Meeting{{}},
		}
		if i%3 > 0 {
			s.Component, s.Parent, s.Limit = "lab", fmt.Sprint(i%6/3*3), model.AtMost(4)
		}
		in.Sections = append(in.Sections, s)
	}
	for i := range 9 {
		courses := []model.Key{{Course: fmt.Sprint("C", i%3)}, {Course: fmt.Sprint("C", (i+1)%3)}}
		in.Students = append(in.Students, model.Student{Name: fmt.Sprint("S", i), Courses: courses})
	}
	table := model.NewTimetable(in)
	for s, place := range r.Perm(36)[:18] {
		table[s].Meetings[0] = model.Placement{Slot: in.Patterns[0].Slots[place%6], Room: place / 6}
	}
	for i := range in.Students {
		o, err := Enrol(in, table, i, i%3*6+r.IntN(6), (i+1)%3*6+r.IntN(6))
		if err != nil {
			t.Fatal(err)
		}
		table = o.Timetable
	}
	return in, table
}

func TestEnrollingKeepsAWayOfTakingTheCourseAndTellsWhatItBreaks(t *testing.T) {
	broke := 0
	for seed := range uint64(40) {
		r := rand.New(rand.NewPCG(seed, 1))
		in, table := sectioned(t, r)
		in.Constraints = []model.Constraint{{Rule: "student-clash", Weight: model.Hard}}
		student, section := r.IntN(3)*3, r.IntN(12)
		o, err := Enrol(in, table, student, section)
		if err != nil || !slices.Contains(o.Timetable[section].Students, student) {
			t.Fatalf("seed %d: %+v, %v", seed, o, err)
		}
		if n := o.After.Total(model.Unassigned).Units + o.After.Total(model.NotAllowed).Units; n > 0 {
			t.Fatalf("seed %d: the students' sections are no way of taking their courses: %+v", seed, o.After.Violations)
		}
		was, now := in.Attendance(table)[student], in.Attendance(o.Timetable)[student]
		adds := slices.ContainsFunc(now, func(s int) bool {
			meets := func(other int) bool { return other != s && table[other].Meetings[0].Slot == table[s].Meetings[0].Slot }
			full := in.Sections[s].Limit.Over(len(o.Timetable[s].Students)) > 0
			return !slices.Contains(was, s) && (full || slices.ContainsFunc(now, meets))
		})
		if broke += len(o.Broken); adds != (len(o.Broken) > 0) {
			t.Fatalf("seed %d: from %v to %v breaks %+v", seed, was, now, o.Broken)
		}
	}
	if broke == 0 {
		t.Error("no enrolment broke anything")
	}
}

func TestMovesKeepTheChosenStudentsAndSuggestionsCountThem(t *testing.T) {
	for seed := range uint64(12) {
		in, table := sectioned(t, rand.New(rand.NewPCG(seed, 1)))
		section, before := int(seed), score.Evaluate(in, table)
		s := newSuggester(in, table)
		for _, m := range plainMoves(in, section) {
			o, err := Apply(in, table, m)
			if err != nil || !slices.EqualFunc(in.Attendance(o.Timetable), in.Attendance(table), slices.Equal) {
				t.Fatalf("seed %d: %+v loses enrolments, or gives %v", seed, m, err)
			}
			var quick Suggestion
			if s.try(m) && s.priceNearby(&quick) && quick.Cost != o.After.Soft-before.Soft {
				t.Fatalf("seed %d: %+v is priced at %d, and costs %d", seed, m, quick.Cost, o.After.Soft-before.Soft)
			}
		}
	}
}
