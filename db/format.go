package db

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"net/url"
	"os"

	"timetabledb/db/internal/migrate"
)

// header is what a SQLite file says about itself. sqlc does not compile pragmas.
type header struct{ application, format, schemaChanges, pageSize int }

type rowQuerier interface {
	QueryRowContext(ctx context.Context, query string, args ...any) *sql.Row
}

func readHeader(ctx context.Context, q rowQuerier) (header, error) {
	var h header
	names := []string{"application_id", "user_version", "schema_version", "page_size"}
	for i, value := range []*int{&h.application, &h.format, &h.schemaChanges, &h.pageSize} {
		if err := q.QueryRowContext(ctx, "PRAGMA "+names[i]).Scan(value); err != nil {
			return header{}, err
		}
	}
	return h, nil
}

func (h header) blank() bool { return h.application == 0 && h.format == 0 && h.schemaChanges == 0 }

// admit refuses a file that is another program's, or a later release's.
func (s *Store) admit(h header) error {
	switch {
	case h.blank():
		return nil
	case h.application != migrate.ApplicationID || h.format < 1:
		return s.foreign()
	case h.format > migrate.Current:
		return fmt.Errorf("%s has format %d, and this release reads up to format %d; install a newer release",
			s.path, h.format, migrate.Current)
	}
	return nil
}

// peek admits or refuses the file without locking it or replaying its journal,
// either of which would touch another program's data. A file that it cannot
// read, perhaps because it is being written, is left for prepareFile to judge.
func (s *Store) peek(ctx context.Context) error {
	frozen, err := sql.Open("sqlite", fileURL(s.absolute, url.Values{"mode": {"ro"}, "immutable": {"1"}}))
	if err != nil {
		return s.translate(err)
	}
	h, unreadable := readHeader(ctx, frozen)
	if unreadable == nil {
		err = s.admit(h)
	}
	return errors.Join(err, frozen.Close())
}

// prepareFile brings the file to the current format, and takes the write lock only if it is not there yet.
func (s *Store) prepareFile(ctx context.Context, o Options) error {
	var h header
	err := s.read(ctx, func(t *tx) (err error) {
		h, err = t.inspect(ctx)
		return err
	})
	switch {
	case err != nil || h.format == migrate.Current:
		return err
	case !h.blank():
		return s.upgrade(ctx, o.KeepFormat)
	case !o.Create:
		const advice = "import a term into it, replace it with a backup, or name another file with --db"
		return notFound("%s is empty; %s", s.path, advice)
	}
	return s.reshape(ctx, func(t *tx, _ int) error { return migrate.Create(ctx, t.raw) })
}

func (t *tx) inspect(ctx context.Context) (header, error) {
	h, err := readHeader(ctx, t.raw)
	if err != nil {
		return h, err
	}
	info, err := os.Stat(t.store.absolute)
	if err != nil {
		return h, err
	}
	// SQLite takes a file of one byte for empty, and pads a last page that was cut short.
	if info.Size()%int64(h.pageSize) != 0 {
		if h.application != migrate.ApplicationID {
			return h, t.store.foreign()
		}
		return h, t.store.damaged()
	}
	return h, t.store.admit(h)
}

// orphans describes the rows that break a foreign key.
func (t *tx) orphans(ctx context.Context) ([]string, error) {
	return t.lines(ctx, `SELECT count(*) || ' rows of ' || "table" || ' refer to missing rows of ' || parent
		FROM pragma_foreign_key_check GROUP BY "table", parent`)
}

// lines returns the one column of a query that sqlc cannot compile.
func (t *tx) lines(ctx context.Context, query string) (lines []string, err error) {
	rows, err := t.raw.QueryContext(ctx, query)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, rows.Close()) }()
	for rows.Next() {
		var line string
		if err := rows.Scan(&line); err != nil {
			return nil, err
		}
		lines = append(lines, line)
	}
	return lines, rows.Err()
}
