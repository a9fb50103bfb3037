package sheets

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"timetabledb/db/formats/internal/lazy"
	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

// shortMeeting is an item of the meetings column: a pattern, a count and a mark for optional.
var shortMeeting = lazy.Regexp(`(?is)^(.*?)\s*(\?)?(?:(?:\s+x|\s*[×*])\s*(\d+))?\s*(\?)?$`)

func (w row) readShortMeetings(d *detail) {
	if w.name("meetings").isNone() {
		return
	}
	for item, n := range w.list("meetings") {
		m, count := model.Meeting{}, 1
		if !n.exact && w.patterns.find(n) == model.None {
			parts := shortMeeting().FindStringSubmatch(n.text)
			n.text, m.Optional = parts[1], parts[2]+parts[4] != ""
			count, _ = strconv.Atoi(cmp.Or(parts[3], "1")) // the greatest int if it overflows
		}
		var known bool
		if m.Pattern, known = w.refer("meetings", w.patterns, n); !known || !w.admit("meetings", len(d.short), count) {
			d.broken = true
			continue
		}
		d.short = append(d.short, slices.Repeat([]model.Meeting{m}, count)...)
		d.shortItems = append(d.shortItems, slices.Repeat([]int{item}, count)...)
	}
}

// admit reports whether a section with so many meetings, and the term, have room for more.
func (w row) admit(field string, has, more int) bool {
	switch {
	case more > model.MaxMeetingsPerSection-has:
		w.problemf(field, "the section has more meetings than the limit of %d; list one week's, or split it",
			model.MaxMeetingsPerSection)
	case w.meetings+more > model.MaxMeetings:
		w.log.Problemf(table.Place{File: w.path}, "the term has more meetings than the limit of %d; split it",
			model.MaxMeetings)
		w.unread[meetingsSheet] = true
	default:
		w.meetings += more
		return true
	}
	return false
}

// readMeetings gives each section its meetings, from the meetings sheet or else from its own row.
func (r *reader) readMeetings(anyLecturer bool, profiles []string) {
	types := slices.Clip(r.types.names)
	r.each(meetingsSheet, func(w row) {
		section, known := w.section()
		m, ok := w.longMeeting(types)
		m.Profile = w.wanted("profile", r.profiles, profiles, w.name("profile"))
		if w.name("lecturer").isNone() {
			w.problemf("lecturer", "one meeting cannot be left without a lecturer; "+
				"leave this empty for the section's, or write none in the courses sheet")
		} else {
			m.Lecturers = w.members("lecturer", r.lecturers, anyLecturer)
		}
		if !known {
			return
		}
		s, d := &r.in.Sections[section], &r.details[section]
		if !ok || !w.admit("", len(s.Meetings), 1) {
			d.broken = true
			return
		}
		s.Meetings, d.meetingPlaces = append(s.Meetings, m), append(d.meetingPlaces, w.at(""))
		w.checkHeld(model.Ref{Section: section, Meeting: len(s.Meetings) - 1})
	})
	for i := range r.details {
		s, d := &r.in.Sections[i], &r.details[i]
		switch {
		case len(s.Meetings) == 0:
			d.assumeMeetings()
			s.Meetings, d.meetingPlaces = d.short, slices.Repeat([]table.Place{d.place}, len(d.short))
		case d.row.has("meetings") && !d.broken:
			d.reconcile(s)
		}
		d.applyRoomTypes(s, types)
	}
}

func (w row) longMeeting(types []string) (model.Meeting, bool) {
	m := model.Meeting{
		Optional:   orZero(w, "optional", table.Bool),
		RoomType:   w.wanted("room_type", w.types, types, w.name("room_type")),
		NoRoom:     w.name("rooms").isNone(),
		UsualRooms: w.members("usual_rooms", w.rooms, false),
		RoomCosts:  w.roomCosts(),
		Dates:      w.dates("first_date", "last_date"),
		Shared:     w.word("shared", w.sharedLabels, w.name("shared")),
		SameTime:   w.word("same_time", w.sameTimeLabels, w.name("same_time")),
		Type:       w.word("type", w.meetingTypes, w.name("type")),
	}
	m.Weeks, _ = w.weekChoices()
	if !m.NoRoom {
		m.Rooms = w.members("rooms", w.rooms, false)
	}
	n, ok := w.requiredName("pattern")
	if ok {
		m.Pattern, ok = w.refer("pattern", w.patterns, n)
	}
	return m, ok
}

