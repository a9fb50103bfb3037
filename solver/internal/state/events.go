package state

import (
	"slices"

	"timetabledb/solver/internal/rules"
	"timetabledb/solver/model"
)

// sections links sections, posts, events and parts to one another.
func (c *compiler) sections() {
	c.Sections, c.Events = make([]Section, len(c.in.Sections)), make([]Event, len(c.term.Classes))
	for s, posts := range c.term.Posts {
		section := &c.Sections[s]
		section.parts, section.posts = make([]int, len(c.in.Sections[s].Meetings)), make([]post, len(posts))
		for i := range posts {
			section.posts[i] = post{&posts[i], len(c.posts), None}
			c.posts = append(c.posts, &section.posts[i])
		}
	}
	for e := range c.Events {
		class, event := &c.term.Classes[e], &c.Events[e]
		*event = Event{Times: c.domains[e].times, Team: None, Optional: class.Optional, Pinned: class.Pinned}
		for _, given := range class.Parts {
			part := Part{Event: e, Pinned: given.Pinned}
			for _, r := range given.Meetings {
				section := &c.Sections[r.Section]
				section.parts[r.Meeting] = len(c.Parts)
				if !slices.Contains(event.Sections, r.Section) {
					event.Sections, section.Events = append(event.Sections, r.Section), append(section.Events, e)
				}
				m := c.meeting(r)
				part.meetings, part.needsRoom = append(part.meetings, m), part.needsRoom || m.needsRoom
			}
			event.Parts, c.Parts = append(event.Parts, len(c.Parts)), append(c.Parts, part)
		}
	}
}

func (c *compiler) meeting(r model.Ref) meeting {
	m := meeting{Ref: r, part: c.partOf(r), post: c.postOf(r)}
	m.roomless = unitCost(c.term.Roomless(r))
	m.needsRoom = !c.in.Meeting(r).NoRoom && m.roomless == 0
	parties := c.term.Parties(r.Section)
	for _, l := range m.post.Lecturers {
		parties = append(parties, lecturerSubject(l))
	}
	m.open, m.objections = m.post.Choose, c.objectionsOf(parties...)
	return m
}

// partOf is the part that holds a meeting, and eventOf its event.
func (p *Plan) partOf(r model.Ref) int  { return p.Sections[r.Section].parts[r.Meeting] }
func (p *Plan) eventOf(r model.Ref) int { return p.Parts[p.partOf(r)].Event }

func (p *Plan) postOf(r model.Ref) *post {
	posts := p.Sections[r.Section].posts
	return &posts[slices.IndexFunc(posts, func(p post) bool { return slices.Contains(p.Meetings, r.Meeting) })]
}

// events prices each event's times.
func (c *compiler) events() {
	timeRules := c.singles(func(s *rules.Single) bool { return s.Time != nil })
	shared, tables := numbering[any]{}, map[string]Event{}
	for e := range c.Events {
		event, meetings := &c.Events[e], c.meetingsOf(e)
		key := []int{shared.of(c.domains[e])}
		for _, m := range meetings {
			given := c.in.Meeting(m.Ref)
			key = append(key, shared.of(&m.objections[0]))
			for _, rule := range timeRules {
				row, _ := c.term.RowOf(rule, m.Ref, rules.Subject{})
				key = append(key, shared.of(row.Constraint), given.Pattern, len(given.Weeks))
			}
			if !given.Optional {
				event.absent += c.Weights.Missing
			}
			c.noteLecturers(event, m)
		}
		if event.Pinned {
			event.absent += brokenPin
		}
		slices.SortFunc(event.open, func(a, b meeting) int { return a.Compare(b.Ref) })
		priced := memo(tables, keyOf(key), func() Event { return c.priceTimes(event.Times, meetings, timeRules) })
		event.timeCost, event.ownCost, event.Usable = priced.timeCost, priced.ownCost, priced.Usable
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
		event.open = append(event.open, m)
	}
	if len(c.Teams) == 0 {
		return
	}
	for _, l := range m.post.Lecturers {
		i := slices.IndexFunc(event.fixed, func(u use) bool { return u.lecturer == l })
		if i < 0 {
			i, event.fixed = len(event.fixed), append(event.fixed, use{lecturer: l})
		}
		event.fixed[i].meetings++
	}
}

func (c *compiler) priceTimes(allowed []int, meetings []meeting, timeRules []*rules.Rule) (priced Event) {
	if !c.afford(8 * len(c.Times)) {
		return priced
	}
	priced.timeCost = slices.Repeat([]Cost{Forbidden}, len(c.Times))
	objected := func(t int) bool {
		return slices.ContainsFunc(meetings, func(m meeting) bool { return m.objections[t] != 0 })
	}
	if len(timeRules) > 0 && slices.ContainsFunc(allowed, objected) && c.afford(8*len(c.Times)) {
		priced.ownCost = make([]Cost, len(c.Times))
	} else if len(timeRules) > 0 {
		priced.ownCost = priced.timeCost
	}
	for _, t := range allowed {
		var against, own Cost
		for _, m := range meetings {
			against += c.objectionCost[m.objections[t]]
			for _, rule := range timeRules {
				if row, on := c.term.RowOf(rule, m.Ref, rules.Subject{}); on {
					own += Cost(rule.Single.Time(m.Ref, c.Times[t].Slot, &row)) * unitCost(row.Weight)
				}
			}
		}
		if priced.ownCost != nil {
			priced.ownCost[t] = own
		}
		if priced.timeCost[t] = against + own; priced.timeCost[t].Hard() == 0 {
			priced.Usable = append(priced.Usable, t)
		}
	}
	if len(priced.Usable) == 0 {
		priced.Usable = allowed
	}
	return priced
}

// findKinds finds the events that are interchangeable: those that share their tables and their rules.
func (c *compiler) findKinds() {
	type likeness struct {
		clique, alone      int
		timeCost, roomCost *Cost
		rules              string
	}
	kinds, pairSets := numbering[likeness]{}, numbering[*set]{}
	for e := range c.Events {
		event := &c.Events[e]
		var pairs, daySets []int
		for _, place := range event.pairs {
			pairs = append(pairs, pairSets.of(place.set))
			if place.rule.Pair.Against != nil {
				pairs = append(pairs, place.at)
			}
		}
		for _, number := range event.sets {
			if whole := &c.sets[number]; whole.rule.Set.InOrder && len(whole.row.Types) == 0 {
				pairs = append(pairs, -1-e)
			}
		}
		for _, d := range event.daySets {
			daySets = append(daySets, d.number)
		}
		part := &c.Parts[event.Parts[0]]
		ruled := keyOf(event.diaries, event.sets, pairs, daySets, part.stays)
		like := likeness{event.clique, e, &event.timeCost[0], nil, ruled}
		typed := c.in.Meeting(part.meetings[0].Ref).Type
		if len(event.Parts) == 1 && len(part.Rooms) > 0 {
			like.alone, like.roomCost = None, &part.roomCost[0]
			like.rules += typed + keyOf([]Cost{part.meetings[0].roomless})
		}
		c.tracksSpots = c.tracksSpots || event.linked || c.Sketchable()
		event.Kind = int32(kinds.of(like))
		event.paired = len(event.pairs) > 0 || event.linked
		event.ofLengths = !slices.ContainsFunc(event.sets, func(i int) bool { return !c.sets[i].rule.Set.OfLengths })
		event.plain = !event.paired && len(event.sets)+len(event.otherDiaries) == 0 && event.Team == None
	}
}
