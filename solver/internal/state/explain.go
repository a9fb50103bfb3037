package state

import (
	"slices"

	"timetabledb/solver/model"
)

// Cause is some facts that break a hard rule in every timetable that has them all.
type Cause struct {
	Times []TimeFact
	Parts []int // have the rooms that they have now
	Teams []int // have the lecturers that they have now
	// No other part has Room, and no other team has Lecturer, unless these are None.
	Room, Lecturer int
}

// TimeFact is that an event has one of the times that are Alike; the one that it has now, if that is nil.
type TimeFact struct {
	Event int
	Alike func(t int) bool
}

// Causes explains the hard violations of a committed state, but for those of single
// rules. It finds none only if they are all of that kind.
func (s *State) Causes() (causes []Cause) {
	add := func(events, parts []int) *Cause {
		causes = append(causes, Cause{Parts: parts, Room: None, Lecturer: None})
		c := &causes[len(causes)-1]
		for _, e := range events {
			c.Times = append(c.Times, TimeFact{Event: e})
		}
		return c
	}
	for e, t := range s.Time {
		if t != None {
			s.pairCauses(e, t, add)
		}
	}
	for i := range s.sets {
		if s.tallies.value[s.tallies.sets+i].cost >= HardUnit {
			add(eventsOf(s.sets[i].members), nil)
		}
	}
	for i, whole := range s.daySets {
		if whole.cost[daysIn(s.dayCounts[i])] >= HardUnit {
			c := add(whole.events, nil)
			for k, fact := range c.Times {
				c.Times[k].Alike = s.alike(fact.Event, func(a, b *Time) bool { return a.Days == b.Days })
			}
		}
	}
	for i := range s.stays {
		if s.stays[i].cost(s.roomsUsed[i]) >= HardUnit {
			placed := slices.DeleteFunc(slices.Clone(s.stays[i].parts), func(p int) bool { return s.Room[p] == None })
			add(nil, placed)
		}
	}
	for i := range s.diaries {
		if s.diaryCost(i, model.AllDays) >= HardUnit {
			s.diaryCause(&s.diaries[i], add(nil, nil))
		}
	}
	for i := range s.circles {
		if s.tallies.value[s.tallies.circles+i].cost >= HardUnit {
			s.circleCause(&s.circles[i], add(nil, nil))
		}
	}
	return causes
}

func eventsOf(members []member) (events []int) {
	for _, m := range members {
		events = append(events, m.event)
	}
	return events
}

// alike makes a TimeFact's test of a likeness to the event's present time.
func (s *State) alike(e int, like func(a, b *Time) bool) func(int) bool {
	now := s.Time[e]
	return func(t int) bool { return t == now || t != None && now != None && like(&s.Times[t], &s.Times[now]) }
}

func (s *State) pairCauses(e, t int, add func(events, parts []int) *Cause) {
	own, other := &s.held[0], &s.held[1]
	for _, place := range s.Events[e].pairs {
		s.hold(own, &place.members[place.at], t)
		for i := place.at + 1; i < len(place.members) && place.unit >= HardUnit; i++ {
			m := &place.members[i]
			if s.Time[m.event] == None {
				continue
			}
			if s.hold(other, m, s.Time[m.event]); place.rule.Pair.Breaks(own, other, place.row) {
				if c := add([]int{e, m.event}, nil); place.rule.Pair.Rooms {
					c.Parts = []int{place.members[place.at].part, m.part}
				}
			}
		}
	}
	for _, part := range s.Events[e].Parts {
		for _, f := range s.appendTooFar(nil, part, s.spots[part]) {
			add([]int{e, f}, slices.Concat(s.Events[e].Parts, s.Events[f].Parts))
		}
	}
	if s.clashBlame(e, t) < HardUnit {
		return
	}
	events := s.AppendRivals(make([]int, 0, 2*len(s.Events)+1), e, t)
	for _, u := range s.Times[t].overlaps {
		for _, present := range s.present[u] {
			if f := int(present.event); s.sharesChoice(e, f) {
				events = append(events, f)
			}
		}
	}
	c := add(append(events, e), nil)
	for _, fact := range c.Times {
		if c.Parts = append(c.Parts, s.Events[fact.Event].Parts...); s.Events[fact.Event].Team != None {
			c.Teams = append(c.Teams, s.Events[fact.Event].Team)
		}
	}
}

