package app

import (
	"time"

	"timetabledb/reports"
)

// BoundedOptions hold a query for a program that goes on running afterwards.
type BoundedOptions struct {
	Text    string
	MaxRows int
	Timeout time.Duration
}

// BoundedQuery is Query that leaves nothing running, and so no lock held, once its time is up.
func BoundedQuery(j *Job, o BoundedOptions) (*reports.Table, error) {
	store, err := j.open()
	if err != nil {
		return nil, err
	}
	text, err := store.Bounded(j.ctx, o.Text, o.MaxRows+1)
	if err != nil {
		return nil, err
	}
	t, err := Query(j, QueryOptions{Text: text, Timeout: o.Timeout})
	if err == nil && len(t.Rows) > o.MaxRows {
		t.Rows = t.Rows[:o.MaxRows]
		j.warnf("only the first %d rows are given", o.MaxRows)
	}
	return t, err
}
