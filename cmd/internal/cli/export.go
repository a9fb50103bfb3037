package cli

import (
	"cmp"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/app"
	"timetabledb/cmd/internal/outfile"
	"timetabledb/reports"
	"timetabledb/reports/pdf"
)

func init() { register(exportCommand) }

func exportCommand() *command {
	o := app.ExportOptions{Paper: pdf.Papers()[0]}
	var each []reports.Kind
	d := &document{to: &o.Output, formats: exportFormats()}
	by := byFlag(&o.By, "for pdf, the `KIND` of page, which otherwise follows the filter")
	by.(*cli.GenericFlag).DefaultText = string(reports.ByRoom)
	return &command{
		name: "export", group: groupRead, args: "VERSION",
		summary: "Write a timetable as a file for people or for other programs",
		description: `csv and xlsx are lists that import-schedule reads back, and xlsx has week grids to print too. json is
one document for programs, itc an ITC-2007 solution, and itc2019 an ITC-2019 solution with its students. html is a web
page in one file, ics a calendar, and pdf a page per week. fet is the FET file that --onto names, with every activity
locked where the version has it.

--each writes a folder with a file for each week, and an index page. As html, its default, that is a site for any web
server, with each one's page, PDF and calendar, and no violations. Students are in it only with --each student. Writing
it again replaces what was written before, and nothing else.

No file names a student unless --student, --each student or --class-lists asks for it.

The Spanish of --lang es was made by a language model.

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
			"timetable export Fall2026@published --each lecturer,group,room --out site",
			"timetable export Fall2026@published --each lecturer --format ics --lang es --out calendars",
		},
		flags: slices.Concat(filterFlags(&o.Filter), d.flags(), []cli.Flag{
			repeatedFlag("each", "write into the folder --out the files of each `KIND`: room, lecturer, group or student; "+
				"several may have commas between", func(text string) error {
				for kind := range strings.SplitSeq(strings.ToLower(text), ",") {
					each = append(each, reports.Kind(strings.TrimSpace(kind)))
				}
				return nil
			}),
			languageFlag(&o.Language, "for xlsx, html, ics and pdf, the `LANGUAGE`"),
			boolFlag(&o.Changes, "changes", "for xlsx, html and pdf, show what changed since the version published before"),
			optionalFlag(&o.Since, "since", "for xlsx, html and pdf, show what changed since this `VERSION`"),
			stringFlag(&o.Like, "like", "for csv and xlsx, follow the columns, order and spellings of the schedule in `FILE`"),
			boolFlag(&o.NoChecks, "no-checks", "for html and pdf, leave out the violations, as a page for the public might"),
			boolFlag(&o.ClassLists, "class-lists", "for xlsx and pdf, add the names of each section's students"),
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
			if c.given["each"] {
				return exportEach(c, d, app.ExportEachOptions{ExportOptions: o, Each: each, Folder: c.outFile()})
			}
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

func exportFormats() []fileFormat {
	list, workbook, page := csvFormat, xlsxFormat, htmlFormat
	reading := func(own ...string) []string { return append(own, "lang", "changes", "since") }
	list.flags, workbook.flags, page.flags = []string{"like"}, reading("like"), reading("no-checks")
	return []fileFormat{
		list, jsonFormat, {name: "itc", extensions: []string{".sol"}}, workbook, page,
		{name: "ics", extensions: []string{".ics"}, flags: []string{"first-day", "last-day", "timezone", "replaces", "lang"}},
		{name: "pdf", extensions: []string{".pdf"}, binary: true, flags: reading("by", "paper", "no-checks")},
		{name: "fet", extensions: []string{".fet"}, flags: []string{"onto"}},
		{name: "itc2019", extensions: []string{".xml"}},
	}
}

func exportEach(c *call, d *document, o app.ExportEachOptions) error {
	if promised := outfile.PromisedFormat(o.Folder); promised != "" {
		return app.Invalidf("--each writes a folder, but %s is a file's name; give the format with --format", o.Folder)
	}
	o.Format = cmp.Or(o.Format, "html")
	chosen := fileFormat{name: o.Format}
	// A site has PDFs and calendars too, and so takes their flags.
	for _, f := range exportFormats() {
		if o.Format == "html" && (f.name == "pdf" || f.name == "ics") {
			d.formats = append(d.formats, fileFormat{name: "html", flags: f.flags})
		}
	}
	if err := d.checkFlags(c, chosen); err != nil {
		return err
	}
	return tell(c, app.ExportEach, o)
}
