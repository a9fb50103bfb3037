package sheets

import (
	"strings"

	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

// Limits are read far beyond what makes sense, since people write 999 for none.
const (
	mostCount = 1_000_000_000
	mostHours = 100_000
)

func (w row) words(field string, g *registry) []string {
	var all []string
	for _, n := range w.list(field) {
		w.noteComma(field, g, n)
		all = append(all, w.word(field, g, n))
	}
	return all
}

// noteComma points out an item that nothing else can check and that may be several.
func (w row) noteComma(field string, g *registry, n name) {
	if !n.exact && strings.Contains(n.text, ",") && w.firstMention("comma", field) {
		w.log.Notef(w.at(field), "took %.60q as one %s; put ; between the items of a list", n.text, g.noun)
	}
}

func (r *reader) readRooms() {
	r.rooms.unread = r.unread[roomsSheet]
	seats := r.options.Ints(r.numbers(roomsSheet), mostCount)
	r.each(roomsSheet, func(w row) {
		text, ok := w.define("room", r.rooms)
		room := model.Room{
			Name: text, Capacity: w.limit("capacity", seats),
			Types: w.words("type", r.types), Building: parseText(w.text("building")),
		}
		if ok {
			r.in.Rooms = append(r.in.Rooms, room)
			w.from("Rooms")
		}
	})
}

func (r *reader) readLecturers() {
	numbers := r.numbers(lecturersSheet)
	hours, days := r.options.Minutes(numbers, mostHours), r.options.Ints(numbers, mostCount)
	r.each(lecturersSheet, func(w row) {
		text, ok := w.define("lecturer", r.lecturers)
		l := model.Lecturer{
			Name: text, Profiles: w.words("profiles", r.profiles), WeeklyMinutes: w.limit("max_hours", hours),
			DailyMinutes: w.limit("max_daily_hours", hours), Days: w.limit("max_days", days),
			MinWeeklyMinutes: w.limit("min_hours", hours).Max,
		}
		if ok {
			r.in.Lecturers, r.lecturerRows = append(r.in.Lecturers, l), append(r.lecturerRows, w)
			w.from("Lecturers")
		}
	})
	r.lecturers.unread = r.unread[lecturersSheet]
}

// readAllowedCourses comes after the sections. It keeps a course that is not on offer, since a later term may have it.
func (r *reader) readAllowedCourses() {
	for i, w := range r.lecturerRows {
		for _, n := range w.list("courses") {
			if course := w.match("courses", r.courses, n); course != model.None {
				n.text = r.courses.names[course]
			} else if !r.courses.unread && len(r.mentioned) < maxHints && r.firstMention("unoffered", n.text) {
				w.noteComma("courses", r.courses, n)
				r.log.Notef(w.at("courses"), "the term has no course %.60q; %s", n.text,
					table.Hint(n.text, r.courses.names, "correct it, unless it is just not on offer now"))
			}
			r.in.Lecturers[i].Courses = append(r.in.Lecturers[i].Courses, n.text)
		}
	}
}

func (r *reader) readGroups() {
	hours := r.options.Minutes(r.numbers(groupsSheet), mostHours)
	var rows []row
	r.each(groupsSheet, func(w row) {
		text, ok := w.define("group", r.groups)
		g := model.Group{Name: text, Program: parseText(w.text("program")), DailyMinutes: w.limit("max_daily_hours", hours)}
		if ok {
			r.in.Groups, rows = append(r.in.Groups, g), append(rows, w)
			w.from("Groups")
		}
	})
	r.groups.unread = r.unread[groupsSheet]
	for i, w := range rows { // a parent may be listed below its sub-groups
		r.in.Groups[i].Parents = model.IndexesOf(w.members("parent", r.groups, false)...)
	}
}

// slot reads the days, start and end, and takes from the fallback those that are empty.
func (w row) slot(clocks table.Clocks, fallback model.Slot) (model.Slot, bool) {
	daysOK := true
	if w.has("days") {
		fallback.Days, daysOK = value(w, "days", w.days)
	}
	slot, hoursOK := w.hours(clocks, fallback)
	return slot, daysOK && hoursOK
}

// hours reads the start and end into a slot, and leaves those that are empty.
func (w row) hours(clocks table.Clocks, slot model.Slot) (model.Slot, bool) {
	if w.has("start") && w.has("end") {
		// The end's mark may settle the start, so the pair is tried before either is blamed.
		if both, err := clocks.Between(w.cell("start"), w.cell("end")); err == nil {
			slot.Start, slot.End = both.Start, both.End
			return slot, true
		}
	}
	startOK, endOK := true, true
	if w.has("start") {
		slot.Start, startOK = value(w, "start", clocks.Clock)
	}
	if w.has("end") {
		slot.End, endOK = value(w, "end", clocks.Clock)
	}
	if w.has("start") && w.has("end") && startOK && endOK {
		_, endOK = value(w, "end", func(end table.Cell) (model.Slot, error) { return clocks.Between(w.cell("start"), end) })
	}
	return slot, startOK && endOK
}
