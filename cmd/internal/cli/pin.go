package cli

import (
	"slices"

	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/app"
)

func init() { register(pinCommand) }

func pinCommand() *command {
	var o app.PinOptions
	return (&command{
		name: "pin", group: groupEdit, args: "TERM [SECTION...]",
		summary: "Hold sections' time, room or lecturer in place, or list the pins",
		description: `No solve and no move breaks a pin. A pin holds a section where the term's newest version has it, or
where --days, --start, --end, --weeks, --room and --lecturer say; the next solve then puts it there. Pins are part of
the term's data. With no section, group or course, it lists them.` + sectionHelp,
		examples: []string{
			"timetable pin Fall2026 MATH101/A",
			"timetable pin Fall2026 --course MATH --only time",
			"timetable pin Fall2026 --all --from Fall2026@published --only time,lecturer",
			"timetable pin Fall2026 MATH101/A --room MAIN-100 --days MWF --start 09:00",
			"timetable pin Fall2026",
		},
		flags: slices.Concat(
			pinSelectionFlags(&o.PinSelection, "hold only `WHAT`"),
			[]cli.Flag{stringFlag(&o.From, "from", "hold them where `VERSION` has them (default: the term's newest)")},
			whenFlags(&o.When, "hold them on `DAYS` instead", "hold their start at `TIME` instead",
				"hold their end at `TIME` instead",
				"hold them in `WEEKS` instead"),
			[]cli.Flag{
				optionalFlag(&o.Room, "room", "hold them in the room `NAME` instead"),
				optionalFlag(&o.Lecturer, "lecturer", "hold them with the lecturer `NAME` instead"),
			}),
		run: func(c *call) error { return runPin(c, o) },
	}).withOutput()
}

func pinSelectionFlags(s *app.PinSelection, only string) []cli.Flag {
	return []cli.Flag{
		listFlag(&s.Groups, "group", "the sections that the group `NAME` takes; may be repeated"),
		listFlag(&s.Courses, "course",
			"the sections of the course `CODE`, or of the courses that start with it; may be repeated"),
		boolFlag(&s.All, "all", "every section"),
		meetingFlag(&s.Meeting, "meeting", "only meeting `N` of each section"),
		onlyFlag(&s.Only, only),
	}
}

func runPin(c *call, o app.PinOptions) error {
	o.Term, o.Sections = c.arg(0), c.args[1:]
	value, version := c.firstGiven("days", "start", "end", "weeks", "room", "lecturer"), c.firstGiven("only", "from")
	switch listing := c.firstGiven("format", "out"); {
	case o.IsEmpty() && value+version == "" && o.Meeting == 0:
		return c.printListing(app.Pins, "Nothing is pinned in %s.")
	case o.IsEmpty(): // which Pin refuses
	case listing != "":
		return app.Invalidf("--%s is for the list of pins; leave it out when making one", listing)
	case value != "" && version != "":
		return app.Invalidf("--%s pins to the value given, and --%s to where a version has it; use one of them",
			value, version)
	}
	return tell(c, app.Pin, o)
}
