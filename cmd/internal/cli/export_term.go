package cli

import (
	"github.com/urfave/cli/v2"

	"timetabledb/db/formats/sheets"
)

func init() { register(exportTermCommand) }

func exportTermCommand() *command {
	return &command{
		name: "export-term", group: groupData, args: "TERM",
		summary: "Write a term's data as a workbook or a folder of CSV files",
		description: `It writes the term's newest data, with its pins and blocks, wherever that came from. Edit it and import it again;
importing it unedited changes nothing. For a timetable, use export.

Where --force replaces sheets that a term was imported from, a copy of them is kept in the folder "replaced".`,
		examples: []string{"timetable export-term Fall2026 --out fall.xlsx", "timetable export-term Fall2026 --out fall-csv --force"},
		flags:    append([]cli.Flag{&cli.StringFlag{Name: "out", Usage: "the `PATH` of the .xlsx workbook or the folder"}}, bookFlags()...),
		required: []string{"out"},
		run:      runExportTerm,
	}
}

func runExportTerm(c *call) error {
	in, err := c.instance(c.arg(0))
	if err != nil {
		return err
	}
	path := c.String("out")
	if err := c.writeBook(path, sheets.NewBook(in.Data)); err != nil {
		return err
	}
	c.sayf("Wrote instance %d of %s to %s.", in.Number, in.Term, path)
	return nil
}
