package edit

import (
	"cmp"
	"fmt"
	"slices"

	"timetabledb/solver/internal/lists"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
	"timetabledb/solver/words"
)

// Enrol puts a student into sections, on a copy of t, in place of others of the same courses. Parents come along.
// Where that leaves a choice, as of a lab, it takes what has room and clashes least, and then what the student had.
// It refuses what is no way of taking a course, and leaves limits and clashes for the caller to weigh.
func Enrol(in *model.Instance, t model.Timetable, student int, sections ...int) (*Outcome, error) {
	e := &enroller{in: in, t: t.Clone(), student: student, sectioning: in.Sectioning(), audience: in.Audience()}
	for len(sections) > 0 {
		course := in.Sections[sections[0]].Key.Course
		ofCourse := func(s int) bool { return in.Sections[s].Key.Course == course }
		if err := e.enrol(course, lists.Distinct(lists.Where(sections, ofCourse))); err != nil {
			return nil, err
		}
		sections = slices.DeleteFunc(slices.Clone(sections), ofCourse)
	}
	o := &Outcome{Instance: in, Timetable: e.t, Before: score.Evaluate(in, t), After: score.Evaluate(in, e.t)}
	for s := range t {
		if !slices.Equal(t[s].Students, e.t[s].Students) {
			o.Changed = append(o.Changed, s)
		}
	}
	o.Broken = e.broken(t, o)
	return o, nil
}

type enroller struct {
	in         *model.Instance
	t          model.Timetable
	student    int
	sectioning *model.Sectioning
	audience   *model.Audience
}

func (e *enroller) list(sections []int) string {
	return words.And(lists.Map(sections, func(s int) string { return e.in.Sections[s].Key.String() }))
}

func (e *enroller) enrol(course string, named []int) error {
	name := e.in.Students[e.student].Called()
	ofCourse := func(s int) bool { return e.in.Sections[s].Key.Course == course }
	given := lists.Where(e.audience.Taken[e.student], ofCourse)
	named = lists.Where(named, func(s int) bool { return !slices.Contains(given, s) })
	if len(named) == 0 {
		return nil
	}
	request, possible := e.sectioning.Find(e.student, named[0]), false
	if request != model.None {
		_, possible = e.sectioning.Lacks(e.sectioning.Requests[request].Menu, named)
	}
	switch {
	case possible:
	case len(given) == 1 && slices.Contains(e.in.Students[e.student].Courses, model.Key{Course: course}) &&
		e.in.Sections[given[0]].Key.Section == "" && request == model.None:
		return fmt.Errorf("%s asked for %s, which is also the name of one of its sections; "+
			"give that section a limit or a label, to leave the choice open", name, course)
	case len(given) > 0:
		return fmt.Errorf("the term's data puts %s in %s, by name or through a group, and %s cannot go with that; "+
			"change the students sheet, where an empty section leaves the choice open", name, e.list(given), e.list(named))
	case request == model.None:
		return fmt.Errorf("%s has not asked for %s; add that to the students sheet, and import it", name,
			words.Named("course", course))
	default:
		return fmt.Errorf("no way of taking %s has %s; name one section of a component, and a parent only with its own",
			course, e.list(named))
	}
	attendance := e.audience.With(e.t)
	had := lists.Where(attendance[e.student], ofCourse)
	way := e.bestWay(e.sectioning.Requests[request].Menu, named, had, attendance)
	for _, s := range slices.Concat(had, way) {
		students := lists.Where(e.t[s].Students, func(other int) bool { return other != e.student })
		if slices.Contains(way, s) {
			students = append(students, e.student)
		}
		e.t[s].Students = lists.Distinct(students)
	}
	return nil
}

// bestWay completes the named sections to a way of taking their course, without those that the data gives.
func (e *enroller) bestWay(menu *model.Menu, named, had []int, attendance [][]int) (best []int) {
	const mostWays = 20_000
	sizes := make([]int, len(e.t))
	for student, sections := range attendance {
		for _, s := range sections {
			if student != e.student {
				sizes[s]++
			}
		}
	}
	elsewhere := lists.Where(attendance[e.student], func(s int) bool { return !slices.Contains(had, s) })
	faults := func(way []int) []int {
		var full, clashes, changes, crowd int
		for i, s := range way {
			full, crowd = full+min(e.sectioning.Limits[s].Over(sizes[s]+1), 1), crowd+sizes[s]
			clashes += e.overlaps(s, slices.Concat(elsewhere, menu.Given, way[:i]))
			if !slices.Contains(had, s) {
				changes++
			}
		}
		return []int{full, clashes, changes, crowd}
	}
	var least []int
	var extend func(way []int)
	tried := 0
	extend = func(way []int) {
		switch lacking, possible := e.sectioning.Lacks(menu, way); {
		case !possible || tried >= mostWays:
		case len(lacking) > 0:
			for _, s := range lacking[0].Sections {
				extend(append(slices.Clip(way), s))
			}
		default:
			if tried++; best == nil || slices.Compare(faults(way), least) < 0 {
				best, least = way, faults(way)
			}
		}
	}
	extend(named)
	return best
}

// overlaps counts the pairs of meetings in which a section overlaps others.
func (e *enroller) overlaps(section int, others []int) (n int) {
	for m, p := range e.t[section].Meetings {
		at := e.in.TimeOf(model.Ref{Section: section, Meeting: m}, p.Slot)
		for _, other := range others {
			for k, q := range e.t[other].Meetings {
				if at.Overlaps(e.in.TimeOf(model.Ref{Section: other, Meeting: k}, q.Slot)) {
					n++
				}
			}
		}
	}
	return n
}

// broken is newlyBroken for violations that are told by the first of some like students, who differ once one moves.
// So it adds up each kind over all students, and blames those like the one who moved.
func (e *enroller) broken(old model.Timetable, o *Outcome) (broken []score.Violation) {
	attendance := e.audience.With(e.t)
	anonymous := func(t model.Timetable, v *score.Violation) identity {
		id := identify(t, v)
		if v.Student != model.None {
			id.student, id.subject = 0, ""
		}
		return id
	}
	isOwn := func(v score.Violation) int {
		if v.Student != model.None && slices.Equal(attendance[v.Student], attendance[e.student]) {
			return 1
		}
		return 0
	}
	allowed := allowance{}
	for i := range o.Before.Violations {
		if v := &o.Before.Violations[i]; v.Hard {
			allowed.add(anonymous(old, v), v.Weeks, v.Units)
		}
	}
	ownLast := func(a, b score.Violation) int { return cmp.Compare(isOwn(a), isOwn(b)) }
	for _, v := range slices.SortedStableFunc(slices.Values(o.After.Violations), ownLast) {
		if v.Hard && !allowed.add(anonymous(e.t, &v), v.Weeks, -v.Units) {
			broken = append(broken, v)
		}
	}
	return broken
}
