package rules

import (
	"fmt"
	"slices"

	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// Term is a valid instance with what the rules need worked out once.
type Term struct {
	In         *model.Instance
	Classes    []model.Class
	Posts      [][]model.Post // by section
	Audience   *model.Audience
	Sectioning *model.Sectioning
	Cohorts    []Cohort
	Distances  *model.Distances
	Weeks      model.Weeks // all that the term has; never zero

	courses   map[string][]int
	stated    map[*Rule]*statements
	origin    model.Date
	hours     hours
	buildings []int                   // by room
	taking    map[model.Scope][][]int // by group or cohort: its sections
}

// Cohort is the students who attend the same sections, and whom the rules therefore cannot tell apart.
type Cohort struct{ Students, Sections []int }

// Subject is what a row is applied to. Index numbers a lecturer, room, group,
// section or cohort; a course by its first section; and classes by their constraint.
type Subject struct {
	Scope model.Scope
	Index int
}

// NewTerm prepares a valid instance. Its students attend only what its data gives them, until Enrol says otherwise.
func NewTerm(in *model.Instance) *Term {
	t := &Term{
		In: in, Classes: in.Classes(), Posts: make([][]model.Post, len(in.Sections)),
		Audience: in.Audience(), Sectioning: in.Sectioning(), Distances: in.Distances(), courses: in.Courses(),
	}
	for s := range t.Posts {
		t.Posts[s] = in.Posts(s)
	}
	t.index()
	t.Enrol(t.Audience.Taken, nil)
	t.countWeeks()
	t.findHours()
	t.numberBuildings()
	return t
}

// Enrol forms the cohorts from the sections of each student. Those who are alone, if that is given, form one each.
func (t *Term) Enrol(attendance [][]int, alone []bool) {
	t.Cohorts = nil
	named := map[string]bool{}
	for _, c := range t.In.Constraints {
		for _, name := range c.Names {
			named[name.Name] = named[name.Name] || c.For == model.ForStudent
		}
	}
	numbers := map[string]int{}
	for student, sections := range attendance {
		key := fmt.Sprint(sections)
		if name := t.In.Students[student].Name; named[name] || alone != nil && alone[student] {
			key += name
		}
		if _, known := numbers[key]; !known {
			numbers[key], t.Cohorts = len(t.Cohorts), append(t.Cohorts, Cohort{Sections: sections})
		}
		cohort := &t.Cohorts[numbers[key]]
		cohort.Students = append(cohort.Students, student)
	}
	groups, cohorts := make([][]int, len(t.In.Groups)), make([][]int, len(t.Cohorts))
	for s, leaves := range t.Audience.Groups {
		for _, g := range leaves {
			groups[g] = append(groups[g], s)
		}
	}
	for i, cohort := range t.Cohorts {
		cohorts[i] = cohort.Sections
	}
	t.taking = map[model.Scope][][]int{model.ForGroup: groups, model.ForStudent: cohorts}
}

// Copies is how many a subject stands for: a cohort's students, or else one.
func (t *Term) Copies(who Subject) int {
	if who.Scope == model.ForStudent {
		return len(t.Cohorts[who.Index].Students)
	}
	return 1
}

// Count is how many numbers the subjects of a scope have.
func (t *Term) Count(scope model.Scope) int {
	switch scope {
	case model.ForLecturer:
		return len(t.In.Lecturers)
	case model.ForRoom:
		return len(t.In.Rooms)
	case model.ForGroup, model.ForStudent:
		return len(t.taking[scope])
	case model.ForClasses:
		return len(t.In.Constraints)
	}
	return len(t.In.Sections)
}

// Sections lists those of a group, cohort, course or section.
func (t *Term) Sections(who Subject) []int {
	switch who.Scope {
	case model.ForGroup, model.ForStudent:
		return t.taking[who.Scope][who.Index]
	case model.ForCourse:
		return t.courses[t.In.Sections[who.Index].Key.Course]
	case model.ForSection:
		return []int{who.Index}
	}
	return nil
}

// Meetings lists a subject's meetings, in the order named if it is classes.
// A lecturer and a room have none, since those depend on the timetable.
func (t *Term) Meetings(who Subject) (meetings []model.Ref) {
	add := func(section, only int) {
		for m := range t.In.Sections[section].Meetings {
			r := model.Ref{Section: section, Meeting: m}
			if (only == 0 || only == m+1) && (who.Scope != model.ForClasses || !slices.Contains(meetings, r)) {
				meetings = append(meetings, r)
			}
		}
	}
	for _, s := range t.Sections(who) {
		add(s, 0)
	}
	if who.Scope == model.ForClasses {
		for _, target := range t.In.Constraints[who.Index].Names {
			for _, s := range t.In.Named(t.courses, target.Key()) {
				add(s, target.Meeting)
			}
		}
	}
	return meetings
}

// Name spells a subject for a sentence.
func (t *Term) Name(who Subject) string {
	switch who.Scope {
	case model.ForLecturer:
		return t.In.Lecturers[who.Index].Name
	case model.ForRoom:
		return "room " + t.In.Rooms[who.Index].Name
	case model.ForGroup:
		return "group " + t.In.Groups[who.Index].Name
	case model.ForStudent:
		students := t.Cohorts[who.Index].Students
		first := t.In.Students[students[0]].Called()
		if len(students) == 1 {
			return first
		}
		return fmt.Sprintf("%s (like %s)", first, words.Count(len(students)-1, "other student"))
	case model.ForCourse:
		return t.In.Sections[who.Index].Key.Course
	case model.ForClasses:
		var names []string
		for _, target := range t.In.Constraints[who.Index].Names {
			names = append(names, target.String())
		}
		return "the set of " + words.List(names)
	}
	return t.In.Sections[who.Index].Key.String()
}

// Parties lists whoever has a say in when a section meets, beside its room and lecturers: its groups, then its course.
func (t *Term) Parties(section int) (parties []Subject) {
	for _, g := range t.Audience.Concerned(section) {
		parties = append(parties, Subject{model.ForGroup, g})
	}
	return append(parties, Subject{model.ForCourse, t.Sections(Subject{model.ForCourse, section})[0]})
}

// Owner is the name under which a party's windows are listed.
func (t *Term) Owner(who Subject) model.Owner {
	owner := model.Owner{Kind: model.Kind(who.Scope)}
	switch who.Scope {
	case model.ForRoom:
		owner.Name = t.In.Rooms[who.Index].Name
	case model.ForGroup:
		owner.Name = t.In.Groups[who.Index].Name
	default:
		owner.Name = t.Name(who)
	}
	return owner
}
