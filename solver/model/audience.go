package model

import (
	"slices"

	"timetabledb/solver/internal/lists"
	"timetabledb/solver/words"
)

// Student is someone who attends the sections of their groups, and takes each of their courses.
type Student struct {
	Name   string
	Groups []int
	// Courses has exact names. What a key leaves open, a timetable chooses; see Sectioning.
	Courses []Key
}

// Called names the student in a sentence.
func (s *Student) Called() string { return words.Named("student", s.Name) }

// Audience says who attends what, with sub-groups and students worked out.
// A leaf is a group that has no sub-groups. Clashes and the rules on days and
// hours apply to each leaf.
type Audience struct {
	Above  [][]int // by group: itself and the groups that it is part of, the nearest first
	Leaves [][]int // by group: the leaves that make it up; itself, if it is one
	Groups [][]int // by section: the leaves that attend it
	Taken  [][]int // by student: the sections that they attend in any timetable, in order
}

// Audience works out who attends each section of a valid instance.
func (in *Instance) Audience() *Audience {
	n := len(in.Groups)
	a := &Audience{Above: make([][]int, n), Leaves: make([][]int, n), Groups: make([][]int, len(in.Sections))}
	divided := make([]bool, n)
	for g := range in.Groups {
		a.Above[g] = lists.AppendNew([]int{g}, in.ancestors(g)...)
		for _, parent := range in.Groups[g].Parents.List() {
			divided[parent] = true
		}
	}
	for leaf := range in.Groups {
		for _, g := range a.Above[leaf] {
			if !divided[leaf] {
				a.Leaves[g] = append(a.Leaves[g], leaf)
			}
		}
	}
	sectionsOf := make([][]int, n)
	for s := range in.Sections {
		for _, g := range in.Sections[s].Groups {
			a.Groups[s], sectionsOf[g] = lists.AppendNew(a.Groups[s], a.Leaves[g]...), append(sectionsOf[g], s)
		}
	}
	if len(in.Students) > 0 {
		a.enrol(in, sectionsOf)
	}
	return a
}

func (a *Audience) enrol(in *Instance, sectionsOf [][]int) {
	courses := in.Courses()
	a.Taken = make([][]int, len(in.Students))
	for i, student := range in.Students {
		var taken []int
		for _, own := range student.Groups {
			for _, g := range a.Above[own] {
				taken = append(taken, sectionsOf[g]...)
			}
		}
		for _, key := range student.Courses {
			sections := in.Named(courses, key)
			leftOpen := key.Section == "" && !in.isPlain(courses[key.Course])
			if len(sections) == 1 && !leftOpen {
				taken = append(taken, sections[0])
			}
		}
		slices.Sort(taken)
		a.Taken[i] = slices.Compact(taken)
	}
}

// Concerned lists the groups that have students in a section: its leaves and all that they are part of.
func (a *Audience) Concerned(section int) []int {
	var groups []int
	for _, leaf := range a.Groups[section] {
		groups = lists.AppendNew(groups, a.Above[leaf]...)
	}
	return groups
}

// ancestors lists the groups that a group is part of, the nearest first. It holds the group itself only in a cycle.
func (in *Instance) ancestors(group int) []int {
	found := in.Groups[group].Parents.List()
	for i := 0; i < len(found); i++ {
		found = lists.AppendNew(found, in.Groups[found[i]].Parents.List()...)
	}
	return found
}

// Courses lists the sections of each course, by its exact name.
func (in *Instance) Courses() map[string][]int {
	courses := map[string][]int{}
	for s := range in.Sections {
		course := in.Sections[s].Key.Course
		courses[course] = append(courses[course], s)
	}
	return courses
}

// Named lists the sections that an exact key stands for, given in.Courses():
// the one that has it, or else all of the course's if the key has no section.
func (in *Instance) Named(courses map[string][]int, key Key) []int {
	sections := courses[key.Course]
	if i := slices.IndexFunc(sections, func(s int) bool { return in.Sections[s].Key == key }); i >= 0 {
		return sections[i : i+1]
	}
	if key.Section != "" {
		return nil
	}
	return sections
}
