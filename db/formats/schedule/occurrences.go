package schedule

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"timetabledb/solver/model"
)

// joinDates makes one weekly meeting of the rows that give the same class on different dates,
// in a file that mostly has a row for each date.
func joinDates(entries []*entry) []*entry {
	type class struct {
		key             model.Key
		slot            model.Slot
		room, who, kind string
		groups          string
	}
	const longest = 7 * (model.MaxWeeks - 2)
	isDated := func(e *entry) bool {
		date := e.dates.First
		return !e.from.isExport() && date != 0 && date == e.dates.Last && e.slot.Days == date.Weekday()
	}
	if 2*countOf(entries, isDated) <= countOf(entries, (*entry).timed) {
		return entries
	}
	weekly := map[class]*entry{}
	return slices.DeleteFunc(entries, func(e *entry) bool {
		date := e.dates.First
		if !isDated(e) {
			return false
		}
		e.slot.Weeks = 0 // the date says more
		c := class{e.key, e.slot, e.room, strings.Join(e.lecturers, ";"), e.kind, strings.Join(e.groups, ";")}
		first := weekly[c]
		if first == nil || max(first.dates.Last, date)-min(first.dates.First, date) > longest {
			weekly[c], e.held, e.dated = e, []model.Date{date}, true
			return false
		}
		first.dates = model.Dates{First: min(first.dates.First, date), Last: max(first.dates.Last, date)}
		first.joined = append(first.joined, e.row)
		first.held, first.students = append(first.held, date), max(first.students, e.students)
		return true
	})
}

// everyOtherWeek returns the date of the meeting in every second week, from the first in which it is held.
func everyOtherWeek(days model.Days, dates model.Dates) []model.Date {
	date := dates.First
	for date.Weekday()&days == 0 {
		date++
	}
	var held []model.Date
	for ; date <= dates.Last && len(held) < model.MaxWeeks; date += 14 {
		held = append(held, date)
	}
	return held
}

// weeksIn gives the entry's weeks as a term counts and spells them. A meeting that
// misses no week between its first date and its last needs none.
func (e *entry) weeksIn(term model.Calendar) model.Weeks {
	weeks := e.slot.Weeks
	if len(e.held) > 1 && term.Dates.First != 0 {
		weeks = 0
		for _, date := range e.held {
			one, _ := model.WeekRange(term.WeekOf(date), term.WeekOf(date))
			weeks |= one
		}
		if all, _ := model.WeekRange(term.WeekOf(e.dates.First), term.WeekOf(e.dates.Last)); weeks == all {
			return 0
		}
	}
	weeks, _ = term.Normal(weeks)
	return weeks
}

// countFromTheTerm renumbers weeks that are counted from some earlier day, such as
// New Year, so that they fit the dates of the rows. It returns what to say of that.
func countFromTheTerm(entries []*entry) string {
	dates := span(mapped(entries, func(e *entry) model.Dates { return e.dates }))
	var all model.Weeks
	listed := func(w model.Weeks) bool { return w != model.OddWeeks && w != model.EvenWeeks }
	for _, e := range entries {
		if listed(e.slot.Weeks) && !e.from.own {
			all |= e.slot.Weeks
		}
	}
	term, skipped := model.Calendar{Dates: dates}, bits.TrailingZeros64(uint64(all))
	if _, fits := term.Normal(all); fits {
		return ""
	}
	_, fits := term.Normal(all >> skipped)
	for _, e := range entries {
		if !fits {
			e.dates, e.held = model.Dates{}, nil
		} else if listed(e.slot.Weeks) {
			e.slot.Weeks >>= skipped
		}
	}
	if !fits {
		return "the weeks do not fit between the first date and the last, so the weeks were read and the dates were not"
	}
	return fmt.Sprintf("the file's week %d was taken for the term's week 1, to fit the dates", skipped+1)
}
