package app

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"timetabledb/cmd/internal/amend"
	"timetabledb/db/formats/table"
	"timetabledb/solver/edit"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// MeetingOptions state a section's meetings.
type MeetingOptions struct {
	// Meets replaces them, with one for each item: a pattern's name, or a time such as "Mon Wed 09:00-10:30".
	Meets []string
	// Meeting, from 1, keeps the options below and SectionOptions.Lecturers to one meeting.
	Meeting int
	When
	Rooms    []string // the only ones allowed; "any", or "none" for a class that needs none
	RoomType *string
	Dates    model.Dates
}

func (o MeetingOptions) timed() bool { return o.Days != 0 || o.Start != nil || o.End != nil }

func (o MeetingOptions) given() bool {
	return len(o.Meets)+len(o.Rooms) > 0 || o.When != When{} || o.RoomType != nil || o.Dates != model.Dates{}
}

func (o MeetingOptions) fillMeetings(n names, s *amend.Section, held *model.Assignment) error {
	if err := checkDates(o.Dates, "date"); err != nil {
		return err
	}
	before := slices.Clone(s.Meetings)
	if len(o.Meets) > 0 {
		s.Meetings, held = nil, nil
	} else if len(s.Meetings) == 0 && o.timed() {
		s.Meetings, held = []amend.Meeting{{}}, nil
	}
	for i, text := range o.Meets {
		var m amend.Meeting // it needs the room and the people that the one in its place did
		if len(before) > 0 {
			m = before[min(i, len(before)-1)]
		}
		pattern, err := n.pattern(text)
		if err != nil {
			return err
		}
		m.Pattern, m.Optional, m.Shared, m.SameTime = pattern, false, "", ""
		s.Meetings = append(s.Meetings, m)
	}
	switch count := words.Count(len(s.Meetings), "meeting"); {
	case o.Meeting > len(s.Meetings):
		return fmt.Errorf("the section has %s, and no meeting %d", count, o.Meeting)
	case o.Meeting == 0 && o.Days != 0 && len(s.Meetings) > 1:
		return fmt.Errorf("the section has %s; choose one with --meeting, or state them all with --meets", count)
	case o.given() && len(s.Meetings) == 0:
		return Invalidf("the section has no meeting; give it one with --meets")
	}
	for m := range s.Meetings {
		if o.Meeting != 0 && m != o.Meeting-1 {
			continue
		}
		var now model.Slot
		if held != nil {
			now = held.Meetings[m].Slot
		}
		if err := o.fillMeeting(n, &s.Meetings[m], now); err != nil {
			return err
		}
	}
	if len(o.Meets) > 0 || o.timed() {
		fitNeeds(s, before)
	}
	return nil
}

// fitNeeds keeps a section from asking for more days or other hours than its new meetings have.
func fitNeeds(s *amend.Section, before []amend.Meeting) {
	most := func(meetings []amend.Meeting) (days, minutes int) {
		for _, m := range meetings {
			days += slices.Max(each(m.Pattern.Slots, func(slot model.Slot) int { return slot.Days.Count() }))
			minutes += slices.Max(each(m.Pattern.Slots, model.Slot.WeeklyMinutes))
		}
		return days, minutes
	}
	days, minutes := most(s.Meetings)
	if _, had := most(before); minutes != had && s.WeeklyMinutes > 0 {
		s.WeeklyMinutes = minutes
	}
	s.MinDays = min(s.MinDays, days)
}

func (o MeetingOptions) fillMeeting(n names, m *amend.Meeting, now model.Slot) (err error) {
	if o.timed() {
		if m.Pattern, err = o.narrow(m.Pattern, now); err != nil {
			return err
		}
	}
	if o.Weeks != nil {
		weeks, err := edit.NormalWeeks(n.in, *o.Weeks)
		if err != nil {
			return err
		}
		if m.Weeks = nil; weeks != 0 {
			m.Weeks = []model.Weeks{weeks}
		}
	}
	m.Dates = model.Dates{First: cmp.Or(o.Dates.First, m.Dates.First), Last: cmp.Or(o.Dates.Last, m.Dates.Last)}
	if o.RoomType != nil {
		var known []string
		for _, room := range n.in.Rooms {
			known = append(known, room.Types...)
		}
		if m.RoomType, err = n.word("room type", *o.RoomType, known); err != nil {
			return err
		}
	}
	switch {
	case len(o.Rooms) == 1 && model.Fold(o.Rooms[0]) == "any" && n.in.RoomIndex().Find("any") == model.None:
		m.Rooms, m.NoRoom = nil, false
	case len(o.Rooms) > 0:
		m.Rooms, err = n.owners(model.KindRoom, o.Rooms, false)
		m.NoRoom = len(m.Rooms) == 0
	}
	return err
}

