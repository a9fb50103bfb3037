package model

import (
	"fmt"
	"slices"

	"timetabledb/solver/internal/lists"
)

// Sectioning is the choices of section that a term leaves to its timetables, which keep them in Assignment.Students.
type Sectioning struct {
	Requests []Request // by student
	Parents  []int     // by section: the one that its students must attend too, or None
	// Limits has the most students of each section. One that has requests and no Limit takes its expected
	// Students, or proportionately more if its component's would not do for all who ask.
	Limits []Limit
	// Seats has the students whom each section needs room for: those expected or, if it has requests and a limit,
	// as many as could come.
	Seats []int

	in     *Instance
	first  []int     // by student: where their requests begin
	unmet  []Request // no set-up has all that they were given
	course []*string // by section: the same for those of one course
}

// Request is a course of a student's whose sections, or some of them, a timetable chooses.
type Request struct {
	Student int
	*Menu
}

// Menu is the ways of taking a course that are open to someone. Requests share it.
type Menu struct {
	Course string
	Given  []int   // the sections of it that they attend in any timetable, by name or through a group
	Setups []Setup // with just the sections that are in some way which has all of Given

	course *string
}

// Sectioning works out the choices of a valid instance.
func (in *Instance) Sectioning() *Sectioning {
	n, courses := len(in.Sections), in.Courses()
	s := &Sectioning{
		in: in, Parents: make([]int, n), Limits: make([]Limit, n), Seats: make([]int, n), course: make([]*string, n),
	}
	for i := range in.Sections {
		section := &in.Sections[i]
		s.Parents[i], s.Limits[i], s.Seats[i] = in.parentOf(courses, i), section.Limit, section.Students
		s.course[i] = &in.Sections[courses[section.Key.Course][0]].Key.Course
	}
	if len(in.Students) > 0 {
		taken := in.Audience().Taken
		s.request(courses, taken)
		s.size(courses, taken)
	}
	return s
}

func (s *Sectioning) request(courses map[string][]int, taken [][]int) {
	menus := map[string]*Menu{}
	for student := range s.in.Students {
		s.first = append(s.first, len(s.Requests))
		var asked []string
		for _, key := range s.in.Students[student].Courses {
			sections := courses[key.Course]
			if len(sections) == 0 || slices.Contains(asked, key.Course) {
				continue
			}
			asked = append(asked, key.Course)
			given := s.within(taken[student], s.course[sections[0]])
			name := key.Course + "\x00" + fmt.Sprint(given)
			menu, known := menus[name]
			if !known {
				menu = s.menu(sections, given)
				menus[name] = menu
			}
			switch {
			case menu == nil:
			case len(menu.Setups) == 0:
				s.unmet = append(s.unmet, Request{student, menu})
			default:
				s.Requests = append(s.Requests, Request{student, menu})
			}
		}
	}
	s.first = append(s.first, len(s.Requests))
}

// menu is nil where the given sections leave nothing to choose.
func (s *Sectioning) menu(sections, given []int) *Menu {
	menu := &Menu{Course: *s.course[sections[0]], Given: given, course: s.course[sections[0]]}
	all := s.in.setups(sections, s.Parents)
	if len(given) > 0 && len(all) == 1 && len(all[0]) == 1 {
		return nil
	}
	for _, setup := range all {
		if setup = setup.narrow(given, s.Parents); setup == nil {
			continue
		}
		if len(setup) == len(given) {
			return nil
		}
		menu.Setups = append(menu.Setups, setup)
	}
	return menu
}

func (s *Sectioning) within(sections []int, course *string) (own []int) {
	for _, section := range sections {
		if s.course[section] == course {
			own = append(own, section)
		}
	}
	return own
}

// size works out the limits and the seats of the courses that have requests.
func (s *Sectioning) size(courses map[string][]int, taken [][]int) {
	demand := map[*string]int{}
	for _, r := range s.Requests {
		asking := demand[r.course]
		if len(r.Given) == 0 {
			asking++
		}
		demand[r.course] = asking
	}
	for _, sections := range taken {
		for i, section := range sections {
			if course := s.course[section]; len(s.within(sections[:i], course)) == 0 {
				if _, requested := demand[course]; requested {
					demand[course]++
				}
			}
		}
	}
	for course, asking := range demand {
		setups := s.in.setups(courses[*course], s.Parents)
		for _, setup := range setups {
			for _, c := range setup {
				s.share(c.Sections, asking, asking-s.places(setups)+s.places([]Setup{setup}))
			}
		}
	}
}

// places is how many students some set-ups take together, by their limits and expectations.
func (s *Sectioning) places(setups []Setup) (n int) {
	for _, setup := range setups {
		least := MaxStudents
		for _, c := range setup {
			limited, expected := s.stated(c.Sections)
			least = min(least, limited+expected)
		}
		n += least
	}
	return n
}

