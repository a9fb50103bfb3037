package cli

import (
	"slices"

	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/app"
)

func init() { register(showCommand) }

func showCommand() *command {
	var o app.ShowOptions
	d := &document{to: &o.Output, formats: []fileFormat{textFormat, csvFormat, jsonFormat}}
	return &command{
		name: "show", group: groupRead, args: "VERSION",
		summary: "Show a timetable, as a list or as the week of a room, lecturer, group or student",
		description: `With --room, --lecturer, --group or --student it draws that week, and otherwise it lists the
meetings. Filters combine. ! marks a meeting with a hard violation, and ~ one with an inherited clash. As CSV or JSON,
the output is always the list.`,
		examples: []string{
			"timetable show Fall2026",
			"timetable show Fall2026@published --room MAIN-101",
			"timetable show Fall2026@2 --course MATH --format csv",
		},
		flags: slices.Concat(filterFlags(&o.Filter), []cli.Flag{
			boolFlag(&o.List, "list", "list the meetings instead of drawing a week"),
			byFlag(&o.By, "draw the week of every `KIND`"),
		}, d.flags()),
		output: &d.output,
		run: func(c *call) error {
			o.Version = c.arg(0)
			return writeDocument(c, d, app.Show, &o)
		},
	}
}
