package grid

import (
	"slices"
	"strings"

	"timetabledb/db/formats/internal/values"
	"timetabledb/solver/model"
)

// mend corrects what the whole grid shows to be wrong. Rooms and groups that are mostly in several classes
// at once are no such thing. Where more cells have only a title than a lecturer, a bare name is a title too.
func mend(all []Class, roomsInCells bool) {
	roomsAreSections := roomsInCells && isCrowded(all, func(c *Class) string { return c.Room })
	groupsAreNot := isCrowded(all, func(c *Class) string { return c.Group })
	onlyTitled := slices.DeleteFunc(slices.Clone(all), func(c Class) bool { return c.Title == "" || c.Lecturers != nil })
	named := slices.DeleteFunc(slices.Clone(all), func(c Class) bool { return c.Lecturers == nil })
	namesAreTitles := len(onlyTitled) > len(named)
	for i := range all {
		c := &all[i]
		if roomsAreSections && !values.NamesRoom(c.Room) {
			c.Section, c.Room = strings.TrimSpace(c.Section+" "+c.Room), ""
		}
		if groupsAreNot {
			c.leaveGroup()
		}
		if namesAreTitles && !slices.ContainsFunc(c.Lecturers, values.HasHonorific) {
			c.Title, c.Lecturers = strings.TrimSpace(c.Title+" "+strings.Join(c.Lecturers, " ")), nil
		}
	}
}

// isCrowded reports whether most classes have their name in common with another course that starts with them.
func isCrowded(all []Class, name func(*Class) string) bool {
	type start struct {
		name string
		day  model.Days
		date model.Date
		at   model.Clock
	}
	courses, named, crowded := map[start][]string{}, 0, 0
	for i := range all {
		if c := &all[i]; name(c) != "" {
			key := start{name(c), c.Slot.Days, c.Date, c.Slot.Start}
			courses[key], named = append(courses[key], c.Course), named+1
		}
	}
	for _, together := range courses {
		if slices.Min(together) != slices.Max(together) {
			crowded += len(together)
		}
	}
	return 2*crowded > named && crowded > 4
}

func count(all []Class, is func(Class) bool) int {
	return len(all) - len(slices.DeleteFunc(slices.Clone(all), is))
}

// placeRooms takes a cell's last part for its room, however it looks, where most cells end with a room and have no
// title. What was taken for the room is then a section, unless other cells end with it.
func placeRooms(all []Class) {
	endsWithRoom := func(c Class) bool { return c.Room != "" && c.Room == c.last }
	usual, titled := count(all, endsWithRoom), count(all, func(c Class) bool { return endsWithRoom(c) && c.Title != "" })
	if 3*usual < 2*len(all) || 10*titled > usual {
		return
	}
	rooms := map[string]bool{}
	for _, c := range all {
		rooms[c.Room] = rooms[c.Room] || endsWithRoom(c)
	}
	for i := range all {
		c := &all[i]
		switch at := slices.Index(c.Unread, c.last); {
		case c.last == "" || endsWithRoom(*c):
			continue
		case c.Title == c.last:
			c.Title = ""
		case at >= 0:
			c.Unread = slices.Delete(c.Unread, at, at+1)
		default:
			continue
		}
		if rooms[c.Room] || values.NamesRoom(c.Room) {
			c.Unread = append(c.Unread, c.last)
			continue
		}
		c.Section, c.Room, c.RoomByPlace = strings.TrimSpace(c.Section+" "+c.Room), c.last, true
	}
}
