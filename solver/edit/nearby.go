package edit

import (
	"slices"

	"timetabledb/solver/internal/lists"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// users says who uses each resource in the unchanged timetable.
type users struct {
	inRoom, taughtBy, takenBy [][]model.Ref // by room, lecturer and leaf group
	attendance, students      [][]int       // by student their sections, and the reverse
	courses                   map[string][]int
	sets                      map[int][]int // by section: those that a rule for classes names along with it
}

func newUsers(in *model.Instance, t model.Timetable, audience *model.Audience) users {
	u := users{
		inRoom: make([][]model.Ref, len(in.Rooms)), taughtBy: make([][]model.Ref, len(in.Lecturers)),
		takenBy: make([][]model.Ref, len(in.Groups)), students: make([][]int, len(in.Sections)),
		courses: in.Courses(), sets: map[int][]int{}, attendance: audience.With(t),
	}
	for _, r := range in.Refs() {
		if room := t.At(r).Room; room != model.None {
			u.inRoom[room] = append(u.inRoom[room], r)
		}
		for _, l := range t.LecturersOf(r) {
			u.taughtBy[l] = append(u.taughtBy[l], r)
		}
		for _, g := range audience.Groups[r.Section] {
			u.takenBy[g] = append(u.takenBy[g], r)
		}
	}
	for student, sections := range u.attendance {
		for _, s := range sections {
			u.students[s] = append(u.students[s], student)
		}
	}
	for _, row := range in.Constraints {
		if row.For != model.ForClasses {
			continue
		}
		var members []int
		for _, name := range row.Names {
			members = append(members, in.Named(u.courses, name.Key())...)
		}
		for _, s := range members {
			u.sets[s] = append(u.sets[s], members...)
		}
	}
	return u
}

// priceNearby prices the draft with the reference scorer, on a term cut down to
// what the move can affect. Everything else scores the same before and after.
func (s *suggester) priceNearby(suggestion *Suggestion) bool {
	if len(s.changed()) == 0 || s.plainlyClashes() {
		return false
	}
	in, sections := s.nearby()
	old, t := make(model.Timetable, len(sections)), make(model.Timetable, len(sections))
	for i, section := range sections {
		old[i], t[i] = s.old[section], s.t[section]
		old[i].Students, t[i].Students = nil, nil
	}
	return price(suggestion, old, score.Evaluate(in, old), t, score.Evaluate(in, t))
}

// nearby returns the term of the touched sections and of those that some rule
// judges together with them, and the sections' indices in the whole.
func (s *suggester) nearby() (*model.Instance, []int) {
	in := *s.in
	in.Sections, in.Windows, in.Pins, in.Students = nil, nil, nil, nil
	in.Constraints = s.rows
	var sections, students, groups []int
	seen := map[model.Owner]bool{}
	for _, section := range s.touched {
		sections, students = append(sections, s.neighbours(section)...), append(students, s.students[section]...)
		groups = append(groups, s.audience.Concerned(section)...)
		for m := range s.t[section].Meetings {
			r := model.Ref{Section: section, Meeting: m}
			for _, owner := range append(owners(s.in, s.audience, s.old, r), owners(s.in, s.audience, s.t, r)...) {
				if !seen[owner] {
					in.Windows, seen[owner] = append(in.Windows, s.availability[owner]...), true
				}
			}
		}
	}
	for _, i := range lists.Distinct(students) {
		// The student's sections are spelled out, so that neither their groups nor their choices need come along.
		student := model.Student{Name: s.in.Students[i].Name}
		student.Courses = lists.Map(s.attendance[i], func(section int) model.Key { return s.in.Sections[section].Key })
		sections, in.Students = append(sections, s.attendance[i]...), append(in.Students, student)
	}
	sections, groups = lists.Distinct(sections), lists.Distinct(groups)
	renumber := func(all []int) (kept []int) {
		for _, g := range all {
			if i, found := slices.BinarySearch(groups, g); found {
				kept = append(kept, i)
			}
		}
		return kept
	}
	in.Groups = lists.Map(groups, func(g int) model.Group {
		group := s.in.Groups[g]
		group.Parents = model.IndexesOf(renumber(group.Parents.List())...)
		return group
	})
	for i, index := range sections {
		section := s.in.Sections[index]
		section.Groups = renumber(section.Groups)
		section.Students, section.Limit = s.term.Sectioning.Seats[index], model.Limit{}
		section.Setup, section.Component, section.Parent = "", "", ""
		in.Sections = append(in.Sections, section)
		for _, pin := range s.pins[index] {
			pin.Section = i
			in.Pins = append(in.Pins, pin)
		}
	}
	return &in, sections
}

// neighbours lists a section and those that share a room, lecturer, group or row of rules with it, before or after.
func (s *suggester) neighbours(section int) []int {
	var near []model.Ref
	for _, g := range s.audience.Groups[section] {
		near = append(near, s.takenBy[g]...)
	}
	for _, l := range s.lecturersAffected(section) {
		near = append(near, s.taughtBy[l]...)
	}
	for m := range s.t[section].Meetings {
		r := model.Ref{Section: section, Meeting: m}
		near = append(near, s.class(r).Meetings()...)
		near = append(append(near, s.roommates(r, s.old.At(r).Room)...), s.roommates(r, s.t.At(r).Room)...)
	}
	sections := append(lists.Map(near, func(r model.Ref) int { return r.Section }), section)
	if len(s.in.Constraints) > 0 {
		sections = slices.Concat(sections, s.sets[section], s.courses[s.in.Sections[section].Key.Course])
	}
	return sections
}

// lecturersAffected lists a section's lecturers before and after. If their hours change, it adds those
// whom a rule compares with them, and whomever it compares those with.
func (s *suggester) lecturersAffected(section int) []int {
	was, now := s.old[section], s.t[section]
	all := slices.Concat(was.AllLecturers(), now.AllLecturers())
	sameLoad := func(a, b model.Placement) bool {
		return a.Slot.WeeklyMinutes() == b.Slot.WeeklyMinutes() && a.Slot.Weeks == b.Slot.Weeks
	}
	if sameLecturers(was, now) && slices.EqualFunc(was.Meetings, now.Meetings, sameLoad) {
		return all
	}
	for _, rule := range s.term.On() {
		for step := 0; step < 2 && rule.Diary != nil && rule.Diary.Peers != nil; step++ {
			for _, l := range all {
				all = append(all, rule.Diary.Peers(s.term, l)...)
			}
			all = lists.Distinct(all)
		}
	}
	return all
}

// roommates lists the meetings in a room that a meeting's place can matter to.
func (s *suggester) roommates(r model.Ref, room int) []model.Ref {
	if room == model.None {
		return nil
	}
	if s.wholeRooms {
		return s.inRoom[room]
	}
	return lists.Where(s.inRoom[room], func(other model.Ref) bool {
		slot := s.old.At(other).Slot
		return slot.Overlaps(s.old.At(r).Slot) || slot.Overlaps(s.t.At(r).Slot)
	})
}

// plainlyClashes is a quick test for the commonest way to be illegal: a meeting
// that moved in time or changed hands onto another of its lecturer's or group's.
func (s *suggester) plainlyClashes() bool {
	for _, section := range s.touched {
		for m, p := range s.t[section].Meetings {
			r, moved := model.Ref{Section: section, Meeting: m}, p.Slot != s.old[section].Meetings[m].Slot
			inTheWay := func(o model.Ref) bool { return s.collides(o, r, p.Slot) && !slices.Contains(s.touched, o.Section) }
			for _, l := range s.t.LecturersOf(r) {
				isNew := moved || !slices.Contains(s.old.LecturersOf(r), l)
				if isNew && s.hard(model.LecturerClash) && slices.ContainsFunc(s.taughtBy[l], inTheWay) {
					return true
				}
			}
			for _, g := range s.audience.Groups[section] {
				if moved && s.hard(model.GroupClash) && slices.ContainsFunc(s.takenBy[g], inTheWay) {
					return true
				}
			}
		}
	}
	return false
}

// collides reports whether a meeting of another class overlaps r, were r at the slot.
func (s *suggester) collides(other, r model.Ref, slot model.Slot) bool {
	theirs := s.old.At(other).Slot
	return theirs.Overlaps(slot) && s.class(other) != s.class(r) &&
		s.in.TimeOf(other, theirs).Overlaps(s.in.TimeOf(r, slot))
}
