package cli

import (
	"io"
	"slices"

	"github.com/urfave/cli/v2"

	"timetabledb/reports"
)

func init() { register(showCommand) }

var showFormats = tableFormats(writeShow)

func showCommand() *command {
	grids := choiceFlag("by", "draw the week of every `KIND`", string(reports.ByRoom), string(reports.ByLecturer), string(reports.ByGroup))
	return &command{
		name: "show", group: groupRead, args: "VERSION",
		summary: "Show a timetable, as a list or as the week of a room, lecturer or group",
		description: `With --room, --lecturer or --group it draws that week, and otherwise it lists the meetings. Filters combine.
! marks a meeting with a hard violation, and ~ one with an inherited clash. As CSV or JSON, the output is always the list.`,
		examples: []string{
			"timetable show Fall2026",
			"timetable show Fall2026@published --room MAIN-101",
			"timetable show Fall2026@2 --course MATH --format csv",
		},
		flags: slices.Concat(filterFlags(), []cli.Flag{
			&cli.BoolFlag{Name: "list", Usage: "list the meetings instead of drawing a week"}, withoutDefault(grids),
		}, showFormats.flags()),
		run: runShow,
	}
}

func runShow(c *call) error {
	format, err := showFormats.choose(c)
	if err != nil {
		return err
	}
	if c.IsSet("by") && (c.Bool("list") || format.name != string(reports.FormatTable)) {
		return usagef("--by draws weeks, so it cannot go with --list, csv or json")
	}
	v, x, err := c.selection()
	if err != nil {
		return err
	}
	return format.output(c, x, v.Name())
}

func writeShow(c *call, w io.Writer, x selection, format reports.Format) error {
	switch f := x.filter; {
	case c.IsSet("by"):
		return x.schedule.WriteGrids(w, reports.Kind(c.String("by")), f)
	case format == reports.FormatTable && !c.Bool("list") && f.Room+f.Lecturer+f.Group != "":
		return x.schedule.WriteGrids(w, f.Kinds()[0], f)
	}
	return x.schedule.WriteList(w, x.filter, format)
}
