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
	Lecturers []string  // of any of its meetings
	Meetings  []Meeting // those with a time, in the order of the week
}

func (l *lister) side(section int) Side {
	all := l.meetings(section)
	s := Side{Lecturers: lecturersOf(all)}
	s.Meetings = slices.DeleteFunc(all, func(m Meeting) bool { return !m.Timed() })
	slices.SortStableFunc(s.Meetings, compareTimes)
	return s
}

func compareTimes(a, b Meeting) int {
	return cmp.Or(a.Slot.Compare(b.Slot), compareDates(a.Dates, b.Dates))
}

// Spell gives the section's "time", "room", "lecturer" or "dates" before and after.
// Where part-term meetings exchanged days, rooms or lecturers, it adds the dates without which the two
// would read alike.
func (s *SectionDiff) Spell(aspect string) (before, after string) {
	before, after = s.Before.spell(aspect), s.After.spell(aspect)
	switch {
	case aspect == "time" && s.Change.Time && sameItems(before, after):
		return s.Before.datedTimes(), s.After.datedTimes()
	case aspect == "room" && s.Change.Room && sameItems(before, after):
		return s.Before.spellBy(dated(roomOf)), s.After.spellBy(dated(roomOf))
	case aspect == "lecturer" && s.Change.Lecturer && sameItems(before, after):
		return s.Before.spellBy(dated(staffOf)), s.After.spellBy(dated(staffOf))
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
		return s.staff()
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
		times = appendNew(times, m.typedSlot().spell(m.words())+" ("+m.shortDates()+")")
	}
	return strings.Join(times, listSeparator)
}

func roomOf(m Meeting) string  { return m.Room }
func staffOf(m Meeting) string { return strings.Join(m.Lecturers, " + ") }

func dated(value func(Meeting) string) func(Meeting) string {
	return func(m Meeting) string { return prose.JoinWith(", ", value(m), m.shortDates()) }
}

// divided reports whether some meeting lacks one of the section's lecturers.
func (s Side) divided() bool {
	return slices.ContainsFunc(s.Meetings, func(m Meeting) bool { return len(m.Lecturers) < len(s.Lecturers) })
}

// staff spells the side's lecturers, in the manner of Rooms where they divide the meetings.
func (s Side) staff() string {
	if !s.divided() {
		return strings.Join(s.Lecturers, listSeparator)
	}
	untimed := slices.DeleteFunc(slices.Clone(s.Lecturers), func(name string) bool {
		return len(s.taughtBy(name).Meetings) > 0
	})
	return prose.JoinWith(listSeparator, append([]string{s.spellBy(staffOf)}, untimed...)...)
}

// taughtBy keeps the meetings of one lecturer, however the name is spelt.
func (s Side) taughtBy(lecturer string) Side {
	var own Side
	for _, m := range s.Meetings {
		if slices.ContainsFunc(m.Lecturers, func(name string) bool { return model.Fold(name) == model.Fold(lecturer) }) {
			own.Meetings, own.Lecturers = append(own.Meetings, m), appendNew(own.Lecturers, m.Lecturers...)
		}
	}
	own.Lecturers = sortedNames(own.Lecturers)
	return own
}

// Times spells the side's times, as "Mon Wed 09:00-10:00; lab Fri 11:00-12:00 in odd weeks".
func (s Side) Times() string {
	var slots []typedSlot
	for _, m := range s.Meetings {
		slots = withSlot(slots, m.typedSlot())
	}
	return s.spellSlots(slots)
}

func (s Side) words() *prose.Language {
	if len(s.Meetings) == 0 {
		return prose.English
	}
	return s.Meetings[0].words()
}

// When is Times with the dates of each time that does not have the usual ones,
// as "Thu 18:30-21:30; Sat 09:00-17:00 (16 Sep, 30 Sep)".
func (s Side) When() string {
	var whole, part []typedSlot
	dates := map[typedSlot][]string{}
	for _, m := range s.Meetings {
		if slot := m.typedSlot(); m.PartTerm {
			part, dates[slot] = appendNew(part, slot), appendNew(dates[slot], m.shortDates())
		} else {
			whole = withSlot(whole, slot)
		}
	}
	texts := []string{s.spellSlots(whole)}
	for _, slot := range part {
		texts = append(texts, slot.spell(s.words())+" ("+strings.Join(dates[slot], ", ")+")")
	}
	return prose.JoinWith(listSeparator, texts...)
}

// typedSlot is a slot with the type of the meeting that takes it.
type typedSlot struct {
	model.Slot
	of string
}

func (m Meeting) typedSlot() typedSlot { return typedSlot{m.Slot, m.Type} }

func (s typedSlot) spell(l *prose.Language) string {
	return prose.JoinWith(" ", s.of, l.PlainSlot(s.Slot))
}

// withSlot adds a slot to a list, joining those that differ only in their days.
func withSlot(slots []typedSlot, slot typedSlot) []typedSlot {
	i := slices.IndexFunc(slots, func(s typedSlot) bool { s.Days = slot.Days; return s == slot })
	if i < 0 {
		return append(slots, slot)
	}
	slots[i].Days |= slot.Days
	return slots
}

func (s Side) spellSlots(slots []typedSlot) string {
	texts := make([]string, len(slots))
	for i, slot := range slots {
		texts[i] = slot.spell(s.words())
	}
	return strings.Join(texts, listSeparator)
}

// Rooms spells the side's rooms. Where there are several it says when each is
// used, as "A1 (Mon Wed); Lab 2 (Fri)", so that a swap between them shows.
func (s Side) Rooms() string { return s.spellBy(roomOf) }

// Dates spells the side's date ranges in the manner of Rooms.
func (s Side) Dates() string {
	return s.spellBy(func(m Meeting) string { return m.words().PlainDates(m.Dates) })
}

// spellBy lists the meetings' distinct values. Unless all have the same one,
// each is followed by its days, or by its hours too where days leave doubt.
func (s Side) spellBy(value func(Meeting) string) string {
	var values []string
	slots, days := map[string][]typedSlot{}, map[string]model.Days{}
	for _, m := range s.Meetings {
		v, slot := value(m), typedSlot{Slot: m.Slot}
		values, slots[v], days[v] = appendNew(values, v), withSlot(slots[v], slot), days[v]|m.Slot.Days
	}
	if len(slots) <= 1 {
		return strings.Join(values, "")
	}
	for i, v := range values {
		when := s.words().Days(days[v])
		if slices.ContainsFunc(s.Meetings, func(m Meeting) bool {
			return value(m) != v && m.Slot.Days&days[v] != 0 && !slices.Equal(slots[value(m)], slots[v])
		}) {
			when = s.spellSlots(slots[v])
		}
		values[i] = v + " (" + when + ")"
	}
	return strings.Join(values, listSeparator)
}
