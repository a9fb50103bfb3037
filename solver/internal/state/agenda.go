package state

import (
	"cmp"
	"math/bits"
	"slices"

	"timetabledb/solver/model"
)

// layout gives each slot a bit, so that a room's, group's or lecturer's week is
// a bit set in which a day's slots come in order of their start.
type layout struct {
	slots  []model.Slot // by bit; some bits are spare
	words  int
	days   []dayKind
	beside []uint64 // by bit, a set: the slots just before or after it
	period int
	// chained is set when the slots beside each one are exactly its neighbouring
	// bits, as on a grid of periods. Isolated meetings are then two shifts away.
	chained bool
}

// dayKind is the weekdays that have the same slots.
type dayKind struct {
	slots []uint64
	count int
}

// agenda is a week that some rule looks at. Groups with the same events and
// limits share one.
type agenda struct {
	copies        Cost
	gap, isolated Cost
	daily         model.Limit
	weekly, days  model.Limit
	// onlyIsolated is set if no other rule applies and the layout is chained.
	onlyIsolated bool
}

func (c *compiler) weeks() {
	c.layOut()
	limit := func(l model.Limit, weight Cost) model.Limit {
		return model.Limit{Max: l.Max, Set: l.Set && weight != 0}
	}
	w, rules := &c.Weights, c.in.Rules
	for range c.rooms {
		c.roomAgenda = append(c.roomAgenda, c.addAgenda(agenda{gap: w.RoomGaps}, nil))
	}
	groups, lecturers := c.eventsBy(len(c.in.Groups), groupsOf), c.eventsBy(c.lecturers, lecturersOf)
	for l, given := range c.in.Lecturers {
		c.lecturerAgenda = append(c.lecturerAgenda, c.addAgenda(agenda{gap: unitCost(rules, model.LecturerGaps),
			daily: limit(given.DailyMinutes, w.DailyHours), weekly: limit(given.WeeklyMinutes, w.LecturerLoad), days: limit(given.Days, w.Days)}, lecturers[l]))
	}
	twins := map[string]int{}
	for g, given := range c.in.Groups {
		a := agenda{gap: unitCost(rules, model.GroupGaps), isolated: w.Isolated, daily: limit(given.DailyMinutes, w.DailyHours)}
		key := keyOf(groups[g], []int{a.daily.Max, a.daily.Over(a.daily.Max + 1)})
		if twin, ok := twins[key]; !ok {
			twins[key] = c.addAgenda(a, groups[g])
		} else if twin != None {
			c.agendas[twin].copies++
		}
	}
	for e := range c.Events {
		event := &c.Events[e]
		for _, number := range event.agendas {
			if a := &c.agendas[number]; a.onlyIsolated {
				event.gridAgendas = append(event.gridAgendas, gridAgenda{number * c.week.words, a.isolated * a.copies})
			} else {
				event.otherAgendas = append(event.otherAgendas, number)
			}
		}
	}
}

// gridAgenda is all that it takes to price a move in an agenda with onlyIsolated.
type gridAgenda struct {
	offset   int // in State.busy
	isolated Cost
}

func groupsOf(s *model.Section) []int    { return s.Groups }
func lecturersOf(s *model.Section) []int { return s.Lecturers }

func (c *compiler) eventsBy(n int, resources func(*model.Section) []int) [][]int {
	events := make([][]int, n)
	for e := range c.Events {
		for _, s := range c.Events[e].Sections {
			for _, r := range resources(&c.in.Sections[s]) {
				if list := events[r]; len(list) == 0 || list[len(list)-1] != e {
					events[r] = append(list, e)
				}
			}
		}
	}
	return events
}

// addAgenda returns the new agenda's number, or None if no rule applies to it.
func (c *compiler) addAgenda(a agenda, events []int) int {
	if a == (agenda{}) {
		return None
	}
	a.copies, a.onlyIsolated = 1, c.week.chained && a == agenda{isolated: a.isolated}
	for _, e := range events {
		c.Events[e].agendas = append(c.Events[e].agendas, len(c.agendas))
	}
	c.agendas = append(c.agendas, a)
	return len(c.agendas) - 1
}

func (c *compiler) layOut() {
	var slots []model.Slot
	for _, t := range c.Times {
		if t.Minutes() > 0 {
			slots = append(slots, t.Slot)
		}
	}
	slices.SortFunc(slots, model.Slot.Compare)
	slots = slices.Compact(slots)
	week := &c.week
	week.period = c.in.Calendar.Period()
	if week.slots, week.chained = week.chain(slots); !week.chained {
		slices.SortStableFunc(slots, func(a, b model.Slot) int { return cmp.Compare(a.Start, b.Start) })
		week.slots = slots
	}
	week.words = len(week.slots)/64 + 1
	bitOf := map[model.Slot]int{}
	for bit, slot := range week.slots {
		bitOf[slot] = bit
	}
	for i := range c.Times {
		if c.Times[i].bit = None; c.Times[i].Minutes() > 0 {
			c.Times[i].bit = bitOf[c.Times[i].Slot]
		}
	}
	for day := range model.AllDays.Each() {
		set := week.set(func(s model.Slot) bool { return s.Days&day != 0 })
		if i := slices.IndexFunc(week.days, func(k dayKind) bool { return slices.Equal(k.slots, set) }); i >= 0 {
			week.days[i].count++
		} else if slices.Max(set) != 0 {
			week.days = append(week.days, dayKind{set, 1})
		}
	}
	if c.Weights.Isolated != 0 && c.afford(8*week.words*len(week.slots)) {
		for _, slot := range week.slots {
			week.beside = append(week.beside, week.set(func(s model.Slot) bool { return week.follows(s, slot) || week.follows(slot, s) })...)
		}
	}
}

