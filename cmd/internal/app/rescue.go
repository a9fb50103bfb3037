package app

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"time"

	"timetabledb/cmd/internal/outfile"
	"timetabledb/db"
	"timetabledb/reports"
	"timetabledb/solver/model"
)

// This file sees to it that a finished solve is never lost.

const (
	storeAttempts = 3
	storePause    = 250 * time.Millisecond
)

// finishRun tries again while the file is locked or its disk is full, unless the user has asked to stop.
func (j *Job) finishRun(r *finishedRun) (err error) {
	for attempt := 1; ; attempt++ {
		r.version, err = j.store.FinishRun(context.WithoutCancel(j.ctx), r.Run, r.Ending)
		if !errors.Is(err, db.ErrUnavailable) || attempt == storeAttempts || j.ctx.Err() != nil {
			return err
		}
		j.warnf("run %d could not be stored; trying again (%d of %d)", r.ID, attempt+1, storeAttempts)
		time.Sleep(time.Duration(attempt) * storePause)
	}
}

// UnsavedError holds a timetable that neither the database nor any file would take.
type UnsavedError struct {
	error
	Timetable *reports.Table // as import-schedule reads it
	Seed      int64
}

func (e *UnsavedError) Unwrap() error { return e.error }

// rescue writes a timetable that the store would not take wherever there is
// room for it, and returns an error that says where and how to bring it back.
func (j *Job) rescue(r *finishedRun, cause error) error {
	table := (&reports.Schedule{Instance: r.Instance.Data, Timetable: r.Outcome.Timetable}).CSVTable(reports.Filter{})
	write := func(w io.Writer) error { return table.Write(w, reports.FormatCSV) }
	name := fmt.Sprintf("timetable-rescue-run%d-%s-%d.csv", r.ID, time.Now().Format("20060102-150405"), os.Getpid())
	lacks := ""
	if slices.ContainsFunc(r.Outcome.Timetable, func(a model.Assignment) bool { return len(a.Students) > 0 }) {
		lacks = ", but for its choice of students' sections, which solve --from makes again"
	}
	working, _ := os.Getwd()
	home, _ := os.UserHomeDir()
	for _, folder := range []string{working, home, os.TempDir()} {
		path := filepath.Join(folder, name)
		if folder != "" && outfile.Write(context.WithoutCancel(j.ctx), path, nil, write) == nil {
			return fmt.Errorf("%w\nThe timetable is safe in %s%s. Store it later with:\n  %s",
				cause, path, lacks, j.command("import-schedule", path, "--term", r.Instance.Term, "--match"))
		}
	}
	return &UnsavedError{cause, table, r.Options.Seed}
}