// roomCosts reads a list such as "A 101=4; Lab=2".
func (w row) roomCosts() (costs []model.RoomCost) {
	const field = "room_costs"
	for _, item := range w.list(field) {
		at := strings.LastIndex(item.text, "=")
		if at < 0 || item.exact {
			w.problemf(field, "%.60q has no cost; write each room as ROOM=COST, with ; between them", item.text)
			continue
		}
		room, known := w.refer(field, w.rooms, parseName(strings.TrimSpace(item.text[:at])))
		cost, err := w.cost(table.NewCell(item.text[at+1:]))
		switch {
		case err != nil:
			w.problemf(field, "in %.60q, %v", item.text, err)
		case !known:
		case slices.ContainsFunc(costs, func(c model.RoomCost) bool { return c.Room == room }):
			w.problemf(field, "the room %.60q has two costs; remove one", w.rooms.names[room])
		default:
			costs = append(costs, model.RoomCost{Room: room, Cost: cost})
		}
	}
	return costs
}

// checkHeld refuses a meeting that would never be held, whichever time it took. If dates alone
// are the cause it gets a note, since published schedules have such meetings and their terms must read back.
func (w row) checkHeld(m model.Ref) {
	const never = "its %s hold none of the weekdays of the pattern %.60q, so it would never be held; change one of them"
	slots, pattern := w.in.Offered(m), w.in.Patterns[w.in.Meeting(m).Pattern].Name
	switch {
	case len(slots) == 0: // the model reports that
	case slices.ContainsFunc(slots, func(s model.Slot) bool { return w.in.TimeOf(m, s).HeldDays() != 0 }):
	case slices.ContainsFunc(slots, func(s model.Slot) bool { return s.Weeks != 0 }):
		w.problemf("", never, "dates and weeks", pattern)
	default:
		w.log.Notef(w.at(""), never, "dates", pattern)
	}
}

// assumeMeetings deals with a section for which nothing says when it meets.
func (d *detail) assumeMeetings() {
	w := d.row
	whole := table.Place{File: d.place.File, Sheet: d.place.Sheet}
	switch {
	case w.has("meetings") || d.broken || w.unread[meetingsSheet] || w.patterns.unread:
	case w.table.Column("meetings") != nil || w.tables[meetingsSheet] != nil:
		w.log.Notef(w.at("meetings"), "this section has no meetings, so nothing will be placed; "+
			"name a pattern, or write none if that is meant")
	case len(w.in.Patterns) == 1:
		w.log.Notef(whole, "there is no meetings column, so each section has one meeting of the only pattern, %.60q",
			w.in.Patterns[0].Name)
		d.short, d.shortItems = []model.Meeting{{}}, []int{0}
	default:
		w.log.Problemf(whole, "there is no column \"meetings\"; "+
			"add it, and name in it the pattern of each of a section's meetings")
		d.broken = true
	}
}

// reconcile lets rows of the meetings sheet add detail to the meetings column, but not contradict it.
func (d *detail) reconcile(s *model.Section) {
	if !slices.EqualFunc(s.Meetings, d.short, func(a, b model.Meeting) bool { return a.Pattern == b.Pattern }) {
		d.row.problemf("meetings", "the meetings sheet gives %.60q other meetings, from row %d; "+
			"empty this cell and list them all there", s.Key, d.meetingPlaces[0].Row)
		d.shortItems = nil
		return
	}
	for m := range s.Meetings {
		s.Meetings[m].Optional = s.Meetings[m].Optional || d.short[m].Optional
	}
}

// applyRoomTypes gives the section's room types to the meetings without their own.
// There is one in all, one for each meeting, or one for each item of the meetings column.
func (d *detail) applyRoomTypes(s *model.Section, offered []string) {
	w := d.row
	types := parseList(w.text("room_type"))
	if len(types) == 0 || len(s.Meetings) == 0 || d.broken {
		return
	}
	for i := range s.Meetings {
		var n name
		switch {
		case len(types) == 1:
			n = types[0]
		case len(types) == len(s.Meetings):
			n = types[i]
		case len(d.shortItems) == len(s.Meetings) && len(types) == d.shortItems[len(d.shortItems)-1]+1:
			n = types[d.shortItems[i]]
		default:
			w.problemf("room_type", "there are %d room types and the number of meetings is %d; "+
				"give one type, or one for each meeting", len(types), len(s.Meetings))
			return
		}
		if m := &s.Meetings[i]; m.RoomType == "" {
			m.RoomType = w.wanted("room_type", w.types, offered, n)
		}
	}
}
