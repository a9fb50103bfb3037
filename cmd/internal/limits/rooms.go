package limits

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"timetabledb/db/formats/schedule"
	"timetabledb/solver/model"
)

// distance is how unlike a room is to the one that a class had.
type distance uint8

const (
	usual        distance = iota // of its kind and site, and used by its subject
	sameSite                     // of its kind and site
	subjectsRoom                 // used by its subject, on what only its name makes another site
	sameKind                     // not known to be of another kind or site
	unnumbered                   // on a site that has numbered rooms, but without a number of its own
	tooSmall
	otherSite
	otherKind
)

// place is a room, with what its name shows where the data is silent.
type place struct {
	model.Room
	numbered bool   // a name without a number, such as a hospital's, may be no classroom
	prefix   string // what comes before the number
	onSite   bool   // its name begins as those of some numbered rooms do
}

func placeOf(room model.Room) place {
	p := place{Room: room}
	if at := strings.IndexFunc(room.Name, unicode.IsDigit); at >= 0 {
		before := strings.FieldsFunc(room.Name[:at], func(r rune) bool { return !unicode.IsLetter(r) })
		if p.numbered = true; len(before) > 0 {
			p.prefix = model.Fold(before[0])
		}
	}
	return p
}

func placesOf(rooms []model.Room) (places []place) {
	for _, room := range rooms {
		places = append(places, placeOf(room))
	}
	for i, p := range places {
		name := model.Fold(p.Name)
		places[i].onSite = p.numbered || slices.ContainsFunc(places, func(other place) bool {
			sameBuilding := p.Building != "" && p.Building == other.Building
			return other.numbered && (sameBuilding || len(other.prefix) > 1 && strings.HasPrefix(name, other.prefix))
		})
	}
	return places
}

// to measures the way to another room, and says what is lost on it.
func (from place) to(to place, subjectUses bool) (distance, string) {
	lacks := func(kind string) bool { return !slices.Contains(to.Types, kind) }
	const noNumber = "has no number, and so may be another kind of place than"
	doubtful := len(from.Types) == 0 && from.numbered && !to.numbered
	stated := from.Building != "" && to.Building != ""
	elsewhere := !stated && from.numbered && to.numbered && from.prefix != to.prefix
	switch {
	case slices.ContainsFunc(from.Types, lacks):
		return otherKind, "is of another kind than"
	case doubtful && !to.onSite:
		return otherKind, noNumber
	case stated && model.Fold(from.Building) != model.Fold(to.Building):
		return otherSite, "is on another site than"
	case doubtful:
		return unnumbered, noNumber
	case len(from.Types) == 0 && len(to.Types) > 0:
		return sameKind, "may be of another kind than"
	case elsewhere && subjectUses:
		return subjectsRoom, "seems to be on another site than"
	case elsewhere:
		return sameKind, "is not used by its subject, and seems to be on another site than"
	case !subjectUses:
		return sameSite, "is not used by its subject, unlike"
	}
	return usual, ""
}

// likeness rates every room for the classes of one subject and size that had the same rooms.
type likeness struct {
	had       []place
	uses      map[int]bool // the subject's rooms
	distances []distance   // by room
}

// nearest compares a room with the most alike of those that were had.
func (k *likeness) nearest(rooms []place, room int) (distance, string, *place) {
	best, lost, like := otherKind+1, "", &k.had[0]
	for i := range k.had {
		if d, why := k.had[i].to(rooms[room], k.uses[room]); d < best {
			best, lost, like = d, why, &k.had[i]
		}
	}
	return best, lost, like
}

// part is the meetings of a class that share a room.
type part struct {
	*likeness
	meetings []model.Ref
	own      []int // the rooms that they have, which they may always keep
	slots    []model.Slot
	reach    distance // how far it may go
}

func (x *part) allows(room int) bool {
	return x.distances[room] <= x.reach || slices.Contains(x.own, room)
}

// allowed lists the rooms within reach, or none for any.
func (x *part) allowed() (rooms []int) {
	for room := range x.distances {
		if x.reach < otherKind && x.allows(room) {
			rooms = append(rooms, room)
		}
	}
	return rooms
}

func (x *part) breach(rooms []place, room int) string {
	if room == model.None || slices.Contains(x.own, room) {
		return ""
	}
	d, lost, like := x.nearest(rooms, room)
	if d == usual {
		return ""
	}
	return fmt.Sprintf("%s %s %s", rooms[room].Name, lost, like.Name)
}

