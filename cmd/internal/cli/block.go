package cli

import (
	"fmt"

	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/app"
	"timetabledb/solver/model"
)

func init() { register(blockCommand) }

func blockCommand() *command {
	var o app.BlockOptions
	return (&command{
		name: "block", group: groupEdit, args: "TERM",
		summary: "Make a room, lecturer, group or course unavailable, or list what is",
		description: `A block covers the whole term unless days, clock times, weeks or dates narrow it. It changes the
term's data and moves nothing: solve --from then moves what it must. A meeting moves for all of its dates, and publish
--effective keeps the change to some. With nothing to block, it lists the blocks, those from the sheets included.`,
		examples: []string{
			"timetable block Fall2026 --room MAIN-101 --first-date 2026-10-19",
			`timetable block Fall2026 --lecturer "MATH lecturer 2" --days Fri --start 12:00`,
			"timetable block Fall2026",
		},
		flags: windowFlags(&o),
		run: func(c *call) error {
			listing := c.firstGiven("format", "out")
			switch {
			case len(o.Owners) == 0 && c.firstGiven("days", "start", "end", "weeks", "first-date", "last-date") == "":
				return c.printListing(app.Blocks, "Nothing is blocked in %s.")
			case len(o.Owners) > 0 && listing != "":
				return app.Invalidf("--%s is for the list of blocks; leave it out when making one", listing)
			}
			o.Term = c.arg(0)
			return tell(c, app.Block, o)
		},
	}).withOutput()
}

func windowFlags(o *app.BlockOptions) (flags []cli.Flag) {
	for _, kind := range app.OwnerKinds() {
		add := func(name string) error { o.Owners = append(o.Owners, model.Owner{Kind: kind, Name: name}); return nil }
		flags = append(flags, repeatedFlag(string(kind), fmt.Sprintf("the %s `NAME`; may be repeated", kind), add))
	}
	when := whenFlags(&o.When, "only on `DAYS`, such as Mon,Wed", "only from `TIME` on", "only until `TIME`",
		"only in `WEEKS`")
	return append(append(flags, when...),
		dateFlag(&o.Dates.First, "first-date", "only from `DATE` on"),
		dateFlag(&o.Dates.Last, "last-date", "only up to and including `DATE`"))
}
