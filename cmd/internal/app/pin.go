package app

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"timetabledb/db"
	"timetabledb/reports"
	"timetabledb/solver/edit"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// PinSelection says which sections to pin or unpin, and what of them.
type PinSelection struct {
	Term                      string
	Sections, Groups, Courses []string
	All                       bool
	Meeting                   int          // from 1, or 0 for all
	Only                      edit.Aspects // 0 for all
}

// PinOptions hold sections at the values given, or else where a version has them.
type PinOptions struct {
	PinSelection
	From string // by default the term's newest version
	When
	Room, Lecturer *string
}

// IsEmpty reports whether no section is meant.
func (s PinSelection) IsEmpty() bool {
	return !s.All && len(s.Sections)+len(s.Groups)+len(s.Courses) == 0
}

func (s PinSelection) check() error {
	if s.IsEmpty() {
		return Invalidf("say which sections are meant, by name or with --group, --course or --all")
	}
	return nil
}

func (s PinSelection) find(n names) (edit.Selection, error) {
	of := edit.Selection{Meeting: s.Meeting - 1}
	for _, name := range s.Sections {
		r, err := n.meeting(name, s.Meeting)
		if err != nil {
			return of, err
		}
		of.Sections = append(of.Sections, r.Section)
	}
	var filters []reports.Filter
	for _, name := range s.Groups {
		filters = append(filters, reports.Filter{Group: name})
	}
	for _, name := range s.Courses {
		filters = append(filters, reports.Filter{Course: name})
	}
	if slices.ContainsFunc(filters, reports.Filter.IsZero) {
		return of, Invalidf("--group or --course is empty; give a name, or use --all")
	}
	if s.All {
		filters = append(filters, reports.Filter{})
	}
	for _, f := range filters {
		sections, err := n.matching(f)
		if err != nil {
			return of, err
		}
		of.Sections = append(of.Sections, sections...)
	}
	slices.Sort(of.Sections)
	of.Sections = slices.Compact(of.Sections)
	return of, nil
}

// aspectsOf leaves the lecturer out where one meeting is meant, unless the meeting has a lecturer of its own.
func aspectsOf(only edit.Aspects, in *model.Instance, of edit.Selection) edit.Aspects {
	followsSection := func(s int) bool { return !in.PostOf(model.Ref{Section: s, Meeting: of.Meeting}).Own }
	if of.Meeting != model.None && slices.ContainsFunc(of.Sections, followsSection) {
		return cmp.Or(only, edit.Time|edit.Room)
	}
	return cmp.Or(only, edit.Everything)
}

// source says in the log of instances what was pinned or unpinned.
func (s PinSelection) source(verb string) string {
	if s.All {
		return verb + " all"
	}
	return verb + " " + strings.Join(slices.Concat(s.Sections, s.Groups, s.Courses), ", ")
}

// Pin holds sections' time, room or lecturer in place.
func Pin(j *Job, o PinOptions) (_ *Revision, err error) {
	if err := o.check(); err != nil {
		return nil, err
	}
	var v *db.Version
	given := o.When != When{} || o.Room != nil || o.Lecturer != nil
	if given {
		v, err = j.newestVersion(o.Term)
	} else {
		v, err = j.version(cmp.Or(o.From, o.Term))
	}
	if err != nil {
		return nil, err
	}
	store, err := j.open()
	if err != nil {
		return nil, err
	}
	var before *model.Instance
	var of edit.Selection
	var pins []model.Pin
	var changed []int
	after, _, err := store.Revise(j.ctx, o.Term, o.source("pin"), func(in *model.Instance) (err error) {
		before = in.Clone()
		if of, err = o.find(names{o.Term, in}); err != nil {
			return err
		}
		if !given {
			pins = edit.Hold(in, model.Transfer(v.Instance.Data, v.Timetable, in), of, aspectsOf(o.Only, in, of))
		} else if pins, err = o.givenPins(names{o.Term, in}, of); err != nil {
			return err
		}
		changed = edit.Pin(in, pins)
		return nil
	})
	if err != nil {
		return nil, err
	}
	j.sayPinned(after, of, pins, changed)
	impossible := j.warnIfMadeImpossible(before, after, v)
	if !impossible && v != nil && given && restate(v, after).Report().Total(model.Pinned).Units > 0 {
		j.sayf("%s does not obey the pins yet. Move as few as possible with: %s", v.Name(), j.resolveCommand(after.Term, v))
	}
	return revisionOf(after, changed), nil
}

