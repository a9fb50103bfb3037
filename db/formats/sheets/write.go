package sheets

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"timetabledb/db/formats/internal/lazy"
	"timetabledb/solver/model"
)

type writer struct {
	Book
	in                                 *model.Instance
	rooms, patterns, lecturers, groups *spelling
	courses, types, profiles           *spelling
	sharedLabels, sameTimeLabels       *spelling
	students, meetingTypes             *spelling
	setups, components                 *spelling
	sections                           map[string]*spelling // by course
	// longOnly is set when a pattern's name would read as a count or a mark in the meetings column.
	longOnly bool
}

// NewBook lays out a valid instance.
func NewBook(in *model.Instance) *Book {
	w := writer{
		in: in, rooms: newSpelling(), patterns: newSpelling(), lecturers: newSpelling(), groups: newSpelling(),
		courses: newSpelling(), types: newSpelling(), profiles: newSpelling(), students: newSpelling(),
		meetingTypes: newSpelling(), sharedLabels: newSpelling(), sameTimeLabels: newSpelling(),
		setups: newSpelling(), components: newSpelling(), sections: map[string]*spelling{},
	}
	w.gatherNames()
	w.writeResources()
	w.writeTimes()
	for i := range in.Sections {
		w.writeSection(&in.Sections[i])
	}
	w.writeHolds()
	w.writeTerm()
	w.writeRules()
	w.writeTravel()
	w.writeStudents()
	w.writeLabels()
	isOnly := func(v model.Window) bool { return v.Level == model.LevelOnly }
	w.extended = w.usesExtras() || len(in.Constraints) > 0 || slices.ContainsFunc(in.Windows, isOnly)
	return &w.Book
}

var countOrMark = lazy.Regexp(`[x×*]\d+$|\?`)

func (w *writer) gatherNames() {
	for _, r := range w.in.Rooms {
		w.rooms.add(r.Name)
		w.types.add(r.Types...)
	}
	for _, l := range w.in.Lecturers {
		w.lecturers.add(l.Name)
		w.profiles.add(l.Profiles...)
		w.courses.add(l.Courses...)
	}
	for _, s := range w.in.Students {
		w.students.add(s.Name)
	}
	for _, c := range w.in.Constraints {
		w.meetingTypes.add(c.Types...)
	}
	for _, g := range w.in.Groups {
		w.groups.add(g.Name)
	}
	for _, p := range w.in.Patterns {
		w.patterns.add(p.Name)
		w.longOnly = w.longOnly || countOrMark().MatchString(model.Fold(p.Name))
	}
	for i := range w.in.Sections {
		s := &w.in.Sections[i]
		if w.sections[s.Key.Course] == nil {
			w.sections[s.Key.Course] = newSpelling()
		}
		w.courses.add(s.Key.Course)
		w.sections[s.Key.Course].add(s.Key.Section)
		w.profiles.add(s.Profile)
		w.setups.add(s.Setup)
		w.components.add(s.Component)
		for _, m := range s.Meetings {
			w.types.add(m.RoomType)
			w.meetingTypes.add(m.Type)
			w.profiles.add(m.Profile)
			w.sharedLabels.add(m.Shared)
			w.sameTimeLabels.add(m.SameTime)
		}
	}
}

func (w *writer) writeResources() {
	for _, r := range w.in.Rooms {
		w.add(roomsSheet, w.rooms.of(r.Name), limit(r.Capacity, strconv.Itoa), w.types.list(r.Types), spellText(r.Building))
	}
	for _, l := range w.in.Lecturers {
		w.add(lecturersSheet, w.lecturers.of(l.Name), w.profiles.list(l.Profiles),
			limit(l.WeeklyMinutes, hours), limit(l.DailyMinutes, hours), limit(l.Days, strconv.Itoa),
			w.courses.list(l.Courses), unless(0, l.MinWeeklyMinutes, hours))
	}
	for _, g := range w.in.Groups {
		w.add(groupsSheet, w.groups.of(g.Name), spellText(g.Program), limit(g.DailyMinutes, hours),
			w.groupList(g.Parents.List()))
	}
}

func (w *writer) key(k model.Key) (course, section string) {
	return w.courses.of(k.Course), w.sections[k.Course].of(k.Section)
}

func (w *writer) writeSection(s *model.Section) {
	course, section := w.key(s.Key)
	lecturers := w.lecturerList(s.Lecturers)
	if !s.ChooseLecturer && lecturers == "" {
		lecturers = "none"
	}
	meetings, roomType := w.shortMeetings(s.Meetings)
	students, weekly := unless(0, s.Students, strconv.Itoa), unless(0, s.WeeklyMinutes, hours)
	w.add(coursesSheet, course, section, spellText(s.Title), students, weekly, roomType,
		w.profiles.of(s.Profile), lecturers, w.groupList(s.Groups), meetings, unless(0, s.MinDays, strconv.Itoa), "",
		limit(s.Limit, strconv.Itoa), w.setups.of(s.Setup), w.components.of(s.Component),
		w.sections[s.Key.Course].of(s.Parent))
	if meetings != "" {
		return
	}
	for _, m := range s.Meetings {
		rooms := w.roomList(m.Rooms)
		if m.NoRoom {
			rooms = "none"
		}
		optional := unless(false, m.Optional, func(bool) string { return "yes" })
		w.add(meetingsSheet, course, section, w.patterns.of(w.in.Patterns[m.Pattern].Name), optional,
			w.types.of(m.RoomType), rooms, w.roomList(m.UsualRooms), m.Dates.First.String(), m.Dates.Last.String(),
			w.sharedLabels.of(m.Shared), w.sameTimeLabels.of(m.SameTime),
			w.meetingTypes.of(m.Type), w.profiles.of(m.Profile), w.lecturerList(m.Lecturers), spellWeeks(m.Weeks),
			w.roomCosts(m.RoomCosts))
	}
}

