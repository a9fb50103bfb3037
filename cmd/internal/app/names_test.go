package app

import (
	"slices"
	"testing"

	"timetabledb/solver/model"
)

func TestEverySectionHasAnArgumentThatFindsIt(t *testing.T) {
	n := names{"T", &model.Instance{}}
	for _, key := range [][2]string{
		{"A", "B"}, {"A/B", ""}, {"A/B", "C"}, {"A", "B/C"}, {"A", ""}, {"a", "b"}, {`A\`, "B"}, {`A\/B`, ""}, {"-x", "1"},
		{"MATH 101", "001"},
	} {
		n.in.Sections = append(n.in.Sections, model.Section{Key: model.Key{Course: key[0], Section: key[1]}})
	}
	for s := range n.in.Sections {
		if name := n.argument(s); IsFlag(name) || !slices.Equal(n.sectionsNamed(name), []int{s}) {
			t.Errorf("%+v is spelt %s, which finds %v", n.in.Sections[s].Key, name, n.sectionsNamed(name))
		}
	}
}
