package cli

import (
	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/app"
)

func init() { register(reassignCommand) }

func reassignCommand() *command {
	var o app.ReassignOptions
	return &command{
		name: "reassign", group: groupEdit, args: "TERM",
		summary: "Free a lecturer's sections, or give them to another",
		description: `It takes every section that the data or the newest version gives the lecturer. Without --to, a section
stays with those who teach it too, or else the solver chooses, and the lecturer is blocked at all times so that it does
not choose them again. For one section, use 'section set --lecturer'.` + amendmentHelp,
		examples: []string{
			`timetable reassign Fall2026 --lecturer "MATH lecturer 2" --solve`,
			`timetable reassign Fall2026 --lecturer "MATH lecturer 2" --to "MATH lecturer 9" --new`,
		},
		flags: []cli.Flag{
			stringFlag(&o.Lecturer, "lecturer", "the lecturer `NAME` who gives them up"),
			optionalFlag(&o.To, "to", "the lecturer `NAME` who takes them all"),
			boolFlag(&o.New, "new", "add the lecturer of --to, whom the term lacks"),
			repairFlag(&o.Repairing),
		},
		required: []string{"lecturer"},
		run: func(c *call) error {
			o.Term = c.arg(0)
			return runAmendment(c, app.Reassign, o, o.Repairing)
		},
	}
}
