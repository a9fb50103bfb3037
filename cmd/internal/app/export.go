package app

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"timetabledb/db"
	"timetabledb/db/formats/itc"
	"timetabledb/reports"
	"timetabledb/reports/html"
	"timetabledb/reports/ics"
	"timetabledb/reports/pdf"
	"timetabledb/reports/xlsx"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// Output is where a document goes, and in which format.
type Output struct {
	Format string
	To     io.Writer `json:"-"`
}

// ShowOptions choose part of a version.
type ShowOptions struct {
	Version string
	Filter  reports.Filter
	By      reports.Kind // draw the week of every room, lecturer, group or student
	List    bool         // list the meetings even of one room, lecturer, group or student
	Output               // as table, csv or json
}

// ExportOptions choose part of a version, and the form of its file.
type ExportOptions struct {
	Version  string
	Filter   reports.Filter
	Output                // as csv, json, itc, itc2019, xlsx, html, ics, pdf or fet
	Onto     string       // fet: the file that the term came from
	Like     string       // csv and xlsx: a published schedule, whose columns and spellings to follow
	NoChecks bool         // html and pdf
	By       reports.Kind // pdf
	Paper    string       // pdf
	Dates    model.Dates  // ics
	Timezone string       // ics
	Replaces *string      // ics: an earlier version, whose events that are gone are cancelled
	Language string       // xlsx, html, ics and pdf: one of reports.Languages
	Changes  bool         // xlsx, html and pdf: say what changed since the version that was published before
	Since    *string      // the same, since this version

	ClassLists bool // xlsx and pdf: name the students of each section
}

// schedule loads a version with today's calendar, and checks that the filter's names are in it.
func (j *Job) schedule(name string, f reports.Filter) (*db.Version, *reports.Schedule, error) {
	v, err := j.version(name)
	if err != nil {
		return nil, nil, err
	}
	s := scheduleOf(v)
	correction, err := j.store.Correction(j.ctx, v)
	s.Correction = (*reports.Correction)(correction)
	return v, s, cmp.Or(err, f.Check(s))
}

// Show writes a timetable as weeks or as a list, and returns the version's name.
func Show(j *Job, o ShowOptions) (string, error) {
	f, format := o.Filter, reports.Format(o.Format)
	if o.By != "" && (o.List || format != reports.FormatTable) {
		return "", Invalidf("--by draws weeks, so it cannot go with --list, csv or json")
	}
	_, s, err := j.schedule(o.Version, f)
	if err != nil {
		return "", err
	}
	s = s.Private(f)
	switch s.Freeze(); {
	case o.By != "":
		return s.Name(), s.WriteGrids(o.To, o.By, f)
	case format == reports.FormatTable && !o.List && f.Room+f.Lecturer+f.Group+f.Student != "":
		return s.Name(), s.WriteGrids(o.To, f.Kinds()[0], f)
	}
	return s.Name(), s.WriteList(o.To, f, format)
}

// Export writes a timetable as a file for people or for other programs, and returns the version's name.
func Export(j *Job, o ExportOptions) (string, error) {
	e, err := j.newExporter(o, o.Format == "ics")
	if err != nil {
		return "", err
	}
	if o.Changes && e.schedule.Previous == nil {
		j.notef("No version was published before %s, so there are no changes to show.", e.version.Name())
	}
	if e.freeze(); o.Like != "" {
		return e.version.Name(), j.writeLike(e.version, e.schedule, o)
	}
	warnings, err := e.write(o.To, o.Format, o.Filter)
	if err != nil {
		return "", err
	}
	for _, warning := range warnings {
		j.warnf("%s.", warning)
	}
	return e.version.Name(), nil
}

// exporter holds all that the files of a version need from the store, so that many can be written at once.
type exporter struct {
	ExportOptions
	version            *db.Version
	schedule, replaces *reports.Schedule
	history            []ics.Publication
}

// newExporter loads a version, and gives the warnings that hold for any file of it.
func (j *Job) newExporter(o ExportOptions, hasCalendars bool) (e *exporter, err error) {
	if err := cmp.Or(checkLanguage(o.Language), checkDates(o.Dates, "day"), o.checkClassLists()); err != nil {
		return nil, err
	}
	v, s, err := j.schedule(o.Version, reports.Filter{})
	if err != nil {
		return nil, err
	}
	if o.ClassLists {
		if err := needStudents(s); err != nil {
			return nil, err
		}
		j.warnf("class lists have students' names, which are personal; give them only to those who need them.")
	}
	s = s.Private(o.Filter)
	e, s.Language = &exporter{ExportOptions: o, version: v, schedule: s}, o.Language
	if hasCalendars && o.followsPublications() {
		e.history, err = j.datedPublications(v.Term)
	}
	if err := cmp.Or(err, o.Filter.Check(e.shown()...)); err != nil {
		return nil, err
	}
	if !strings.Contains(o.Version, "@") {
		j.warnUnlessPublished(v)
	}
	if hard := s.Report.Hard; hard > 0 {
		j.warnf("%s has %s; see %s", v.Name(), words.Count(hard, "hard violation"), j.command("check", v.Name()))
	}
	if !o.Filter.IsZero() && e.history == nil && len(s.Sections(o.Filter)) == 0 {
		j.warnf("%s has no meeting for %s.", v.Name(), o.Filter)
	}
	if err := j.noteStretches(v, o); err != nil {
		return nil, err
	}
	if e.replaces, err = j.optionalSchedule(o.Replaces); err != nil {
		return nil, err
	}
	if o.Changes || o.Since != nil {
		err = j.setPrevious(s, o.Since)
	}
	return e, err
}

