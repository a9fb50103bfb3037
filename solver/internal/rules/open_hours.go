package rules

import (
	"fmt"
	"slices"

	"timetabledb/solver/model"
)

// openHours counts, for each weekday and clock time, the minutes before it in which a class could be held.
type openHours [7][model.EndOfDay + 1]uint16

// hours is what the rules that read openHours need worked out.
type hours struct {
	offered *openHours // the minutes that some time of the term covers
	windows map[model.Owner]model.Availability
	blocked map[string]*openHours // by the blocks that they leave out
}

func newOpenHours(open func(day int, at model.Clock) bool) *openHours {
	h := new(openHours)
	for day := range h {
		for at := range model.EndOfDay {
			h[day][at+1] = h[day][at] + uint16(oneIf(open(day, at)))
		}
	}
	return h
}

// between is the open minutes from one time of a day to another, or 0 if that is no later.
func (h *openHours) between(day int, from, to model.Clock) int {
	return max(0, int(h[day][to])-int(h[day][from]))
}

// minutesIn marks every minute of some slots.
func minutesIn(slots []model.Slot) *[7][model.EndOfDay]bool {
	marked := new([7][model.EndOfDay]bool)
	for _, s := range slots {
		for day := range s.Days.Each() {
			for at := s.Start; at < s.End; at++ {
				marked[day.Index()][at] = true
			}
		}
	}
	return marked
}

func (t *Term) findHours() {
	if !slices.ContainsFunc(All(), func(r *Rule) bool { return r.ReadsHours && len(t.stated[r].all) > 0 }) {
		return
	}
	var slots []model.Slot
	for _, p := range t.In.Patterns {
		slots = append(slots, p.Slots...)
	}
	offered := minutesIn(slots)
	t.hours = hours{
		offered: newOpenHours(func(day int, at model.Clock) bool { return offered[day][at] }),
		windows: t.In.Availability(), blocked: map[string]*openHours{},
	}
}

// hoursOf leaves out of the term's hours a lecturer's or group's blocks that last all term.
func (t *Term) hoursOf(who Subject) *openHours {
	var owners []Subject
	switch who.Scope {
	case model.ForLecturer:
		owners = append(owners, who)
	case model.ForGroup:
		for _, g := range t.Audience.Above[who.Index] {
			owners = append(owners, Subject{model.ForGroup, g})
		}
	}
	var blocks []model.Slot
	for _, owner := range owners {
		for _, w := range t.hours.windows[t.Owner(owner)] {
			if w.Level == model.LevelUnavailable && w.Time.Weeks == 0 && w.Time.Dates == (model.Dates{}) {
				blocks = append(blocks, w.Time.Slot)
			}
		}
	}
	key := fmt.Sprint(blocks)
	if t.hours.blocked[key] == nil {
		blocked := minutesIn(blocks)
		t.hours.blocked[key] = newOpenHours(func(day int, at model.Clock) bool {
			return !blocked[day][at] && t.hours.offered.between(day, at, at+1) > 0
		})
	}
	return t.hours.blocked[key]
}

// personalise gives a row of a diary its owner's hours, and a copy of itself for each weekday.
func (row *Row) personalise(who Subject) {
	row.open, row.days = row.Term.hoursOf(who), new([7]Row)
	for day := range row.days {
		row.days[day] = *row
		row.days[day].weekday = day
	}
}

// Personal is nil, unless the row reads its owner's hours. It is then equal for owners who have the same.
func (row *Row) Personal() *[7][model.EndOfDay + 1]uint16 {
	return (*[7][model.EndOfDay + 1]uint16)(row.open)
}

// On is the row that judges one weekday of a diary.
func (row *Row) On(weekday model.Days) *Row {
	if row.days == nil {
		return row
	}
	return &row.days[weekday.Index()]
}

// openPeriods counts the whole periods between two times of the row's weekday in which its owner could have a class.
func (row *Row) openPeriods(from, to model.Clock) int {
	return row.open.between(row.weekday, from, to) / row.Term.In.Calendar.Period()
}
