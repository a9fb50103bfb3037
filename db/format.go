package db

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"net/url"
	"os"

	"timetabledb"
)

// applicationID is "TTDB", and marks a SQLite file as ours.
const applicationID = 0x54544442

// format is a schema and the way to it from every earlier one.
type format struct {
	schema string
	// upgrades[n-1] is the SQL that turns format n into format n+1.
	upgrades []string
}

// currentFormat is the one that this release writes. To change the schema,
// edit schema.sql and append here the SQL that does the same to an old file.
func currentFormat() format { return format{schema: timetabledb.Schema} }

func (f format) number() int { return len(f.upgrades) + 1 }

// header is what a SQLite file says about itself. sqlc does not compile pragmas.
type header struct{ application, format, schemaChanges, pageSize int64 }

type rowQuerier interface {
	QueryRowContext(ctx context.Context, query string, args ...any) *sql.Row
}

func readHeader(ctx context.Context, q rowQuerier) (header, error) {
	var h header
	names := []string{"application_id", "user_version", "schema_version", "page_size"}
	for i, value := range []*int64{&h.application, &h.format, &h.schemaChanges, &h.pageSize} {
		if err := q.QueryRowContext(ctx, "PRAGMA "+names[i]).Scan(value); err != nil {
			return header{}, err
		}
	}
	return h, nil
}

func (h header) blank() bool { return h.application == 0 && h.format == 0 && h.schemaChanges == 0 }

// admit refuses a file that is another program's, or a later release's.
func (s *Store) admit(h header, f format) error {
	switch {
	case h.blank():
		return nil
	case h.application != applicationID || h.format < 1:
		return s.foreign()
	case h.format > int64(f.number()):
		return fmt.Errorf("%s has format %d, and this release reads up to format %d; install a newer release", s.path, h.format, f.number())
	}
	return nil
}

// peek admits or refuses the file without locking it or replaying its journal,
// either of which would touch another program's data. A file that it cannot
// read, perhaps because it is being written, is left for prepareFile to judge.
func (s *Store) peek(ctx context.Context, f format) error {
	frozen, err := sql.Open("sqlite", fileURL(s.absolute, url.Values{"mode": {"ro"}, "immutable": {"1"}}))
	if err != nil {
		return s.translate(err)
	}
	h, unreadable := readHeader(ctx, frozen)
	if unreadable == nil {
		err = s.admit(h, f)
	}
	return errors.Join(err, frozen.Close())
}

// prepareFile brings the file to format f, and takes the write lock only if it is not there yet.
func (s *Store) prepareFile(ctx context.Context, f format, create bool) error {
	var h header
	err := s.read(ctx, func(t *tx) (err error) {
		h, err = t.inspect(ctx, f)
		return err
	})
	switch {
	case err != nil:
		return err
	case h.blank() && !create:
		return notFound("%s is empty; import a term into it, replace it with a backup, or name another file with --db", s.path)
	case h.format == int64(f.number()):
		return nil
	}
	// Rebuilding a table needs foreign keys off, which cannot be done inside a transaction.
	if _, err := s.db.ExecContext(ctx, "PRAGMA foreign_keys = OFF"); err != nil {
		return s.translate(err)
	}
	if err := s.transact(ctx, nil, func(t *tx) error { return t.upgrade(ctx, f) }); err != nil {
		return err
	}
	_, err = s.db.ExecContext(ctx, "PRAGMA foreign_keys = ON")
	return s.translate(err)
}

func (t *tx) inspect(ctx context.Context, f format) (header, error) {
	h, err := readHeader(ctx, t.raw)
	if err != nil {
		return h, err
	}
	info, err := os.Stat(t.store.absolute)
	if err != nil {
		return h, err
	}
	// SQLite takes a file of one byte for empty, and pads a last page that was cut short.
	if info.Size()%h.pageSize != 0 {
		if h.application != applicationID {
			return h, t.store.foreign()
		}
		return h, t.store.damaged()
	}
	return h, t.store.admit(h, f)
}

// upgrade reads the header again, since another process may have got there first.
func (t *tx) upgrade(ctx context.Context, f format) error {
	h, err := readHeader(ctx, t.raw)
	if err != nil {
		return err
	}
	if err := t.store.admit(h, f); err != nil {
		return err
	}
	steps := []string{f.schema}
	if !h.blank() {
		steps = f.upgrades[h.format-1:]
	}
	for _, step := range steps {
		if _, err := t.raw.ExecContext(ctx, step); err != nil {
			return fmt.Errorf("cannot bring %s to format %d, so it was left as it was: %w", t.store.path, f.number(), err)
		}
	}
	orphans, err := t.orphans(ctx)
	if err != nil {
		return err
	}
	if len(orphans) > 0 {
		return fmt.Errorf("cannot bring %s to format %d, so it was left as it was: %s", t.store.path, f.number(), orphans[0])
	}
	_, err = t.raw.ExecContext(ctx, fmt.Sprintf("PRAGMA application_id = %d; PRAGMA user_version = %d", applicationID, f.number()))
	return err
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
