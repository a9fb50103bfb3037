package cli

import (
	"fmt"
	"io"
	"math"

	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/app"
	"timetabledb/db"
	"timetabledb/reports"
)

func init() { register(runsCommand) }

func runsCommand() *command {
	o := app.RunsOptions{Purpose: anyPurpose}
	limit := fmt.Sprintf("only the last `N` runs, or 0 for all (default: %d in a table, else all)", runsShown)
	purposes := []string{anyPurpose, string(db.PurposeSolve), string(db.PurposeCalibrate), string(db.PurposeCompare)}
	return (&command{
		name: "runs", group: groupHistory, args: "[TERM]",
		summary: "List the calls of solvers, with their settings and outcomes",
		description: `A run is running, done, interrupted (by Ctrl-C), failed, or abandoned (its process died before it
could store anything). CSV and JSON have every setting; --id shows one run in full, with the command that repeats it.`,
		examples: []string{
			"timetable runs Fall2026",
			"timetable runs --id 12",
			"timetable runs --purpose compare --format csv",
		},
		flags: []cli.Flag{
			intFlag(&o.ID, "id", "show run `N` in full", 1, math.MaxInt32),
			choiceFlag(&o.Purpose, "purpose", "only the runs of one `COMMAND`", purposes...),
			intFlag(&o.Limit, "limit", limit, 0, math.MaxInt32),
			boolFlag(&o.All, "all", "include archived terms"),
		},
		run: func(c *call) error { return runRuns(c, o) },
	}).withOutput()
}

const anyPurpose = "any"

// runsShown keeps a calibration's thousands of trials from filling the screen.
const runsShown = 50

func runRuns(c *call, o app.RunsOptions) error {
	if o.Term = c.arg(0); o.ID != 0 {
		return showRun(c, o)
	}
	if o.Purpose == anyPurpose {
		o.Purpose = ""
	}
	runs, err := do(c, app.Runs, o)
	if err != nil {
		return err
	}
	if c.format() == reports.FormatTable && !c.given["limit"] && len(runs) > runsShown {
		c.notef("These are the last %d of %d runs; --limit 0 shows all.", runsShown, len(runs))
		runs = runs[len(runs)-runsShown:]
	}
	t := reports.NewTable("run", "term", "purpose", "solver", "seed", "started", "seconds", "status", "hard", "soft",
		"version")
	for _, r := range runs {
		elapsed, _, hard, soft := app.RunFigures(r)
		t.Add(r.ID, r.Term, string(r.Purpose), r.Solver, r.Options.Seed, localMinute(r.StartedAt), elapsed, string(r.Status),
			hard, soft, r.Version)
	}
	return c.printAs(runs, runs.Table(), func(w io.Writer) error { return c.writeTable(w, t) })
}

func showRun(c *call, o app.RunsOptions) error {
	r, err := do(c, app.Run, o)
	if err != nil {
		return err
	}
	data := app.RunList{r.Info}.Table()
	settings, rules := reports.NewTable("field", "value"), reports.NewTable("rule", "violations", "cost")
	for i, column := range data.Columns {
		settings.Add(column, data.Rows[0][i])
	}
	for _, total := range r.Totals {
		if total.Units > 0 {
			rules.Add(string(total.Rule), total.Units, total.Cost)
		}
	}
	return c.printAs(r, data, func(w io.Writer) error {
		for _, t := range []*reports.Table{settings, rules, r.Stats} {
			if len(t.Rows) == 0 {
				continue
			}
			if err := t.Write(w, reports.FormatTable); err != nil {
				return err
			}
			fmt.Fprintln(w)
		}
		return printLine(w, "Repeat it with: %s", r.Command)
	})
}
