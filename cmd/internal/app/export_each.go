package app

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"sync"

	"timetabledb/cmd/internal/outfile"
	"timetabledb/reports"
	"timetabledb/reports/html"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// ExportEachOptions choose whose weeks get files of their own. The format html gives a site, with PDFs and calendars.
type ExportEachOptions struct {
	ExportOptions
	Each   []reports.Kind
	Folder string
}

// WeekKinds lists those who have a week, in the order of a site's index.
func WeekKinds() []reports.Kind {
	return []reports.Kind{reports.ByGroup, reports.ByLecturer, reports.ByStudent, reports.ByRoom}
}

// ExportEach writes a folder with files for each room, lecturer, group or student, and an index page.
func ExportEach(j *Job, o ExportEachOptions) (None, error) {
	if err := o.check(); err != nil {
		return None{}, err
	}
	o.NoChecks, o.Changes = true, o.Changes || o.Format == "html"
	e, err := j.newExporter(o.ExportOptions, o.Format == "html" || o.Format == "ics")
	if err != nil {
		return None{}, err
	}
	e.makePublic()
	e.freeze()
	formats, err := j.siteFormats(e, o.Folder)
	if err != nil {
		return None{}, err
	}
	site := &html.Site{Schedule: e.schedule, Filter: o.Filter}
	for _, kind := range WeekKinds() {
		if !slices.Contains(o.Each, kind) {
			continue
		}
		entries := e.entries(kind, formats)
		if site.Entries = append(site.Entries, entries...); len(entries) == 0 {
			j.warnf("no %s has a class in %s.", kind, e.version.Name())
		}
	}
	if len(site.Entries) == 0 {
		return None{}, fmt.Errorf("there is no week to write, and %s was left as it was; choose others with --each", o.Folder)
	}
	return None{}, j.writeSite(e, site, o.Folder)
}

func (o ExportEachOptions) check() error {
	isStudent := func(k reports.Kind) bool { return k == reports.ByStudent }
	isUnknown := func(k reports.Kind) bool { return !slices.Contains(WeekKinds(), k) }
	switch {
	case len(o.Each) == 0 || slices.ContainsFunc(o.Each, isUnknown):
		return Invalidf("--each takes room, lecturer, group or student, with commas between")
	case o.Folder == "":
		return Invalidf("--each writes many files; add --out FOLDER")
	case !slices.Contains([]string{"html", "pdf", "ics", "xlsx", "csv", "json"}, o.Format):
		return Invalidf("--each cannot go with --format %s, which is for a whole timetable", o.Format)
	case o.Like != "":
		return Invalidf("--each cannot go with --like, which writes the whole timetable")
	case o.ClassLists && slices.ContainsFunc(o.Each, isStudent):
		return Invalidf("--class-lists would put others' names in each student's file; leave it out")
	case o.By != "":
		return Invalidf("--each chooses the kind of page, so leave out --by")
	case o.Filter.Student != "" && len(slices.DeleteFunc(slices.Clone(o.Each), isStudent)) > 0:
		return Invalidf("--student would show that student's classes in others' files; give it only with --each student")
	}
	return nil
}

// makePublic drops what is for the office alone: the note, and the violations, which can name a student or tell of a
// lecturer's absences.
func (e *exporter) makePublic() {
	e.schedule.Note, e.schedule.Report.Violations = "", nil
}

// siteFormats leaves the calendars out of a site whose term cannot have any, unless people may already rely on them.
func (j *Job) siteFormats(e *exporter, folder string) ([]string, error) {
	if e.Format != "html" && e.Format != "ics" {
		return []string{e.Format}, nil
	}
	notes, err := e.write(io.Discard, "ics", e.Filter)
	for _, note := range notes {
		j.warnf("the calendars: %s.", note)
	}
	isWanted := e.Timezone != "" || e.Dates != model.Dates{} || e.Replaces != nil || outfile.WroteAny(folder, ".ics")
	switch {
	case e.Format == "ics":
		return []string{"ics"}, err
	case err != nil && !isWanted:
		j.warnf("the site has no calendars: %v.", err)
		return []string{"html", "pdf"}, nil
	}
	return []string{"html", "pdf", "ics"}, err
}

