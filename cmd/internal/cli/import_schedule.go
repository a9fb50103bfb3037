package cli

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/urfave/cli/v2"

	"timetabledb/db"
	"timetabledb/db/formats/itc"
	"timetabledb/db/formats/schedule"
	"timetabledb/db/formats/sheets"
	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

func init() { register(importScheduleCommand) }

func importScheduleCommand() *command {
	return &command{
		name: "import-schedule", group: groupData, args: "FILE",
		summary: "Store a finished timetable from a spreadsheet or an ITC solution as a version",
		description: `FILE is a CSV file or .xlsx workbook with a row per meeting or a column per weekday, or an ITC-2007 .sol file. The usual
English and Spanish headers are recognised, and the summary says which column was taken for what. Without --term, a term column names
the terms, which are stored all or none.

If the term's data came from import, the rows are matched against it, and any that match nothing are refused. Otherwise the data is
derived from the file, keeping the term's blocks, pins and room details. To store an edited export without losing what it lacks, such as
enrolments, add --match. Clashes are stored as they are and reported.

The fields of --map are term, course, section, title, lecturer, room, days, start, end, first_date and last_date, and for other layouts
year, course_section, subject, number, first_name, last_name, building, room_capacity, students, groups, status, time, duration, meeting, dates
and monday to sunday.`,
		examples: []string{
			"timetable import-schedule fall.csv --term Fall2026",
			"timetable import-schedule year.xlsx --dry-run",
			`timetable import-schedule fall.csv --term Fall2026 --map "lecturer=Taught by" --rooms rooms.csv`,
		},
		flags: append([]cli.Flag{
			&cli.StringFlag{Name: "term", Usage: "the term's `NAME`; of a file with several terms, the one to import"},
			&cli.StringSliceFlag{Name: "map", Usage: "take a column for a field, as `FIELD=HEADER`, or none, as FIELD=; may be repeated"},
			&cli.StringSliceFlag{Name: "sheet", Usage: "the `NAME` of the workbook's sheet to read; repeat it to read several as one"},
			&cli.StringFlag{Name: "rooms", Usage: "a rooms sheet, as a `FILE`, that gives capacities, types and buildings"},
			&cli.BoolFlag{Name: "derive", Usage: "derive the term's data from the file even if it came from import"},
			&cli.BoolFlag{Name: "match", Usage: "match the rows against the term's data, even if derived; only dates change"},
			&cli.BoolFlag{Name: "dry-run", Usage: "show how the file is read, and store nothing"},
			&cli.BoolFlag{Name: "verbose", Usage: "list every row that a note is about, and not just the first few"},
			noteFlag(), formatFlag(), outFlag(),
		}, readingFlags()...),
		run: runImportSchedule,
	}
}

// termImport is one term's timetable on its way from a file to the store.
type termImport struct {
	term string
	// build is given the term's newest instance, or nil, and says whether it derived new data.
	build func(newest *db.Instance) (result *schedule.Result, derived bool, err error)

	result  *schedule.Result
	derived bool
	stored  *db.Imported // nil in a dry run
	report  score.Report
}

func runImportSchedule(c *call) error {
	options, err := c.scheduleOptions()
	if err != nil {
		return err
	}
	for _, input := range []string{c.arg(0), c.String("rooms")} {
		if sameFile(input, c.String("out")) {
			return usagef("--out names %s, which is to be read; name another file for the summary", input)
		}
	}
	if err := c.checkFiles("out"); err != nil { // or the versions would be stored and the command still fail
		return err
	}
	file, imports := &schedule.File{}, []*termImport(nil)
	if strings.EqualFold(filepath.Ext(c.arg(0)), ".sol") {
		imports, err = c.solutionImport(options)
	} else {
		file, imports, err = c.scheduleImports(options)
	}
	if err != nil {
		return err
	}
	// Without a database, building first keeps bad input from leaving an empty one behind.
	_, err = os.Stat(c.databasePath())
	if fresh := errors.Is(err, fs.ErrNotExist); fresh || c.Bool("dry-run") {
		if err := c.previewImports(imports, fresh); err != nil {
			return err
		}
	}
	if !c.Bool("dry-run") {
		if err := c.storeImports(imports); err != nil {
			return err
		}
	}
	for _, im := range imports {
		im.report = score.Evaluate(im.result.Instance, im.result.Timetable)
	}
	return c.printImports(file, imports)
}

