package diagnose

import (
	"strings"
	"testing"

	"timetabledb/solver"
	"timetabledb/solver/model"
)

func TestMeetingsThatShareSomethingTwoByTwo(t *testing.T) {
	triangle := func() fixture {
		f := newFixture(3, 2)
		f.add(0, 1).Groups = []int{0}
		f.add(1, 1).Groups = []int{0}
		f.add(0, 1).Lecturers = []int{0, 1}
		return f
	}
	found := Deep(solver.Problem{Instance: triangle().Instance})
	if len(found) != 1 || found[0].Check != TooFewHours || found[0].Need != 180 || found[0].Have != 120 {
		t.Fatalf("got %+v", found)
	}
	for _, want := range []string{"Lecturer 1", "Lecturer 2", "group G", "(C1, C2 and C3)"} {
		if !strings.Contains(found[0].Problem, want) {
			t.Errorf("no %q in %q", want, found[0].Problem)
		}
	}
	for name, relieve := range map[string]func(fixture){
		"a third hour":       func(f fixture) { f.Patterns[0].Slots = append(f.Patterns[0].Slots, hour(2)) },
		"no team":            func(f fixture) { f.Sections[2].Lecturers = []int{0} },
		"a soft group-clash": func(f fixture) { f.Rules[model.GroupClash] = 5 },
		"other dates": func(f fixture) {
			f.Sections[0].Meetings[0].Dates.Last = model.NewDate(2026, 10, 1)
			f.Sections[1].Meetings[0].Dates.First = model.NewDate(2026, 11, 1)
		},
	} {
		f := triangle()
		relieve(f)
		if found := Deep(solver.Problem{Instance: f.Instance}); len(found) > 0 {
			t.Errorf("with %s, got %+v", name, found)
		}
	}
}
