package model

import (
	"slices"
	"strings"

	"timetabledb/solver/internal/lists"
	"timetabledb/solver/words"
)

func (v *validator) groups() {
	in, before := v.in, len(v.flaws)
	for i, g := range in.Groups {
		v.require(isIndexSet(g.Parents.List(), len(in.Groups)), "Groups", i,
			"group %s has an unknown or repeated parent", g.Name)
	}
	if len(v.flaws) > before {
		return
	}
	for i, g := range in.Groups {
		v.require(!slices.Contains(in.ancestors(i), i), "Groups", i,
			"group %s is its own parent, or its parent's; remove one parent from that cycle", g.Name)
	}
}

func (v *validator) students() {
	in, courses := v.in, v.in.Courses()
	requireUnique(v, "Students", "student", in.Students, studentName)
	v.require(len(in.Students) <= MaxStudents, "Students", None, "the term has more than %d students; split it",
		MaxStudents)
	for i, s := range in.Students {
		v.require(isIndexSet(s.Groups, len(in.Groups)), "Students", i, "%s has an unknown or repeated group", s.Called())
		for _, key := range s.Courses {
			n := len(in.Named(courses, key))
			v.require(n > 0, "Students", i, "%s takes %v, which the term does not have; add it or correct the name",
				s.Called(), words.Named("course", key.String()))
		}
	}
	for i, l := range in.Lecturers {
		for _, course := range l.Courses {
			v.require(course != "", "Lecturers", i, "%s lists a course without a name; remove it", l.Name)
		}
	}
}

// parents checks that the components of each set-up form a tree.
func (v *validator) parents() {
	in, courses := v.in, v.in.Courses()
	type component struct{ course, setup, name string }
	above := map[component]component{}
	of := func(s *Section) component { return component{s.Key.Course, s.Setup, s.Component} }
	for i := range in.Sections {
		s, parent := &in.Sections[i], in.parentOf(courses, i)
		v.require(s.Parent == "" || parent != None, "Sections", i,
			"%v has the parent %q, which is no section of its course; correct the label", s.Key, s.Parent)
		if parent == None {
			continue
		}
		own, next := of(s), of(&in.Sections[parent])
		earlier, known := above[own]
		cycle := own == next
		for at, more := above[next]; more && !cycle; at, more = above[at] {
			cycle = at == own
		}
		v.require(own.setup == next.setup, "Sections", i, "%v and its parent are in different set-ups; give them one", s.Key)
		v.require(!cycle, "Sections", i,
			"%v has a parent in its own component, or in one under that; give labs and lectures a component each", s.Key)
		v.require(!known || earlier == next, "Sections", i,
			"%v has its parent in another component than the rest of its own have theirs; correct one", s.Key)
		if !cycle && !known {
			above[own] = next
		}
	}
}

// requests checks that the sections which a student is given can be taken together.
func (v *validator) requests() {
	if len(v.in.Students) == 0 {
		return
	}
	for _, r := range v.in.Sectioning().unmet {
		var labels []string
		for _, s := range r.Given {
			labels = append(labels, words.Named("section", v.in.Sections[s].Key.String()))
		}
		given := "without a section"
		if len(labels) > 0 {
			given = "with " + strings.Join(labels, " and ")
		}
		v.require(false, "Students", r.Student, "%s takes %s %s, and no set-up of it offers a section of each "+
			"component that goes with that; correct the sections or their parents",
			v.in.Students[r.Student].Called(), words.Named("course", r.Course), given)
	}
}

// posts checks that a section's named lecturers may be given its course.
func (v *validator) posts(section int) {
	key := v.in.Sections[section].Key
	for _, post := range v.in.Posts(section) {
		for _, l := range post.Lecturers {
			lecturer := &v.in.Lecturers[l]
			v.require(lecturer.MayTeach(key.Course), "Sections", section,
				"%v names %s, whose courses do not include it; add it to them or name someone else", key, lecturer.Name)
		}
	}
}

func (v *validator) travel() {
	places, seen := map[string]bool{}, map[[2]string]bool{}
	for _, r := range v.in.Rooms {
		places[r.Name], places[r.Building] = true, r.Building != ""
	}
	for i, w := range v.in.Travel {
		for _, place := range lists.AppendNew([]string{w.From}, w.To) {
			v.require(places[place], "Travel", i,
				"the term has no building or room %q; correct the name, or give a room that building", place)
		}
		v.require(w.Minutes >= 0 && w.Minutes <= int(EndOfDay), "Travel", i, "a way must take from 0 to %d minutes",
			int(EndOfDay))
		v.require(!seen[[2]string{w.From, w.To}], "Travel", i, "the way from %s to %s is listed twice; remove one", w.From,
			w.To)
		seen[[2]string{w.From, w.To}] = true
	}
}

// constraints checks what holds for every rule. Package score checks the rest.
func (v *validator) constraints() {
	if len(v.in.Constraints) == 0 {
		return
	}
	has := v.in.Finder()
	for i := range v.in.Constraints {
		c := &v.in.Constraints[i]
		require := func(ok bool, format string, args ...any) { v.require(ok, "Constraints", i, format, args...) }
		window := c.Window()
		require(c.Weight >= Hard && c.Weight <= MaxWeight, badWeight, c.Rule, MaxWeight)
		require(window.valid() && window.Minutes() > 0, "the end of %s must be after its start", c.Rule)
		require(c.For != "" || len(c.Names) == 0, "%s has a name, so say in the column for what kind of thing that is",
			c.Rule)
		require(c.For != ForClasses || len(c.Names) > 0, "%s is for classes, so list them in the column name", c.Rule)
		for _, name := range c.Names {
			noun := string(c.For)
			if c.For == ForClasses {
				noun = "course, section or meeting"
			}
			require(c.For == "" || has(c.For, name), "the term has no %s %q; correct the name or remove the row", noun, name)
		}
	}
}
