package cli

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/urfave/cli/v2"

	"timetabledb/db"
	"timetabledb/db/formats/itc"
	"timetabledb/db/formats/sheets"
	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

func init() { register(importCommand) }

func importCommand() *command {
	return &command{
		name: "import", group: groupData, args: "PATH",
		summary: "Store a term's data from a workbook, a folder of CSV files or an ITC-2007 file",
		description: `PATH is an .xlsx workbook, a folder of CSV files, or a .ctt or .ectt file. 'timetable template' writes an example of the
first two. If anything is wrong, every problem is listed with its row and nothing is stored.

Changed data becomes a new instance of the term, and earlier versions stay as they were. A pins or availability sheet replaces the
term's pins or blocks; without the sheet they are kept. The summary lists any that went. For a finished timetable, use import-schedule.`,
		examples: []string{
			"timetable import fall.xlsx --term Fall2026", "timetable import fall-csv --term Fall2026 --dry-run", "timetable import comp01.ctt --term comp01",
		},
		flags: append([]cli.Flag{
			&cli.StringFlag{Name: "term", Usage: "the term's `NAME`; a new one is created"},
			&cli.BoolFlag{Name: "dry-run", Usage: "check the data and say what would change, but store nothing"},
			formatFlag(),
		}, readingFlags()...),
		required: []string{"term"},
		run:      runImport,
	}
}

func runImport(c *call) error {
	path, term := c.arg(0), c.String("term")
	options, err := c.readingOptions()
	if err != nil {
		return err
	}
	if err := db.CheckTermName(term); err != nil {
		return usagef("%w", err)
	}
	var log table.Log
	data, keep, err := readTermData(path, options, &log)
	c.printNotes(&log)
	if err != nil {
		return err
	}
	var summary *importSummary
	build := func(newest *db.Instance) (db.Draft, error) {
		merged := data.Clone()
		summary = summariseImport(term, newest, merged, keep)
		if len(data.Sections) == 0 && summary.Changed {
			return db.Draft{}, fmt.Errorf("%s lists no courses, and nothing was stored; add a row for each section", path)
		}
		return db.Draft{Data: merged, Source: sourceName(path)}, nil
	}
	if c.Bool("dry-run") || len(data.Sections) == 0 { // an empty term is never stored, and so must not start a database
		err = c.previewImport(term, build)
	} else {
		err = c.storeImport(term, build)
	}
	if err != nil {
		return err
	}
	summary.DryRun = c.Bool("dry-run")
	return summary.print(c, log.Notes())
}

func readTermData(path string, o table.Options, log *table.Log) (*model.Instance, model.Keep, error) {
	if info, err := os.Stat(path); err == nil && !info.IsDir() {
		switch strings.ToLower(filepath.Ext(path)) {
		case ".ctt", ".ectt":
			in, err := itc.Read(path, o, log)
			return in, itc.Keep(), err
		case ".sol":
			return nil, model.Keep{}, fmt.Errorf("%s is a solution; import its .ctt file first, and then give it to import-schedule", path)
		}
	}
	return sheets.Read(path, o, log)
}

// sourceName leaves out the folders above the file, which say nothing to whoever gets the database next.
func sourceName(path string) string {
	if full, err := filepath.Abs(path); err == nil {
		path = full
	}
	return filepath.Base(path)
}

func (c *call) previewImport(term string, build func(*db.Instance) (db.Draft, error)) error {
	newest, err := c.instance(term)
	if err != nil && !errors.Is(err, db.ErrNotFound) {
		return err
	}
	_, err = build(newest)
	return err
}

func (c *call) storeImport(term string, build func(*db.Instance) (db.Draft, error)) error {
	store, err := c.create()
	if err != nil {
		return err
	}
	if _, _, err = store.SaveInstance(c.ctx, term, build); err == nil {
		c.recordSource(c.arg(0), true, term)
	}
	return err
}
