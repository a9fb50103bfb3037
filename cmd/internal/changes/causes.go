package changes

import (
	"fmt"
	"slices"

	"timetabledb/reports"
	"timetabledb/solver"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

type cause struct {
	reason      Reason
	why         string
	forOldClash bool
}

func rank(r Reason) int {
	for i := range reasons {
		if reasons[i].reason == r {
			return i
		}
	}
	return len(reasons)
}

// explanation finds a cause for each section that moved. It first asks what
// would be wrong had nothing moved, and then follows who displaced whom.
type explanation struct {
	start   *reports.Schedule
	in      *model.Instance
	base    model.Baseline
	unmoved model.Timetable // the start, under the new data
	result  model.Timetable
	moved   []bool
	causes  []cause

	audience  *model.Audience
	report    score.Report  // of unmoved
	obstacles map[int][]int // what obstaclesTo has found
}

func explain(start *reports.Schedule, result model.Timetable, p solver.Problem, sameTerm bool) *explanation {
	in := p.Instance
	comparison := model.NewComparison(start.Instance, start.Timetable, in)
	e := &explanation{
		start: start, in: in, result: result, moved: make([]bool, len(result)), causes: make([]cause, len(result)),
		base: comparison.Baseline, unmoved: model.Transfer(start.Instance, start.Timetable, in),
		audience: in.Audience(), obstacles: map[int][]int{},
	}
	for s, before := range e.base {
		switch e.moved[s] = before == nil || comparison.Change(s, result[s]).Any(); {
		case before == nil:
			e.causes[s] = cause{reason: NewSection, why: "it is new"}
		case !e.moved[s] && comparison.Difference(s, result[s], sameTerm).Dates:
			e.causes[s] = cause{reason: NewDates, why: newDates} // in which it may displace another
		}
	}
	e.dataChanges()
	e.violations(p.Legacy)
	e.exchanges(comparison)
	e.knockOn()
	rest := cause{reason: SolversChoice, why: "nothing forced it"}
	if p.Baseline == nil {
		rest.why = "it was free to move" // and may have been shaken loose, at any cost
	} else if p.MaxChanges > 0 && e.restPays(p) {
		rest = cause{reason: SoftCost, why: "to lower the soft cost"}
	}
	for s := range e.causes {
		if e.open(s) {
			e.causes[s] = rest
		}
	}
	return e
}

// restPays reports whether the soft cost would be higher had the sections that still lack a cause stayed put.
func (e *explanation) restPays(p solver.Problem) bool {
	without := slices.Clone(e.result)
	for s := range without {
		if e.open(s) {
			without[s] = e.unmoved[s]
		}
	}
	return p.Judge(e.result).Soft < p.Judge(without).Soft
}

func (e *explanation) open(s int) bool { return e.moved[s] && e.causes[s].reason == "" }

// blame gives a section that moved a cause, unless it has one that ranks before it.
func (e *explanation) blame(s int, reason Reason, format string, args ...any) {
	if e.moved[s] && e.base[s] != nil && rank(reason) < rank(e.causes[s].reason) {
		e.causes[s] = cause{reason, fmt.Sprintf(format, args...), reason == OldClash}
	}
}

func (e *explanation) dataChanges() {
	old := e.start.Instance
	for was, s := range model.Match(old, e.in).Sections {
		if s == model.None {
			continue
		}
		for _, p := range e.base[s].Meetings {
			if gone := p.Room - len(e.in.Rooms); gone >= 0 {
				e.blame(s, RoomGone, "room %s is gone", old.Rooms[gone].Name)
			}
		}
		for _, l := range e.base[s].AllLecturers() {
			if gone := l - len(e.in.Lecturers); gone >= 0 {
				e.blame(s, LecturerGone, "%s is gone", old.Lecturers[gone].Name)
			}
		}
		if before, now := len(old.Sections[was].Meetings), len(e.in.Sections[s].Meetings); before != now {
			e.blame(s, DataChanged, "its number of meetings went from %d to %d", before, now)
		}
	}
}

func (e *explanation) violations(inherited *score.Legacy) {
	old := map[score.Clash]bool{}
	for _, c := range score.AllClashes(e.start.Instance, e.start.Timetable).In(e.in, e.unmoved) {
		old[c] = true
	}
	e.report = score.Evaluate(e.in, e.unmoved, inherited.In(e.in, e.unmoved)...)
	for i := range e.report.Violations {
		v := &e.report.Violations[i]
		if !v.Hard || v.Inherited {
			continue
		}
		clash, isClash := v.Clash()
		for _, s := range v.Sections {
			if isClash {
				e.blameClash(s, v, old[clash])
			} else {
				e.blameViolation(s, v)
			}
		}
	}
}

// exchanges finds the part-term meetings that exchanged days or rooms already in being carried over to the new data.
func (e *explanation) exchanges(comparison *model.Comparison) {
	for s := range e.causes {
		if !e.open(s) || !comparison.Dated(s) || !comparison.Change(s, e.unmoved[s]).Any() {
			continue
		}
		if slices.ContainsFunc(e.in.Pins, func(p model.Pin) bool { return p.Section == s }) {
			e.blame(s, Pin, "it is pinned elsewhere for part of the term")
		} else {
			e.blame(s, DataChanged, "its part-term meetings no longer fit as they were")
		}
	}
}

func (e *explanation) blameClash(s int, v *score.Violation, old bool) {
	with := "itself"
	if other := v.Sections[0] + v.Sections[len(v.Sections)-1] - s; other != s {
		with = e.in.Sections[other].Key.String()
	}
	switch {
	case v.Room != model.None:
		with += " in room " + e.in.Rooms[v.Room].Name
	case v.Lecturer != model.None:
		with += " over " + e.in.Lecturers[v.Lecturer].Name
	case v.Group != model.None:
		with += " for group " + e.in.Groups[v.Group].Name
	case v.Student != model.None:
		with += " for " + v.Subject
	}
	if old {
		e.blame(s, OldClash, "it clashed with %s", with)
	} else {
		e.blame(s, NewClash, "it would clash with %s", with)
	}
}

func (e *explanation) blameViolation(s int, v *score.Violation) {
	switch {
	case v.Rule == model.Unavailable && v.Room != model.None:
		e.blame(s, RoomBlocked, "%s is blocked", v.Detail)
	case v.Rule == model.Unavailable && v.Lecturer != model.None:
		e.blame(s, Unavailable, "%s is unavailable", e.in.Lecturers[v.Lecturer].Name)
	case v.Rule == model.Unavailable:
		e.blame(s, Unavailable, "%s is unavailable", v.Detail)
	case v.Rule == model.Pinned:
		e.blame(s, Pin, "it %s", v.Detail)
	case v.Rule == model.Unassigned:
		e.blame(s, WasUnplaced, "a meeting %s in %s", v.Detail, e.start.Name())
	case v.Rule == model.NotAllowed && len(v.Meetings) == 1 && v.Room == model.None:
		was := e.in.Calendar.Labels.Slot(e.unmoved.At(v.Meetings[0]).Slot)
		e.blame(s, TimeNotOffered, "%s is no longer offered to it", was)
	case v.Rule == model.NotAllowed && len(v.Sections) == 1 && len(v.Meetings) == 0 && !e.in.Sections[s].ChooseLecturer:
		e.blame(s, LecturerNamed, "it %s", v.Detail)
	case v.Rule == model.NotAllowed && len(v.Sections) == 1:
		e.blame(s, DataChanged, "it %s", v.Detail)
	case v.Rule == model.NotAllowed:
		e.blame(s, DataChanged, "%s", v.Describe(e.in, e.unmoved))
	default:
		e.blame(s, HardRule, "%s: %s", v.Rule, v.Describe(e.in, e.unmoved))
	}
}

// knockOn passes causes on to the sections that followed, or gave way to, one
// that had to move. Those that move only for old clashes go last, so that they
// are charged only with what nothing else explains.
func (e *explanation) knockOn() {
	linked := e.linked()
	for _, forOldClash := range []bool{false, true} {
		var queue []int
		for s, c := range e.causes {
			if c.reason != "" && c.forOldClash == forOldClash {
				queue = append(queue, s)
			}
		}
		for ; len(queue) > 0; queue = queue[1:] {
			mover := queue[0]
			key := e.in.Sections[mover].Key
			for s := range e.causes {
				switch {
				case !e.open(s):
					continue
				case slices.Contains(linked[mover], s):
					e.causes[s] = cause{TaughtTogether, fmt.Sprintf("it is taught with %v", key), forOldClash}
				case e.displaces(mover, s):
					e.causes[s] = cause{MadeWay, fmt.Sprintf("it made way for %v", key), forOldClash}
				default:
					continue
				}
				queue = append(queue, s)
			}
		}
	}
}

// linked lists, for each section, those that share a class with it.
func (e *explanation) linked() [][]int {
	linked := make([][]int, len(e.result))
	for _, class := range e.in.Classes() {
		meetings := class.Meetings()
		for _, a := range meetings {
			for _, b := range meetings {
				linked[a.Section] = append(linked[a.Section], b.Section)
			}
		}
	}
	return linked
}

// displaces reports whether mover, where it is now, takes something that s had:
// its room, lecturer or students at its time, or hours that a rule leaves them.
func (e *explanation) displaces(mover, s int) bool {
	now, before := &e.result[mover], &e.unmoved[s]
	for _, l := range now.AllLecturers() {
		teaches := func(a *model.Assignment, meeting int) bool { return slices.Contains(a.LecturersOf(meeting), l) }
		counts := func(other, meeting int) bool {
			return other == s && teaches(before, meeting) || other != s && teaches(&e.result[other], meeting)
		}
		if slices.Contains(before.AllLecturers(), l) && e.overLimit(s, &e.in.Lecturers[l], counts) {
			return true
		}
	}
	students := false
	for _, g := range e.audience.Groups[mover] {
		if attends := func(other, _ int) bool { return slices.Contains(e.audience.Groups[other], g) }; attends(s, 0) {
			students = true
			if e.overLimit(s, &model.Lecturer{DailyMinutes: e.in.Groups[g].DailyMinutes}, attends) {
				return true
			}
		}
	}
	for m, p := range now.Meetings {
		at := e.in.TimeOf(model.Ref{Section: mover, Meeting: m}, p.Slot)
		for n, q := range before.Meetings {
			taught := func(l int) bool { return slices.Contains(before.LecturersOf(n), l) }
			shared := students || p.Room != model.None && p.Room == q.Room || slices.ContainsFunc(now.LecturersOf(m), taught)
			if shared && at.Overlaps(e.in.TimeOf(model.Ref{Section: s, Meeting: n}, q.Slot)) {
				return true
			}
		}
	}
	return slices.Contains(e.obstaclesTo(s), mover)
}

// obstaclesTo lists the sections with which s would break a hard row of the rules sheet if it went back. Each
// asking scores the whole term, so only the first sections to ask get an answer.
func (e *explanation) obstaclesTo(s int) []int {
	const mostAskings = 40
	found, asked := e.obstacles[s]
	if asked || len(e.in.Constraints) == 0 || len(e.obstacles) == mostAskings {
		return found
	}
	back := slices.Clone(e.result)
	back[s] = e.unmoved[s]
	for _, v := range score.Evaluate(e.in, back).Violations {
		if v.Hard && slices.Contains(v.Sections, s) {
			found = append(found, v.Sections...)
		}
	}
	e.obstacles[s] = found
	return found
}

// overLimit reports whether a week of the meetings that count would exceed a
// hard limit if s went back. The scorer would cost a whole term for each asking.
func (e *explanation) overLimit(s int, limits *model.Lecturer, counts func(section, meeting int) bool) bool {
	if !limits.WeeklyMinutes.Set && !limits.DailyMinutes.Set && !limits.Days.Set {
		return false
	}
	var week []model.Placement
	for other, a := range e.result {
		if other == s {
			a = e.unmoved[s]
		}
		for m, p := range a.Meetings {
			if counts(other, m) {
				week = append(week, p)
			}
		}
	}
	var daily [7]int
	var days model.Days
	weekly := 0
	for i, p := range week {
		if slices.Contains(week[:i], p) {
			continue // taught together
		}
		days, weekly = days|p.Slot.Days, weekly+p.Slot.WeeklyMinutes()
		for day := range p.Slot.Days.Each() {
			daily[day.Index()] += p.Slot.Minutes()
		}
	}
	breaks := func(rule model.Rule, limit model.Limit, n int) bool {
		return e.report.Total(rule).Weight == model.Hard && limit.Over(n) > 0
	}
	return breaks(model.LecturerLoad, limits.WeeklyMinutes, weekly) ||
		breaks(model.TeachingDays, limits.Days, days.Count()) ||
		breaks(model.DailyHours, limits.DailyMinutes, slices.Max(daily[:]))
}
