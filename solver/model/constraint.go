package model

import (
	"cmp"
	"slices"
	"strconv"
)

// Scope says what a constraint is for.
type Scope string

// The scopes. Each lecturer, group, course, section, room or student is judged
// by itself, and the meetings that a constraint for classes names as one set.
const (
	ForLecturer Scope = "lecturer"
	ForGroup    Scope = "group"
	ForCourse   Scope = "course"
	ForSection  Scope = "section"
	ForRoom     Scope = "room"
	ForStudent  Scope = "student"
	ForClasses  Scope = "classes"
)

// Constraint is a row of a term's rules that Instance.Rules cannot hold: one
// that says more than a weight, or that states a rule which is off until stated.
// Package score lists the rules, and checks that each row suits its own.
type Constraint struct {
	Rule   Rule
	Weight Weight
	For    Scope // empty for everything that the rule usually covers
	// Names is empty for every one. For those that it names, the row replaces
	// the rule's rows without names, but for those of other Types than its own.
	Names  []Target
	Types  []string  // keeps it to meetings of these types
	Values []float64 // in the rule's own unit, such as hours or days
	// Days, Start and End keep it to a part of the week. Zero is no limit.
	Days       Days
	Start, End Clock
	// OverTerm counts over the whole term at once, where the rule is otherwise judged week by week.
	OverTerm bool
}

// Window is the part of the week that the constraint covers.
func (c *Constraint) Window() Slot {
	return Slot{Days: cmp.Or(c.Days, AllDays), Start: c.Start, End: cmp.Or(c.End, EndOfDay)}
}

// Clone returns a copy that shares nothing with the original.
func (c Constraint) Clone() Constraint {
	c.Names, c.Types, c.Values = slices.Clone(c.Names), slices.Clone(c.Types), slices.Clone(c.Values)
	return c
}

// Target is something that a constraint names, exactly as the term spells it.
// Section narrows a course to a section, and Meeting, from 1, that to a meeting.
type Target struct {
	Name    string
	Section string
	Meeting int
}

// Key is the section or course that the target names.
func (t Target) Key() Key { return Key{t.Name, t.Section} }

// String spells the target as the rules sheet does, as "MATH 101/A#2".
func (t Target) String() string {
	if t.Meeting == 0 {
		return t.Key().String()
	}
	return t.Key().String() + "#" + strconv.Itoa(t.Meeting)
}

// Finder returns a test of whether the term has something that a constraint might name.
func (in *Instance) Finder() func(Scope, Target) bool {
	owners, courses := in.owners(), in.Courses()
	for _, s := range in.Students {
		owners[Owner{Kind(ForStudent), s.Name}] = true
	}
	return func(scope Scope, t Target) bool {
		if scope != ForSection && scope != ForClasses {
			return owners[Owner{Kind(scope), t.Name}] && t == Target{Name: t.Name}
		}
		sections := in.Named(courses, t.Key())
		if t.Meeting == 0 {
			return len(sections) > 0
		}
		oneSection := scope == ForClasses && len(sections) == 1
		return oneSection && t.Meeting > 0 && t.Meeting <= len(in.Sections[sections[0]].Meetings)
	}
}

// owners is everything that can have availability.
func (in *Instance) owners() map[Owner]bool {
	owners := map[Owner]bool{}
	for _, l := range in.Lecturers {
		owners[Owner{KindLecturer, l.Name}] = true
	}
	for _, r := range in.Rooms {
		owners[Owner{KindRoom, r.Name}] = true
	}
	for _, g := range in.Groups {
		owners[Owner{KindGroup, g.Name}] = true
	}
	for i := range in.Sections {
		owners[Owner{KindCourse, in.Sections[i].Key.Course}] = true
	}
	return owners
}
