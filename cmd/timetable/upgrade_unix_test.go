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

// The first release wrote corrected.db. Its two Monday classes share a room and a Tuesday, which it took for a clash.
func TestAScoreThatARuleCorrectsIsNotDamage(t *testing.T) {
	t.Parallel()
	o := newOffice(t)
	older, err := os.ReadFile("testdata/corrected.db")
	o.must(err)
	o.must(os.WriteFile(o.path(defaultDatabase), older, 0o644))
	const both = "since Clash@1 was stored with 1 hard violation, soft cost 0. It now has no hard violations"
	if said := o.inProcess("verify"); !strings.Contains(said, both) || !strings.Contains(said, "is sound") {
		t.Errorf("verify says %q", said)
	}
	o.start("timetable check Clash@1").ends(exitDone, both)
	o.inProcess("restore", "Clash@1")
	o.wantColumn("1 0", "hard", "log")
	o.start("timetable log").ends(exitDone, "The scores up to Clash@1 were stored before a rule was corrected")
}
