package model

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
func WholeWeek() Slot { return Slot{AllDays, 0, EndOfDay} }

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

// Blocks reports whether an unavailable window hits t.
func (a Availability) Blocks(t Time) bool { return a.hits(LevelUnavailable, t) }

// Dislikes reports whether an avoid window hits t, or there are prefer windows
// during t's dates and they do not cover all of it.
func (a Availability) Dislikes(t Time) bool {
	if a.hits(LevelAvoid, t) {
		return true
	}
	var preferred []Slot
	for _, w := range a {
		if _, during := w.Time.Dates.Intersect(t.Dates); during && w.Level == LevelPrefer {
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
