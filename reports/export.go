package reports

import (
	"io"
	"slices"
	"strings"

	"timetabledb/reports/internal/cells"
	"timetabledb/reports/internal/prose"
	"timetabledb/solver/model"
)

func csvColumns() []string {
	return []string{"course", "section", "title", "lecturer", "room", "days", "start", "end", "first_date", "last_date"}
}

func (m Meeting) csvCells() []any {
	var start, end any
	if m.Timed() {
		start, end = m.Slot.Start.String(), m.Slot.End.String()
	}
	return []any{
		m.Key.Course, m.Key.Section, orNil(m.Title), orNil(strings.Join(m.Lecturers, listSeparator)), orNil(m.Room),
		orNil(m.Slot.Days.String()), start, end, orNil(m.Dates.First.String()), orNil(m.Dates.Last.String()),
	}
}

// addLateColumns adds weeks, type and when to a table with a row per meeting, each if the term uses it.
func (s *Schedule) addLateColumns(t *Table, meetings []Meeting) {
	add := func(name string, value func(*Meeting) string) {
		t.Columns = append(t.Columns, name)
		for i := range meetings {
			t.Rows[i] = append(t.Rows[i], orNil(value(&meetings[i])))
		}
	}
	refs := s.Instance.Refs()
	if slices.ContainsFunc(refs, s.mayHaveWeeks) {
		add("weeks", func(m *Meeting) string { return m.Slot.Weeks.String() })
	}
	if slices.ContainsFunc(refs, func(r model.Ref) bool { return s.Instance.Meeting(r).Type != "" }) {
		add("type", func(m *Meeting) string { return m.Type })
	}
	if len(s.Instance.Calendar.Labels) > 0 {
		add("when", func(m *Meeting) string { return m.labelled() })
	}
}

// labelled is the meeting's time in the term's labels, or empty in a term without any.
func (m Meeting) labelled() string {
	if len(m.Labels) == 0 {
		return ""
	}
	return m.Labels.Slot(m.Slot)
}

// mayHaveWeeks asks the term's data too, so that all of its versions have the same columns.
func (s *Schedule) mayHaveWeeks(r model.Ref) bool {
	m, hasWeeks := s.Instance.Meeting(r), func(slot model.Slot) bool { return slot.Weeks != 0 }
	return len(m.Weeks) > 0 || hasWeeks(s.Timetable.At(r).Slot) ||
		slices.ContainsFunc(s.Instance.Patterns[m.Pattern].Slots, hasWeeks)
}

// CSVTable has a row per meeting, of text or nil, in the columns that
// import-schedule reads back. It needs only the Instance and the Timetable.
func (s *Schedule) CSVTable(f Filter) *Table {
	t, meetings := NewTable(csvColumns()...), s.Meetings(f)
	for _, m := range meetings {
		t.Add(m.csvCells()...)
	}
	s.addLateColumns(t, meetings)
	return t
}

// The JSON documents, as docs/reference/scripts.md describes them.
// A field of type any holds a value or null.
type (
	versionJSON struct {
		Term      string `json:"term"`
		Version   int    `json:"version"`
		Origin    string `json:"origin"`
		Note      string `json:"note"`
		Created   any    `json:"created"`
		Hard      int    `json:"hard"`
		Soft      int    `json:"soft"`
		Inherited int    `json:"inherited"`
		First     any    `json:"first_day"`
		Last      any    `json:"last_day"`
	}
	scheduleJSON struct {
		versionJSON
		Timezone   any           `json:"timezone"`
		Holidays   *Table        `json:"holidays"`
		Filter     Filter        `json:"filter,omitzero"`
		Sections   []sectionJSON `json:"sections"`
		Violations *Table        `json:"violations"`
	}
	sectionJSON struct {
		Course   string   `json:"course"`
		Section  string   `json:"section"`
		Title    string   `json:"title"`
		Students any      `json:"students"`
		Groups   []string `json:"groups"`
		assignmentJSON
	}
	assignmentJSON struct {
		Lecturers []string      `json:"lecturers"`
		Meetings  []meetingJSON `json:"meetings"`
	}
	meetingJSON struct {
		Number int      `json:"meeting"`
		Days   []string `json:"days"`
		Start  any      `json:"start"`
		End    any      `json:"end"`
		Room   any      `json:"room"`
		First  any      `json:"first_date"`
		Last   any      `json:"last_date"`

		Weeks     string   `json:"weeks,omitempty"`
		Type      string   `json:"type,omitempty"`
		When      string   `json:"when,omitempty"`
		Lecturers []string `json:"lecturers,omitzero"`
	}
)

