package db

import (
	"bytes"
	"database/sql"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"golang.org/x/sync/errgroup"
)

// savedFile returns the path of a closed database with one version in it.
func savedFile(t *testing.T) string {
	s := emptyStore(t)
	saveTimetable(t, s, "Fall", inRooms(0, 1, 0))
	succeed(t, s.Close())
	return s.path
}

// outside runs SQL as another program would.
func outside(t *testing.T, path, statements string) {
	t.Helper()
	other := got(sql.Open("sqlite", path))
	got(other.Exec(statements))
	succeed(t, other.Close())
}

func folderOf(path string) map[string][]byte {
	files := map[string][]byte{}
	for _, entry := range got(os.ReadDir(filepath.Dir(path))) {
		files[entry.Name()] = got(os.ReadFile(filepath.Join(filepath.Dir(path), entry.Name())))
	}
	return files
}

func TestFilesThatWeCannotUseAreRefusedUntouched(t *testing.T) {
	t.Parallel()
	ours := got(os.ReadFile(savedFile(t)))
	const foreign, damaged = "is not a timetable database", "is damaged or truncated"
	for name, c := range map[string]struct {
		content    []byte
		statements string
		want       string
	}{
		"a newer format":        {ours, "PRAGMA user_version = 99", "has format 99, and this release reads up to format"},
		"another program's":     {nil, "CREATE TABLE terms (name)", foreign},
		"another's with an id":  {nil, "PRAGMA application_id = 7; PRAGMA user_version = 1", foreign},
		"another's in WAL mode": {nil, "PRAGMA journal_mode = WAL; CREATE TABLE t (x)", foreign},
		"text":                  {bytes.Repeat([]byte("course,section\n"), 500), "", foreign},
		"one byte":              {[]byte("x"), "", foreign},
		"cut at a page":         {ours[:8192], "", damaged},
		"cut in its last page":  {ours[:len(ours)-100], "", damaged},
		"cut in its first page": {ours[:200], "", damaged},
	} {
		t.Run(name, func(t *testing.T) {
			path := filepath.Join(t.TempDir(), "their.db")
			succeed(t, os.WriteFile(path, c.content, 0o600))
			if c.statements != "" {
				outside(t, path, c.statements)
			}
			before := folderOf(path)
			for _, create := range []bool{false, true} {
				_, err := Open(t.Context(), path, Options{Create: create})
				failWith(t, err, c.want)
			}
			same(t, "the folder", folderOf(path), before)
		})
	}
}

// Opening such a file in the usual way would move its log into it.
func TestAnotherProgramsUnfinishedLogIsLeftAlone(t *testing.T) {
	t.Parallel()
	source, path := filepath.Join(t.TempDir(), "their.db"), filepath.Join(t.TempDir(), "their.db")
	outside(t, source, "CREATE TABLE t (x); PRAGMA journal_mode = WAL")
	other := got(sql.Open("sqlite", source))
	got(other.Exec("INSERT INTO t VALUES (1)"))
	for _, suffix := range []string{"", "-wal"} {
		succeed(t, os.WriteFile(path+suffix, got(os.ReadFile(source+suffix)), 0o600))
	}
	succeed(t, other.Close())
	before := folderOf(path)
	_, err := Open(t.Context(), path, Options{Create: true})
	failWith(t, err, "is not a timetable database")
	same(t, "the folder", folderOf(path), before)
}

func TestOddNamesOpenTheFileNamed(t *testing.T) {
	t.Parallel()
	name := "a%20b #1 año?mode=ro.db"
	if runtime.GOOS == "windows" {
		name = "a%20b #1 año.db"
	}
	path := filepath.Join(t.TempDir(), name)
	succeed(t, got(Open(t.Context(), path, Options{Create: true})).Close())
	if files := folderOf(path); len(files) != 1 || len(files[name]) == 0 {
		t.Errorf("got %d files, want just %q", len(files), name)
	}
}

func TestSeveralMayCreateOneFileAtOnce(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "new.db")
	var group errgroup.Group
	for range 4 {
		group.Go(func() error {
			s, err := Open(t.Context(), path, patient)
			if err != nil {
				return err
			}
			return s.Close()
		})
	}
	succeed(t, group.Wait())
}
