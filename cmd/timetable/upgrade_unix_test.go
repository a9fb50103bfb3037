//go:build unix

package main

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestAnOlderFileIsReadWhereItCannotBeUpgraded(t *testing.T) {
	t.Parallel()
	o := newOffice(t)
	path := o.path(defaultDatabase)
	older, err := os.ReadFile("../../db/testdata/format1.db")
	o.must(err)
	o.must(os.WriteFile(path, older, 0o644))
	o.must(os.Chmod(filepath.Dir(o.dir), 0o755))
	for _, modes := range []struct{ file, folder os.FileMode }{{0o444, 0o777}, {0o666, 0o555}} {
		o.must(os.Chmod(path, modes.file))
		o.must(os.Chmod(o.dir, modes.folder))
		o.start("timetable-without-root report churn").ends(exitDone, "")
		o.start("timetable-without-root restore Fall@1").ends(exitFailed, "timetable.db is read-only")
	}
	o.must(os.Chmod(o.dir, 0o755))
	o.inProcess("verify")
	o.start("timetable backup copy.db").ends(exitDone, "")
	now, err := os.ReadFile(path)
	o.must(err)
	if left, _ := filepath.Glob(o.path("*before*")); left != nil || !bytes.Equal(now, older) {
		t.Fatalf("the file was changed, or backed up as %v", left)
	}
	o.start("timetable log").ends(exitDone, "a copy of it as it was is in timetable-before-format-2.db")
	if said := o.start("timetable log").ends(exitDone, ""); strings.Contains(said, "Upgraded") {
		t.Errorf("the second command says %q", said)
	}
}
