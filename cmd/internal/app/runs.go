package app

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"timetabledb/db"
	"timetabledb/reports"
	"timetabledb/solver"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// RunsOptions choose among the calls of solvers.
type RunsOptions struct {
	Term    string     // "" for every term
	Purpose db.Purpose // "" for any
	All     bool       // include archived terms
	Limit   int        // only the last so many; 0 for all
	ID      int        // for Run
}

// RunList is runs, the oldest first. Its JSON is that of its Table, with the parameters as an object.
type RunList []db.RunInfo

// Runs lists the calls of solvers.
func Runs(j *Job, o RunsOptions) (RunList, error) {
	store, err := j.open()
	if err != nil {
		return nil, err
	}
	runs, err := store.Runs(j.ctx, o.Term)
	runs = slices.DeleteFunc(runs, func(r db.RunInfo) bool {
		return r.Archived && o.Term == "" && !o.All || o.Purpose != "" && r.Purpose != o.Purpose
	})
	if o.Limit > 0 {
		runs = runs[max(0, len(runs)-o.Limit):]
	}
	return runs, err
}

// RunFigures gives nil for what a run has not got.
func RunFigures(r db.RunInfo) (elapsed, iterations, hard, soft any) {
	if r.Status != db.StatusRunning && r.Status != db.StatusAbandoned {
		elapsed, iterations = seconds(r.Elapsed), r.Iterations
	}
	if r.Score != nil {
		hard, soft = r.Score.Hard, r.Score.Soft
	}
	return elapsed, iterations, hard, soft
}

// Table has every setting and outcome.
func (runs RunList) Table() *reports.Table {
	t := reports.NewTable("run", "term", "instance", "purpose", "solver", "params", "seed", "threads",
		"time_limit_seconds", "iteration_limit",
		"from", "keep_clashes", "max_changes", "hypermutation", "program_version",
		"started_at", "status", "seconds", "iterations", "hard", "soft", "version", "message")
	for _, r := range runs {
		o := r.Options
		elapsed, iterations, hard, soft := RunFigures(r)
		var version *int
		if number, err := strconv.Atoi(strings.TrimPrefix(r.Version, r.Term+"@")); err == nil {
			version = &number
		}
		t.Add(r.ID, r.Term, r.InstanceNumber, string(r.Purpose), r.Solver, paramWords(o.Params), o.Seed, o.Threads,
			orNull(seconds(o.Time)), orNull(o.Iterations), orNull(r.Start), r.KeepClashes, r.MaxChanges, r.Hypermutation,
			r.Program,
			r.StartedAt, string(r.Status), elapsed, iterations, hard, soft, version, r.Message)
	}
	return t
}

// MarshalJSON implements json.Marshaler.
func (runs RunList) MarshalJSON() ([]byte, error) { return marshal(runs.objects()) }

func (runs RunList) objects() []map[string]any {
	data, objects := runs.Table(), make([]map[string]any, len(runs))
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
	args := []string{}
	for _, name := range slices.Sorted(maps.Keys(params)) {
		args = append(args, name+"="+params[name])
	}
	return args
}

// repeatWords is the solve command with a run's settings.
func repeatWords(r db.RunInfo) []string {
	o := r.Options
	args := []string{"solve", r.Term, "--solver", r.Solver, "--seed", fmt.Sprint(o.Seed), "--threads",
		fmt.Sprint(o.Threads)}
	flag := func(name, value string) {
		if value != "" {
			args = append(args, "--"+name, value)
		}
	}
	flag("time", UnlessZero(o.Time))
	flag("iterations", UnlessZero(o.Iterations))
	for _, setting := range paramWords(o.Params) {
		flag("param", setting)
	}
	flag("from", r.Start)
	for _, seed := range r.Seeds {
		flag("seed-from", seed)
	}
	flag("hypermutation", UnlessZero(r.Hypermutation))
	if r.MaxChanges == solver.AllChanges {
		flag("max-changes", "all")
	} else {
		flag("max-changes", UnlessZero(r.MaxChanges))
	}
	if r.KeepClashes {
		args = append(args, "--keep-clashes")
	}
	return args
}

// RunInFull is a run with its details, and the command that repeats it.
type RunInFull struct {
	Info    db.RunInfo
	Totals  []score.Total
	Stats   *reports.Table
	Trace   *reports.Table
	Command Command
}

// Run finds one run by its ID.
func Run(j *Job, o RunsOptions) (*RunInFull, error) {
	runs, err := Runs(j, RunsOptions{Term: o.Term, All: true})
	if err != nil {
		return nil, err
	}
	at := slices.IndexFunc(runs, func(r db.RunInfo) bool { return r.ID == o.ID })
	if at < 0 {
		list := j.command("runs")
		if o.Term != "" {
			list = j.command("runs", o.Term)
		}
		return nil, fmt.Errorf("no run %d; '%s' lists them", o.ID, list)
	}
	details, err := j.store.RunDetails(j.ctx, o.ID)
	trace := reports.NewTable("seconds", "solver", "iterations", "hard", "soft")
	for _, p := range details.Trace {
		trace.Add(seconds(p.Elapsed), p.Solver, p.Iterations, p.Score.Hard, p.Score.Soft)
	}
	return &RunInFull{runs[at], details.Totals, statsTable(details.Stats), trace, j.command(repeatWords(runs[at])...)}, err
}

// MarshalJSON implements json.Marshaler.
func (r *RunInFull) MarshalJSON() ([]byte, error) {
	document, byRule := RunList{r.Info}.objects()[0], map[model.Rule]any{}
	for _, total := range r.Totals {
		byRule[total.Rule] = map[string]int{"violations": total.Units, "cost": total.Cost}
	}
	maps.Copy(document, map[string]any{"rules": byRule, "stats": r.Stats, "trace": r.Trace, "command": r.Command.String()})
	return marshal(document)
}
