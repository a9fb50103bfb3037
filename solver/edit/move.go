package edit

import (
	"errors"
	"fmt"
	"slices"

	"timetabledb/solver/internal/lists"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
	"timetabledb/solver/words"
)

// ErrWhichMeeting matches the error for a move that could mean several meetings of its section.
var ErrWhichMeeting = errors.New("several meetings")

// PinError is in the chain of the error for a move that a pin forbids.
type PinError struct {
	Section int // whose pin it is
	Aspect  Aspects
}

func (PinError) Error() string { return "pinned" }

// Move asks for one change to a timetable. Build one with NewMove.
type Move struct {
	// Ref is the meeting to move. Its Meeting may be model.None for a section's
	// only one, for a change of the section's lecturer, or to give all of its meetings one room.
	Ref model.Ref
	// What is left out of a time is taken from the present one and from the pattern.
	Days       model.Days
	Start, End model.Clock
	Room       int
	Lecturers  []int // of the meeting's whole post; nil keeps them, and an empty list means nobody
	Unplace    bool
	// Swap, if not empty, is what to exchange with the meeting With, in place of all the above.
	Swap Aspects
	With model.Ref
	// Weeks, if not nil, is the new time's weeks.
	Weeks *model.Weeks
}

// NewMove returns a move of a meeting that changes nothing yet.
func NewMove(r model.Ref) Move {
	return Move{Ref: r, Start: model.None, End: model.None, Room: model.None}
}

// Aspects is what the move sets out to change.
func (m Move) Aspects() Aspects {
	aspects := m.Swap
	if m.Days != 0 || m.Start != model.None || m.End != model.None || m.Weeks != nil || m.Unplace {
		aspects |= Time
	}
	if m.Room != model.None {
		aspects |= Room
	}
	if m.Lecturers != nil {
		aspects |= Lecturer
	}
	return aspects
}

// Slot is the time that a suggested move goes to from t. Its Days are zero if the move names no time.
func (m Move) Slot(t model.Timetable) model.Slot {
	slot := model.Slot{Days: m.Days, Start: m.Start, End: m.End}
	if m.Weeks != nil {
		slot.Weeks = *m.Weeks
	} else if m.Days != 0 && m.Ref.Meeting != model.None {
		slot.Weeks = t.At(m.Ref).Slot.Weeks
	}
	return slot
}

// Outcome is a timetable after a move.
type Outcome struct {
	// Instance is the one given, or a copy with Revisions made.
	Instance  *model.Instance
	Timetable model.Timetable
	Changed   []int // the sections that differ
	// Revisions are the changes to the term's data that the move needs, in words.
	Revisions []string
	// Before and After count every clash as hard, inherited or not.
	Before, After score.Report
	// Broken are the hard violations of After that are new or worse.
	Broken []score.Violation
}

// Apply makes a move on a copy of t, along with everything that is linked to it.
// It refuses to break a pin or to leave a meeting's dates, and leaves other rules for the caller to weigh.
func Apply(in *model.Instance, t model.Timetable, m Move) (*Outcome, error) {
	d := newDraft(newLinks(in), t)
	if err := d.apply(m); err != nil {
		return nil, err
	}
	o := &Outcome{Instance: in, Changed: d.changed(), Before: score.Evaluate(in, t)}
	if revised := in.Clone(); len(o.Changed) > 0 {
		if o.Revisions = d.revise(revised); len(o.Revisions) > 0 {
			if err := revised.Validate(); err != nil {
				return nil, err
			}
			o.Instance = revised
		}
	}
	o.Timetable = d.t.Clone()
	o.After = score.Evaluate(o.Instance, o.Timetable)
	o.Broken = newlyBroken(t, o.Before, o.Timetable, o.After)
	return o, nil
}

// draft is a timetable being changed. It copies only the sections that it touches.
type draft struct {
	*links
	old, t  model.Timetable
	touched []int
}

func newDraft(x *links, t model.Timetable) *draft {
	return &draft{links: x, old: t, t: slices.Clone(t)}
}

func (d *draft) touch(section int) {
	if !slices.Contains(d.touched, section) {
		d.touched, d.t[section].Meetings = append(d.touched, section), slices.Clone(d.t[section].Meetings)
	}
}

// reset undoes every change.
func (d *draft) reset() {
	for _, s := range d.touched {
		d.t[s] = d.old[s]
	}
	d.touched = d.touched[:0]
}

func (d *draft) changed() []int {
	return slices.DeleteFunc(slices.Clone(d.touched), func(s int) bool {
		return slices.Equal(d.t[s].Meetings, d.old[s].Meetings) && sameLecturers(d.t[s], d.old[s])
	})
}

