package app

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"time"

	"timetabledb/db"
	"timetabledb/reports"
)

const (
	// A table is held in memory, whereas streamed rows are passed on as they come.
	maxTableBytes = 64 << 20
	bytesPerCell  = 48 // beside its text
)

// QueryOptions hold one SQLite statement, which can only read.
type QueryOptions struct {
	Text    string
	Params  map[string]any
	Timeout time.Duration // 0 for none
	// Stream, if set, takes the rows as they come, and returns when it has had them all. fault then says why
	// they stopped short, if they did.
	Stream func(columns []string, rows iter.Seq[[]any], fault func() error) error `json:"-"`
}

// Query returns a query's rows, or nil if they were streamed.
func Query(j *Job, o QueryOptions) (t *reports.Table, err error) {
	store, err := j.open()
	if err != nil {
		return nil, err
	}
	ctx := j.ctx
	if o.Timeout != 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, o.Timeout)
		defer cancel()
	}
	rows, err := store.Query(ctx, o.Text, o.Params)
	if err == nil {
		defer rows.Close()
		if o.Stream == nil {
			t, err = collectRows(rows)
		} else {
			err = o.Stream(rows.Columns, rows.All(), rows.Err)
		}
	}
	if o.Timeout != 0 && errors.Is(err, context.DeadlineExceeded) {
		err = fmt.Errorf("the query was stopped after %v; narrow it, or allow longer with --timeout", o.Timeout)
	}
	return t, err
}

func collectRows(rows *db.Rows) (*reports.Table, error) {
	t, size := reports.NewTable(rows.Columns...), 0
	for row := range rows.All() {
		for _, cell := range row {
			text, _ := cell.(string)
			blob, _ := cell.([]byte)
			size += bytesPerCell + len(text) + 2*len(blob)
		}
		if size > maxTableBytes {
			return nil, fmt.Errorf("the result is too large to line up as a table (over %d rows); add a LIMIT, "+
				"or use --format csv or json", len(t.Rows))
		}
		t.Add(row...)
	}
	return t, rows.Err()
}

// Relations lists the views and tables with their columns.
func Relations(j *Job, _ None) (*reports.Table, error) {
	store, err := j.open()
	if err != nil {
		return nil, err
	}
	relations, err := store.Relations(j.ctx)
	if err != nil {
		return nil, err
	}
	t := reports.NewTable("name", "kind", "columns")
	for _, r := range relations {
		kind := "table"
		if r.View {
			kind = "view"
		}
		t.Add(r.Name, kind, r.Columns)
	}
	return t, nil
}
