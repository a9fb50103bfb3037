// Package migrate gives a SQLite file the current format, within its caller's
// transaction. The tables are rebuilt from schema.sql with the rows that they
// had, and then a step for each format mends what a column's default cannot.
// The package imports the schema, and nothing of the store or the model.
package migrate

import (
	"context"
	"database/sql"
	"fmt"
	"slices"

	"timetabledb"
)

// ApplicationID is "TTDB", and marks a SQLite file as ours.
const ApplicationID = 0x54544442

// Current is the format that this release writes.
const Current = len(steps) + 1

// step leads from one format to the next.
type step struct {
	// owned names the older format's objects. Whatever else a file holds is its user's.
	owned func() []string
	// mend finds the current tables and views, the old rows in them, and no triggers yet.
	mend func(context.Context, File) error
}

// steps[n-1] leads from format n to format n+1.
var steps = [...]step{
	{format1Objects, toFormat2},
}

// File is a database under the write lock, with foreign keys off, and the store's help in mending it.
type File struct {
	Tx *sql.Tx
	// RecountChanges counts each version's changes again, by today's definition.
	RecountChanges func(context.Context) error
}

// Create gives an empty file the current format.
func Create(ctx context.Context, tx *sql.Tx) error {
	return execAll(ctx, tx, timetabledb.Schema, stamp())
}

// Upgrade brings a file from an older format to the current one. The user's own
// tables, columns, views, indexes and triggers stay. Any whose name the current
// format needs is renamed, and returned.
func Upgrade(ctx context.Context, f File, from int) ([]Renaming, error) {
	current, err := currentSchema(ctx)
	if err != nil {
		return nil, err
	}
	r := &rebuild{tx: f.Tx, current: current, owned: steps[from-1].owned()}
	if err := r.reshape(ctx); err != nil {
		return nil, err
	}
	for _, s := range steps[from-1:] {
		if err := s.mend(ctx, f); err != nil {
			return nil, err
		}
	}
	return r.renamed, execAll(ctx, f.Tx, slices.Concat(current.statements(trigger), r.putAside, []string{stamp()})...)
}

func stamp() string {
	return fmt.Sprintf("PRAGMA application_id = %d; PRAGMA user_version = %d", ApplicationID, Current)
}

// Altered lists what a file should have by its format, and lacks. In the current
// format, triggers and views must also be as they were written.
func Altered(ctx context.Context, tx *sql.Tx, format int) (problems []string, err error) {
	have, err := readSchema(ctx, tx)
	if err != nil {
		return nil, err
	}
	if format < Current {
		for _, name := range steps[format-1].owned() {
			if _, ok := have.find(name); !ok {
				problems = append(problems, name+" has been removed")
			}
		}
		return problems, nil
	}
	want, err := currentSchema(ctx)
	for _, o := range want {
		found, ok := have.find(o.name)
		if !ok || found.kind != o.kind || (o.kind == trigger || o.kind == view) && found.sql != o.sql {
			problems = append(problems, fmt.Sprintf("the %s %s has been removed or changed", o.kind, o.name))
		}
	}
	return problems, err
}
