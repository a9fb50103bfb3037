package state

import (
	"math/bits"
	"slices"

	"timetabledb/solver/internal/rules"
	"timetabledb/solver/model"
)

// trial supposes that one of a diary's events were at some time, or None, and in some room.
type trial struct{ event, time, room int }

var noTrial = trial{None, None, None}

// entry is a class of a diary that is priced from its list.
type entry struct {
	rules.Span
	time int
}

// price is the cost of some of a diary's days, and of its loads if it has any, which need all days.
// It also returns the first load.
func (s *State) price(number int, days model.Days, with trial, fromCells bool) (cost Cost, load int) {
	d := &s.diaries[number]
	if len(d.loads) > 0 {
		days = model.AllDays
		clear(s.loads[:d.kinds.count])
	}
	if days &= d.kinds.days; fromCells {
		cost = s.priceCells(d, days)
	} else {
		cost = s.priceList(d, days, with)
	}
	if len(d.loads) == 0 {
		return cost * d.copies, 0
	}
	for i := range d.weekly {
		w := &d.weekly[i]
		cost += Cost(w.over(s.heaviest(d, w.load), w.row)) * w.unit
	}
	return cost * d.copies, s.heaviest(d, 0)
}

func (s *State) heaviest(d *diary, load int) (most int) {
	for _, week := range s.loads[:d.kinds.count] {
		most = max(most, week.at(load))
	}
	return most
}

// masked reports whether a diary's cells say all that there is to know of it.
func (s *State) masked(number int) bool {
	return s.diaries[number].cells != None && s.stacked[number] == 0
}

func (s *State) priceGrid(d *diary) (cost Cost) {
	table := d.table
	for _, cell := range s.cells[d.cells:][:bits.Len8(uint8(d.kinds.days))] {
		cost += table[cell].cost
	}
	return cost * d.copies
}

func (s *State) priceCells(d *diary, days model.Days) (cost Cost) {
	kinds := d.kinds.count
	for ; days != 0; days &= days - 1 {
		cells := s.cells[d.cells+days.Index()*kinds:][:kinds]
		for kind, cell := range cells {
			v := s.dayOf(d.dayRules, cell)
			if s.loads[kind] += v.loads; v.cost != 0 && !slices.Contains(cells[:kind], cell) {
				cost += v.cost
			}
		}
	}
	return cost
}

func (s *State) priceList(d *diary, days model.Days, with trial) (cost Cost) {
	s.entries = s.entries[:0]
	for i := range d.fixed {
		if m := &d.fixed[i]; m.event != with.event {
			s.enter(d, days, s.Time[m.event], s.Room[m.part])
		}
	}
	for m := range s.guestsOf(d) {
		if m.event != with.event {
			s.enter(d, days, s.Time[m.event], s.Room[m.part])
		}
	}
	s.enter(d, days, with.time, with.room)
	for ; days != 0 && len(s.entries) > 0; days &= days - 1 {
		cost += s.priceDay(d, days.Index())
	}
	return cost
}

// enter adds a class to the entries, which it keeps in order.
func (s *State) enter(d *diary, days model.Days, t, room int) {
	if t == None || s.Times[t].Days&days == 0 || d.rooms && room == None {
		return
	}
	own := entry{rules.Span{Start: s.Times[t].Start, End: s.Times[t].End}, t}
	if d.rooms {
		own.Room = room
	}
	at := len(s.entries)
	for s.entries = append(s.entries, own); at > 0; at-- {
		before := &s.entries[at-1]
		if before.Start < own.Start || before.Start == own.Start && compareSpans(before.Span, own.Span) <= 0 {
			break
		}
		s.entries[at] = *before
	}
	s.entries[at] = own
}

// priceDay judges the entries' day once for each set of kinds of week in which it is alike.
func (s *State) priceDay(d *diary, weekday int) (cost Cost) {
	ends := &s.dayEnds // of the days judged so far, in s.days
	s.days = s.days[:0]
	for left, judged := uint64(1)<<d.kinds.count-1, 0; left != 0; judged++ {
		kind, alike := left&-left, left
		for i := range s.entries {
			if held := d.kinds.of[s.entries[i].time][weekday]; held&kind != 0 {
				alike, s.days = alike&held, append(s.days, s.entries[i].Span)
			} else {
				alike &^= held
			}
		}
		day := s.days[ends[judged]:]
		v := d.judge(day, model.Mon<<weekday)
		for earlier := 0; earlier < judged && v.cost != 0; earlier++ {
			if slices.Equal(day, s.days[ends[earlier]:ends[earlier+1]]) {
				v.cost = 0
			}
		}
		cost, left, ends[judged+1] = cost+v.cost, left&^alike, int32(len(s.days))
		for ; alike != 0 && v.loads != 0; alike &= alike - 1 {
			s.loads[bits.TrailingZeros64(alike)] += v.loads
		}
	}
	return cost
}

