package db

import (
	"context"

	"timetabledb/db/internal/query"
)

// Reading is how a published schedule was read into a term. Its text is the importer's own, and is kept as given.
type Reading struct{ Term, Text string }

// Readings lists every term's readings, the one saved last first, and each once.
func (s *Store) Readings(ctx context.Context) (readings []Reading, err error) {
	err = s.read(ctx, func(t *tx) error {
		rows, err := t.q.ListReadings(ctx)
		for _, row := range rows {
			add(&readings, Reading(row))
		}
		return err
	})
	return readings, err
}

// SaveReading makes a reading the newest. The term must exist.
func (s *Store) SaveReading(ctx context.Context, term, text string) error {
	return s.write(ctx, func(t *tx) error {
		row, err := t.term(ctx, term)
		if err != nil {
			return err
		}
		known, err := t.q.ListReadings(ctx)
		if err != nil || len(known) > 0 && Reading(known[0]) == (Reading{row.Name, text}) {
			return err
		}
		return t.q.InsertReading(ctx, query.InsertReadingParams{TermID: row.ID, Reading: text, RecordedAt: t.now})
	})
}
