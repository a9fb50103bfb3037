package migrate

import (
	"context"
	"database/sql"
	"errors"
	"slices"
	"strings"

	_ "modernc.org/sqlite" // registers the driver

	"timetabledb"
)

// The kinds of object in a file.
const (
	table   = "table"
	index   = "index"
	view    = "view"
	trigger = "trigger"
)

// object is a row of sqlite_schema. An index or a trigger is on a table or view.
type object struct{ kind, name, on, sql string }

// schema lists a file's objects in the order of their making.
type schema []object

func readSchema(ctx context.Context, tx *sql.Tx) (schema, error) {
	const objects = `SELECT type, name, tbl_name, sql FROM sqlite_schema
		WHERE sql IS NOT NULL AND name NOT GLOB 'sqlite_*' ORDER BY rowid`
	return readAll(ctx, tx, objects, func(o *object) []any { return []any{&o.kind, &o.name, &o.on, &o.sql} })
}

// currentSchema is that of a new file.
func currentSchema(ctx context.Context) (_ schema, err error) {
	memory, err := sql.Open("sqlite", ":memory:")
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, memory.Close()) }()
	tx, err := memory.BeginTx(ctx, nil)
	if err != nil {
		return nil, err
	}
	defer func() { _ = tx.Rollback() }() // nothing of it is kept
	if err := execAll(ctx, tx, timetabledb.Schema); err != nil {
		return nil, err
	}
	return readSchema(ctx, tx)
}

// find ignores letter case, as SQLite does.
func (s schema) find(name string) (object, bool) {
	i := slices.IndexFunc(s, func(o object) bool { return strings.EqualFold(o.name, name) })
	if i < 0 {
		return object{}, false
	}
	return s[i], true
}

// statements make the objects of some kinds.
func (s schema) statements(kinds ...string) (list []string) {
	for _, o := range s {
		if slices.Contains(kinds, o.kind) {
			list = append(list, o.sql)
		}
	}
	return list
}

func readAll[T any](ctx context.Context, tx *sql.Tx, query string, fields func(*T) []any) (list []T, err error) {
	rows, err := tx.QueryContext(ctx, query)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, rows.Close()) }()
	for rows.Next() {
		var row T
		if err := rows.Scan(fields(&row)...); err != nil {
			return nil, err
		}
		list = append(list, row)
	}
	return list, rows.Err()
}

func execAll(ctx context.Context, tx *sql.Tx, statements ...string) error {
	for _, statement := range statements {
		if _, err := tx.ExecContext(ctx, statement); err != nil {
			return err
		}
	}
	return nil
}

func quoted(name string) string { return `"` + strings.ReplaceAll(name, `"`, `""`) + `"` }
