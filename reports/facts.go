package reports

import (
	"slices"
	"strings"
	"sync"

	"timetabledb/solver/model"
)

// facts is what reports work out from a schedule, each part when it is first wanted. Nobody may modify the parts.
type facts struct {
	audience   func() *model.Audience
	attendance func() [][]int
	rosters    func() [][]int
	sectioning func() *model.Sectioning
	sizes      func() []int
	students   func() func(name string) int
	classOf    func() map[model.Ref]int
	lister     func() *lister
	pairings   sync.Map // of *pairing, by the older *Schedule
}

// Freeze promises that the schedule will not change again. It then keeps what its reports work out, so that a file
// for each of thousands of students does not work out the whole term anew.
func (s *Schedule) Freeze() { s.frozen = s.facts() }

func (s *Schedule) facts() *facts {
	if s.frozen != nil {
		return s.frozen
	}
	in := s.Instance
	f := &facts{audience: sync.OnceValue(in.Audience), sectioning: sync.OnceValue(in.Sectioning)}
	f.attendance = sync.OnceValue(func() [][]int { return f.audience().With(s.Timetable) })
	f.rosters = sync.OnceValue(func() [][]int { return in.Rosters(s.Timetable) })
	f.sizes = sync.OnceValue(func() []int { return in.Sizes(s.Timetable) })
	f.students = sync.OnceValue(func() func(string) int { return in.StudentIndex().Find })
	f.lister = sync.OnceValue(func() *lister { return newLister(s, f.sizes()) })
	f.classOf = sync.OnceValue(func() map[model.Ref]int {
		classOf := map[model.Ref]int{}
		for c, class := range in.Classes() {
			for _, r := range class.Meetings() {
				classOf[r] = c
			}
		}
		return classOf
	})
	return f
}

// Audience is that of the schedule's instance. Do not modify it.
func (s *Schedule) Audience() *model.Audience { return s.facts().audience() }

// Attendance lists, by student, the sections that they attend. Do not modify it.
func (s *Schedule) Attendance() [][]int { return s.facts().attendance() }

type pairing struct {
	match      model.Mapping
	comparison *model.Comparison
}

// Since maps an older version's things onto the schedule's, and prepares to compare the two. Do not modify either.
func (s *Schedule) Since(older *Schedule) (model.Mapping, *model.Comparison) {
	kept := &s.facts().pairings
	p, known := kept.Load(older)
	if !known {
		p = &pairing{
			model.Match(older.Instance, s.Instance), model.NewComparison(older.Instance, older.Timetable, s.Instance),
		}
		kept.Store(older, p)
	}
	return p.(*pairing).match, p.(*pairing).comparison
}

// Private is the schedule with violations that name no student, or only the one that the filter names.
// It also lacks a note that opens with a student's name, as that of an enrolment does.
func (s *Schedule) Private(f Filter) *Schedule {
	own, student := *s, s.facts().students()
	for at := range s.Note {
		if strings.HasPrefix(s.Note[at:], ": ") && student(s.Note[:at]) != model.None {
			own.Note = ""
		}
	}
	if own.frozen = nil; f.Student != "" {
		own.Report = s.Report.For(s.Instance, student(f.Student))
	} else if slices.ContainsFunc(s.Report.Violations, isAboutStudents) {
		own.Report = s.Report.Summed()
	}
	return &own
}
