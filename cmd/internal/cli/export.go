package cli

import (
	"slices"

	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/app"
	"timetabledb/cmd/internal/outfile"
	"timetabledb/reports"
	"timetabledb/reports/pdf"
)

func init() { register(exportCommand) }

func exportCommand() *command {
	o := app.ExportOptions{Paper: pdf.Papers()[0]}
	list, workbook := csvFormat, xlsxFormat
	list.flags, workbook.flags = []string{"like"}, []string{"like"}
	d := &document{to: &o.Output, formats: []fileFormat{
		list, jsonFormat, {name: "itc", extensions: []string{".sol"}}, workbook, htmlFormat,
		{name: "ics", extensions: []string{".ics"}, flags: []string{"first-day", "last-day", "timezone", "replaces"}},
		{name: "pdf", extensions: []string{".pdf"}, binary: true, flags: []string{"by", "paper", "no-checks"}},
		{name: "fet", extensions: []string{".fet"}, flags: []string{"onto"}},
	}}
	by := byFlag(&o.By, "for pdf, the `KIND` of page, which otherwise follows the filter")
	by.(*cli.GenericFlag).DefaultText = string(reports.ByRoom)
	return &command{
		name: "export", group: groupRead, args: "VERSION",
		summary: "Write a timetable as a file for people or for other programs",
		description: `csv and xlsx are lists that import-schedule reads back, and xlsx has week grids to print too. json is
one document for programs, and itc an ITC-2007 solution. html is a web page in one file, ics a calendar, and pdf a
page per week. fet is the FET file that --onto names, with every activity locked where the version has it.

The calendar of TERM@published has each date as the version that governs it does; see publish --effective.

The same version gives the same bytes, until the term's dates, holidays or time zone are corrected. A bare TERM is its
newest version, with a warning if that is not the published one.`,
		examples: []string{
			"timetable export Fall2026@published --out timetable.xlsx",
			"timetable export Fall2026@2 --format csv --room MAIN-101",
			"timetable export Fall2026 --like fall.csv --out upload.csv",
			`timetable export Fall2026@published --lecturer "MATH lecturer 2" --out classes.ics`,
			"timetable export Fall2026@published --by room --out doors.pdf",
			"timetable export Fall2026 --onto faculty.fet --out placed.fet",
		},
		flags: slices.Concat(filterFlags(&o.Filter), d.flags(), []cli.Flag{
			stringFlag(&o.Like, "like", "for csv and xlsx, follow the columns, order and spellings of the schedule in `FILE`"),
			boolFlag(&o.NoChecks, "no-checks", "for html and pdf, leave out the violations, as a page for the public might"),
			dateFlag(&o.Dates.First, "first-day", "for ics, the `DATE` on which classes start, in place of the term's"),
			dateFlag(&o.Dates.Last, "last-day", "for ics, the `DATE` on which classes end, in place of the term's"),
			stringFlag(&o.Timezone, "timezone", "for ics, a time `ZONE` such as Europe/Madrid, in place of the term's"),
			optionalFlag(&o.Replaces, "replaces",
				"for ics, cancel the events that the earlier `VERSION` had and this one lacks"),
			stringFlag(&o.Onto, "onto", "for fet, the `FILE` that the term was imported from"),
			by, choiceFlag(&o.Paper, "paper", "for pdf, the `SIZE` of paper", pdf.Papers()...),
		}),
		output: &d.output,
		run: func(c *call) error {
			o.Version = c.arg(0)
			if outfile.SameFile(o.Onto, c.outFile()) {
				return app.Invalidf("--out names %s, which is the original; name another file", o.Onto)
			}
			if outfile.SameFile(o.Like, c.outFile()) {
				return app.Invalidf("--out names %s, which --like is to read; name another file", o.Like)
			}
			return writeDocument(c, d, app.Export, &o)
		},
	}
}
