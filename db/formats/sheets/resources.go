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
	seats := r.options.Ints(r.cells(roomsSheet, "capacity"), mostCount)
	r.each(roomsSheet, func(w row) {
		text, ok := w.define("room", r.rooms)
		room := model.Room{Name: text, Capacity: w.limit("capacity", seats), Types: w.words("type", r.types), Building: parseText(w.text("building"))}
		if ok {
			r.in.Rooms = append(r.in.Rooms, room)
		}
	})
}

func (r *reader) readLecturers() {
	numbers := r.cells(lecturersSheet, "max_hours", "max_daily_hours", "max_days")
	hours, days := r.options.Minutes(numbers, mostHours), r.options.Ints(numbers, mostCount)
	r.each(lecturersSheet, func(w row) {
		text, ok := w.define("lecturer", r.lecturers)
		l := model.Lecturer{
			Name: text, Profiles: w.words("profiles", r.profiles),
			WeeklyMinutes: w.limit("max_hours", hours), DailyMinutes: w.limit("max_daily_hours", hours), Days: w.limit("max_days", days),
		}
		if ok {
			r.in.Lecturers = append(r.in.Lecturers, l)
		}
	})
	r.lecturers.unread = r.unread[lecturersSheet]
}

func (r *reader) readGroups() {
	hours := r.options.Minutes(r.cells(groupsSheet, "max_daily_hours"), mostHours)
	r.each(groupsSheet, func(w row) {
		text, ok := w.define("group", r.groups)
		g := model.Group{Name: text, Program: parseText(w.text("program")), DailyMinutes: w.limit("max_daily_hours", hours)}
		if ok {
			r.in.Groups = append(r.in.Groups, g)
		}
	})
	r.groups.unread = r.unread[groupsSheet]
}

func (r *reader) readTimes() {
	type listed struct {
		pattern int
		slot    model.Slot
	}
	clocks, seen := r.options.Clocks(r.cells(timesSheet, "start", "end")), map[listed]bool{}
	r.patterns.unread = r.unread[timesSheet]
	r.each(timesSheet, func(w row) {
		n, named := w.requiredName("pattern")
		complete := w.need("days", "start", "end")
		slot, ok := w.slot(clocks, model.Slot{})
		if !named {
			return
		}
		i, isNew := w.intern("pattern", r.patterns, n)
		if isNew {
			r.in.Patterns = append(r.in.Patterns, model.Pattern{Name: n.text})
		}
		switch {
		case !complete || !ok:
			r.unread[timesSheet] = true // what the model would say of this pattern is no news
		case seen[listed{i, slot}]:
			r.log.Notef(w.at(""), "skipped a repeat of %v in the pattern %.60q", slot, n.text)
		default:
			r.in.Patterns[i].Slots, seen[listed{i, slot}] = append(r.in.Patterns[i].Slots, slot), true
		}
	})
}

// slot reads the days, start and end, and takes from the fallback those that are empty.
func (w row) slot(clocks table.Clocks, fallback model.Slot) (model.Slot, bool) {
	slot, ok := fallback, true
	if w.has("days") {
		slot.Days, ok = value(w, "days", w.days)
	}
	if w.has("start") && w.has("end") {
		// The end's mark may settle the start, so the pair is tried before either is blamed.
		if both, err := clocks.Between(w.cell("start"), w.cell("end")); err == nil {
			slot.Start, slot.End = both.Start, both.End
			return slot, ok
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
	return slot, ok && startOK && endOK
}
