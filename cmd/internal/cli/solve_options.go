package cli

import (
	"timetabledb/cmd/internal/app"
	"timetabledb/reports"
)

func runSolveOptions(c *call, o app.SolveOptions) error {
	if flag := c.firstGiven("time", "threads", "max-changes", "hypermutation", "seed-from"); flag != "" {
		return app.Invalidf("--%s does not go with --options; leave it out, and for a longer search raise --iterations", flag)
	}
	o.Term = c.arg(0)
	choices, err := do(c, app.SolveChoices, o)
	if err != nil {
		return err
	}
	if c.format() == reports.FormatJSON {
		return reports.WriteJSON(c.stdout, choices)
	}
	t := reports.NewTable("option", "changed", "change_cost", "hard", "soft", "unseated")
	csv := c.format() == reports.FormatCSV
	if csv {
		t.Columns = append(t.Columns, "command")
	}
	for i, x := range choices.Options {
		t.Add([]any{i + 1, x.Changed, x.ChangeCost, x.Hard, x.Soft, x.Unseated, x.Command}[:len(t.Columns)]...)
	}
	if choices.Options[0].StudentsMoved != nil {
		t.Columns = append(t.Columns, "students_moved")
		for i, x := range choices.Options {
			t.Rows[i] = append(t.Rows[i], x.StudentsMoved)
		}
	}
	if err := c.printTable(t); err != nil || csv {
		return err
	}
	c.sayf("\nNothing was stored. To store an option:")
	for i, x := range choices.Options {
		c.sayf("  %d. %s", i+1, x.Command)
	}
	return nil
}
