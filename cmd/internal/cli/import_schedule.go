package cli

import (
	"errors"
	"strings"

	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/app"
	"timetabledb/cmd/internal/outfile"
	"timetabledb/db"
	"timetabledb/db/formats/schedule"
)

func init() { register(importScheduleCommand) }

func importScheduleCommand() *command {
	var o app.ImportScheduleOptions
	var out output
	var verbose bool
	mapColumn := func(text string) error {
		column, err := schedule.ParseColumn(text)
		if err != nil {
			return app.Invalidf("--map: %w", err)
		}
		o.Map = append(o.Map, column)
		return nil
	}
	return &command{
		name: "import-schedule", group: groupData, args: "FILE",
		summary: "Store a finished timetable from a spreadsheet, an ITC solution or a FET file as a version",
		description: `FILE is a CSV file, an .xlsx or .ods workbook or a web page, with a list of meetings or a grid, or an
ITC-2007 .sol file. Columns are told by their headers and their values, and the summary says how each was read. A
reading that cannot be a timetable is refused. The flags given are remembered for later files with the same headers.
Without --term, a term column names the terms, which are stored all or none.

If the term's data came from import, the rows are matched against it, and any that match nothing are refused.
Otherwise the data is derived from the file, keeping the term's blocks, pins and room details. To store an edited
export without losing what it lacks, such as enrolments, add --match. Clashes are stored as they are and reported.

FILE may also be a .fet file whose activities are locked, as FET saves a timetable, or an ITC-2019 solution of the
problem that the term was imported from, with its students.

The fields of --map are term, course, section, title, lecturer, room, days, start, end, first_date and last_date, and
for other layouts year, course_section, subject, number, first_name, last_name, building, room_capacity, students,
groups, status, time, duration, meeting, period, dates, weeks, type and monday to sunday.`,
		examples: []string{
			"timetable import-schedule fall.csv --term Fall2026",
			"timetable import-schedule year.xlsx --dry-run",
			`timetable import-schedule fall.csv --term Fall2026 --map "lecturer=Taught by" --rooms rooms.csv`,
		},
		flags: append([]cli.Flag{
			stringFlag(&o.Term, "term", "the term's `NAME`; of a file with several terms, the one to import"),
			repeatedFlag("map", "take a column for a field, as `FIELD=HEADER`, or none, as FIELD=; may be repeated", mapColumn),
			listFlag(&o.Sheets, "sheet", "the `NAME` of the workbook's sheet to read; repeat it to read several as one"),
			stringFlag(&o.Periods, "periods", "a `FILE` of period, start and end, which gives period codes their times"),
			listFlag(&o.Nowhere, "nowhere", "a `NAME` by which the file means no room; may be repeated"),
			listFlag(&o.Nobody, "nobody", "a `NAME` by which the file means no lecturer; may be repeated"),
			boolFlag(&o.Afresh, "afresh", "do not use the flags remembered from earlier imports"),
			stringFlag(&o.Rooms, "rooms", "a rooms sheet, as a `FILE`, that gives capacities, types and buildings"),
			boolFlag(&o.Derive, "derive", "derive the term's data from the file even if it came from import"),
			boolFlag(&o.Match, "match", "match the rows against the term's data, even if derived; only dates change"),
			boolFlag(&o.DryRun, "dry-run", "show how the file is read, and store nothing"),
			boolFlag(&verbose, "verbose", "list every row that a note is about, and not just the first few"),
			acceptLossFlag(&o.AcceptLoss), noteFlag(&o.Note), out.formatFlag(), out.outFlag(),
		}, readingFlags(&o.Options.Options)...),
		output: &out,
		run:    func(c *call) error { return runImportSchedule(c, o, verbose) },
	}
}

func runImportSchedule(c *call, o app.ImportScheduleOptions, verbose bool) error {
	o.Path, o.Term = c.arg(0), strings.TrimSpace(o.Term)
	if err := db.CheckTermName(o.Term); err != nil && c.given["term"] {
		return app.Invalidf("%w", err)
	}
	for _, input := range []string{o.Path, o.Rooms, o.Periods} {
		if outfile.SameFile(input, c.outFile()) {
			return app.Invalidf("--out names %s, which is to be read; name another file for the summary", input)
		}
	}
	if err := c.checkOut(); err != nil { // or the versions would be stored and the command still fail
		return err
	}
	file, err := do(c, app.ImportSchedule, o)
	if err != nil {
		return err
	}
	if err := c.printImports(file, verbose); err != nil {
		return err
	}
	if file.Reading.Err() != nil { // only a dry run gets this far
		return errors.New("the file seems to be misread, and would not be stored; the warnings give the flags that settle it")
	}
	return nil
}
