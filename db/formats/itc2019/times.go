package itc2019

import (
	"encoding/binary"
	"slices"

	"timetabledb/solver/model"
)

const (
	slotMinutes = 5
	slotsPerDay = int(model.EndOfDay) / slotMinutes
)

// parseBits reads a string of n ones and zeros, whose first is the lowest bit.
func parseBits(text string, n int) (set uint64, ok bool) {
	for i := range len(text) {
		if text[i] == '1' {
			set |= 1 << i
		} else if text[i] != '0' {
			return 0, false
		}
	}
	return set, len(text) == n
}

func spellBits(set uint64, n int) string {
	text := make([]byte, n)
	for i := range text {
		text[i] = '0' + byte(set>>i&1)
	}
	return string(text)
}

func (r *reader) bits(name string, n int) uint64 {
	set, ok := parseBits(r.get(name), n)
	if !ok {
		r.problemf("the %s of this <%s> are %.70q; they must be %d digits, each 0 or 1",
			name, r.tag.Name.Local, r.get(name), n)
		return 1
	}
	return set
}

// slot reads a time, which may run past midnight, and reports whether it is ever held.
func (r *reader) slot() (model.Slot, bool) {
	c := r.in.Calendar
	days, weeks := r.bits("days", c.SourceDays), r.bits("weeks", c.Weeks)
	start := min(r.number("start", 0, unbounded), slotsPerDay)
	end := start + min(r.number("length", 0, unbounded), slotsPerDay+1)
	s := model.Slot{Days: model.Days(days), Start: model.Clock(start * slotMinutes), End: model.Clock(end * slotMinutes)}
	s.Weeks, _ = c.Normal(model.Weeks(weeks))
	return s, days != 0 && weeks != 0 && start < min(end, slotsPerDay)
}

// unstretched is a time as a solution names it, without its length.
func unstretched(s model.Slot) model.Slot {
	s.End = s.Start
	return s
}

// timeList gathers the times of one class after another, and makes a pattern of each list that is new.
type timeList struct {
	slots    []model.Slot
	costs    []int
	places   map[model.Slot]int // by the unstretched slot
	patterns map[string]int
	key      []byte
}

func (r *reader) readTime() {
	before, l := r.problems, &r.times
	s, held := r.slot()
	cost := r.optional("penalty", int(model.MaxWeight))
	if r.problems == before && (!held || s.End > model.EndOfDay) {
		r.problemf("this <time> must have a day, a week and a length, and end by slot %d", slotsPerDay)
	}
	i, repeated := l.places[unstretched(s)]
	if !repeated {
		l.places[unstretched(s)], l.slots, l.costs = len(l.slots), append(l.slots, s), append(l.costs, cost)
	} else if l.slots[i] != s || l.costs[i] != cost {
		r.log.Notef(r.Place(), "a solution cannot tell this <time> from an earlier one of its class, which it replaces")
		l.slots[i], l.costs[i] = s, cost
	}
}

// pattern empties the list, and returns the number of the pattern that has its times.
func (l *timeList) pattern(in *model.Instance, name string) int {
	l.key = l.key[:0]
	for i, s := range l.slots {
		for _, n := range [...]uint64{uint64(s.Days), uint64(s.Start), uint64(s.End), uint64(s.Weeks), uint64(l.costs[i])} {
			l.key = binary.AppendUvarint(l.key, n)
		}
		delete(l.places, unstretched(s))
	}
	number, known := l.patterns[string(l.key)]
	if !known {
		p := model.Pattern{Name: name, Slots: slices.Clone(l.slots)}
		if slices.ContainsFunc(l.costs, func(cost int) bool { return cost > 0 }) {
			p.Costs = slices.Clone(l.costs)
		}
		number, in.Patterns = len(in.Patterns), append(in.Patterns, p)
		l.patterns[string(l.key)] = number
	}
	l.slots, l.costs = l.slots[:0], l.costs[:0]
	return number
}
