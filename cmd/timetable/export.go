package main

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"timetabledb/db"
	"timetabledb/db/formats/itc"
	"timetabledb/reports"
	"timetabledb/reports/xlsx"
	"timetabledb/solver/model"
)

func init() { register(exportCommand) }

var exportFormats = fileFormats[selection]{
	{name: "csv", extensions: []string{".csv"}, write: func(_ *call, w io.Writer, x selection) error {
		return x.schedule.CSVTable(x.filter).Write(w, reports.FormatCSV)
	}},
	{name: "json", extensions: []string{".json"}, write: func(_ *call, w io.Writer, x selection) error {
		return x.schedule.WriteJSON(w, x.filter)
	}},
	{name: "itc", extensions: []string{".sol"}, write: writeITC},
	{name: "xlsx", extensions: []string{".xlsx"}, binary: true, write: func(_ *call, w io.Writer, x selection) error {
		return xlsx.Write(w, x.schedule, x.filter)
	}},
}

func exportCommand() *command {
	return &command{
		name: "export", group: groupRead, args: "VERSION",
		summary: "Write a timetable as a file for people or for other programs",
		description: `csv and xlsx are lists that import-schedule reads back, and xlsx has week grids to print too. json is one document
for programs, and itc an ITC-2007 solution. html is a web page in one file, ics a calendar, and pdf a page per week.

The same version always gives the same bytes. A bare TERM is its newest version, with a warning if that is not the published one.`,
		examples: []string{
			"timetable export Fall2026@published --out fall.xlsx",
			"timetable export Fall2026@2 --format csv --room A101",
		},
		flags: slices.Concat(filterFlags(), exportFormats.flags()),
		run:   runExport,
	}
}

func runExport(c *call) error {
	format, err := exportFormats.choose(c)
	if err != nil {
		return err
	}
	v, err := c.version(c.arg(0))
	if err != nil {
		return err
	}
	s := scheduleOf(v)
	filter, err := c.filter(s)
	if err != nil {
		return err
	}
	if !strings.Contains(c.arg(0), "@") {
		warnUnlessPublished(c, v)
	}
	if s.Report.Hard > 0 {
		c.warnf("%s has %s; see %s", v.Name(), counted(s.Report.Hard, "hard violation"), c.pasteable("check", v.Name()))
	}
	if !filter.IsZero() && len(s.Sections(filter)) == 0 {
		c.warnf("%s has no meeting for %s.", v.Name(), filter)
	}
	if err := format.output(c, selection{s, filter}); err != nil {
		return err
	}
	if out := cmp.Or(c.String("out"), "-"); out != "-" {
		c.notef("Wrote %s to %s.", v.Name(), out)
	}
	return nil
}

// writeITC leaves what the filter drops unplaced, which gives it no line.
func writeITC(_ *call, w io.Writer, x selection) error {
	s := x.schedule
	t := model.NewTimetable(s.Instance)
	for _, m := range s.Meetings(x.filter) {
		if m.Timed() {
			*t.At(m.Ref) = *s.Timetable.At(m.Ref)
		}
	}
	return itc.WriteSolution(w, s.Instance, t)
}

func warnUnlessPublished(c *call, v *db.Version) {
	switch v.Published {
	case v.Number:
	case 0:
		c.warnf("%s is not published; no version of %s is yet.", v.Name(), v.Term)
	default:
		c.warnf("%s is not the published version; that is %s@%d, or %s@published.", v.Name(), v.Term, v.Published, v.Term)
	}
}
