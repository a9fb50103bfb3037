package web

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"timetabledb/cmd/internal/app"
)

// releasedFile is a copy of a database that the release wrote, in format 1.
func releasedFile(t *testing.T) (path string, content []byte) {
	content, err := os.ReadFile("../../timetable/testdata/release/release.db")
	succeed(t, err)
	path = newFile(t)
	succeed(t, os.WriteFile(path, content, 0o600))
	return path, content
}

func (t tab) seeTheReleasedHistory() {
	t.tb.Helper()
	t.visit("#terms")
	t.until(`all(".versions > li").length === 5`)
	for term, versions := range map[string]int{"Fall": 4, "Spring": 2, "NextFall": 1, "Tiny": 3} {
		t.visit("#history?term=" + term)
		t.until(`all(".versions > li").length === %d`, versions)
		for version := 1; version <= versions; version++ {
			t.visit(fmt.Sprintf("#timetable?term=%s&version=%d", term, version))
			t.see(".week .block", "")
		}
	}
	t.visit("#history?term=Fall")
	t.see(".versions > li", "Version 3 Published")
	t.see(".versions > li:last-child", "first draft")
	t.visit("#compare?term=Fall&old=Fall@1&new=Fall@2")
	t.see("ins", "Hall")
	t.visit("#reports?report=official&date=2025-08-10")
	t.see("td", "for enrolment")
}

func TestAFormat1FileOpensWithItsHistory(t *testing.T) {
	t.Parallel()
	b := newBrowser(t)
	database, released := releasedFile(t)

	reading := serve(t, database, true)
	b.open(reading.Address())
	b.see("#edition", "Read-only")
	b.seeTheReleasedHistory()
	reading.stop()
	now, err := os.ReadFile(database)
	succeed(t, err)
	if beside, _ := filepath.Glob(filepath.Dir(database) + "/*"); !bytes.Equal(now, released) || len(beside) != 1 {
		t.Fatalf("reading changed the file, or left something beside it: %q", beside)
	}

	b.open(serve(t, database, false).Address())
	b.seeTheReleasedHistory()
	b.visit("#history?term=Fall")
	b.press("Restore…")
	b.press("Restore")
	b.see(".toast", "Restored Fall version 3 as Fall version 5")
	restored := elsewhere(t, database, app.ListDifferences, app.PairOptions{Old: "Fall@3", New: "Fall@5"})
	if len(restored.Sections) > 0 {
		t.Errorf("the restored version differs: %s", restored.Summary)
	}
	_, err = os.Stat(filepath.Join(filepath.Dir(database), "timetable-before-format-2.db"))
	succeed(t, err)
}
