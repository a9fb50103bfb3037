package schedule

import (
	"slices"
	"strings"

	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

// inEachRoom repeats a statement for each room of a list. A comma parts rooms
// only where each has a number and the column has one of them by itself.
func (r *reader) inEachRoom(stated []statement) []statement {
	var all []statement
	for _, s := range stated {
		rooms := splitList(s.room)
		if parts := strings.Split(s.room, ","); len(rooms) == 1 && len(parts) > 1 && !roomLabel().MatchString(s.room) &&
			!slices.ContainsFunc(parts, func(p string) bool { return !hasDigit(p) || !hasLetter(p) }) &&
			slices.ContainsFunc(parts, func(p string) bool { return r.rooms[strings.TrimSpace(p)] }) {
			rooms = parts
		}
		if r.own || len(rooms) < 2 || len(rooms) > model.MaxMeetingsPerSection {
			all = append(all, s)
			continue
		}
		for _, s.room = range rooms {
			all = append(all, s)
		}
	}
	return all
}

// addCapacity takes a capacity only where it is clear which room it is of.
func (r *reader) addCapacity(entries []*entry, row table.Row, found *findings) {
	column := r.one(fieldCapacity)
	if column == nil {
		return
	}
	lines := column.Cell(row).Lines()
	if len(lines) != len(entries) {
		lines = filled(lines)
	}
	oneRoom := !slices.ContainsFunc(entries, func(e *entry) bool { return model.Fold(e.room) != model.Fold(entries[0].room) })
	for i, e := range entries {
		switch {
		case len(lines) == len(entries):
			e.capacity = r.count(column, row, lines[i], r.seats, found)
		case len(lines) == 1 && oneRoom && i == 0:
			e.capacity = r.count(column, row, lines[0], r.seats, found)
		}
	}
}

// locate gives the entry its room, joined to its building where the room's column lacks that.
func (r *reader) locate(e *entry, s statement) {
	room, building := squeeze(s.room), squeeze(s.building)
	whole := room
	if !r.roomHasBuilding && hasWord(building) {
		whole = strings.TrimSpace(building + " " + room)
	}
	nowhere := func(name string) bool {
		if _, known := r.nowhere[name]; !known {
			r.nowhere[name] = isNowhere(name)
		}
		return r.nowhere[name]
	}
	// A building may be called WEB, but then its rooms have numbers.
	if nowhere(room) || nowhere(whole) || whole != room && nowhere(building) && !hasDigit(room) {
		e.nowhere = whole
		return
	}
	if e.room = whole; hasWord(building) {
		e.building = building
	}
}

// roomNamesBuilding reports whether the room's column has the building in it already.
func (l *layout) roomNamesBuilding() bool {
	if !l.has(fieldBuilding) {
		return false
	}
	ranks := headerRanks()[fieldRoom]
	if rank, usual := ranks[l.keys[l.one(fieldRoom)]]; usual && rank < ranks["room"] { // "Building and room" and its like
		return true
	}
	both, named := 0, 0
	for _, row := range l.table.Rows {
		room, building := table.Key(l.one(fieldRoom).Cell(row).Lines()[0].String()), table.Key(l.one(fieldBuilding).Cell(row).Lines()[0].String())
		if room != "" && building != "" {
			both++
			if strings.HasPrefix(room, building) {
				named++
			}
		}
	}
	return named*10 >= both*9
}
