package main

import (
	"errors"
	"io"
	"path/filepath"
	"slices"
	"testing"

	"timetabledb/cmd/internal/changes"
)

type resolved struct {
	Hard, Inherited int
	Changes         changes.Summary
}

var briefly = []string{"--seed", "1", "--threads", "1", "--iterations", "3000000", "--format", "json"}

func importReal(t *testing.T, database, name, term string) {
	t.Helper()
	runOn(t, database, nil, "import-schedule", scheduleData(t, "schedules", name+".csv"), "--term", term)
}

func TestClosingRoomsInARealScheduleMovesOnlyTheirSections(t *testing.T) {
	for name, c := range map[string]struct {
		rooms    []string
		sections int
	}{
		"itam-2025-otono":    {[]string{"PF108", "RH107", "RH305", "RH309", "RHCUBIC"}, 118},
		"fairfield-Fall2018": {[]string{"NHS 301"}, 0},
	} {
		t.Run(name, func(t *testing.T) {
			database := filepath.Join(t.TempDir(), "t.db")
			importReal(t, database, name, "T")
			var before, after resolved
			runOn(t, database, &before, append([]string{"solve", "T", "--from", "T@1", "--keep-clashes"}, briefly...)...)
			if before.Changes.Changed != 0 {
				t.Errorf("re-solving the unchanged term changed %d sections", before.Changes.Changed)
			}
			var rows []struct{ Course, Section, Room string }
			runOn(t, database, &rows, "sql", "SELECT course, section, room FROM v_meetings WHERE version = 1", "--format", "json")
			inside, block := map[[2]string]bool{}, []string{"block", "T"}
			for _, row := range rows {
				if slices.Contains(c.rooms, row.Room) {
					inside[[2]string{row.Course, row.Section}] = true
				}
			}
			for _, room := range c.rooms {
				block = append(block, "--room", room)
			}
			runOn(t, database, nil, block...)
			runOn(t, database, &after, append([]string{"solve", "T", "--from", "T@1", "--keep-clashes"}, briefly...)...)
			if s := after.Changes; len(inside) != c.sections || s.Changed != c.sections || s.Time+s.Lecturer != 0 || after.Inherited > before.Inherited {
				t.Errorf("of %d sections in the rooms, changed %d (time %d, lecturer %d); %d clashes are inherited, of %d",
					len(inside), s.Changed, s.Time, s.Lecturer, after.Inherited, before.Inherited)
			}
			for _, s := range after.Changes.Sections {
				if !inside[[2]string{s.Course, s.Section}] || s.Reason != changes.RoomBlocked {
					t.Errorf("%s/%s changed because %s", s.Course, s.Section, s.Why)
				}
			}
		})
	}
}

func TestANewRealSemesterKeepsMostOfTheOldTimes(t *testing.T) {
	database := filepath.Join(t.TempDir(), "t.db")
	importReal(t, database, "itam-2025-otono", "Old")
	importReal(t, database, "itam-2026-otono", "New")
	var got resolved
	runOn(t, database, &got, append([]string{"solve", "New", "--from", "Old"}, briefly...)...)
	shared := got.Changes.Kept + got.Changes.Changed
	if got.Hard+got.Inherited != 0 || shared != 795 || shared-got.Changes.Time < 650 {
		t.Errorf("%d hard violations, and %d of %d shared sections keep their time; want at least 650 of 795", got.Hard, shared-got.Changes.Time, shared)
	}
}

// BenchmarkResolveAfterClosure is the whole solve command, after five rooms of 118 sections close.
func BenchmarkResolveAfterClosure(b *testing.B) {
	database := filepath.Join(b.TempDir(), "t.db")
	runOn(b, database, nil, "import-schedule", scheduleData(b, "schedules", "itam-2025-otono.csv"), "--term", "T")
	runOn(b, database, nil, "block", "T", "--room", "PF108", "--room", "RH107", "--room", "RH305", "--room", "RH309", "--room", "RHCUBIC")
	for b.Loop() {
		runOn(b, database, nil, "solve", "T", "--from", "T@1", "--keep-clashes")
	}
}

// BenchmarkDiagnose is the whole command, on a term of 1,519 sections that a block makes impossible.
func BenchmarkDiagnose(b *testing.B) {
	database := filepath.Join(b.TempDir(), "t.db")
	runOn(b, database, nil, "import-schedule", scheduleData(b, "schedules", "fairfield-Fall2018.csv"), "--term", "T")
	runOn(b, database, nil, "pin", "T", "--all", "--only", "room")
	runOn(b, database, nil, "block", "T", "--room", "NHS 301")
	for b.Loop() {
		if err := run(b.Context(), []string{"diagnose", "T", "--db", database}, io.Discard, io.Discard); !errors.Is(err, errHardViolations) {
			b.Fatal(err)
		}
	}
}
