package db

import (
	"bytes"
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"timetabledb/db/internal/migrate"
)

func queryError(ctx context.Context, s *Store, text string, params map[string]any) error {
	rows, err := s.Query(ctx, text, params)
	if err != nil {
		return err
	}
	defer rows.Close()
	for range rows.All() {
	}
	return rows.Err()
}

func TestAQueryCannotWriteAnything(t *testing.T) {
	t.Parallel()
	s := emptyStore(t)
	saveTimetable(t, s, "Fall", inRooms(0, 1, 0))
	before, folder := got(os.ReadFile(s.absolute)), filepath.Dir(s.absolute)
	other := "'" + filepath.Join(folder, "other.db") + "'"
	for _, text := range []string{
		"UPDATE terms SET name = 'X'", "UPDATE terms SET name = 'X' RETURNING name", "DELETE FROM v_meetings",
		"DELETE FROM terms",
		"WITH x AS (SELECT 1) INSERT INTO terms (name, position, created_at) SELECT 'X', 1, '' FROM x RETURNING id",
		"CREATE TABLE x (y)", "CREATE TEMP TABLE x (y)", "CREATE TEMP VIEW x AS SELECT 1", "CREATE INDEX x ON terms (name)",
		"CREATE VIRTUAL TABLE temp.x USING fts5(y)", "ALTER TABLE terms ADD COLUMN x",
		"DROP TRIGGER terms_no_delete", "DROP VIEW v_runs", "DROP TABLE IF EXISTS absent",
		"ATTACH " + other + " AS o", "ATTACH ':memory:' AS o", "VACUUM", "VACUUM INTO " + other, "ANALYZE", "REINDEX",
		"BEGIN EXCLUSIVE", "SAVEPOINT x", "SELECT load_extension(" + other + ")",
		"PRAGMA query_only = 0", "PRAGMA Query_Only(off)", "PRAGMA journal_mode = wal", "PRAGMA user_version = 7",
		"PRAGMA main.user_version(7)",
		"PRAGMA writable_schema = 1", "PRAGMA optimize", "PRAGMA incremental_vacuum",
		"PRAGMA temp_store_directory = '" + folder + "'",
		"EXPLAIN PRAGMA query_only = 0", "SELECT * FROM pragma_optimize", "UPDATE sqlite_dbpage SET data = zeroblob(4096)",
	} {
		if err := queryError(t.Context(), s, text, nil); !errors.Is(err, errWrites) {
			t.Errorf("%s: got %v, want a refusal", text, err)
		}
	}
	failWith(t, queryError(t.Context(), s, "PRAGMA query_only = 0;\nVACUUM INTO "+other, nil),
		"a second statement starts on line 2")
	if !bytes.Equal(before, got(os.ReadFile(s.absolute))) || len(got(os.ReadDir(folder))) != 1 {
		t.Error("the database or its folder changed")
	}
}

func TestAQueryCanRead(t *testing.T) {
	t.Parallel()
	s := emptyStore(t)
	for text, want := range map[string]any{
		"-- it's; a comment\nSELECT ';:x' /* ; ? */ ;; -- done": ";:x",
		"PRAGMA user_version":    migrate.Current,
		"PRAGMA integrity_check": "ok",
		"VALUES (2.5)":           2.5,
		"SELECT name FROM pragma_table_info('weekdays') LIMIT 1":                                       "number",
		"SELECT sum(value) FROM json_each('[1, 2]')":                                                   3,
		"WITH RECURSIVE n(i) AS (SELECT 1 UNION SELECT i + 1 FROM n WHERE i < 4) SELECT sum(i) FROM n": 10,
		`SELECT [a;b] + "c:d" FROM (SELECT 1 AS [a;b], 2 AS "c:d", 'it''s; fine' AS x$y)`:              3,
	} {
		sameRows(t, text, 0, selectRows(t, s, text, nil), [][]any{{want}})
	}
	sameRows(t, "the parameters", 0, selectRows(t, s, "SELECT :a, @a + $número", map[string]any{"a": 1, "número": 2}),
		[][]any{{1, 3}})
}

func TestABadQuerySaysWhatWouldWork(t *testing.T) {
	t.Parallel()
	s := emptyStore(t)
	for text, message := range map[string]string{
		"SELECT * FROM v_meeting": "no such table: v_meeting; did you mean \"v_meetings\"?" +
			"\n  views: v_availability, ",
		"SELECT m.lectuer, sections FROM v_meetings AS m": "did you mean \"lecturer\"?" +
			"\n  v_meetings has: term, version, course",
		"SELECT size FROM rooms":                    "rooms has: instance_id, id, name, capacity, building",
		`SELECT * FROM v_terms WHERE term = "Fall"`: "single-quotes",
		".tables":                  "sql --tables",
		"SHOW TABLES":              "sql --tables",
		"SELEC 1":                  `near "SELEC": syntax error`,
		"SELECT :term, :room":      "a value for :term, :room; add --param term=VALUE --param room=VALUE",
		"SELECT ?":                 "needs a name",
		" -- nothing\n;":           "the query is empty",
		"SELECT 1\x00; VACUUM":     "NUL",
		"SELECT zeroblob(5000000)": "more than 4 MB",
		"SELECT zeroblob(3000000), zeroblob(3000000)":             "more than 4 MB",
		"SELECT 1 UNION ALL SELECT abs(-9223372036854775807 - 1)": "integer overflow",
	} {
		err := queryError(t.Context(), s, text, nil)
		failWith(t, err, message)
		if strings.Contains(err.Error(), "SQL logic error") || strings.Contains(err.Error(), "sections has") {
			t.Errorf("%s: the message has noise: %v", text, err)
		}
	}
	failWith(t, queryError(t.Context(), s, "SELECT :term", map[string]any{"trem": 1}), "no parameter :trem; it has :term")
}

// A query that spins after its first row outlives the call, so the command's scripts test that one.
func TestAnEndlessQueryStopsAndReleasesTheFile(t *testing.T) {
	t.Parallel()
	s := emptyStore(t)
	const endless = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) "
	for _, text := range []string{endless + "SELECT count(*) FROM n, weekdays", endless + "SELECT i FROM n, weekdays"} {
		ctx, cancel := context.WithTimeout(t.Context(), 30*time.Millisecond)
		if err := queryError(ctx, s, text, nil); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("%s: got %v, want the deadline", text, err)
		}
		cancel()
	}
	got(s.Query(t.Context(), endless+"SELECT i FROM n, weekdays", nil)).Close()
	saveTimetable(t, s, "Fall", inRooms(0, 1, 0))
}
