package sheets

import (
	"fmt"
	"io"
	"iter"
	"slices"
	"strconv"
	"strings"

	"timetabledb/db/formats/internal/lazy"
	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

// Book is a term's sheets, ready to be written as a workbook or as files.
type Book struct {
	rows    [sheetCount][][]string // without the headers
	preface string                 // for the notes sheet
}

func (b *Book) add(sheet int, cells ...string) { b.rows[sheet] = append(b.rows[sheet], cells) }

func (b *Book) records(sheet int) [][]string {
	var header []string
	for _, c := range layouts[sheet].columns {
		header = append(header, c.name)
	}
	return slices.Concat([][]string{header}, b.rows[sheet])
}

// Differences names the sheets whose rows are not the same in the other book.
func (b *Book) Differences(other *Book) []string {
	names := []string{}
	for sheet, l := range layouts {
		if !slices.EqualFunc(b.rows[sheet], other.rows[sheet], slices.Equal) {
			names = append(names, l.name)
		}
	}
	return names
}

// Files yields the name of each CSV file of a folder, and a function that writes it.
func (b *Book) Files() iter.Seq2[string, func(io.Writer) error] {
	return func(yield func(string, func(io.Writer) error) bool) {
		for sheet := range layouts {
			write := func(w io.Writer) error {
				// Without the mark, Excel reads UTF-8 in the machine's code page.
				if slices.ContainsFunc(b.rows[sheet], func(cells []string) bool { return slices.ContainsFunc(cells, beyondASCII) }) {
					if _, err := io.WriteString(w, "\ufeff"); err != nil {
						return err
					}
				}
				return table.WriteCSV(w, b.records(sheet))
			}
			if !yield(layouts[sheet].name+".csv", write) {
				return
			}
		}
	}
}

func beyondASCII(text string) bool {
	return strings.ContainsFunc(text, func(r rune) bool { return r > '~' })
}

type writer struct {
	Book
	in                                 *model.Instance
	rooms, patterns, lecturers, groups *spelling
	courses, types, profiles           *spelling
	sharedLabels, sameTimeLabels       *spelling
	sections                           map[string]*spelling // by course
	// longOnly is set when a pattern's name would read as a count or a mark in the meetings column.
	longOnly bool
}

// NewBook lays out a valid instance.
func NewBook(in *model.Instance) *Book {
	w := writer{
		in: in, rooms: newSpelling(), patterns: newSpelling(), lecturers: newSpelling(), groups: newSpelling(), courses: newSpelling(),
		types: newSpelling(), profiles: newSpelling(), sharedLabels: newSpelling(), sameTimeLabels: newSpelling(), sections: map[string]*spelling{},
	}
	w.gatherNames()
	w.writeResources()
	for i := range in.Sections {
		w.writeSection(&in.Sections[i])
	}
	w.writeHolds()
	w.writeTerm()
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
		for _, m := range s.Meetings {
			w.types.add(m.RoomType)
			w.sharedLabels.add(m.Shared)
			w.sameTimeLabels.add(m.SameTime)
		}
	}
}

func (w *writer) writeResources() {
	for _, r := range w.in.Rooms {
		w.add(roomsSheet, w.rooms.of(r.Name), limit(r.Capacity, strconv.Itoa), w.types.list(r.Types), spellText(r.Building))
	}
	for _, p := range w.in.Patterns {
		for _, s := range p.Slots {
			w.add(timesSheet, w.patterns.of(p.Name), s.Days.String(), clock(s.Start), clock(s.End))
		}
	}
	for _, l := range w.in.Lecturers {
		w.add(lecturersSheet, w.lecturers.of(l.Name), w.profiles.list(l.Profiles),
			limit(l.WeeklyMinutes, hours), limit(l.DailyMinutes, hours), limit(l.Days, strconv.Itoa))
	}
	for _, g := range w.in.Groups {
		w.add(groupsSheet, w.groups.of(g.Name), spellText(g.Program), limit(g.DailyMinutes, hours))
	}
}

func (w *writer) key(k model.Key) (course, section string) {
	return w.courses.of(k.Course), w.sections[k.Course].of(k.Section)
}

func (w *writer) writeSection(s *model.Section) {
	course, section := w.key(s.Key)
	lecturers := w.lecturers.list(w.in.LecturerNames(s.Lecturers))
	if !s.ChooseLecturer && lecturers == "" {
		lecturers = "none"
	}
	groups := make([]string, len(s.Groups))
	for i, g := range s.Groups {
		groups[i] = w.in.Groups[g].Name
	}
	meetings, roomType := w.shortMeetings(s.Meetings)
	w.add(coursesSheet, course, section, spellText(s.Title), unless(0, s.Students, strconv.Itoa), unless(0, s.WeeklyMinutes, hours), roomType,
		w.profiles.of(s.Profile), lecturers, w.groups.list(groups), meetings, unless(0, s.MinDays, strconv.Itoa), "")
	if meetings != "" {
		return
	}
	for _, m := range s.Meetings {
		rooms := w.roomList(m.Rooms)
		if m.NoRoom {
			rooms = "none"
		}
		w.add(meetingsSheet, course, section, w.patterns.of(w.in.Patterns[m.Pattern].Name), unless(false, m.Optional, func(bool) string { return "yes" }),
			w.types.of(m.RoomType), rooms, w.roomList(m.UsualRooms), m.Dates.First.String(), m.Dates.Last.String(),
			w.sharedLabels.of(m.Shared), w.sameTimeLabels.of(m.SameTime))
	}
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
			if m.NoRoom || len(m.Rooms)+len(m.UsualRooms) > 0 || m.Dates != (model.Dates{}) || m.Shared+m.SameTime != "" {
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

func (w *writer) roomList(rooms []int) string {
	names := make([]string, len(rooms))
	for i, room := range rooms {
		names[i] = w.in.Rooms[room].Name
	}
	return w.rooms.list(names)
}

func (w *writer) writeHolds() {
	owners := map[model.Kind]*spelling{model.KindLecturer: w.lecturers, model.KindRoom: w.rooms, model.KindGroup: w.groups, model.KindCourse: w.courses}
	for _, v := range w.in.Windows {
		t, start, end := v.Time, "", ""
		if t.Minutes() < int(model.EndOfDay) {
			start, end = clock(t.Start), clock(t.End)
		}
		w.add(availabilitySheet, string(v.Owner.Kind), owners[v.Owner.Kind].of(v.Owner.Name), unless(model.AllDays, t.Days, model.Days.String),
			start, end, t.Dates.First.String(), t.Dates.Last.String(), string(v.Level))
	}
	for _, p := range w.in.Pins {
		course, section := w.key(w.in.Sections[p.Section].Key)
		w.add(pinsSheet, course, section, unless(0, p.Meeting+1, strconv.Itoa), p.Days.String(),
			unless(model.None, p.Start, clock), unless(model.None, p.End, clock), w.rooms.of(w.in.RoomName(p.Room)),
			unless(model.None, p.Lecturer, func(l int) string { return w.lecturers.of(w.in.Lecturers[l].Name) }))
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
	for _, h := range c.Holidays {
		w.add(holidaysSheet, h.Dates.First.String(), unless(h.Dates.First, h.Dates.Last, model.Date.String), spellText(h.Name))
	}
	w.addRules(w.in.Rules)
}

func (b *Book) addRules(rules model.Rules) {
	for _, rule := range adjustableRules() {
		b.add(rulesSheet, rule, rules.Of(model.Rule(rule)).String())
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