func sameLecturers(a, b model.Assignment) bool {
	for m := range a.Meetings {
		if !lists.SameSet(a.LecturersOf(m), b.LecturersOf(m)) {
			return false
		}
	}
	return lists.SameSet(a.Lecturers, b.Lecturers)
}

func (d *draft) apply(m Move) error {
	if m.Swap != 0 {
		return d.swap(m)
	}
	if m.Lecturers != nil {
		if err := d.setLecturers(m.Ref, m.Lecturers); err != nil {
			return err
		}
	}
	if m.Aspects()&(Time|Room) == 0 {
		return nil
	}
	refs, err := d.meant(m.Ref, m.Aspects())
	for i := 0; i < len(refs) && err == nil; i++ {
		err = d.place(refs[i], m)
	}
	return err
}

// meant returns the meetings that a reference stands for in a change of the given aspects.
func (d *draft) meant(r model.Ref, aspects Aspects) ([]model.Ref, error) {
	s := &d.in.Sections[r.Section]
	switch {
	case len(s.Meetings) == 0:
		return nil, fmt.Errorf("%v has no meetings; give it one in the term's data", s.Key)
	case r.Meeting >= len(s.Meetings):
		return nil, fmt.Errorf("%v has only %s", s.Key, words.Count(len(s.Meetings), "meeting"))
	case r.Meeting != model.None || len(s.Meetings) == 1:
		return []model.Ref{{Section: r.Section, Meeting: max(r.Meeting, 0)}}, nil
	}
	var refs []model.Ref
	alike := aspects&Time == 0
	for m, meeting := range s.Meetings {
		if r.Meeting = m; !meeting.NoRoom && d.t.At(r).Placed() {
			alike = alike && (len(refs) == 0 || meeting.RoomType == d.in.Meeting(refs[0]).RoomType)
			refs = append(refs, r)
		}
	}
	if !alike || len(refs) == 0 {
		return nil, fmt.Errorf("%v has %w: %s", s.Key, ErrWhichMeeting, d.listMeetings(r.Section))
	}
	return refs, nil
}

func (d *draft) listMeetings(section int) string {
	var list []string
	for m, p := range d.t[section].Meetings {
		switch {
		case !p.Placed():
			list = append(list, fmt.Sprintf("%d (no time)", m+1))
		case p.Room == model.None:
			list = append(list, fmt.Sprintf("%d (%v)", m+1, d.in.Calendar.Labels.Slot(p.Slot)))
		default:
			list = append(list, fmt.Sprintf("%d (%v in %s)", m+1, d.in.Calendar.Labels.Slot(p.Slot), d.in.RoomName(p.Room)))
		}
	}
	return words.List(list)
}

func (d *draft) place(r model.Ref, m Move) error {
	if m.Aspects()&Time != 0 {
		slot, err := d.slotFor(r, m)
		if err != nil {
			return err
		}
		if err := d.setSlot(r, slot); err != nil {
			return err
		}
	}
	if m.Room == model.None {
		return nil
	}
	if !d.t.At(r).Placed() {
		return fmt.Errorf("%s has no time yet; give it one along with the room", d.name(r))
	}
	return d.setRoom(r, m.Room)
}

// slotFor completes the time that a move asks for.
func (d *draft) slotFor(r model.Ref, m Move) (model.Slot, error) {
	if m.Unplace {
		return model.Slot{}, nil
	}
	now, want := d.t.At(r).Slot, model.Pin{Days: m.Days, Start: m.Start, End: m.End}
	if now.Days != 0 && want.Days == 0 {
		want.Days = now.Days
	}
	if now.Days != 0 && want.Start == model.None {
		want.Start = now.Start
	}
	slot := model.Slot{Days: want.Days, Start: want.Start, End: want.End}
	if now.Days != 0 && want.End == model.None {
		slot.End = slot.Start + now.End - now.Start
	}
	offered := lists.Where(d.in.Offered(r), want.AllowsSlot)
	if slot.Weeks = now.Weeks; m.Weeks != nil {
		var err error
		if slot.Weeks, err = NormalWeeks(d.in, *m.Weeks); err != nil {
			return slot, err
		}
	}
	inDates := func(s model.Slot) bool { return checkDates(d.in, r, s) == nil }
	inWeeks := func(s model.Slot) bool { return s.Weeks == slot.Weeks }
	if m.Weeks != nil {
		offered = lists.Where(offered, inWeeks)
	}
	for _, preferred := range []func(model.Slot) bool{inDates, inWeeks} {
		if slices.ContainsFunc(offered, preferred) {
			offered = lists.Where(offered, preferred)
		}
	}
	switch {
	case slices.Contains(offered, slot):
	case len(offered) == 1:
		slot = offered[0]
	case len(offered) > 1 && slices.ContainsFunc(offered, func(s model.Slot) bool { return s.Weeks != offered[0].Weeks }):
		return slot, fmt.Errorf("that could be %s; give the days, the start and the weeks", listSlots(d.in, offered))
	case len(offered) > 1:
		return slot, fmt.Errorf("that could be %s; give the days, the start and the end", listSlots(d.in, offered))
	case slot.Days == 0 || slot.Start == model.None || slot.End == model.None:
		return slot, fmt.Errorf("%s is offered no such time; give the days, the start and the end", d.name(r))
	case slot.End < slot.Start || slot.End > model.EndOfDay:
		return slot, fmt.Errorf("%s cannot run from %v to %v; it must end after it starts, on the same day",
			d.name(r), slot.Start, slot.End)
	}
	return slot, nil
}

