package state

import (
	"slices"

	"timetabledb/solver/internal/rules"
	"timetabledb/solver/model"
)

// inheritedClash is an inherited clash. It is forgiven while both of its parts are as in the start.
type inheritedClash struct {
	of    model.Scope
	parts [2]int
}

// history compiles the start, the baseline and the inherited clashes.
func (c *compiler) history() {
	start := c.Problem.Start
	if start == nil {
		start = model.NewTimetable(c.in)
	}
	start = c.in.Legal(start)
	c.Start, c.Home = c.ChoicesOf(start), c.blank()
	for _, clash := range c.Problem.Legacy.In(c.in, start) {
		for _, number := range slices.Compact([]int{clash.A.Section, clash.B.Section}) {
			section := &c.Sections[number]
			section.watched, section.inherited = true, append(section.inherited, len(c.inherited))
		}
		parts := [2]int{c.partOf(clash.A), c.partOf(clash.B)}
		c.inherited = append(c.inherited, inheritedClash{rules.Named(clash.Rule).Clash.Of, parts})
	}
	if c.Problem.Baseline == nil {
		return
	}
	c.comparison = c.Problem.Comparison()
	price := func(change model.Change) int { return change.Cost(c.in.Rules) }
	c.Changes = ChangeWeights{
		price(model.Change{Time: true}), price(model.Change{Room: true}), price(model.Change{Lecturer: true}), 0,
	}
	c.rememberEnrolments()
	home := model.NewTimetable(c.in)
	for s, before := range c.Problem.Baseline {
		if before != nil {
			c.Sections[s].watched, home[s] = true, c.homeOf(s, *before, start[s])
		}
	}
	c.Home = c.ChoicesOf(c.in.Legal(home))
}

// homeOf fits a section's baseline to its meetings. The start has already done
// so, and with better knowledge of the dates, unless a solver has moved it since.
func (c *compiler) homeOf(s int, before, start model.Assignment) model.Assignment {
	if !c.comparison.Change(s, start).Any() {
		return start
	}
	home := c.in.Blank(s)
	remaining := func(lecturers []int) []int {
		return slices.DeleteFunc(slices.Clone(lecturers), func(l int) bool { return l >= c.lecturers })
	}
	offers := make([]model.Offer, len(before.Meetings))
	for m, p := range before.Meetings {
		if p.Room >= c.rooms {
			p.Room = None
		}
		offers[m].Placement = p
	}
	taken := c.in.Distribute(s, offers)
	for m, offer := range taken {
		if offer != None {
			home.Meetings[m] = offers[offer].Placement
		}
	}
	home.Lecturers = remaining(before.Lecturers)
	c.in.SetLecturers(s, &home, func(m int) []int { return remaining(before.LecturersOf(taken[m])) })
	return home
}

// ChangeWeights is the cost of each kind of change to a section, and of moving a student out of one.
type ChangeWeights struct{ Time, Room, Lecturer, Student int }

func (p *Plan) changeCost(c model.Change) (cost int) {
	if c.Time {
		cost += p.Changes.Time
	}
	if c.Room {
		cost += p.Changes.Room
	}
	if c.Lecturer {
		cost += p.Changes.Lecturer
	}
	return cost
}

func (s *State) isForgiven(clash *inheritedClash) bool {
	for _, part := range clash.parts {
		e := s.Parts[part].Event
		team := s.Events[e].Team
		switch {
		case s.Time[e] != s.Start.Time[e]:
			return false
		case clash.of == model.ForRoom && s.Room[part] != s.Start.Room[part]:
			return false
		case clash.of == model.ForLecturer && team != None && s.Lecturer[team] != s.Start.Lecturer[team]:
			return false
		}
	}
	return true
}
