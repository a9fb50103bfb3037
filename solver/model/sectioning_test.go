package model

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// chemistry has lectures A and B, each with its labs but for B, and an evening set-up. Students 0 to 3 ask for it.
func chemistry() *Instance {
	in := &Instance{}
	for _, s := range []struct{ label, setup, component, parent string }{
		{"A1", "day", "lab", "A"}, {"A2", "day", "lab", "A"}, {"A", "day", "lecture", ""}, {"B", "day", "lecture", ""},
		{"E", "evening", "seminar", ""},
	} {
		section := Section{Key: Key{"CHEM", s.label}, Setup: s.setup, Component: s.component, Parent: s.parent}
		in.Sections = append(in.Sections, section)
	}
	for i := range 4 {
		in.Students = append(in.Students, Student{Name: fmt.Sprint("S", i), Courses: []Key{{Course: "CHEM"}}})
	}
	return in
}

const labA1, labA2, lectureA, lectureB, evening = 0, 1, 2, 3, 4

func TestAMenuHasOnlyWhatIsInSomeWay(t *testing.T) {
	in := chemistry()
	in.Students[1].Courses = []Key{{"CHEM", "A2"}}
	in.Students[2].Courses = []Key{{"CHEM", "A"}, {"CHEM", "A1"}}
	var got []string
	for _, r := range in.Sectioning().Requests {
		got = append(got, fmt.Sprint(r.Student, r.Given, r.Setups))
	}
	open := " [] [[{lecture [2] -1} {lab [0 1] 0}] [{seminar [4] -1}]]"
	if want := []string{"0" + open, "1 [1] [[{lecture [2] -1} {lab [1] 0}]]", "3" + open}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestWhatIsChosenIsWholeOrLackingOrImpossible(t *testing.T) {
	s := chemistry().Sectioning()
	for want, ways := range map[string][][]int{
		"0 true":  {{labA1, lectureA}, {evening}},
		"1 true":  {{lectureA}, {labA2}},
		"0 false": {{labA1, lectureB}, {labA1, labA2, lectureA}, {lectureA, evening}},
	} {
		for _, chosen := range ways {
			if lacking, possible := s.Lacks(s.Requests[0].Menu, chosen); fmt.Sprint(len(lacking), possible) != want {
				t.Errorf("%v lacks %v and is possible: %v; want %s", chosen, lacking, possible, want)
			}
		}
	}
}

func TestSectionsThatNobodyCouldTakeAreFlaws(t *testing.T) {
	for want, spoil := range map[string]func(*Instance){
		"in different set-ups":      func(in *Instance) { in.Sections[labA1].Parent = "E" },
		"parent in its own":         func(in *Instance) { in.Sections[lectureA].Parent = "A1" },
		"S0 takes CHEM with CHEM/B": func(in *Instance) { in.Students[0].Courses[0].Section = "B" },
	} {
		in := chemistry()
		if spoil(in); in.Validate() == nil || !strings.Contains(in.Validate().Error(), want) {
			t.Errorf("want %q, got %v", want, in.Validate())
		}
	}
}

func TestExpectedStudentsAreALimitThatStretchesToThoseWhoAsk(t *testing.T) {
	for _, c := range []struct {
		asking int
		limit  Limit // of the first section
		want   string
	}{
		{25, Limit{}, "[{10 true} {20 true}] [10 20]"},
		{60, Limit{}, "[{20 true} {40 true}] [20 40]"},
		{60, AtMost(15), "[{15 true} {45 true}] [15 45]"},
		{12, AtMost(99), "[{99 true} {20 true}] [12 20]"},
	} {
		in := &Instance{Sections: []Section{
			{Key: Key{"ART", "1"}, Students: 10, Limit: c.limit}, {Key: Key{"ART", "2"}, Students: 20},
		}}
		for i := range c.asking {
			in.Students = append(in.Students, Student{Name: fmt.Sprint(i), Courses: []Key{{Course: "ART"}}})
		}
		if s := in.Sectioning(); fmt.Sprint(s.Limits, s.Seats) != c.want {
			t.Errorf("%d ask: the limits and seats are %v %v, want %s", c.asking, s.Limits, s.Seats, c.want)
		}
	}
}

func TestAStudentWhoLeavesASectionIsAChangeUnlessItOrTheRequestHasGone(t *testing.T) {
	old := chemistry()
	was := NewTimetable(old)
	was[labA1].Students, was[labA2].Students, was[lectureA].Students = []int{0, 1, 2}, []int{3}, []int{0, 1, 2, 3}
	in := old.Clone()
	in.Sections, in.Students[2].Courses = slices.Delete(in.Sections, labA2, labA2+1), nil
	in.Constraints = []Constraint{{Rule: ChangedStudent, Weight: 3}}
	now := in.Legal(Transfer(old, was, in))
	if got := fmt.Sprint(in.Rosters(now)); got != "[[0 1] [0 1 3] [] []]" {
		t.Fatalf("the rosters are carried over as %s", got)
	}
	now[0].Students, now[1].Students, now[3].Students = []int{1, 3}, []int{1, 3}, []int{0}
	if cost, sections := NewComparison(old, was, in).Distance(now, in.Rules); cost != 6 || sections != 0 {
		t.Errorf("leaving a lecture and its lab costs %d, in %d sections", cost, sections)
	}
}
