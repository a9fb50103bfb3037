package schedule

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

// addRooms takes the rooms that the rows name, those of the rooms sheet, and the
// earlier ones that the term knows something about. A detail comes from the
// sheet, or else from the term, or else from the rows.
func (d *draft) addRooms(entries []*entry, earlier *model.Instance, sheet []model.Room) {
	rooms, held := d.roomsNamed(entries), heldBy(earlier, model.KindRoom)
	var overruled []string
	for _, old := range earlier.Rooms {
		key := model.Fold(old.Name)
		room, named := rooms[key]
		if !named && !held[old.Name] && !old.Capacity.Set && len(old.Types) == 0 && old.Building == "" {
			continue
		}
		inSheet := func(r model.Room) bool { return r.Capacity.Set && model.Fold(r.Name) == key }
		if room.Capacity.Set && old.Capacity.Set && room.Capacity != old.Capacity && !slices.ContainsFunc(sheet, inSheet) {
			overruled = append(overruled, fmt.Sprintf("%s seats %d, not %d", room.Name, old.Capacity.Max, room.Capacity.Max))
		}
		rooms[key] = overlay(room, old)
	}
	d.applySheet(rooms, sheet, namesIn(entries, func(e *entry) []string { return []string{e.room} }))
	byName := func(a, b model.Room) int { return strings.Compare(a.Name, b.Name) }
	d.in.Rooms = slices.SortedFunc(maps.Values(rooms), byName)
	d.notes.warn("kept the term's capacity where the file gives another (--rooms changes it)", overruled)
}

// applySheet gives the rooms the details of a rooms sheet, which may name one
// without its building, and points out the rooms in use that the sheet lacks.
func (d *draft) applySheet(rooms map[string]model.Room, sheet []model.Room, inUse []string) {
	if len(sheet) == 0 {
		return
	}
	listed := map[string]bool{}
	var added, lacking []string
	for _, given := range sheet {
		key, joined := model.Fold(given.Name), model.Fold(given.Building+" "+given.Name)
		switch {
		case rooms[key].Name != "":
		case rooms[joined].Name != "":
			key = joined
		default:
			added = append(added, given.Name)
		}
		rooms[key], listed[key] = overlay(rooms[key], given), true
	}
	const mostHints = 100 // each is a search of the whole sheet
	for _, name := range inUse {
		if name == "" || listed[model.Fold(name)] {
			continue
		}
		if len(lacking) < mostHints {
			if near := table.Suggest(name, added); near != "" {
				name += fmt.Sprintf("; is %q meant to be it?", near)
			}
		}
		lacking = append(lacking, name)
	}
	d.notes.warn("rooms that the rows use are not in the rooms sheet", lacking)
}

// WithDetails returns rooms, in their order, with the details of a rooms sheet, and then the sheet's new rooms.
func WithDetails(rooms, sheet []model.Room) []model.Room {
	in := &model.Instance{Rooms: slices.Clone(rooms)}
	index := in.RoomIndex()
	for _, given := range sheet {
		at := index.Find(given.Name)
		if at == model.None {
			at = index.Find(given.Building + " " + given.Name)
		}
		if at == model.None {
			in.Rooms = append(in.Rooms, given)
		} else {
			in.Rooms[at] = overlay(in.Rooms[at], given)
		}
	}
	return in.Rooms
}

// overlay keeps the room's spelling and takes every detail that is given.
func overlay(room, given model.Room) model.Room {
	if len(given.Types) > 0 {
		room.Types = slices.Clone(given.Types)
	}
	room.Name = cmp.Or(room.Name, given.Name)
	room.Capacity, room.Building = cmp.Or(given.Capacity, room.Capacity), cmp.Or(given.Building, room.Building)
	return room
}

