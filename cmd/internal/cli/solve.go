package cli

import (
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/interrupt"
	"timetabledb/db"
	"timetabledb/solver"
)

func init() { register(solveCommand) }

func solveCommand() *command {
	return &command{
		name: "solve", group: groupSolve, args: "TERM",
		summary: "Make a timetable and store it as a new version",
		description: `Solves the term's newest data. Ctrl-C stops the search and stores the best timetable so far. One that
still has hard violations is stored too, and the exit code is 3. The same --seed, --iterations and --threads give the same timetable.

With --from, the search starts from an earlier version of any term and changes as little as it can: first it avoids hard
violations, then change, then soft cost.`,
		examples: []string{
			"timetable solve Fall2026",
			`timetable solve Fall2026 --time 1m --note "first draft"`,
			"timetable solve Fall2026 --from Fall2026@published --keep-clashes",
			"timetable solve Fall2026 --solver de,auto --seed 7",
		},
		flags: slices.Concat(
			[]cli.Flag{&cli.StringFlag{Name: "solver", Value: solver.Default, Usage: "one or more `SOLVERS`, as in de,auto; each starts from the one before"}},
			budgetFlags(),
			[]cli.Flag{
				&cli.StringFlag{Name: "from", Usage: "start from `VERSION`, and keep as much of it as possible"},
				&cli.BoolFlag{Name: "keep-clashes", Usage: "with --from, let the clashes that it already has stay"},
				checkedFlag("max-changes", "with --from, change up to `N` more sections to lower the soft cost, or all", "", tidyMaxChanges),
				floatFlag("hypermutation", "with --from, first shake loose the share `RATE` of it; implies --max-changes all", 0, 0, 1),
				noteFlag(), formatFlag(),
			}),
		run: runSolve,
	}
}

func tidyMaxChanges(text string) (string, error) {
	if strings.EqualFold(text, "all") {
		return strconv.Itoa(solver.AllChanges), nil
	}
	text, err := tidyInt(text, 0, math.MaxInt32)
	if err != nil {
		return "", errors.New("give a number of sections, or all")
	}
	return text, nil
}

func solveSettings(c *call) (s db.Settings, err error) {
	s = db.Settings{
		Purpose: db.PurposeSolve, Solver: c.String("solver"),
		KeepClashes: c.Bool("keep-clashes"), MaxChanges: c.Int("max-changes"), Hypermutation: c.Float64("hypermutation"),
	}
	for _, name := range []string{"keep-clashes", "max-changes", "hypermutation"} {
		if c.IsSet(name) && !c.IsSet("from") {
			return s, usagef("--%s needs a version to start from; add --from VERSION", name)
		}
	}
	if c.IsSet("hypermutation") {
		if c.IsSet("max-changes") && s.MaxChanges != solver.AllChanges {
			return s, usagef("--hypermutation implies --max-changes all; leave one of them out")
		}
		s.MaxChanges = solver.AllChanges
	}
	if s.Options, err = c.solverOptions(); err != nil {
		return s, err
	}
	_, _, err = lookupSolvers(s.Solver, s.Options.Params)
	return s, err
}

func runSolve(c *call) (err error) {
	var spec db.RunSpec
	if spec.Settings, err = solveSettings(c); err != nil {
		return err
	}
	if spec.Instance, err = c.instance(c.arg(0)); err != nil {
		return err
	}
	if c.IsSet("from") {
		if spec.Start, err = c.version(c.String("from")); err != nil {
			return err
		}
	}
	_, err = c.solve(spec, c.String("note"))
	return err
}

// solve makes a version and prints the summary. The version is returned
// whenever one was stored, even along with an error such as errHardViolations.
func (c *call) solve(spec db.RunSpec, note string) (*db.Version, error) {
	store, err := c.open()
	if err != nil {
		return nil, err
	}
	before, err := store.Term(c.ctx, spec.Instance.Term)
	if err != nil {
		return nil, err
	}
	impossible := c.warnIfImpossible(spec)
	defer interrupt.Hold()()
	r, err := c.search(store, spec, note)
	if err != nil {
		return nil, err
	}
	if r.version != nil {
		err = c.printSolved(r, impossible)
		c.warnOfWorkLeftOut(r, before.Versions)
	}
	switch {
	case r.Failure != nil:
		return r.version, r.Failure
	case r.Outcome.Interrupted:
		return r.version, c.ctx.Err()
	case err == nil && r.version.Score.Hard > 0:
		return r.version, errHardViolations
	}
	return r.version, err
}
