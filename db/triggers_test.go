package db

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"timetabledb/solver"
)

func columnOf(t testing.TB, s *Store, query string) (lines []string) {
	t.Helper()
	succeed(t, s.read(t.Context(), func(x *tx) (err error) {
		lines, err = x.lines(t.Context(), query)
		return err
	}))
	return lines
}

func tablesOf(t *testing.T, s *Store) []Relation {
	return slices.DeleteFunc(got(s.Relations(t.Context())), func(r Relation) bool { return r.View })
}

func TestTriggersRefuseEveryChangeToHistory(t *testing.T) {
	t.Parallel()
	s := fullStore(t)
	got(s.db.Exec("PRAGMA foreign_keys = OFF")) // as in the sqlite3 shell
	mutable := []string{"terms.name", "terms.position", "terms.hand_placed", "terms.archived_at"}
	for _, table := range tablesOf(t, s) {
		if table.Name == "drafts" || table.Name == "feed_keys" {
			continue // they are not history
		}
		statements := []string{
			"DELETE FROM " + table.Name, fmt.Sprintf("INSERT OR REPLACE INTO %s SELECT * FROM %[1]s", table.Name),
		}
		for _, column := range table.Columns {
			if !slices.Contains(mutable, table.Name+"."+column) {
				statements = append(statements, fmt.Sprintf("UPDATE %s SET %s = %[2]s", table.Name, column))
			}
		}
		for _, statement := range statements {
			const byTrigger = "(1811)"
			if _, err := s.db.Exec(statement); err == nil || !strings.Contains(err.Error(), byTrigger) {
				t.Errorf("%s: got %v, want a trigger's refusal", statement, err)
			}
		}
	}
}

func TestSealedHistoryTakesNoMoreRowsAndNoReplacements(t *testing.T) {
	t.Parallel()
	s := fullStore(t)
	unfinished := Settings{Options: solver.Options{Params: solver.Params{"f": "1"}}}
	same(t, "the unfinished run", got(s.StartRun(t.Context(),
		RunSpec{Settings: unfinished, Instance: got(s.Instance(t.Context(), "Fall"))})).ID, 2)
	got(s.db.Exec("PRAGMA foreign_keys = OFF"))
	for statement, refusal := range map[string]string{
		"UPDATE OR REPLACE terms SET name = 'Fall' WHERE id = 1":     "a term cannot take the place of another",
		"UPDATE OR REPLACE terms SET rowid = 2 WHERE id = 1":         "a term cannot take the place of another",
		"UPDATE OR REPLACE runs SET rowid = 1 WHERE id = 2":          "a finished run cannot change",
		"UPDATE runs SET seed = 5 WHERE id = 2":                      "a run keeps its settings",
		"UPDATE runs SET hard = 0 WHERE id = 2":                      "run_score_is_valid",
		"REPLACE INTO run_params VALUES (2, 'f', '2')":               "a run keeps its settings",
		"INSERT INTO rooms (instance_id, id) VALUES (1, 999)":        "an instance cannot change",
		"INSERT INTO assignments (version_id) VALUES (1)":            "a version cannot change",
		"INSERT INTO run_params VALUES (1, 'afterwards', 'a value')": "a finished run cannot change",
	} {
		_, err := s.db.Exec(statement)
		failWith(t, err, refusal)
	}
}
