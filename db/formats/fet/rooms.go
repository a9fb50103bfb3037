package fet

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"timetabledb/solver/model"
)

const whyNotVirtual = "a virtual room, which stands for several at once, is left out"

// roomList is the rooms of one constraint, in the file's order of rooms.
type roomList struct {
	rooms  []int
	weight model.Weight
}

// roomList reports false for a constraint that names only virtual rooms.
func (r *reader) roomList(c constraint) (roomList, bool) {
	named := c.all(roomTags...)
	actual := slices.DeleteFunc(slices.Clone(named), func(n *node) bool { return r.virtual[n.text] })
	if len(actual) < len(named) {
		r.lose(c.tag, c.hard(), whyNotVirtual)
	}
	if !r.afford(len(actual) * len(actual) / 8) {
		return roomList{}, false
	}
	rooms := slices.Sorted(slices.Values(r.findAll(&r.rooms, actual)))
	return roomList{rooms, c.weight}, len(actual) > 0 || len(named) == 0 && c.hard()
}

func (r *reader) preferredRooms(c constraint) {
	if list, ok := r.roomList(c); ok {
		for _, a := range r.selected(c.node) {
			r.work += 20 * (1 + len(list.rooms))
			a.preferred = append(a.preferred, list)
		}
	}
}

// homeRooms binds the activities that have just that teacher, or just that set of students.
func (r *reader) homeRooms(c constraint) {
	among, name, of := &r.groups, c.get(studentsTags...), func(a *activity) []int { return a.groups }
	if strings.Contains(c.tag, "Teacher") {
		among, name, of = &r.teachers, c.get(teacherTags...), func(a *activity) []int { return a.teachers }
	}
	owner, known := r.find(among, c.node, name)
	if list, ok := r.roomList(c); ok && known {
		for _, a := range r.where(func(a *activity) bool { return len(of(a)) == 1 && of(a)[0] == owner }) {
			r.work += 20 * (1 + len(list.rooms))
			a.homes = append(a.homes, list)
		}
	}
}

func split(lists []roomList) (hard, soft []roomList) {
	for _, l := range lists {
		if l.weight == model.Hard {
			hard = append(hard, l)
		} else {
			soft = append(soft, l)
		}
	}
	return hard, soft
}

func common(rooms []int, lists ...roomList) []int {
	return slices.DeleteFunc(slices.Clone(rooms), func(room int) bool {
		return slices.ContainsFunc(lists, func(l roomList) bool {
			_, has := slices.BinarySearch(l.rooms, room)
			return !has
		})
	})
}

func anyOf(rooms []int, lists []roomList) []int {
	for _, l := range lists {
		rooms = append(rooms, l.rooms...)
	}
	return slices.Compact(slices.Sorted(slices.Values(rooms)))
}

// rooms lists those that an activity may have, and the soft lists that bear on it. A hard preferred room
// sets the home rooms aside, and a soft one does if it is taken. Without a hard list, a room is not needed.
func (a *activity) rooms() (allowed []int, soft []roomList, needed bool) {
	hard, soft := split(a.preferred)
	if len(hard) > 0 {
		return common(hard[0].rooms, hard...), soft, true
	}
	hard, softHomes := split(a.homes)
	if len(hard) > 0 {
		allowed = common(hard[0].rooms, hard...)
	} else {
		allowed = anyOf(nil, softHomes)
	}
	if allowed = anyOf(allowed, soft); len(soft) == 0 {
		soft = softHomes
	}
	return allowed, soft, len(hard) > 0
}

// settleRooms gives each meeting its rooms. It has one list of usual ones, so
// soft lists are merged: to the rooms that the weightiest have in common.
func (r *reader) settleRooms() {
	unusual, roomless := map[model.Weight][]*activity{}, map[model.Weight][]*activity{}
	for _, a := range r.activities {
		m := &r.in.Sections[a.section].Meetings[0]
		allowed, soft, needed := a.rooms()
		if m.Rooms, m.NoRoom = allowed, len(allowed) == 0; needed && m.NoRoom {
			r.problemf(a.node, "activity %d has no room that all its hard constraints allow; loosen one", a.id)
		}
		if len(soft) == 0 || m.NoRoom {
			continue
		}
		slices.SortStableFunc(soft, func(x, y roomList) int { return cmp.Compare(y.weight, x.weight) })
		m.UsualRooms = soft[0].rooms
		if slices.ContainsFunc(soft, func(l roomList) bool { return !slices.Equal(l.rooms, m.UsualRooms) }) {
			r.lose("lists of preferred rooms", false, "an activity's different lists are merged into one")
		}
		for _, l := range soft[1:] {
			if both := common(m.UsualRooms, l); len(common(both, roomList{rooms: allowed})) > 0 {
				m.UsualRooms = both
			}
		}
		weight := soft[0].weight
		if unusual[weight] = append(unusual[weight], a); !needed {
			roomless[weight+1] = append(roomless[weight+1], a) // any room on its lists is better than none
		}
	}
	for _, weight := range slices.Sorted(maps.Keys(unusual)) {
		r.state(constraint{weight: weight}, model.UnusualRoom, model.ForSection, unusual[weight])
		r.state(constraint{weight: weight + 1}, "no-room", model.ForSection, roomless[weight+1])
	}
}
