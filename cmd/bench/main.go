// Bench runs a solver on a set of terms over seeds and budgets, and optionally
// another program in turn with it. The reference scorer judges every result.
// docs/developers/performance.md holds its figures.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"timetabledb/reports"
	"timetabledb/solver"
	_ "timetabledb/solver/builtin"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := newApp().RunContext(ctx, os.Args)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func newApp() *cli.App {
	return &cli.App{
		Name:            "bench",
		Usage:           "benchmark a solver on ITC-2007, ITC-2019 and FET files, and folders or workbooks of sheets",
		ArgsUsage:       "TERM...",
		Description:     "Example: bench --time 1s,10s --seeds 3 --against './other {file} {seconds} {seed}' comp*.ctt",
		HideHelpCommand: true,
		Flags: []cli.Flag{
			&cli.StringFlag{Name: "time", Value: "10s", Usage: "budgets, separated by commas"},
			&cli.IntFlag{Name: "seeds", Value: 3, Usage: "runs of each term, with the seeds from 1 up"},
			&cli.IntFlag{Name: "threads", Value: 1, Usage: "threads of each run"},
			&cli.StringFlag{Name: "solver", Value: solver.Default, Usage: "a solver, or a chain of them"},
			&cli.StringSliceFlag{Name: "param", Usage: "a solver's parameter, as name=value"},
			&cli.StringFlag{Name: "against",
				Usage: "a `COMMAND` that prints an ITC-2007 solution, with {file}, {seconds} and {seed} filled in; " +
					"or fet-cl"},
			&cli.StringFlag{Name: "best", Usage: "a `TABLE` with the columns instance and best_known, for the gap"},
			&cli.StringFlag{Name: "format", Value: string(reports.FormatTable), Usage: "table, csv or json"},
			&cli.BoolFlag{Name: trialFlag, Hidden: true},
		},
		Action: func(c *cli.Context) error {
			if c.Bool(trialFlag) {
				return serveTrial(c.Context, os.Stdin, c.App.Writer)
			}
			plan, err := newPlan(c)
			if err != nil {
				return err
			}
			results, err := plan.run(c.Context, c.App.ErrWriter)
			if err != nil {
				return err
			}
			return summarise(results, plan.best).Write(c.App.Writer, plan.format)
		},
	}
}

func newPlan(c *cli.Context) (*plan, error) {
	p := &plan{
		seeds: c.Int("seeds"), against: strings.Fields(c.String("against")), format: reports.Format(c.String("format")),
		template: trial{Solver: c.String("solver"), Threads: c.Int("threads"), Params: solver.Params{}},
	}
	switch {
	case c.NArg() == 0:
		return nil, errors.New("name at least one term, after the flags; see --help")
	case p.seeds < 1 || p.template.Threads < 1:
		return nil, errors.New("--seeds and --threads must be at least 1")
	case p.format != reports.FormatTable && p.format != reports.FormatCSV && p.format != reports.FormatJSON:
		return nil, fmt.Errorf("--format must be table, csv or json, not %q", p.format)
	}
	for text := range strings.SplitSeq(c.String("time"), ",") {
		budget, err := time.ParseDuration(text)
		if err != nil || budget <= 0 {
			return nil, fmt.Errorf("--time takes durations such as 10s, not %q", text)
		}
		p.budgets = append(p.budgets, budget)
	}
	for _, setting := range c.StringSlice("param") {
		name, value, _ := strings.Cut(setting, "=")
		p.template.Params[name] = value
	}
	for _, path := range c.Args().Slice() {
		in, err := readTerm(path)
		if err != nil {
			return nil, err
		}
		p.terms = append(p.terms, term{path, in})
	}
	var err error
	if path := c.String("best"); path != "" {
		p.best, err = readBest(path)
	}
	return p, err
}
