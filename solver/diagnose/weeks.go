package diagnose

import (
	"fmt"
	"iter"
	"slices"

	"timetabledb/solver/internal/lists"
	"timetabledb/solver/model"
)

// crowd is classes that are all held in one week, and so must share it.
type crowd struct {
	classes []*class
	scope   string // which part of the term or week this is, if not all
}

// kindsOfWeek returns the first of each set of the term's weeks that no slot tells apart.
func (t *term) kindsOfWeek() (weeks []int) {
	for week := 1; t.rules.Weeks.Has(week); week++ {
		alike := func(earlier int) bool {
			return !slices.ContainsFunc(t.slots, func(s model.Slot) bool { return s.Weeks.Has(week) != s.Weeks.Has(earlier) })
		}
		if !slices.ContainsFunc(weeks, alike) {
			weeks = append(weeks, week)
		}
	}
	return weeks
}

// byWeek yields the classes that are certain to be held in each kind of week. It ignores dates, as the limits on
// hours and days do. A class that may choose odd or even weeks is certain of neither.
func (t *term) byWeek(classes []*class) iter.Seq[crowd] {
	return func(yield func(crowd) bool) {
		for _, week := range t.weeks {
			held := crowd{classes: lists.Where(classes, func(c *class) bool { return c.weeks>>(week-1)&1 != 0 })}
			if len(held.classes) == len(classes) {
				yield(held) // every other week has a subset of these
				return
			}
			if held.scope = fmt.Sprint(" in week ", week); !yield(held) {
				return
			}
		}
	}
}

// heaviestWeek is the crowd of byWeek that takes the most time.
func (t *term) heaviestWeek(classes []*class) (heaviest crowd) {
	for held := range t.byWeek(classes) {
		if minutesOf(held.classes) > minutesOf(heaviest.classes) {
			heaviest = held
		}
	}
	return heaviest
}

// byDate yields the largest sets of classes that are all held within seven days.
func (t *term) byDate(classes []*class) iter.Seq[crowd] {
	return func(yield func(crowd) bool) {
		if t.in.Calendar.Dates.First != 0 {
			t.eachSevenDays(crowd{classes: classes}, yield)
			return
		}
		// Nothing ties weeks to dates, so classes meet if they share a week and, apart from that, a date.
		for held := range t.byWeek(classes) {
			if !t.eachSevenDays(held, yield) {
				return
			}
		}
	}
}

// eachSevenDays visits the classes that run from the first date of each, and in each week if some skip weeks.
// It reports whether yield wants more.
func (t *term) eachSevenDays(all crowd, yield func(crowd) bool) bool {
	var dates []model.Date
	for _, c := range all.classes {
		if !slices.Contains(dates, c.Dates.First) {
			dates = append(dates, c.Dates.First)
		}
	}
	slices.Sort(dates)
	slices.Reverse(dates)
	origin := t.in.Calendar.Dates.First.Monday()
	if origin != 0 && slices.ContainsFunc(all.classes, func(c *class) bool { return c.skipsWeeks }) {
		for week := 1; t.rules.Weeks.Has(week); week++ {
			dates = append(dates, origin+model.Date(7*(week-1)))
		}
	}
	var seen [][]*class
	for _, date := range dates {
		running := crowd{lists.Where(all.classes, func(c *class) bool { return c.runsInWeekFrom(date) }), all.scope}
		if len(running.classes) == len(all.classes) {
			return yield(running) // every other date has a subset of these
		}
		if slices.ContainsFunc(seen, func(earlier []*class) bool { return slices.Equal(earlier, running.classes) }) {
			continue
		}
		if seen = append(seen, running.classes); date != 0 {
			running.scope += " around " + date.String()
		}
		if !yield(running) {
			return false
		}
	}
	return true
}

// runsInWeekFrom reports whether the class is held in the seven days from a
// date, whichever slot it takes. The zero date stands for the earliest week.
func (c *class) runsInWeekFrom(date model.Date) bool {
	if date == 0 {
		return c.Dates.First == 0 && (c.origin == 0 || !c.skipsWeeks)
	}
	week, ok := c.Dates.Intersect(model.Dates{First: date, Last: date + 6})
	if !ok || week.Weekdays() == model.AllDays && !c.skipsWeeks {
		return ok
	}
	missed := func(s model.Slot) bool {
		return model.Time{Slot: s, Dates: week, Origin: c.origin}.HeldDays() != s.Days
	}
	return memo(&c.runsFrom, date, func() bool { return !slices.ContainsFunc(c.Slots, missed) })
}