// sharesChoice reports whether two events have a room or a lecturer in common.
func (s *State) sharesChoice(e, f int) bool {
	uses := func(e int) (list []int) {
		for _, part := range s.Events[e].Parts {
			list = append(list, s.Room[part])
		}
		for _, l := range append(s.NamedLecturers(e), s.LecturerOf(e)) {
			if l != None {
				list = append(list, s.rooms+l)
			}
		}
		return list
	}
	others := uses(f)
	return slices.ContainsFunc(uses(e), func(x int) bool { return x != None && slices.Contains(others, x) })
}

// diaryCause blames one day, if one breaks a hard rule by itself, and else the week.
func (s *State) diaryCause(d *diary, c *Cause) {
	days, like := model.AllDays, func(*Time, *Time) bool { return false }
	worsens := !slices.ContainsFunc(d.rows, func(r dayRow) bool { return r.unit >= HardUnit && !r.worsens })
	for day := range d.kinds.days.Each() {
		if days == model.AllDays && s.priceList(d, day, noTrial) >= HardUnit {
			days = day
		}
	}
	if days == model.AllDays {
		clear(s.loads[:])
		s.priceList(d, d.kinds.days, noTrial)
		broken := d.weekly[slices.IndexFunc(d.weekly, func(w weekRow) bool {
			return w.unit >= HardUnit && w.over(s.heaviest(d, w.load), w.row) > 0
		})]
		worsens, like = broken.worsens, s.equalLoads(d, broken.load)
	}
	for _, m := range s.membersOf(d, c, !worsens) {
		on := func(t int) bool { return t != None && s.Times[t].Days&days != 0 }
		switch {
		case on(s.Time[m.event]):
			c.Times = append(c.Times, TimeFact{m.event, s.alike(m.event, like)})
			if d.rooms || d.host.Scope == model.ForRoom {
				c.Parts = append(c.Parts, m.part)
			}
			if team := s.Events[m.event].Team; team != None && d.host.Scope == model.ForLecturer {
				c.Teams = append(c.Teams, team)
			}
		case !worsens:
			c.Times = append(c.Times, TimeFact{m.event, func(t int) bool { return !on(t) }})
		}
	}
}

// equalLoads tells the times of one event that add the same to one of a diary's loads.
func (s *State) equalLoads(d *diary, load int) func(a, b *Time) bool {
	if l := d.loads[load]; l.OfHours || l.row.Start != 0 || l.row.End != 0 {
		return func(*Time, *Time) bool { return false }
	}
	whole := d.loads[load].OfLengths && d.loads[load].row.Window.Days == model.AllDays
	return func(a, b *Time) bool {
		throughout := d.kinds.ignoresDates || a.Dates == s.Problem.Instance.Calendar.Dates
		return a.Weeks == b.Weeks && a.Minutes() == b.Minutes() &&
			(a.Days == b.Days || whole && throughout && a.Days.Count() == b.Days.Count())
	}
}

// membersOf lists all that a diary has or would have if it were placed.
// If closed, the cause says that it has no others.
func (s *State) membersOf(d *diary, c *Cause, closed bool) []member {
	members, host := slices.Clone(d.fixed), d.host.Index
	switch d.host.Scope {
	case model.ForRoom:
		for part, room := range s.Room {
			if room == host && s.seats(d, part) {
				members = append(members, member{event: s.Parts[part].Event, part: part})
			}
		}
		if closed {
			c.Room = host
		}
	case model.ForLecturer:
		for e := range s.Events {
			if s.LecturerOf(e) == host && s.guestPart(d, e) != None {
				members = append(members, member{event: e, part: s.guestPart(d, e)})
			}
		}
		if closed {
			c.Lecturer = host
		}
	}
	return members
}

// circleCause blames every choice of lecturer, and the lengths of all that the peers teach.
func (s *State) circleCause(peers *circle, c *Cause) {
	for team := range s.Teams {
		c.Teams = append(c.Teams, team)
	}
	for _, number := range peers.diaries {
		d := &s.diaries[number]
		for _, m := range s.membersOf(d, c, false) {
			c.Times = append(c.Times, TimeFact{m.event, s.alike(m.event, s.equalLoads(d, 0))})
		}
	}
}
