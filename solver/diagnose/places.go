package diagnose

import (
	"fmt"
	"slices"

	"timetabledb/solver/internal/lists"
	"timetabledb/solver/internal/rules"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

const sectionLimit model.Rule = "section-limit"

// Places gives just the findings of TooFewPlaces, which depend on no time or room.
func Places(in *model.Instance) []Finding {
	if len(in.Students) == 0 {
		return nil
	}
	return shortOfPlaces(rules.NewTerm(in))
}

// places is the hard limits of a term's sections, and the students who are certain to count against them.
type places struct {
	*rules.Term
	limits []model.Limit
	given  []int // by section: those whom the data puts there
	fixed  []int // those of them who have nothing left to choose in its course
}

func shortOfPlaces(term *rules.Term) (found []Finding) {
	n := len(term.In.Sections)
	p := places{term, make([]model.Limit, n), make([]int, n), make([]int, n)}
	for student, sections := range term.Audience.Taken {
		for _, s := range sections {
			if p.given[s]++; term.Sectioning.Find(student, s) == model.None {
				p.fixed[s]++
			}
		}
	}
	explained := map[string]bool{}
	for s, limit := range term.Sectioning.Limits {
		if term.WeightFor(rules.Named(sectionLimit), rules.Subject{Scope: model.ForSection, Index: s}) == model.Hard {
			p.limits[s] = limit
		}
		if p.limits[s].Over(p.given[s]) > 0 {
			found, explained[term.In.Sections[s].Key.Course] = append(found, p.overfull(s)), true
		}
	}
	if term.In.Rules.Of(model.Unassigned) != model.Hard || term.In.Rules.Of(model.NotAllowed) != model.Hard {
		return found
	}
	menus, asking := p.menus()
	for _, menu := range menus {
		if need, have := asking[menu], p.hold(menu); need > have && !explained[menu.Course] {
			found, explained[menu.Course] = append(found, p.oversubscribed(menu, need, have)), true
		}
	}
	return found
}

// menus lists them the widest first, with how many students must take one of the ways of each.
func (p places) menus() (menus []*model.Menu, asking map[*model.Menu]int) {
	own, byCourse := map[*model.Menu]int{}, map[string][]*model.Menu{}
	for _, r := range p.Sectioning.Requests {
		if own[r.Menu]++; own[r.Menu] == 1 {
			menus, byCourse[r.Course] = append(menus, r.Menu), append(byCourse[r.Course], r.Menu)
		}
	}
	asking = map[*model.Menu]int{}
	for _, menu := range menus {
		for _, other := range byCourse[menu.Course] {
			if !slices.ContainsFunc(menu.Given, func(s int) bool { return !slices.Contains(other.Given, s) }) {
				asking[menu] += own[other]
			}
		}
	}
	slices.SortStableFunc(menus, func(a, b *model.Menu) int { return len(a.Given) - len(b.Given) })
	return menus, asking
}

// hold is at least as many students as a menu's ways take. A section takes no more than those under it do.
func (p places) hold(menu *model.Menu) (total int) {
	unlimited, parents := len(p.In.Students), p.Sectioning.Parents
	for _, setup := range menu.Setups {
		least, under := unlimited, map[int]int{}
		for _, c := range slices.Backward(setup) {
			byParent, all := map[int]int{}, 0
			for _, s := range c.Sections {
				takes, bounded := under[s]
				if !bounded {
					takes = unlimited
				}
				if p.limits[s].Set {
					takes = min(takes, max(p.limits[s].Max-p.fixed[s], 0))
				}
				byParent[parents[s]], all = byParent[parents[s]]+takes, all+takes
			}
			if least = min(least, all); c.Above == model.None {
				continue
			}
			for _, s := range setup[c.Above].Sections {
				takes := byParent[s] + byParent[model.None]
				if known, bounded := under[s]; !bounded || takes < known {
					under[s] = takes
				}
			}
		}
		total += least
	}
	return total
}

func (p places) overfull(s int) Finding {
	key, need, have := p.In.Sections[s].Key.String(), p.given[s], p.limits[s].Max
	return Finding{
		Check: TooFewPlaces, Subject: key, Sections: []int{s}, Need: need, Have: have, Unit: "students",
		Problem: fmt.Sprintf("the data puts %s in %s, whose limit is %d", words.Count(need, "student"), key, have),
		Relief:  fmt.Sprintf("raise its limit by %d, or leave the section of some students open", need-have),
	}
}

func (p places) oversubscribed(menu *model.Menu, need, have int) Finding {
	f := Finding{Check: TooFewPlaces, Subject: menu.Course, Need: need, Have: have, Unit: "students"}
	for _, setup := range menu.Setups {
		for _, c := range setup {
			f.Sections = append(f.Sections, c.Sections...)
		}
	}
	f.Sections = lists.Distinct(f.Sections)
	key := func(s int) string { return p.In.Sections[s].Key.String() }
	what := menu.Course
	if len(menu.Given) > 0 {
		what += " with " + words.And(lists.Map(menu.Given, key))
	}
	limits := lists.Map(lists.Where(f.Sections, func(s int) bool { return p.limits[s].Set }), func(s int) string {
		if p.fixed[s] > 0 {
			return fmt.Sprintf("%s %d with %d taken", key(s), p.limits[s].Max, p.fixed[s])
		}
		return fmt.Sprintf("%s %d", key(s), p.limits[s].Max)
	})
	f.Problem = fmt.Sprintf("%s is asked for by %s, and its sections have places for %d (limits: %s)",
		what, words.Count(need, "student"), have, words.List(limits))
	f.Relief = fmt.Sprintf("find %s, by raising limits or adding a section", words.Count(need-have, "more place"))
	return f
}