func (o PinOptions) givenPins(n names, of edit.Selection) (pins []model.Pin, err error) {
	given, at := model.NewPin(model.None, model.None), o.slot(model.None, model.None)
	given.Days, given.Start, given.End = at.Days, at.Start, at.End
	lecturer := model.None
	if given.Weeks, err = edit.NormalWeeks(n.in, at.Weeks); err == nil && o.Weeks != nil && given.Weeks == 0 {
		err = Invalidf("a pin can hold a meeting to some of the term's weeks, but not to all; leave out --weeks")
	}
	if o.Room != nil && err == nil {
		given.Room, err = n.room(*o.Room)
	}
	if o.Lecturer != nil && err == nil {
		lecturer, err = n.lecturer(*o.Lecturer)
	}
	for _, s := range of.Sections {
		section := &n.in.Sections[s]
		if err == nil && given.HoldsTime() && of.Meeting == model.None && len(section.Meetings) > 1 {
			err = fmt.Errorf("%v has %d meetings; say whose time to pin with --meeting", section.Key, len(section.Meetings))
		}
		for m := range section.Meetings {
			if of.Meeting == m || of.Meeting == model.None && (len(section.Meetings) == 1 || !section.Meetings[m].NoRoom) {
				given.Section, given.Meeting = s, m
				pins, err = append(pins, given), cmp.Or(err, edit.CheckPin(n.in, given))
			}
		}
		pin := model.NewPin(s, model.None)
		if pin.Lecturer = lecturer; n.in.PostOf(model.Ref{Section: s, Meeting: of.Meeting}).Own {
			pin.Meeting = of.Meeting
		}
		pins = append(pins, pin)
	}
	return slices.DeleteFunc(pins, func(p model.Pin) bool { return !p.HoldsMeeting() && p.Lecturer == model.None }), err
}

func (j *Job) sayPinned(in *db.Instance, of edit.Selection, pins []model.Pin, changed []int) {
	held := map[int]bool{}
	for _, pin := range pins {
		held[pin.Section] = true
	}
	switch {
	case len(changed) == 1:
		j.sayf("Pinned %s in %s: %s.", spellSections(in.Data, changed), in.Term, spellPins(in.Data, changed[0]))
	case len(changed) > 1:
		j.sayf("Pinned %d sections in %s: %s.", len(changed), in.Term, spellSections(in.Data, changed))
	}
	if already := len(held) - len(changed); already > 0 {
		j.sayf("Already pinned so: %s.", words.Count(already, "section"))
	}
	if passed := slices.DeleteFunc(of.Sections, func(s int) bool { return held[s] }); len(passed) > 0 {
		j.sayf("Nothing to pin in %s (not placed where the term's data allows, or fixed by it anyway): %s.",
			words.Count(len(passed), "section"), spellSections(in.Data, passed))
	}
	if len(changed)+len(held) == 0 {
		j.sayf("The pins of %s are as they were.", in.Term)
	}
}

