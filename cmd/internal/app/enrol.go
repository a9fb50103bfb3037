package app

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"timetabledb/db/formats/table"
	"timetabledb/solver/edit"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// EnrolOptions ask for a student to be put in some sections.
type EnrolOptions struct {
	Version, Student string
	Sections         []string

	Force, KeepClashes, DryRun bool
	Note                       string
}

// Enrol changes a student's sections as a new version, judged against the term's newest data.
func Enrol(j *Job, o EnrolOptions) (*Moved, error) {
	stored, v, err := j.currentVersion(o.Version)
	if err != nil {
		return nil, err
	}
	n := names{v.Term, v.Instance.Data}
	student, err := n.student(o.Student)
	sections := make([]int, len(o.Sections))
	for i := 0; i < len(sections) && err == nil; i++ {
		sections[i], err = n.section(o.Sections[i])
	}
	if err != nil {
		return nil, err
	}
	out, err := edit.Enrol(n.in, v.Timetable, student, sections...)
	if err != nil {
		return nil, err
	}
	if len(out.Broken) > 0 && !o.Force {
		const refused = "the change was refused, and nothing was stored.\nIt would add %s:\n  %s\nAdd --force to go ahead"
		broken := spellBroken(out)
		err = fmt.Errorf(refused, words.Count(len(broken), "hard violation"), strings.Join(broken, "\n  "))
		return nil, &RefusedError{error: err, Broken: broken}
	}
	as := MoveOptions{KeepClashes: o.KeepClashes, DryRun: o.DryRun, Note: o.Note}
	moved, err := j.storeMove(as, stored, v, out, n.in.Students[student].Called(), spellEnrolments(student, out))
	if err == nil {
		j.warnOfClashes(student, out)
	}
	return moved, err
}

func (n names) student(name string) (int, error) {
	if i := n.in.StudentIndex().Find(name); i != model.None {
		return i, nil
	}
	known := each(n.in.Students, func(s model.Student) string { return s.Name })
	hint := "give a name from the students sheet, or add a new student there first"
	if near := table.Suggest(name, known); near != "" {
		hint = fmt.Sprintf("did you mean %q? A new student goes in the students sheet first", near)
	}
	return model.None, fmt.Errorf("no student %q in %s; %s", name, n.term, hint)
}

func isIn(t model.Timetable, student, section int) bool {
	return slices.Contains(t[section].Students, student)
}

// spellEnrolments has a line for each course in which the student's sections changed.
func spellEnrolments(student int, out *edit.Outcome) (lines []string) {
	var courses []string
	sides := map[bool]map[string][]string{false: {}, true: {}}
	for _, s := range out.Changed {
		key, side := out.Instance.Sections[s].Key, sides[isIn(out.Timetable, student, s)]
		if side[key.Course] = append(side[key.Course], key.String()); !slices.Contains(courses, key.Course) {
			courses = append(courses, key.Course)
		}
	}
	for _, course := range courses {
		left, joined := cmp.Or(words.And(sides[false][course]), "no section"), words.And(sides[true][course])
		lines = append(lines, fmt.Sprintf("%s: %s -> %s", out.Instance.Students[student].Name, left, joined))
	}
	return lines
}

// warnOfClashes tells of the student's new clashes that are only soft, since no refusal did.
func (j *Job) warnOfClashes(student int, out *edit.Outcome) {
	attends, told := out.Instance.Attendance(out.Timetable)[student], map[[2]model.Ref]bool{}
	joined := func(s int) bool { return slices.Contains(out.Changed, s) }
	absent := func(s int) bool { return !slices.Contains(attends, s) }
	for _, v := range out.After.Violations {
		own := v.Student != model.None && slices.ContainsFunc(v.Sections, joined) && !slices.ContainsFunc(v.Sections, absent)
		if !own || v.Hard || v.Rule != "student-clash" || told[[2]model.Ref(v.Meetings)] {
			continue
		}
		told[[2]model.Ref(v.Meetings)] = true
		both := each(v.Meetings, func(r model.Ref) string {
			return fmt.Sprintf("%v (%v)", out.Instance.Sections[r.Section].Key, out.Timetable.At(r).Slot)
		})
		j.warnf("%s now has %s at once", out.Instance.Students[student].Called(), words.And(both))
	}
}
