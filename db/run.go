package db

import (
	"cmp"
	"context"
	"maps"
	"math"
	"os"
	"runtime"
	"slices"
	"strings"

	"timetabledb/db/internal/process"
	"timetabledb/db/internal/query"
	"timetabledb/solver"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// Purpose says why a solver was called. Only a solve makes a version.
type Purpose string

// The purposes of a run.
const (
	PurposeSolve     Purpose = "solve"
	PurposeCalibrate Purpose = "calibrate"
	PurposeCompare   Purpose = "compare"
)

// Status says how a run stands.
type Status string

// The statuses of a run. An abandoned one lost its process before it finished.
const (
	StatusRunning     Status = "running"
	StatusDone        Status = "done"
	StatusInterrupted Status = "interrupted"
	StatusFailed      Status = "failed"
	StatusAbandoned   Status = "abandoned"
)

// Settings is what a run is asked, apart from its instance and its start.
type Settings struct {
	Purpose Purpose
	Solver  string         // a name, or a chain such as "de,auto"
	Options solver.Options // Progress is not stored
	// These three are as in solver.Restart.
	KeepClashes   bool
	MaxChanges    int
	Hypermutation float64
	Program       string // the program's version
}

// RunSpec is everything needed to make a run, or to repeat one.
type RunSpec struct {
	Settings
	Instance *Instance
	Start    *Version   // nil starts from nothing
	Seeds    []*Version // join the first population
}

// Problem poses the run's problem to a solver.
func (r RunSpec) Problem() solver.Problem {
	in := r.Instance.Data
	p := solver.Problem{Instance: in}
	if r.Start != nil {
		p = solver.Restart{
			Instance: r.Start.Instance.Data, Timetable: r.Start.Timetable,
			KeepClashes: r.KeepClashes, MaxChanges: r.MaxChanges, Hypermutation: r.Hypermutation, Seed: r.Options.Seed,
		}.Problem(in)
	}
	for _, seed := range r.Seeds {
		p.Seeds = append(p.Seeds, in.Legal(model.Transfer(seed.Instance.Data, seed.Timetable, in)))
	}
	return p
}

// Run is a run that has been opened. It holds no lock.
type Run struct {
	RunSpec
	ID int
}

// StartRun records that this process is about to call a solver.
func (s *Store) StartRun(ctx context.Context, spec RunSpec) (*Run, error) {
	run, o, self := &Run{RunSpec: spec}, spec.Options, process.Self()
	err := s.write(ctx, func(t *tx) error {
		id, err := t.q.InsertRun(ctx, query.InsertRunParams{
			InstanceID: spec.Instance.id, Purpose: string(cmp.Or(spec.Purpose, PurposeSolve)), Solver: spec.Solver,
			Seed: o.Seed, Threads: cmp.Or(o.Threads, runtime.GOMAXPROCS(0)),
			TimeLimitMs: nullable(o.Time.Milliseconds(), 0), IterationLimit: nullable(o.Iterations, 0),
			StartVersionID: versionID(spec.Start), KeepClashes: spec.KeepClashes,
			MaxChanges: spec.MaxChanges, Hypermutation: spec.Hypermutation,
			ProgramVersion: spec.Program, Host: self.Host, Pid: os.Getpid(), ProcessStart: self.Start, StartedAt: t.now,
		})
		run.ID = int(id)
		var params []query.RunParam
		for _, name := range slices.Sorted(maps.Keys(o.Params)) {
			add(&params, query.RunParam{RunID: run.ID, Name: name, Value: o.Params[name]})
		}
		b := &batch{ctx, err}
		insertAll(b, t.q.InsertRunParam, params)
		var seeds []query.InsertRunSeedParams
		for i, seed := range spec.Seeds {
			add(&seeds, query.InsertRunSeedParams{RunID: run.ID, Position: i, VersionID: seed.id})
		}
		insertAll(b, t.q.InsertRunSeed, seeds)
		return b.err
	})
	if err != nil {
		return nil, err
	}
	return run, nil
}

// Ending is how a run ended: what solver.Run returned, and a note for its version.
type Ending struct {
	Outcome solver.Outcome
	Failure error
	Note    string
}

// FinishRun closes a run. A solve's timetable, even one left by a solver that
// failed, becomes the term's newest version; otherwise the version is nil.
// After an ErrUnavailable nothing is stored, and the call may be repeated.
func (s *Store) FinishRun(ctx context.Context, run *Run, e Ending) (v *Version, err error) {
	row, n := e.row(run.ID), newVersion{}
	if e.Outcome.Timetable != nil {
		var legacy *score.Legacy
		if run.KeepClashes && run.Start != nil {
			legacy = score.AllClashes(run.Start.Instance.Data, run.Start.Timetable)
		}
		if n, err = rescore(run.Instance, e.Outcome.Timetable, legacy); err != nil {
			return nil, err
		}
		n.origin, n.parent, n.run, n.note = OriginRun, run.Start, run.ID, e.Note
		row.Hard, row.Soft = &n.report.Hard, &n.report.Soft
	}
	err = s.write(ctx, func(t *tx) error {
		if err := t.insertRunDetails(ctx, run.ID, e.Outcome, n.report); err != nil {
			return err
		}
		row.FinishedAt = &t.now
		if err := t.q.FinishRun(ctx, row); err != nil {
			return err
		}
		if n.instance != nil && cmp.Or(run.Purpose, PurposeSolve) == PurposeSolve {
			v, err = t.commit(ctx, n)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	return v, nil
}

// Status is the status that the run is stored with.
func (e Ending) Status() Status {
	switch {
	case e.Failure != nil:
		return StatusFailed
	case e.Outcome.Interrupted:
		return StatusInterrupted
	}
	return StatusDone
}

func (e Ending) row(id int) query.FinishRunParams {
	lines := slices.Clone(e.Outcome.Notes)
	if e.Failure != nil {
		add(&lines, e.Failure.Error())
	}
	return query.FinishRunParams{
		ID: id, Status: string(e.Status()), Message: strings.Join(lines, "\n"),
		ElapsedMs: new(e.Outcome.Elapsed.Milliseconds()), Iterations: new(e.Outcome.Iterations),
	}
}

func (t *tx) insertRunDetails(ctx context.Context, id int, out solver.Outcome, report score.Report) error {
	var (
		trace  []query.RunTrace
		scores []query.RunScore
		stats  []query.RunStat
	)
	for i, p := range out.Trace {
		add(&trace, query.RunTrace{
			RunID: id, Position: i, Solver: p.Solver, ElapsedMs: p.Elapsed.Milliseconds(), Iterations: p.Iterations,
			Hard: p.Score.Hard, Soft: p.Score.Soft,
		})
	}
	for _, total := range report.Totals {
		add(&scores, query.RunScore{RunID: id, Rule: string(total.Rule), Units: total.Units, Cost: total.Cost})
	}
	for i, stat := range out.Stats {
		if !math.IsNaN(stat.Value) { // which SQLite cannot hold
			add(&stats, query.RunStat{RunID: id, Position: i, Subject: stat.Subject, Name: stat.Name, Value: stat.Value})
		}
	}
	b := &batch{ctx: ctx}
	insertAll(b, t.q.InsertRunTrace, trace)
	insertAll(b, t.q.InsertRunScore, scores)
	insertAll(b, t.q.InsertRunStat, stats)
	return b.err
}
