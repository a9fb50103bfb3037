package cli

import (
	"github.com/urfave/cli/v2"

	"timetabledb/db"
)

func init() { register(termCommand) }

func termCommand() *command {
	return &command{
		name: "term", group: groupHistory,
		summary:  "Rename, reorder or archive terms",
		examples: []string{"timetable term rename Fal2026 Fall2026", "timetable term archive Fall2019"},
		subcommands: []*command{{
			name: "rename", args: "TERM NAME",
			summary:     "Give a term another name",
			description: "Its versions, runs and publications follow it.",
			examples:    []string{"timetable term rename Fal2026 Fall2026"},
			run:         runTermRename,
		}, {
			name: "order", args: "[TERM...]",
			summary: "Show or correct the order of the terms",
			description: `Terms go by their first day, and otherwise as they were imported. The terms named here are put in the order
given, and their dates no longer move them. Without --before or --after, they share out the places that they already hold.`,
			examples: []string{
				"timetable term order Fall2025 Spring2026 Fall2026",
				"timetable term order Summer2026 --before Fall2026",
				"timetable term order --reset",
			},
			flags: []cli.Flag{
				&cli.StringFlag{Name: "before", Usage: "put them just before `TERM`"},
				&cli.StringFlag{Name: "after", Usage: "put them just after `TERM`"},
				&cli.BoolFlag{Name: "reset", Usage: "go back to the order of dates and imports"},
			},
			run: runTermOrder,
		}, {
			name: "archive", args: "TERM",
			summary:     "Hide a term from lists, or bring it back",
			description: "Nothing is removed, and the term can still be used by name. log --all and runs --all include it.",
			examples:    []string{"timetable term archive Fall2019", "timetable term archive Fall2019 --undo"},
			flags:       []cli.Flag{&cli.BoolFlag{Name: "undo", Usage: "bring the term back"}},
			run:         runTermArchive,
		}},
	}
}

func runTermRename(c *call) error {
	store, err := c.open()
	if err != nil {
		return err
	}
	if err := store.RenameTerm(c.ctx, c.arg(0), c.arg(1)); err != nil {
		return err
	}
	c.sayf("Renamed %s to %s.", c.arg(0), c.arg(1))
	return nil
}

func runTermOrder(c *call) error {
	names, order := c.Args().Slice(), db.Order{Before: c.String("before"), After: c.String("after")}
	anchored := order != db.Order{}
	switch {
	case order.Before != "" && order.After != "":
		return usagef("give --before or --after, not both")
	case c.Bool("reset") && (anchored || len(names) > 0):
		return usagef("--reset applies to every term; give it alone")
	case anchored && len(names) == 0:
		return usagef("name the terms to move")
	case !anchored && len(names) == 1:
		return usagef("say where %s goes: add more terms, --before TERM or --after TERM", names[0])
	}
	store, err := c.open()
	if err != nil {
		return err
	}
	if c.Bool("reset") {
		err = store.ResetTermOrder(c.ctx)
	} else if len(names) > 0 {
		err = store.OrderTerms(c.ctx, names, order)
	}
	if err != nil {
		return err
	}
	terms, err := store.Terms(c.ctx)
	for i, term := range terms {
		c.sayf("%d. %s", i+1, termTitle(term))
	}
	return err
}

func termTitle(term db.Term) string {
	if term.Archived {
		return term.Name + " (archived)"
	}
	return term.Name
}

func runTermArchive(c *call) error {
	store, err := c.open()
	if err != nil {
		return err
	}
	term, archive := c.arg(0), !c.Bool("undo")
	changed, err := store.ArchiveTerm(c.ctx, term, archive)
	switch {
	case err != nil:
		return err
	case archive && changed:
		c.sayf("Archived %s. Bring it back with: %s", term, c.pasteable("term", "archive", term, "--undo"))
	case archive:
		c.sayf("%s is already archived.", term)
	case changed:
		c.sayf("%s is no longer archived.", term)
	default:
		c.sayf("%s is not archived.", term)
	}
	return nil
}
