package cli

import (
	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/app"
)

func init() { register(importRoomsCommand) }

func importRoomsCommand() *command {
	var o app.ImportOptions
	return &command{
		name: "import-rooms", group: groupData, args: "FILE",
		summary: "Add rooms' sizes, kinds and sites to a term from a short sheet",
		description: `FILE has the column room, and any of capacity, type and building. It need not list every room, and an
empty cell changes nothing. In a term derived from a published schedule, the details outlive the next import-schedule,
and a re-solve keeps each class to rooms of its kind and site.`,
		examples: []string{"timetable import-rooms rooms.csv --term Fall2026"},
		flags:    append([]cli.Flag{stringFlag(&o.Term, "term", "the term's `NAME`")}, readingFlags(&o.Reading)...),
		required: []string{"term"},
		run: func(c *call) error {
			o.Path = c.arg(0)
			return tell(c, app.ImportRooms, o)
		},
	}
}
