package app

import (
	"errors"
	"fmt"
	"slices"

	"timetabledb/solver/edit"
	"timetabledb/solver/model"
)

// MeetingName picks out a meeting in any revision of a term's data.
type MeetingName struct {
	Course  string `json:"course"`
	Section string `json:"section"`
	Meeting int    `json:"meeting"` // from 0
}

// Slot is model.Slot in JSON. Its weeks are in words, since a script's numbers cannot hold 64 bits.
type Slot struct {
	Days  model.Days  `json:"days"`
	Start model.Clock `json:"start"`
	End   model.Clock `json:"end"`
	Weeks string      `json:"weeks"`
}

// Change is one edit to a meeting. What is left out stays as it is.
type Change struct {
	MeetingName
	To        *Slot        `json:"to,omitempty"`
	Room      string       `json:"room,omitempty"`
	Lecturers []string     `json:"lecturers"` // an empty list, as against none, means nobody
	Unplace   bool         `json:"unplace,omitempty"`
	Swap      *MeetingName `json:"swap,omitempty"` // exchange time and room with this one, in place of the above
	Pin       *bool        `json:"pin,omitempty"`  // hold or free its time and room, in place of the above
}

// step is a change in a draft, with what made way for it.
type step struct {
	Change
	Says    string   `json:"says"`
	Repairs []Change `json:"repairs,omitempty"` // each says all about its meeting
	Rosters []roster `json:"rosters,omitempty"`
}

// roster is the students whom a repair took out of a section, and those whom it put in.
type roster struct {
	Section model.Key `json:"section"`
	Left    []string  `json:"left,omitempty"`
	Joined  []string  `json:"joined,omitempty"`
}

// rosters lists how another timetable's enrolments differ from the draft's, and counts the students concerned.
func (w *working) rosters(t model.Timetable) (all []roster, students int) {
	moved := map[int]bool{}
	lacking := func(these, others []int) (names []string) {
		for _, student := range these {
			if _, found := slices.BinarySearch(others, student); !found {
				names, moved[student] = append(names, w.in.Students[student].Name), true
			}
		}
		return names
	}
	for s := range t {
		if was, now := w.t[s].Students, t[s].Students; !slices.Equal(was, now) {
			all = append(all, roster{w.in.Sections[s].Key, lacking(was, now), lacking(now, was)})
		}
	}
	return all, len(moved)
}

// reenrol passes over the sections and students that the term no longer has.
func (w *working) reenrol(rosters []roster) {
	sections, students := w.in.SectionIndex(), w.in.StudentIndex()
	for _, r := range rosters {
		if s := sections.Find(r.Section); s != model.None {
			gone := append(each(r.Left, students.Find), model.None)
			all := slices.Concat(w.t[s].Students, each(r.Joined, students.Find))
			all = slices.DeleteFunc(all, func(student int) bool { return slices.Contains(gone, student) })
			w.t[s].Students = slices.Compact(slices.Sorted(slices.Values(all)))
		}
	}
}

func slotOf(s model.Slot) *Slot {
	if s.Days == 0 {
		return nil
	}
	return &Slot{s.Days, s.Start, s.End, s.Weeks.String()}
}

func (s *Slot) read() (model.Slot, error) {
	if s == nil {
		return model.Slot{}, nil
	}
	weeks, err := model.ParseWeeks(s.Weeks)
	if err != nil || s.Days == 0 || s.Days > model.AllDays || s.Start < 0 || s.End < s.Start || s.End > model.EndOfDay {
		return model.Slot{}, Invalidf("that is no time of the week; give a day, and a start before the end")
	}
	return model.Slot{Days: s.Days, Start: s.Start, End: s.End, Weeks: weeks}, nil
}

func nameOf(in *model.Instance, r model.Ref) MeetingName {
	key := in.Sections[r.Section].Key
	return MeetingName{key.Course, key.Section, r.Meeting}
}

