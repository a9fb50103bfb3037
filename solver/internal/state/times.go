package state

import (
	"encoding/binary"
	"fmt"

	"timetabledb/solver/model"
)

// maxTimes bounds the distinct times, since every pair of them is compared.
const maxTimes = 50_000

// domain is a list of times that events share.
type domain struct {
	times []int
	weeks [7]uint64 // by weekday: those in which any is held
}

// times numbers the distinct times and finds which overlap.
func (c *compiler) times() {
	number, domains := map[model.Time]int{}, map[string]*domain{}
	for i := range c.term.Classes {
		class := &c.term.Classes[i]
		key := []int{int(class.Dates.First), int(class.Dates.Last)}
		for _, s := range class.Slots {
			key = append(key, int(s.Days), int(s.Start), int(s.End), int(s.Weeks))
		}
		c.domains = append(c.domains, memo(domains, keyOf(key), func() *domain {
			d := &domain{}
			for _, slot := range class.Slots {
				at := c.in.Calendar.Time(slot, class.Dates)
				for day := range slot.Days.Each() {
					d.weeks[day.Index()] |= slot.Weeks.Bits()
				}
				d.times = append(d.times, memo(number, at, func() int {
					c.Times = append(c.Times, Time{Time: at, day: at.Days.Index()})
					return len(c.Times) - 1
				}))
			}
			return d
		}))
		if len(c.Times) > maxTimes {
			c.refusal = fmt.Errorf("the term is too large to solve: it has over %d distinct times; "+
				"use fewer times and date ranges", maxTimes)
			return
		}
	}
	lengths := map[[2]uint64]int{}
	for i := range c.Times {
		t := &c.Times[i]
		t.length = memo(lengths, [2]uint64{uint64(t.WeeklyMinutes()), t.Weeks.Bits()}, func() int { return i })
		for day := range t.Days.Each() {
			t.dayCounts |= 1 << (8 * day.Index())
			c.timesOn[day.Index()] = append(c.timesOn[day.Index()], i)
		}
		for j := range c.Times {
			if t.Overlaps(c.Times[j].Time) {
				t.overlaps = append(t.overlaps, j)
			}
		}
		if !c.afford(8 * cap(t.overlaps)) {
			return
		}
	}
}

// mayMeet is false for two events that can never be held on one date.
func (c *compiler) mayMeet(e, f int) bool {
	for day, weeks := range c.domains[e].weeks {
		if weeks&c.domains[f].weeks[day] != 0 {
			return true
		}
	}
	return false
}

// keyOf makes a map key of lists of numbers.
func keyOf[T int | Cost](lists ...[]T) string {
	var key []byte
	for _, list := range lists {
		key = binary.AppendVarint(key, int64(len(list)))
		for _, x := range list {
			key = binary.AppendVarint(key, int64(x))
		}
	}
	return string(key)
}
