package score

import (
	"cmp"
	"slices"

	"timetabledb/solver/model"
)

// agendas applies the rules about the shape of a room's, lecturer's or group's
// week. They see one week in which every meeting runs, whatever its dates.
func (e *evaluation) agendas() {
	for room, meetings := range e.byRoom() {
		from := len(e.found)
		e.eachDay(e.agenda(meetings), func(day []model.Ref) { e.gaps(model.RoomGaps, day) })
		e.since(from, func(v *Violation) { v.Room = room })
	}
	for l, meetings := range e.byLecturer() {
		from, lecturer, agenda := len(e.found), &e.in.Lecturers[l], e.agenda(meetings)
		days := 0
		e.eachDay(agenda, func(day []model.Ref) {
			days++
			e.gaps(model.LecturerGaps, day)
			e.dailyHours(lecturer.DailyMinutes, day)
		})
		e.add(model.LecturerLoad, wholeHours(lecturer.WeeklyMinutes.Over(e.weeklyMinutes(agenda))), agenda...)
		e.add(model.TeachingDays, lecturer.Days.Over(days), agenda...)
		e.since(from, func(v *Violation) { v.Lecturer = l })
	}
	for g, meetings := range e.byGroup() {
		from := len(e.found)
		e.eachDay(e.agenda(meetings), func(day []model.Ref) {
			e.gaps(model.GroupGaps, day)
			e.dailyHours(e.in.Groups[g].DailyMinutes, day)
			e.isolated(day)
		})
		e.since(from, func(v *Violation) { v.Group = g })
	}
}

// since amends the violations found from the given position on.
func (e *evaluation) since(from int, amend func(*Violation)) {
	for i := from; i < len(e.found); i++ {
		amend(&e.found[i])
	}
}

// agenda returns the distinct classes that take any time, by their start.
func (e *evaluation) agenda(meetings []model.Ref) []model.Ref {
	agenda := slices.DeleteFunc(e.distinct(meetings), func(r model.Ref) bool { return e.t.At(r).Slot.Minutes() == 0 })
	slices.SortStableFunc(agenda, func(a, b model.Ref) int { return cmp.Compare(e.t.At(a).Slot.Start, e.t.At(b).Slot.Start) })
	return agenda
}

// eachDay visits the weekdays that have a meeting, and dates what is found there.
func (e *evaluation) eachDay(agenda []model.Ref, visit func([]model.Ref)) {
	var meetings []model.Ref
	for day := range model.AllDays.Each() {
		meetings = meetings[:0]
		for _, r := range agenda {
			if e.t.At(r).Slot.Days&day != 0 {
				meetings = append(meetings, r)
			}
		}
		if from := len(e.found); len(meetings) > 0 {
			visit(meetings)
			e.since(from, func(v *Violation) { v.Day = day })
		}
	}
}

func (e *evaluation) gaps(rule model.Rule, day []model.Ref) {
	latest := day[0]
	for _, r := range day[1:] {
		idle := int(e.t.At(r).Slot.Start - e.t.At(latest).Slot.End)
		e.add(rule, idle/e.in.Calendar.Period(), latest, r)
		if e.t.At(r).Slot.End > e.t.At(latest).Slot.End {
			latest = r
		}
	}
}

func (e *evaluation) dailyHours(limit model.Limit, day []model.Ref) {
	minutes := 0
	for _, r := range day {
		minutes += e.t.At(r).Slot.Minutes()
	}
	e.add(model.DailyHours, wholeHours(limit.Over(minutes)), day...)
}

func (e *evaluation) isolated(day []model.Ref) {
	follows := func(first, second model.Ref) bool {
		gap := int(e.t.At(second).Slot.Start - e.t.At(first).Slot.End)
		return 0 <= gap && gap < e.in.Calendar.Period()
	}
	for _, r := range day {
		if !slices.ContainsFunc(day, func(o model.Ref) bool { return follows(o, r) || follows(r, o) }) {
			e.add(model.IsolatedMeeting, 1, r)
		}
	}
}
