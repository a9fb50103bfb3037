package cli

import (
	"cmp"
	"errors"
	"math"
	"strings"

	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/app"
	"timetabledb/cmd/internal/interrupt"
	"timetabledb/solver"
)

func init() { register(solveCommand) }

func solveCommand() *command {
	o := app.SolveOptions{Solver: solver.Default, Params: solver.Params{}}
	var options bool
	anySeed := optional(wholeNumber[int64](math.MinInt64, math.MaxInt64))
	return (&command{
		name: "solve", group: groupSolve, args: "TERM",
		summary: "Make a timetable and store it as a new version",
		description: `Solves the term's newest data. Ctrl-C stops the search and stores the best timetable so far. One that
still has hard violations is stored too, and the exit code is 3. The same --seed, --iterations and --threads give the
same timetable.

With --from, the search starts from an earlier version of any term and changes as little as it can: first it avoids
hard violations, then change, then soft cost.`,
		examples: []string{
			"timetable solve Fall2026",
			`timetable solve Fall2026 --time 1m --note "first draft"`,
			"timetable solve Fall2026 --from Fall2026@published --keep-clashes",
			"timetable solve Fall2026 --from Fall2026@published --options",
			"timetable solve Fall2026 --solver de,auto --seed 7",
		},
		flags: []cli.Flag{
			stringFlag(&o.Solver, "solver", "one or more `SOLVERS`, as in de,auto; each starts from the one before"),
			paramFlag(o.Params, "a solver's setting"),
			checkedFlag(&o.Time, "time", "search for at most `DURATION`, such as 10s or 2m (default: the solver's own)",
				parseDuration),
			intFlag(&o.Iterations, "iterations", "stop after `N` iterations, which makes a run repeatable", 1, math.MaxInt64),
			checkedFlag(&o.Seed, "seed", "the random seed `N` (default: a new one, which is printed)", anySeed),
			intFlag(&o.Threads, "threads", "use `N` threads (default: one per core)", 1, maxThreads),
			optionalFlag(&o.From, "from", "start from `VERSION`, and keep as much of it as possible"),
			boolFlag(&o.KeepClashes, "keep-clashes", "with --from, let the clashes that it already has stay"),
			checkedFlag(&o.MaxChanges, "max-changes",
				"with --from, change up to `N` more sections to lower the soft cost, or all", parseMaxChanges),
			floatFlag(&o.Hypermutation, "hypermutation",
				"with --from, first shake loose the share `RATE` of it; implies --max-changes all", 0, 1),
			repeatedFlag("seed-from", "let `VERSION` join the first population, with no price on change; may be repeated",
				func(version string) error {
					o.SeedFrom = append(o.SeedFrom, version)
					return nil
				}),
			boolFlag(&options, "options", "with --from, store nothing, and list the choices between few changes and quality"),
			noteFlag(&o.Note),
		},
		run: func(c *call) error {
			if options {
				return runSolveOptions(c, o)
			}
			return runSolve(c, o)
		},
	}).withFormat()
}

const maxThreads = 256

func paramFlag(params solver.Params, what string) cli.Flag {
	usage := what + ", as `NAME=VALUE` or SOLVER.NAME=VALUE; may be repeated"
	return repeatedFlag("param", usage, func(setting string) error {
		name, value, found := strings.Cut(setting, "=")
		name = strings.TrimSpace(name)
		if _, twice := params[name]; twice {
			return app.Invalidf("--param %s is given twice; give it once", name)
		}
		if !found || name == "" {
			return app.Invalidf("--param %q must be written NAME=VALUE; 'timetable solvers' lists the names", setting)
		}
		params[name] = strings.TrimSpace(value)
		return nil
	})
}

func parseMaxChanges(text string) (int, error) {
	if strings.EqualFold(text, "all") {
		return solver.AllChanges, nil
	}
	n, err := wholeNumber[int](0, math.MaxInt32)(text)
	if err != nil {
		return 0, errors.New("give a number of sections, or all")
	}
	return n, nil
}

func runSolve(c *call, o app.SolveOptions) error {
	if flag := c.firstGiven("keep-clashes", "max-changes", "hypermutation"); flag != "" && o.From == nil {
		return app.Invalidf("--%s needs a version to start from; add --from VERSION", flag)
	}
	if c.given["hypermutation"] {
		if c.given["max-changes"] && o.MaxChanges != solver.AllChanges {
			return app.Invalidf("--hypermutation implies --max-changes all; leave one of them out")
		}
		o.MaxChanges = solver.AllChanges
	}
	o.Term = c.arg(0)
	return c.solve(o)
}

func (c *call) solve(o app.SolveOptions) error {
	s, err := do(c, app.Solve, o)
	if s == nil {
		return err
	}
	defer interrupt.Hold()() // an interrupted solve still says what it stored
	if err = cmp.Or(err, c.printSolved(s)); err == nil && s.Hard > 0 {
		return ErrHardViolations
	}
	return err
}
