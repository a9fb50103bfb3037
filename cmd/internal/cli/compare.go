package cli

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/app"
	"timetabledb/reports"
	"timetabledb/solver"
	"timetabledb/solver/words"
)

func init() { register(compareCommand) }

func compareCommand() *command {
	o := app.CompareOptions{TrialOptions: trialOptions(30)}
	boxes, curves := chartFile{flag: "box-plot"}, chartFile{flag: "convergence-plot"}
	var limits []string
	return (&command{
		name: "compare", group: groupSolve, args: "TERM",
		summary: "Compare solvers over repeated runs",
		description: `Runs each solver with the same seeds, and prints the mean and standard deviation of its fitness and
of its violations by rule, and a rank-sum test of each pair.

A single --solver with commas lists the solvers to compare. Where --solver is repeated, each is one entry and may be a
chain.

Each run is stored, and none makes a version. After Ctrl-C, the same command carries on where it stopped.`,
		examples: []string{
			"timetable compare Fall2026 --solver ga,de --box-plot boxes.svg",
			"timetable compare Fall2026 --solver auto --solver de,auto --time 2s --runs 10 --convergence-plot curves.png",
		},
		flags: append([]cli.Flag{
			listFlag(&o.Solvers, "solver", "the `SOLVERS` to compare (default: all that are built in)"),
			intFlag(&o.Repeats, "runs", "make `N` runs of each solver", 1, maxRepeats),
			optionalFlag(&boxes.path, boxes.flag, "draw the spread of fitness in `FILE`, which ends in .svg or .png"),
			optionalFlag(&curves.path, curves.flag, "draw mean fitness against time in `FILE`, likewise"),
			listFlag(&limits, "iterations",
				"stop each run after `N` iterations, or one solver's with SOLVER=N; may be repeated"),
		}, trialFlags(&o.TrialOptions)...),
		run: func(c *call) (err error) {
			if o.Solvers, err = contestantNames(o.Solvers); err != nil {
				return err
			}
			if o.Limits, err = iterationLimits(limits, o.Solvers); err != nil {
				return err
			}
			o.Term, o.Iterations = c.arg(0), o.Limits[""]
			return runCompare(c, o, boxes, curves)
		},
	}).withOutput()
}

func contestantNames(names []string) ([]string, error) {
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
			return nil, app.Invalidf("solver %s is given twice; to compare its settings, use calibrate", names[i])
		}
	}
	return names, nil
}

// iterationLimits reads --iterations by contestant, with the limit for all under "".
func iterationLimits(typed, names []string) (map[string]int64, error) {
	limits := map[string]int64{}
	for _, given := range typed {
		at := strings.LastIndex(given, "=")
		name := given[:max(at, 0)]
		number, err := wholeNumber[int64](1, math.MaxInt64)(given[at+1:])
		switch {
		case err != nil:
			return nil, app.Invalidf("--iterations %s: %w", given, err)
		case name != "" && !slices.Contains(names, name):
			return nil, app.Invalidf("--iterations %s: %s is not being compared; name %s", given, name, words.Or(names))
		case limits[name] != 0:
			return nil, app.Invalidf("--iterations %s: that limit is given twice; give it once", given)
		}
		limits[name] = number
	}
	return limits, nil
}

func runCompare(c *call, o app.CompareOptions, boxes, curves chartFile) error {
	if err := c.checkCharts(&boxes, &curves); err != nil {
		return err
	}
	r, err := do(c, app.Compare, o)
	if err != nil {
		return err
	}
	err = c.printAs(r, r.Measures, func(w io.Writer) error {
		fmt.Fprintf(w, "Mean and standard deviation of %s. A rule counts units, and is left out if nobody broke it.\n\n",
			words.Count(o.Repeats, "run"))
		if err := r.Grid.Write(w, reports.FormatTable); err != nil || len(r.Tests.Rows) == 0 {
			return err
		}
		fmt.Fprintf(w, "\nRank-sum tests of fitness. A solver is better if p_holm is under %v.\n\n", app.Significance)
		return r.Tests.Write(w, reports.FormatTable)
	})
	if err != nil {
		return err
	}
	return cmp.Or(c.draw(boxes, r.Boxes), c.draw(curves, r.Convergence))
}