// needsRow reports whether a meeting has more to it than the meetings column can say.
func needsRow(m *model.Meeting) bool {
	return m.NoRoom || len(m.Rooms)+len(m.UsualRooms)+len(m.Lecturers)+len(m.Weeks)+len(m.RoomCosts) > 0 ||
		m.Dates != (model.Dates{}) || m.Shared+m.SameTime+m.Type+m.Profile != ""
}

// shortMeetings fills the meetings and room_type columns, or leaves them empty if they cannot say it all.
func (w *writer) shortMeetings(meetings []model.Meeting) (column, roomType string) {
	if len(meetings) == 0 {
		return "none", ""
	}
	var items, types []string
	for start, end := 0, 0; start < len(meetings); start = end {
		first := meetings[start]
		for ; end < len(meetings); end++ {
			m := meetings[end]
			if needsRow(&m) {
				return "", ""
			}
			if m.Pattern != first.Pattern || m.Optional != first.Optional || m.RoomType != first.RoomType {
				break
			}
		}
		item := w.in.Patterns[first.Pattern].Name
		if w.longOnly || w.patterns.of(item) != item {
			return "", ""
		}
		if end-start > 1 {
			item += fmt.Sprintf(" x%d", end-start)
		}
		if first.Optional {
			item += "?"
		}
		items, types = append(items, item), append(types, first.RoomType)
	}
	switch {
	case len(slices.Compact(slices.Clone(types))) == 1:
		return strings.Join(items, "; "), w.types.of(types[0])
	case slices.Contains(types, ""):
		return "", ""
	}
	return strings.Join(items, "; "), w.types.list(types)
}

func (w *writer) roomList(rooms []int) string { return w.rooms.list(spellEach(rooms, w.in.RoomName)) }

func (w *writer) roomCosts(costs []model.RoomCost) string {
	return strings.Join(spellEach(costs, func(c model.RoomCost) string {
		return w.rooms.of(w.in.RoomName(c.Room)) + "=" + strconv.Itoa(c.Cost)
	}), "; ")
}

func (w *writer) groupList(groups []int) string {
	return w.groups.list(spellEach(groups, func(g int) string { return w.in.Groups[g].Name }))
}

func (w *writer) lecturerList(lecturers []int) string {
	return w.lecturers.list(w.in.LecturerNames(lecturers))
}

func (w *writer) writeHolds() {
	for _, v := range w.in.Windows {
		t, start, end := v.Time, "", ""
		if t.Minutes() < int(model.EndOfDay) {
			start, end = clock(t.Start), clock(t.End)
		}
		owner := w.spellingOf(model.Scope(v.Owner.Kind)).of(v.Owner.Name)
		w.add(availabilitySheet, string(v.Owner.Kind), owner, unless(model.AllDays, t.Days, model.Days.String),
			start, end, t.Dates.First.String(), t.Dates.Last.String(), string(v.Level), t.Weeks.String())
	}
	for _, p := range w.in.Pins {
		course, section := w.key(w.in.Sections[p.Section].Key)
		w.add(pinsSheet, course, section, unless(0, p.Meeting+1, strconv.Itoa), p.Days.String(),
			unless(model.None, p.Start, clock), unless(model.None, p.End, clock), w.rooms.of(w.in.RoomName(p.Room)),
			unless(model.None, p.Lecturer, func(l int) string { return w.lecturers.of(w.in.Lecturers[l].Name) }),
			p.Weeks.String())
	}
}

func (w *writer) writeTerm() {
	c := w.in.Calendar
	zone := c.Timezone
	if !isZone(zone) {
		zone = quote(zone)
	}
	w.add(termSheet, "first_day", c.Dates.First.String())
	w.add(termSheet, "last_day", c.Dates.Last.String())
	w.add(termSheet, "timezone", zone)
	w.add(termSheet, "period_minutes", strconv.Itoa(c.Period()))
	for _, setting := range [][]string{
		{"weeks", unless(0, c.Weeks, strconv.Itoa)}, {"source", spellText(c.Source)},
		{"source_days", unless(0, c.SourceDays, strconv.Itoa)},
	} {
		if setting[1] != "" {
			w.add(termSheet, setting...)
		}
	}
	for _, h := range c.Holidays {
		until := unless(h.Dates.First, h.Dates.Last, model.Date.String)
		w.add(holidaysSheet, h.Dates.First.String(), until, spellText(h.Name),
			unless(0, h.Start, clock), unless(0, h.End, clock), h.RunsAs.String())
	}
}

// unless spells a value, or leaves the cell empty for the one that an empty cell means.
func unless[T comparable](absent, value T, spell func(T) string) string {
	if value == absent {
		return ""
	}
	return spell(value)
}

func limit(l model.Limit, spell func(int) string) string {
	if !l.Set {
		return ""
	}
	return spell(l.Max)
}

// clock marks the small hours, which the reader would suspect of being in the afternoon.
func clock(c model.Clock) string {
	if c >= 60 && c < 5*60 {
		return c.String() + " am"
	}
	return c.String()
}

// hours spells minutes as 1.5 where that is exact, and otherwise as 1:40.
func hours(minutes int) string {
	if minutes%15 == 0 {
		return strconv.FormatFloat(float64(minutes)/60, 'f', -1, 64)
	}
	return fmt.Sprintf("%d:%02d", minutes/60, minutes%60)
}