// stated adds up the limits of some sections, and the expected students of those that have none.
func (s *Sectioning) stated(sections []int) (limited, expected int) {
	for _, i := range sections {
		switch section := &s.in.Sections[i]; {
		case section.Limit.Set:
			limited += section.Limit.Max
		case section.Students > 0:
			expected += section.Students
		default:
			limited += MaxStudents
		}
	}
	return limited, expected
}

// share sizes the sections of a component, in a course that some ask for, of whom it must take some.
func (s *Sectioning) share(sections []int, asking, needed int) {
	limited, expected := s.stated(sections)
	for _, i := range sections {
		if section := &s.in.Sections[i]; !section.Limit.Set && section.Students > 0 {
			s.Limits[i] = AtMost((section.Students*max(expected, needed-limited) + expected - 1) / expected)
		}
		if s.Limits[i].Set {
			s.Seats[i] = max(s.Seats[i], min(s.Limits[i].Max, asking))
		}
	}
}

// Of lists a student's requests.
func (s *Sectioning) Of(student int) []Request {
	return s.Requests[s.first[student]:s.first[student+1]]
}

// Find is the number of the request under which a student may be put in a section, or None.
func (s *Sectioning) Find(student, section int) int {
	if i := slices.IndexFunc(s.Of(student), func(r Request) bool { return r.course == s.course[section] }); i >= 0 {
		return s.first[student] + i
	}
	return None
}

// Enrolment is a student in a section.
type Enrolment struct{ Student, Section int }

// Chosen lists, by request, the sections that a timetable has chosen. It also returns the enrolments
// that answer no request, or that repeat a given section.
func (s *Sectioning) Chosen(t Timetable) (chosen [][]int, stray []Enrolment) {
	chosen = make([][]int, len(s.Requests))
	for section := range t {
		for _, student := range t[section].Students {
			if r := s.Find(student, section); r != None && !slices.Contains(s.Requests[r].Given, section) {
				chosen[r] = append(chosen[r], section)
			} else {
				stray = append(stray, Enrolment{student, section})
			}
		}
	}
	return chosen, stray
}

// Lacks returns the components that are still to be chosen, and whether any way has all that is chosen so far.
func (s *Sectioning) Lacks(menu *Menu, chosen []int) (lacking []Component, possible bool) {
	all := slices.Concat(menu.Given, chosen)
	for _, setup := range menu.Setups {
		if setup = setup.narrow(all, s.Parents); setup != nil {
			return lists.Where(setup, func(c Component) bool { return !slices.Contains(all, c.Sections[0]) }), true
		}
	}
	return nil, false
}

// Attendance lists, by student, the sections that they attend in a timetable, in order.
func (in *Instance) Attendance(t Timetable) [][]int {
	if len(in.Students) == 0 {
		return nil
	}
	return in.Audience().With(t)
}

// With is Taken, and the sections that a timetable has chosen.
func (a *Audience) With(t Timetable) [][]int {
	all := make([][]int, len(a.Taken))
	for section := range t {
		for _, student := range t[section].Students {
			all[student] = append(all[student], section)
		}
	}
	for student, taken := range a.Taken {
		all[student] = append(all[student], taken...)
		slices.Sort(all[student])
		all[student] = slices.Compact(all[student])
	}
	return all
}

// Rosters lists, by section, the students who attend it in a timetable, in order.
func (in *Instance) Rosters(t Timetable) [][]int {
	rosters := make([][]int, len(in.Sections))
	for student, sections := range in.Attendance(t) {
		for _, section := range sections {
			rosters[section] = append(rosters[section], student)
		}
	}
	return rosters
}

// Sizes has each section's students in a timetable: those enrolled, if timetables choose sections of its course, and
// otherwise those expected. A course that everyone takes by name counts its enrolled too, in a term that has choices.
func (in *Instance) Sizes(t Timetable) []int {
	requested, rosters := map[string]bool{}, in.Rosters(t)
	if len(in.Students) > 0 {
		for _, r := range in.Sectioning().Requests {
			requested[r.Course] = true
		}
	}
	sizes := make([]int, len(in.Sections))
	for i := range in.Sections {
		section := &in.Sections[i]
		// A group may have more members than the term names, so its sections keep their figures.
		isNamed := len(requested) > 0 && len(section.Groups) == 0 && len(rosters[i]) > 0
		if sizes[i] = section.Students; requested[section.Key.Course] || isNamed {
			sizes[i] = len(rosters[i])
		}
	}
	return sizes
}

// keepEnrolments copies into out those of t's that the term allows.
func (in *Instance) keepEnrolments(out, t Timetable) {
	if !slices.ContainsFunc(t, func(a Assignment) bool { return len(a.Students) > 0 }) {
		return
	}
	s := in.Sectioning()
	chosen, _ := s.Chosen(t)
	for i, r := range s.Requests {
		kept := chosen[i]
		for _, possible := s.Lacks(r.Menu, kept); !possible; _, possible = s.Lacks(r.Menu, kept) {
			kept = kept[:len(kept)-1]
		}
		for _, section := range kept {
			out[section].Students = append(out[section].Students, r.Student)
		}
	}
}
