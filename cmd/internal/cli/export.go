package cli

import (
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
	{name: "html", extensions: htmlExtensions, flags: htmlFlags, write: writeHTML},
	{name: "ics", extensions: []string{".ics"}, flags: icsFlags, write: writeICS},
	{name: "pdf", extensions: []string{".pdf"}, binary: true, flags: pdfFlags, write: writePDF},
}

func exportCommand() *command {
	return &command{
		name: "export", group: groupRead, args: "VERSION",
		summary: "Write a timetable as a file for people or for other programs",
		description: `csv and xlsx are lists that import-schedule reads back, and xlsx has week grids to print too. json is one document
for programs, and itc an ITC-2007 solution. html is a web page in one file, ics a calendar, and pdf a page per week.

The same version gives the same bytes, until the term's dates, holidays or time zone are corrected.
A bare TERM is its newest version, with a warning if that is not the published one.`,
		examples: []string{
			"timetable export Fall2026@published --out timetable.xlsx",
			"timetable export Fall2026@2 --format csv --room MAIN-101",
			`timetable export Fall2026@published --lecturer "MATH lecturer 2" --out classes.ics`,
			"timetable export Fall2026@published --by room --out doors.pdf",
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
	v, x, err := c.selection()
	if err != nil {
		return err
	}
	if !strings.Contains(c.arg(0), "@") {
		warnUnlessPublished(c, v)
	}
	if hard := x.schedule.Report.Hard; hard > 0 {
		c.warnf("%s has %s; see %s", v.Name(), counted(hard, "hard violation"), c.pasteable("check", v.Name()))
	}
	if !x.filter.IsZero() && len(x.schedule.Sections(x.filter)) == 0 {
		c.warnf("%s has no meeting for %s.", v.Name(), x.filter)
	}
	return format.output(c, x, v.Name())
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