func (c *call) scheduleOptions() (o schedule.Options, err error) {
	o.Term, o.Sheets = strings.TrimSpace(c.String("term")), c.StringSlice("sheet")
	if c.IsSet("term") {
		if err := db.CheckTermName(o.Term); err != nil {
			return o, usagef("%w", err)
		}
	}
	if c.Bool("match") && (c.Bool("derive") || c.IsSet("rooms")) {
		return o, usagef("--match keeps the term's data, so it cannot go with --derive or --rooms")
	}
	for _, text := range c.StringSlice("map") {
		column, err := schedule.ParseColumn(text)
		if err != nil {
			return o, usagef("--map: %w", err)
		}
		o.Map = append(o.Map, column)
	}
	o.Options, err = c.readingOptions()
	return o, err
}

func (c *call) solutionImport(o schedule.Options) ([]*termImport, error) {
	if o.Term == "" {
		return nil, usagef("an ITC solution names no term; give --term")
	}
	for _, name := range []string{"map", "sheet", "rooms", "derive"} {
		if c.IsSet(name) {
			return nil, usagef("--%s does not apply to an ITC solution; leave it out", name)
		}
	}
	at := table.Place{File: c.arg(0)}
	build := func(newest *db.Instance) (*schedule.Result, bool, error) {
		if newest == nil {
			return nil, false, at.Errorf("there is no term %q for this solution; import its .ctt or .ectt file first, with: %s",
				o.Term, c.pasteable("import", "FILE", "--term", o.Term))
		}
		var log table.Log
		t, err := itc.ReadSolution(at.File, newest.Data, o.Options, &log)
		c.printNotes(&log)
		return &schedule.Result{Instance: newest.Data, Timetable: t}, false, err
	}
	return []*termImport{{term: o.Term, build: build}}, nil
}

func (c *call) scheduleImports(o schedule.Options) (*schedule.File, []*termImport, error) {
	file, err := schedule.Read(c.arg(0), o)
	if errors.Is(err, schedule.ErrNoTerm) {
		return nil, nil, usagef("%w; give --term, or name the column with --map term=HEADER", err)
	} else if err != nil {
		return nil, nil, err
	}
	var rooms []model.Room
	if path := c.String("rooms"); path != "" {
		var log table.Log
		rooms, err = sheets.ReadRooms(path, o.Options, &log)
		if c.printNotes(&log); err != nil {
			return nil, nil, err
		}
	}
	var imports []*termImport
	for _, term := range file.Terms {
		if err := db.CheckTermName(term.Name); err != nil {
			return nil, nil, table.Place{File: c.arg(0)}.Errorf("%v; correct the term column", err)
		}
		build := func(newest *db.Instance) (result *schedule.Result, derived bool, err error) {
			switch derived = newest == nil || newest.Derived && !c.Bool("match") || c.Bool("derive"); {
			case newest == nil && c.Bool("match"):
				err = usagef("there is no term %q to match the rows against; correct the name, or leave out --match", term.Name)
			case newest == nil:
				result, err = term.Derive(nil, rooms)
			case derived:
				result, err = term.Derive(newest.Data, rooms)
			case c.String("rooms") != "":
				err = usagef("%s has rooms of its own; change them with import, or add --derive to replace its data", term.Name)
			default:
				result, err = term.Match(newest.Data)
			}
			return result, derived, err
		}
		imports = append(imports, &termImport{term: term.Name, build: build})
	}
	return file, imports, nil
}

// previewImports builds each timetable without writing to the database, of which there is none if fresh.
func (c *call) previewImports(imports []*termImport, fresh bool) (err error) {
	for _, im := range imports {
		var newest *db.Instance
		if !fresh {
			if newest, err = c.instance(im.term); err != nil && !errors.Is(err, db.ErrNotFound) {
				return err
			}
		}
		if im.result, im.derived, err = im.build(newest); err != nil {
			return err
		}
	}
	return nil
}

func (c *call) storeImports(imports []*termImport) error {
	store, err := c.create()
	if err != nil {
		return err
	}
	var all []db.Import
	for _, im := range imports {
		build := func(newest *db.Instance) (draft db.Draft, _ model.Timetable, err error) {
			if im.result == nil || newest != nil {
				if im.result, im.derived, err = im.build(newest); err != nil {
					return draft, nil, err
				}
			}
			if im.derived {
				draft = db.Draft{Data: im.result.Instance, Source: filepath.Base(c.arg(0)), Derived: true}
			} else if im.result.Instance != newest.Data {
				draft = db.Draft{Data: im.result.Instance, Source: "dates in " + sourceName(c.arg(0)), Derived: newest.Derived}
			}
			return draft, im.result.Timetable, nil
		}
		all = append(all, db.Import{Term: im.term, Note: c.String("note"), Build: build})
	}
	stored, err := store.ImportTimetables(c.ctx, all...)
	if err != nil {
		return err
	}
	var terms []string
	for i := range stored {
		imports[i].stored, terms = &stored[i], append(terms, imports[i].term)
	}
	c.recordSource(c.arg(0), false, terms...)
	c.recordSource(c.String("rooms"), false, terms...)
	return nil
}
