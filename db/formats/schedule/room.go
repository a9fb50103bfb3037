package schedule

import (
	"slices"
	"strings"

	"timetabledb/db/formats/internal/grid"
	"timetabledb/db/formats/internal/lazy"
	"timetabledb/db/formats/internal/values"
	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

// inEachRoom repeats a statement for each room of a list. A comma parts rooms
// only where each has a number and the column has one of them by itself.
func (r *reader) inEachRoom(stated []statement) []statement {
	var all []statement
	for _, s := range stated {
		rooms := splitList(s.room)
		parts := strings.Split(s.room, ",")
		if len(rooms) == 1 && len(parts) > 1 && !roomLabel().MatchString(s.room) &&
			!slices.ContainsFunc(parts, func(p string) bool { return !values.HasDigit(p) || !values.HasLetter(p) }) &&
			slices.ContainsFunc(parts, func(p string) bool { return r.rooms[strings.TrimSpace(p)] }) {
			rooms = parts
		}
		if r.own || len(rooms) < 2 || len(rooms) > model.MaxMeetingsPerSection {
			all = append(all, s)
			continue
		}
		for _, s.room = range rooms {
			// "Mon: A1; Wed: B2" gives each day its room.
			if m := roomOnDay().FindStringSubmatch(s.room); m != nil && grid.Day(m[1]) != 0 {
				days, _ := r.days(s.days)
				if s.day, s.room = days&grid.Day(m[1]), m[2]; s.day == 0 {
					continue
				}
			}
			all = append(all, s)
		}
	}
	if len(all) == 0 {
		return stated
	}
	return all
}

var roomOnDay = lazy.Regexp(`^(\pL{3,9})(?: [\d:]+ ?[AP]M)?: ?(.+)$`)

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
	elsewhere := func(e *entry) bool { return model.Fold(e.room) != model.Fold(entries[0].room) }
	oneRoom := !slices.ContainsFunc(entries, elsewhere)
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
	room, building := values.Squeeze(s.room), values.Squeeze(s.building)
	whole := room
	if !r.roomHasBuilding && values.HasWord(building) {
		whole = strings.TrimSpace(building + " " + room)
	}
	nowhere := func(name string) bool {
		if _, known := r.nowhere[name]; !known {
			r.nowhere[name] = r.nowhere[model.Fold(name)] || values.IsNowhere(name)
		}
		return r.nowhere[name]
	}
	// A building may be called WEB, but then its rooms have numbers.
	if nowhere(room) || nowhere(whole) || whole != room && nowhere(building) && !values.HasDigit(room) {
		e.nowhere = whole
		return
	}
	if e.room = whole; values.HasWord(building) {
		e.building = building
	}
}

// roomNamesBuilding reports whether the room's column has the building in it already.
func (l *layout) roomNamesBuilding() bool {
	if !l.has(fieldBuilding) {
		return false
	}
	ranks := headerRanks()[fieldRoom]
	if rank, usual := ranks[l.keys[l.one(fieldRoom)]]; usual && rank < ranks["room"] { // as "Building and room" is
		return true
	}
	both, named := 0, 0
	for _, row := range l.table.Rows {
		firstLine := func(f field) string { return table.Key(l.one(f).Cell(row).Lines()[0].String()) }
		room, building := firstLine(fieldRoom), firstLine(fieldBuilding)
		if room != "" && building != "" {
			both++
			if strings.HasPrefix(room, building) {
				named++
			}
		}
	}
	return named*10 >= both*9
}
