package migrate

import (
	"context"
	"database/sql"
	"fmt"
	"slices"
	"strings"

	"timetabledb/db/internal/sqltext"
)

// Renaming is a user's table, view, index or trigger that gave up its name to one of ours.
type Renaming struct{ Kind, From, To string }

// rebuild gives a file the current tables, indexes and views.
type rebuild struct {
	tx      *sql.Tx
	current schema
	owned   []string // the names of our objects in the file's format

	renamed  []Renaming
	putAside []string // makes the user's views, triggers and indexes again
}

func (r *rebuild) reshape(ctx context.Context) error {
	if err := r.freeNames(ctx); err != nil {
		return err
	}
	old, err := readSchema(ctx, r.tx)
	if err != nil {
		return err
	}
	if err := r.clear(ctx, old); err != nil {
		return err
	}
	for _, want := range r.current {
		switch have, exists := old.find(want.name); {
		case want.kind != table:
		case !exists || have.kind != table:
			err = execAll(ctx, r.tx, want.sql)
		case have.sql != want.sql:
			err = r.refill(ctx, want)
		}
		if err != nil {
			return fmt.Errorf("in the table %s: %w", want.name, err)
		}
	}
	return execAll(ctx, r.tx, r.current.statements(index, view)...)
}

func (r *rebuild) owns(name string) bool { return slices.Contains(r.owned, strings.ToLower(name)) }

// freeNames chooses a new name for each of the user's objects that is in the way, and gives it to the tables.
func (r *rebuild) freeNames(ctx context.Context) error {
	old, err := readSchema(ctx, r.tx)
	if err != nil {
		return err
	}
	for _, o := range old {
		if _, needed := r.current.find(o.name); !needed || r.owns(o.name) {
			continue
		}
		name := o.name
		for taken := true; taken; _, taken = old.find(name) {
			name = "my_" + name
		}
		r.renamed = append(r.renamed, Renaming{o.kind, o.name, name})
		if o.kind != table {
			continue
		}
		// SQLite mends what refers to the table. With writable_schema, a broken view does not stop it.
		rename := fmt.Sprintf("ALTER TABLE %s RENAME TO %s", quoted(o.name), quoted(name))
		err := execAll(ctx, r.tx, "PRAGMA writable_schema = ON", rename, "PRAGMA writable_schema = OFF")
		if err != nil {
			return err
		}
	}
	return nil
}

// clear leaves only the tables, and the user's indexes that are not in the way.
// The user's triggers go too, since the old rows must not set them off.
func (r *rebuild) clear(ctx context.Context, old schema) error {
	var drops []string
	for _, o := range old {
		_, needed := r.current.find(o.name)
		if o.kind == table || o.kind == index && !needed && !r.owns(o.on) {
			continue
		}
		drops = append(drops, fmt.Sprintf("DROP %s IF EXISTS %s", o.kind, quoted(o.name)))
		if r.owns(o.name) {
			continue
		}
		for _, renaming := range r.renamed {
			if renaming.Kind != table {
				o.sql = sqltext.Rename(o.sql, renaming.From, renaming.To)
			}
		}
		r.putAside = append(r.putAside, o.sql)
	}
	return execAll(ctx, r.tx, drops...)
}

type column struct{ name, declaration string }

func (r *rebuild) columns(ctx context.Context, tableName string) ([]column, error) {
	query := `SELECT name, type || coalesce(' DEFAULT ' || dflt_value, '') FROM pragma_table_info('` + tableName + `')`
	return readAll(ctx, r.tx, query, func(c *column) []any { return []any{&c.name, &c.declaration} })
}

// refill makes a table anew with the rows that it had. A new column takes its default, and no old one is lost.
// The table is dropped and not renamed, which would take other tables' foreign keys along.
func (r *rebuild) refill(ctx context.Context, t object) error {
	old, err := r.columns(ctx, t.name)
	if err != nil {
		return err
	}
	err = execAll(ctx, r.tx, "CREATE TEMP TABLE old_rows AS SELECT * FROM "+t.name, "DROP TABLE "+t.name, t.sql)
	if err != nil {
		return err
	}
	current, err := r.columns(ctx, t.name)
	if err != nil {
		return err
	}
	var names, statements []string
	for _, c := range old {
		names = append(names, quoted(c.name))
		if !slices.ContainsFunc(current, func(x column) bool { return strings.EqualFold(x.name, c.name) }) {
			statements = append(statements, fmt.Sprintf("ALTER TABLE %s ADD %s %s", t.name, quoted(c.name), c.declaration))
		}
	}
	fill := fmt.Sprintf("INSERT INTO %s (%s) SELECT %[2]s FROM temp.old_rows", t.name, strings.Join(names, ", "))
	return execAll(ctx, r.tx, append(statements, fill, "DROP TABLE temp.old_rows")...)
}
