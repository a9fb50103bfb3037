package cli

import (
	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/app"
)

func init() { register(backupCommand) }

func backupCommand() *command {
	var o app.BackupOptions
	return &command{
		name: "backup", group: groupFile, args: "FILE",
		summary: "Write a consistent copy of the database",
		description: `The copy is the database as it was at one moment, even while others are solving or importing. It is an
ordinary database: open it with --db, or put it in the original's place.`,
		examples: []string{"timetable backup timetable-2026-09-01.db", "timetable backup nightly.db --force"},
		flags:    []cli.Flag{boolFlag(&o.Force, "force", "replace FILE if it exists")},
		run: func(c *call) error {
			o.Path = c.arg(0)
			return tell(c, app.Backup, o)
		},
	}
}
