package diagnose

import (
	"fmt"

	"timetabledb/solver/internal/lists"
	"timetabledb/solver/internal/rules"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// diary is the classes that are certain to need one lecturer, leaf group, student, room or section.
type diary struct {
	rule    model.Rule // the clash rule that keeps them apart
	hard    bool       // whether that is hard for this owner
	kind    model.Kind // a section has the kind of its course
	index   int
	classes []*class
}

const studentClash model.Rule = "student-clash"

func (t *term) diaries() []*diary {
	var all []*diary
	collect := func(rule model.Rule, kind model.Kind, n int, uses func(*class) []int) {
		byIndex := make([][]*class, n)
		for _, c := range t.classes {
			for _, i := range uses(c) {
				byIndex[i] = append(byIndex[i], c)
			}
		}
		for i, classes := range byIndex {
			if len(classes) > 1 || len(classes) == 1 && kind != model.KindCourse {
				hard := t.rules.ClashWeight(rules.Named(rule), subjectOf(kind, i)) == model.Hard
				all = append(all, &diary{rule, hard, kind, i, classes})
			}
		}
	}
	collect(model.RoomClash, model.KindRoom, len(t.in.Rooms), certainRooms)
	collect(model.LecturerClash, model.KindLecturer, len(t.in.Lecturers), func(c *class) []int { return c.lecturers })
	collect(model.GroupClash, model.KindGroup, len(t.in.Groups), func(c *class) []int { return c.groups })
	collect(model.SectionClash, model.KindCourse, len(t.in.Sections), func(c *class) []int { return c.sections })
	collect(studentClash, kindStudent, len(t.rules.Cohorts), func(c *class) []int { return c.students })
	return all
}

func certainRooms(c *class) []int {
	var rooms []int
	for _, p := range c.rooms {
		if p.size == 1 {
			rooms = append(rooms, p.members.first())
		}
	}
	return rooms
}

func (t *term) subject(a *diary) string {
	if a.kind == model.KindCourse {
		return "section " + t.in.Sections[a.index].Key.String()
	}
	return title(t.owner(a.kind, a.index))
}

// apart returns the diary's unsettled classes that may clash with none of the others.
func (t *term) apart(a *diary) []*class {
	return lists.Where(a.classes, func(c *class) bool { return !c.settled && t.keepsApart(a, c) })
}

func (c *class) fixed() bool { return c.only.Days != 0 }

func (c *class) at(s model.Slot) model.Time {
	return model.Time{Slot: s, Dates: c.Dates, Origin: c.origin}
}

// pinClashes finds pairs that overlap at whichever of their times they take.
func (t *term) pinClashes(diaries []*diary) {
	type pair struct {
		rule model.Rule
		a, b *class
	}
	seen := map[pair]bool{}
	for _, a := range diaries {
		tight := lists.Where(a.classes, func(c *class) bool { return c.Pinned || c.fixed() })
		if a.kind == kindStudent { // their groups and sections may have said it already
			tight = lists.Where(tight, func(c *class) bool { return !c.settled })
		}
		for i, x := range tight {
			for _, y := range tight[i+1:] {
				// A clash may be inherited only if both sides had one.
				if t.alwaysOverlap(x, y) && (t.keepsApart(a, x) || t.keepsApart(a, y)) && !seen[pair{a.rule, x, y}] {
					seen[pair{a.rule, x, y}] = true
					t.report(t.pinClash(a, x, y), x, y)
					settle(x, y)
				}
			}
		}
	}
}

func (t *term) alwaysOverlap(x, y *class) bool {
	for i := range x.slots.each() {
		for j := range y.slots.each() {
			if !x.at(t.slots[i]).Overlaps(y.at(t.slots[j])) {
				return false
			}
		}
	}
	return true
}

func (t *term) pinClash(a *diary, x, y *class) Finding {
	side := func(c *class) string {
		when := t.in.Calendar.Labels.Slot(t.slots[c.slots.first()])
		if !c.fixed() {
			when += " or the like"
		}
		if c.Pinned {
			return fmt.Sprintf("%s (pinned to %s)", t.name(c), when)
		}
		return fmt.Sprintf("%s (which can only be %s)", t.name(c), when)
	}
	shared := map[model.Kind]string{
		model.KindRoom: "are both in", model.KindLecturer: "are both taught by",
		model.KindGroup: "are both taken by", model.KindCourse: "overlap within",
		kindStudent: "are both taken by",
	}[a.kind]
	relief := func(c *class) string {
		if c.Pinned {
			return "unpin " + t.name(c)
		}
		return "give " + t.name(c) + " another time"
	}
	check := ForcedClash
	if x.Pinned || y.Pinned {
		check = PinClash
	}
	return Finding{
		Check: check, Subject: t.subject(a),
		Problem: fmt.Sprintf("%s and %s %s %s", side(x), side(y), shared, t.subject(a)),
		Relief:  relief(x) + ", or " + relief(y),
	}
}

// holdings is the classes that cannot move, by what they hold.
type holdings struct {
	rooms      [][]*class
	neighbours map[*class][][]*class // those on each of a class's other diaries
}

// crowdedOut finds classes whose every time is taken by classes that cannot move.
func (t *term) crowdedOut(diaries []*diary) {
	h := holdings{make([][]*class, len(t.in.Rooms)), map[*class][][]*class{}}
	for _, a := range diaries {
		classes := t.apart(a)
		fixed := lists.Where(classes, (*class).fixed)
		if a.kind == model.KindRoom {
			h.rooms[a.index] = fixed
			continue
		}
		for _, c := range classes {
			if len(fixed) > 0 {
				h.neighbours[c] = append(h.neighbours[c], fixed)
			}
		}
	}
	for _, c := range t.classes {
		if c.settled {
			continue
		}
		if inTheWay := t.inTheWay(c, h); len(inTheWay) > 0 {
			t.report(Finding{
				Check: NoTime, Subject: t.name(c), Need: 1, Unit: "times",
				Problem: fmt.Sprintf("%s can be held at %s, and at each its lecturer, its students or all its rooms are taken "+
					"by what cannot move: %s",
					t.name(c), words.Count(c.slots.count(), "time"), t.listSections(inTheWay)),
				Relief: "free one of those to move, or " + loosen(c),
			}, append(inTheWay, c)...)
			settle(c)
		}
	}
}

// inTheWay returns who is in c's way at each of its slots, or nothing if one is clear.
func (t *term) inTheWay(c *class, h holdings) []*class {
	var all []*class
	for s := range c.slots.each() {
		var inWay []*class
		for _, fixed := range h.neighbours[c] {
			if other := t.overlapping(fixed, c, s); other != nil {
				inWay = []*class{other}
				break
			}
		}
		for _, rooms := range c.rooms {
			if inWay == nil && t.mustAvoid(model.RoomClash, c) {
				inWay = t.occupants(rooms, c, s, h)
			}
		}
		if inWay == nil {
			return nil
		}
		all = append(all, inWay...)
	}
	return all
}

func (t *term) overlapping(fixed []*class, c *class, slot int) *class {
	for _, other := range fixed {
		if other != c && other.at(other.only).Overlaps(c.at(t.slots[slot])) {
			return other
		}
	}
	return nil
}

// occupants returns who holds each available room of the pool, or nothing if one is free.
func (t *term) occupants(rooms *pool, c *class, slot int, h holdings) []*class {
	var all []*class
	for room := range rooms.members.each() {
		if !t.freeSlots(t.owner(model.KindRoom, room), c.Dates).has(slot) {
			continue
		}
		other := t.overlapping(h.rooms[room], c, slot)
		if other == nil {
			return nil
		}
		all = append(all, other)
	}
	return all
}
