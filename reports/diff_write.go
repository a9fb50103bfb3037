package reports

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"timetabledb/reports/internal/prose"
	"timetabledb/solver/words"
)

// A diff that lists more sections than this scrolls its summary off the screen.
const longDiff = 20

// Write writes the diff: for a reader as FormatTable, a row per section as
// FormatCSV, and one document as FormatJSON.
func (d *Diff) Write(w io.Writer, format Format) error {
	switch format {
	case FormatJSON:
		return WriteJSON(w, d.document())
	case FormatTable:
		p := newPage(w)
		d.writeSummary(p)
		d.writeSections(p)
		d.writeStudents(p)
		d.writeNames(p)
		if len(d.Sections)+len(d.Students) > longDiff {
			fmt.Fprintln(p)
			p.say("In all: %s", d.Totals())
		}
		return p.Flush()
	}
	t := d.Table()
	d.addStudentRows(t)
	return t.Write(w, format)
}

// WriteSummary writes the counts alone, and for a reader the score too.
func (d *Diff) WriteSummary(w io.Writer, format Format) error {
	switch s := d.Summary; format {
	case FormatJSON:
		return WriteJSON(w, map[string]summaryJSON{"summary": {s, d.StudentCounts}})
	case FormatTable:
		p := newPage(w)
		d.writeSummary(p)
		return p.Flush()
	default:
		t := NewTable("added", "removed", "unchanged", "changed", "time", "room", "lecturer", "dates")
		t.Add(s.Added, s.Removed, s.Unchanged, s.Changed, s.Time, s.Room, s.Lecturer, s.Dates)
		if c := d.StudentCounts; c != nil {
			t.Columns = append(t.Columns, "students_moved", "students_added", "students_dropped")
			t.Rows[0] = append(t.Rows[0], c.Moved, c.Added, c.Dropped)
		}
		return t.Write(w, format)
	}
}

// String spells the counts as "1 added, 0 removed, 2 changed (2 in time, 1 in room), 9 unchanged".
func (s DiffSummary) String() string {
	changed := fmt.Sprintf("%d changed", s.Changed)
	if s.Changed > 0 {
		changed += " (" + s.kinds() + ")"
	}
	return fmt.Sprintf("%d added, %d removed, %s, %d unchanged", s.Added, s.Removed, changed, s.Unchanged)
}

func (s DiffSummary) kinds() string {
	var kinds []string
	for i, n := range []int{s.Time, s.Room, s.Lecturer, s.Dates} {
		if n > 0 {
			kinds = append(kinds, fmt.Sprintf("%d in %s", n, aspects[i]))
		}
	}
	return strings.Join(kinds, ", ")
}

// Table has a row per section, with its time, room, lecturer and dates before and after.
func (d *Diff) Table() *Table {
	t := NewTable("status", "course", "section", "title", "changes")
	for _, aspect := range aspects {
		t.Columns = append(t.Columns, "old_"+aspect, "new_"+aspect)
	}
	for i := range d.Sections {
		s := &d.Sections[i]
		row := []any{string(s.Status), s.Key.Course, s.Key.Section, s.Title, s.Changes()}
		for _, aspect := range aspects {
			before, after := s.Spell(aspect)
			row = append(row, before, after)
		}
		t.Add(row...)
	}
	return t
}

func (d *Diff) ruleTable() *Table {
	t := NewTable("rule", "old_violations", "new_violations", "old_cost", "new_cost")
	for _, r := range d.Rules {
		t.Add(string(r.Rule), r.Old.Units, r.New.Units, r.Old.Cost, r.New.Cost)
	}
	return t
}

func (d *Diff) writeSummary(p page) {
	p.say("%s", prose.JoinWith(", for ", d.Old.Name()+" -> "+d.New.Name(), d.Filter.String()))
	fmt.Fprintln(p)
	s := d.Summary
	p.say("Sections:  %d added, %d removed, %d changed, %d unchanged", s.Added, s.Removed, s.Changed, s.Unchanged)
	if s.Changed > 0 {
		p.say("Changed:   %s", s.kinds())
	}
	if c := d.StudentCounts; c != nil && *c != (StudentCounts{}) {
		p.say("Students:  %v", c)
	}
	for _, line := range []struct {
		label string
		Turnover
	}{{"Lecturers:", d.Lecturers}, {"Rooms:", d.Rooms}} {
		if len(line.Came)+len(line.Went) > 0 {
			p.say("%-10s %d came, %d went", line.label, len(line.Came), len(line.Went))
		}
	}
	if n := len(d.NearMatches); n > 0 {
		p.say("Look out:  %s nearly the same, counted apart", words.Count(n, "pair")+" of names")
	}
	if was, is := d.Old.Instance.Calendar.Dates, d.New.Instance.Calendar.Dates; was != is && d.Old.Term == d.New.Term {
		p.say("Term:      %s -> %s", cmp.Or(SpellDates(was), "no dates"), cmp.Or(SpellDates(is), "no dates"))
	}
	was, is := &d.Old.Report, &d.New.Report
	score := "hard violations " + arrow(was.Hard, is.Hard) + ", soft cost " + arrow(was.Soft, is.Soft)
	if was.Inherited+is.Inherited > 0 {
		score += ", inherited clashes " + arrow(was.Inherited, is.Inherited)
	}
	if !d.Filter.IsZero() {
		score += " (whole term)"
	}
	p.say("Score:     %s", score)
	t := NewTable("rule", "weight", "violations", "cost")
	for _, r := range d.Rules {
		if r.Old == r.New {
			continue
		}
		cost := ""
		if r.Old.Cost+r.New.Cost > 0 {
			cost = arrow(r.Old.Cost, r.New.Cost)
		}
		t.Add(string(r.Rule), arrow(r.Old.Weights(), r.New.Weights()), arrow(r.Old.Units, r.New.Units), cost)
	}
	if len(t.Rows) > 0 {
		fmt.Fprintln(p)
		p.table(t)
	}
}

