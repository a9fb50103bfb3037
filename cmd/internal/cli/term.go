package cli

import (
	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/app"
	"timetabledb/db"
)

func init() { register(termCommand) }

func termCommand() *command {
	var order app.OrderOptions
	var undo bool
	return &command{
		name: "term", group: groupHistory,
		summary:  "Rename, reorder or archive terms",
		examples: []string{"timetable term rename Fal2026 Fall2026", "timetable term archive Fall2019"},
		subcommands: []*command{{
			name: "rename", args: "TERM NAME",
			summary:     "Give a term another name",
			description: "Its versions, runs and publications follow it.",
			examples:    []string{"timetable term rename Fal2026 Fall2026"},
			run: func(c *call) error {
				return tell(c, app.RenameTerm, app.RenameOptions{Term: c.arg(0), Name: c.arg(1)})
			},
		}, {
			name: "order", args: "[TERM...]",
			summary: "Show or correct the order of the terms",
			description: `Terms go by their first day, and otherwise as they were imported. The terms named here are put in the
order given, and their dates no longer move them. Without --before or --after, they share out the places that they
already hold.`,
			examples: []string{
				"timetable term order Fall2025 Spring2026 Fall2026",
				"timetable term order Summer2026 --before Fall2026",
				"timetable term order --reset",
			},
			flags: []cli.Flag{
				stringFlag(&order.Before, "before", "put them just before `TERM`"),
				stringFlag(&order.After, "after", "put them just after `TERM`"),
				boolFlag(&order.Reset, "reset", "go back to the order of dates and imports"),
			},
			run: func(c *call) error {
				order.Terms = c.args
				terms, err := do(c, app.OrderTerms, order)
				for i, term := range terms {
					c.sayf("%d. %s", i+1, termTitle(term))
				}
				return err
			},
		}, {
			name: "archive", args: "TERM",
			summary:     "Hide a term from lists, or bring it back",
			description: `Nothing is removed, and the term can still be used by name. log --all and runs --all include it.`,
			examples:    []string{"timetable term archive Fall2019", "timetable term archive Fall2019 --undo"},
			flags:       []cli.Flag{boolFlag(&undo, "undo", "bring the term back")},
			run: func(c *call) error {
				return tell(c, app.ArchiveTerm, app.ArchiveOptions{Term: c.arg(0), Undo: undo})
			},
		}},
	}
}

func termTitle(term db.Term) string {
	if term.Archived {
		return term.Name + " (archived)"
	}
	return term.Name
}
