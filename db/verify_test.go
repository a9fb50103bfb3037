package db

import (
	"bytes"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/sync/errgroup"
)

func problemsOf(t *testing.T, path string) string {
	s := got(Open(t.Context(), path, Options{}))
	defer func() { succeed(t, s.Close()) }()
	return strings.Join(got(s.Verify(t.Context(), func(float64) {})).Problems, "\n")
}

func TestVerifyFindsWhatWasDoneFromOutside(t *testing.T) {
	t.Parallel()
	source := emptyStore(t)
	saveTimetable(t, source, "Fall", inRooms(0, 1, 0))
	saveTimetable(t, source, "Fall", inRooms(1, 0, 0))
	content := got(os.ReadFile(source.path))
	// behind makes a change with a trigger taken away, and then puts the trigger back.
	behind := func(trigger, change string) string {
		return "DROP TRIGGER " + trigger + ";" + change + ";" +
			got(source.lineOf("SELECT sql FROM sqlite_schema WHERE name = '"+trigger+"'"))
	}
	for statements, want := range map[string]string{
		"CREATE VIEW mine AS SELECT 1": "",
		behind("violations_no_update", "UPDATE violations SET message = 'Reworded'"): "",
		"DROP VIEW v_runs; CREATE VIEW v_runs AS SELECT 1 AS run": "the view v_runs " +
			"has been removed or changed",
		behind("violation_meetings_no_update",
			"UPDATE violation_meetings SET instance_id = 7"): "rows of violation_meetings refer to missing rows of versions",
		"DROP TRIGGER versions_no_update": "the trigger versions_no_update " +
			"has been removed or changed",
		behind("rooms_no_update", "UPDATE rooms SET building = 'Annex'"): "instance 1 of Fall has been altered",
		behind("rooms_no_delete",
			"DELETE FROM rooms WHERE id = 1"): "rows of assignments refer to missing rows of rooms",
		behind("versions_no_update",
			"UPDATE versions SET soft = 1"): "Fall@1 is stored with hard 0, soft 1 and 0 inherited, but scores 0, 4 and 0",
		behind("versions_no_delete", "DELETE FROM versions WHERE number = 1"): "Fall should have 2 versions, and has 1",
		behind("violations_no_update", "UPDATE violations SET units = 9"):     "Fall@1 is stored with other violations",
		behind("assignments_no_update", "UPDATE assignments SET days = 2"):    "Fall@2 has been altered",
	} {
		path := filepath.Join(t.TempDir(), "copy.db")
		succeed(t, os.WriteFile(path, content, 0o600))
		outside(t, path, "PRAGMA synchronous = OFF;"+statements)
		if problems := problemsOf(t, path); !strings.Contains(problems, want) || want == "" && problems != "" {
			t.Errorf("after %s\ngot  %q\nwant %q", statements, problems, want)
		}
	}
}

func TestVerifyFindsDamagedPages(t *testing.T) {
	t.Parallel()
	path := savedFile(t)
	content := got(os.ReadFile(path))
	page := bytes.Index(content, []byte("Lecturer 2")) / 4096 * 4096
	copy(content[page:], bytes.Repeat([]byte{0xAA}, 4096))
	succeed(t, os.WriteFile(path, content, 0o600))
	if problemsOf(t, path) == "" {
		t.Error("a page of noise went unnoticed")
	}
}

func TestBackupsAreConsistentWhileAnotherWrites(t *testing.T) {
	t.Parallel()
	writer, ctx := emptyStore(t), t.Context()
	saveTimetable(t, writer, "Fall", inRooms(0, 1, 0))
	reader := got(Open(ctx, writer.path, patient))
	var group errgroup.Group
	starts := make(chan bool)
	group.Go(func() (err error) {
		for range starts {
			_, failure := writer.ImportTimetables(ctx, importOf("Fall", threeSections(), inRooms(1, 0, 0)),
				importOf("Fall", threeSections(), inRooms(0, 1, 0)))
			err = errors.Join(err, failure)
		}
		return err
	})
	for i := range 3 {
		path := filepath.Join(t.TempDir(), "copy.db")
		starts <- true
		succeed(t, reader.Backup(ctx, path))
		backup := got(Open(ctx, path, Options{}))
		v := got(backup.Verify(ctx, func(float64) {}))
		if v.Problems != nil || v.Versions != 1+2*i && v.Versions != 3+2*i {
			t.Errorf("backup %d is %+v, want the file just before or after a write", i, v)
		}
		succeed(t, backup.Close())
	}
	close(starts)
	succeed(t, errors.Join(group.Wait(), reader.Close()))
	if err := writer.Backup(ctx, writer.path); !errors.Is(err, fs.ErrExist) {
		t.Errorf("a backup over an existing file gave %v", err)
	}
}
