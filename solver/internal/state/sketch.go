package state

import "timetabledb/solver/internal/lists"

// A sketch tries out a move of several events or picks without booking it, which is what takes the time where
// a term has many overlapping times. It alters the Choices and little else, so nothing but the functions here
// may be called until it is erased or inked. It leaves clashes to its caller, and is exact if the term is Sketchable.
type sketch struct {
	strokes []stroke
	movers  []stroke // the first stroke of each event
	drawnIn []int32  // by room, after one for None: how many strokes have it, before or after
	// How the sketch alters the rivals of one event; see SketchedRivals.
	rivalsOf int
	shifts   []shift
	drawn    []stroke // scratch space
}

// stroke records where an event was, or which section a pick had.
type stroke struct {
	event, time, room int
	pick, section     int
	first             bool
}

// shift is what a mover adds to the load of the times that overlap a spot.
type shift struct {
	spot
	load Load
}

// usualStrokes is more changes than a sketch has but for a course of very many components.
const usualStrokes = 256

func newSketch(p *Plan) sketch {
	strokes := func() []stroke { return make([]stroke, 0, usualStrokes) }
	return sketch{
		strokes: strokes(), movers: strokes(), drawn: strokes(),
		drawnIn: make([]int32, p.rooms+1), rivalsOf: None, shifts: make([]shift, 0, usualStrokes),
	}
}

// Sketchable reports whether events can be sketched: every rule is about one event, a pair or a set, and times.
// Each event then has one part, of the same number.
func (p *Plan) Sketchable() bool {
	return len(p.diaries)+len(p.Teams)+len(p.stays)+len(p.inherited) == 0 && len(p.Parts) == len(p.Events) &&
		p.rivalBits != nil
}

// Strokes names the present point in the sketch.
func (s *State) Strokes() int { return len(s.sketch.strokes) }

// Draw gives an event a time and a room in the sketch, or None.
func (s *State) Draw(e, t, room int) {
	k := &s.sketch
	was := stroke{event: e, time: s.Time[e], room: s.Room[e], first: !s.Drawn(e)}
	if k.strokes = append(k.strokes, was); was.first {
		k.movers = append(k.movers, was)
	}
	k.drawnIn[was.room+1]++
	k.drawnIn[room+1]++
	s.pencil(e, t, room)
}

// Drawn reports whether the sketch has moved an event.
func (s *State) Drawn(e int) bool {
	for i := range s.sketch.movers {
		if s.sketch.movers[i].event == e {
			return true
		}
	}
	return false
}

func (s *State) pencil(e, t, room int) {
	var counts uint64
	if s.spots[e] = (spot{}); t != None {
		s.spots[e], counts = s.spotAt(t, room), s.Times[t].dayCounts
	}
	if s.Time[e] != None {
		counts -= s.Times[s.Time[e]].dayCounts
	}
	for _, d := range s.Events[e].daySets {
		s.dayCounts[d.number] += counts
	}
	s.Time[e], s.Room[e], s.sketch.rivalsOf = t, room, None
}

// DrawSection gives a pick a section in the sketch, or None. It returns what that adds to the cost, diaries
// aside, and to the changes. Picks can be sketched in any term.
func (s *State) DrawSection(pick, section int) (cost Cost, change int) {
	old := s.Section[pick]
	if old == section {
		return 0, 0
	}
	s.sketch.strokes = append(s.sketch.strokes, stroke{event: None, pick: pick, section: old})
	if old != None {
		cost, change = s.countPick(pick, old, -1)
	}
	if s.Section[pick] = section; section != None {
		added, changed := s.countPick(pick, section, 1)
		cost, change = cost+added, change+changed
	}
	return cost, change
}

// SectionCost is what a pick would pay in a section that it does not have, as the sketch stands.
func (s *State) SectionCost(pick, section int) (cost Cost, change int) {
	cost, change = s.countPick(pick, section, 1)
	s.enrolled[section]--
	return cost, change
}

// Erase takes back the sketch to an earlier point.
func (s *State) Erase(to int) {
	k := &s.sketch
	for i := len(k.strokes) - 1; i >= to; i-- {
		was := &k.strokes[i]
		if was.event != None {
			k.drawnIn[was.room+1]--
			k.drawnIn[s.Room[was.event]+1]--
			if s.pencil(was.event, was.time, was.room); was.first {
				k.movers = k.movers[:len(k.movers)-1]
			}
			continue
		}
		if now := s.Section[was.pick]; now != None {
			s.enrolled[now]--
		}
		if s.Section[was.pick] = was.section; was.section != None {
			s.enrolled[was.section]++
		}
	}
	k.strokes = k.strokes[:to]
}

// Ink turns the sketch into pending changes.
func (s *State) Ink() {
	k := &s.sketch
	drawn := k.drawn[:0]
	for _, was := range k.strokes {
		if was.first {
			drawn = append(drawn, stroke{event: was.event, time: s.Time[was.event], room: s.Room[was.event]})
		} else if was.event == None {
			drawn = append(drawn, stroke{event: None, pick: was.pick, section: s.Section[was.pick]})
		}
	}
	s.Erase(0)
	for _, now := range drawn {
		if now.event == None {
			s.SetSection(now.pick, now.section)
		} else if now.time != s.Time[now.event] {
			s.SetTime(now.event, None)
		}
	}
	for _, now := range drawn {
		if now.event != None {
			s.SetRoom(now.event, now.room)
			s.SetTime(now.event, now.time)
		}
	}
}

