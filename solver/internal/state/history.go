package state

import (
	"slices"

	"timetabledb/solver/model"
)

// keptClash is an inherited clash. It is forgiven while both of its parts are as in the start.
type keptClash struct {
	rule  model.Rule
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
		kept := keptClash{rule: clash.Rule}
		for i, r := range [...]model.Ref{clash.A, clash.B} {
			section := &c.Sections[r.Section]
			kept.parts[i], section.watched, section.kept = section.parts[r.Meeting], true, append(section.kept, len(c.kept))
		}
		c.kept = append(c.kept, kept)
	}
	if c.Problem.Baseline == nil {
		return
	}
	c.comparison = c.Problem.Comparison()
	rules := c.in.Rules
	c.Changes = ChangeWeights{int(rules.Of(model.ChangedTime)), int(rules.Of(model.ChangedRoom)), int(rules.Of(model.ChangedLecturer))}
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
	home := c.in.Sections[s].Blank()
	home.Lecturers = slices.DeleteFunc(slices.Clone(before.Lecturers), func(l int) bool { return l >= c.lecturers })
	offers := make([]model.Offer, len(before.Meetings))
	for m, p := range before.Meetings {
		if p.Room >= c.rooms {
			p.Room = None
		}
		offers[m].Placement = p
	}
	for m, offer := range c.in.Distribute(s, offers) {
		if offer != None {
			home.Meetings[m] = offers[offer].Placement
		}
	}
	return home
}

// ChangeWeights is the cost of each kind of change to a section.
type ChangeWeights struct{ Time, Room, Lecturer int }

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

func (s *State) isKept(clash *keptClash) bool {
	for _, part := range clash.parts {
		e := s.Parts[part].Event
		team := s.Events[e].Team
		switch {
		case s.Time[e] != s.Start.Time[e]:
			return false
		case clash.rule == model.RoomClash && s.Room[part] != s.Start.Room[part]:
			return false
		case clash.rule == model.LecturerClash && team != None && s.Lecturer[team] != s.Start.Lecturer[team]:
			return false
		}
	}
	return true
}
