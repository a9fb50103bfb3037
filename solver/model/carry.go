package model

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// MaxMeetings is the most meetings that a file may give a term in all.
const MaxMeetings = 500_000

// Keep says which of a term's pins and windows outlive a change of its data:
// those of which the new data says nothing.
type Keep struct {
	Pins    bool
	Windows []Kind
}

// KeepAll keeps every pin and window.
func KeepAll() Keep {
	return Keep{Pins: true, Windows: []Kind{KindLecturer, KindRoom, KindGroup, KindCourse}}
}

// Carried is what CarryOver did.
type Carried struct {
	Pins, Windows int // how many were added, whole or in part
	Lost          []Loss
}

// Loss is a pin or a window, or part of a pin, that the new data no longer has.
type Loss struct {
	What, Why string
	Replaced  bool // the new data has its own list; otherwise it no longer applies
}

func (l Loss) String() string { return l.What + ": " + l.Why }

// CarryOver adds the pins and windows of from that are to be kept to the valid
// instance to, matching by name, and leaves it valid. Whatever from had and to
// now lacks is returned as lost.
func CarryOver(from, to *Instance, keep Keep) Carried {
	c := carrier{from: from, to: to, match: Match(from, to)}
	c.windows(keep.Windows)
	if keep.Pins {
		c.pins()
	} else {
		c.replacedPins()
	}
	return c.Carried
}

type carrier struct {
	Carried
	from, to *Instance
	match    Mapping
}

const notListed = "the new data does not list it"

func (c *carrier) owners() map[Owner]string {
	names := map[Owner]string{}
	add := func(kind Kind, mapping []int, name func(*Instance, int) string) {
		for old, i := range mapping {
			if i != None {
				names[Owner{kind, name(c.from, old)}] = name(c.to, i)
			}
		}
	}
	add(KindLecturer, c.match.Lecturers, func(in *Instance, i int) string { return in.Lecturers[i].Name })
	add(KindRoom, c.match.Rooms, func(in *Instance, i int) string { return in.Rooms[i].Name })
	add(KindGroup, c.match.Groups, func(in *Instance, i int) string { return in.Groups[i].Name })
	add(KindCourse, c.match.Sections, func(in *Instance, i int) string { return in.Sections[i].Key.Course })
	for i := range c.to.Sections { // a course may have none of its old sections
		names[Owner{KindCourse, c.to.Sections[i].Key.Course}] = c.to.Sections[i].Key.Course
	}
	return names
}

func (c *carrier) windows(kept []Kind) {
	names, present := c.owners(), map[Window]bool{}
	for _, w := range c.to.Windows {
		present[w] = true
	}
	for _, old := range c.from.Windows {
		w := old
		w.Owner.Name = names[old.Owner]
		switch {
		case present[w]:
		case !slices.Contains(kept, w.Owner.Kind):
			c.Lost = append(c.Lost, Loss{windowWords(c.from.Calendar.Labels, old), notListed, true})
		case w.Owner.Name == "":
			c.Lost = append(c.Lost, Loss{
				What: windowWords(c.from.Calendar.Labels, old),
				Why:  fmt.Sprintf("the term no longer has that %s", old.Owner.Kind),
			})
		default:
			c.to.Windows = append(c.to.Windows, w)
			c.Windows++
		}
	}
}

func pinSet(pins []Pin) map[Pin]bool {
	set := make(map[Pin]bool, len(pins))
	for _, p := range pins {
		set[p] = true
	}
	return set
}

func (c *carrier) replacedPins() {
	present, meetings := pinSet(c.to.Pins), c.pinnedMeetings()
	for _, old := range c.from.Pins {
		if p, lost := c.translate(old, meetings); lost != nil || !present[p] {
			c.Lost = append(c.Lost, Loss{pinWords(c.from, old), notListed, true})
		}
	}
}

