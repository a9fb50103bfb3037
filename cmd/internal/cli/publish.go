package cli

import (
	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/app"
)

func init() { register(publishCommand) }

func publishCommand() *command {
	var o app.PublishOptions
	return &command{
		name: "publish", group: groupHistory, args: "VERSION",
		summary: "Mark a version as its term's official one",
		description: `TERM@published then names it. Every publication is kept with its time, so TERM@2026-09-01 names the
version that was official on that day. A version with hard violations needs --force, unless it is an imported
schedule.

For a change in mid-term, give --effective: earlier classes keep the version that governed them, in v_sessions and in
the calendar of TERM@published. With --until, later ones do too, and TERM@published names what it did before. Once a
term has such a change, publish without these flags governs from today on.`,
		examples: []string{
			"timetable publish Fall2026@3",
			"timetable publish Fall2026@4 --effective 2026-10-12",
			"timetable publish Fall2026@5 --effective 2026-11-02 --until 2026-11-06",
			"timetable publish Fall2024 --as-of 2024-08-15",
		},
		flags: []cli.Flag{
			isoDateFlag(&o.Classes.First, "effective", "govern only the classes from `DATE` on, such as 2026-10-12"),
			isoDateFlag(&o.Classes.Last, "until", "with --effective, govern only the classes up to and on `DATE`"),
			isoDateFlag(&o.AsOf, "as-of", "record that it has been official since `DATE`, such as 2024-08-15"),
			boolFlag(&o.Force, "force", "publish it despite hard violations"),
			stringFlag(&o.Note, "note", "`TEXT` to keep with the publication"),
		},
		run: func(c *call) error {
			o.Version = c.arg(0)
			return tell(c, app.Publish, o)
		},
	}
}