func listSlots(in *model.Instance, slots []model.Slot) string {
	return words.List(lists.Map(slots, in.Calendar.Labels.Slot))
}

// setSlot moves a meeting's whole class. The zero slot takes it off the timetable.
func (d *draft) setSlot(of model.Ref, slot model.Slot) error {
	for _, r := range d.class(of).Meetings() {
		if d.t.At(r).Slot == slot {
			continue
		}
		if err := checkDates(d.in, r, slot); err != nil {
			return err
		}
		for _, pin := range d.pins[r.Section] {
			switch {
			case pin.Meeting != r.Meeting:
			case !pin.AllowsSlot(slot) || slot.Days == 0 && pin.HoldsTime():
				return fmt.Errorf("the time of %s is %w", d.name(r), PinError{r.Section, Time})
			case slot.Days == 0 && pin.Room != model.None:
				return fmt.Errorf("%s is %w to room %s", d.name(r), PinError{r.Section, Room}, d.in.RoomName(pin.Room))
			}
		}
		d.touch(r.Section)
		if d.t.At(r).Slot = slot; slot.Days == 0 {
			*d.t.At(r) = model.Unplaced()
		}
	}
	return nil
}

func (d *draft) setRoom(of model.Ref, room int) error {
	for _, r := range d.part(of).Meetings {
		if p := d.t.At(r); p.Room == room || !p.Placed() {
			continue
		}
		for _, pin := range d.pins[r.Section] {
			if pin.Meeting == r.Meeting && !pin.AllowsRoom(room) {
				return fmt.Errorf("%s is %w to room %s", d.name(r), PinError{r.Section, Room}, d.in.RoomName(pin.Room))
			}
		}
		d.touch(r.Section)
		d.t.At(r).Room = room
	}
	return nil
}

// setLecturers fills a meeting's post, and every post that is taught together with it.
func (d *draft) setLecturers(of model.Ref, lecturers []int) error {
	for _, post := range d.taughtWith(d.in.PostOf(of)) {
		s, name := post.Section, d.name(refOf(post))
		if lists.SameSet(d.t[s].Holders(post), lecturers) {
			continue
		}
		if len(lecturers) == 0 && !post.Choose && !followsSection(d.in, post) {
			return fmt.Errorf("%s has lecturers of its own, and so cannot have nobody; name another", name)
		}
		for _, pin := range d.pins[s] {
			broken := pin.Lecturer != model.None && !slices.Contains(lecturers, pin.Lecturer)
			if broken && refOf(d.in.PostOf(pinned(pin))) == refOf(post) {
				return fmt.Errorf("%s is %w to %s", name, PinError{s, Lecturer}, d.in.Lecturers[pin.Lecturer].Name)
			}
		}
		d.touch(s)
		d.t[s].Fill(post, lecturers)
	}
	return nil
}

func (d *draft) swap(m Move) error {
	if m.Swap&Lecturer != 0 {
		holders := func(r model.Ref) []int { return d.old[r.Section].Holders(d.in.PostOf(r)) }
		err := errors.Join(d.setLecturers(m.Ref, holders(m.With)), d.setLecturers(m.With, holders(m.Ref)))
		if err != nil || m.Swap == Lecturer {
			return err
		}
	}
	var pair [2]model.Ref
	for i, r := range []model.Ref{m.Ref, m.With} {
		refs, err := d.meant(r, Time)
		if err != nil {
			return err
		}
		if pair[i] = refs[0]; !d.old.At(pair[i]).Placed() {
			return fmt.Errorf("%s has no time, and so nothing to swap", d.name(pair[i]))
		}
	}
	rooms := m.Swap&Room != 0 && !d.part(pair[0]).NoRoom && !d.part(pair[1]).NoRoom
	for i, r := range pair {
		theirs := *d.old.At(pair[1-i])
		if m.Swap&Time != 0 {
			if err := d.setSlot(r, theirs.Slot); err != nil {
				return err
			}
		}
		if rooms {
			if err := d.setRoom(r, theirs.Room); err != nil {
				return err
			}
		}
	}
	return nil
}
