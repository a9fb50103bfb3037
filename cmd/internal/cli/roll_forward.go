package cli

import (
	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/app"
)

func init() { register(rollForwardCommand) }

func rollForwardCommand() *command {
	var o app.RollForwardOptions
	return &command{
		name: "roll-forward", group: groupData, args: "OLD",
		summary: "Start a new term from an earlier one's data",
		description: `Copies the rooms, lecturers, groups, times, rules and weekly availability of the term OLD, and its
sections unless --courses gives others. With --first-day, dates shift by whole weeks; without it, they are cleared.
Holidays are dropped, and so are pins and availability with dates unless you keep them. solve NEW --from OLD then
keeps as much of the old timetable as it can.`,
		examples: []string{
			"timetable roll-forward Fall2026 --to Fall2027 --first-day 2027-08-30",
			"timetable roll-forward Fall2026 --to Spring2027 --courses spring.csv --first-day 2027-01-18 --last-day 2027-04-30",
		},
		flags: append([]cli.Flag{
			stringFlag(&o.To, "to", "the new term's `NAME`"),
			optionalFlag(&o.Courses, "courses", "take the sections from the courses sheet in `FILE`"),
			dateFlag(&o.Dates.First, "first-day", "the new term's first `DATE`"),
			dateFlag(&o.Dates.Last, "last-day", "its last `DATE` (default: the old one, shifted)"),
			boolFlag(&o.KeepPins, "keep-pins", "keep the pins that still apply"),
			boolFlag(&o.KeepDatedWindows, "keep-dated-blocks", "keep blocks and preferences that have dates, shifted"),
			boolFlag(&o.Replace, "replace", "if the new term exists, make this its newest data"),
		}, readingFlags(&o.Reading)...),
		required: []string{"to"},
		run: func(c *call) error {
			o.Old = c.arg(0)
			return tell(c, app.RollForward, o)
		},
	}
}
