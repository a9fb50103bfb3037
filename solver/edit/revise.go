package edit

import (
	"cmp"
	"fmt"
	"slices"

	"timetabledb/solver/internal/lists"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// revise changes a copy of the term's data so that it allows the draft, and says how.
func (d *draft) revise(in *model.Instance) []string {
	var done []string
	for _, s := range d.touched {
		section, lecturers := &in.Sections[s], d.t[s].Lecturers
		allowed := section.ChooseLecturer && len(lecturers) == 1 ||
			!section.ChooseLecturer && lists.SameSet(lecturers, section.Lecturers)
		if !lists.SameSet(lecturers, d.old[s].Lecturers) && !allowed {
			done = append(done, fmt.Sprintf("name %s as teaching %v, in place of %s",
				spellLecturers(in, lecturers), section.Key, spellNamed(in, section)))
			section.ChooseLecturer, section.Lecturers = false, slices.Clone(lecturers)
		}
		for m, p := range d.t[s].Meetings {
			r, meeting, was := model.Ref{Section: s, Meeting: m}, &section.Meetings[m], d.old[s].Meetings[m]
			offered := in.Patterns[meeting.Pattern].Slots
			if p.Placed() && p.Slot != was.Slot && !slices.Contains(offered, p.Slot) {
				near := listSlots(nearest(offered, p.Slot))
				done = append(done, fmt.Sprintf("add %v to the times of %s (its nearest: %s)", p.Slot, d.name(r), near))
				meeting.Pattern = widen(in, meeting.Pattern, p.Slot)
			}
			unlisted := meeting.NoRoom || len(meeting.Rooms) > 0 && !slices.Contains(meeting.Rooms, p.Room)
			if p.Room != model.None && p.Room != was.Room && unlisted {
				done = append(done, fmt.Sprintf("add %s to the rooms that %s may use", in.RoomName(p.Room), d.name(r)))
				if !meeting.NoRoom {
					meeting.Rooms = lists.Distinct(append(meeting.Rooms, p.Room))
				}
				meeting.NoRoom = false
			}
		}
	}
	return done
}

func spellLecturers(in *model.Instance, lecturers []int) string {
	return cmp.Or(words.List(in.LecturerNames(lecturers)), "nobody")
}

func spellNamed(in *model.Instance, s *model.Section) string {
	if s.ChooseLecturer {
		return "the solver's choice"
	}
	return spellLecturers(in, s.Lecturers)
}

// distance orders slots by how far they are from one: first in days, then in minutes.
func distance(a, b model.Slot) int {
	return (a.Days^b.Days).Count()*int(model.EndOfDay) + int(max(a.Start-b.Start, b.Start-a.Start))
}

func nearest(slots []model.Slot, to model.Slot) []model.Slot {
	nearer := func(a, b model.Slot) int { return distance(a, to) - distance(b, to) }
	sorted := slices.SortedStableFunc(slices.Values(slots), nearer)
	return sorted[:min(len(sorted), 2)]
}

// widen returns a pattern with one more slot. The old one stays as it is, for the other meetings that use it.
func widen(in *model.Instance, pattern int, slot model.Slot) int {
	old := in.Patterns[pattern]
	wider := model.Pattern{Slots: append(slices.Clone(old.Slots), slot)}
	alike := func(p model.Pattern) bool { return slices.Equal(p.Slots, wider.Slots) }
	namesake := func(p model.Pattern) bool { return model.Fold(p.Name) == model.Fold(wider.Name) }
	if i := slices.IndexFunc(in.Patterns, alike); i >= 0 {
		return i
	}
	for n := 1; ; n++ {
		wider.Name = fmt.Sprintf("%s-extra%d", old.Name, n)
		if !slices.ContainsFunc(in.Patterns, namesake) {
			in.Patterns = append(in.Patterns, wider)
			return len(in.Patterns) - 1
		}
	}
}