// entries lists those of a kind who have a class, or had one in a version that people have: their address must go on
// working, to tell them so. One who has left the term's data keeps only a calendar, and a student nothing.
func (e *exporter) entries(kind reports.Kind, formats []string) []html.Entry {
	isInTerm, seen := map[string]bool{}, map[string]bool{} // by name, and by folded name
	for _, s := range e.shown() {
		for _, name := range s.Owners(kind, e.Filter) {
			if s == e.schedule {
				isInTerm[name] = true
			} else if seen[model.Fold(name)] {
				continue
			} else if own := e.schedule.Owners(kind, e.Filter.With(reports.Owner{Kind: kind, Name: name})); len(own) > 0 {
				isInTerm[own[0]] = true
			} else if kind != reports.ByStudent && slices.Contains(formats, "ics") {
				isInTerm[name] = false
			}
			seen[model.Fold(name)] = true
		}
	}
	var owners []reports.Owner
	for _, name := range slices.SortedFunc(maps.Keys(isInTerm), reports.CompareNames) {
		owners = append(owners, reports.Owner{Kind: kind, Name: name})
	}
	entries := make([]html.Entry, len(owners))
	for i, stem := range reports.FileNames(owners) {
		if entries[i] = (html.Entry{Owner: owners[i], Stem: stem, Formats: formats}); !isInTerm[owners[i].Name] {
			entries[i].Formats = []string{"ics"}
		}
	}
	return entries
}

func (j *Job) writeSite(e *exporter, site *html.Site, folder string) error {
	files := map[string]func(io.Writer) error{html.IndexFile: site.WriteList}
	if e.Format == "html" {
		files[html.IndexFile] = site.WriteIndex
	}
	var mu sync.Mutex
	notes, counts := map[string][]string{}, map[reports.Kind]int{}
	for _, entry := range site.Entries {
		counts[entry.Kind]++
		for _, format := range entry.Formats {
			name := entry.Stem + "." + format
			files[name] = func(w io.Writer) error {
				if format == "html" {
					return site.WritePage(w, entry.Owner)
				}
				own := *e
				own.By = entry.Kind
				said, err := own.write(w, format, e.Filter.With(entry.Owner))
				mu.Lock()
				defer mu.Unlock()
				if len(said) > 0 && format != "ics" { // siteFormats has spoken for all of those at once
					notes[name] = said
				}
				return err
			}
		}
	}
	replaced, err := outfile.ReplaceFolder(j.ctx, folder, files)
	if err != nil {
		return err
	}
	if noted := slices.Sorted(maps.Keys(notes)); len(noted) > 0 {
		j.warnf("%s: %s.", words.List(noted), notes[noted[0]][0])
	}
	var weeks []string
	for _, kind := range WeekKinds() {
		if counts[kind] > 0 {
			weeks = append(weeks, words.Count(counts[kind], string(kind)))
		}
	}
	j.notef("Wrote %s to %s: %s for %s. Start at %s.",
		e.version.Name(), folder, words.Count(len(files), "file"), words.And(weeks), html.IndexFile)
	if replaced.Removed > 0 {
		j.notef("Removed %s of the earlier export.", words.Count(replaced.Removed, "file"))
	}
	if len(replaced.Kept) > 0 {
		j.warnf("%s still has %s from the earlier export, changed by someone since; remove what is not wanted.",
			folder, words.List(replaced.Kept))
	}
	if counts[reports.ByStudent] > 0 {
		j.warnf("%s has students' names and weeks, which are personal; put it only where a login protects it.", folder)
	}
	return nil
}
