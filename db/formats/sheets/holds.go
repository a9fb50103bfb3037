package sheets

import (
	"fmt"
	"slices"

	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

func (r *reader) readAvailability() {
	clocks := r.options.Clocks(r.cells(availabilitySheet, "start", "end"))
	r.each(availabilitySheet, func(w row) {
		w.need("kind", "level")
		kind, isKind := w.keyword("kind", kinds)
		level, isLevel := value(w, "level", parseLevel)
		n, named := w.requiredName("name")
		slot, isSlot := w.slot(clocks, model.WholeWeek())
		if slot.End == 0 { // midnight
			slot.End = model.EndOfDay
		}
		slot.Weeks = orZero(w, "weeks", single(r.weeks))
		when := model.Time{Slot: slot, Dates: w.dates("first_date", "last_date")}
		window := model.Window{Time: when, Level: model.Level(level)}
		if !isKind || !named {
			return
		}
		g := r.registryOf(model.Scope(kind))
		if owner, ok := w.refer("name", g, n); ok && isLevel && isSlot {
			window.Owner = model.Owner{Kind: model.Kind(kind), Name: g.names[owner]}
			r.in.Windows = append(r.in.Windows, window)
			w.from("Windows")
		}
	})
}

// parseLevel guesses at no spelling, since the level nearest to a word may be its opposite.
func parseLevel(c table.Cell) (string, error) {
	if level := lookUp(c.String(), levels); level != "" {
		return level, nil
	}
	return "", fmt.Errorf("%.60q is not a level; use unavailable (never then), avoid (rather not then) or "+
		"prefer (rather then). For the times at which alone someone is available, use the level only", c)
}

func (r *reader) readPins() {
	clocks := r.options.Clocks(r.cells(pinsSheet, "start", "end"))
	number, timed := r.options.Ints(r.cells(pinsSheet, "meeting"), model.MaxMeetingsPerSection), map[model.Ref]bool{}
	r.each(pinsSheet, func(w row) {
		pin, ok := w.pin(clocks)
		meeting, numbered := value(w, "meeting", number)
		if !ok || numbered != w.has("meeting") || r.details[pin.Section].broken {
			return
		}
		s, meetings := &r.in.Sections[pin.Section], []int{model.None}
		switch {
		case numbered && (meeting < 1 || meeting > len(s.Meetings)):
			w.problemf("meeting", "%.60q has no meeting %d; they count from 1, and it has %d", s.Key, meeting, len(s.Meetings))
			return
		case numbered:
			meetings = []int{meeting - 1}
		case pin.HoldsMeeting():
			if meetings = r.meetingsMeant(pin, timed); meetings == nil {
				w.problemf("", "%.60q has no meeting left that can take this time or room; "+
					"change the pin, or the section's meetings", s.Key)
			}
		}
		for _, pin.Meeting = range meetings {
			r.in.Pins = append(r.in.Pins, pin)
			w.from("Pins")
			if pin.Days != 0 {
				timed[model.Ref{Section: pin.Section, Meeting: pin.Meeting}] = true
			}
			pin.Lecturer = model.None // once is enough
		}
	})
}

// pin reads all of a pin but its meeting.
func (w row) pin(clocks table.Clocks) (model.Pin, bool) {
	section, known := w.section()
	pin := model.NewPin(section, model.None)
	slot, ok := w.slot(clocks, model.Slot{Start: model.None, End: model.None})
	pin.Days, pin.Start, pin.End = slot.Days, slot.Start, slot.End
	roomOK, lecturerOK, weeksOK := true, true, true
	if w.has("weeks") {
		pin.Weeks, weeksOK = value(w, "weeks", single(w.weeks))
	}
	if w.has("room") {
		pin.Room, roomOK = w.refer("room", w.rooms, w.name("room"))
	}
	if w.has("lecturer") {
		pin.Lecturer, lecturerOK = w.refer("lecturer", w.lecturers, w.name("lecturer"))
	}
	return pin, known && ok && roomOK && lecturerOK && weeksOK
}

// meetingsMeant says which meetings a pin without a number holds. One with days
// takes the first that can have them and has none yet; any other takes all that
// it suits. Optional meetings count only if no required one does.
func (r *reader) meetingsMeant(pin model.Pin, timed map[model.Ref]bool) []int {
	meetings := r.in.Sections[pin.Section].Meetings
	if len(meetings) == 1 {
		return []int{0}
	}
	for _, optional := range []bool{false, true} {
		var meant []int
		for i, m := range meetings {
			ref := model.Ref{Section: pin.Section, Meeting: i}
			suits := slices.ContainsFunc(r.in.Offered(ref), pin.AllowsSlot) && (pin.Room == model.None || !m.NoRoom)
			if m.Optional == optional && suits && (pin.Days == 0 || meant == nil && !timed[ref]) {
				meant = append(meant, i)
			}
		}
		if meant != nil {
			return meant
		}
	}
	return nil
}
