package reports

import (
	"cmp"
	"fmt"
	"slices"

	"timetabledb/solver/score"
	"timetabledb/solver/words"
)

// Census says how a timetable serves the students whom its term names, whatever the rules weigh.
type Census struct {
	Students int `json:"total"`
	Clashing int `json:"with_clash"`      // have two sections that overlap
	Hurried  int `json:"without_time"`    // have two that leave no time for the way
	Lacking  int `json:"without_section"` // lack a section of a course that they asked for
}

// Census counts the schedule's students.
func (s *Schedule) Census() Census {
	if len(s.Instance.Students) == 0 {
		return Census{}
	}
	having := map[bool]map[int]bool{true: {}, false: {}}
	for _, c := range score.Conflicts(s.Instance, s.Timetable) {
		for _, student := range c.Students {
			having[c.Overlap][student] = true
		}
	}
	sectioning, lacking := s.facts().sectioning(), map[int]bool{}
	chosen, _ := sectioning.Chosen(s.Timetable)
	for i, r := range sectioning.Requests {
		if open, _ := sectioning.Lacks(r.Menu, chosen[i]); len(open) > 0 {
			lacking[r.Student] = true
		}
	}
	return Census{len(s.Instance.Students), len(having[true]), len(having[false]), len(lacking)}
}

// String spells the counts as "120 students: 3 with a clash, 0 without a section".
func (c Census) String() string {
	hurried := ""
	if c.Hurried > 0 {
		hurried = fmt.Sprintf(", %d with no time for the way", c.Hurried)
	}
	return fmt.Sprintf("%s: %d with a clash%s, %d without a section",
		words.Count(c.Students, "student"), c.Clashing, hurried, c.Lacking)
}

// courseClash is the conflicts between the sections of two courses, or within one.
type courseClash struct {
	courses   [2]string
	overlaps  map[int]bool // by student: whether they have an overlap, and not only too little time
	conflicts []score.Conflict
}

// StudentClashTable has a row for each pair of courses that some students cannot both attend, the worst first.
// A student counts once in a row: under overlap if they have one, and otherwise under no_time. The filter keeps the
// pairs of sections of which it lets one through, and if it names a student, only theirs.
func (s *Schedule) StudentClashTable(f Filter) *Table {
	t := NewTable("course", "other_course", "students", "overlap", "no_time", "sections")
	for _, c := range s.courseClashes(f) {
		overlap := c.overlapping()
		slices.SortStableFunc(c.conflicts, func(a, b score.Conflict) int { return len(b.Students) - len(a.Students) })
		pairs := make([]string, len(c.conflicts))
		for i, pair := range c.conflicts {
			a, b := s.Instance.Sections[pair.A].Key, s.Instance.Sections[pair.B].Key
			pairs[i] = fmt.Sprintf("%v × %v (%d)", a, b, len(pair.Students))
		}
		t.Add(c.courses[0], c.courses[1], len(c.overlaps), overlap, len(c.overlaps)-overlap, pairs)
	}
	return t
}

func (s *Schedule) courseClashes(f Filter) (all []*courseClash) {
	x, byCourses := f.in(s), map[[2]string]*courseClash{}
	course := func(section int) string { return s.Instance.Sections[section].Key.Course }
	for _, pair := range score.Conflicts(s.Instance, s.Timetable) {
		if f.Student != "" {
			pair.Students = slices.DeleteFunc(pair.Students, func(student int) bool { return student != x.student })
		}
		if len(pair.Students) == 0 || !x.hasSection(pair.A) && !x.hasSection(pair.B) {
			continue
		}
		if CompareNames(course(pair.A), course(pair.B)) > 0 {
			pair.A, pair.B = pair.B, pair.A
		}
		courses := [2]string{course(pair.A), course(pair.B)}
		c := byCourses[courses]
		if c == nil {
			c = &courseClash{courses: courses, overlaps: map[int]bool{}}
			byCourses[courses], all = c, append(all, c)
		}
		c.conflicts = append(c.conflicts, pair)
		for _, student := range pair.Students {
			c.overlaps[student] = c.overlaps[student] || pair.Overlap
		}
	}
	sortByName(all, func(c *courseClash) string { return c.courses[0] + "\x00" + c.courses[1] })
	slices.SortStableFunc(all, func(a, b *courseClash) int {
		if more := cmp.Compare(len(b.overlaps), len(a.overlaps)); more != 0 {
			return more
		}
		return cmp.Compare(b.overlapping(), a.overlapping())
	})
	return all
}

func (c *courseClash) overlapping() (n int) {
	for _, overlaps := range c.overlaps {
		if overlaps {
			n++
		}
	}
	return n
}

func isAboutStudents(v score.Violation) bool { return len(v.Students) > 0 }

// explainOwn lists a student's violations that no mark in their week stands for.
func (s *Schedule) explainOwn(p page, student int, shown []Meeting) {
	marked, heading := violationsOf(shown), "\nNot as it should be for this student:\n"
	for i := range s.Report.Violations {
		v := &s.Report.Violations[i]
		if !slices.Contains(v.Students, student) || v.Hard && slices.Contains(marked, i) {
			continue
		}
		fmt.Fprint(p, heading)
		heading = ""
		p.say("  %s: %s", v.Rule, v.Describe(s.Instance, s.Timetable))
	}
}
