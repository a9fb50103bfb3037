package cli

import (
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"timetabledb/db"
	"timetabledb/reports"
	"timetabledb/solver"
	"timetabledb/solver/model"
)

func init() { register(runsCommand) }

// runsShown keeps a calibration's thousands of trials from filling the screen.
const runsShown = 50

func runsCommand() *command {
	return &command{
		name: "runs", group: groupHistory, args: "[TERM]",
		summary: "List the calls of solvers, with their settings and outcomes",
		description: `A run is running, done, interrupted (by Ctrl-C), failed, or abandoned (its process died before it could store
anything). CSV and JSON have every setting; --id shows one run in full, with the command that repeats it.`,
		examples: []string{"timetable runs Fall2026", "timetable runs --id 12", "timetable runs --purpose compare --format csv"},
		flags: []cli.Flag{
			intFlag("id", "show run `N` in full", 0, 1, math.MaxInt32),
			choiceFlag("purpose", "only the runs of one `COMMAND`", "any", string(db.PurposeSolve), string(db.PurposeCalibrate), string(db.PurposeCompare)),
			intFlag("limit", fmt.Sprintf("only the last `N` runs, or 0 for all (default: %d in a table, else all)", runsShown), 0, 0, math.MaxInt32),
			&cli.BoolFlag{Name: "all", Usage: "include archived terms"},
			formatFlag(), outFlag(),
		},
		run: runRuns,
	}
}

func runRuns(c *call) error {
	store, err := c.open()
	if err != nil {
		return err
	}
	runs, err := store.Runs(c.ctx, c.arg(0))
	if err != nil {
		return err
	}
	if c.IsSet("id") {
		at := slices.IndexFunc(runs, func(r db.RunInfo) bool { return r.ID == c.Int("id") })
		if at < 0 {
			return fmt.Errorf("no run %d; '%s' lists them", c.Int("id"), c.pasteable(append([]string{"runs"}, c.Args().Slice()...)...))
		}
		return showRun(c, store, runs[at])
	}
	purpose, limit := c.String("purpose"), c.Int("limit")
	runs = slices.DeleteFunc(runs, func(r db.RunInfo) bool {
		return r.Archived && c.NArg() == 0 && !c.Bool("all") || purpose != "any" && string(r.Purpose) != purpose
	})
	if c.format() == reports.FormatTable && !c.IsSet("limit") && len(runs) > runsShown {
		c.notef("These are the last %d of %d runs; --limit 0 shows all.", runsShown, len(runs))
		limit = runsShown
	}
	if limit > 0 {
		runs = runs[max(0, len(runs)-limit):]
	}
	switch c.format() {
	case reports.FormatCSV, formatXLSX:
		return c.printTable(runsData(runs))
	case reports.FormatJSON:
		return c.output(func(w io.Writer) error { return reports.WriteJSON(w, runObjects(runs)) })
	}
	t := reports.NewTable("run", "term", "purpose", "solver", "seed", "started", "seconds", "status", "hard", "soft", "version")
	for _, r := range runs {
		elapsed, _, hard, soft := runFigures(r)
		t.Add(r.ID, r.Term, string(r.Purpose), r.Solver, r.Options.Seed, localMinute(r.StartedAt), elapsed, string(r.Status), hard, soft, r.Version)
	}
	return c.printTable(t)
}

// runFigures gives nil for what a run has not got.
func runFigures(r db.RunInfo) (elapsed, iterations, hard, soft any) {
	if r.Status != db.StatusRunning && r.Status != db.StatusAbandoned {
		elapsed, iterations = seconds(r.Elapsed), r.Iterations
	}
	if r.Score != nil {
		hard, soft = r.Score.Hard, r.Score.Soft
	}
	return elapsed, iterations, hard, soft
}

