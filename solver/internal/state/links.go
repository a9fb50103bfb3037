package state

import "timetabledb/solver/internal/lists"

// link is what a part pays if it overlaps another, and if it follows or precedes it too closely for the way.
// Links stand for shared students and for the sets that must be apart. They are too many, and mostly too light,
// for a move to clear them out of its way as it does rivals.
type link struct {
	part         int
	overlap, way Cost
}

// linkCost prices a part's links, were it at a spot.
func (s *State) linkCost(part int, at spot) (overlaps, ways Cost) {
	overlaps = s.scanLinks(part, at)
	return overlaps, s.nearWays(part, at)
}

// scanLinks prices the overlaps of a part at a spot, and notes the links that are near enough for its room to matter.
func (s *State) scanLinks(part int, at spot) (overlaps Cost) {
	elsewhen, spots, near := s.elsewhen[int(at.dates)*s.kinds:][:s.kinds], s.spots, s.near[:0]
	start, end, reach := int(at.start), int(at.end), uint(s.reach)
	links := s.links[part]
	for i := range links {
		l := &links[i]
		other := spots[l.part]
		gap := max(int(other.start)-end, start-int(other.end)) + int(elsewhen[other.dates])
		if overlaps += l.overlap & Cost(gap>>63); uint(gap) < reach {
			near = append(near, i)
		}
	}
	s.near = near
	return overlaps
}

// nearWays prices the ways of the part last scanned, at a spot of the same time.
func (s *State) nearWays(part int, at spot) (ways Cost) {
	for _, i := range s.near {
		l := &s.links[part][i]
		if _, tooFar := s.meet(at, s.spots[l.part]); tooFar {
			ways += l.way
		}
	}
	return ways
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
	small := overlaps <= mostOverlaps*len(p.Times) && len(p.Times)*len(p.Parts) <= mostCells
	return small && p.tracksSpots && !p.Sketchable()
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
		cost += s.scanLinks(part, s.timeSpots[t])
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
			list = lists.AppendNew(list, s.Parts[l.part].Event)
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
