package diagnose

import (
	"fmt"
	"slices"
	"strings"

	"timetabledb/solver/internal/lists"
	"timetabledb/solver/internal/rules"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// obstacle is one reason why a class cannot take some slots.
type obstacle struct {
	passes set
	owner  model.Owner // whose windows or limits these are, unless pool is set
	limit  bool
	pool   *pool
}

func (t *term) obstacles(c *class) []obstacle {
	var obstacles []obstacle
	var groups []int // the leaves, and all that they are part of
	for _, s := range c.sections {
		groups = append(groups, t.rules.Audience.Concerned(s)...)
	}
	for _, party := range []struct {
		kind    model.Kind
		indices []int
	}{{model.KindLecturer, c.lecturers}, {model.KindGroup, lists.Distinct(groups)}, {model.KindCourse, c.sections}} {
		for _, i := range party.indices {
			owner := t.owner(party.kind, i)
			if len(t.bans[owner]) > 0 {
				obstacles = append(obstacles, obstacle{passes: t.freeSlots(owner, c.Dates), owner: owner})
			}
			judged := party.kind != model.KindGroup || slices.Contains(c.groups, i)
			if l := t.limitsOf(party.kind, i); judged && (l.daily.Set || l.days.Set) {
				obstacles = append(obstacles, obstacle{passes: t.slotsWithin(l), owner: owner, limit: true})
			}
		}
	}
	for _, p := range append(slices.Clone(c.rooms), c.candidates) {
		if p != nil {
			obstacles = append(obstacles, obstacle{passes: t.anyFree(p, c.Dates), pool: p})
		}
	}
	return obstacles
}

func (t *term) slotsWithin(l limits) set {
	return memo(&t.limits, l, func() set {
		return setWhere(len(t.slots), func(i int) bool {
			s := t.slots[i]
			return s.Minutes() == 0 || l.daily.Over(s.Minutes()) == 0 && l.days.Over(s.Days.Count()) == 0
		})
	})
}

// anyFree returns the slots at which some member of the pool is available.
func (t *term) anyFree(p *pool, dates model.Dates) set {
	return memo(&t.poolFree, poolDuring{p, dates}, func() set {
		free := newSet(len(t.slots))
		for m := range p.members.each() {
			if free.addAll(t.freeSlots(t.owner(p.kind, m), dates)); free.count() == len(t.slots) {
				break
			}
		}
		return free
	})
}

// slotList identifies a slice of slots.
type slotList struct {
	first *model.Slot
	n     int
}

// offered returns the slots that the class's patterns and pins allow.
func (t *term) offered(c *class) set {
	// Classes that nothing narrows share their pattern's list.
	return memo(&t.patterns, slotList{&c.Slots[0], len(c.Slots)}, func() set {
		slots := newSet(len(t.slots))
		for _, s := range c.Slots {
			slots.add(t.slotAt[s])
		}
		return slots
	})
}

func (t *term) findTimes(c *class) bool {
	c.slots = t.offered(c)
	var taken []obstacle
	var counts []int
	for _, s := range t.obstacles(c) {
		if !c.slots.within(s.passes) {
			before := c.slots.count()
			c.slots = c.slots.and(s.passes)
			taken, counts = append(taken, s), append(counts, before-c.slots.count())
		}
	}
	if c.slots.count() > 0 {
		return true
	}
	var reasons, reliefs []string
	for i, s := range taken {
		reason, relief := t.explain(s)
		if len(taken) > 1 {
			reason = fmt.Sprintf("at %d, %s", counts[i], reason)
		}
		reasons, reliefs = append(reasons, reason), append(reliefs, relief)
	}
	t.report(Finding{
		Check: NoTime, Subject: t.name(c), Need: 1, Unit: "times",
		Problem: fmt.Sprintf("%s cannot take %s: %s", t.name(c), t.offerOf(c), strings.Join(reasons, "; ")),
		Relief:  strings.Join(reliefs, ", ") + ", or " + loosen(c),
	}, c)
	return false
}

func (t *term) offerOf(c *class) string {
	switch {
	case len(c.Slots) > 1:
		return fmt.Sprintf("any of its %d times", len(c.Slots))
	case c.Pinned:
		return "its pinned time, " + t.in.Calendar.Labels.Slot(c.Slots[0])
	default:
		return "its only time, " + t.in.Calendar.Labels.Slot(c.Slots[0])
	}
}

func loosen(c *class) string {
	if c.Pinned {
		return "unpin the meeting"
	}
	return "add a time to its pattern"
}

func (t *term) explain(s obstacle) (reason, relief string) {
	who := title(s.owner)
	isOnly := func(w model.Window) bool { return w.Level == model.LevelOnly }
	switch {
	case s.pool != nil && s.pool.size > 1:
		return "none of " + t.describe(s.pool) + " is available", "make one of those available"
	case s.pool != nil:
		who = title(t.owner(s.pool.kind, s.pool.members.first()))
		return t.describe(s.pool) + " is unavailable", "make " + who + " available"
	case s.limit:
		return "it alone is over the max_daily_hours or max_days of " + who, "raise the limits of " + who
	case slices.ContainsFunc(t.bans[s.owner], isOnly):
		return who + " is available only at other times", `widen the "only" windows of ` + who
	case s.owner.Kind == model.KindLecturer:
		return who + " is unavailable", "make " + who + " available, give the section to another lecturer"
	default:
		return who + " is unavailable", "make " + who + " available"
	}
}

// sectionRules finds sections that break a hard rule of their own wherever they are put.
func (t *term) sectionRules() {
	isHard := func(rule model.Rule) bool { return t.rules.Heaviest(rules.Named(rule)) == model.Hard }
	if !isHard(model.MinDays) && !isHard(model.WeeklyHours) && !isHard(model.RoomStability) {
		return
	}
	reaches := make([]reach, len(t.in.Sections))
	for i := range t.rules.Classes {
		var sections []int
		for _, r := range t.rules.Classes[i].Meetings() {
			sections = append(sections, r.Section)
		}
		for _, s := range lists.Distinct(sections) {
			reaches[s].extend(t.in, &t.rules.Classes[i], s)
		}
	}
	for _, c := range t.classes {
		for _, s := range c.sections {
			reaches[s].required = append(reaches[s].required, c)
		}
	}
	for s, r := range reaches {
		t.sectionRule(s, r)
	}
}

// reach bounds what a section's meetings can add up to.
type reach struct {
	days        model.Days
	mostDays    int
	mostMinutes int
	required    []*class
	pinnedRooms map[string][]int // by the type of room needed
}

func (r *reach) extend(in *model.Instance, c *model.Class, section int) {
	days, minutes := 0, 0
	for _, s := range c.Slots {
		r.days, days, minutes = r.days|s.Days, max(days, s.Days.Count()), max(minutes, s.WeeklyMinutes())
	}
	r.mostDays, r.mostMinutes = r.mostDays+days, r.mostMinutes+minutes
	for _, part := range c.Parts {
		for _, m := range part.Meetings {
			if part.Pinned && m.Section == section {
				kind := in.Meeting(m).RoomType
				rooms := memo(&r.pinnedRooms, kind, func() []int { return nil })
				r.pinnedRooms[kind] = lists.Distinct(append(rooms, part.Rooms[0]))
			}
		}
	}
}

func (t *term) sectionRule(index int, r reach) {
	s, who := &t.in.Sections[index], subjectOf(model.KindCourse, index)
	report := func(rule model.Rule, need, have int, unit, problem, relief string) {
		if need > have {
			t.report(Finding{
				Check: SectionRule, Subject: s.Key.String(), Sections: []int{index}, Need: need, Have: have, Unit: unit,
				Problem: fmt.Sprintf("%v %s", s.Key, problem), Relief: fmt.Sprintf("%s, or make %s soft", relief, rule),
			})
		}
	}
	for _, need := range t.hardLimits(model.MinDays, who) {
		days := min(r.days.Count(), r.mostDays)
		problem := fmt.Sprintf("must meet on %s, and its meetings reach at most %d", words.Count(need, "day"), days)
		report(model.MinDays, need, days, "days", problem, "add a meeting, lower min_days")
	}
	for _, need := range t.hardLimits(model.WeeklyHours, who) {
		least := minutesOf(t.heaviestWeek(r.required).classes)
		hours, most := words.Hours(need), words.Hours(r.mostMinutes)
		report(model.WeeklyHours, need, r.mostMinutes, unitMinutes,
			fmt.Sprintf("needs %s a week, and its meetings give at most %s", hours, most), "add a meeting, lower its hours")
		report(model.WeeklyHours, least, need, unitMinutes,
			fmt.Sprintf("is to get %s a week, and its meetings take at least %s", hours, words.Hours(least)),
			"drop a meeting, raise its hours")
	}
	for _, m := range s.Meetings {
		if rooms := r.pinnedRooms[m.RoomType]; len(rooms) > 1 && slices.Contains(t.hardLimits(model.RoomStability, who), 1) {
			both := words.And(lists.Map(rooms[:2], t.in.RoomName))
			report(model.RoomStability, len(rooms), 1, "rooms",
				"must stay in one room, and is pinned to both "+both, "unpin one of the rooms")
			return
		}
	}
}
