package itc

import (
	"fmt"
	"maps"
	"slices"

	"timetabledb/solver/model"
)

// maxPeriods is a day of five-minute periods.
const maxPeriods = 288

// grid gives the days and clock times that ITC files only number.
type grid struct {
	days    []model.Days
	periods []model.Slot // without days
}

// newGrid lays periods end to end, so that two are less than a period apart
// exactly when they are consecutive. They are hours from 08:00 where that fits a day.
func newGrid(days, periods int) grid {
	length := min(60, model.EndOfDay/model.Clock(periods))
	start := min(8*60, model.EndOfDay-length*model.Clock(periods))
	g := grid{days: slices.Collect(model.AllDays.Each())[:days]}
	for range periods {
		g.periods = append(g.periods, model.Slot{Start: start, End: start + length})
		start += length
	}
	return g
}

// gridOf recovers the grid of a term whose times are all single periods of one day.
func gridOf(in *model.Instance) (grid, error) {
	refuse := func(format string, args ...any) (grid, error) {
		const needs = "an ITC solution needs a term whose times are a grid of days and periods, but "
		return grid{}, fmt.Errorf(needs+format+"; use CSV instead", args...)
	}
	var days model.Days
	periods := map[model.Slot]bool{}
	for _, pattern := range in.Patterns {
		for _, s := range pattern.Slots {
			if s.Days.Count() > 1 {
				return refuse("%v is on more than one day", s)
			}
			if s.Weeks != 0 {
				return refuse("%v is not held every week", s)
			}
			days, periods[model.Slot{Start: s.Start, End: s.End}] = days|s.Days, true
		}
	}
	g := grid{slices.Collect(days.Each()), slices.SortedFunc(maps.Keys(periods), model.Slot.Compare)}
	if len(g.periods) == 0 {
		return refuse("this one has no times")
	}
	for i, p := range g.periods[1:] {
		if before := g.periods[i]; p.Start < before.End || p.Minutes() != before.Minutes() {
			return refuse("%v-%v and %v-%v overlap or differ in length", before.Start, before.End, p.Start, p.End)
		}
	}
	return g, nil
}

func (g grid) slot(day, period int) model.Slot {
	s := g.periods[period]
	s.Days = g.days[day]
	return s
}

func (g grid) slots() []model.Slot {
	var all []model.Slot
	for day := range g.days {
		for period := range g.periods {
			all = append(all, g.slot(day, period))
		}
	}
	return all
}

// windows states a course's closed periods in few windows: a run of periods is
// one, and days with the same run share it.
func (g grid) windows(course string, closed map[int]model.Days) []model.Window {
	var all []model.Window
	for _, first := range slices.Sorted(maps.Keys(closed)) {
		running := closed[first] &^ closed[first-1]
		for last := first; running != 0; last++ {
			if ending := running &^ closed[last+1]; ending != 0 {
				all = append(all, model.Window{
					Owner: model.Owner{Kind: model.KindCourse, Name: course}, Level: model.LevelUnavailable,
					Time: model.Time{Slot: model.Slot{Days: ending, Start: g.periods[first].Start, End: g.periods[last].End}},
				})
			}
			running &= closed[last+1]
		}
	}
	return all
}