func runsData(runs []db.RunInfo) *reports.Table {
	t := reports.NewTable("run", "term", "instance", "purpose", "solver", "params", "seed", "threads", "time_limit_seconds", "iteration_limit",
		"from", "keep_clashes", "max_changes", "hypermutation", "program_version",
		"started_at", "status", "seconds", "iterations", "hard", "soft", "version", "message")
	for _, r := range runs {
		o := r.Options
		elapsed, iterations, hard, soft := runFigures(r)
		var version *int
		if number, err := strconv.Atoi(strings.TrimPrefix(r.Version, r.Term+"@")); err == nil {
			version = &number
		}
		t.Add(r.ID, r.Term, r.InstanceNumber, string(r.Purpose), r.Solver, paramWords(o.Params), o.Seed, o.Threads,
			numberOrNull(seconds(o.Time)), numberOrNull(o.Iterations), textOrNull(r.Start), r.KeepClashes, r.MaxChanges, r.Hypermutation, r.Program,
			r.StartedAt, string(r.Status), elapsed, iterations, hard, soft, version, r.Message)
	}
	return t
}

// runObjects is runsData for JSON, where the parameters are an object, as solve gives them.
func runObjects(runs []db.RunInfo) []map[string]any {
	data, objects := runsData(runs), make([]map[string]any, len(runs))
	for i, row := range data.Rows {
		objects[i] = map[string]any{}
		for c, column := range data.Columns {
			objects[i][column] = row[c]
		}
		objects[i]["params"] = runs[i].Options.Params
	}
	return objects
}

func paramWords(params solver.Params) []string {
	words := []string{}
	for _, name := range slices.Sorted(maps.Keys(params)) {
		words = append(words, name+"="+params[name])
	}
	return words
}

func plainNumber(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// repeatWords is the solve command with a run's settings.
func repeatWords(r db.RunInfo) []string {
	o := r.Options
	words := []string{"solve", r.Term, "--solver", r.Solver, "--seed", fmt.Sprint(o.Seed), "--threads", fmt.Sprint(o.Threads)}
	flag := func(name, value string) {
		if value != "" {
			words = append(words, "--"+name, value)
		}
	}
	flag("time", unlessZero(o.Time))
	flag("iterations", unlessZero(o.Iterations))
	for _, setting := range paramWords(o.Params) {
		flag("param", setting)
	}
	flag("from", r.Start)
	flag("hypermutation", unlessZero(r.Hypermutation))
	if r.MaxChanges == solver.AllChanges {
		flag("max-changes", "all")
	} else {
		flag("max-changes", unlessZero(r.MaxChanges))
	}
	if r.KeepClashes {
		words = append(words, "--keep-clashes")
	}
	return words
}

func showRun(c *call, store *db.Store, r db.RunInfo) error {
	details, err := store.RunDetails(c.ctx, r.ID)
	if err != nil {
		return err
	}
	data, rules, trace := runsData([]db.RunInfo{r}), reports.NewTable("rule", "violations", "cost"), reports.NewTable("seconds", "solver", "iterations", "hard", "soft")
	byRule := map[model.Rule]any{}
	for _, total := range details.Totals {
		byRule[total.Rule] = map[string]int{"violations": total.Units, "cost": total.Cost}
		if total.Units > 0 {
			rules.Add(string(total.Rule), total.Units, total.Cost)
		}
	}
	for _, p := range details.Trace {
		trace.Add(seconds(p.Elapsed), p.Solver, p.Iterations, p.Score.Hard, p.Score.Soft)
	}
	settings, stats, repeat := reports.NewTable("field", "value"), statsTable(details.Stats), c.pasteable(repeatWords(r)...)
	document := runObjects([]db.RunInfo{r})[0]
	maps.Copy(document, map[string]any{"rules": byRule, "stats": stats, "trace": trace, "command": repeat})
	for i, column := range data.Columns {
		settings.Add(column, data.Rows[0][i])
	}
	return c.output(func(w io.Writer) error {
		switch c.format() {
		case reports.FormatJSON:
			return reports.WriteJSON(w, document)
		case reports.FormatCSV, formatXLSX:
			return c.writeTable(w, data)
		}
		for _, t := range []*reports.Table{settings, rules, stats} {
			if len(t.Rows) == 0 {
				continue
			}
			if err := t.Write(w, reports.FormatTable); err != nil {
				return err
			}
			fmt.Fprintln(w)
		}
		return printLine(w, "Repeat it with: %s", repeat)
	})
}
