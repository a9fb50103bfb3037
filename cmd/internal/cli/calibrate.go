package cli

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"

	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/stats"
	"timetabledb/db"
	"timetabledb/reports"
	"timetabledb/reports/plot"
)

func init() { register(calibrateCommand) }

func calibrateCommand() *command {
	return &command{
		name: "calibrate", group: groupSolve, args: "TERM",
		summary: "Map a solver's fitness over two of its parameters",
		description: `Solves the term at every point of a grid, and prints the mean fitness of each and the flags of the best.
Without --sweep, the solver's first two rates go from 0 to 1 in steps of 0.1.

Each run is stored, and none makes a version. After Ctrl-C, the same command carries on where it stopped.`,
		examples: []string{
			"timetable calibrate Fall2026 --solver de --plot landscape.svg",
			"timetable calibrate Fall2026 --solver ga --sweep mutation=0:0.5:0.05 --sweep population=20,50,100 --repeats 10",
		},
		flags: append([]cli.Flag{
			&cli.StringFlag{Name: "solver", Value: "de", Usage: "the `SOLVER`, or a chain as in de,auto"},
			&cli.StringSliceFlag{Name: "sweep", Usage: "a parameter and its values, as `NAME=FROM:TO:STEP` or NAME=A,B,C; give two"},
			intFlag("repeats", "make `N` runs at each point", 3, 1, maxRepeats),
			&cli.StringFlag{Name: "plot", Usage: "draw the landscape in `FILE`, which ends in .svg or .png"},
			intFlag("iterations", "stop each run after `N` iterations", 0, 1, math.MaxInt64),
		}, trialFlags()...),
		run: runCalibrate,
	}
}

// landscape is a sweep's grid, with the second axis varying fastest.
type landscape struct {
	axes  [2]plot.Axis
	cells []*landscapeCell
}

type landscapeCell struct {
	x, y    float64
	trials  []*trial
	fitness stats.Summary
}

func planLandscape(c *call) (l landscape, err error) {
	options, err := c.trialOptions()
	if err != nil {
		return l, err
	}
	if l.axes, err = sweptAxes(c); err != nil {
		return l, err
	}
	if err := cmp.Or(checkSwept(l.axes, options.Params), c.checkPlots("plot")); err != nil {
		return l, err
	}
	if n := len(l.axes[0].Values) * len(l.axes[1].Values); n > maxTrials/c.Int("repeats") {
		return l, usagef("%d points with %s are over %d runs; take larger steps or fewer repeats", n, counted(c.Int("repeats"), "repeat"), maxTrials)
	}
	for _, x := range l.axes[0].Values {
		for _, y := range l.axes[1].Values {
			cell := &landscapeCell{x: x, y: y}
			options.Params = maps.Clone(options.Params)
			options.Params[l.axes[0].Name], options.Params[l.axes[1].Name] = plainNumber(x), plainNumber(y)
			settings := db.Settings{Purpose: db.PurposeCalibrate, Solver: c.String("solver"), Options: options}
			if cell.trials, err = repeatTrial(settings, c.Int("repeats")); err != nil {
				return l, err
			}
			l.cells = append(l.cells, cell)
		}
	}
	return l, nil
}

func runCalibrate(c *call) error {
	l, err := planLandscape(c)
	if err != nil {
		return err
	}
	in, err := c.instance(c.arg(0))
	if err != nil {
		return err
	}
	var trials []*trial
	for _, cell := range l.cells {
		trials = append(trials, cell.trials...)
	}
	if err := c.runTrials(in, trials); err != nil {
		return err
	}
	for _, cell := range l.cells {
		cell.fitness = stats.Summarise(sample(cell.trials, func(t *trial) float64 { return c.fitness(t.score) }))
	}
	if err := c.printLandscape(l, in.Term); err != nil || !c.IsSet("plot") {
		return err
	}
	title := fmt.Sprintf("%s on %s: mean fitness of %s", c.String("solver"), in.Term, counted(c.Int("repeats"), "run"))
	return c.writePlot("plot", func(w io.Writer, f plot.Format) error {
		return plot.Landscape(w, f, title, l.axes[0], l.axes[1], l.means())
	})
}

// writePlot draws into the file that a flag names.
func (c *call) writePlot(flag string, draw func(io.Writer, plot.Format) error) error {
	format, err := plot.FormatOf(c.String(flag))
	if err != nil {
		return err
	}
	return c.writeFile(c.String(flag), func(w io.Writer) error { return draw(w, format) })
}

func (l landscape) means() [][]float64 {
	means := sample(l.cells, func(cell *landscapeCell) float64 { return cell.fitness.Mean })
	return slices.Collect(slices.Chunk(means, len(l.axes[1].Values)))
}

func (c *call) printLandscape(l landscape, term string) error {
	best := slices.MinFunc(l.cells, func(a, b *landscapeCell) int { return cmp.Compare(a.fitness.Mean, b.fitness.Mean) })
	table, say := l.grid(), c.sayf
	if c.format() != reports.FormatTable {
		table, say = l.list(best), c.notef
	}
	if err := c.printTable(table); err != nil {
		return err
	}
	words, params := []string{"solve", term, "--solver", c.String("solver")}, best.trials[0].Options.Params
	for _, name := range slices.Sorted(maps.Keys(params)) {
		words = append(words, "--param", name+"="+params[name])
	}
	for _, budget := range []string{"time", "iterations"} {
		if c.IsSet(budget) {
			words = append(words, "--"+budget, c.String(budget))
		}
	}
	say("\nThe lowest mean fitness of %s is %v, with:\n  %s", counted(len(best.trials), "run"), rounded(best.fitness.Mean, 2), c.pasteable(words...))
	if versions, _ := c.store.Versions(c.ctx, term); len(versions) > 0 { // advice is not worth failing for
		c.notef("That solve starts from nothing, and keeps none of %s.", versions[len(versions)-1].Name())
	}
	return nil
}

// grid has a row for each value of the first parameter and a column for each of the second.
func (l landscape) grid() *reports.Table {
	t := reports.NewTable(l.axes[0].Name + ` \ ` + l.axes[1].Name)
	for _, y := range l.axes[1].Values {
		t.Columns = append(t.Columns, plainNumber(y))
	}
	for i, means := range l.means() {
		row := []any{plainNumber(l.axes[0].Values[i])}
		for _, mean := range means {
			row = append(row, rounded(mean, 1))
		}
		t.Add(row...)
	}
	return t
}

func (l landscape) list(best *landscapeCell) *reports.Table {
	t := reports.NewTable(l.axes[0].Name, l.axes[1].Name, "runs", "mean", "sd", "min", "max", "mean_hard", "best")
	for _, cell := range l.cells {
		f, hard := cell.fitness, stats.Summarise(sample(cell.trials, func(t *trial) float64 { return float64(t.score.Hard) }))
		t.Add(cell.x, cell.y, len(cell.trials), rounded(f.Mean, 4), rounded(f.Deviation, 4), f.Min, f.Max, rounded(hard.Mean, 4), cell == best)
	}
	return t
}
