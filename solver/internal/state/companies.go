package state

import (
	"math"
	"slices"

	"timetabledb/solver/internal/rules"
	"timetabledb/solver/model"
)

// company is some parts of which every two are linked.
type company struct {
	parts        []int
	overlap, way Cost
}

// apartSets compiles the pair rules that only keep classes apart. Overlaps that are hard make rivals.
func (c *compiler) apartSets() {
	c.apart = make([][]int, len(c.Events))
	for _, rule := range c.on {
		if rule.Pair == nil || rule.Pair.Apart == nil {
			continue
		}
		for who, rows := range c.term.Subjects(rule) {
			for i := range rows {
				if row := &rows[i]; rule.Pair.Apart(row) {
					c.addApartSet(oneOfEachEvent(c.membersOf(who, row)), unitCost(row.Weight), rule.Pair.Rooms)
				}
			}
		}
	}
}

func (c *compiler) addApartSet(members []member, unit Cost, ways bool) {
	set := company{overlap: unit}
	if ways && c.reach > 0 {
		set.way = unit
	}
	for _, m := range members {
		set.parts, c.apart[m.event] = append(set.parts, m.part), append(c.apart[m.event], len(c.companies))
	}
	c.companies = append(c.companies, set)
}

// studentWeights is what each of a cohort pays for an overlap, and for a way.
func (c *compiler) studentWeights(who rules.Subject) (overlap, way Cost) {
	for _, rule := range c.on {
		switch {
		case rule.Clash == nil || rule.Clash.Of != model.ForStudent:
		case !rule.Clash.Way:
			overlap += unitCost(c.term.ClashWeight(rule, who))
		case c.reach > 0:
			way += unitCost(c.term.ClashWeight(rule, who))
		}
	}
	return overlap, way
}

// link adds up the companies, and the cohorts, into each part's links. It leaves hard overlaps to the rivals.
func (c *compiler) link() {
	for i, cohort := range c.term.Cohorts {
		overlap, way := c.studentWeights(rules.Subject{Scope: model.ForStudent, Index: i})
		if copies := Cost(len(cohort.Students)); overlap+way > 0 {
			c.companies = append(c.companies, company{c.partsOfAll(cohort.Sections), overlap * copies, way * copies})
		}
	}
	within := make([][]*company, len(c.Parts))
	for i := range c.companies {
		set := &c.companies[i]
		if set.overlap >= HardUnit {
			set.overlap = 0
		}
		for i := 0; i < len(set.parts) && set.overlap+set.way > 0; i++ {
			within[set.parts[i]] = append(within[set.parts[i]], set)
		}
	}
	c.fixedLinks = make([][]link, len(c.Parts))
	place := make([]int, len(c.Parts)) // in the links at hand, from 1
	for part := 0; part < len(c.Parts) && c.refusal == nil; part++ {
		var links []link
		for _, set := range within[part] {
			for _, other := range set.parts {
				if c.Parts[other].Event == c.Parts[part].Event {
					continue
				}
				if place[other] == 0 {
					links = append(links, link{part: other})
					place[other] = len(links)
				}
				links[place[other]-1].overlap += set.overlap
				links[place[other]-1].way += set.way
			}
		}
		for _, l := range links {
			place[l.part] = 0
		}
		links = slices.DeleteFunc(links, func(l link) bool {
			return !c.mayMeet(c.Parts[part].Event, c.Parts[l.part].Event) || l.overlap == 0 && !c.mayTravel(part, l.part)
		})
		for _, l := range links {
			c.noteLink(part, l.way)
		}
		c.fixedLinks[part] = links
		if c.afford(24 * cap(links)); c.picked != nil && len(links)+c.linkRoom[part] > math.MaxUint16 {
			c.afford(MaxBytes)
		}
	}
}

// mayTravel is false for two parts between none of whose rooms there is a way. It gives up on long lists.
func (c *compiler) mayTravel(part, other int) bool {
	const mostPairs = 400
	rooms, others := c.Parts[part].Rooms, c.Parts[other].Rooms
	return len(rooms)*len(others) > mostPairs || slices.ContainsFunc(rooms, func(from int) bool {
		trips := c.trips[int(c.site[from+1])*c.sites:]
		return slices.ContainsFunc(others, func(to int) bool { return trips[c.site[to+1]] != trip{} })
	})
}

func (c *compiler) noteLink(part int, way Cost) {
	event := &c.Events[c.Parts[part].Event]
	event.linked, event.Travels = true, event.Travels || way > 0
}

// partsOfAll lists the part of each meeting of some sections.
func (p *Plan) partsOfAll(sections []int) (parts []int) {
	for _, s := range sections {
		parts = append(parts, p.Sections[s].parts...)
	}
	return parts
}
