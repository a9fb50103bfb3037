package db

import (
	"database/sql"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/sync/errgroup"

	"timetabledb/solver/model"
)

func namesBeside(path string) []string { return slices.Sorted(maps.Keys(folderOf(path))) }

// pastTrigger makes a change with a trigger taken away, and then puts the trigger back.
func pastTrigger(t *testing.T, path, trigger, change string) {
	t.Helper()
	other, text := got(sql.Open("sqlite", path)), ""
	succeed(t, other.QueryRow("SELECT sql FROM sqlite_schema WHERE name = ?", trigger).Scan(&text))
	succeed(t, other.Close())
	outside(t, path, "PRAGMA synchronous = OFF; DROP TRIGGER "+trigger+";"+change+";"+text)
}

func TestSeveralMayOpenAnOlderFileAndOneUpgradesIt(t *testing.T) {
	t.Parallel()
	path, notes := fixtureCopy(t, 1), make([][]string, 3)
	taken := strings.Replace(path, "copy.db", "copy-before-format-2.db", 1)
	succeed(t, os.WriteFile(taken, []byte("an earlier backup"), 0o600))
	var group errgroup.Group
	for i := range notes {
		group.Go(func() error {
			s, err := Open(t.Context(), path, patient)
			if err != nil {
				return err
			}
			notes[i] = s.Notes()
			return s.Close()
		})
	}
	succeed(t, group.Wait())
	backup := filepath.Join(filepath.Dir(path), "copy-before-format-2-2.db")
	if told := slices.Concat(notes...); len(told) != 1 || !strings.Contains(told[0], backup) {
		t.Errorf("the notes are %q", told)
	}
	same(t, "the folder", namesBeside(path), []string{"copy-before-format-2-2.db", "copy-before-format-2.db", "copy.db"})
	same(t, "the earlier backup", string(got(os.ReadFile(taken))), "an earlier backup")
	v := got(storeAt(t, backup, Options{KeepFormat: true}).Verify(t.Context(), func(float64) {}))
	same(t, "the backup", v, Verification{Format: 1, Terms: 2, Instances: 3, Versions: 5})
}

func TestAnOlderFileMayBeReadAndLeftAsItIs(t *testing.T) {
	t.Parallel()
	path, ctx := fixtureCopy(t, 1), t.Context()
	outside(t, path, "DROP TRIGGER rooms_no_update")
	before := folderOf(path)
	s := got(Open(ctx, path, Options{KeepFormat: true}))
	same(t, "a new column", columnOf(t, s, "SELECT DISTINCT changed_dates FROM v_changes"), []string{"0"})
	same(t, "the problems", got(s.Verify(ctx, func(float64) {})).Problems, []string{"rooms_no_update has been removed"})
	_, err := s.Restore(ctx, "Fall@1", "")
	failWith(t, err, "copy.db is read-only")
	succeed(t, s.Close())
	same(t, "the folder", folderOf(path), before)
	same(t, "whether the temporary copy is left", exists(filepath.Dir(s.copied)), false)
}

func TestAnUpgradeKeepsWhatTheUserAdded(t *testing.T) {
	t.Parallel()
	path := fixtureCopy(t, 1)
	outside(t, path, `
		CREATE TABLE remarks (version_id REFERENCES versions (id), remark);
		INSERT INTO remarks VALUES (1, 'seen'), (99, 'of no version');
		CREATE INDEX by_remark ON remarks (remark);
		CREATE INDEX by_note ON versions (note);
		CREATE TRIGGER announce AFTER INSERT ON Versions BEGIN INSERT INTO remarks VALUES (NEW.id, 'new'); END;
		CREATE VIEW "my view" AS SELECT remark FROM remarks JOIN v_versions USING (version_id);
		CREATE VIEW broken AS SELECT * FROM gone;
		ALTER TABLE versions ADD "signed by" TEXT DEFAULT 'nobody'`)
	pastTrigger(t, path, "versions_no_update", `UPDATE versions SET "signed by" = 'the dean' WHERE id = 1`)
	s := storeAt(t, path, Options{})
	saveTimetable(t, s, "Fall", inRooms(0, 1, 0))
	for query, want := range map[string][]string{
		`SELECT remark FROM "my view" ORDER BY 1`:                         {"new", "seen"},
		`SELECT count(*) FROM remarks`:                                    {"3"},
		`SELECT "table" FROM pragma_foreign_key_list('remarks')`:          {"versions"},
		`SELECT "signed by" FROM versions WHERE id IN (1, 6) ORDER BY id`: {"the dean", "nobody"},
		`SELECT name FROM sqlite_schema WHERE name GLOB 'b*' ORDER BY 1`:  {"broken", "by_note", "by_remark"},
	} {
		same(t, query, columnOf(t, s, query), want)
	}
}

func TestAFailedUpgradeLeavesTheFileAsItWas(t *testing.T) {
	t.Parallel()
	path := fixtureCopy(t, 1)
	pastTrigger(t, path, "versions_no_update", "PRAGMA ignore_check_constraints = ON; UPDATE versions SET soft = -1")
	before := folderOf(path)
	_, err := Open(t.Context(), path, Options{})
	failWith(t, err, "so it was left as it was: in the table versions")
	same(t, "the folder", folderOf(path), before)
}

func TestAnUpgradeRecountsChangesAndPassesOverDamage(t *testing.T) {
	t.Parallel()
	path := fixtureCopy(t, 1)
	pastTrigger(t, path, "version_changes_no_update", "UPDATE version_changes SET unchanged = 7")
	pastTrigger(t, path, "assignments_no_update", "UPDATE assignments SET days = 2 WHERE version_id = 5")
	s := storeAt(t, path, Options{})
	same(t, "the unchanged", columnOf(t, s, "SELECT unchanged FROM v_changes ORDER BY version"), []string{"2", "2", "7"})
	failWith(t, func() error { _, err := s.Version(t.Context(), "Fall@4"); return err }(), "Fall@4 has been altered")
}

// A new column, table or rule must leave alone the digest of a term that does not use it.
func TestDataFromFormat1IsStillRecognised(t *testing.T) {
	t.Parallel()
	data, _ := fixtureTerm()
	if in, changed := saveData(t, fixtureStore(t, 1), "Otoño", data); changed {
		t.Errorf("identical data made instance %d", in.Number)
	}
}

func TestStoredChangesIncludeDatesAndExchangedHalves(t *testing.T) {
	t.Parallel()
	s, day := emptyStore(t), model.NewDate(2026, 10, 16)
	for _, version := range []struct {
		middle        model.Date
		first, second model.Slot
	}{{day, early, late}, {day, late, early}, {day + 7, late, early}} {
		data, timetable := threeSections(), inRooms(0, 1, 0)
		data.Sections[1].Meetings = []model.Meeting{
			{Dates: model.Dates{Last: version.middle}}, {Dates: model.Dates{First: version.middle + 1}},
		}
		timetable[1].Meetings = []model.Placement{{Slot: version.first, Room: 1}, {Slot: version.second, Room: 1}}
		got(s.ImportTimetables(t.Context(), importOf("Fall", data, timetable)))
	}
	sameRows(t, "the churn", 0, reportRows(t, s, ReportChurn, ReportArgs{}), [][]any{
		{"Fall", 2, "Fall@1", "import", 0, 0, 1, 1, 0, 0, 33.3, 0},
		{"Fall", 3, "Fall@2", "import", 0, 0, 1, 0, 0, 0, 33.3, 1},
	})
}
