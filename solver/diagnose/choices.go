package diagnose

import (
	"fmt"
	"slices"
	"strings"

	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// pool is rooms, or lecturers, of which a class needs any one.
type pool struct {
	kind    model.Kind
	members set
	size    int
	trait   string // what sets the members apart, such as "of type lab"; may be empty
}

type poolKey struct {
	kind    model.Kind
	members string
}

type poolDuring struct {
	pool  *pool
	dates model.Dates
}

func (t *term) pool(kind model.Kind, members set, trait string) *pool {
	build := func() *pool { return &pool{kind, members, members.count(), trait} }
	return memo(&t.pools, poolKey{kind, members.key()}, build)
}

// describe spells a pool as "the 2 rooms of type lab (L1 and L2)".
func (t *term) describe(p *pool) string {
	var names []string
	for m := range p.members.each() {
		names = append(names, t.owner(p.kind, m).Name)
	}
	switch {
	case p.size == 1 && p.trait == "":
		return title(t.owner(p.kind, p.members.first()))
	case p.size == 1:
		return fmt.Sprintf("the only %s %s (%s)", p.kind, p.trait, names[0])
	default:
		those := strings.TrimSpace(words.Count(p.size, string(p.kind)) + " " + p.trait)
		return fmt.Sprintf("the %s (%s)", those, words.List(names))
	}
}

// staffing is a section's certain lecturers, or else the choice that must be made.
type staffing struct {
	certain []int
	choice  *pool
}

func (t *term) staff() []staffing {
	staff := make([]staffing, len(t.in.Sections))
	for s := range staff {
		staff[s].certain = t.in.Sections[s].Lecturers
	}
	for _, team := range t.in.Teams(t.all) {
		var chosen staffing
		switch qualified := t.qualifiedFor(team.Sections); {
		case team.Pinned != model.None:
			chosen.certain = []int{team.Pinned}
			t.requireProfile(team.Sections, chosen.certain, "pin another lecturer")
		case !t.hard(model.Unassigned):
		case qualified.size == 1:
			// Certain only where a meeting is placed, which is all that classes ask.
			chosen.certain = []int{qualified.members.first()}
		default:
			chosen.choice = qualified
		}
		for _, s := range team.Sections {
			staff[s] = chosen
		}
	}
	for s := range staff {
		t.requireProfile([]int{s}, t.in.Sections[s].Lecturers, "name another lecturer")
	}
	return staff
}

func (t *term) qualifiedFor(sections []int) *pool {
	var profiles []string
	for _, s := range sections {
		if p := t.in.Sections[s].Profile; p != "" && t.hard(model.LecturerProfile) && !slices.Contains(profiles, p) {
			profiles = append(profiles, p)
		}
	}
	return memo(&t.qualified, strings.Join(profiles, "\x00"), func() *pool {
		members := setWhere(len(t.in.Lecturers), func(l int) bool {
			return !slices.ContainsFunc(profiles, func(p string) bool { return !slices.Contains(t.in.Lecturers[l].Profiles, p) })
		})
		trait := ""
		if len(profiles) > 0 {
			trait = "with the profile " + words.List(profiles)
		}
		if members.count() == 0 {
			return &pool{kind: model.KindLecturer, members: members, trait: trait}
		}
		return t.pool(model.KindLecturer, members, trait)
	})
}

func (t *term) requireProfile(sections, lecturers []int, instead string) {
	for _, index := range sections {
		s := &t.in.Sections[index]
		qualified := func(l int) bool { return slices.Contains(t.in.Lecturers[l].Profiles, s.Profile) }
		needed := t.hard(model.LecturerProfile) && s.Profile != ""
		if needed && len(lecturers) > 0 && !slices.ContainsFunc(lecturers, qualified) {
			t.report(Finding{
				Check: NoLecturer, Subject: s.Key.String(), Sections: []int{index},
				Problem: fmt.Sprintf("%v needs the profile %s and must be taught by %s, without it",
					s.Key, s.Profile, words.List(t.in.LecturerNames(lecturers))),
				Relief: fmt.Sprintf("add the profile, %s, or make lecturer-profile soft", instead),
			})
		}
	}
}

func (t *term) findLecturer(c *class) bool {
	if c.candidates == nil || c.candidates.size > 0 {
		return true
	}
	relief := "add a lecturer, or write none as the section's lecturer"
	if c.candidates.trait != "" {
		relief = "give a lecturer that profile, or make lecturer-profile soft"
	}
	name := t.name(c)
	problem := strings.TrimSpace(name + " needs a lecturer, and the term has none " + c.candidates.trait)
	t.report(Finding{Check: NoLecturer, Subject: name, Need: 1, Unit: "lecturers", Problem: problem, Relief: relief}, c)
	return false
}

// roomNeed is what hard rules ask of a room, apart from lists of rooms.
type roomNeed struct {
	types string // joined by typeSeparator
	seats int
}

const typeSeparator = "\x00"

func (n roomNeed) typeList() []string {
	if n.types == "" {
		return nil
	}
	return strings.Split(n.types, typeSeparator)
}

func (t *term) roomNeed(part *model.Part) roomNeed {
	var need roomNeed
	var types []string
	for _, r := range part.Meetings {
		if kind := t.in.Meeting(r).RoomType; kind != "" && t.hard(model.RoomType) && !slices.Contains(types, kind) {
			types = append(types, kind)
		}
		if t.hard(model.RoomCapacity) {
			need.seats += t.in.Sections[r.Section].Students
		}
	}
	need.types = strings.Join(types, typeSeparator)
	return need
}

func (t *term) roomsFor(need roomNeed) *pool {
	return memo(&t.roomNeeds, need, func() *pool {
		types, tooSmall := need.typeList(), model.None
		members := setWhere(len(t.in.Rooms), func(i int) bool {
			room := &t.in.Rooms[i]
			if slices.ContainsFunc(types, func(kind string) bool { return !slices.Contains(room.Types, kind) }) {
				return false
			}
			if room.Capacity.Over(need.seats) > 0 {
				tooSmall = max(tooSmall, room.Capacity.Max)
			}
			return room.Capacity.Over(need.seats) == 0
		})
		var traits []string
		if len(types) > 0 {
			traits = append(traits, "of type "+words.List(types))
		}
		if tooSmall != model.None {
			traits = append(traits, fmt.Sprintf("with over %d seats", tooSmall))
		}
		return t.pool(model.KindRoom, members, strings.Join(traits, " "))
	})
}

// listedRooms returns the rooms that a part's pins and lists leave, or nil for all.
func (t *term) listedRooms(part *model.Part) set {
	var allowed [][]int
	if !part.AnyRoom {
		allowed = append(allowed, part.Rooms)
	}
	for _, r := range part.Meetings {
		if usual := t.in.Meeting(r).UsualRooms; len(usual) > 0 && t.hard(model.UnusualRoom) {
			allowed = append(allowed, usual)
		}
	}
	var listed set
	for _, list := range allowed {
		rooms := newSet(len(t.in.Rooms))
		for _, room := range list {
			rooms.add(room)
		}
		if listed != nil {
			rooms = rooms.and(listed)
		}
		listed = rooms
	}
	return listed
}

func (t *term) findRooms(c *class) bool {
	for i := range c.Parts {
		part := &c.Parts[i]
		if part.NoRoom || !part.Pinned && !t.hard(model.Unassigned) {
			continue
		}
		need, listed := t.roomNeed(part), t.listedRooms(part)
		rooms := t.roomsFor(need)
		if listed != nil {
			rooms = t.pool(model.KindRoom, rooms.members.and(listed), "")
		}
		if rooms.size == 0 {
			t.report(t.whyNoRoom(c, part, need, listed), c)
			return false
		}
		c.rooms = append(c.rooms, rooms)
	}
	return true
}

func (t *term) whyNoRoom(c *class, part *model.Part, need roomNeed, listed set) Finding {
	f := Finding{Check: NoRoom, Subject: t.name(c), Need: 1, Unit: "rooms"}
	typed, among, widen := t.roomsFor(roomNeed{types: need.types}).members, "in the term", "add such a room"
	if listed != nil {
		typed, among, widen = typed.and(listed), "that it may use", "allow it other rooms"
	}
	if part.Pinned {
		among, widen = "that its pin allows", "unpin its room"
	}
	ofType := ""
	if need.types != "" {
		ofType = " of type " + words.List(need.typeList())
	}
	if typed.count() == 0 {
		f.Problem, f.Relief = fmt.Sprintf("%s needs a room%s, and there is none %s", f.Subject, ofType, among), widen
		if need.types != "" {
			f.Relief += ", or make room-type soft"
		}
		return f
	}
	largest := &t.in.Rooms[typed.first()]
	for i := range typed.each() {
		if t.in.Rooms[i].Capacity.Max > largest.Capacity.Max {
			largest = &t.in.Rooms[i]
		}
	}
	f.Need, f.Have, f.Unit = need.seats, largest.Capacity.Max, "seats"
	students, lacking := words.Count(f.Need, "student"), words.Count(f.Need-f.Have, "more seat")
	f.Problem = fmt.Sprintf("%s has %s, and the largest room%s %s, %s, seats %d",
		f.Subject, students, ofType, among, largest.Name, f.Have)
	f.Relief = fmt.Sprintf("find %s, split the section, or make room-capacity soft", lacking)
	if listed != nil {
		f.Relief = widen + ", " + f.Relief
	}
	return f
}
