package cli

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"timetabledb/db"
	"timetabledb/reports/plot"
	"timetabledb/solver"
)

func init() { register(compareCommand) }

func compareCommand() *command {
	return &command{
		name: "compare", group: groupSolve, args: "TERM",
		summary: "Compare solvers over repeated runs",
		description: `Runs each solver with the same seeds, and prints the mean and standard deviation of its fitness and of its
violations by rule, and a rank-sum test of each pair.

A single --solver with commas lists the solvers to compare. Where --solver is repeated, each is one entry and may be a chain.

Each run is stored, and none makes a version. After Ctrl-C, the same command carries on where it stopped.`,
		examples: []string{
			"timetable compare Fall2026 --solver ga,de --box-plot boxes.svg",
			"timetable compare Fall2026 --solver auto --solver de,auto --time 2s --runs 10 --convergence-plot curves.png",
		},
		flags: append([]cli.Flag{
			&cli.StringSliceFlag{Name: "solver", Usage: "the `SOLVERS` to compare (default: all that are built in)"},
			intFlag("runs", "make `N` runs of each solver", 30, 1, maxRepeats),
			&cli.StringFlag{Name: "box-plot", Usage: "draw the spread of fitness in `FILE`, which ends in .svg or .png"},
			&cli.StringFlag{Name: "convergence-plot", Usage: "draw mean fitness against time in `FILE`, likewise"},
			&cli.StringSliceFlag{Name: "iterations", Usage: "stop each run after `N` iterations, or one solver's with SOLVER=N; may be repeated"},
		}, trialFlags()...),
		run: runCompare,
	}
}

// contestant is a solver or chain in a comparison.
type contestant struct {
	name    string
	trials  []*trial
	details []db.RunDetails
}

func contestantNames(c *call) ([]string, error) {
	names := slices.Clone(c.StringSlice("solver"))
	switch len(names) {
	case 0:
		for _, s := range solver.All() {
			names = append(names, s.Info().Name)
		}
	case 1:
		names = strings.Split(names[0], ",")
	}
	for i := range names {
		if names[i] = strings.TrimSpace(names[i]); slices.Contains(names[:i], names[i]) {
			return nil, usagef("solver %s is given twice; to compare its settings, use calibrate", names[i])
		}
	}
	return names, nil
}

// iterationLimits reads --iterations by contestant, with the limit for all under "".
func iterationLimits(c *call, names []string) (map[string]int64, error) {
	limits := map[string]int64{}
	for _, given := range c.StringSlice("iterations") {
		at := strings.LastIndex(given, "=")
		name := given[:max(at, 0)]
		number, err := tidyInt(given[at+1:], 1, math.MaxInt64)
		switch {
		case err != nil:
			return nil, usagef("--iterations %s: %w", given, err)
		case name != "" && !slices.Contains(names, name):
			return nil, usagef("--iterations %s: %s is not being compared; name %s", given, name, orList(names))
		case limits[name] != 0:
			return nil, usagef("--iterations %s: that limit is given twice; give it once", given)
		}
		limits[name], _ = strconv.ParseInt(number, 10, 64)
	}
	return limits, nil
}

// shareParams gives each contestant the settings that its solvers have. One that nobody has is an error.
func shareParams(names []string, given solver.Params) ([]solver.Params, error) {
	everyone, _, err := lookupSolvers(strings.Join(names, ","), given)
	if err != nil {
		return nil, err
	}
	resolved, err := solver.Resolve(everyone, given)
	if err != nil {
		return nil, err
	}
	shares, next := make([]solver.Params, len(names)), 0
	for i, name := range names {
		shares[i] = solver.Params{}
		for range strings.Count(name, ",") + 1 {
			for param, value := range resolved[next] {
				shares[i][everyone[next].Info().Name+"."+param] = value
			}
			next++
		}
	}
	return shares, nil
}

func planComparison(c *call) ([]*contestant, error) {
	options, err := c.trialOptions()
	if err != nil {
		return nil, err
	}
	names, err := contestantNames(c)
	if err != nil {
		return nil, err
	}
	params, err := shareParams(names, options.Params)
	if err != nil {
		return nil, err
	}
	limits, err := iterationLimits(c, names)
	if err != nil {
		return nil, err
	}
	field := make([]*contestant, len(names))
	for i, name := range names {
		options.Params, options.Iterations = params[i], limits[""]
		if own, ok := limits[name]; ok {
			options.Iterations = own
		}
		field[i] = &contestant{name: name}
		if field[i].trials, err = repeatTrial(db.Settings{Purpose: db.PurposeCompare, Solver: name, Options: options}, c.Int("runs")); err != nil {
			return nil, err
		}
	}
	return field, c.checkPlots("box-plot", "convergence-plot")
}

func runCompare(c *call) error {
	field, err := planComparison(c)
	if err != nil {
		return err
	}
	in, err := c.instance(c.arg(0))
	if err != nil {
		return err
	}
	// Taking turns spreads any change in the machine's load over all the solvers.
	var trials []*trial
	for i := range c.Int("runs") {
		for _, entry := range field {
			trials = append(trials, entry.trials[i])
		}
	}
	if err := c.runTrials(in, trials); err != nil {
		return err
	}
	for _, entry := range field {
		for _, t := range entry.trials {
			details, err := c.store.RunDetails(c.ctx, t.run)
			if err != nil {
				return err
			}
			entry.details = append(entry.details, details)
		}
	}
	if err := c.printComparison(field); err != nil {
		return err
	}
	return c.plotComparison(field, fmt.Sprintf("%s: %s of each solver", in.Term, counted(c.Int("runs"), "run")))
}

func (c *call) plotComparison(field []*contestant, title string) error {
	series := make([]plot.Series, len(field))
	for i, entry := range field {
		series[i].Name = entry.name
		for run, t := range entry.trials {
			var points []plot.Point
			var now float64
			for _, at := range entry.details[run].Trace {
				now = at.Elapsed.Seconds()
				points = append(points, plot.Point{Seconds: now, Fitness: c.fitness(at.Score)})
			}
			series[i].Runs = append(series[i].Runs, append(points, plot.Point{Seconds: now, Fitness: c.fitness(t.score)}))
		}
	}
	for _, chart := range []struct {
		flag string
		draw func(io.Writer, plot.Format, string, []plot.Series) error
	}{{"box-plot", plot.Boxes}, {"convergence-plot", plot.Convergence}} {
		if !c.IsSet(chart.flag) {
			continue
		}
		if err := c.writePlot(chart.flag, func(w io.Writer, f plot.Format) error { return chart.draw(w, f, title, series) }); err != nil {
			return err
		}
	}
	return nil
}
