package cli

import (
	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/app"
)

func init() { register(restoreCommand) }

func restoreCommand() *command {
	var o app.RestoreOptions
	return &command{
		name: "restore", group: groupHistory, args: "VERSION",
		summary: "Copy an earlier version as its term's newest",
		description: `Nothing is removed: the copy gets the next number, and shows and scores as the original does. The
term's data, with its blocks and pins, stays as it is now, and so does its published version.`,
		examples: []string{
			"timetable restore Fall2026@2",
			`timetable restore Fall2026@published --note "drop the experiment"`,
		},
		flags: []cli.Flag{noteFlag(&o.Note)},
		run: func(c *call) error {
			o.Version = c.arg(0)
			return tell(c, app.Restore, o)
		},
	}
}
