package db

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"timetabledb/solver"
)

// fullStore has a row in every table.
func fullStore(t testing.TB) *Store {
	s, ctx, d := emptyStore(t), t.Context(), newDice(1)
	data := d.instance(30)
	data.Calendar.Holidays = newDice(4).instance(0).Calendar.Holidays
	start := got(s.ImportTimetables(ctx, importOf("Fall", data, d.timetable(data))))[0].Version
	run := got(s.StartRun(ctx, RunSpec{Settings: Settings{Solver: "de", Options: solver.Options{Params: solver.Params{"f": "1"}}}, Instance: start.Instance}))
	got(s.FinishRun(ctx, run, Ending{Outcome: solver.Outcome{
		Result: solver.Result{Timetable: d.timetable(data), Stats: []solver.Stat{{Subject: "a", Name: "b"}}}, Trace: []solver.Progress{{}},
	}}))
	got(s.Publish(ctx, "Fall@1", PublishOptions{}))
	return s
}

func columnOf(t testing.TB, s *Store, query string) (lines []string) {
	t.Helper()
	succeed(t, s.read(t.Context(), func(x *tx) (err error) {
		lines, err = x.lines(t.Context(), query)
		return err
	}))
	return lines
}

func TestTriggersRefuseEveryChangeToHistory(t *testing.T) {
	s := fullStore(t)
	got(s.db.Exec("PRAGMA foreign_keys = OFF")) // as in the sqlite3 shell
	mutable := []string{"terms.name", "terms.position", "terms.hand_placed", "terms.archived_at"}
	for _, table := range columnOf(t, s, "SELECT name FROM pragma_table_list WHERE type = 'table' AND name NOT LIKE 'sqlite%'") {
		if got(s.lineOf("SELECT count(*) FROM "+table)) == "0" {
			t.Errorf("%s has no row to try the triggers on", table)
		}
		statements := []string{"DELETE FROM " + table, fmt.Sprintf("INSERT OR REPLACE INTO %s SELECT * FROM %[1]s", table)}
		for _, column := range columnOf(t, s, "SELECT name FROM pragma_table_info('"+table+"')") {
			if !slices.Contains(mutable, table+"."+column) {
				statements = append(statements, fmt.Sprintf("UPDATE %s SET %s = %[2]s", table, column))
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

func TestSealedHistoryTakesNoMoreRows(t *testing.T) {
	s := fullStore(t)
	for statement, refusal := range map[string]string{
		"INSERT INTO rooms VALUES (1, 999, 'Extra', NULL, '')":       "an instance cannot change",
		"INSERT INTO assignment_lecturers VALUES (1, 1, 0, 99, 0)":   "a version cannot change",
		"INSERT INTO run_params VALUES (1, 'afterwards', 'a value')": "a finished run cannot change",
	} {
		_, err := s.db.Exec(statement)
		failWith(t, err, refusal)
	}
}
