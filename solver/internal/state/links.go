package state

import (
	"math"
	"slices"

	"timetabledb/solver/internal/rules"
	"timetabledb/solver/model"
)

// link is what a part pays if it overlaps another, and if it follows or precedes it too closely for the way.
// Links stand for shared students and for the sets that must be apart. They are too many, and mostly too light,
// for a move to clear them out of its way as it does rivals.
type link struct {
	part         int
	overlap, way Cost
}

// spot is a part's time and room, small enough that a term's stay in the nearest cache. The zero spot meets nothing.
type spot struct {
	start, end int16
	dates      uint16 // numbers its days, weeks and dates, from 1
	site       uint16 // numbers the rooms that are alike in their ways; 0 is no way from anywhere
}

// trip is the minutes to another site, and from it.
type trip struct{ out, back int16 }

// geography tells how far two spots are apart.
type geography struct {
	timeSpots []spot // by time, without a site
	kinds     int
	elsewhen  []int16 // kinds of dates x kinds: 0 if they share a date, and otherwise more than any gap or way
	sites     int
	site      []uint16 // by room, after one for None
	trips     []trip   // sites x sites
	reach     int      // the longest way
}

// company is some parts of which every two are linked.
type company struct {
	parts        []int
	overlap, way Cost
}

// survey builds the geography.
func (c *compiler) survey() {
	const never = 4 * int16(model.EndOfDay)
	g, kinds := &c.geography, numbering[model.Time]{{}: 0}
	samples := []model.Time{{}}
	g.timeSpots = make([]spot, len(c.Times))
	for i := range c.Times {
		t := &c.Times[i]
		dates := t.Time
		if dates.Start, dates.End = 0, 0; t.Minutes() > 0 {
			g.timeSpots[i] = spot{int16(t.Start), int16(t.End), uint16(kinds.of(dates)), 0}
			if len(kinds) > len(samples) {
				samples = append(samples, dates)
			}
		}
	}
	if g.kinds = len(samples); !c.afford(2 * g.kinds * g.kinds) {
		return
	}
	g.elsewhen = make([]int16, 0, g.kinds*g.kinds)
	for _, a := range samples {
		for _, b := range samples {
			if g.elsewhen = append(g.elsewhen, 0); a.SharedDays(b) == 0 {
				g.elsewhen[len(g.elsewhen)-1] = never
			}
		}
	}
	c.surveyWays()
}

// surveyWays gives each room a site of its own, if the term has ways, since there is none within a room.
func (c *compiler) surveyWays() {
	g := &c.geography
	if g.sites, g.site = 1, make([]uint16, c.rooms+1); len(c.in.Travel) > 0 && c.needsWays() {
		g.sites += c.rooms
	}
	if !c.afford(4 * g.sites * g.sites) {
		return
	}
	g.trips = make([]trip, g.sites*g.sites)
	for from := 1; from < g.sites; from++ {
		g.site[from] = uint16(from)
		for to := 1; to < g.sites; to++ {
			out, back := c.term.Distances.Between(from-1, to-1), c.term.Distances.Between(to-1, from-1)
			g.trips[from*g.sites+to], g.reach = trip{int16(out), int16(back)}, max(g.reach, out)
		}
	}
}

func (c *compiler) needsWays() bool {
	for _, rule := range c.on {
		if rule.Clash != nil && rule.Clash.Way || rule.Pair != nil && rule.Pair.Apart != nil && rule.Pair.Rooms {
			return true
		}
	}
	return false
}

// spotAt is the spot of a time and a room, which may be None.
func (p *Plan) spotAt(t, room int) spot {
	at := p.timeSpots[t]
	at.site = p.site[room+1]
	return at
}

// meet tells whether two spots overlap, and whether they are too close for the way between them.
func (g *geography) meet(a, b spot) (overlap, tooFar bool) {
	far := g.elsewhen[int(a.dates)*g.kinds+int(b.dates)]
	after, before, way := b.start-a.end+far, a.start-b.end+far, g.trips[int(a.site)*g.sites+int(b.site)]
	return after < 0 && before < 0, uint16(after) < uint16(way.out) || uint16(before) < uint16(way.back)
}

// linkCost prices a part's links, were it at a spot.
func (s *State) linkCost(part int, at spot) (overlaps, ways Cost) {
	elsewhen, spots := s.elsewhen[int(at.dates)*s.kinds:][:s.kinds], s.spots
	start, end, reach := int(at.start), int(at.end), uint(s.reach)
	links := s.links[part]
	for i := range links {
		l := &links[i]
		other := spots[l.part]
		gap := max(int(other.start)-end, start-int(other.end)) + int(elsewhen[other.dates])
		if overlaps += l.overlap & Cost(gap>>63); uint(gap) < reach {
			if _, tooFar := s.meet(at, other); tooFar {
				ways += l.way
			}
		}
	}
	return overlaps, ways
}

// bookLinks adds a placed part's links, or takes them out, and returns their cost.
func (s *State) bookLinks(part, t, sign int) Cost {
	at := s.spotAt(t, s.Room[part])
	if s.spots[part] = at; sign < 0 {
		s.spots[part] = spot{}
	}
	if s.crossings == nil {
		overlaps, ways := s.linkCost(part, at)
		return overlaps + ways
	}
	cost := s.crossings[t*len(s.Parts)+part]
	if s.reach > 0 {
		_, ways := s.linkCost(part, at)
		cost += ways
	}
	return cost
}

// tabulatesLinks reports whether a state keeps the price of every part at every time, rather than go through
// its links when asked. That pays where few times overlap, and there is no sketch for the table to fall behind.
func (p *Plan) tabulatesLinks() bool {
	const mostOverlaps, mostCells = 24, 1 << 23
	overlaps := 0
	for i := range p.Times {
		overlaps += len(p.Times[i].overlaps)
	}
	return p.tracksSpots && !p.Sketchable() && overlaps <= mostOverlaps*len(p.Times) && len(p.Times)*len(p.Parts) <= mostCells
}

// bookCrossings tells the table of a part's time.
func (s *State) bookCrossings(part, t, sign int) {
	for _, u := range s.Times[t].overlaps {
		row := s.crossings[u*len(s.Parts):][:len(s.Parts)]
		for _, l := range s.links[part] {
			row[l.part] += Cost(sign) * l.overlap
		}
	}
}

// overlapCost prices the overlaps of an event's links, were it at time t.
func (s *State) overlapCost(e, t int) (cost Cost) {
	for _, part := range s.Events[e].Parts {
		if s.crossings != nil {
			cost += s.crossings[t*len(s.Parts)+part]
			continue
		}
		overlaps, _ := s.linkCost(part, s.timeSpots[t])
		cost += overlaps
	}
	return cost
}

// appendTooFar adds to list the events to which a part at a spot could not get, against a hard rule.
func (s *State) appendTooFar(list []int, part int, at spot) []int {
	for _, l := range s.links[part] {
		if l.way < HardUnit {
			continue
		}
		if _, tooFar := s.meet(at, s.spots[l.part]); tooFar {
			list = appendNew(list, s.Parts[l.part].Event)
		}
	}
	return list
}

// Linked is the event at the other end of one of a part's links, chosen by any number; None if it has no link.
func (s *State) Linked(part, draw int) int {
	if links := s.links[part]; len(links) > 0 {
		return s.Parts[links[draw%len(links)].part].Event
	}
	return None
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
