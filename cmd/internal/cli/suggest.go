package cli

import (
	"cmp"
	"fmt"
	"io"

	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/app"
	"timetabledb/reports"
	"timetabledb/solver/words"
)

func init() { register(suggestCommand) }

func suggestCommand() *command {
	o := app.SuggestOptions{Limit: 8}
	return (&command{
		name: "suggest", group: groupEdit, args: "VERSION SECTION",
		summary: "List a section's best legal alternatives, each with the move to paste",
		description: `Offers other times, rooms and lecturers, and one-for-one swaps, that add no hard violation and break
no pin in the term's newest data. Those that mend hard violations come first, then the cheapest, then the least
disruptive. Each other time is offered once, with its best room, and the list mixes the kinds of move. Nothing is
stored.` + sectionHelp,
		examples: []string{
			"timetable suggest Fall2026 MATH101/A",
			"timetable suggest Fall2026 COMP201/A --meeting 2 --only room --limit 3",
		},
		flags: []cli.Flag{
			meetingFlag(&o.Meeting, "meeting", "only for meeting `N`"), onlyFlag(&o.Only, "change only `WHAT`"),
			intFlag(&o.Limit, "limit", "list at most `N`", 1, 1000),
		},
		run: func(c *call) error { return runSuggest(c, o) },
	}).withOutput()
}

func runSuggest(c *call, o app.SuggestOptions) error {
	o.Version, o.Section = c.arg(0), c.arg(1)
	found, err := do(c, app.Suggest, o)
	if err != nil {
		return err
	}
	// In the text each command has a line of its own, which a table would wrap.
	t, lines := reports.NewTable("rank", "change", "mends", "cost", "description", "command"), found.About
	for _, s := range found.Moves {
		t.Add(s.Rank, s.Change, s.Mends, s.Cost, s.Description, s.Command)
		gain := fmt.Sprintf("cost %+d", s.Cost)
		if s.Mends > 0 {
			gain = "mends " + words.Count(s.Mends, "hard violation") + ", " + gain
		}
		lines = append(lines, "", fmt.Sprintf("%2d. %s (%s)", s.Rank, s.Description, gain), "    "+s.Command)
	}
	return c.printAs(nil, t, func(w io.Writer) (err error) {
		for _, line := range lines {
			err = cmp.Or(err, printLine(w, "%s", line))
		}
		return err
	})
}
