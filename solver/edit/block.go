// Package edit makes the changes that a registrar asks for by hand: blocks,
// pins, moves, suggestions for them, and a new term from an old one. It imports
// the model and the reference scorer, and does no I/O.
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
			open = subtract(open, w.Time)
		}
	}
	if len(open) == 0 {
		return false
	}
	in.Windows = slices.DeleteFunc(in.Windows, func(w model.Window) bool {
		return isBlockOf(w, owner) && len(subtract([]model.Time{w.Time}, during)) == 0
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
		if !isBlockOf(w, owner) || !w.Hits(during) {
			kept = append(kept, w)
			continue
		}
		changed = true
		for _, w.Time = range subtract([]model.Time{w.Time}, during) {
			kept = append(kept, w)
		}
	}
	in.Windows = kept
	return changed
}

func isBlockOf(w model.Window, owner model.Owner) bool {
	return w.Owner == owner && w.Level == model.LevelUnavailable
}

// subtract returns what is left of the times without cut.
func subtract(times []model.Time, cut model.Time) []model.Time {
	var left []model.Time
	for _, t := range times {
		if !(model.Window{Time: t}).Hits(cut) {
			left = append(left, t)
			continue
		}
		piece := func(days model.Days, start, end model.Clock, dates model.Dates) {
			if dates, ok := dates.Intersect(t.Dates); ok && start < end && days&dates.Weekdays() != 0 {
				left = append(left, model.Time{Slot: model.Slot{Days: days, Start: start, End: end}, Dates: dates})
			}
		}
		if cut.Dates.First > 1 {
			piece(t.Days, t.Start, t.End, model.Dates{Last: cut.Dates.First - 1})
		}
		piece(t.Days&^cut.Days, t.Start, t.End, cut.Dates)
		piece(t.Days&cut.Days, t.Start, cut.Start, cut.Dates)
		piece(t.Days&cut.Days, cut.End, t.End, cut.Dates)
		if cut.Dates.Last != 0 {
			piece(t.Days, t.Start, t.End, model.Dates{First: cut.Dates.Last + 1})
		}
	}
	return left
}

// Hit lists the sections that have a meeting in one of the windows of its own
// room, lecturers, groups or course.
func Hit(in *model.Instance, t model.Timetable, windows []model.Window) []int {
	var hit []int
	for _, r := range in.Refs() {
		at := model.Time{Slot: t.At(r).Slot, Dates: in.DatesOf(r)}
		hits := func(w model.Window) bool { return w.Hits(at) && slices.Contains(owners(in, t, r), w.Owner) }
		if slices.ContainsFunc(windows, hits) {
			hit = append(hit, r.Section)
		}
	}
	return slices.Compact(hit)
}

// owners lists those whose windows apply to a meeting.
func owners(in *model.Instance, t model.Timetable, r model.Ref) []model.Owner {
	s := &in.Sections[r.Section]
	all := []model.Owner{{Kind: model.KindCourse, Name: s.Key.Course}}
	if room := t.At(r).Room; room != model.None {
		all = append(all, model.Owner{Kind: model.KindRoom, Name: in.Rooms[room].Name})
	}
	for _, l := range t[r.Section].Lecturers {
		all = append(all, model.Owner{Kind: model.KindLecturer, Name: in.Lecturers[l].Name})
	}
	for _, g := range s.Groups {
		all = append(all, model.Owner{Kind: model.KindGroup, Name: in.Groups[g].Name})
	}
	return all
}