func (s *Schedule) versionJSON() versionJSON {
	dates := s.Instance.Calendar.Dates
	return versionJSON{
		Term: s.Term, Version: s.Number, Origin: s.Origin, Note: s.Note, Created: cells.Plain(s.Created.UTC()),
		Hard: s.Report.Hard, Soft: s.Report.Soft, Inherited: s.Report.Inherited,
		First: cells.Plain(dates.First), Last: cells.Plain(dates.Last),
	}
}

// newAssignmentJSON gives each meeting its lecturers if any meeting lacks one of the section's.
func newAssignmentJSON(lecturers []string, meetings []Meeting) *assignmentJSON {
	a, divided := &assignmentJSON{lecturers, []meetingJSON{}}, Side{lecturers, meetings}.divided()
	for _, m := range meetings {
		if m.Ref.Meeting == model.None {
			continue
		}
		j := meetingJSON{
			Number: m.Ref.Meeting + 1, Days: strings.Fields(m.Slot.Days.String()), Room: orNil(m.Room),
			First: cells.Plain(m.Dates.First), Last: cells.Plain(m.Dates.Last),
			Weeks: m.Slot.Weeks.String(), Type: m.Type, When: m.labelled(),
		}
		if m.Timed() {
			j.Start, j.End = m.Slot.Start.String(), m.Slot.End.String()
		}
		if divided {
			j.Lecturers = append([]string{}, m.Lecturers...)
		}
		a.Meetings = append(a.Meetings, j)
	}
	return a
}

// WriteJSON writes the version, and its sections and violations under the filter, as one document.
func (s *Schedule) WriteJSON(w io.Writer, f Filter) error {
	doc := scheduleJSON{
		versionJSON: s.versionJSON(), Timezone: orNil(s.Calendar().Timezone), Filter: f,
		Holidays: holidayTable(s.Calendar().Holidays), Sections: []sectionJSON{},
		Violations: s.ViolationTable(f),
	}
	for meetings := range bySection(s.Meetings(f)) {
		m := &meetings[0]
		doc.Sections = append(doc.Sections, sectionJSON{
			m.Key.Course, m.Key.Section, m.Title, known(m.Students), m.Groups,
			*newAssignmentJSON(lecturersOf(meetings), meetings),
		})
	}
	return WriteJSON(w, doc)
}

// ViolationTable puts into words the violations of the meetings under the
// filter. Its column kind is "hard", "soft" or "inherited".
func (s *Schedule) ViolationTable(f Filter) *Table {
	t := NewTable("kind", "rule", "units", "cost", "sections", "message")
	for _, i := range violationsOf(s.Meetings(f)) {
		v := &s.Report.Violations[i]
		keys := make([]string, len(v.Sections))
		for k, section := range v.Sections {
			keys[k] = s.Instance.Sections[section].Key.String()
		}
		t.Add(prose.Level(v), string(v.Rule), v.Units, v.Cost, keys, v.Describe(s.Instance, s.Timetable))
	}
	return t
}

// holidayTable has the last three columns only if some holiday is not whole days off.
func holidayTable(holidays []model.Holiday) *Table {
	t := NewTable("name", "first_date", "last_date")
	if slices.ContainsFunc(holidays, func(h model.Holiday) bool { return !h.Whole() }) {
		t.Columns = append(t.Columns, "start", "end", "runs_as")
	}
	clock := func(c model.Clock) any {
		if c == 0 {
			return nil
		}
		return c.String()
	}
	for _, h := range holidays {
		row := []any{h.Name, h.Dates.First, h.Dates.Last, clock(h.Start), clock(h.End), orNil(h.RunsAs.String())}
		t.Add(row[:len(t.Columns)]...)
	}
	return t
}
