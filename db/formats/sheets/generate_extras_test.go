package sheets

import (
	"slices"

	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

func pick[T any](g generator, from ...T) T { return from[g.IntN(len(from))] }

func (g generator) weeks(c model.Calendar) model.Weeks {
	weeks, _ := c.Normal(pick(g, 0, model.OddWeeks, model.EvenWeeks, model.Weeks(g.IntN(64)), model.Weeks(g.Uint64())))
	return weeks
}

func (g generator) weekChoices(c model.Calendar) []model.Weeks {
	if all := appendNew(nil, g.weeks(c), g.weeks(c), g.weeks(c)); len(all) > 1 || all[0] != 0 {
		return all
	}
	return nil
}

// ranged is a pattern that folds, or nearly does.
func (g generator) ranged(c model.Calendar, name string) model.Pattern {
	o := offer{
		days: appendNew(nil, g.slot().Days, g.slot().Days), weeks: appendNew(nil, g.weeks(c), g.weeks(c)),
		first: model.Clock(g.IntN(700)), length: model.Clock(g.IntN(3) * 45), step: 50, starts: 1 + g.IntN(4),
	}
	p := model.Pattern{Name: name}
	for n := range o.size() {
		if !g.chance(12) {
			p.Slots, p.Costs = append(p.Slots, o.slot(n)), append(p.Costs, g.IntN(9)/8*int(model.MaxWeight))
		}
	}
	if !slices.Contains(p.Costs, int(model.MaxWeight)) {
		p.Costs = nil
	}
	return p
}

func (g generator) constraint(in *model.Instance, at model.Ref) model.Constraint {
	rule, key := pick(g, score.Rules()...), in.Sections[at.Section].Key
	c := model.Constraint{Rule: rule.Name, Weight: model.Weight(g.IntN(4) - 1), For: pick(g, append(rule.For, "")...)}
	if g.chance(2) {
		c.Names = []model.Target{pick(g,
			model.Target{Name: g.text()}, model.Target{Name: key.Course}, model.Target{Name: key.Course, Section: key.Section},
		)}
	}
	if c.For == model.ForClasses {
		c.Names = appendNew(c.Names, model.Target{Name: key.Course, Section: key.Section, Meeting: at.Meeting + 1})
	}
	if rule.Value != "" {
		c.Values = []float64{pick(g, 1, 2, 1.125, 30, 0.1, 100.0/60, 1.6667)}
	}
	c.OverTerm = rule.OverTerm != nil && g.chance(2)
	if kind := in.Meeting(at).Type; rule.TakesTypes && kind != "" {
		c.Types = []string{kind}
	}
	if window := g.slot(); rule.TakesHours {
		c.Days, c.Start, c.End = window.Days, window.Start, window.End
	}
	if rule.Standard && c.For == "" {
		c.For = model.ForClasses // a weight alone belongs in Instance.Rules
	}
	return c
}

// extra adds something that the first release could not state, which may make the instance invalid.
func (g generator) extra(in *model.Instance, at model.Ref) {
	m, key := in.Meeting(at), in.Sections[at.Section].Key
	switch kind := g.IntN(20); {
	case kind == 0:
		in.Patterns = append(in.Patterns, g.ranged(in.Calendar, g.text()))
	case kind == 1:
		m.Type, m.Profile, m.Lecturers = g.text(), g.text(), g.some(len(in.Lecturers))
	case kind == 2:
		m.Weeks = g.weekChoices(in.Calendar)
		if !slices.ContainsFunc(in.Offered(at), func(s model.Slot) bool { return in.TimeOf(at, s).HeldDays() != 0 }) {
			m.Weeks = nil
		}
	case kind == 3 && len(in.Groups) > 0:
		in.Groups[g.IntN(len(in.Groups))].Parents = model.IndexesOf(g.some(len(in.Groups))...)
	case kind == 4 && len(in.Lecturers) > 0:
		l := &in.Lecturers[g.IntN(len(in.Lecturers))]
		l.Courses, l.MinWeeklyMinutes = append(g.names(0, 2), key.Course), g.IntN(2)*g.IntN(600)
	case kind == 5 && len(in.Rooms) > 0:
		sites := siteNames(in.Rooms)
		in.Calendar.Labels = model.Labels{{Day: model.Tue, Name: " 2"}, {End: 60, Name: "08:00"}}
		in.Travel = append(in.Travel, model.Way{From: pick(g, sites...), To: pick(g, sites...), Minutes: g.IntN(1441)})
	case kind == 6:
		courses := appendNew(nil, key, model.Key{Course: pick(g, in.Sections...).Key.Course}, pick(g, in.Sections...).Key)
		student := model.Student{Name: g.text(), Groups: g.some(len(in.Groups)), Courses: courses[g.IntN(2):]}
		in.Students = append(in.Students, student)
	case kind == 7 && len(in.Windows) > 0:
		in.Windows[g.IntN(len(in.Windows))].Time.Weeks = g.weeks(in.Calendar)
	case kind == 8:
		pin := model.NewPin(at.Section, at.Meeting)
		pin.Weeks, pin.Lecturer = pick(g, in.Offered(at)...).Weeks, g.IntN(2)-1
		in.Pins = append(in.Pins, pin)
	case kind >= 9 && kind < 13:
		s := &in.Sections[at.Section]
		s.Limit, s.Component, s.Parent = g.limit(), g.text(), pick(g, in.Sections...).Key.Section
		if g.chance(3) {
			s.Setup, s.Parent = g.text(), ""
		}
	case kind == 13:
		m.RoomCosts = nil
		for _, room := range g.some(len(in.Rooms)) {
			m.RoomCosts = append(m.RoomCosts, model.RoomCost{Room: room, Cost: g.IntN(3) * 500})
		}
	case kind == 14:
		in.Calendar.Source, in.Calendar.SourceDays = g.text(), g.IntN(8)
		if in.Calendar.WeekCount() != 0 { // else it would respell the weeks that are in use
			in.Calendar.Weeks = model.MaxWeeks
		}
	default:
		in.Constraints = append(in.Constraints, g.constraint(in, at))
	}
}
