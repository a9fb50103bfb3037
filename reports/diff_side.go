package reports

import (
	"cmp"
	"slices"
	"strings"

	"timetabledb/reports/internal/prose"
	"timetabledb/solver/model"
)

// Side is a section in one version of a diff.
type Side struct {
	Lecturers []string
	Meetings  []Meeting // those with a time, in the order of the week
}

func (l *lister) side(section int) Side {
	all := l.meetings(section)
	s := Side{Lecturers: all[0].Lecturers}
	s.Meetings = slices.DeleteFunc(all, func(m Meeting) bool { return !m.Timed() })
	slices.SortStableFunc(s.Meetings, compareTimes)
	return s
}

func compareTimes(a, b Meeting) int {
	return cmp.Or(a.Slot.Compare(b.Slot), compareDates(a.Dates, b.Dates))
}

// Spell gives the section's "time", "room", "lecturer" or "dates" before and after.
// Where part-term meetings exchanged days or rooms, it adds the dates without which the two would read alike.
func (s *SectionDiff) Spell(aspect string) (before, after string) {
	before, after = s.Before.spell(aspect), s.After.spell(aspect)
	switch {
	case aspect == "time" && s.Change.Time && sameItems(before, after):
		return s.Before.datedTimes(), s.After.datedTimes()
	case aspect == "room" && s.Change.Room && sameItems(before, after):
		return s.Before.spellBy(datedRoom), s.After.spellBy(datedRoom)
	}
	return before, after
}

func (s Side) spell(aspect string) string {
	switch aspect {
	case "time":
		return s.Times()
	case "room":
		return s.Rooms()
	case "lecturer":
		return strings.Join(s.Lecturers, listSeparator)
	}
	return s.Dates()
}

func sameItems(a, b string) bool {
	items := func(list string) []string { return slices.Sorted(strings.SplitSeq(list, listSeparator)) }
	return slices.Equal(items(a), items(b))
}

func (s Side) datedTimes() string {
	var times []string
	for _, m := range s.Meetings {
		times = appendNew(times, m.Slot.String()+" ("+shortDates(m.Dates)+")")
	}
	return strings.Join(times, listSeparator)
}

func datedRoom(m Meeting) string { return prose.JoinWith(", ", m.Room, shortDates(m.Dates)) }

// Times spells the side's times, as "Mon Wed 09:00-10:00; Fri 11:00-12:00".
func (s Side) Times() string {
	var slots []model.Slot
	for _, m := range s.Meetings {
		slots = withSlot(slots, m.Slot)
	}
	return spellSlots(slots)
}

// When is Times with the dates of each time that does not have the usual ones,
// as "Thu 18:30-21:30; Sat 09:00-17:00 (16 Sep, 30 Sep)".
func (s Side) When() string {
	var whole, part []model.Slot
	dates := map[model.Slot][]string{}
	for _, m := range s.Meetings {
		if m.PartTerm {
			part, dates[m.Slot] = appendNew(part, m.Slot), appendNew(dates[m.Slot], shortDates(m.Dates))
		} else {
			whole = withSlot(whole, m.Slot)
		}
	}
	texts := []string{spellSlots(whole)}
	for _, slot := range part {
		texts = append(texts, slot.String()+" ("+strings.Join(dates[slot], ", ")+")")
	}
	return prose.JoinWith(listSeparator, texts...)
}

// withSlot adds a slot to a list, joining days that have the same hours.
func withSlot(slots []model.Slot, slot model.Slot) []model.Slot {
	i := slices.IndexFunc(slots, func(s model.Slot) bool { return s.Start == slot.Start && s.End == slot.End })
	if i < 0 {
		return append(slots, slot)
	}
	slots[i].Days |= slot.Days
	return slots
}

func spellSlots(slots []model.Slot) string {
	texts := make([]string, len(slots))
	for i, slot := range slots {
		texts[i] = slot.String()
	}
	return strings.Join(texts, listSeparator)
}

// Rooms spells the side's rooms. Where there are several it says when each is
// used, as "A1 (Mon Wed); Lab 2 (Fri)", so that a swap between them shows.
func (s Side) Rooms() string {
	return s.spellBy(func(m Meeting) string { return m.Room })
}

// Dates spells the side's date ranges in the manner of Rooms.
func (s Side) Dates() string {
	return s.spellBy(func(m Meeting) string { return SpellDates(m.Dates) })
}

// spellBy lists the meetings' distinct values. Unless all have the same one,
// each is followed by its days, or by its hours too where days leave doubt.
func (s Side) spellBy(value func(Meeting) string) string {
	var values []string
	slots, days := map[string][]model.Slot{}, map[string]model.Days{}
	for _, m := range s.Meetings {
		v := value(m)
		values, slots[v], days[v] = appendNew(values, v), withSlot(slots[v], m.Slot), days[v]|m.Slot.Days
	}
	if len(slots) <= 1 {
		return strings.Join(values, "")
	}
	for i, v := range values {
		when := days[v].String()
		if slices.ContainsFunc(s.Meetings, func(m Meeting) bool {
			return value(m) != v && m.Slot.Days&days[v] != 0 && !slices.Equal(slots[value(m)], slots[v])
		}) {
			when = spellSlots(slots[v])
		}
		values[i] = v + " (" + when + ")"
	}
	return strings.Join(values, listSeparator)
}