func (c *carrier) pins() {
	own, present, meetings := len(c.to.Pins), pinSet(c.to.Pins), c.pinnedMeetings()
	for _, old := range c.from.Pins {
		p, lost := c.translate(old, meetings)
		c.Lost = append(c.Lost, lost...)
		if (p.HoldsMeeting() || p.Lecturer != None) && !present[p] {
			c.to.Pins = append(c.to.Pins, p)
		}
	}
	if len(c.to.Pins) > own {
		c.dropContradictions(own)
	}
	c.Pins = len(c.to.Pins) - own
}

// pinnedMeetings finds each pinned meeting again, although its section's meetings may have changed order or number.
func (c *carrier) pinnedMeetings() map[Ref]int {
	found, taken := map[Ref]int{}, map[Ref]bool{}
	for _, p := range c.from.Pins {
		old, s := Ref{p.Section, p.Meeting}, c.match.Sections[p.Section]
		if _, done := found[old]; done || p.Meeting == None || s == None {
			continue
		}
		was, best, most := c.from.Meeting(old), None, 0
		for i, m := range c.to.Sections[s].Meetings {
			pattern := &c.to.Patterns[m.Pattern]
			samePattern := Fold(pattern.Name) == Fold(c.from.Patterns[was.Pattern].Name)
			allowed := p.HoldsTime() && slices.ContainsFunc(c.to.Offered(Ref{s, i}), p.AllowsSlot)
			asMany := len(c.to.Sections[s].Meetings) == len(c.from.Sections[p.Section].Meetings)
			if taken[Ref{s, i}] || !samePattern && !allowed && !asMany {
				continue
			}
			likeness := 1
			sameKind := m.RoomType == was.RoomType && m.Type == was.Type
			for _, alike := range []bool{samePattern, allowed, m.Dates == was.Dates, sameKind, i == p.Meeting} {
				if likeness *= 2; alike {
					likeness++
				}
			}
			if likeness > most {
				best, most = i, likeness
			}
		}
		found[old], taken[Ref{s, best}] = best, true
	}
	return found
}

// translate returns what still applies of a pin, in the new indices, and what does not.
func (c *carrier) translate(old Pin, meetings map[Ref]int) (Pin, []Loss) {
	p := NewPin(c.match.Sections[old.Section], None)
	if p.Section == None {
		return p, []Loss{{What: pinWords(c.from, old), Why: "the term no longer has that section"}}
	}
	var lost []Loss
	lose := func(why string, part func(*Pin)) {
		gone := NewPin(old.Section, old.Meeting)
		part(&gone)
		lost = append(lost, Loss{What: pinWords(c.from, gone), Why: why})
	}
	s := &c.to.Sections[p.Section]
	if old.Meeting != None {
		p.Meeting = meetings[Ref{old.Section, old.Meeting}]
	}
	if old.Lecturer != None {
		l, post := c.match.Lecturers[old.Lecturer], c.to.PostOf(Ref{p.Section, p.Meeting})
		postGone := p.Meeting == None && c.from.PostOf(Ref{old.Section, old.Meeting}).Own
		open := post.Choose || slices.Contains(post.Lecturers, l)
		if l != None && open && !postGone && c.to.Lecturers[l].MayTeach(s.Key.Course) {
			p.Lecturer = l
		} else {
			lose("the section can no longer have that lecturer", func(gone *Pin) { gone.Lecturer = old.Lecturer })
		}
	}
	if !old.HoldsMeeting() {
		return p, lost
	}
	if p.Meeting == None {
		lose("the section no longer has that meeting", func(gone *Pin) { *gone, gone.Lecturer = old, None })
		return p, lost
	}
	m := &s.Meetings[p.Meeting]
	copyTime := func(to *Pin) { to.Days, to.Start, to.End, to.Weeks = old.Days, old.Start, old.End, old.Weeks }
	switch {
	case slices.ContainsFunc(c.to.SlotsOf(Ref{p.Section, p.Meeting}), old.AllowsSlot):
		copyTime(&p)
	case slices.ContainsFunc(c.to.Offered(Ref{p.Section, p.Meeting}), old.AllowsSlot):
		lose("that weekday no longer occurs within its dates", copyTime)
	default:
		lose("its pattern no longer has that time", copyTime)
	}
	if old.Room != None {
		room := c.match.Rooms[old.Room]
		if room != None && !m.NoRoom && (len(m.Rooms) == 0 || slices.Contains(m.Rooms, room)) {
			p.Room = room
		} else {
			lose("the meeting can no longer have that room", func(gone *Pin) { gone.Room = old.Room })
		}
	}
	return p, lost
}

