package score

import (
	"slices"

	"timetabledb/solver/model"
)

// Clash is a pair of meetings that break a hard clash rule. A comes before B.
type Clash struct {
	Rule model.Rule
	A, B model.Ref
}

// Clash returns the pair, if the violation is a hard clash.
func (v *Violation) Clash() (Clash, bool) {
	if !v.Hard || !v.Rule.IsClash() {
		return Clash{}, false
	}
	return Clash{v.Rule, v.Meetings[0], v.Meetings[1]}, true
}

// Kept lists the clashes that the report counts as inherited.
func (r Report) Kept() []Clash {
	var kept []Clash
	for i := range r.Violations {
		if c, ok := r.Violations[i].Clash(); ok && r.Violations[i].Inherited {
			kept = append(kept, c)
		}
	}
	return kept
}

// users lists, for each of n resources, the placed meetings that use it.
func (e *evaluation) users(n int, uses func(model.Ref) []int) [][]model.Ref {
	lists := make([][]model.Ref, n)
	for _, r := range e.placed {
		for _, resource := range uses(r) {
			if resource != model.None {
				lists[resource] = append(lists[resource], r)
			}
		}
	}
	return lists
}

func (e *evaluation) byRoom() [][]model.Ref {
	return e.users(len(e.in.Rooms), func(r model.Ref) []int { return []int{e.t.At(r).Room} })
}

func (e *evaluation) byLecturer() [][]model.Ref {
	return e.users(len(e.in.Lecturers), func(r model.Ref) []int { return e.t[r.Section].Lecturers })
}

func (e *evaluation) byGroup() [][]model.Ref {
	return e.users(len(e.in.Groups), func(r model.Ref) []int { return e.in.Sections[r.Section].Groups })
}

func (e *evaluation) clashes() {
	bySection := e.users(len(e.in.Sections), func(r model.Ref) []int { return []int{r.Section} })
	e.pairs(model.RoomClash, e.byRoom(), func(v *Violation, room int) { v.Room = room })
	e.pairs(model.LecturerClash, e.byLecturer(), func(v *Violation, lecturer int) { v.Lecturer = lecturer })
	e.pairs(model.GroupClash, e.byGroup(), func(v *Violation, group int) { v.Group = group })
	e.pairs(model.SectionClash, bySection, func(*Violation, int) {})
}

// pairs records each overlapping pair once, however many resources it shares.
func (e *evaluation) pairs(rule model.Rule, users [][]model.Ref, blame func(*Violation, int)) {
	if e.rules[rule] == model.Off {
		return
	}
	seen := map[[2]model.Ref]bool{}
	for resource, meetings := range users {
		for i, a := range meetings {
			at := e.timeOf(a)
			for _, b := range meetings[i+1:] {
				if !at.Overlaps(e.timeOf(b)) || seen[[2]model.Ref{a, b}] {
					continue
				}
				// A class held in two rooms does need two.
				if e.together(a, b) && (rule != model.RoomClash || e.linkOf[a] == e.linkOf[b]) {
					continue
				}
				seen[[2]model.Ref{a, b}] = true
				blame(e.add(rule, 1, a, b), resource)
			}
		}
	}
}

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
	e.clashes()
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
	match := model.Match(l.in, in)
	old := map[likeness]bool{}
	for _, c := range l.clashes {
		for _, like := range likenesses(l.in, l.t, c) {
			old[like.translate(match)] = true
		}
	}
	return slices.DeleteFunc(hardClashes(in, t), func(c Clash) bool {
		return !slices.ContainsFunc(likenesses(in, t, c), func(like likeness) bool { return old[like] || old[like.mirror()] })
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
func likenesses(in *model.Instance, t model.Timetable, c Clash) []likeness {
	a, b := c.A.Section, c.B.Section
	ofA, ofB := []int{a}, []int{b}
	switch c.Rule {
	case model.RoomClash:
		ofA, ofB = []int{t.At(c.A).Room}, []int{t.At(c.B).Room}
	case model.LecturerClash:
		ofA, ofB = t[a].Lecturers, t[b].Lecturers
	case model.GroupClash:
		ofA, ofB = in.Sections[a].Groups, in.Sections[b].Groups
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
