package app

import (
	"cmp"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"time"

	"timetabledb/cmd/internal/changes"
	"timetabledb/db"
	"timetabledb/reports"
	"timetabledb/solver"
	"timetabledb/solver/model"
)

// SolveOptions say what to solve, with what and for how long.
type SolveOptions struct {
	Term       string
	Solver     string // a name, or a chain such as "de,auto"
	Params     solver.Params
	Time       time.Duration
	Iterations int64
	Seed       *int64 // nil picks a new one
	Threads    int    // 0 for one per core
	Note       string
	SeedFrom   []string // versions, of any term, to join the first population

	From *string // the version to keep as much of as possible, which the rest need
	// These are as in solver.Restart.
	KeepClashes   bool
	MaxChanges    int
	Hypermutation float64
}

// Solved is a stored solve.
type Solved struct {
	*Scored
	Run        int              `json:"run"`
	Status     db.Status        `json:"status"`
	Solver     string           `json:"solver"`
	Params     solver.Params    `json:"params"`
	Seed       int64            `json:"seed"`
	Threads    int              `json:"threads"`
	Iterations int64            `json:"iterations"`
	Seconds    float64          `json:"seconds"`
	From       *string          `json:"from"`
	Changes    *changes.Summary `json:"changes"` // null without a version to start from
	Notes      []string         `json:"notes"`
	Stats      *reports.Table   `json:"stats"`

	Elapsed    time.Duration `json:"-"`
	Impossible bool          `json:"-"` // the data is known to force a hard violation
	Diagnose   Command       `json:"-"` // looks for a cause of hard violations
}

// Solve makes a timetable and stores it as a new version. Where the search was cancelled or its solver failed, the
// best timetable so far is stored, and is returned along with the error.
func Solve(j *Job, o SolveOptions) (_ *Solved, err error) {
	spec, err := j.runSpec(o)
	if err != nil {
		return nil, err
	}
	before, err := j.store.Term(j.ctx, spec.Instance.Term)
	if err != nil {
		return nil, err
	}
	impossible := j.warnIfImpossible(spec)
	defer j.app.config.Hold()() // until the summary is made too
	r, err := j.search(spec, o.Note)
	if err != nil {
		return nil, err
	}
	if err = r.Failure; err == nil && r.Outcome.Interrupted {
		err = j.ctx.Err()
	}
	if r.version == nil {
		return nil, err
	}
	j.conclude()
	j.warnOfWorkLeftOut(r, before.Versions)
	out, summary := r.Outcome, r.changes(j.ctx)
	if summary != nil {
		j.adviseSeating(r, summary.Changed)
	}
	return &Solved{
		Scored: scored(r.version), Run: r.ID, Status: r.Status(), Solver: r.Solver, Params: r.Options.Params,
		Seed: r.Options.Seed, Threads: r.Options.Threads, Iterations: out.Iterations, Seconds: seconds(out.Elapsed),
		From: orNull(r.version.Parent), Changes: summary, Notes: append([]string{}, out.Notes...),
		Stats: statsTable(out.Stats), Elapsed: out.Elapsed, Impossible: impossible,
		Diagnose: j.command(diagnoseWords(spec)...),
	}, err
}

// seeds loads the versions to seed a term's solve with, each of which must have a section of it.
func (j *Job) seeds(names []string, in *db.Instance) (seeds []*db.Version, err error) {
	for _, name := range names {
		seed, err := j.version(name)
		if err != nil {
			return nil, err
		}
		shared := func(section int) bool { return section != model.None }
		if !slices.ContainsFunc(model.Match(seed.Instance.Data, in.Data).Sections, shared) {
			return nil, Invalidf("%s has no section of %s, so it cannot seed it; name another version", seed.Name(), in.Term)
		}
		seeds = append(seeds, seed)
	}
	return seeds, nil
}

// runSpec loads what a solve works from.
func (j *Job) runSpec(o SolveOptions) (spec db.RunSpec, err error) {
	budget := solver.Options{
		Seed:    1 + rand.Int64N(999_999), // short enough to retype
		Threads: cmp.Or(o.Threads, runtime.GOMAXPROCS(0)), Time: o.Time, Iterations: o.Iterations, Params: o.Params,
	}
	if o.Seed != nil {
		budget.Seed = *o.Seed
	}
	spec = db.RunSpec{Settings: db.Settings{
		Purpose: db.PurposeSolve, Solver: o.Solver, Options: budget,
		KeepClashes: o.KeepClashes, MaxChanges: o.MaxChanges, Hypermutation: o.Hypermutation,
	}}
	if _, _, err = lookupSolvers(o.Solver, o.Params); err != nil {
		return spec, err
	}
	if spec.Instance, err = j.instance(o.Term); err != nil {
		return spec, err
	}
	if o.From != nil {
		if spec.Start, err = j.version(*o.From); err != nil {
			return spec, err
		}
	}
	if spec.Seeds, err = j.seeds(o.SeedFrom, spec.Instance); err != nil {
		return spec, err
	}
	return spec, nil
}

// statsTable has a row for each part of a solver, and a column for each figure.
func statsTable(stats []solver.Stat) *reports.Table {
	t, rows, columns := reports.NewTable("part"), map[string]int{}, map[string]int{}
	for _, stat := range stats {
		if _, known := columns[stat.Name]; !known {
			columns[stat.Name], t.Columns = len(t.Columns), append(t.Columns, stat.Name)
		}
	}
	for _, stat := range stats {
		// A chain may report a figure twice; the second then starts a row of its own.
		if row, known := rows[stat.Subject]; !known || t.Rows[row][columns[stat.Name]] != nil {
			rows[stat.Subject] = len(t.Rows)
			t.Add(append([]any{stat.Subject}, make([]any, len(columns))...)...)
		}
		if !math.IsNaN(stat.Value) && !math.IsInf(stat.Value, 0) {
			t.Rows[rows[stat.Subject]][columns[stat.Name]] = math.Round(stat.Value*1e4) / 1e4
		}
	}
	return t
}