// TimingCost is what a time costs an event, against all the others as sketched, apart from its room and its sets.
// It stops early, with some cost above it, once that is more than a limit.
func (s *State) TimingCost(e, t int, limit Cost) Cost {
	event := &s.Events[e]
	cost := event.timeCost[t]
	if cost <= limit && len(event.pairs) > 0 {
		cost += s.pairCost(e, t, false, asItIs)
	}
	if cost <= limit {
		cost += s.scanLinks(e, s.timeSpots[t])
	}
	return cost
}

// RoomingCost is what a room, or None, adds to the last TimingCost,
// which must have been whole and of the same event and time.
func (s *State) RoomingCost(e, t, room int) (cost Cost) {
	part := &s.Parts[e]
	if room == None {
		cost = s.roomless(part, None)
	} else if cost = part.roomCost[room]; s.roomObjections[room][t] != 0 {
		cost += s.meetingsCost(part, t, room, None) - s.meetingsCost(part, t, None, None) + s.roomless(part, None)
	}
	cost += s.nearWays(e, s.spotAt(t, room))
	if s.Events[e].roomPairs {
		cost += s.pairCost(e, t, true, room)
	}
	return cost
}

// SetsCost is what a time adds to the sets of an event that the sketch has lifted.
func (s *State) SetsCost(e, t int) (cost Cost) {
	event := &s.Events[e]
	for _, d := range event.daySets {
		counts := s.dayCounts[d.number]
		cost += d.change(counts, counts+s.Times[t].dayCounts)
	}
	for _, number := range event.sets {
		cost += s.setCost(number, e, t) - s.setCost(number, e, None)
	}
	return cost
}

func (s *State) overlap(a, b spot) bool {
	return max(b.start-a.end, a.start-b.end)+s.elsewhen[int(a.dates)*s.kinds+int(b.dates)] < 0
}

// SketchedRivals is Rivals as the sketch stands.
func (s *State) SketchedRivals(e, t int) Load {
	if s.sketch.rivalsOf != e {
		s.findShifts(e)
	}
	load, at := s.Rivals(e, t), s.timeSpots[t]
	for _, by := range s.sketch.shifts {
		if s.overlap(at, by.spot) {
			load += by.load
		}
	}
	return load
}

func (s *State) findShifts(e int) {
	k, row := &s.sketch, s.Events[e].clique*len(s.cliques)
	k.rivalsOf, k.shifts = e, k.shifts[:0]
	for i := range k.movers {
		was := &k.movers[i]
		if bit := uint(row + s.Events[was.event].clique); s.rivalBits[bit/64]>>(bit%64)&1 == 0 {
			continue
		}
		if was.time != None {
			k.shifts = append(k.shifts, shift{s.timeSpots[was.time], loadOf(was.event, -1)})
		}
		if s.Time[was.event] != None {
			k.shifts = append(k.shifts, shift{s.spots[was.event], loadOf(was.event, 1)})
		}
	}
}

// SketchedOccupants is Occupants as the sketch stands.
func (s *State) SketchedOccupants(room, t int) Load {
	if s.sketch.drawnIn[room+1] == 0 {
		return s.roomLoad[t*s.rooms+room]
	}
	return s.shiftedOccupants(room, t)
}

func (s *State) shiftedOccupants(room, t int) Load {
	load := s.Occupants(room, t)
	for i := range s.sketch.movers {
		was := &s.sketch.movers[i]
		if was.room == room && was.time != None && s.overlap(s.timeSpots[t], s.timeSpots[was.time]) {
			load -= loadOf(was.event, len(s.Parts[was.event].meetings))
		}
		if s.Room[was.event] == room && s.overlap(s.timeSpots[t], s.spots[was.event]) {
			load += loadOf(was.event, len(s.Parts[was.event].meetings))
		}
	}
	return load
}

// AppendSketchedRivals adds to list the rivals that an event has at a time, as the sketch stands.
func (s *State) AppendSketchedRivals(list []int, e, t int) []int {
	load := s.SketchedRivals(e, t)
	if load.Count() == 1 {
		return lists.AppendNew(list, load.Only())
	}
	rivals, at := s.cliques[s.Events[e].clique].rivals, s.timeSpots[t]
	for i, left := 0, load.Count(); left > 0; i++ {
		for _, f := range s.cliques[rivals[i]].events {
			if s.overlap(at, s.spots[f]) {
				list, left = lists.AppendNew(list, f), left-1
			}
		}
	}
	return list
}

// AppendSketchedOccupants adds to list the events that have a room during a time, as the sketch stands.
func (s *State) AppendSketchedOccupants(list []int, room, t int) []int {
	switch load := s.SketchedOccupants(room, t); load.Count() {
	case 0:
		return list
	case 1:
		return lists.AppendNew(list, load.Only())
	}
	for f := s.seated.first[room]; f != None; f = s.seated.next[f] {
		if s.Room[f] == room && s.overlap(s.timeSpots[t], s.spots[f]) {
			list = lists.AppendNew(list, int(f))
		}
	}
	for i := range s.sketch.movers {
		if f := s.sketch.movers[i].event; s.Room[f] == room && s.overlap(s.timeSpots[t], s.spots[f]) {
			list = lists.AppendNew(list, f)
		}
	}
	return list
}
