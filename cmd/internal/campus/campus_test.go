package campus

import (
	"reflect"
	"slices"
	"testing"

	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

func TestSemestersAreValidAndRepeatable(t *testing.T) {
	for name, generate := range map[string]func() *model.Instance{FallName: Fall, SpringName: Spring} {
		in := generate()
		if err := score.Validate(in); err != nil {
			t.Errorf("%s: %v", name, err)
		}
		if len(in.Sections) != 180 {
			t.Errorf("%s has %d sections, want 180", name, len(in.Sections))
		}
		for _, rule := range score.Rules() {
			if idle := rule.Idle(in); idle != "" {
				t.Errorf("%s: %s", name, idle)
			}
		}
		if !reflect.DeepEqual(in, generate()) {
			t.Errorf("%s differs between two calls", name)
		}
	}
}

func TestSpringFollowsFall(t *testing.T) {
	match := model.Match(Fall(), Spring())
	gone := func(mapping []int) int {
		return len(slices.DeleteFunc(mapping, func(i int) bool { return i != model.None }))
	}
	got := [...]int{gone(match.Sections), gone(match.Lecturers), gone(match.Rooms), gone(match.Groups)}
	if want := [...]int{20, 2, 1, 0}; got != want {
		t.Errorf("sections, lecturers, rooms and groups gone: got %v, want %v", got, want)
	}
}