// shown lists the versions that a file may tell of, its own first.
func (e *exporter) shown() []*reports.Schedule {
	all := []*reports.Schedule{e.schedule, e.schedule.Previous, e.replaces}
	for _, p := range e.history {
		all = append(all, p.Schedule)
	}
	return slices.DeleteFunc(all, func(s *reports.Schedule) bool { return s == nil })
}

// freeze says that the versions are as they will be written.
func (e *exporter) freeze() {
	for _, s := range e.shown() {
		s.Freeze()
	}
}

func (e *exporter) write(w io.Writer, format string, f reports.Filter) (warnings []string, err error) {
	switch s := e.schedule; format {
	case "csv":
		return nil, s.CSVTable(f).Write(w, reports.FormatCSV)
	case "json":
		return nil, s.WriteJSON(w, f)
	case "itc":
		return nil, writeITC(w, s, f)
	case "itc2019":
		return writeITC2019(w, s, f)
	case "fet":
		return writeFET(s, e.ExportOptions)
	case "xlsx":
		return nil, xlsx.WriteWith(w, s, xlsx.Options{Filter: f, ClassLists: e.ClassLists})
	case "html":
		return nil, html.Write(w, s, html.Options{Filter: f, NoChecks: e.NoChecks})
	case "ics":
		return ics.Write(w, s, ics.Options{
			Filter: f, Dates: e.Dates, Timezone: e.Timezone, Publications: &e.history, Replaces: e.replaces,
		})
	case "pdf":
		return pdf.Write(w, s, pdf.Options{
			Filter: f, By: e.By, Paper: e.Paper, NoChecks: e.NoChecks, ClassLists: e.ClassLists,
		})
	}
	return nil, Invalidf("a timetable cannot be exported as %q", format)
}

func checkLanguage(tag string) error {
	if tag != "" && !slices.Contains(reports.Languages(), tag) {
		return Invalidf("there is no language %q; use %s", tag, words.Or(reports.Languages()))
	}
	return nil
}

func (j *Job) optionalSchedule(name *string) (*reports.Schedule, error) {
	if name == nil {
		return nil, nil
	}
	v, err := j.version(*name)
	if err != nil {
		return nil, err
	}
	return scheduleOf(v), nil
}

// setPrevious compares a version with the one that is named, or else with the one that people had before it was last
// published, or have now if it never was. One that was published only for a passing change does not count.
func (j *Job) setPrevious(s *reports.Schedule, since *string) error {
	all, err := j.store.Publications(j.ctx, s.Term)
	if err != nil {
		return err
	}
	if last := lastPublication(all, s.Number); last >= 0 {
		all, s.Effective = all[:last], all[last].Classes
	}
	for _, p := range slices.Backward(all) {
		if since == nil && p.Number != s.Number && p.Classes.Last == 0 {
			since = new(fmt.Sprintf("%s@%d", s.Term, p.Number))
		}
	}
	s.Previous, err = j.optionalSchedule(since)
	return err
}

// lastPublication finds where a version was last published, or gives -1.
func lastPublication(all []db.Publication, number int) int {
	for i, p := range slices.Backward(all) {
		if p.Number == number {
			return i
		}
	}
	return -1
}

// followsPublications reports whether a calendar is the one that can hold several versions, each on its own dates.
func (o ExportOptions) followsPublications() bool {
	_, which, _ := strings.Cut(o.Version, "@")
	return strings.EqualFold(which, "published")
}

// datedPublications loads all of a term's publications, or none if it has never been published from a date.
func (j *Job) datedPublications(term string) (history []ics.Publication, err error) {
	all, err := j.store.Publications(j.ctx, term)
	if !slices.ContainsFunc(all, func(p db.Publication) bool { return p.Classes.First != 0 }) {
		return nil, err
	}
	loaded := map[int]*reports.Schedule{}
	for _, p := range all {
		if loaded[p.Number] == nil {
			if _, loaded[p.Number], err = j.schedule(fmt.Sprintf("%s@%d", term, p.Number), reports.Filter{}); err != nil {
				return nil, err
			}
		}
		history = append(history, ics.Publication{Schedule: loaded[p.Number], Classes: p.Classes, At: p.RecordedAt})
	}
	return history, nil
}

// noteStretches says that a file of one version is not the whole story of a term that changed on the way.
func (j *Job) noteStretches(v *db.Version, o ExportOptions) error {
	stretches, err := j.store.Stretches(j.ctx, v.Term)
	switch {
	case len(stretches) < 2 || o.Format == "ics" && o.followsPublications():
	case o.Format == "ics":
		j.warnf("this is %s for the whole term; the calendar of %s@published follows the changes in mid-term.",
			v.Name(), v.Term)
	default:
		j.notef("This is %s alone; see which version governs which dates with: %s", v.Name(), j.command("log", v.Term))
	}
	return err
}

// writeITC leaves what the filter drops unplaced, which gives it no line.
func writeITC(w io.Writer, s *reports.Schedule, f reports.Filter) error {
	t := model.NewTimetable(s.Instance)
	for _, m := range s.Meetings(f) {
		if m.Timed() {
			*t.At(m.Ref) = *s.Timetable.At(m.Ref)
		}
	}
	return itc.WriteSolution(w, s.Instance, t)
}

func (j *Job) warnUnlessPublished(v *db.Version) {
	switch v.Published {
	case v.Number:
	case 0:
		j.warnf("%s is not published; no version of %s is yet.", v.Name(), v.Term)
	default:
		j.warnf("%s is not the published version; that is %s@%d, or %s@published.", v.Name(), v.Term, v.Published, v.Term)
	}
}
