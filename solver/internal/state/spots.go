package state

import "timetabledb/solver/model"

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
