package model

// Pin holds part of a section in place. A pin on a meeting makes it required.
// Build one with NewPin, which leaves every field free.
type Pin struct {
	Section    int
	Meeting    int   // None in a pin of the section's lecturer alone
	Days       Days  // 0 leaves the days free
	Start, End Clock // None leaves it free
	Room       int
	Lecturer   int   // of the meeting's post
	Weeks      Weeks // 0 leaves the weeks free
}

// NewPin returns a pin that holds nothing yet.
func NewPin(section, meeting int) Pin {
	return Pin{Section: section, Meeting: meeting, Start: None, End: None, Room: None, Lecturer: None}
}

// HoldsTime reports whether the pin says anything about the time.
func (p Pin) HoldsTime() bool { return p.Days != 0 || p.Start != None || p.End != None || p.Weeks != 0 }

// HoldsMeeting reports whether the pin says anything about the time or the room.
func (p Pin) HoldsMeeting() bool { return p.HoldsTime() || p.Room != None }

// AllowsSlot reports whether the pinned meeting may take the slot.
func (p Pin) AllowsSlot(s Slot) bool {
	hours := (p.Start == None || p.Start == s.Start) && (p.End == None || p.End == s.End)
	return hours && (p.Days == 0 || p.Days == s.Days) && (p.Weeks == 0 || p.Weeks == s.Weeks)
}

// AllowsRoom reports whether the pinned meeting may take the room.
func (p Pin) AllowsRoom(room int) bool { return p.Room == None || p.Room == room }
