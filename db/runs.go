package db

import (
	"cmp"
	"context"
	"slices"
	"time"

	"timetabledb/db/internal/process"
	"timetabledb/db/internal/query"
	"timetabledb/solver"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// RunInfo is a stored run.
type RunInfo struct {
	Settings
	ID             int
	Term           string
	Archived       bool // the term is
	InstanceNumber int
	Start          string   // the version that it started from, or ""
	Seeds          []string // the versions that joined its first population
	Version        string   // the version that it made, or ""
	StartedAt      time.Time
	Status         Status
	Elapsed        time.Duration
	Iterations     int64
	Score          *score.Score // nil if it gave no timetable
	Message        string       // the solver's notes, and why it failed
}

// RunDetails is what a finished run measured.
type RunDetails struct {
	Totals []score.Total // by rule name, without weights
	Trace  []solver.Progress
	Stats  []solver.Stat
}

// Runs lists a term's runs, or every term's for "", oldest first.
func (s *Store) Runs(ctx context.Context, term string) (infos []RunInfo, err error) {
	stale := false
	err = s.read(ctx, func(t *tx) error {
		terms, err := t.termsNamed(ctx, term)
		b := &batch{ctx, err}
		for _, term := range terms {
			for _, row := range listAll(b, t.q.ListRuns, term.ID) {
				info := runInfoOf(term, row, listAll(b, t.q.ListRunParams, row.Run.ID))
				info.Seeds = listAll(b, t.q.ListRunSeeds, row.Run.ID)
				if info.Status == StatusRunning && isAbandoned(row.Run) {
					info.Status, stale = StatusAbandoned, true
				}
				add(&infos, info)
			}
		}
		return b.err
	})
	if err == nil && stale {
		s.tryClosingAbandonedRuns(ctx)
	}
	slices.SortFunc(infos, func(a, b RunInfo) int { return cmp.Compare(a.ID, b.ID) })
	return infos, err
}

func runInfoOf(term query.Term, row query.ListRunsRow, params []query.RunParam) RunInfo {
	r := row.Run
	info := RunInfo{
		Settings: Settings{
			Purpose: Purpose(r.Purpose), Solver: r.Solver, Program: r.ProgramVersion,
			KeepClashes: r.KeepClashes, MaxChanges: r.MaxChanges, Hypermutation: r.Hypermutation,
			Options: solver.Options{
				Seed: r.Seed, Threads: r.Threads,
				Time: milliseconds(r.TimeLimitMs), Iterations: orElse(r.IterationLimit, 0), Params: solver.Params{},
			},
		},
		ID: r.ID, Term: term.Name, Archived: term.ArchivedAt != nil, InstanceNumber: row.InstanceNumber,
		Start: optionalName(row.StartTerm, row.StartNumber), Version: optionalName(&term.Name, row.VersionNumber),
		StartedAt: parseMoment(r.StartedAt), Status: Status(r.Status),
		Elapsed: milliseconds(r.ElapsedMs), Iterations: orElse(r.Iterations, 0), Message: r.Message,
	}
	if r.Hard != nil && r.Soft != nil {
		info.Score = &score.Score{Hard: *r.Hard, Soft: *r.Soft}
	}
	for _, p := range params {
		info.Options.Params[p.Name] = p.Value
	}
	return info
}

// RunDetails returns a run's score by rule, its trace and its solver's figures.
func (s *Store) RunDetails(ctx context.Context, id int) (d RunDetails, err error) {
	err = s.read(ctx, func(t *tx) error {
		b := &batch{ctx: ctx}
		for _, r := range listAll(b, t.q.ListRunScores, id) {
			add(&d.Totals, score.Total{Rule: model.Rule(r.Rule), Units: r.Units, Cost: r.Cost})
		}
		for _, p := range listAll(b, t.q.ListRunTrace, id) {
			add(&d.Trace, solver.Progress{
				Solver: p.Solver, Elapsed: milliseconds(&p.ElapsedMs), Iterations: p.Iterations,
				Score: score.Score{Hard: p.Hard, Soft: p.Soft},
			})
		}
		for _, stat := range listAll(b, t.q.ListRunStats, id) {
			add(&d.Stats, solver.Stat{Subject: stat.Subject, Name: stat.Name, Value: stat.Value})
		}
		return b.err
	})
	return d, err
}

func milliseconds(column *int64) time.Duration {
	return time.Duration(orElse(column, 0)) * time.Millisecond
}

// remoteGrace is how long past its time limit a run is believed to be alive
// when its process is on another machine and cannot be looked at.
const remoteGrace = 24 * time.Hour

func isAbandoned(r query.Run) bool {
	alive, known := process.Alive(process.Identity{Host: r.Host, Start: r.ProcessStart}, r.Pid)
	if known {
		return !alive
	}
	return time.Since(parseMoment(r.StartedAt)) > milliseconds(r.TimeLimitMs)+remoteGrace
}

// closeAbandonedRuns writes down what Runs works out, for SQL to see. A run
// that is marked by mistake can still finish.
func (t *tx) closeAbandonedRuns(ctx context.Context) error {
	running, err := t.q.ListRunningRuns(ctx)
	for _, r := range running {
		if err == nil && isAbandoned(r) {
			err = t.q.AbandonRun(ctx, r.ID)
		}
	}
	return err
}

// tryClosingAbandonedRuns neither waits nor fails, since a reader must be able
// to list the runs of a locked or read-only file. The next write catches up.
func (s *Store) tryClosingAbandonedRuns(ctx context.Context) {
	hasty := &Store{path: s.path, absolute: s.file()}
	if hasty.connect("rw") == nil {
		_ = hasty.write(ctx, func(*tx) error { return nil })
		_ = hasty.Close()
	}
}