// narrow gives a meeting the times of its pattern that fit what was stated. If none does, it gets that one time,
// completed from where it is now.
func (o MeetingOptions) narrow(old model.Pattern, now model.Slot) (model.Pattern, error) {
	want := o.slot(model.None, model.None)
	pin := model.Pin{Days: want.Days, Start: want.Start, End: want.End}
	stated := strings.TrimSpace(want.Days.String())
	if o.Start != nil {
		stated += " from " + want.Start.String()
	}
	if o.End != nil {
		stated += " until " + want.End.String()
	}
	fitting := model.Pattern{Name: old.Name + ", " + strings.TrimSpace(stated)}
	for i, slot := range old.Slots {
		if pin.AllowsSlot(slot) {
			if fitting.Slots = append(fitting.Slots, slot); old.Costs != nil {
				fitting.Costs = append(fitting.Costs, old.Costs[i])
			}
		}
	}
	switch n := len(fitting.Slots); {
	case n == 1:
		return onlyAt(fitting.Slots[0]), nil
	case n > 0 && n == len(old.Slots):
		return old, nil
	case n > 0:
		return fitting, nil
	case len(old.Slots) == 1:
		now = old.Slots[0]
	}
	slot := model.Slot{Days: cmp.Or(want.Days, now.Days), Start: want.Start, End: want.End, Weeks: now.Weeks}
	if o.Start == nil && now.Days != 0 {
		slot.Start = now.Start
	}
	if o.End == nil && len(old.Slots) > 0 {
		slot.End = slot.Start + model.Clock(cmp.Or(now, old.Slots[0]).Minutes())
	}
	switch {
	case slot.Days == 0 || slot.Start == model.None || slot.End == model.None:
		return old, Invalidf("that is no time of the meeting's, so state it whole, with --days, --start and --end")
	case slot.End <= slot.Start || slot.End > model.EndOfDay:
		return old, Invalidf("the end, %v, must come after the start, %v, on the same day", slot.End, slot.Start)
	}
	return onlyAt(slot), nil
}

func onlyAt(slot model.Slot) model.Pattern {
	return model.Pattern{Name: slot.String(), Slots: []model.Slot{slot}}
}

var statedTime = regexp.MustCompile(`^(\D+?)\s*(\d[^-–]*?)\s*[-–]\s*(\d.*)$`)

// pattern finds one of the term's by name, or makes one of a single time.
func (n names) pattern(text string) (model.Pattern, error) {
	if i := amend.FindPattern(n.in, text); i != model.None {
		return n.in.Patterns[i], nil
	}
	parts := statedTime.FindStringSubmatch(strings.TrimSpace(text))
	if parts != nil {
		cells := each(parts[1:], table.NewCell)
		clock := table.Options{}.Clocks(cells[1:]).Clock
		days, noDays := table.Options{}.Days(cells[:1])(cells[0])
		start, noStart := clock(cells[1])
		end, noEnd := clock(cells[2])
		if end = cmp.Or(end, model.EndOfDay); cmp.Or(noDays, noStart, noEnd) == nil && days != 0 && start < end {
			return onlyAt(model.Slot{Days: days, Start: start, End: end}), nil
		}
	}
	known := each(n.in.Patterns, func(p model.Pattern) string { return p.Name })
	const neither = `--meets %q is neither a time such as "Mon Wed 09:00-10:30" nor a pattern of %s (%s)%s`
	return model.Pattern{}, Invalidf(neither, text, n.term, FirstOf(known, 8), DidYouMean(text, known))
}
