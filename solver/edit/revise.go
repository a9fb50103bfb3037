package edit

import (
	"cmp"
	"fmt"
	"slices"

	"timetabledb/solver/internal/lists"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// reviser changes a copy of the term's data so that it allows a draft, and says how.
type reviser struct {
	*draft
	revised *model.Instance
	done    []string
}

func (d *draft) revise(revised *model.Instance) []string {
	v := reviser{draft: d, revised: revised}
	for _, s := range d.touched {
		v.lecturers(s)
		for m, p := range d.t[s].Meetings {
			r, was := model.Ref{Section: s, Meeting: m}, d.old[s].Meetings[m]
			if p.Placed() && p.Slot != was.Slot {
				v.time(r, p.Slot)
			}
			if p.Room != model.None && p.Room != was.Room {
				v.room(r, p.Room)
			}
		}
	}
	return v.done
}

func (v *reviser) say(format string, args ...any) {
	v.done = append(v.done, fmt.Sprintf(format, args...))
}

func (v *reviser) lecturers(s int) {
	section, given, renamed := &v.revised.Sections[s], v.t[s], false
	for _, post := range v.in.Posts(s) {
		lecturers := given.Holders(post)
		if lists.SameSet(lecturers, v.old[s].Holders(post)) {
			continue
		}
		for _, l := range lecturers {
			if lecturer := &v.revised.Lecturers[l]; !lecturer.MayTeach(section.Key.Course) {
				v.say("add %s to the courses of %s", section.Key.Course, lecturer.Name)
				lecturer.Courses = append(lecturer.Courses, section.Key.Course)
			}
		}
		chosen := post.Choose && (len(lecturers) == 1 || len(lecturers) == 0 && !followsSection(v.in, post))
		if chosen || !post.Choose && lists.SameSet(lecturers, post.Lecturers) {
			continue
		}
		before := "the solver's choice"
		if !post.Choose {
			before = v.spellLecturers(post.Lecturers)
		}
		v.say("name %s as teaching %s, in place of %s", v.spellLecturers(lecturers), v.name(refOf(post)), before)
		if renamed = true; followsSection(v.in, post) {
			section.ChooseLecturer, section.Lecturers = false, slices.Clone(lecturers)
		}
		for _, m := range post.Meetings {
			if meeting := &section.Meetings[m]; len(meeting.Lecturers) > 0 || !followsSection(v.in, post) {
				meeting.Lecturers = slices.Clone(lecturers)
			}
		}
	}
	if renamed {
		v.keepOthers(s, given)
	}
}

// keepOthers lets every meeting keep its lecturers, though a new name may divide the section's posts differently.
func (v *reviser) keepOthers(s int, given model.Assignment) {
	for m := range given.Meetings {
		r, lecturers := model.Ref{Section: s, Meeting: m}, given.LecturersOf(m)
		if post := v.revised.PostOf(r); !post.Choose && !lists.SameSet(post.Lecturers, lecturers) && len(lecturers) > 0 {
			v.say("name %s as still teaching %s", v.spellLecturers(lecturers), v.name(r))
			v.revised.Meeting(r).Lecturers = slices.Clone(lecturers)
		}
	}
	if first := v.revised.Posts(s)[0]; len(first.Meetings) == 0 {
		v.t[s].Lecturers = slices.Clone(first.Lecturers)
	}
	v.revised.SetLecturers(s, &v.t[s], given.LecturersOf)
}

// followsSection reports whether a post has what the section's own row says, rather than its meetings' rows.
func followsSection(in *model.Instance, p model.Post) bool {
	s := &in.Sections[p.Section]
	return !p.Own && p.Profile == s.Profile && p.Choose == s.ChooseLecturer
}

func (v *reviser) spellLecturers(lecturers []int) string {
	return cmp.Or(words.List(v.in.LecturerNames(lecturers)), "nobody")
}

func (v *reviser) time(r model.Ref, slot model.Slot) {
	meeting, offered := v.revised.Meeting(r), v.revised.Offered(r)
	switch {
	case slices.Contains(offered, slot) || len(meeting.Weeks) == 0 || slices.Contains(meeting.Weeks, slot.Weeks):
	case slot.Weeks == 0:
		v.say("let %s be held in every week", v.name(r))
		meeting.Weeks = nil
	default:
		v.say("add %s to the weeks that %s may take", slot.Weeks.Phrase(), v.name(r))
		meeting.Weeks = append(meeting.Weeks, slot.Weeks)
	}
	if !slices.Contains(v.revised.Offered(r), slot) {
		v.say("add %v to the times of %s (its nearest: %s)",
			v.revised.Calendar.Labels.Slot(slot), v.name(r), listSlots(v.revised, nearest(offered, slot)))
		meeting.Pattern = widen(v.revised, meeting.Pattern, slot)
	}
}

func (v *reviser) room(r model.Ref, room int) {
	meeting := v.revised.Meeting(r)
	if meeting.NoRoom || len(meeting.Rooms) > 0 && !slices.Contains(meeting.Rooms, room) {
		v.say("add %s to the rooms that %s may use", v.in.RoomName(room), v.name(r))
		if !meeting.NoRoom {
			meeting.Rooms = lists.Distinct(append(meeting.Rooms, room))
		}
		meeting.NoRoom = false
	}
}

// distance orders slots by how far they are from one: first in days and weeks, then in minutes.
func distance(a, b model.Slot) int {
	days := (a.Days ^ b.Days).Count()
	if a.Weeks != b.Weeks {
		days++
	}
	return days*int(model.EndOfDay) + int(max(a.Start-b.Start, b.Start-a.Start))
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
	if old.Costs != nil {
		wider.Costs = append(slices.Clone(old.Costs), 0)
	}
	alike := func(p model.Pattern) bool {
		return slices.Equal(p.Slots, wider.Slots) && slices.Equal(p.Costs, wider.Costs)
	}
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