// history is where a timetable had each subject, course and section, by the rooms of its own instance.
type history struct {
	subjects, courses map[string][]int
	sections          [][]int
}

func historyOf(from *model.Instance, t model.Timetable) history {
	h := history{map[string][]int{}, map[string][]int{}, make([][]int, len(t))}
	with := func(rooms []int, room int) []int {
		if at, found := slices.BinarySearch(rooms, room); !found && room != model.None {
			return slices.Insert(rooms, at, room)
		}
		return rooms
	}
	for s := range t {
		course := from.Sections[s].Key.Course
		subject := schedule.Subject(course)
		for _, p := range t[s].Meetings {
			h.subjects[subject], h.courses[course] = with(h.subjects[subject], p.Room), with(h.courses[course], p.Room)
			h.sections[s] = with(h.sections[s], p.Room)
		}
	}
	return h
}

// formerRooms are those that a section had, or else its course, or else its subject.
func (h history) formerRooms(oldSection int, course string) []int {
	if oldSection != model.None && len(h.sections[oldSection]) > 0 {
		return h.sections[oldSection]
	}
	if rooms := h.courses[course]; len(rooms) > 0 {
		return rooms
	}
	return h.subjects[schedule.Subject(course)]
}

// findRooms rates the rooms for each part whose data says nothing of them.
func (l *Limits) findRooms(from *model.Instance, t model.Timetable) {
	in, h, back, now := l.in, historyOf(from, t), model.Match(l.in, from), model.Match(from, l.in).Rooms
	l.rooms = placesOf(in.Rooms)
	known := map[string]*likeness{}
	var seats []int
	for _, room := range in.Rooms {
		if room.Capacity.Set {
			seats = append(seats, room.Capacity.Max)
		}
	}
	slices.Sort(seats)
	for _, class := range in.Classes() {
		for _, p := range class.Parts {
			typed := slices.ContainsFunc(p.Meetings, func(r model.Ref) bool { return in.Meeting(r).RoomType != "" })
			if p.NoRoom || !p.AnyRoom || typed {
				continue
			}
			x, students := &part{meetings: p.Meetings, slots: class.Slots}, 0
			var had, subjects, usualRooms []int
			for _, r := range p.Meetings {
				students += in.Sections[r.Section].Students
				subjects = append(subjects, h.subjects[l.subjects[r.Section]]...)
				usualRooms = append(usualRooms, in.Meeting(r).UsualRooms...)
				if room := l.unmoved.At(r).Room; room != model.None {
					x.own, had = append(x.own, room), append(had, back.Rooms[room])
				}
			}
			if first := p.Meetings[0].Section; had == nil {
				had = h.formerRooms(back.Sections[first], in.Sections[first].Key.Course)
			}
			if len(had) == 0 {
				continue
			}
			smallerRooms, _ := slices.BinarySearch(seats, students)
			key := fmt.Sprint(had, subjects, usualRooms, smallerRooms)
			if known[key] == nil {
				known[key] = l.likenessOf(from, now, had, subjects, usualRooms)
				known[key].rate(l.rooms, students)
			}
			x.likeness, l.parts = known[key], append(l.parts, x)
		}
	}
	slices.SortStableFunc(l.parts, func(a, b *part) int { return cmp.Compare(len(b.own), len(a.own)) })
}

// likenessOf takes the rooms that were had, and the subject's, as rooms of from, which now maps to the term's own.
func (l *Limits) likenessOf(from *model.Instance, now, had, subjects, usualRooms []int) *likeness {
	k := &likeness{uses: map[int]bool{}}
	for _, room := range had {
		if now[room] != model.None {
			k.had = append(k.had, l.rooms[now[room]])
		} else {
			k.had = append(k.had, placeOf(from.Rooms[room]))
		}
	}
	for _, room := range subjects {
		k.uses[now[room]] = true
	}
	for _, room := range usualRooms {
		k.uses[room] = true
	}
	return k
}

func (k *likeness) rate(rooms []place, students int) {
	k.distances = make([]distance, len(rooms))
	for room := range rooms {
		if k.distances[room], _, _ = k.nearest(rooms, room); rooms[room].Capacity.Over(students) > 0 {
			k.distances[room] = max(k.distances[room], tooSmall)
		}
	}
}