func (l *layout) follows(first, second model.Slot) bool {
	gap := int(second.Start - first.End)
	return first.Days&second.Days != 0 && 0 <= gap && gap < l.period
}

func (l *layout) set(has func(model.Slot) bool) []uint64 {
	set := make([]uint64, l.words)
	for bit, slot := range l.slots {
		if has(slot) {
			set[bit/64] |= 1 << (bit % 64)
		}
	}
	return set
}

// chain lays out sorted slots in runs of consecutive ones, with a spare bit
// between runs and no run across two words. It fails unless each slot is on one
// day and is followed by the next slot at most.
func (l *layout) chain(sorted []model.Slot) (laid []model.Slot, ok bool) {
	begin := 0
	for i, slot := range sorted {
		for j, other := range sorted {
			if slot.Days.Count() > 1 || j != i+1 && l.follows(slot, other) {
				return nil, false
			}
		}
		if i+1 < len(sorted) && l.follows(slot, sorted[i+1]) {
			continue
		}
		run := sorted[begin : i+1]
		if len(run) > 64 {
			return nil, false
		}
		if left := 64 - len(laid)%64; len(run) > left {
			laid = append(laid, make([]model.Slot, left)...)
		}
		laid, begin = append(append(laid, run...), model.Slot{}), i+1
	}
	return laid, true
}

func isolatedIn(week uint64) int { return bits.OnesCount64(week &^ (week<<1 | week>>1)) }

// enter adds (sign 1) or removes (sign -1) a class in an agenda.
func (s *State) enter(a, bit, sign int) {
	count := &s.classesAt[a*len(s.week.slots)+bit]
	before := *count
	*count += int32(sign)
	if before == 0 || *count == 0 {
		s.busy[a*s.week.words+bit>>6] ^= 1 << (bit & 63)
	} else {
		s.stacked[a] += int32(sign)
	}
}

// agendaCost scores an agenda's week as it stands.
func (s *State) agendaCost(a int) Cost {
	rules, busy := &s.agendas[a], s.busy[a*s.week.words:][:s.week.words]
	if rules.onlyIsolated && s.stacked[a] == 0 {
		n := 0
		for _, word := range busy {
			n += isolatedIn(word)
		}
		return Cost(n) * rules.isolated * rules.copies
	}
	var cost Cost
	weekly, days := 0, 0
	for i := range s.week.days {
		kind := &s.week.days[i]
		minutes, gaps := s.walkDay(a, busy, kind.slots)
		if minutes == 0 {
			continue
		}
		weekly, days = weekly+minutes*kind.count, days+kind.count
		daily := Cost(gaps)*rules.gap + wholeHours(rules.daily.Over(minutes))*s.Weights.DailyHours
		if rules.isolated != 0 {
			daily += Cost(s.isolatedOn(a, busy, kind.slots)) * rules.isolated
		}
		cost += daily * Cost(kind.count)
	}
	cost += wholeHours(rules.weekly.Over(weekly))*s.Weights.LecturerLoad + Cost(rules.days.Over(days))*s.Weights.Days
	return cost * rules.copies
}

// walkDay adds up a day's minutes of class and its idle periods.
func (s *State) walkDay(a int, busy, day []uint64) (minutes, gaps int) {
	counts, reached := s.classesAt[a*len(s.week.slots):], model.EndOfDay
	for w, word := range busy {
		for word &= day[w]; word != 0; word &= word - 1 {
			bit := w<<6 + bits.TrailingZeros64(word)
			slot := &s.week.slots[bit]
			if minutes == 0 {
				reached = slot.Start
			}
			if idle := int(slot.Start - reached); idle >= s.week.period {
				gaps += int(uint32(idle) / uint32(s.week.period))
			}
			minutes, reached = minutes+slot.Minutes()*int(counts[bit]), max(reached, slot.End)
		}
	}
	return minutes, gaps
}

func (s *State) isolatedOn(a int, busy, day []uint64) (n int) {
	for w, word := range busy {
		for word &= day[w]; word != 0; word &= word - 1 {
			bit := w<<6 + bits.TrailingZeros64(word)
			var company uint64
			for v, beside := range s.week.beside[bit*len(busy):][:len(busy)] {
				company |= beside & busy[v] & day[v]
			}
			if company == 0 {
				n += int(s.classesAt[a*len(s.week.slots)+bit])
			}
		}
	}
	return n
}
