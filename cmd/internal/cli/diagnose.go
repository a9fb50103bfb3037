package cli

import (
	"cmp"
	"fmt"
	"io"

	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/app"
	"timetabledb/solver/words"
)

func init() { register(diagnoseCommand) }

func diagnoseCommand() *command {
	var o app.DiagnoseOptions
	return (&command{
		name: "diagnose", group: groupSolve, args: "TERM",
		summary: "Say why a term cannot be scheduled",
		description: `Looks in the term's newest data for proof that every timetable has a hard violation: pins that clash,
a meeting with no time, room or lecturer, and a lecturer, group or kind of room that needs more hours than it has.
Each finding gives the numbers and what would relieve it, and the exit code is then 3. A solvable term never has a
finding, but a term with none may still be unsolvable.`,
		examples: []string{"timetable diagnose Fall2026", "timetable diagnose Fall2026 --keep-clashes --format json"},
		flags: []cli.Flag{
			boolFlag(&o.KeepClashes, "keep-clashes", "allow for the clashes that solve --keep-clashes would let stay"),
			stringFlag(&o.From, "from", "with --keep-clashes, the `VERSION` that has them (default: the term's newest)"),
		},
		run: func(c *call) error { return runDiagnose(c, o) },
	}).withOutput()
}

func runDiagnose(c *call, o app.DiagnoseOptions) error {
	if c.given["from"] && !o.KeepClashes {
		return app.Invalidf("--from matters only for the clashes to keep; add --keep-clashes")
	}
	o.Term = c.arg(0)
	d, err := do(c, app.Diagnose, o)
	if err != nil {
		return err
	}
	err = c.printAs(nil, d.Findings, func(w io.Writer) error { return writeFindings(w, d) })
	if err == nil && len(d.Found) > 0 {
		return ErrHardViolations
	}
	return err
}

func writeFindings(w io.Writer, d *app.Diagnosis) error {
	term := fmt.Sprintf("%s (instance %d)", d.Term, d.Instance)
	if len(d.Found) == 0 {
		return printLine(w, "Found no reason why %s cannot be scheduled. Only a solve proves that it can.", term)
	}
	err := printLine(w, "%s cannot be scheduled, for %s:", term, words.Count(len(d.Found), "reason"))
	for _, f := range d.Found {
		err = cmp.Or(err, printLine(w, "\n%s: %s.\n  To relieve it: %s.", f.Check, f.Problem, f.Relief))
	}
	return err
}
