package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"timetabledb/cmd/internal/app"
	"timetabledb/cmd/internal/changes"

	"timetabledb/cmd/internal/cli"
)

type resolved struct {
	Hard, Inherited int
	Changes         changes.Summary
}

var briefly = []string{"--seed", "1", "--threads", "1", "--iterations", "300000", "--format", "json"}

func importReal(tb testing.TB, database, name, term string) {
	tb.Helper()
	runOn(tb, database, nil, "import-schedule", scheduleData(tb, "schedules", name+".csv"), "--term", term)
}

// clashingPairs spells each hard violation of a version, inherited or not, by its rule, sections and resource.
func clashingPairs(t *testing.T, database, version string) map[string]bool {
	t.Helper()
	type violation struct {
		Rule, Room, Lecturer string
		Sections             []string
		Hard, Inherited      bool
	}
	var check struct {
		Violations []violation
		Kept       []violation `json:"inherited_clashes"`
	}
	runAllowingViolations(t, database, &check, "check", version, "--format", "json")
	pairs := map[string]bool{}
	for _, v := range slices.Concat(check.Violations, check.Kept) {
		if v.Hard || v.Inherited {
			pairs[fmt.Sprint(v.Rule, slices.Sorted(slices.Values(v.Sections)), v.Room, v.Lecturer)] = true
		}
	}
	if len(pairs) == 0 {
		t.Fatalf("%s has lost every clash that it was published with", version)
	}
	return pairs
}

// runAllowingViolations is runOn for a command that may end with exit code 3, and reports whether it did.
func runAllowingViolations(tb testing.TB, database string, result any, words ...string) bool {
	tb.Helper()
	var stdout bytes.Buffer
	err := run(tb.Context(), append(words, "--db", database), &stdout, io.Discard)
	if err != nil && !errors.Is(err, cli.ErrHardViolations) {
		tb.Fatalf("%v: %v", words, err)
	}
	if err := json.Unmarshal(stdout.Bytes(), result); err != nil {
		tb.Fatal(err)
	}
	return err != nil
}

const (
	roomsWhere = "SELECT course, section, room, day, start_time, first_date FROM v_meetings WHERE "
	firstRooms = roomsWhere + "version = 1"
	leftRooms  = firstRooms + " EXCEPT " + roomsWhere + "is_newest"
)

func sectionsInRooms(t *testing.T, database, query string, counts func(room string) bool) map[[2]string]bool {
	t.Helper()
	var rows []struct{ Course, Section, Room string }
	runOn(t, database, &rows, "sql", query, "--format", "json")
	sections := map[[2]string]bool{}
	for _, row := range rows {
		if counts(row.Room) {
			sections[[2]string{row.Course, row.Section}] = true
		}
	}
	return sections
}

func TestClosingRoomsInARealScheduleMovesOnlyTheirSections(t *testing.T) {
	for name, c := range map[string]struct {
		rooms    []string
		sections int
	}{
		"itam-2025-otono":    {[]string{"PF108", "RH107", "RH305", "RH309", "RHCUBIC"}, 118},
		"fairfield-Fall2018": {[]string{"NHS 301"}, 30},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			database := filepath.Join(t.TempDir(), "t.db")
			importReal(t, database, name, "T")
			var before, after resolved
			old := clashingPairs(t, database, "T@1")
			runOn(t, database, &before, append([]string{"solve", "T", "--from", "T@1", "--keep-clashes"}, briefly...)...)
			if before.Changes.Changed != 0 {
				t.Errorf("re-solving the unchanged term changed %d sections", before.Changes.Changed)
			}
			closed := func(room string) bool { return slices.Contains(c.rooms, room) }
			inside, block := sectionsInRooms(t, database, firstRooms, closed), []string{"block", "T"}
			for _, room := range c.rooms {
				block = append(block, "--room", room)
			}
			runOn(t, database, nil, block...)
			runOn(t, database, &after, append([]string{"solve", "T", "--from", "T@1", "--keep-clashes"}, briefly...)...)
			if s := after.Changes; len(inside) != c.sections || s.Changed != c.sections || s.Time+s.Lecturer != 0 {
				t.Errorf("of %d sections in the rooms, changed %d (time %d, lecturer %d)",
					len(inside), s.Changed, s.Time, s.Lecturer)
			}
			strays := sectionsInRooms(t, database, leftRooms, func(room string) bool { return !closed(room) })
			if len(strays) > 0 {
				t.Errorf("%d sections left a room that is still open: %v", len(strays), strays)
			}
			// A section that moves may shed its old clashes, but none may gain one.
			for pair := range clashingPairs(t, database, "T") {
				if !old[pair] {
					t.Errorf("a new clash: %s", pair)
				}
			}
			requireLikeRooms(t, after.Changes.Sections, inside)
		})
	}
}

