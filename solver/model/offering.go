package model

import (
	"slices"

	"timetabledb/solver/internal/lists"
)

// Component is the sections of which a student takes one, such as the labs of a course.
type Component struct {
	Name     string
	Sections []int
	Above    int // the place in the set-up of the component that has its sections' parents, or None
}

// Setup is one way of taking a course: a section of each component. Parents' components come first.
type Setup []Component

// parentOf is the section that a section's students must attend too, given in.Courses(), or None.
func (in *Instance) parentOf(courses map[string][]int, section int) int {
	own := &in.Sections[section]
	if own.Parent == "" {
		return None
	}
	if found := in.Named(courses, Key{own.Key.Course, own.Parent}); len(found) == 1 {
		return found[0]
	}
	return None
}

// setups sorts the sections of one course, given each section's parent. It leaves out components whose
// parents form a cycle, which no valid instance has.
func (in *Instance) setups(sections, parents []int) (all []Setup) {
	for _, members := range in.gather(sections, func(s *Section) string { return s.Setup }) {
		waiting, place := in.gather(members, func(s *Section) string { return s.Component }), map[int]int{None: None}
		var setup Setup
		for progress := true; progress; {
			progress = false
			waiting = slices.DeleteFunc(waiting, func(sections []int) bool {
				parent := None
				for _, s := range sections {
					parent = max(parent, parents[s])
				}
				above, ready := place[parent]
				if !ready {
					return false
				}
				for _, s := range sections {
					place[s] = len(setup)
				}
				setup, progress = append(setup, Component{in.Sections[sections[0]].Component, sections, above}), true
				return true
			})
		}
		all = append(all, setup)
	}
	return all
}

// gather groups sections by a label, in the order that the labels first occur.
func (in *Instance) gather(sections []int, label func(*Section) string) (groups [][]int) {
	numbers := map[string]int{}
	for _, s := range sections {
		name := label(&in.Sections[s])
		if _, known := numbers[name]; !known {
			numbers[name], groups = len(groups), append(groups, nil)
		}
		groups[numbers[name]] = append(groups[numbers[name]], s)
	}
	return groups
}

// narrow keeps the sections that are in some way through the set-up which has all the given ones.
// It returns nil if there is no such way.
func (setup Setup) narrow(given, parents []int) Setup {
	setup, found := slices.Clone(setup), 0
	for i, c := range setup {
		if own := lists.Where(c.Sections, func(s int) bool { return slices.Contains(given, s) }); len(own) == 1 {
			setup[i].Sections, found = own, found+1
		}
	}
	for _, c := range slices.Backward(setup) {
		if c.Above != None {
			setup[c.Above].Sections = lists.Where(setup[c.Above].Sections, func(parent int) bool {
				return slices.ContainsFunc(c.Sections, func(s int) bool { return parents[s] == parent || parents[s] == None })
			})
		}
	}
	for i, c := range setup {
		if c.Above != None {
			setup[i].Sections = lists.Where(c.Sections, func(s int) bool {
				return parents[s] == None || slices.Contains(setup[c.Above].Sections, parents[s])
			})
		}
		if len(setup[i].Sections) == 0 {
			return nil
		}
	}
	if found < len(given) {
		return nil
	}
	return setup
}

// isPlain reports whether a course's sections are simply alternatives, with no limit to keep.
func (in *Instance) isPlain(sections []int) bool {
	return !slices.ContainsFunc(sections, func(i int) bool {
		s := &in.Sections[i]
		return s.Limit.Set || s.Setup != "" || s.Component != "" || s.Parent != ""
	})
}
