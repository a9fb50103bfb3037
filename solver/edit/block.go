// Package edit makes the changes that a registrar asks for by hand: blocks,
// pins, moves, suggestions for them, and a new term from an old one. It imports
// the model, the rules and the reference scorer, and does no I/O.
package edit

import (
	"slices"

	"timetabledb/solver/model"
)

// Block makes the owner unavailable during a time, in place of the narrower
// blocks that it covers. It reports false if that was so already.
func Block(in *model.Instance, owner model.Owner, during model.Time) bool {
	open := []model.Time{during}
	for _, w := range in.Windows {
		if isBlockOf(w, owner) {
			open = subtract(in.Calendar, open, w.Time)
		}
	}
	if len(open) == 0 {
		return false
	}
	in.Windows = slices.DeleteFunc(in.Windows, func(w model.Window) bool {
		return isBlockOf(w, owner) && len(subtract(in.Calendar, []model.Time{w.Time}, during)) == 0
	})
	in.Windows = append(in.Windows, model.Window{Owner: owner, Time: during, Level: model.LevelUnavailable})
	return true
}

// Unblock makes the owner available during a time, and keeps what its blocks
// cover outside it. It reports false if no block reaches into that time.
func Unblock(in *model.Instance, owner model.Owner, during model.Time) bool {
	var kept []model.Window
	changed := false
	for _, w := range in.Windows {
		if !isBlockOf(w, owner) || !overlap(in.Calendar, w.Time, during) {
			kept = append(kept, w)
			continue
		}
		changed = true
		for _, w.Time = range subtract(in.Calendar, []model.Time{w.Time}, during) {
			kept = append(kept, w)
		}
	}
	in.Windows = kept
	return changed
}

func isBlockOf(w model.Window, owner model.Owner) bool {
	return w.Owner == owner && w.Level == model.LevelUnavailable
}

// overlap reports whether two stretches of time share a minute of the term, which ties their weeks to their dates.
func overlap(c model.Calendar, a, b model.Time) bool { return c.Time(a.Slot, a.Dates).Overlaps(b) }

// subtract returns what is left of the times without cut.
func subtract(c model.Calendar, times []model.Time, cut model.Time) []model.Time {
	var left []model.Time
	for _, t := range times {
		if !overlap(c, t, cut) {
			left = append(left, t)
			continue
		}
		piece := func(slot model.Slot, dates model.Dates) {
			if dates, ok := dates.Intersect(t.Dates); ok && slot.Start < slot.End && c.Time(slot, dates).HeldDays() != 0 {
				left = append(left, model.Time{Slot: slot, Dates: dates, Origin: t.Origin})
			}
		}
		if cut.Dates.First > 1 {
			piece(t.Slot, model.Dates{Last: cut.Dates.First - 1})
		}
		if others, some := inTerm(c, t.Weeks.Bits()&^cut.Weeks.Bits()); some {
			piece(model.Slot{Days: t.Days, Start: t.Start, End: t.End, Weeks: others}, cut.Dates)
		}
		both, _ := t.Weeks.Intersect(cut.Weeks)
		both, _ = c.Normal(both)
		piece(model.Slot{Days: t.Days &^ cut.Days, Start: t.Start, End: t.End, Weeks: both}, cut.Dates)
		piece(model.Slot{Days: t.Days & cut.Days, Start: t.Start, End: cut.Start, Weeks: both}, cut.Dates)
		piece(model.Slot{Days: t.Days & cut.Days, Start: cut.End, End: t.End, Weeks: both}, cut.Dates)
		if cut.Dates.Last != 0 {
			piece(t.Slot, model.Dates{First: cut.Dates.Last + 1})
		}
	}
	return left
}

// Hit lists the sections that have a meeting in one of the windows of its own
// room, lecturers, groups or course.
func Hit(in *model.Instance, t model.Timetable, windows []model.Window) []int {
	var hit []int
	audience := in.Audience()
	for _, r := range in.Refs() {
		at := in.TimeOf(r, t.At(r).Slot)
		hits := func(w model.Window) bool { return w.Hits(at) && slices.Contains(owners(in, audience, t, r), w.Owner) }
		if slices.ContainsFunc(windows, hits) {
			hit = append(hit, r.Section)
		}
	}
	return slices.Compact(hit)
}

// owners lists those whose windows apply to a meeting.
func owners(in *model.Instance, audience *model.Audience, t model.Timetable, r model.Ref) []model.Owner {
	all := []model.Owner{{Kind: model.KindCourse, Name: in.Sections[r.Section].Key.Course}}
	if room := t.At(r).Room; room != model.None {
		all = append(all, model.Owner{Kind: model.KindRoom, Name: in.Rooms[room].Name})
	}
	for _, l := range t.LecturersOf(r) {
		all = append(all, model.Owner{Kind: model.KindLecturer, Name: in.Lecturers[l].Name})
	}
	for _, g := range audience.Concerned(r.Section) {
		all = append(all, model.Owner{Kind: model.KindGroup, Name: in.Groups[g].Name})
	}
	return all
}
