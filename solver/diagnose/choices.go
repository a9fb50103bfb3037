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

// roomNeed is what hard rules ask of a room, apart from lists of rooms.
type roomNeed struct {
	types string // joined by separator
	seats int
}

const separator = "\x00"

func (n roomNeed) typeList() []string {
	if n.types == "" {
		return nil
	}
	return strings.Split(n.types, separator)
}

func (t *term) roomNeed(part *model.Part) roomNeed {
	var need roomNeed
	var types []string
	for _, r := range part.Meetings {
		kind := t.in.Meeting(r).RoomType
		if kind != "" && !slices.Contains(types, kind) && t.hardWithAny(model.RoomType, r, model.ForRoom) {
			types = append(types, kind)
		}
		need.seats += t.rules.Sectioning.Seats[r.Section]
	}
	mustSeat := func(r model.Ref) bool { return t.hardWithAny(model.RoomCapacity, r, model.ForRoom) }
	if !slices.ContainsFunc(part.Meetings, mustSeat) {
		need.seats = 0
	}
	need.types = strings.Join(types, separator)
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
		if usual := t.in.Meeting(r).UsualRooms; len(usual) > 0 && t.hardWithAny(model.UnusualRoom, r, model.ForRoom) {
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
		needs := func(r model.Ref) bool { return t.rules.Roomless(r) == model.Off }
		if part.NoRoom || !part.Pinned && (!t.hard(model.Unassigned) || !slices.ContainsFunc(part.Meetings, needs)) {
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