func arrow[T comparable](was, is T) string {
	if was == is {
		return fmt.Sprint(is)
	}
	return fmt.Sprintf("%v -> %v", was, is)
}

func (d *Diff) writeSections(p page) {
	whole := []string{"section", "title", "time", "room", "lecturer"}
	changed := NewTable("section", "title", "change", "before", "after")
	tables := map[Status]*Table{Added: NewTable(whole...), Removed: NewTable(whole...), Changed: changed}
	counts := map[Status]int{}
	for i := range d.Sections {
		s := &d.Sections[i]
		counts[s.Status]++
		switch t := tables[s.Status]; s.Status {
		case Added:
			t.Add(s.Key, s.Title, cmp.Or(s.After.When(), "no time"), s.After.Rooms(), s.After.staff())
		case Removed:
			t.Add(s.Key, s.Title, cmp.Or(s.Before.When(), "no time"), s.Before.Rooms(), s.Before.staff())
		case Changed:
			key, title := s.Key.String(), s.Title
			for _, aspect := range s.Changes() {
				before, after := s.Spell(aspect)
				t.Add(key, title, aspect, cmp.Or(before, "(none)"), cmp.Or(after, "(none)"))
				key, title = "", ""
			}
		}
	}
	for i, status := range []Status{Added, Removed, Changed} {
		if counts[status] > 0 {
			fmt.Fprintln(p)
			p.say("%s (%d)", []string{"Added", "Removed", "Changed"}[i], counts[status])
			p.table(tables[status])
		}
	}
}

func (d *Diff) writeNames(p page) {
	list := func(heading string, names []string) {
		if len(names) == 0 {
			return
		}
		fmt.Fprintln(p)
		p.say("%s (%d)", heading, len(names))
		writeAcross(p, names)
	}
	list("Lecturers who came", d.Lecturers.Came)
	list("Lecturers who went", d.Lecturers.Went)
	list("Rooms that came into use", d.Rooms.Came)
	list("Rooms no longer used", d.Rooms.Went)
	pairs := func(heading string, pairs []NamePair) {
		if len(pairs) == 0 {
			return
		}
		t := NewTable("kind", "before", "after")
		for _, pair := range pairs {
			t.Add(pair.Kind, pair.Old, pair.New)
		}
		fmt.Fprintln(p)
		p.say("%s (%d)", heading, len(pairs))
		p.table(t)
	}
	pairs("Nearly the same, but counted apart", d.NearMatches)
	pairs("Spelt differently, and taken as the same", d.Merges)
}

// writeAcross lists names in as many columns as fit.
func writeAcross(p page, names []string) {
	const usualWidth = 100
	widest := 0
	for _, name := range names {
		widest = max(widest, widthOf(Clean(name)))
	}
	for row := range slices.Chunk(names, max(1, cmp.Or(p.width, usualWidth)/(widest+len(gutter)))) {
		line := ""
		for _, name := range row {
			line += gutter + padRight(Clean(name), widest)
		}
		p.say("%s", strings.TrimRight(line, " "))
	}
}

type (
	diffJSON struct {
		Old         versionJSON       `json:"old"`
		New         versionJSON       `json:"new"`
		Filter      Filter            `json:"filter,omitzero"`
		Summary     summaryJSON       `json:"summary"`
		Sections    []sectionDiffJSON `json:"sections"`
		Lecturers   Turnover          `json:"lecturers"`
		Rooms       Turnover          `json:"rooms"`
		NearMatches []NamePair        `json:"near_matches"`
		Merges      []NamePair        `json:"merges"`
		Rules       *Table            `json:"rules"`
		Students    []StudentDiff     `json:"students,omitzero"`
	}
	summaryJSON struct {
		DiffSummary
		*StudentCounts
	}
	sectionDiffJSON struct {
		Course  string          `json:"course"`
		Section string          `json:"section"`
		Title   string          `json:"title"`
		Status  Status          `json:"status"`
		Changes []string        `json:"changes"`
		Before  *assignmentJSON `json:"before"`
		After   *assignmentJSON `json:"after"`
	}
)

func (d *Diff) document() diffJSON {
	doc := diffJSON{
		d.Old.versionJSON(), d.New.versionJSON(), d.Filter, summaryJSON{d.Summary, d.StudentCounts}, []sectionDiffJSON{},
		d.Lecturers, d.Rooms, d.NearMatches, d.Merges, d.ruleTable(), d.Students,
	}
	for i := range d.Sections {
		s := &d.Sections[i]
		j := sectionDiffJSON{
			Course: s.Key.Course, Section: s.Key.Section, Title: s.Title, Status: s.Status, Changes: s.Changes(),
		}
		if s.Status != Added {
			j.Before = newAssignmentJSON(s.Before.Lecturers, s.Before.Meetings)
		}
		if s.Status != Removed {
			j.After = newAssignmentJSON(s.After.Lecturers, s.After.Meetings)
		}
		doc.Sections = append(doc.Sections, j)
	}
	return doc
}
