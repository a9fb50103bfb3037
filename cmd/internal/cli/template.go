package cli

import (
	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/app"
)

func init() { register(templateCommand) }

func templateCommand() *command {
	var o app.SheetsOptions
	return &command{
		name: "template", group: groupStart, args: "PATH",
		summary: "Write a small filled-in term to start from",
		description: `A PATH that ends in .xlsx gets a workbook, and any other a folder of CSV files. The term in it is
synthetic and uses every sheet. Type over it, then import it.`,
		examples: []string{"timetable template fall.xlsx", "timetable template fall-csv"},
		flags:    []cli.Flag{replaceFlag(&o.Force)},
		run: func(c *call) error {
			o.Path = c.arg(0)
			return tell(c, app.Template, o)
		},
	}
}

func replaceFlag(to *bool) cli.Flag {
	return boolFlag(to, "force", "replace files that are already there")
}
