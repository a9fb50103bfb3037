package cli

import "timetabledb/cmd/internal/app"

func init() { register(unblockCommand) }

func unblockCommand() *command {
	var o app.BlockOptions
	return &command{
		name: "unblock", group: groupEdit, args: "TERM",
		summary: "Make a room, lecturer, group or course available again",
		description: `Lifts every block of what is named, whether it came from block or from the availability sheet. Days,
clock times, weeks or dates lift only that piece, and the rest of a wider block stays. Preferences are left alone, and
no section moves.`,
		examples: []string{
			"timetable unblock Fall2026 --room MAIN-101",
			"timetable unblock Fall2026 --room MAIN-101 --days Fri --start 14:00",
		},
		flags: windowFlags(&o),
		run: func(c *call) error {
			o.Term = c.arg(0)
			return tell(c, app.Unblock, o)
		},
	}
}
