package reports

import (
	"fmt"
	"maps"
	"slices"

	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// What a diff can say of a student in a course, beside Added.
const (
	Moved   Status = "moved"
	Dropped Status = "dropped"
)

// StudentDiff is a student who has other sections of a course than before.
type StudentDiff struct {
	Student string   `json:"student"`
	Course  string   `json:"course"`
	Title   string   `json:"title"`
	Status  Status   `json:"status"` // Moved, Added or Dropped
	Left    []string `json:"left"`   // sections, by their keys
	Joined  []string `json:"joined"`
}

// StudentCounts counts students. One counts under each thing that happened to them, however many courses it was in.
type StudentCounts struct {
	Moved   int `json:"students_moved"`
	Added   int `json:"students_added"`
	Dropped int `json:"students_dropped"`
}

// String spells the counts as "3 moved, 1 added, 0 dropped".
func (c StudentCounts) String() string {
	return fmt.Sprintf("%d moved, %d added, %d dropped", c.Moved, c.Added, c.Dropped)
}

// Totals spells the Summary, and the students' too if any has changed.
func (d *Diff) Totals() string {
	if c := d.StudentCounts; c != nil && *c != (StudentCounts{}) {
		return fmt.Sprintf("%v; students: %v", d.Summary, c)
	}
	return d.Summary.String()
}

// compareStudents lists the changes of enrolment. Between two terms only a move is one: other courses are to be
// expected there.
func (d *Diff) compareStudents(match model.Mapping, inOld, inNew *selection) {
	if len(d.Old.Instance.Students)+len(d.New.Instance.Students) == 0 {
		return
	}
	d.Students = []StudentDiff{}
	before, after := inOld.attendance(), inNew.attendance()
	compare := func(name string, was, now []int) {
		d.Students = append(d.Students, d.compareStudent(name, was, now, match, inOld, inNew)...)
	}
	stayed := make([]bool, len(after))
	for o, n := range match.Students {
		switch isWanted := d.Filter.Student == "" || o == inOld.student; {
		case isWanted && n == model.None:
			compare(d.Old.Instance.Students[o].Name, before[o], nil)
		case isWanted:
			stayed[n] = true
			compare(d.New.Instance.Students[n].Name, before[o], after[n])
		}
	}
	for n := range after {
		if !stayed[n] && (d.Filter.Student == "" || n == inNew.student) {
			compare(d.New.Instance.Students[n].Name, nil, after[n])
		}
	}
	if d.Old.Term != d.New.Term {
		d.Students = slices.DeleteFunc(d.Students, func(s StudentDiff) bool { return s.Status != Moved })
	}
	sortByName(d.Students, func(s StudentDiff) string { return s.Student + "\x00" + s.Course })
	names := map[Status]map[string]bool{Moved: {}, Added: {}, Dropped: {}}
	for _, s := range d.Students {
		names[s.Status][s.Student] = true
	}
	d.StudentCounts = &StudentCounts{len(names[Moved]), len(names[Added]), len(names[Dropped])}
}

func (d *Diff) compareStudent(name string, was, now []int, match model.Mapping, inOld, inNew *selection) []StudentDiff {
	byCourse, wanted := map[string]StudentDiff{}, map[string]bool{}
	note := func(in *selection, section int) {
		data := &in.s.Instance.Sections[section]
		course := model.Fold(data.Key.Course)
		s := byCourse[course]
		s.Student, s.Course, s.Title, s.Status = name, data.Key.Course, data.Title, Moved
		if in == inOld {
			s.Left = append(s.Left, data.Key.String())
		} else {
			s.Joined = append(s.Joined, data.Key.String())
		}
		byCourse[course], wanted[course] = s, wanted[course] || in.hasSection(section)
	}
	for _, o := range was {
		if !slices.Contains(now, match.Sections[o]) {
			note(inOld, o)
		}
	}
	for _, n := range now {
		if !slices.ContainsFunc(was, func(o int) bool { return match.Sections[o] == n }) {
			note(inNew, n)
		}
	}
	maps.DeleteFunc(byCourse, func(course string, _ StudentDiff) bool { return !wanted[course] })
	var all []StudentDiff
	for _, s := range byCourse {
		if s.Left == nil {
			s.Status, s.Left = Added, []string{}
		} else if s.Joined == nil {
			s.Status, s.Joined = Dropped, []string{}
		}
		all = append(all, s)
	}
	return all
}

// StudentTable has a row for each of Students.
func (d *Diff) StudentTable() *Table {
	t := NewTable("student", "course", "title", "status", "left", "joined")
	for _, s := range d.Students {
		t.Add(s.Student, s.Course, s.Title, string(s.Status), s.Left, s.Joined)
	}
	return t
}

// addStudentRows gives the table of sections a row for each of Students, with a status that no section has.
func (d *Diff) addStudentRows(t *Table) {
	if d.StudentCounts == nil {
		return
	}
	for _, s := range d.Students {
		row := make([]any, len(t.Columns))
		copy(row, []any{"student-" + string(s.Status), s.Course, nil, s.Title})
		t.Add(append(row, s.Student, s.Left, s.Joined)...)
	}
	t.Columns = append(t.Columns, "student", "left", "joined")
}

// writeStudents names the students if they are few, and otherwise counts those who went each way.
func (d *Diff) writeStudents(p page) {
	const few = 100
	if len(d.Students) == 0 {
		return
	}
	fmt.Fprintln(p)
	if len(d.Students) <= few {
		p.say("Enrolments (%d)", len(d.Students))
		p.table(d.StudentTable())
		return
	}
	t, rowOf := NewTable("course", "status", "left", "joined", "students"), map[string]int{}
	byCourse := slices.Clone(d.Students)
	sortByName(byCourse, func(s StudentDiff) string { return s.Course })
	var counts []int
	for _, s := range byCourse {
		key := fmt.Sprintf("%q %q", s.Left, s.Joined)
		if _, known := rowOf[key]; !known {
			rowOf[key], counts = len(counts), append(counts, 0)
			t.Add(s.Course, string(s.Status), s.Left, s.Joined, nil)
		}
		counts[rowOf[key]]++
		t.Rows[rowOf[key]][4] = counts[rowOf[key]]
	}
	slices.SortStableFunc(t.Rows, func(a, b []any) int { return b[4].(int) - a[4].(int) })
	t.Rows = t.Rows[:min(len(counts), few)]
	p.say("Enrolments (%d), the largest flows first", len(d.Students))
	p.table(t)
	if more := len(counts) - few; more > 0 {
		p.say("and %s", words.Count(more, "smaller flow"))
	}
	p.say("The other formats name every student, and so does this one under a filter that leaves few.")
}
