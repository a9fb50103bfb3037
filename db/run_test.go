package db

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"testing"
	"time"

	"timetabledb/db/internal/process"
	"timetabledb/solver"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

func TestARunIsRescoredAndReadsBack(t *testing.T) {
	t.Parallel()
	s, ctx := emptyStore(t), t.Context()
	start := saveTimetable(t, s, "Spring", inRooms(1, 0, 0))
	data := threeSections()
	data.Sections[2].Key.Course = "DAN"
	in, _ := saveData(t, s, "Fall", data)
	settings := Settings{
		Purpose: PurposeSolve, Solver: "de,auto", MaxChanges: solver.AllChanges, Hypermutation: 0.25, Program: "v9",
		Options: solver.Options{
			Seed: math.MinInt64, Threads: 3, Time: time.Second, Iterations: 1 << 40, Params: solver.Params{"de.f": "0.8"},
		},
	}
	outcome := solver.Outcome{
		Result: solver.Result{
			Timetable: inRooms(0, 1, 0), Iterations: 7, Notes: []string{"a note"},
			Stats: []solver.Stat{{Subject: "swap", Name: "share", Value: 0.5}, {Value: math.NaN()}},
		},
		Verdict: solver.Verdict{Report: score.Report{Score: score.Score{Soft: 999}}},
		Elapsed: 2 * time.Second, Trace: []solver.Progress{
			{Solver: "de", Elapsed: time.Second, Iterations: 3, Score: score.Score{Hard: 1}},
		},
	}
	run := got(s.StartRun(ctx, RunSpec{Settings: settings, Instance: in, Start: start}))
	v := got(s.FinishRun(ctx, run, Ending{Outcome: outcome, Failure: errors.New("it broke"), Note: "why"}))
	same(t, "the version", []any{v.Name(), v.Parent, v.Score.Soft, v.Note, v.RunStatus, *v.Changes},
		[]any{"Fall@1", "Spring@1", 4, "why", StatusFailed, Changes{Added: 1, Removed: 1, Changed: 2}})
	info := got(s.Runs(ctx, "Fall"))[0]
	same(t, "the run", info, RunInfo{
		Settings: settings, ID: 1, Term: "Fall", InstanceNumber: 1, Start: "Spring@1", Version: "Fall@1",
		StartedAt: info.StartedAt,
		Status:    StatusFailed, Elapsed: 2 * time.Second, Iterations: 7, Score: &score.Score{Soft: 4},
		Message: "a note\nit broke",
	})
	details := got(s.RunDetails(ctx, 1))
	same(t, "the details", []any{
		details.Trace, details.Stats, score.Report{Totals: details.Totals}.Total(model.RoomCapacity).Cost,
	},
		[]any{outcome.Trace, outcome.Stats[:1], 4})
	_, err := s.FinishRun(ctx, run, Ending{Outcome: outcome})
	failWith(t, err, "a finished run cannot change")
	if v := saveRun(t, s, RunSpec{Settings: Settings{Purpose: PurposeCompare}, Instance: in}, inRooms(0, 1, 0)); v != nil {
		t.Errorf("a comparison made %s", v.Name())
	}
}

func TestOnlyRunsWhoseProcessIsGoneAreAbandoned(t *testing.T) {
	t.Parallel()
	s, ctx, self := emptyStore(t), t.Context(), process.Self()
	saveData(t, s, "Fall", threeSections())
	now, longAgo := moment(time.Now()), moment(time.Now().Add(-2*remoteGrace))
	cases := []struct {
		host, start, startedAt string
		want                   Status
	}{
		{self.Host, self.Start, longAgo, StatusRunning},
		{self.Host, "1" + self.Start, now, StatusAbandoned}, // its id now belongs to another process
		{"elsewhere", "", now, StatusRunning},
		{"elsewhere", "", longAgo, StatusAbandoned},
	}
	for _, c := range cases {
		got(s.db.Exec(`INSERT INTO runs (instance_id, purpose, solver, seed, threads, keep_clashes, max_changes,
			hypermutation, program_version, status, message, host, pid, process_start, started_at)
			VALUES (1, 'solve', 'auto', 1, 1, 0, 0, 0, '', 'running', '', ?, ?, ?, ?)`,
			c.host, os.Getpid(), c.start, c.startedAt))
	}
	runs, stored := got(s.Runs(ctx, "")), columnOf(t, s, "SELECT status FROM runs ORDER BY id")
	for i, c := range cases {
		same(t, fmt.Sprint("run ", i+1), []Status{runs[i].Status, Status(stored[i])}, []Status{c.want, c.want})
	}
}

func TestARunCanBeFinishedOnceThereIsRoomOrTheLockIsGone(t *testing.T) {
	t.Parallel()
	other, ctx := emptyStore(t), t.Context()
	in, _ := saveData(t, other, "Fall", threeSections())
	s := got(Open(ctx, other.path, Options{LockWait: time.Millisecond}))
	defer func() { succeed(t, s.Close()) }()
	ending := Ending{
		Outcome: solver.Outcome{Result: solver.Result{Timetable: inRooms(0, 1, 0)}}, Note: string(make([]byte, 1<<16)),
	}
	for i, c := range []struct {
		on                   *Store
		cause, cure, message string
	}{
		{other, "BEGIN IMMEDIATE", "ROLLBACK", "is locked by another program"},
		{other, "BEGIN; SELECT * FROM terms", "ROLLBACK", "is locked by another program"}, // a reader stops only the commit
		{s, "PRAGMA max_page_count = 1", "PRAGMA max_page_count = 100000", "the disk is full"},
	} {
		run := got(s.StartRun(ctx, RunSpec{Instance: in}))
		got(c.on.db.Exec(c.cause))
		_, err := s.FinishRun(ctx, run, ending)
		failWith(t, err, c.message)
		same(t, "whether it is worth trying again", errors.Is(err, ErrUnavailable), true)
		got(c.on.db.Exec(c.cure))
		same(t, "the version's number", got(s.FinishRun(ctx, run, ending)).Number, i+1)
	}
	same(t, "the problems", got(s.Verify(ctx, func(float64) {})).Problems, nil)
}

func TestACancelledWriteStoresNothing(t *testing.T) {
	t.Parallel()
	s := emptyStore(t)
	ctx, cancel := context.WithCancel(t.Context())
	_, _, err := s.SaveInstance(ctx, "Fall", func(*Instance) (Draft, error) {
		cancel()
		return Draft{Data: threeSections()}, nil
	})
	same(t, "the error", err, context.Canceled)
	same(t, "the number of terms", got(s.lineOf("SELECT count(*) FROM terms")), "0")
}
