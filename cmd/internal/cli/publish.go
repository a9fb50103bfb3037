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
schedule.`,
		examples: []string{"timetable publish Fall2026@3", "timetable publish Fall2024 --as-of 2024-08-15"},
		flags: []cli.Flag{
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
