package cli

import (
	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/app"
)

func init() { register(exportTermCommand) }

func exportTermCommand() *command {
	var o app.SheetsOptions
	return &command{
		name: "export-term", group: groupData, args: "TERM",
		summary: "Write a term's data as a workbook or a folder of CSV files",
		description: `It writes the term's newest data, with its pins and blocks, wherever that came from. Edit it and
import it again; importing it unedited changes nothing. For a timetable, use export.

Where --force replaces sheets that a term was imported from, a copy of them is kept in the folder "replaced".`,
		examples: []string{
			"timetable export-term Fall2026 --out fall.xlsx",
			"timetable export-term Fall2026 --out fall-csv --force",
		},
		flags: []cli.Flag{
			stringFlag(&o.Path, "out", "the `PATH` of the .xlsx workbook or the folder"), replaceFlag(&o.Force),
		},
		required: []string{"out"},
		run: func(c *call) error {
			o.Term = c.arg(0)
			return tell(c, app.ExportTerm, o)
		},
	}
}
