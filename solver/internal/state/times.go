package state

import (
	"encoding/binary"
	"slices"

	"timetabledb/solver/model"
)

// maxTimes bounds the distinct times, since every pair of them is compared.
const maxTimes = 50_000

// domain is a list of times that events share.
type domain struct{ times []int }

// times numbers the distinct times and finds which overlap.
func (c *compiler) times() {
	number, domains := map[model.Time]int{}, map[string]*domain{}
	for i := range c.classes {
		class := &c.classes[i]
		key := []int{int(class.Dates.First), int(class.Dates.Last)}
		for _, s := range class.Slots {
			key = append(key, int(s.Days), int(s.Start), int(s.End))
		}
		c.domains = append(c.domains, memo(domains, keyOf(key), func() *domain {
			d := &domain{}
			for _, slot := range class.Slots {
				at := model.Time{Slot: slot, Dates: class.Dates}
				d.times = append(d.times, memo(number, at, func() int {
					c.Times = append(c.Times, Time{Time: at})
					return len(c.Times) - 1
				}))
			}
			return d
		}))
		if len(c.Times) > maxTimes {
			c.afford(MaxBytes + 1)
			return
		}
	}
	for i := range c.Times {
		t := &c.Times[i]
		for day := range t.Days.Each() {
			t.dayCounts |= 1 << (8 * day.Index())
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
	c.objections = map[string][]objection{}
	for _, room := range c.in.Rooms {
		c.roomObjections = append(c.roomObjections, c.objectionsOf(model.Owner{Kind: model.KindRoom, Name: room.Name}))
	}
	for _, lecturer := range c.in.Lecturers {
		c.staffObjections = append(c.staffObjections, c.objectionsOf(model.Owner{Kind: model.KindLecturer, Name: lecturer.Name}))
	}
}

// objection is what those involved have against a time. A meeting pays once
// for each kind, however many object, so objections are combined before pricing.
type objection uint8

const (
	blocked objection = 1 << iota
	disliked
)

// objectionsOf returns, by time, what any of the owners has against it.
func (c *compiler) objectionsOf(owners ...model.Owner) []objection {
	owners = slices.DeleteFunc(owners, func(o model.Owner) bool { return len(c.availability[o]) == 0 })
	var key []byte
	for _, o := range owners {
		key = append(binary.AppendUvarint(append(key, o.Kind...), uint64(len(o.Name))), o.Name...)
	}
	return memo(c.objections, string(key), func() []objection {
		if !c.afford(len(c.Times)) {
			return nil
		}
		row := make([]objection, len(c.Times))
		if len(owners) > 1 {
			for _, o := range owners {
				for t, against := range c.objectionsOf(o) {
					row[t] |= against
				}
			}
		} else if len(owners) == 1 {
			for t := range row {
				row[t] = objectionTo(c.availability[owners[0]], c.Times[t].Time)
			}
		}
		return row
	})
}

func objectionTo(windows model.Availability, t model.Time) (against objection) {
	if windows.Blocks(t) {
		against |= blocked
	}
	if windows.Dislikes(t) {
		against |= disliked
	}
	return against
}

// keyOf makes a map key of lists of numbers.
func keyOf(lists ...[]int) string {
	var key []byte
	for _, list := range lists {
		key = binary.AppendVarint(key, int64(len(list)))
		for _, x := range list {
			key = binary.AppendVarint(key, int64(x))
		}
	}
	return string(key)
}
