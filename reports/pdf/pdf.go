// Package pdf prints a timetable as a landscape page per room, lecturer, group or student.
package pdf

import (
	"cmp"
	"fmt"
	"io"
	"slices"

	"timetabledb/reports"
	"timetabledb/reports/internal/prose"
	"timetabledb/reports/notices"
	"timetabledb/solver/model"
)

// Options choose what is printed, and on what.
type Options struct {
	Filter reports.Filter
	By     reports.Kind // if empty, the first kind that the filter names, or else rooms
	Paper  string       // one of Papers; the first if empty

	NoChecks bool // leaves clashes unmarked

	ClassLists bool // adds, after the weeks, the students of each section that has any
}

// Papers lists the sizes of paper.
func Papers() []string { return []string{"a4", "letter", "a3"} }

// Write writes the document, and returns notes on what it could not show.
func Write(w io.Writer, s *reports.Schedule, o Options) (notes []string, err error) {
	kind, paper := cmp.Or(o.By, o.Filter.Kinds()[0]), cmp.Or(o.Paper, Papers()[0])
	kinds := append(reports.Filter{}.Kinds(), reports.ByStudent)
	if !slices.Contains(Papers(), paper) || !slices.Contains(kinds, kind) {
		return nil, fmt.Errorf("cannot print a page per %q on %q paper", kind, paper)
	}
	grids := s.Grids(kind, o.Filter)
	var lists []reports.ClassList
	if o.ClassLists {
		lists = slices.DeleteFunc(s.ClassLists(o.Filter), func(c reports.ClassList) bool { return len(c.Members) == 0 })
	}
	if len(grids)+len(lists) == 0 {
		scope := s.Name()
		if !o.Filter.IsZero() {
			scope += " for " + o.Filter.String()
		}
		const advice = "choose other pages with --by"
		return nil, fmt.Errorf("no %s has a class in %s, so there is no page to print; %s", kind, scope, advice)
	}
	c, err := newCanvas(paper)
	if err != nil {
		return nil, err
	}
	l := prose.In(s.Language).With(s.Instance.Calendar.Labels)
	c.doc.SetTitle(c.printable(l.T("{term}: timetable by {kind}", s.Term, l.Noun(string(kind)))), true)
	if l.Tag != prose.English.Tag {
		c.doc.SetLang(l.Tag)
	}
	c.doc.SetCreationDate(s.Created.UTC())
	c.doc.SetModificationDate(s.Created.UTC())
	p := printer{canvas: c, s: s, filter: o.Filter, noChecks: o.NoChecks, dates: l.Dates(s.UsualDates())}
	p.words, p.news = l, notices.NewsOf(s, o.Filter)
	for i := range grids {
		p.print(&grids[i])
	}
	for i := range lists {
		p.printList(&lists[i])
	}
	if off := offThePages(s.Meetings(o.Filter), kind, grids); len(off) > 0 {
		notes = append(notes, prose.LeftOut(off, "with no "+string(kind)))
	}
	return append(notes, c.missingNote()...), c.doc.Output(w)
}

// offThePages names the section of each meeting that no grid has a place for.
func offThePages(meetings []reports.Meeting, kind reports.Kind, grids []reports.Grid) []string {
	electives := map[model.Ref]bool{}
	for i := range grids {
		for _, m := range grids[i].Electives {
			electives[m.Ref] = true
		}
	}
	var keys []string
	for i := range meetings {
		m := &meetings[i]
		if kind == reports.ByRoom && m.Room == "" || kind == reports.ByLecturer && len(m.Lecturers) == 0 ||
			kind == reports.ByGroup && len(m.Groups) == 0 && !electives[m.Ref] {
			keys = append(keys, m.Key.String())
		}
	}
	return keys
}