// dropContradictions removes the carried pins that new links between sections have set against each other.
func (c *carrier) dropContradictions(own int) {
	flaws, ok := errors.AsType[Flaws](c.to.Validate())
	if !ok {
		return
	}
	flawed, badPins := map[Ref]bool{}, map[int]bool{}
	for _, f := range flaws {
		if f.List == "Pins" {
			badPins[f.Index] = true
		} else {
			flawed[Ref{f.Index, f.Meeting}] = true
		}
	}
	for _, class := range c.to.Classes() {
		if meetings := class.Meetings(); slices.ContainsFunc(meetings, func(r Ref) bool { return flawed[r] }) {
			for _, r := range meetings {
				flawed[r] = true
			}
		}
	}
	kept := slices.Clone(c.to.Pins[:own])
	for i, p := range c.to.Pins[own:] {
		if badPins[own+i] || p.HoldsMeeting() && flawed[Ref{p.Section, p.Meeting}] {
			c.Lost = append(c.Lost, Loss{
				What: pinWords(c.to, p), Why: "it contradicts another pin, or a meeting that it is now taught with",
			})
		} else {
			kept = append(kept, p)
		}
	}
	c.to.Pins = kept
}

func pinWords(in *Instance, p Pin) string {
	s := &in.Sections[p.Section]
	what := "pin of " + s.Key.String()
	if p.HoldsMeeting() && len(s.Meetings) > 1 {
		what += fmt.Sprintf(", meeting %d,", p.Meeting+1)
	}
	labels := in.Calendar.Labels
	when := labels.Days(p.Days)
	switch {
	case p.Start != None && p.End != None:
		when += " " + labels.Hours(p.Start, p.End)
	case p.Start != None:
		when += " " + labels.Clock(p.Start)
	case p.End != None:
		when += " an end at " + labels.End(p.End)
	}
	if p.Weeks != 0 {
		when += " in " + p.Weeks.Phrase()
	}
	var held []string
	if p.HoldsTime() {
		held = append(held, strings.TrimSpace(when))
	}
	if p.Room != None {
		held = append(held, "room "+in.Rooms[p.Room].Name)
	}
	if p.Lecturer != None {
		held = append(held, in.Lecturers[p.Lecturer].Name)
	}
	return what + " to " + strings.Join(held, ", ")
}

func windowWords(labels Labels, w Window) string {
	verbs := map[Level]string{LevelAvoid: "avoids", LevelPrefer: "prefers", LevelOnly: "only"}
	when := labels.Slot(w.Time.Slot)
	if w.Time.Slot == WholeWeek() {
		when = "all week"
	} else if w.Time.Minutes() == int(EndOfDay) {
		when = strings.TrimSpace(labels.Days(w.Time.Days) + " " + w.Time.Weeks.Phrase())
	}
	if first := w.Time.Dates.First; first != 0 {
		when += " from " + first.String()
	}
	if last := w.Time.Dates.Last; last != 0 {
		when += " until " + last.String()
	}
	return fmt.Sprintf("%s %s %s %s", w.Owner.Kind, w.Owner.Name, cmp.Or(verbs[w.Level], "unavailable"), when)
}
