package cli

import "timetabledb/cmd/internal/app"

func init() { register(unpinCommand) }

func unpinCommand() *command {
	var o app.PinSelection
	return &command{
		name: "unpin", group: groupEdit, args: "TERM [SECTION...]",
		summary: "Let pinned sections move again",
		description: `Takes pins away, whether they came from pin or from the pins sheet. No section moves until the next
solve or move.` + sectionHelp,
		examples: []string{
			"timetable unpin Fall2026 MATH101/A",
			"timetable unpin Fall2026 --group MATH-2 --only room",
			"timetable unpin Fall2026 --all",
		},
		flags: pinSelectionFlags(&o, "free only `WHAT`"),
		run: func(c *call) error {
			o.Term, o.Sections = c.arg(0), c.args[1:]
			return tell(c, app.Unpin, o)
		},
	}
}