func (w *working) find(name MeetingName) (model.Ref, error) {
	key := model.Key{Course: name.Course, Section: name.Section}
	s := slices.IndexFunc(w.in.Sections, func(s model.Section) bool { return s.Key == key })
	if s < 0 || name.Meeting < 0 || name.Meeting >= len(w.in.Sections[s].Meetings) {
		return model.Ref{}, fmt.Errorf("%s no longer has that meeting of %v", w.data.Term, key)
	}
	return model.Ref{Section: s, Meeting: name.Meeting}, nil
}

// move looks up a change's names.
func (w *working) move(c Change) (edit.Move, error) {
	r, err := w.find(c.MeetingName)
	m, n := edit.NewMove(r), names{w.data.Term, w.in}
	if m.Unplace = c.Unplace; err == nil && c.To != nil {
		var to model.Slot
		to, err = c.To.read()
		m.Days, m.Start, m.End, m.Weeks = to.Days, to.Start, to.End, &to.Weeks
	}
	if err == nil && c.Room != "" {
		m.Room, err = n.room(c.Room)
	}
	if err == nil && c.Lecturers != nil {
		m.Lecturers, err = n.lecturers(c.Lecturers)
	}
	if err == nil && c.Swap != nil {
		m.Swap = edit.Time | edit.Room
		m.With, err = w.find(*c.Swap)
	}
	return m, err
}

// take returns the timetable after a step, and what its move did, which is nil for a pin.
func (w *working) take(s step) (*working, *edit.Outcome, error) {
	m, err := w.move(s.Change)
	if err != nil {
		return nil, nil, err
	}
	next := w.next(s, "")
	if s.Pin != nil {
		return next, nil, next.pin(m.Ref, *s.Pin)
	}
	out, err := edit.Apply(w.in, w.t, m)
	if _, pinned := errors.AsType[edit.PinError](err); pinned {
		return nil, nil, fmt.Errorf("%w; unpin it first", err)
	} else if err != nil {
		return nil, nil, err
	}
	next.in, next.t, next.revisions = out.Instance, out.Timetable, slices.Concat(w.revisions, out.Revisions)
	if len(s.Repairs)+len(s.Rosters) > 0 {
		next.t = next.t.Clone()
		next.reenrol(s.Rosters)
	}
	for _, repair := range s.Repairs {
		if err := next.put(repair); err != nil {
			return nil, nil, err
		}
	}
	return next, out, nil
}

func (w *working) pin(r model.Ref, hold bool) error {
	w.in = w.in.Clone()
	of, verb := edit.Selection{Sections: []int{r.Section}, Meeting: r.Meeting}, "unpin"
	var changed []int
	if hold {
		verb, changed = "pin", edit.Pin(w.in, edit.Hold(w.in, w.t, of, edit.Time|edit.Room))
	} else {
		changed = edit.Unpin(w.in, of, edit.Everything)
		of.Meeting = model.None
		changed = append(changed, edit.Unpin(w.in, of, edit.Lecturer)...)
	}
	key := w.in.Sections[r.Section].Key
	switch {
	case len(changed) == 0 && hold:
		return fmt.Errorf("%v is pinned already, or is not where the term's data allows it", key)
	case len(changed) == 0:
		return fmt.Errorf("%v has no pin of its own", key)
	}
	w.revisions = append(slices.Clip(w.revisions), fmt.Sprint(verb, " ", key))
	return nil
}

// put sets a meeting down as a search left it.
func (w *working) put(c Change) error {
	m, err := w.move(c)
	if err != nil {
		return err
	}
	slot, _ := c.To.read() // move has read it
	*w.t.At(m.Ref) = model.Placement{Slot: slot, Room: m.Room}
	if a, post := &w.t[m.Ref.Section], w.in.PostOf(m.Ref); post.Choose {
		a.Fill(post, m.Lecturers)
	}
	return nil
}

// spellWhere is all that a change can alter of a meeting, by which an editor can tell that it has missed one.
func spellWhere(in *model.Instance, t model.Timetable, r model.Ref) string {
	return spellPlacement(in, *t.At(r)) + ", " + spellStaff(in, t.LecturersOf(r))
}