// roomsNamed returns the rooms by folded name, each with its capacity if the rows agree on one.
func (d *draft) roomsNamed(entries []*entry) map[string]model.Room {
	uses := map[string][]*entry{}
	for _, e := range entries {
		if e.room != "" {
			uses[e.room] = append(uses[e.room], e)
		}
	}
	rooms := map[string]model.Room{}
	var disputed []string
	for _, name := range slices.Sorted(maps.Keys(uses)) {
		room, seats := model.Room{Name: name}, map[int]bool{}
		for _, e := range uses[name] {
			room.Building = max(room.Building, e.building)
			if e.capacity > 0 {
				room.Capacity, seats[e.capacity] = model.AtMost(e.capacity), true
			}
		}
		if len(seats) > 1 {
			room.Capacity = model.Limit{}
			disputed = append(disputed, fmt.Sprintf("%s is given as %v", name, slices.Sorted(maps.Keys(seats))))
		}
		rooms[model.Fold(name)] = room
	}
	d.notes.warn("took no capacity from rows that disagree on it (--rooms supplies it)", disputed)
	return rooms
}

// heldBy returns the names of one kind that have a window, and for rooms also a pin.
func heldBy(in *model.Instance, kind model.Kind) map[string]bool {
	held := map[string]bool{}
	for _, w := range in.Windows {
		if w.Owner.Kind == kind {
			held[w.Owner.Name] = true
		}
	}
	for _, p := range in.Pins {
		if kind == model.KindRoom && p.Room != model.None {
			held[in.RoomName(p.Room)] = true
		}
	}
	return held
}

// withHeld adds to the names in the file those that only have a window left,
// so that a block outlives a draft in which its owner has nothing.
func withHeld(names []string, earlier *model.Instance, kind model.Kind) []string {
	taken := map[string]bool{}
	for _, name := range names {
		taken[model.Fold(name)] = true
	}
	for _, name := range slices.Sorted(maps.Keys(heldBy(earlier, kind))) {
		if !taken[model.Fold(name)] {
			names, taken[model.Fold(name)] = append(names, name), true
		}
	}
	slices.Sort(names)
	return names
}

func (d *draft) addLecturers(entries []*entry, earlier *model.Instance) {
	known := earlier.LecturerIndex()
	named := namesIn(entries, func(e *entry) []string { return e.lecturers })
	for _, name := range withHeld(named, earlier, model.KindLecturer) {
		var lecturer model.Lecturer
		if old := known.Find(name); old != model.None {
			lecturer = earlier.Lecturers[old]
		}
		lecturer.Name, lecturer.Profiles = name, slices.Clone(lecturer.Profiles)
		d.in.Lecturers = append(d.in.Lecturers, lecturer)
	}
}

func (d *draft) addGroups(entries []*entry, earlier *model.Instance) {
	known := earlier.GroupIndex()
	named := namesIn(entries, func(e *entry) []string { return e.groups })
	for _, name := range withHeld(named, earlier, model.KindGroup) {
		var group model.Group
		if old := known.Find(name); old != model.None {
			group = earlier.Groups[old]
		}
		group.Name = name
		d.in.Groups = append(d.in.Groups, group)
	}
}

// keepBlockedGroups gives a group that only its windows kept the sections that
// it had, without which the windows would hold nothing back.
func (d *draft) keepBlockedGroups(earlier *model.Instance) {
	named := make([]bool, len(d.in.Groups))
	for s := range d.in.Sections {
		for _, g := range d.in.Sections[s].Groups {
			named[g] = true
		}
	}
	match := model.Match(earlier, d.in)
	for old, s := range match.Sections {
		for _, g := range earlier.Sections[old].Groups {
			if g = match.Groups[g]; s != model.None && g != model.None && !named[g] {
				groups := &d.in.Sections[s].Groups
				*groups = slices.Sorted(slices.Values(append(*groups, g)))
			}
		}
	}
}

func (d *draft) keepPinsAndWindows(earlier *model.Instance) {
	carried := model.CarryOver(earlier, d.in, model.KeepAll())
	d.notes.warn("pins and blocks that no longer apply were dropped", names(carried.Lost, (*model.Loss).String))
}
