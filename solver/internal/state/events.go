package state

import (
	"cmp"
	"slices"

	"timetabledb/solver/model"
)

// sections links sections, events and parts to one another.
func (c *compiler) sections() {
	c.Sections, c.Events = make([]Section, len(c.in.Sections)), make([]Event, len(c.classes))
	for s := range c.Sections {
		given := &c.in.Sections[s]
		c.Sections[s] = Section{Team: None, parts: make([]int, len(given.Meetings)), minDays: given.MinDays,
			watched: c.Weights.SameStart != 0 && len(given.Meetings) > 1 || c.Weights.WeeklyHours != 0 && given.WeeklyMinutes > 0}
		c.base += Cost(given.MinDays)*c.Weights.MinDays + c.profileCost(s, given.Lecturers...)
	}
	for e := range c.classes {
		class, event := &c.classes[e], &c.Events[e]
		*event = Event{Times: c.domains[e].times, Team: None, Optional: class.Optional, Pinned: class.Pinned}
		for _, given := range class.Parts {
			part := Part{Event: e, Pinned: given.Pinned, needsRoom: !given.NoRoom}
			for _, r := range given.Meetings {
				section := &c.Sections[r.Section]
				section.parts[r.Meeting] = len(c.Parts)
				if !slices.Contains(event.Sections, r.Section) {
					event.Sections, section.Events = append(event.Sections, r.Section), append(section.Events, e)
				}
				part.meetings = append(part.meetings, meeting{r, c.fixedObjections(r.Section), c.in.Sections[r.Section].ChooseLecturer})
			}
			event.Parts, c.Parts = append(event.Parts, len(c.Parts)), append(c.Parts, part)
		}
	}
}

func (c *compiler) fixedObjections(s int) []objection {
	section := &c.in.Sections[s]
	owners := []model.Owner{{Kind: model.KindCourse, Name: section.Key.Course}}
	for _, g := range section.Groups {
		owners = append(owners, model.Owner{Kind: model.KindGroup, Name: c.in.Groups[g].Name})
	}
	for _, l := range section.Lecturers {
		owners = append(owners, model.Owner{Kind: model.KindLecturer, Name: c.in.Lecturers[l].Name})
	}
	return c.objectionsOf(owners...)
}

func (c *compiler) profileCost(s int, lecturers ...int) Cost {
	profile := c.in.Sections[s].Profile
	qualified := func(l int) bool { return slices.Contains(c.in.Lecturers[l].Profiles, profile) }
	if profile == "" || len(lecturers) == 0 || slices.ContainsFunc(lecturers, qualified) {
		return 0
	}
	return unitCost(c.in.Rules, model.LecturerProfile)
}

// teams ranks the lecturers for each set of sections that is given one.
func (c *compiler) teams() {
	profiles, rankings := map[string]int{}, map[string]Team{}
	for number, given := range c.in.Teams(c.classes) {
		key := []int{given.Pinned}
		for _, s := range given.Sections {
			key = append(key, memo(profiles, c.in.Sections[s].Profile, func() int { return len(profiles) }))
		}
		team := memo(rankings, keyOf(key), func() Team { return c.rankLecturers(given) })
		team.Sections = given.Sections
		for _, s := range given.Sections {
			c.Sections[s].Team = number
			for _, e := range c.Sections[s].Events {
				if c.Events[e].Team == None {
					c.Events[e].Team, team.Events = number, append(team.Events, e)
				}
			}
		}
		c.Teams = append(c.Teams, team)
	}
}

func (c *compiler) rankLecturers(given model.Team) Team {
	if !c.afford(16 * c.lecturers) {
		return Team{}
	}
	team := Team{Pinned: given.Pinned != None, cost: make([]Cost, c.lecturers)}
	for l := range team.cost {
		for _, s := range given.Sections {
			team.cost[l] += c.profileCost(s, l)
		}
		if !team.Pinned || l == given.Pinned {
			team.Lecturers = append(team.Lecturers, l)
		} else {
			team.cost[l] = Forbidden
		}
	}
	slices.SortStableFunc(team.Lecturers, func(a, b int) int { return cmp.Compare(team.cost[a], team.cost[b]) })
	team.Cheapest = countCheapest(team.Lecturers, team.cost)
	return team
}

func countCheapest(ranked []int, cost []Cost) int {
	n := 0
	for n < len(ranked) && cost[ranked[n]] == cost[ranked[0]] {
		n++
	}
	return n
}

// events prices each event's times.
func (c *compiler) events() {
	type prices struct {
		cost   []Cost
		usable []int
	}
	rows, tables := map[*objection]int{}, map[string]prices{}
	domains := map[*domain]int{}
	for e := range c.Events {
		event, meetings := &c.Events[e], c.meetingsOf(e)
		key := []int{memo(domains, c.domains[e], func() int { return len(domains) })}
		for _, m := range meetings {
			key = append(key, memo(rows, &m.objections[0], func() int { return len(rows) }))
			if !c.in.Meeting(m.Ref).Optional {
				event.absent += c.Weights.Unassigned
			}
			c.noteLecturers(event, m)
		}
		if event.Pinned {
			event.absent += brokenPin
		}
		table := memo(tables, keyOf(key), func() (p prices) {
			if c.afford(8 * len(c.Times)) {
				p.cost, p.usable = c.priceTimes(event.Times, meetings)
			}
			return p
		})
		event.timeCost, event.Usable = table.cost, table.usable
	}
}

func (p *Plan) meetingsOf(e int) []meeting {
	var all []meeting
	for _, part := range p.Events[e].Parts {
		all = append(all, p.Parts[part].meetings...)
	}
	return all
}

func (c *compiler) noteLecturers(event *Event, m meeting) {
	if m.open {
		event.open++
	}
	if len(c.Teams) == 0 {
		return
	}
	for _, l := range c.in.Sections[m.Section].Lecturers {
		i := slices.IndexFunc(event.fixed, func(u use) bool { return u.lecturer == l })
		if i < 0 {
			i, event.fixed = len(event.fixed), append(event.fixed, use{lecturer: l})
		}
		event.fixed[i].meetings++
	}
}

func (c *compiler) priceTimes(allowed []int, meetings []meeting) (cost []Cost, usable []int) {
	cost = slices.Repeat([]Cost{Forbidden}, len(c.Times))
	for _, t := range allowed {
		cost[t] = 0
		for _, m := range meetings {
			cost[t] += c.Weights.objection[m.objections[t]]
		}
		if cost[t].Hard() == 0 {
			usable = append(usable, t)
		}
	}
	if len(usable) == 0 {
		usable = allowed
	}
	return cost, usable
}

// kinds finds the events that are interchangeable: those that share their tables.
func (c *compiler) kinds() {
	type likeness struct {
		clique, alone      int
		timeCost, roomCost *Cost
	}
	kinds := map[likeness]int{}
	for e := range c.Events {
		event := &c.Events[e]
		like, part := likeness{event.clique, e, &event.timeCost[0], nil}, &c.Parts[event.Parts[0]]
		if len(event.Parts) == 1 && len(part.Rooms) > 0 {
			like.alone, like.roomCost = None, &part.roomCost[0]
		}
		event.Kind = memo(kinds, like, func() int { return len(kinds) })
	}
}
