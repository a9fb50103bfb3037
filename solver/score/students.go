package score

import (
	"cmp"
	"fmt"
	"slices"

	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// Conflict is two sections that a student cannot attend in full.
type Conflict struct {
	A, B     int   // sections, of which A is the earlier in the instance
	Overlap  bool  // or else they only leave no time for the way
	Students []int // who attend both, in order
}

// Conflicts lists what keeps students from their classes, whether or not a rule of the term is against it.
func Conflicts(in *model.Instance, t model.Timetable) []Conflict {
	if len(in.Students) == 0 {
		return nil
	}
	e, found := newEvaluation(in, t), map[[2]int]*Conflict{}
	for _, cohort := range e.Cohorts {
		for i, a := range cohort.Sections {
			for _, b := range cohort.Sections[i+1:] {
				c, known := found[[2]int{a, b}]
				if !known {
					c = e.conflict(a, b)
					found[[2]int{a, b}] = c
				}
				if c != nil {
					c.Students = append(c.Students, cohort.Students...)
				}
			}
		}
	}
	var all []Conflict
	for _, c := range found {
		if c != nil {
			slices.Sort(c.Students)
			all = append(all, *c)
		}
	}
	slices.SortFunc(all, func(x, y Conflict) int { return cmp.Or(cmp.Compare(x.A, y.A), cmp.Compare(x.B, y.B)) })
	return all
}

// conflict is nil where someone can attend both sections.
func (e *evaluation) conflict(a, b int) (c *Conflict) {
	for m := range e.t[a].Meetings {
		for n := range e.t[b].Meetings {
			both := e.heldOf([]model.Ref{{Section: a, Meeting: m}, {Section: b, Meeting: n}})
			switch {
			case len(both) < 2 || e.together(both[0], both[1], model.ForStudent):
			case both[0].Overlaps(*both[1].Time):
				return &Conflict{A: a, B: b, Overlap: true}
			case e.TooFar(&both[0], &both[1]):
				c = &Conflict{A: a, B: b}
			}
		}
	}
	return c
}

// Summed is the report with one violation for all those that differ only in their students. It names no student.
func (r Report) Summed() Report {
	all, position := r.Violations, map[string]int{}
	r.Violations = make([]Violation, 0, len(all))
	for _, v := range all {
		if len(v.Students) == 0 {
			r.Violations = append(r.Violations, v)
			continue
		}
		key := fmt.Sprint(v.Rule, v.Hard, v.Inherited, v.Sections, v.Meetings, v.Day, v.Weeks, v.Detail,
			v.Units/len(v.Students))
		at, known := position[key]
		if !known {
			at, position[key] = len(r.Violations), len(r.Violations)
			r.Violations = append(r.Violations, v)
			r.Violations[at].Units, r.Violations[at].Cost, r.Violations[at].Students = 0, 0, nil
		}
		sum := &r.Violations[at]
		sum.Units, sum.Cost, sum.Students = sum.Units+v.Units, sum.Cost+v.Cost, append(sum.Students, v.Students...)
	}
	for _, at := range position {
		sum := &r.Violations[at]
		slices.Sort(sum.Students)
		if sum.Subject = "a student"; len(sum.Students) > 1 {
			sum.Subject = "each of " + words.Count(len(sum.Students), "student")
		}
	}
	return r
}

// For is the report without the violations that are only other students'. The score stays the whole term's.
func (r Report) For(in *model.Instance, student int) Report {
	all := r.Violations
	r.Violations = nil
	for _, v := range all {
		if n := len(v.Students); n > 0 {
			if !slices.Contains(v.Students, student) {
				continue
			}
			v.Student, v.Students, v.Subject = student, []int{student}, in.Students[student].Called()
			v.Units, v.Cost = v.Units/n, v.Cost/n
		}
		r.Violations = append(r.Violations, v)
	}
	return r
}
