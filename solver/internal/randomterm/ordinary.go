package randomterm

import (
	"fmt"
	"slices"

	"timetabledb/solver/internal/rules"
	"timetabledb/solver/model"
)

// ordinary adds what an ordinary term has beyond the standard rules.
func (d *drawer) ordinary() {
	in := d.in
	if d.oneIn(2) {
		in.Calendar.Dates = model.Dates{First: model.NewDate(2026, 9, 1), Last: model.NewDate(2026, 11, 6)}
	}
	for i := range in.Rooms {
		in.Rooms[i].Building = []string{"North", "South", ""}[i%3]
	}
	in.Travel = []model.Way{{From: "North", To: "South", Minutes: choose(d, 5, 40)}, {From: "R1", To: "R0", Minutes: 70}}
	for g := 1; g < len(in.Groups); g++ {
		in.Groups[g].Parents = model.IndexesOf(d.some(g, 2)...)
	}
	for i := range in.Patterns {
		for p := &in.Patterns[i]; i == 0 && len(p.Costs) < len(p.Slots); {
			p.Costs = append(p.Costs, choose(d, 0, 0, 1, 4))
		}
	}
	d.meetings()
	d.students()
	for _, rule := range rules.All() {
		for range choose(d, 0, 0, 0, 1, 1, 2) {
			d.constraint(rule)
		}
	}
}

func (d *drawer) meetings() {
	in, fortnightly := d.in, d.oneIn(2)
	for _, r := range in.Refs() {
		m := in.Meeting(r)
		m.Type, m.Profile = choose(d, "", "lecture", "lecture", "lab", "lab"), choose(d, "", "", "", "x", "y")
		if d.oneIn(4) {
			m.RoomCosts = []model.RoomCost{{Room: d.IntN(len(in.Rooms)), Cost: 3}}
		}
		if d.oneIn(12) {
			m.Lecturers = []int{d.IntN(len(in.Lecturers))}
		}
		if fortnightly && d.oneIn(3) {
			m.Weeks = choose(d, []model.Weeks{model.OddWeeks, model.EvenWeeks}, []model.Weeks{model.OddWeeks},
				[]model.Weeks{0b111})
		}
	}
	if last := &in.Lecturers[len(in.Lecturers)-1]; d.oneIn(6) {
		last.Courses = []string{"C0", "C1"}
	}
}

func (d *drawer) students() {
	in := d.in
	chosen := !d.tiny && d.oneIn(2)
	if chosen {
		d.offerings()
	}
	for i := range d.IntN(6) {
		student := model.Student{Name: fmt.Sprint("S", i), Groups: d.some(len(in.Groups), 1)}
		for _, s := range d.some(min(4, len(in.Sections)), 3) {
			key := in.Sections[s].Key
			if chosen && !d.oneIn(5) {
				key.Section = ""
			}
			student.Courses = append(student.Courses, key)
		}
		in.Students = append(in.Students, student)
	}
}

// offerings gives sections limits, and makes one course of the first few, with set-ups, components and parents.
func (d *drawer) offerings() {
	sections, last := d.in.Sections, map[string]string{}
	for i := range sections {
		s := &sections[i]
		if s.Limit = d.limit(1, 2); i >= 6 || d.oneIn(6) {
			continue
		}
		s.Key.Course, s.Setup, s.Component = "C0", choose(d, "", "", "", "evening"), choose(d, "lecture", "lab")
		if s.Component == "lecture" {
			last[s.Setup] = s.Key.Section
		} else if !d.oneIn(4) {
			s.Parent = last[s.Setup]
		}
	}
}

// constraint draws rows of a rule until one suits it, so that a new rule needs nothing here.
func (d *drawer) constraint(rule *rules.Rule) {
	for try := 0; try < 30 && len(rule.Scopes()) > 0; try++ {
		c := model.Constraint{Rule: rule.Name, Weight: choose(d, model.Hard, model.Off, 1, 2, 3, 7)}
		c.OverTerm = rule.OverTerm != nil && d.oneIn(3)
		if d.IntN(3) > 0 {
			c.For = choose(d, rule.Scopes()...)
		}
		if c.For == model.ForClasses || c.For != "" && d.oneIn(2) {
			c.Names = d.targets(c.For)
		}
		c.Types = choose(d, nil, nil, nil, []string{"lab"}, []string{"lecture", "lab"})
		c.Values = choose(d, nil, []float64{1}, []float64{2}, []float64{1.5, 60}, []float64{3}, []float64{40})
		if d.oneIn(5) {
			c.Days = model.Mon | model.Wed
		}
		if rule.Hours {
			c.Start, c.End = 9*60+30, 11*60
		}
		if rules.Complaint(d.in, &c) == "" && (c.For != model.ForClasses || len(c.Names) > 0) {
			d.in.Constraints = append(d.in.Constraints, c)
			return
		}
	}
}

func (d *drawer) targets(scope model.Scope) (names []model.Target) {
	has := d.in.Finder()
	for range 4 {
		key, n := choose(d, d.in.Sections...).Key, d.IntN(3)
		for _, target := range []model.Target{
			{Name: fmt.Sprint("L", n)}, {Name: fmt.Sprint("G", n)}, {Name: fmt.Sprint("R", n)}, {Name: fmt.Sprint("S", n)},
			{Name: key.Course, Section: choose(d, "", key.Section, key.Section), Meeting: choose(d, 0, 0, 1)},
		} {
			if has(scope, target) && !slices.Contains(names, target) && (scope == model.ForClasses || len(names) == 0) {
				names = append(names, target)
			}
		}
	}
	return names
}
