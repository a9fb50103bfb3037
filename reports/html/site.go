package html

import (
	"io"
	"net/url"
	"slices"

	"timetabledb/reports"
	"timetabledb/reports/internal/prose"
)

// IndexFile is the page of a Site from which the others are found.
const IndexFile = "index.html"

// Site is a folder with files for each room, lecturer, group or student. Its pages hold no violations and no room use.
// A student's week is on their own page alone, and their name is on no other but the index.
type Site struct {
	Schedule *reports.Schedule
	Filter   reports.Filter
	Entries  []Entry
}

// Entry is the files of one week, which differ only in their extensions.
type Entry struct {
	reports.Owner
	Stem    string   // from reports.FileNames
	Formats []string // which are also the extensions
}

// place tells a page's script that it is part of a site.
type place struct {
	Index    string `json:"index"` // the way to the index, or "" on it
	Personal bool   `json:"personal,omitempty"`
}

// WriteIndex writes the page that opens on finding one's own week, and has every section.
func (s *Site) WriteIndex(w io.Writer) error {
	data, meetings := s.timetable(s.Filter)
	data.Home, data.Site = nil, &place{Personal: s.isPersonal()}
	shown := data.owners()
	for _, e := range s.Entries {
		if slices.Contains(e.Formats, "html") && shown[e.Owner] == nil {
			r := resource{Name: reports.Clean(e.Name), File: url.PathEscape(e.Stem), Formats: e.Formats}
			data.Resources[e.Kind] = append(data.Resources[e.Kind], r)
		}
	}
	return timetablePage.write(w, s.heading(s.isPersonal()), timetableBody{data, meetings, s.lists()})
}

// WritePage writes the page of one week. Its links lead to the other files of the site.
func (s *Site) WritePage(w io.Writer, o reports.Owner) error {
	data, meetings := s.timetable(s.Filter.With(o))
	data.Home, data.Site, data.Changes = &pointer{o.Kind, data.find(o)}, &place{Index: IndexFile}, nil
	for kind, all := range data.Resources {
		for i := range all {
			if r := &all[i]; *data.Home != (pointer{kind, i}) { // only the filter's part of its week is known here
				*r = resource{Name: r.Name, File: r.File}
			}
		}
	}
	own := Site{Schedule: s.Schedule}
	if i := slices.IndexFunc(s.Entries, func(e Entry) bool { return e.Owner == o }); i >= 0 {
		own.Entries = s.Entries[i : i+1]
	}
	h := s.heading(o.Kind == reports.ByStudent)
	h.Subject = o.Name
	return timetablePage.write(w, h, timetableBody{data, meetings, own.lists()})
}

// WriteList writes an index that only links to the files, for a folder without pages.
func (s *Site) WriteList(w io.Writer) error {
	return listPage.write(w, s.heading(s.isPersonal()), struct {
		Personal bool
		Files    []fileList
	}{s.isPersonal(), s.lists()})
}

func (s *Site) isPersonal() bool {
	return slices.ContainsFunc(s.Entries, func(e Entry) bool { return e.Kind == reports.ByStudent })
}

func (s *Site) heading(isPersonal bool) heading {
	h := headingOf(s.Schedule, s.Filter)
	h.Unlisted, h.Hint = isPersonal, h.Words.T("Your name, group, course or room")
	return h
}

func (s *Site) timetable(f reports.Filter) (*timetable, []reports.Meeting) {
	meetings := s.Schedule.Meetings(f)
	data := newTimetable(s.Schedule, Options{Filter: f, NoChecks: true}, meetings)
	data.Use = nil
	shown := data.owners()
	for _, e := range s.Entries {
		if r := shown[e.Owner]; r != nil {
			r.File, r.Formats = url.PathEscape(e.Stem), e.Formats
		}
	}
	return data, meetings
}

func (t *timetable) owners() map[reports.Owner]*resource {
	all := map[reports.Owner]*resource{}
	for kind, list := range t.Resources {
		for i := range list {
			all[reports.Owner{Kind: kind, Name: list[i].owner}] = &list[i]
		}
	}
	return all
}

// find gives an owner's position among the resources of its kind, or -1.
func (t *timetable) find(o reports.Owner) int {
	return slices.IndexFunc(t.Resources[o.Kind], func(r resource) bool { return r.owner == o.Name })
}

// fileList is the entries of one kind.
type fileList struct {
	Title   string
	Entries []Entry
}

func (s *Site) lists() []fileList {
	var lists []fileList
	for _, e := range s.Entries {
		if len(lists) == 0 || lists[len(lists)-1].Entries[0].Kind != e.Kind {
			lists = append(lists, fileList{Title: kindTitle(prose.In(s.Schedule.Language), e.Kind)})
		}
		last := &lists[len(lists)-1]
		last.Entries = append(last.Entries, e)
	}
	return lists
}

func kindTitle(l *prose.Language, kind reports.Kind) string {
	switch kind {
	case reports.ByRoom:
		return l.T("Rooms")
	case reports.ByLecturer:
		return l.T("Lecturers")
	case reports.ByGroup:
		return l.T("Groups")
	}
	return l.T("Students")
}
