// Package timetabledb embeds the database schema, which sqlc and the store
// both read from the top of the repository.
package timetabledb

import (
	_ "embed"
	"fmt"
	"strings"
)

//go:embed schema.sql
var written string

// Schema is the SQL that creates an empty database of the current format:
// schema.sql, and the triggers that seal the rows of instances, runs and versions.
var Schema = written + sealingTriggers(written)

// owners says, by a table's first column, when its rows are sealed and how a change is refused.
var owners = map[string]struct{ sealed, refusal string }{
	"instance_id": {"instances WHERE id = NEW.instance_id", "an instance cannot change"},
	"run_id":      {"runs WHERE id = NEW.run_id AND finished_at IS NOT NULL", "a finished run cannot change"},
	"version_id":  {"versions WHERE id = NEW.version_id", "a version cannot change"},
}

const sealing = `
CREATE TRIGGER %[1]s_no_insert BEFORE INSERT ON %[1]s WHEN EXISTS (SELECT 1 FROM %[2]s)
    BEGIN SELECT RAISE(ABORT, '%[3]s'); END;
CREATE TRIGGER %[1]s_no_update BEFORE UPDATE ON %[1]s BEGIN SELECT RAISE(ABORT, '%[3]s'); END;
CREATE TRIGGER %[1]s_no_delete BEFORE DELETE ON %[1]s BEGIN SELECT RAISE(ABORT, '%[3]s'); END;
`

func sealingTriggers(schema string) string {
	var triggers strings.Builder
	for _, definition := range strings.Split(schema, "\nCREATE TABLE ")[1:] {
		table, columns, _ := strings.Cut(definition, " (")
		first, _, _ := strings.Cut(strings.TrimSpace(columns), " ")
		if owner, ok := owners[first]; ok {
			fmt.Fprintf(&triggers, sealing, table, owner.sealed, owner.refusal)
		}
	}
	return triggers.String()
}
