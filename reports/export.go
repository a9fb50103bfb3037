package reports

import (
	"io"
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

// CSVTable has a row per meeting, of text or nil, in the columns that
// import-schedule reads back. It needs only the Instance and the Timetable.
func (s *Schedule) CSVTable(f Filter) *Table {
	t := NewTable(csvColumns()...)
	for _, m := range s.Meetings(f) {
		t.Add(m.csvCells()...)
	}
	return t
}

// The JSON documents, as docs/exports.md and docs/diffs.md describe them.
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

func (a *assignmentJSON) add(m Meeting) {
	if m.Ref.Meeting == model.None {
		return
	}
	j := meetingJSON{
		Number: m.Ref.Meeting + 1, Days: strings.Fields(m.Slot.Days.String()), Room: orNil(m.Room),
		First: cells.Plain(m.Dates.First), Last: cells.Plain(m.Dates.Last),
	}
	if m.Timed() {
		j.Start, j.End = m.Slot.Start.String(), m.Slot.End.String()
	}
	a.Meetings = append(a.Meetings, j)
}

// WriteJSON writes the version, and its sections and violations under the filter, as one document.
func (s *Schedule) WriteJSON(w io.Writer, f Filter) error {
	doc := scheduleJSON{
		versionJSON: s.versionJSON(), Timezone: orNil(s.Calendar().Timezone), Filter: f,
		Holidays: NewTable("name", "first_date", "last_date"), Sections: []sectionJSON{},
		Violations: s.ViolationTable(f),
	}
	for _, h := range s.Calendar().Holidays {
		doc.Holidays.Add(h.Name, h.Dates.First, h.Dates.Last)
	}
	meetings := s.Meetings(f)
	for i, m := range meetings {
		if i == 0 || meetings[i-1].Ref.Section != m.Ref.Section {
			doc.Sections = append(doc.Sections, sectionJSON{
				m.Key.Course, m.Key.Section, m.Title, known(m.Students), m.Groups,
				assignmentJSON{m.Lecturers, []meetingJSON{}},
			})
		}
		doc.Sections[len(doc.Sections)-1].add(m)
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
