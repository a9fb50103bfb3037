package diagnose

import (
	"cmp"
	"fmt"
	"slices"

	"timetabledb/solver/internal/lists"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// The most placements that are tried for one set of classes, and for the whole
// term. A search that runs out proves nothing, and so reports nothing.
const (
	stepsPerSearch = 20_000
	stepsInAll     = 4_000_000
)

// arrangements finds diaries whose classes fit together in no way, even with
// the rest of the term out of the way.
func (t *term) arrangements(diaries []*diary) {
	budget := stepsInAll
	for _, a := range diaries {
		impossible := func(classes []*class) bool {
			s := search{t: t, limits: t.limitsOf(a.kind, a.index), classes: classes, steps: min(stepsPerSearch, budget)}
			s.minutes = make([][7]int, len(t.weeks))
			for _, c := range classes {
				s.apart = append(s.apart, t.keepsApart(a, c))
			}
			budget -= s.steps
			proved := !s.extend() && s.steps > 0
			budget += s.steps
			return proved
		}
		classes := lists.Where(a.classes, func(c *class) bool { return !c.settled })
		slices.SortStableFunc(classes, func(x, y *class) int { return cmp.Compare(x.slots.count(), y.slots.count()) })
		if !impossible(classes) {
			continue
		}
		for i := len(classes) - 1; i >= 0; i-- {
			if fewer := slices.Delete(slices.Clone(classes), i, i+1); impossible(fewer) {
				classes = fewer
			}
		}
		t.report(t.noArrangement(a, classes), classes...)
		settle(classes...)
	}
}

func (t *term) noArrangement(a *diary, classes []*class) Finding {
	fault, relief := "overlap", "open another time to one of them, or take one away"
	if l := t.limitsOf(a.kind, a.index); l != (limits{}) {
		fault, relief = "overlap or break a limit on hours or days", "raise the limit, "+relief
	}
	meetings, times := words.Count(len(classes), "meeting"), words.Count(t.slotsOf(classes).count(), "time")
	return Finding{
		Check: NoArrangement, Subject: t.subject(a), Need: len(classes), Have: len(classes) - 1, Unit: "meetings",
		Problem: fmt.Sprintf("%s has %s (%s) that %s however they are put in the %s open to them",
			t.subject(a), meetings, t.listSections(classes), fault, times),
		Relief: relief,
	}
}

// search gives classes their slots one after another, and backtracks.
type search struct {
	t       *term
	limits  limits
	classes []*class
	apart   []bool // whether each class must avoid the others
	chosen  []model.Slot
	minutes [][7]int // by kind of week, and day
	steps   int
}

func (s *search) extend() bool {
	if len(s.chosen) == len(s.classes) {
		return true
	}
	for i := range s.classes[len(s.chosen)].slots.each() {
		if s.steps == 0 {
			return false
		}
		s.steps--
		slot := s.t.slots[i]
		if s.clashes(slot) {
			continue
		}
		if s.book(slot, slot.Minutes()); s.withinLimits() {
			if s.chosen = append(s.chosen, slot); s.extend() {
				return true
			}
			s.chosen = s.chosen[:len(s.chosen)-1]
		}
		s.book(slot, -slot.Minutes())
	}
	return false
}

func (s *search) clashes(slot model.Slot) bool {
	next := len(s.chosen)
	for i, other := range s.chosen {
		if (s.apart[i] || s.apart[next]) && s.classes[i].at(other).Overlaps(s.classes[next].at(slot)) {
			return true
		}
	}
	return false
}

// book adds minutes to each day and kind of week of a slot.
func (s *search) book(slot model.Slot, minutes int) {
	for kind, week := range s.t.weeks {
		for day := range slot.Days.Each() {
			if slot.Weeks.Has(week) {
				s.minutes[kind][day.Index()] += minutes
			}
		}
	}
}

func (s *search) withinLimits() bool {
	for _, week := range s.minutes {
		days, weekly := 0, 0
		for _, minutes := range week {
			days, weekly = days+min(minutes, 1), weekly+minutes
		}
		if s.limits.daily.Over(slices.Max(week[:]))+s.limits.days.Over(days)+s.limits.weekly.Over(weekly) > 0 {
			return false
		}
	}
	return true
}
