package score

import (
	"slices"

	"timetabledb/solver/model"
)

// Legacy is a set of clashes that a later timetable may keep, in this term or another.
type Legacy struct {
	in      *model.Instance
	t       model.Timetable
	clashes []Clash
}

// NewLegacy lets later timetables keep the given clashes of t, such as a Report's Kept.
func NewLegacy(in *model.Instance, t model.Timetable, clashes []Clash) *Legacy {
	return &Legacy{in, t, clashes}
}

// AllClashes lets later timetables keep every clash of t.
func AllClashes(in *model.Instance, t model.Timetable) *Legacy {
	return NewLegacy(in, t, hardClashes(in, t))
}

func hardClashes(in *model.Instance, t model.Timetable) []Clash {
	e := newEvaluation(in, t)
	for _, rule := range e.On() {
		if rule.Name.IsClash() {
			e.clashes(rule)
		}
	}
	var clashes []Clash
	for i := range e.found {
		if c, ok := e.found[i].Clash(); ok {
			clashes = append(clashes, c)
		}
	}
	return clashes
}

// In returns the clashes of t that are inherited: their sections, their times
// and the room, lecturer or group that they share are as they were. A nil
// Legacy has none.
func (l *Legacy) In(in *model.Instance, t model.Timetable) []Clash {
	if l == nil || len(l.clashes) == 0 {
		return nil
	}
	match, then, now := model.Match(l.in, in), l.in.Audience(), in.Audience()
	old := map[likeness]bool{}
	for _, c := range l.clashes {
		for _, like := range likenesses(then, l.t, c) {
			old[like.translate(match)] = true
		}
	}
	return slices.DeleteFunc(hardClashes(in, t), func(c Clash) bool {
		known := func(like likeness) bool { return old[like] || old[like.mirror()] }
		return !slices.ContainsFunc(likenesses(now, t, c), known)
	})
}

// likeness is what must stay the same for a clash to be the same clash.
type likeness struct {
	rule         model.Rule
	resource     int
	a, b         int // sections
	slotA, slotB model.Slot
}

// likenesses describes a clash once for each resource that its meetings share.
func likenesses(audience *model.Audience, t model.Timetable, c Clash) []likeness {
	a, b := c.A.Section, c.B.Section
	ofA, ofB := []int{a}, []int{b}
	switch c.Rule {
	case model.RoomClash:
		ofA, ofB = []int{t.At(c.A).Room}, []int{t.At(c.B).Room}
	case model.LecturerClash:
		ofA, ofB = t.LecturersOf(c.A), t.LecturersOf(c.B)
	case model.GroupClash:
		ofA, ofB = audience.Groups[a], audience.Groups[b]
	}
	var all []likeness
	for _, resource := range ofA {
		if slices.Contains(ofB, resource) {
			all = append(all, likeness{c.Rule, resource, a, b, t.At(c.A).Slot, t.At(c.B).Slot})
		}
	}
	return all
}

func (k likeness) translate(m model.Mapping) likeness {
	resources := m.Sections
	switch k.rule {
	case model.RoomClash:
		resources = m.Rooms
	case model.LecturerClash:
		resources = m.Lecturers
	case model.GroupClash:
		resources = m.Groups
	}
	k.resource, k.a, k.b = resources[k.resource], m.Sections[k.a], m.Sections[k.b]
	return k
}

func (k likeness) mirror() likeness {
	k.a, k.b, k.slotA, k.slotB = k.b, k.a, k.slotB, k.slotA
	return k
}

// Excuses returns a test of whether a section of in has a clash of some rule
// that it may keep, wherever the section stands now. A nil Legacy excuses none.
func (l *Legacy) Excuses(in *model.Instance) func(rule model.Rule, section int) bool {
	type excuse struct {
		rule    model.Rule
		section int
	}
	excused := map[excuse]bool{}
	if l != nil && len(l.clashes) > 0 {
		now := model.Match(l.in, in).Sections
		for _, c := range l.clashes {
			if a, b := now[c.A.Section], now[c.B.Section]; a != model.None && b != model.None {
				excused[excuse{c.Rule, a}], excused[excuse{c.Rule, b}] = true, true
			}
		}
	}
	return func(rule model.Rule, section int) bool { return excused[excuse{rule, section}] }
}