// Unpin lets pinned sections move again.
func Unpin(j *Job, s PinSelection) (*Revision, error) {
	if err := s.check(); err != nil {
		return nil, err
	}
	store, err := j.open()
	if err != nil {
		return nil, err
	}
	var of edit.Selection
	var changed []int
	after, _, err := store.Revise(j.ctx, s.Term, s.source("unpin"), func(in *model.Instance) (err error) {
		if of, err = s.find(names{s.Term, in}); err == nil {
			changed = edit.Unpin(in, of, aspectsOf(s.Only, in, of))
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	if len(changed) == 0 {
		j.sayf("There was no such pin in %s.", after.Term)
	} else {
		j.sayf("Unpinned %s in %s: %s.", words.Count(len(changed), "section"), after.Term, spellSections(after.Data, changed))
	}
	if len(of.Sections) == 1 && spellPins(after.Data, of.Sections[0]) != "" {
		j.sayf("It stays pinned %s.", spellPins(after.Data, of.Sections[0]))
	}
	if holders := edit.HeldThrough(after.Data, of, aspectsOf(s.Only, after.Data, of)); len(holders) > 0 {
		j.warnf("what is taught together moves as one, and there are still pins on %s", spellSections(after.Data, holders))
	}
	return revisionOf(after, changed), nil
}

// namesMeeting reports whether a pin is about one meeting, rather than about its section's lecturer.
func namesMeeting(in *model.Instance, p model.Pin) bool {
	return p.HoldsMeeting() || in.PostOf(model.Ref{Section: p.Section, Meeting: p.Meeting}).Own
}

// spellPins gives what holds a section, as "Mon Wed 09:00-09:50, room A1; Lecturer 07".
func spellPins(in *model.Instance, section int) string {
	var all []string
	for _, p := range in.Pins {
		if p.Section != section {
			continue
		}
		var parts []string
		if namesMeeting(in, p) && len(in.Sections[section].Meetings) > 1 {
			parts = append(parts, fmt.Sprint("meeting ", p.Meeting+1))
		}
		if p.HoldsTime() {
			parts = append(parts, spellWindow(in.Calendar.Labels, model.Time{Slot: pinnedSlot(p)}))
		}
		if p.Room != model.None {
			parts = append(parts, "in "+in.RoomName(p.Room))
		}
		if p.Lecturer != model.None {
			parts = append(parts, "with "+in.Lecturers[p.Lecturer].Name)
		}
		all = append(all, strings.Join(parts, " "))
	}
	return strings.Join(all, "; ")
}

// pinnedSlot leaves open the parts of the time that a pin does not hold.
func pinnedSlot(p model.Pin) model.Slot {
	slot := model.Slot{Days: cmp.Or(p.Days, model.AllDays), Start: max(p.Start, 0), End: model.EndOfDay, Weeks: p.Weeks}
	if p.End != model.None {
		slot.End = p.End
	}
	return slot
}

// Pins lists a term's pins.
func Pins(j *Job, term string) (*Listing, error) {
	stored, err := j.instance(term)
	if err != nil {
		return nil, err
	}
	in, t := stored.Data, reports.NewTable("course", "section", "meeting", "days", "start", "end", "room", "lecturer")
	var weeks []model.Weeks
	var when []string
	unlessFree := func(clock model.Clock) any {
		if clock == model.None {
			return nil
		}
		return clock
	}
	for _, p := range slices.SortedStableFunc(slices.Values(in.Pins), func(a, b model.Pin) int {
		return reports.CompareNames(in.Sections[a.Section].Key.String(), in.Sections[b.Section].Key.String())
	}) {
		var meeting, lecturer any
		if weeks = append(weeks, p.Weeks); namesMeeting(in, p) {
			meeting = p.Meeting + 1
		}
		if p.Lecturer != model.None {
			lecturer = in.Lecturers[p.Lecturer].Name
		}
		if when = append(when, ""); p.HoldsTime() {
			when[len(when)-1] = labelledWindow(in.Calendar.Labels, pinnedSlot(p))
		}
		key := in.Sections[p.Section].Key
		t.Add(key.Course, key.Section, meeting, p.Days, unlessFree(p.Start), unlessFree(p.End), orNull(in.RoomName(p.Room)),
			lecturer)
	}
	return &Listing{stored.Term, withColumn(withWeeks(t, weeks), "when", when)}, nil
}
