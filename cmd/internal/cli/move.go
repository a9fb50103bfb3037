package cli

import (
	"cmp"
	"slices"

	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/app"
)

func init() { register(moveCommand) }

func moveCommand() *command {
	var o app.MoveOptions
	return &command{
		name: "move", group: groupEdit, args: "VERSION SECTION",
		summary: "Change a section's time, room or lecturer by hand, as a new version",
		description: `The move is judged against the term's newest data, and whatever is taught together with the section
moves with it. One that adds a hard violation needs --force, and one that breaks a pin is always refused. A lecturer
other than the one that the data names, or a time or room that it does not offer the meeting, needs --revise, which
changes the data too. With --meeting, --lecturer changes that meeting's own lecturer, if it has one.` + sectionHelp,
		examples: []string{
			"timetable move Fall2026 MATH101/A --room MAIN-100",
			"timetable move Fall2026 COMP201/A --meeting 2 --days Thu --start 14:00",
			"timetable move Fall2026 MATH201/A --swap MATH211/A",
			`timetable move Fall2026 MATH101/A --lecturer "MATH lecturer 4" --revise`,
		},
		flags: slices.Concat(
			[]cli.Flag{meetingFlag(&o.Meeting, "meeting", "move meeting `N`, of a section that has several")},
			whenFlags(&o.When, "the new `DAYS`", "the new start `TIME`",
				"the new end `TIME` (default: as the meeting's pattern has it)", "the new `WEEKS`"),
			[]cli.Flag{
				optionalFlag(&o.Room, "room", "the new room's `NAME`"),
				listFlag(&o.Lecturers, "lecturer", "the new lecturer's `NAME`, or none; may be repeated"),
				boolFlag(&o.Unplace, "unplace", "take the meeting off the timetable"),
				optionalFlag(&o.Swap, "swap", "exchange time and room with `SECTION`"),
				meetingFlag(&o.SwapMeeting, "swap-meeting", "with --swap, the other section's meeting `N`"),
				onlyFlag(&o.Only, "with --swap, exchange only `WHAT`"),
				boolFlag(&o.Force, "force", "store it even if it adds a hard violation"),
				boolFlag(&o.Revise, "revise", "change the term's data where that does not allow the move"),
				boolFlag(&o.KeepClashes, "keep-clashes", "count every clash that the version already has as inherited"),
				boolFlag(&o.DryRun, "dry-run", "say what would happen, and store nothing"),
				noteFlag(&o.Note),
			}),
		run: func(c *call) error {
			if err := c.checkMoveFlags(o.Unplace); err != nil {
				return err
			}
			o.Version, o.Section = c.arg(0), c.arg(1)
			return tell(c, app.Move, o)
		},
	}
}

func (c *call) checkMoveFlags(unplace bool) error {
	place := c.firstGiven("days", "start", "end", "weeks", "room")
	change := cmp.Or(place, c.firstGiven("lecturer"))
	if unplace {
		change = "unplace"
	}
	switch {
	case c.given["swap"] && change != "":
		return app.Invalidf("--swap and --%s are two moves; make one at a time", change)
	case unplace && place != "":
		return app.Invalidf("--unplace and --%s contradict each other; leave one out", place)
	case !c.given["swap"] && c.firstGiven("swap-meeting", "only") != "":
		return app.Invalidf("--%s is for a swap; add --swap SECTION", c.firstGiven("swap-meeting", "only"))
	case !c.given["swap"] && change == "":
		suggest := c.app.Command("suggest", c.arg(0), c.arg(1))
		return app.Invalidf("say where to, with --days, --start, --room, --lecturer or --swap; "+
			"or see what is possible with: %s", suggest)
	}
	return nil
}