// diaryShift prices taking an event from one time, or None, to another in a diary that does not read rooms. In an
// exchange, a diary that has a class at the new time as well is unchanged, since that class goes the other way.
func (s *State) diaryShift(number, e, from, to int, exchange bool) Cost {
	d := &s.diaries[number]
	if !s.masked(number) {
		if exchange && s.hasClassAt(d, e, to) {
			return 0
		}
		return s.listShift(number, from, trial{e, to, None})
	}
	if at := &s.Times[to]; d.grid && from == None && s.cells[d.cells+at.day]&at.bit == 0 {
		cell := s.cells[d.cells+at.day]
		return (d.table[cell|at.bit].cost - d.table[cell].cost) * d.copies
	}
	days := s.daysOf(from, to)
	before := s.tallies.value[number].cost
	if len(d.loads) == 0 {
		before, _ = s.price(number, days, noTrial, true)
	}
	s.flip(d, from)
	if s.taken(d, to) {
		if s.flip(d, from); exchange {
			return 0
		}
		return s.listShift(number, from, trial{e, to, None})
	}
	s.flip(d, to)
	after, _ := s.price(number, days, noTrial, true)
	s.flip(d, to)
	s.flip(d, from)
	return after - before
}

func (s *State) daysOf(from, to int) model.Days {
	if from == None {
		return s.Times[to].Days
	}
	return s.Times[from].Days | s.Times[to].Days
}

func (s *State) listShift(number, from int, with trial) Cost {
	d, days := &s.diaries[number], s.daysOf(from, with.time)
	before := s.diaryCost(number, days)
	if before != 0 && d.days == None && len(d.loads) == 0 {
		before, _ = s.price(number, days, noTrial, false)
	}
	after, _ := s.price(number, days, with, false)
	return after - before
}

func (s *State) hasClassAt(d *diary, except, t int) bool {
	at := func(e int) bool {
		return e != except && s.Time[e] != None && s.Times[s.Time[e]].Slot == s.Times[t].Slot
	}
	for m := range s.guestsOf(d) {
		if at(m.event) {
			return true
		}
	}
	return slices.ContainsFunc(d.fixed, func(m member) bool { return at(m.event) })
}

// gridExchange is diaryShift of an exchange for the diaries on a grid, without a branch in its loops.
func (s *State) gridExchange(diaries []gridDiary, from, to *Time) (cost Cost, urge float32) {
	if len(diaries) == 0 {
		return 0, 0
	}
	left, entered := s.cells[from.day:], s.cells[to.day:]
	if from.day == to.day {
		for i := range diaries {
			d := &diaries[i]
			cell := left[d.cells]
			vacant := uint64(int64(cell&to.bit-1) >> 63)
			change := (d.table[cell^(from.bit|to.bit)&vacant].cost - d.table[cell].cost) * d.copies
			cost, urge = cost+change, urge+urged(change, s.urges.ofDiary[d.number])
		}
		return cost, urge
	}
	for i := range diaries {
		d := &diaries[i]
		old, next := left[d.cells], entered[d.cells]
		vacant := uint64(int64(next&to.bit-1) >> 63)
		leaving := d.table[old^from.bit&vacant].cost - d.table[old].cost
		change := (leaving + d.table[next|to.bit].cost - d.table[next].cost) * d.copies
		cost, urge = cost+change, urge+urged(change, s.urges.ofDiary[d.number])
	}
	return cost, urge
}

// WayCost prices taking a part's event, placed or not, to time t and the part to a room,
// under the rules that read rooms together with times. Only an event that Travels has any.
func (s *State) WayCost(part, t, room int) (cost Cost) {
	e := s.Parts[part].Event
	from, with := s.Time[e], trial{e, t, room}
	for _, number := range s.Events[e].wayDiaries {
		cost += s.listShift(number, from, with)
	}
	if l := s.LecturerOf(e); l != None {
		for _, number := range s.lecturerDiaries[l] {
			if d := &s.diaries[number]; d.rooms && s.guestPart(d, e) != None {
				cost += s.listShift(number, from, with)
			}
		}
	}
	if cost += s.wayPairCost(part, t, room); from != None {
		cost -= s.wayPairCost(part, from, s.Room[part])
	}
	return cost
}

// circleCost prices a circle from the loads of its diaries.
func (s *State) circleCost(c *circle) (cost Cost) {
	total := 0
	for _, number := range c.diaries {
		total += int(s.tallies.value[number].load)
	}
	for _, w := range c.rows {
		own := int(s.tallies.value[w.load].load)
		cost += Cost(w.over(own-(total-own)/(len(c.diaries)-1), w.row)) * w.unit
	}
	return cost
}
