package db

import (
	"context"
	"database/sql"
	"errors"
	"time"

	"timetabledb/db/internal/query"
)

// tx is one transaction.
type tx struct {
	q     *query.Queries
	raw   *sql.Tx
	store *Store
	now   string // the moment that everything it writes is stamped with

	loaded *Instance // the last one, which the next version usually shares
}

// read runs work on a consistent view of the file.
func (s *Store) read(ctx context.Context, work func(*tx) error) error {
	return s.transact(ctx, &sql.TxOptions{ReadOnly: true}, work)
}

// write runs work under the write lock, and keeps all that it did or nothing.
func (s *Store) write(ctx context.Context, work func(*tx) error) error {
	return s.transact(ctx, nil, func(t *tx) error {
		if err := work(t); err != nil {
			return err
		}
		return t.closeAbandonedRuns(ctx)
	})
}

func (s *Store) transact(ctx context.Context, o *sql.TxOptions, work func(*tx) error) error {
	conn, err := s.db.Conn(ctx)
	if err != nil {
		return s.translate(err)
	}
	// Closing the connection waits for the rollback that a cancelled ctx sets off.
	defer func() { _ = conn.Close() }()
	raw, err := conn.BeginTx(ctx, o)
	if err == nil {
		defer func() { _ = raw.Rollback() }() // does nothing after a commit
		err = work(&tx{q: query.New(&statements{raw, map[string]*sql.Stmt{}}), raw: raw, store: s, now: moment(time.Now())})
	}
	if err == nil {
		err = raw.Commit()
	}
	if err != nil && ctx.Err() != nil {
		return ctx.Err()
	}
	return s.translate(err)
}

// statements prepares each of a transaction's writes once, when it is first used.
type statements struct {
	*sql.Tx
	prepared map[string]*sql.Stmt // closed with the transaction
}

// ExecContext hides ctx from the driver, which would watch it with a goroutine
// per row. The transaction watches it already.
func (s *statements) ExecContext(ctx context.Context, text string, args ...any) (result sql.Result, err error) {
	if s.prepared[text] == nil {
		s.prepared[text], err = s.PrepareContext(ctx, text) //nolint:sqlclosecheck // the transaction closes it
		if err != nil {
			return nil, err
		}
	}
	return s.prepared[text].ExecContext(context.Background(), args...)
}

func isMissing(err error) bool { return errors.Is(err, sql.ErrNoRows) }

func moment(t time.Time) string { return t.UTC().Format(time.RFC3339) }

// parseMoment gives the zero time for text that moment did not write.
func parseMoment(text string) time.Time {
	t, _ := time.Parse(time.RFC3339, text)
	return t
}

// nullable stores the value that stands for "none" as NULL, and orElse reads it back.
func nullable[T comparable](value, none T) *T {
	if value == none {
		return nil
	}
	return &value
}

func orElse[T any](value *T, none T) T {
	if value == nil {
		return none
	}
	return *value
}
