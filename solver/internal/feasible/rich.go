package feasible

import (
	"fmt"
	"slices"

	"timetabledb/solver/internal/rules"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// Rich is New for a term that also has weeks, costs, meetings with their own types and lecturers, sub-groups,
// students, travel, lecturers' courses, windows of the level only, and rows of rules.
func Rich(seed uint64) Term { return build(seed, true) }

// Either is New for an even seed, and Rich for an odd one.
func Either(seed uint64) Term { return build(seed, seed%2 == 1) }

// weeks is most often every week, and always is in a plain term.
func (b *builder) weeks() model.Weeks {
	if !b.rich {
		return 0
	}
	weeks, _ := b.in.Calendar.Normal(pick(b, 0, 0, 0, model.OddWeeks, model.EvenWeeks, 0b111, 0b11_1100_0001))
	return weeks
}

func (b *builder) enrichResources() {
	in := b.in
	if b.oneIn(2) {
		in.Calendar.Dates = model.Dates{First: firstMonday + model.Date(b.IntN(2)), Last: firstMonday + 81}
	}
	for g := 1; g < len(in.Groups); g++ {
		in.Groups[g].Parents = model.IndexesOf(b.some(g, 2)...)
	}
	for i := 1; i < len(in.Rooms); i++ {
		in.Travel = append(in.Travel, model.Way{From: in.Rooms[i-1].Name, To: in.Rooms[i].Name, Minutes: 30 * b.IntN(3)})
	}
	for i := range in.Patterns {
		p := &in.Patterns[i]
		for k := range p.Slots {
			if i%2 == 1 { // the others leave the weeks to their meetings
				p.Slots[k].Weeks, p.Costs = b.weeks(), append(p.Costs, b.IntN(2))
			}
		}
	}
}

func (b *builder) enrichSections() {
	in := b.in
	for _, r := range in.Refs() {
		m := in.Meeting(r)
		m.Type, m.Profile = pick(b, "lecture", "lab"), pick(b, "", "", "", "p", "q")
		if b.oneIn(5) {
			m.Lecturers = b.some(len(in.Lecturers), 2)
		}
		if weeks := b.weeks(); weeks != 0 && m.Pattern%2 == 0 {
			m.Weeks = pick(b, []model.Weeks{weeks}, []model.Weeks{weeks}, []model.Weeks{model.OddWeeks, model.EvenWeeks})
		}
	}
	for i := range b.IntN(4) {
		student := model.Student{Name: fmt.Sprint("Student ", i), Groups: b.some(len(in.Groups), 1)}
		for _, s := range b.some(len(in.Sections), 4) {
			student.Courses = append(student.Courses, in.Sections[s].Key)
		}
		in.Students = append(in.Students, student)
	}
}

// confine keeps some lecturers to the courses that they teach, and to the hours at which they do.
func (b *builder) confine() {
	for l := range b.in.Lecturers {
		lecturer, byCourse, byHour := &b.in.Lecturers[l], b.oneIn(2), b.oneIn(3)
		for s, a := range b.t {
			if course := b.in.Sections[s].Key.Course; byCourse && slices.Contains(a.AllLecturers(), l) {
				lecturer.Courses = append(lecturer.Courses, course)
			}
			for m, p := range a.Meetings {
				if byHour && p.Placed() && slices.Contains(a.LecturersOf(m), l) {
					p.Slot.End += 30
					only := model.Window{Time: model.Time{Slot: p.Slot}, Level: model.LevelOnly}
					only.Owner = model.Owner{Kind: model.KindLecturer, Name: lecturer.Name}
					b.in.Windows = append(b.in.Windows, only)
				}
			}
		}
	}
}

// rows adds rows of rules, for everyone or for a name, and keeps those that leave no hard violation. It also
// makes a broken rule hard where a row then excuses whoever breaks it.
func (b *builder) rows() {
	has := b.in.Finder()
	unsuitable := func(row model.Constraint) bool {
		unknown := func(name model.Target) bool { return !has(row.For, name) }
		return rules.Complaint(b.in, &row) != "" || slices.ContainsFunc(row.Names, unknown)
	}
	for _, rule := range rules.All() {
		try := func(rows ...model.Constraint) bool {
			ok := !slices.ContainsFunc(rows, unsuitable) && b.judge(rows, rule.Name).Hard == 0
			if ok {
				b.in.Constraints = append(b.in.Constraints, rows...)
			}
			return ok
		}
		switch weight := b.in.Rules.Of(rule.Name); {
		case len(rule.Scopes()) == 0:
		case rule.Standard() && weight != model.Hard:
			b.in.Rules[rule.Name] = model.Hard
			if !try(b.excuses(rule, b.judge(nil, rule.Name).Violations)...) {
				b.in.Rules[rule.Name] = weight
			}
		case rule.Clash != nil || b.oneIn(3):
			if row := b.row(rule); !try(row) {
				row.Weight = 2
				try(row)
			}
		}
	}
}

func (b *builder) row(rule *rules.Rule) model.Constraint {
	row := model.Constraint{Rule: rule.Name, Weight: pick(b, model.Hard, model.Hard, 3), For: pick(b, rule.Scopes()...)}
	if row.For == model.ForClasses || b.oneIn(3) {
		row.Names = b.names(row.For)
	}
	if rule.Value != nil {
		row.Values = []float64{pick[float64](b, 1, 2)}
	}
	if rule.Hours {
		row.Values, row.Start, row.End = []float64{30}, 9*60, 11*60
	}
	if rule.TakesTypes() && b.oneIn(3) {
		row.Types = pick(b, []string{"lab"}, []string{"lecture", "lab"})
	}
	return row
}

func (b *builder) names(scope model.Scope) []model.Target {
	one, other := pick(b, b.in.Sections...).Key, pick(b, b.in.Sections...).Key
	switch scope {
	case model.ForSection, model.ForClasses:
		return []model.Target{{Name: one.Course, Section: one.Section}, {Name: other.Course, Section: other.Section}}
	case model.ForCourse:
		return []model.Target{{Name: one.Course}}
	}
	first := map[model.Scope]string{
		model.ForLecturer: "Lecturer 0", model.ForGroup: "Group 0", model.ForRoom: "Room 0", model.ForStudent: "Student 0",
	}
	return []model.Target{{Name: first[scope]}}
}

// excuses returns a row for each violation, which softens its rule for whoever or whatever breaks it.
func (b *builder) excuses(rule *rules.Rule, broken []score.Violation) (rows []model.Constraint) {
	for _, v := range broken {
		row, name := model.Constraint{Rule: rule.Name, Weight: pick(b, model.Off, 2)}, model.Target{}
		switch {
		case v.Lecturer != model.None:
			row.For, name.Name = model.ForLecturer, b.in.Lecturers[v.Lecturer].Name
		case v.Group != model.None:
			row.For, name.Name = model.ForGroup, b.in.Groups[v.Group].Name
		case v.Room != model.None:
			row.For, name.Name = model.ForRoom, b.in.Rooms[v.Room].Name
		default:
			row.For, name.Name = model.ForCourse, b.in.Sections[v.Sections[0]].Key.Course
			if slices.Contains(rule.Usual, model.ForSection) {
				row.For, name.Section = model.ForSection, b.in.Sections[v.Sections[0]].Key.Section
			}
		}
		row.Names = []model.Target{name}
		rows = append(rows, row)
	}
	return rows
}
