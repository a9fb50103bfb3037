package cli

import (
	"math"

	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/app"
	"timetabledb/reports"
	"timetabledb/solver/words"
)

func init() { register(calibrateCommand) }

func calibrateCommand() *command {
	o := app.CalibrateOptions{TrialOptions: trialOptions(3), Solver: "de"}
	chart := chartFile{flag: "plot"}
	return (&command{
		name: "calibrate", group: groupSolve, args: "TERM",
		summary: "Map a solver's fitness over two of its parameters",
		description: `Solves the term at every point of a grid, and prints the mean fitness of each and the flags of the
best. Without --sweep, the solver's first two rates go from 0 to 1 in steps of 0.1.

Each run is stored, and none makes a version. After Ctrl-C, the same command carries on where it stopped.`,
		examples: []string{
			"timetable calibrate Fall2026 --solver de --plot landscape.svg",
			"timetable calibrate Fall2026 --solver ga --sweep mutation=0:0.5:0.05 --sweep population=20,50,100 --repeats 10",
		},
		flags: append([]cli.Flag{
			stringFlag(&o.Solver, "solver", "the `SOLVER`, or a chain as in de,auto"),
			listFlag(&o.Sweeps, "sweep", "a parameter and its values, as `NAME=FROM:TO:STEP` or NAME=A,B,C; give two"),
			intFlag(&o.Repeats, "repeats", "make `N` runs at each point", 1, maxRepeats),
			optionalFlag(&chart.path, chart.flag, "draw the landscape in `FILE`, which ends in .svg or .png"),
			intFlag(&o.Iterations, "iterations", "stop each run after `N` iterations", 1, math.MaxInt64),
		}, trialFlags(&o.TrialOptions)...),
		run: func(c *call) error { return runCalibrate(c, o, chart) },
	}).withOutput()
}

func runCalibrate(c *call, o app.CalibrateOptions, chart chartFile) error {
	if err := c.checkCharts(&chart); err != nil {
		return err
	}
	o.Term = c.arg(0)
	r, err := do(c, app.Calibrate, o)
	if err != nil {
		return err
	}
	table, say := r.Grid, c.sayf
	if c.format() != reports.FormatTable {
		table, say = r.Points, c.notef
	}
	if err := c.printTable(table); err != nil {
		return err
	}
	say("\nThe lowest mean fitness of %s is %v, with:\n  %s", words.Count(o.Repeats, "run"), r.Best, r.Solve)
	return c.draw(chart, r.Chart)
}
