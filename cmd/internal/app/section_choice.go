package app

import (
	"fmt"
	"strings"

	"timetabledb/cmd/internal/amend"
	"timetabledb/solver/model"
)

// SectioningOptions say how a section is offered to the students who ask for its course. "none" empties a word.
type SectioningOptions struct {
	Limit                    *model.Limit
	Setup, Component, Parent *string
}

func (o SectioningOptions) fillSectioning(n names, key model.Key, s *amend.Section) error {
	siblings := n.in.Courses()[key.Course]
	word := func(typed string, of func(*model.Section) string) string {
		for _, i := range siblings {
			if known := of(&n.in.Sections[i]); model.Fold(known) == model.Fold(typed) {
				return known
			}
		}
		if model.Fold(typed) == "none" {
			return ""
		}
		return strings.TrimSpace(typed)
	}
	if o.Limit != nil {
		s.Limit = *o.Limit
	}
	if o.Setup != nil {
		s.Setup = word(*o.Setup, func(s *model.Section) string { return s.Setup })
	}
	if o.Component != nil {
		s.Component = word(*o.Component, func(s *model.Section) string { return s.Component })
	}
	if o.Parent == nil {
		return nil
	}
	switch parent := n.sibling(siblings, *o.Parent); {
	case parent != model.None:
		if s.Parent = n.in.Sections[parent].Key.Section; o.Setup == nil {
			s.Setup = n.in.Sections[parent].Setup
		}
	case model.Fold(*o.Parent) == "none":
		s.Parent = ""
	default:
		labels := each(siblings, func(s int) string { return n.in.Sections[s].Key.Section })
		return fmt.Errorf("--parent %q is no labelled section of %s (%s); name one, or give none", *o.Parent, key.Course,
			FirstOf(labels, 8))
	}
	return nil
}

// sibling finds one of a course's sections by its label or its whole name, or returns model.None.
func (n names) sibling(siblings []int, typed string) int {
	for _, spell := range []func(string) string{strings.TrimSpace, model.Fold} {
		for _, s := range siblings {
			key := n.in.Sections[s].Key
			if key.Section != "" && (spell(key.Section) == spell(typed) || spell(key.String()) == spell(typed)) {
				return s
			}
		}
	}
	return model.None
}

// likest is the first of a course's sections with meetings that agrees most with the options, or model.None.
func (o SectioningOptions) likest(n names, siblings []int) int {
	like, most, parent := model.None, -1, model.None
	if o.Parent != nil {
		parent = n.sibling(siblings, *o.Parent)
	}
	is := func(typed *string, word string) bool { return typed != nil && model.Fold(*typed) == model.Fold(word) }
	for _, i := range siblings {
		s, agrees := &n.in.Sections[i], 0
		// A section that is to have a parent is like one whose own parent is of that kind.
		above := n.sibling(siblings, s.Parent)
		alikeAbove := min(above, parent) != model.None && n.in.Sections[above].Component == n.in.Sections[parent].Component
		for _, agreement := range []bool{is(o.Component, s.Component), is(o.Setup, s.Setup), alikeAbove, above == parent} {
			if agrees *= 2; agreement {
				agrees++
			}
		}
		if len(s.Meetings) > 0 && agrees > most {
			like, most = i, agrees
		}
	}
	return like
}
