package cli

import (
	"bytes"
	"fmt"
	"io"

	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/app"
	"timetabledb/reports"
	"timetabledb/solver/score"
)

func init() { register(checkCommand) }

func checkCommand() *command {
	var o app.CheckOptions
	return (&command{
		name: "check", group: groupRead, args: "VERSION",
		summary: "Score a version by rule, and put each violation in words",
		description: `A version is scored against the data that it was made for, so its score never changes. --current asks
instead whether it still works with the term's newest data. Clashes that a re-solve inherited with --keep-clashes are
listed apart and are not counted as hard. The exit code is 3 if there are hard violations. As CSV, the output is the
list of violations. For a reader, a rule's many violations about students are summed up, the worst first.

Last comes advice, which is no part of the score: what a timetabler would object to though the term has no rule against
it, with the row of the rules sheet that would forbid it.`,
		examples: []string{
			"timetable check Fall2026",
			"timetable check Fall2026@published --current",
			"timetable check Fall2026@2 --format json",
		},
		flags: []cli.Flag{boolFlag(&o.Current, "current", "score against the term's newest data")},
		run:   func(c *call) error { return runCheck(c, o) },
	}).withOutput()
}

func runCheck(c *call, o app.CheckOptions) error {
	o.Version = c.arg(0)
	s, err := do(c, app.Check, o)
	if err != nil {
		return err
	}
	err = c.printAs(s, s.AllViolations(), func(w io.Writer) error { return writeCheck(w, s) })
	if err == nil && s.Hard > 0 {
		return ErrHardViolations
	}
	return err
}

func writeCheck(w io.Writer, scored *app.Scored) error {
	s := scored.Schedule
	verdict := app.SpellScore(s.Report.Score, s.Report.Inherited)
	if err := printLine(w, "%s (instance %d): %s\n", s.Name(), scored.Instance, verdict); err != nil {
		return err
	}
	rules := reports.NewTable("rule", "weight", "violations", "cost")
	for _, total := range s.Report.Totals {
		rules.Add(string(total.Rule), total.Weights(), total.Units, total.Cost)
	}
	if err := rules.Write(w, reports.FormatTable); err != nil {
		return err
	}
	var text bytes.Buffer
	if scored.Students != nil {
		fmt.Fprintf(&text, "\n%v.\n", scored.Students)
	}
	list := func(heading string, wanted func(*score.Violation) bool) {
		for i, line := range app.ViolationLines(s, wanted) {
			if i == 0 {
				fmt.Fprintf(&text, "\n%s:\n", heading)
			}
			fmt.Fprintf(&text, "  %s\n", line)
		}
	}
	list("Hard violations", app.IsHard)
	list("Inherited clashes, not counted as hard", app.IsInherited)
	list("Soft violations", app.IsSoft)
	if _, err := text.WriteTo(w); err != nil {
		return err
	}
	return writeAdvice(w, scored.Advice)
}
