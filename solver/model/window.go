package model

import (
	"slices"

	"timetabledb/solver/internal/lists"
)

// Kind says whose availability a window describes.
type Kind string

// The kinds of thing that have availability.
const (
	KindLecturer Kind = "lecturer"
	KindRoom     Kind = "room"
	KindGroup    Kind = "group"
	KindCourse   Kind = "course"
)

// Level says what a window means.
type Level string

// The levels of availability.
const (
	LevelUnavailable Level = "unavailable"
	LevelAvoid       Level = "avoid"
	LevelPrefer      Level = "prefer"
	LevelOnly        Level = "only" // everything outside an owner's windows of this level is unavailable
)

// Owner is a lecturer, room, group or course, by its exact name.
type Owner struct {
	Kind Kind
	Name string
}

// Window is a stretch of the week in which its owner is unavailable, or which
// the owner avoids or prefers. A block is an unavailable window.
type Window struct {
	Owner Owner
	Time  Time
	Level Level
}

// WholeWeek is the slot of a window that nothing narrows.
func WholeWeek() Slot { return Slot{Days: AllDays, End: EndOfDay} }

// Absence is the window that blocks an owner at all times.
func (o Owner) Absence() Window {
	return Window{Owner: o, Time: Time{Slot: WholeWeek()}, Level: LevelUnavailable}
}

// Hits reports whether a class at t falls in the window on some date. A window
// of one Tuesday does not hit a Monday class that runs all term.
func (w Window) Hits(t Time) bool { return w.Time.Overlaps(t) }

// Availability is the windows of one owner.
type Availability []Window

// Availability groups the windows by owner.
func (in *Instance) Availability() map[Owner]Availability {
	byOwner := map[Owner]Availability{}
	for _, w := range in.Windows {
		byOwner[w.Owner] = append(byOwner[w.Owner], w)
	}
	return byOwner
}

// Blocks reports whether an unavailable window hits t, or there are only
// windows and some of t lies outside them.
func (a Availability) Blocks(t Time) bool {
	isOnly := func(w Window) bool { return w.Level == LevelOnly }
	if a.hits(LevelUnavailable, t) {
		return true
	}
	return slices.ContainsFunc(a, isOnly) && !Availability(lists.Where(a, isOnly)).hold(t)
}

// hold reports whether the windows together cover t, each time that it is held.
func (a Availability) hold(t Time) bool {
	coveredBy := func(target Slot, open func(Time) bool) bool {
		var slots []Slot
		for _, w := range a {
			if w.Time.Origin = t.Origin; open(w.Time) {
				slots = append(slots, w.Time.Slot)
			}
		}
		return covers(slots, target)
	}
	if !slices.ContainsFunc(a, func(w Window) bool { return w.Time.Weeks != 0 || w.Time.Dates != Dates{} }) {
		return coveredBy(t.Slot, func(Time) bool { return true })
	}
	if t.Origin != 0 && t.Dates.First != 0 && t.Dates.Last != 0 {
		for date := t.Dates.First; date <= t.Dates.Last; date++ {
			day := Slot{Days: date.Weekday(), Start: t.Start, End: t.End}
			if t.HeldOn(date) && !coveredBy(day, func(w Time) bool { return w.HeldOn(date) }) {
				return false
			}
		}
		return true
	}
	for week := 1; week <= MaxWeeks; week++ {
		throughout := func(w Time) bool {
			both, _ := w.Dates.Intersect(t.Dates)
			return both == t.Dates && w.Weeks.Has(week)
		}
		if t.Weeks.Has(week) && !coveredBy(t.Slot, throughout) {
			return false
		}
	}
	return true
}

// Dislikes reports whether an avoid window hits t, or there are prefer windows
// during t's dates and they do not cover all of it.
func (a Availability) Dislikes(t Time) bool {
	if a.hits(LevelAvoid, t) {
		return true
	}
	var preferred []Slot
	for _, w := range a {
		if _, during := w.Time.Dates.Intersect(t.Dates); during && w.Level == LevelPrefer && w.Time.Weeks.Meets(t.Weeks) {
			preferred = append(preferred, w.Time.Slot)
		}
	}
	return len(preferred) > 0 && !covers(preferred, t.Slot)
}

func (a Availability) hits(level Level, t Time) bool {
	for i := range a {
		if a[i].Level == level && a[i].Hits(t) {
			return true
		}
	}
	return false
}

// covers reports whether the slots together hold every minute of target.
func covers(slots []Slot, target Slot) bool {
	for day := range target.Days.Each() {
		for reached := target.Start; reached < target.End; {
			before := reached
			for _, s := range slots {
				if s.Days&day != 0 && s.Start <= reached {
					reached = max(reached, s.End)
				}
			}
			if reached == before {
				return false
			}
		}
	}
	return true
}
