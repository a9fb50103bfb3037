package diagnose

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"timetabledb/solver"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// offered is a course with two lectures, three labs under them, and a second set-up of one section.
func offered(r *rand.Rand) *model.Instance {
	in := newFixture(1, 1).Instance
	for _, s := range []model.Section{
		{Component: "lecture"}, {Component: "lecture"}, {Component: "lab", Parent: "0"}, {Component: "lab", Parent: "0"},
		{Component: "lab", Parent: []string{"1", "1", ""}[r.IntN(3)]}, {Setup: "online"},
	} {
		s.Key = model.Key{Course: "CHEM", Section: fmt.Sprint(len(in.Sections))}
		if s.Limit = model.AtMost(r.IntN(3)); r.IntN(8) == 0 {
			s.Limit = model.Limit{}
		}
		in.Sections = append(in.Sections, s)
	}
	for i := range 1 + r.IntN(4) {
		key := model.Key{Course: "CHEM"}
		if r.IntN(3) == 0 {
			key = in.Sections[r.IntN(len(in.Sections))].Key
		}
		in.Students = append(in.Students, model.Student{Name: fmt.Sprint("S", i), Courses: []model.Key{key}})
	}
	return in
}

// canEnrol tries every way of putting the students of some requests into sections.
func canEnrol(in *model.Instance, s *model.Sectioning, t model.Timetable, requests []model.Request, chosen []int) bool {
	if len(requests) == 0 {
		return score.Evaluate(in, t).Hard == 0
	}
	lacking, possible := s.Lacks(requests[0].Menu, chosen)
	if len(lacking) == 0 {
		return possible && canEnrol(in, s, t, requests[1:], nil)
	}
	if len(chosen) == 0 { // Lacks looks no further than the first set-up
		lacking[0].Sections = nil
		for _, setup := range requests[0].Setups {
			for _, c := range setup {
				lacking[0].Sections = append(lacking[0].Sections, c.Sections...)
			}
		}
	}
	for _, section := range lacking[0].Sections {
		next := t.Clone()
		next[section].Students = append(next[section].Students, requests[0].Student)
		if s.Limits[section].Over(len(next[section].Students)) == 0 && !slices.Contains(requests[0].Given, section) &&
			canEnrol(in, s, next, requests, append(slices.Clip(chosen), section)) {
			return true
		}
	}
	return false
}

func TestOnlyLimitsThatCannotHoldEveryoneAreFound(t *testing.T) {
	var solvable, impossible, explained int
	for seed := range uint64(200) {
		in := offered(rand.New(rand.NewPCG(seed, 1)))
		if err := score.Validate(in); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		s, found := in.Sectioning(), Deep(solver.Problem{Instance: in})
		if canEnrol(in, s, model.NewTimetable(in), s.Requests, nil) {
			if solvable++; len(found) > 0 {
				t.Fatalf("seed %d: a solvable term was called impossible: %s", seed, found[0].Problem)
			}
			continue
		}
		impossible, explained = impossible+1, explained+min(len(found), 1)
		in.Constraints = []model.Constraint{{Rule: sectionLimit, Weight: 5}}
		if found := Places(in); len(found) > 0 {
			t.Fatalf("seed %d: a soft limit was taken for a proof: %s", seed, found[0].Problem)
		}
	}
	if solvable < 40 || impossible < 40 || explained < impossible*9/10 {
		t.Errorf("%d terms are solvable, and %d of the other %d are explained", solvable, explained, impossible)
	}
}
