package html

import (
	"io"
	"slices"
	"strings"

	"timetabledb/reports"
	"timetabledb/reports/internal/prose"
)

// WriteDiff writes a page of what changed, by section and by lecturer.
func WriteDiff(w io.Writer, d *reports.Diff) error {
	words := prose.In(d.New.Language)
	body := comparison{Diff: d, Groups: []changeList{
		{ID: "changed", Name: words.T("Changed")}, {ID: "added", Name: words.T("Added")},
		{ID: "removed", Name: words.T("Removed")},
	}}
	for i := range d.Sections {
		s := &d.Sections[i]
		list := &body.Groups[slices.Index([]reports.Status{reports.Changed, reports.Added, reports.Removed}, s.Status)]
		list.Changes = append(list.Changes, newChange(s, strings.Join(words.Nouns(s.Changes()), ", ")))
	}
	for _, l := range d.ByLecturer() {
		list := changeList{ID: "lecturer/" + reports.Clean(l.Name), Name: l.Name}
		for _, s := range l.Sections {
			list.Changes = append(list.Changes, newChange(s.SectionDiff, s.What))
		}
		body.ByLecturer = append(body.ByLecturer, list)
	}
	h := headingOf(d.New, d.Filter)
	edition := words.Edition(d.New.Number, d.New.Created)
	h.Eyebrow, h.Version = words.T("Timetable changes"), words.T("{old} to {new}", d.Old.Name(), d.New.Name())
	h.Edition = words.T("{edition}, compared with version {number}", edition, d.Old.Number)
	if d.Old.Term != d.New.Term {
		h.Edition = words.T("{edition}, compared with version {number} of {term}", edition, d.Old.Number, d.Old.Term)
	}
	return diffPage.write(w, h, body)
}

type comparison struct {
	Diff               *reports.Diff
	Groups, ByLecturer []changeList
}

type changeList struct {
	ID, Name string
	Changes  []change
}

// change is a section with a row for each version that has it.
type change struct {
	Key, Title, What string
	Sides            []side
}

type side struct {
	IsOld bool
	Cells [3]cell // time, room and lecturer
}

type cell struct {
	Text, Dates string
	Changed     bool
}

func newChange(s *reports.SectionDiff, what string) change {
	c := change{Key: s.Key.String(), Title: s.Title, What: what}
	oldRooms, newRooms := s.Spell("room")
	oldStaff, newStaff := s.Spell("lecturer")
	row := func(isOld bool, version reports.Side, rooms, staff string) {
		when := cell{Text: version.When(), Changed: s.Change.Time || s.DatesChanged}
		if s.DatesChanged {
			when.Text, when.Dates = version.Times(), version.Dates()
		}
		c.Sides = append(c.Sides, side{isOld, [3]cell{
			when,
			{Text: rooms, Changed: s.Change.Room},
			{Text: staff, Changed: s.Change.Lecturer},
		}})
	}
	if s.Status != reports.Added {
		row(true, s.Before, oldRooms, oldStaff)
	}
	if s.Status != reports.Removed {
		row(false, s.After, newRooms, newStaff)
	}
	return c
}