// requireLikeRooms checks that only the sections inside the closed rooms changed, and that none went off site.
func requireLikeRooms(t *testing.T, changed []changes.Section, inside map[[2]string]bool) {
	t.Helper()
	for _, s := range changed {
		if !inside[[2]string{s.Course, s.Section}] || s.Reason != changes.RoomBlocked {
			t.Errorf("%s/%s changed because %s", s.Course, s.Section, s.Why)
		}
		for _, offSite := range []string{"CMC", "BH", "STV"} {
			if strings.Contains(s.After.Room, offSite) && !strings.Contains(s.Before.Room, offSite) {
				t.Errorf("%s/%s was sent to %s", s.Course, s.Section, offSite)
			}
		}
	}
}

func TestANewRealSemesterKeepsMostOfTheOldTimes(t *testing.T) {
	t.Parallel()
	database := filepath.Join(t.TempDir(), "t.db")
	importReal(t, database, "itam-2025-otono", "Old")
	importReal(t, database, "itam-2026-otono", "New")
	var got resolved
	runOn(t, database, &got, append([]string{"solve", "New", "--from", "Old"}, briefly...)...)
	shared := got.Changes.Kept + got.Changes.Changed
	if got.Hard+got.Inherited != 0 || shared != 795 || shared-got.Changes.Time < 650 {
		t.Errorf("%d hard violations, and %d of %d shared sections keep their time; want at least 650 of 795",
			got.Hard, shared-got.Changes.Time, shared)
	}
}

func TestEachOptionStoresWhatItPromised(t *testing.T) {
	t.Parallel()
	database := filepath.Join(t.TempDir(), "t.db")
	runOn(t, database, nil, "import", scheduleData(t, "itc", "comp05.ctt"), "--term", "T")
	runOn(t, database, nil, "import-schedule", scheduleData(t, "itc", "solutions", "comp05-best.sol"), "--term", "T")
	runOn(t, database, nil, "block", "T", "--room", "rA", "--days", "Thu")
	var choices app.Choices
	runOn(t, database, &choices, "solve", "T", "--from", "T", "--options", "--format", "json")
	roomy := func(c app.Choice) bool { return c.Hard == 0 && c.Changed <= 9 && c.Unseated <= 60 }
	if first := choices.Options[0]; first.Changed != 4 || !slices.ContainsFunc(choices.Options, roomy) {
		t.Errorf("want a repair of 4 changes, and one of at most 9 that leaves at most 60 unseated: %+v", choices.Options)
	}
	for i, c := range choices.Options {
		var got struct {
			Version, Hard, Soft int
			Changes             changes.Summary
		}
		command, _, _ := strings.Cut(c.Command, " --db ")
		runOn(t, database, &got, append(strings.Fields(command)[1:], "--format", "json")...)
		if got.Version != i+2 || got.Hard != c.Hard || got.Soft != c.Soft || got.Changes.Cost != c.ChangeCost ||
			!reflect.DeepEqual(got.Changes.Sections, c.Changes.Sections) {
			t.Errorf("%s stored %+v, not %+v", command, got, c)
		}
	}
}

// BenchmarkResolveAfterClosure is the whole solve command, after five rooms of 118 sections close.
func BenchmarkResolveAfterClosure(b *testing.B) {
	database := filepath.Join(b.TempDir(), "t.db")
	importReal(b, database, "itam-2025-otono", "T")
	runOn(b, database, nil, "block", "T", "--room", "PF108", "--room", "RH107", "--room", "RH305", "--room", "RH309",
		"--room", "RHCUBIC")
	for b.Loop() {
		runOn(b, database, nil, "solve", "T", "--from", "T@1", "--keep-clashes")
	}
}
