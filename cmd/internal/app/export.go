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
	Output                // as csv, json, itc, xlsx, html, ics, pdf or fet
	Onto     string       // fet: the file that the term came from
	Like     string       // csv and xlsx: a published schedule, whose columns and spellings to follow
	NoChecks bool         // html and pdf
	By       reports.Kind // pdf
	Paper    string       // pdf
	Dates    model.Dates  // ics
	Timezone string       // ics
	Replaces *string      // ics: an earlier version, whose events that are gone are cancelled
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
	switch {
	case err != nil:
		return "", err
	case o.By != "":
		return s.Name(), s.WriteGrids(o.To, o.By, f)
	case format == reports.FormatTable && !o.List && f.Room+f.Lecturer+f.Group+f.Student != "":
		return s.Name(), s.WriteGrids(o.To, f.Kinds()[0], f)
	}
	return s.Name(), s.WriteList(o.To, f, format)
}

// Export writes a timetable as a file for people or for other programs, and returns the version's name.
func Export(j *Job, o ExportOptions) (string, error) {
	v, s, err := j.schedule(o.Version, reports.Filter{})
	if err != nil {
		return "", err
	}
	var history []ics.Publication
	if o.followsPublications() {
		history, err = j.datedPublications(v.Term)
	}
	shown := []*reports.Schedule{s}
	for _, p := range history {
		shown = append(shown, p.Schedule)
	}
	if err := cmp.Or(err, o.Filter.Check(shown...)); err != nil {
		return "", err
	}
	if !strings.Contains(o.Version, "@") {
		j.warnUnlessPublished(v)
	}
	if hard := s.Report.Hard; hard > 0 {
		j.warnf("%s has %s; see %s", v.Name(), words.Count(hard, "hard violation"), j.command("check", v.Name()))
	}
	if !o.Filter.IsZero() && history == nil && len(s.Sections(o.Filter)) == 0 {
		j.warnf("%s has no meeting for %s.", v.Name(), o.Filter)
	}
	if err := j.noteStretches(v, o); err != nil {
		return "", err
	}
	if o.Like != "" {
		return v.Name(), j.writeLike(v, s, o)
	}
	var warnings []string
	switch o.Format {
	case "csv":
		err = s.CSVTable(o.Filter).Write(o.To, reports.FormatCSV)
	case "json":
		err = s.WriteJSON(o.To, o.Filter)
	case "itc":
		err = writeITC(o.To, s, o.Filter)
	case "fet":
		warnings, err = writeFET(s, o)
	case "xlsx":
		err = xlsx.Write(o.To, s, o.Filter)
	case "html":
		err = html.Write(o.To, s, html.Options{Filter: o.Filter, NoChecks: o.NoChecks})
	case "ics":
		warnings, err = j.writeICS(s, history, o)
	case "pdf":
		warnings, err = pdf.Write(o.To, s, pdf.Options{Filter: o.Filter, By: o.By, Paper: o.Paper, NoChecks: o.NoChecks})
	default:
		err = Invalidf("a timetable cannot be exported as %q", o.Format)
	}
	if err != nil {
		return "", err
	}
	for _, warning := range warnings {
		j.warnf("%s.", warning)
	}
	return v.Name(), nil
}

func (j *Job) writeICS(s *reports.Schedule, history []ics.Publication, o ExportOptions) (warnings []string, err error) {
	if err := checkDates(o.Dates, "day"); err != nil {
		return nil, err
	}
	options := ics.Options{Filter: o.Filter, Dates: o.Dates, Timezone: o.Timezone, Publications: history}
	if o.Replaces != nil {
		old, err := j.version(*o.Replaces)
		if err != nil {
			return nil, err
		}
		options.Replaces = scheduleOf(old)
	}
	return ics.Write(o.To, s, options)
}

// followsPublications reports whether the file is the one that can hold several versions, each on its own dates.
func (o ExportOptions) followsPublications() bool {
	_, which, _ := strings.Cut(o.Version, "@")
	return o.Format == "ics" && strings.EqualFold(which, "published")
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
	case len(stretches) < 2 || o.followsPublications():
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
