package amend

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// field is a part of a section that is changed, and outlives an import, by itself.
type field struct {
	name  string
	spell func(*Section) string
	copy  func(to, from *Section)
	// unspelt, if set, is what else makes two of them differ.
	unspelt func(*Section) string
}

func (f field) same(a, b *Section) bool {
	return model.Fold(f.spell(a)) == model.Fold(f.spell(b)) && (f.unspelt == nil || f.unspelt(a) == f.unspelt(b))
}

var lecturerField = field{
	name: "lecturer",
	spell: func(s *Section) string {
		if s.Open {
			return "the solver's choice"
		}
		return spellNames(s.Lecturers, "nobody")
	},
	copy: func(to, from *Section) { to.Open, to.Lecturers = from.Open, from.Lecturers },
}

var fields = []field{{
	name:  "title",
	spell: func(s *Section) string { return cmp.Or(s.Title, "none") },
	copy:  func(to, from *Section) { to.Title = from.Title },
}, {
	name:  "students",
	spell: func(s *Section) string { return strconv.Itoa(s.Students) },
	copy:  func(to, from *Section) { to.Students = from.Students },
}, lecturerField, {
	name:  "profile",
	spell: func(s *Section) string { return cmp.Or(s.Profile, "none") },
	copy:  func(to, from *Section) { to.Profile = from.Profile },
}, {
	name:  "groups",
	spell: func(s *Section) string { return spellNames(s.Groups, "none") },
	copy:  func(to, from *Section) { to.Groups = from.Groups },
}, {
	name: "limit",
	spell: func(s *Section) string {
		if !s.Limit.Set {
			return "none"
		}
		return strconv.Itoa(s.Limit.Max)
	},
	copy: func(to, from *Section) { to.Limit = from.Limit },
}, {
	name:  "setup",
	spell: func(s *Section) string { return cmp.Or(s.Setup, "none") },
	copy:  func(to, from *Section) { to.Setup = from.Setup },
}, {
	name:  "component",
	spell: func(s *Section) string { return cmp.Or(s.Component, "none") },
	copy:  func(to, from *Section) { to.Component = from.Component },
}, {
	name:  "parent",
	spell: func(s *Section) string { return cmp.Or(s.Parent, "none") },
	copy:  func(to, from *Section) { to.Parent = from.Parent },
}, {
	name:  "meetings",
	spell: spellMeetings,
	copy: func(to, from *Section) {
		to.Meetings, to.WeeklyMinutes, to.MinDays = from.Meetings, from.WeeklyMinutes, from.MinDays
	},
	unspelt: func(s *Section) string { return fmt.Sprint(s.WeeklyMinutes, s.MinDays) },
}}

func spellNames(names []string, none string) string {
	return cmp.Or(words.And(slices.Sorted(slices.Values(names))), none)
}

func spellMeetings(s *Section) string {
	var parts []string
	for i := 0; i < len(s.Meetings); {
		text, n := s.Meetings[i].String(), 1
		for i+n < len(s.Meetings) && s.Meetings[i+n].String() == text {
			n++
		}
		if i += n; n > 1 {
			text = fmt.Sprintf("%d x %s", n, text)
		}
		parts = append(parts, text)
	}
	return cmp.Or(strings.Join(parts, " + "), "none")
}

// String leaves out the labels and the usual rooms, which a published schedule derives anew at each import.
func (m Meeting) String() string {
	var details []string
	add := func(given bool, format string, args ...any) {
		if given {
			details = append(details, fmt.Sprintf(format, args...))
		}
	}
	add(m.Type != "", "%s", m.Type)
	add(m.Optional, "optional")
	add(m.NoRoom, "no room")
	add(m.RoomType != "", "room type %s", m.RoomType)
	add(len(m.Rooms) > 0, "in %s", words.Or(m.Rooms))
	for _, c := range m.RoomCosts {
		add(c.Cost > 0, "%s costs %d", c.Room, c.Cost)
	}
	add(m.Profile != "", "profile %s", m.Profile)
	add(len(m.Lecturers) > 0, "with %s", spellNames(m.Lecturers, ""))
	for _, w := range m.Weeks {
		add(true, "%s", w.Phrase())
	}
	add(m.Dates.First != 0, "from %v", m.Dates.First)
	add(m.Dates.Last != 0, "until %v", m.Dates.Last)
	if details == nil {
		return m.Pattern.Name
	}
	return fmt.Sprintf("%s (%s)", m.Pattern.Name, strings.Join(details, ", "))
}

// Change is one difference that was made by hand.
type Change struct {
	Subject string `json:"subject"` // a section, or a lecturer who was freed
	What    string `json:"what"`    // added, cancelled, freed, or a field such as students
	Was     string `json:"was"`
	Now     string `json:"now"`
}

func (c Change) String() string {
	switch {
	case c.Now == "":
		return c.Subject + ": " + c.What
	case c.Was == "":
		return fmt.Sprintf("%s: %s, with %s", c.Subject, c.What, c.Now)
	}
	return fmt.Sprintf("%s: %s %s -> %s", c.Subject, c.What, c.Was, c.Now)
}

// Changes lists how the section now differs from what it was.
func (a Amendment) Changes() (changes []Change) {
	subject := a.Key.String()
	switch {
	case a.Freed != "":
		return []Change{{Subject: a.Freed, What: "freed"}}
	case a.Was == nil && a.Now == nil:
		return nil
	case a.Now == nil:
		return []Change{{Subject: subject, What: "cancelled"}}
	case a.Was == nil:
		var parts []string
		for _, f := range fields {
			if text := f.spell(a.Now); text != "none" && (text != "0" || f.name != "students") || f.name == "meetings" {
				parts = append(parts, f.name+" "+text)
			}
		}
		return []Change{{Subject: subject, What: "added", Now: strings.Join(parts, "; ")}}
	}
	for _, f := range fields {
		if !f.same(a.Was, a.Now) {
			changes = append(changes, Change{subject, f.name, f.spell(a.Was), f.spell(a.Now)})
		}
	}
	return changes
}
