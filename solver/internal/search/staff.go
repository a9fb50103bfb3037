package search

import (
	"math"

	"timetabledb/solver/internal/state"
)

// restaff gives an event's team another lecturer at the same times. If that
// lecturer has one other team then, it gets the first one's lecturer or a third.
func (w *Walker) restaff(e int, allowance float64) bool {
	team := w.Events[e].Team
	if team == none {
		return false
	}
	old, lecturer := w.Lecturer[team], w.drawLecturer(team)
	other := w.teamInTheWay(team, lecturer)
	if lecturer == old || other == state.Many {
		return false
	}
	cost := w.staffingCost(team, lecturer) - w.staffingCost(team, old)
	if other != none {
		if old == none || w.LecturerCost(other, old) > w.LecturerCost(other, lecturer) {
			old = w.drawLecturer(other)
		}
		if in := w.teamInTheWay(other, old); in != none && in != team {
			return false
		}
		cost += w.staffingCost(other, old) - w.staffingCost(other, lecturer)
	}
	if w.price(cost) > allowance+w.slack {
		return false
	}
	w.SetLecturer(team, lecturer)
	if other != none {
		w.SetLecturer(other, old)
	}
	return w.Decide(allowance)
}

// drawLecturer draws a lecturer for a team, mostly one of the best qualified.
func (w *Walker) drawLecturer(number int) int {
	team := &w.Teams[number]
	switch {
	case len(team.Lecturers) == 0:
		return none
	case w.IntN(8) == 0:
		return w.pick(team.Lecturers)
	}
	return w.pick(team.Lecturers[:team.Cheapest])
}

// teamInTheWay is the other team that the lecturer teaches during a team's
// events: none, or Many if there are several or a fixed section.
func (w *Walker) teamInTheWay(team, lecturer int) int {
	other := none
	for _, e := range w.Teams[team].Events {
		if w.Time[e] == none || lecturer == none {
			continue
		}
		switch taught := w.Taught(lecturer, w.Time[e]); {
		case taught == none:
		case taught == state.Many || w.Events[taught].Team == none || other != none && other != w.Events[taught].Team:
			return state.Many
		case w.Events[taught].Team != team:
			other = w.Events[taught].Team
		}
	}
	return other
}

// staffingCost is what a lecturer costs a team at its present times, clashes aside.
func (w *Walker) staffingCost(team, lecturer int) state.Cost {
	if lecturer == none {
		return w.Weights.Missing
	}
	cost := w.LecturerCost(team, lecturer)
	for _, e := range w.Teams[team].Events {
		if t := w.Time[e]; t != none {
			cost += w.StaffingCost(e, t, lecturer)
		}
	}
	return cost
}

// Staff tries lecturers for a team whose events have no time, and leaves it
// placed with the best. It looks at a few, and at more only while all of those
// break a hard rule. The changes are left pending.
func (w *Walker) Staff(number int) {
	const few, many = 6, 200
	team, before, mark := &w.Teams[number], w.Totals(), w.Mark()
	best, least, offset := none, math.Inf(1), w.IntN(max(1, team.Cheapest))
	floor := before.Cost
	for _, e := range team.Events {
		floor -= w.AbsenceCost(e)
	}
	for i, settled := -1, false; i < min(len(team.Lecturers), many) && (i < few || !settled); i++ {
		lecturer := w.Home.Lecturer[number]
		if i >= team.Cheapest {
			lecturer = team.Lecturers[i]
		} else if i >= 0 {
			lecturer = team.Lecturers[(i+offset)%team.Cheapest]
		}
		if lecturer == none {
			continue
		}
		w.placeTeam(number, lecturer)
		after := w.Totals()
		if energy := w.Rise(before, after); energy < least {
			best, least, settled = lecturer, energy, after.Cost.Hard() <= floor.Hard()
		}
		w.Rewind(mark)
	}
	w.placeTeam(number, best)
}

func (w *Walker) placeTeam(team, lecturer int) {
	w.SetLecturer(team, lecturer)
	for _, e := range w.Teams[team].Events {
		w.Insert(e)
	}
}
