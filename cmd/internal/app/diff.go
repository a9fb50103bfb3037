package app

import (
	"cmp"
	"slices"

	"timetabledb/reports"
	"timetabledb/reports/html"
	"timetabledb/reports/xlsx"
	"timetabledb/solver/words"
)

// DiffOptions name two versions, of one term or of two.
type DiffOptions struct {
	Old, New string
	Filter   reports.Filter
	Only     []string // out of DiffKinds; empty for all
	Summary  bool
	Language string // xlsx and html: one of reports.Languages
	Output          // as table, csv, json, xlsx or html
}

// DiffKinds lists a section's statuses, and what may change in it, its students too.
func DiffKinds() []string {
	return []string{"added", "removed", "changed", "time", "room", "lecturer", "dates", "students"}
}

// Diff writes what changed between two versions, and returns a title for that.
func Diff(j *Job, o DiffOptions) (string, error) {
	if o.Summary && !slices.Contains([]string{"table", "csv", "json"}, o.Format) {
		return "", Invalidf("--summary is for table, csv or json, and this is %s", o.Format)
	}
	var pair []*reports.Schedule
	for _, name := range []string{o.Old, o.New} {
		v, err := j.version(name)
		if err != nil {
			return "", err
		}
		s := scheduleOf(v)
		s.Language, pair = o.Language, append(pair, s)
	}
	if err := cmp.Or(checkLanguage(o.Language), o.Filter.Check(pair...)); err != nil {
		return "", err
	}
	if pair[0].Name() == pair[1].Name() {
		j.notef("Both are %s.", pair[0].Name())
	}
	d := reports.NewDiff(pair[0], pair[1], o.Filter)
	if len(o.Only) > 0 {
		wanted := func(kind string) bool { return slices.Contains(o.Only, kind) }
		d.Sections = slices.DeleteFunc(d.Sections, func(s reports.SectionDiff) bool {
			return !slices.ContainsFunc(append(s.Changes(), string(s.Status)), wanted)
		})
		if !wanted("students") {
			d.Students = d.Students[:0]
		}
	}
	title := "the changes from " + d.Old.Name() + " to " + d.New.Name()
	switch respelt := len(d.NearMatches) + len(d.Merges); {
	case o.Format == "xlsx":
		return title, xlsx.WriteDiff(o.To, d)
	case o.Format == "html":
		return title, html.WriteDiff(o.To, d)
	case o.Summary:
		return title, d.WriteSummary(o.To, reports.Format(o.Format))
	case o.Format == "csv" && respelt > 0:
		j.notef("The two versions spell %s differently, which CSV has no place for; the other formats list them.",
			words.Count(respelt, "name"))
	}
	return title, d.Write(o.To, reports.Format(o.Format))
}
