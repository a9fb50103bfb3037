package state

import (
	"cmp"
	"slices"

	"timetabledb/solver/internal/rules"
	"timetabledb/solver/model"
)

// teams prices the named lecturers, and ranks the candidates for each set of open posts.
func (c *compiler) teams() {
	lecturerRules := c.singles(func(s *rules.Single) bool { return s.Lecturer != nil })
	for _, p := range c.posts {
		if len(p.Lecturers) > 0 {
			c.base += c.postCost(lecturerRules, p.Post, p.Lecturers)
		}
	}
	choosy := slices.ContainsFunc(c.in.Lecturers, func(l model.Lecturer) bool { return len(l.Courses) > 0 })
	shared, rankings := numbering[any]{}, map[string]Team{}
	for number, given := range c.in.Vacancies(c.term.Classes) {
		key := []int{given.Pinned}
		for _, p := range given.Posts {
			key = append(key, shared.of(p.Profile))
			if choosy {
				key = append(key, shared.of(c.in.Sections[p.Section].Key.Course))
			}
			for _, rule := range lecturerRules {
				row, _ := c.term.RowOf(rule, p.First(), rules.Subject{})
				key = append(key, shared.of(row.Constraint))
			}
		}
		team := memo(rankings, keyOf(key), func() Team { return c.rankLecturers(lecturerRules, &given) })
		for i := range given.Posts {
			c.join(&team, number, &given.Posts[i])
		}
		c.Teams = append(c.Teams, team)
	}
}

func (c *compiler) join(team *Team, number int, given *model.Post) {
	section := &c.Sections[given.Section]
	own := &section.posts[slices.IndexFunc(section.posts, func(p post) bool { return p.First() == given.First() })]
	own.team, team.lead = number, cmp.Or(team.lead, own)
	if !slices.Contains(section.Teams, number) {
		section.Teams, team.Sections = append(section.Teams, number), append(team.Sections, given.Section)
	}
	for _, e := range section.Events {
		inPost := func(m meeting) bool { return m.post == own }
		if c.Events[e].Team == None && slices.ContainsFunc(c.meetingsOf(e), inPost) {
			c.Events[e].Team, team.Events = number, append(team.Events, e)
		}
	}
}

func (c *compiler) postCost(lecturerRules []*rules.Rule, p *model.Post, lecturers []int) (cost Cost) {
	for _, rule := range lecturerRules {
		if row, on := c.term.RowOf(rule, p.First(), lecturerSubject(lecturers[0])); on {
			cost += Cost(rule.Single.Lecturer(p, lecturers, &row)) * unitCost(row.Weight)
		}
	}
	return cost
}

func (c *compiler) rankLecturers(lecturerRules []*rules.Rule, given *model.Team) Team {
	if !c.afford(16 * c.lecturers) {
		return Team{}
	}
	team := Team{Pinned: given.Pinned != None, cost: make([]Cost, c.lecturers)}
	for l := range team.cost {
		if !c.in.MayTake(l, given) {
			team.cost[l] = Forbidden
			continue
		}
		team.Lecturers = append(team.Lecturers, l)
		for i := range given.Posts {
			team.cost[l] += c.postCost(lecturerRules, &given.Posts[i], []int{l})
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
