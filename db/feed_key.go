package db

import (
	"context"

	"timetabledb/db/internal/query"
)

// FeedKey is the secret from which the addresses of a term's calendar feeds are made.
type FeedKey struct{ Term, Secret string }

// FeedKeys lists the terms that have one.
func (s *Store) FeedKeys(ctx context.Context) (keys []FeedKey, err error) {
	err = s.read(ctx, func(t *tx) error {
		rows, err := t.q.ListFeedKeys(ctx)
		for _, row := range rows {
			add(&keys, FeedKey(row))
		}
		return err
	})
	return keys, err
}

// SetFeedKey gives a term its secret, in place of any that it had.
func (s *Store) SetFeedKey(ctx context.Context, key FeedKey) error {
	return s.write(ctx, func(t *tx) error {
		row, err := t.term(ctx, key.Term)
		if err != nil {
			return err
		}
		return t.q.PutFeedKey(ctx, query.PutFeedKeyParams{TermID: row.ID, Secret: key.Secret})
	})
}
