package db

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"timetabledb/db/internal/migrate"
	"timetabledb/solver/model"
)

var update = flag.Bool("update", false,
	"rewrite what -run names: the schema page, or the fixture of the current format, which must not have been released")

func fixturePath(format int, extension string) string {
	return fmt.Sprint("testdata/format", format, extension)
}

// fixtureCopy returns the path of a copy of a format's fixture.
func fixtureCopy(t *testing.T, format int) string {
	path := filepath.Join(t.TempDir(), "copy.db")
	succeed(t, os.WriteFile(path, got(os.ReadFile(fixturePath(format, ".db"))), 0o600))
	return path
}

func fixtureStore(t *testing.T, format int) *Store {
	return storeAt(t, fixtureCopy(t, format), Options{})
}

func storeAt(t *testing.T, path string, o Options) *Store {
	s := got(Open(t.Context(), path, o))
	t.Cleanup(func() { succeed(t, s.Close()) })
	return s
}

func schemaOf(t *testing.T, s *Store) []string {
	return columnOf(t, s, "SELECT sql FROM sqlite_schema WHERE sql IS NOT NULL ORDER BY name")
}

func rewriteFixture(t *testing.T, format int) {
	writeFixture(t, fixturePath(format, ".db"))
	s := fixtureStore(t, format)
	var listings []string
	for _, r := range got(s.Relations(t.Context())) {
		add(&listings, listing(t, s, r))
	}
	succeed(t, os.WriteFile(fixturePath(format, ".txt"), []byte(strings.Join(listings, "\n\n")+"\n"), 0o644))
}

func TestEveryFormatsFixtureOpensWithTheSameContents(t *testing.T) {
	if *update {
		rewriteFixture(t, migrate.Current)
	}
	current, ctx := schemaOf(t, emptyStore(t)), t.Context()
	for format := 1; format <= migrate.Current; format++ {
		if format == migrate.Current && !exists(fixturePath(format, ".db")) {
			break // a format gets its fixture when it is released
		}
		s := fixtureStore(t, format)
		same(t, "the schema", schemaOf(t, s), current)
		// Only the columns listed are read, so a later release may add to them but change none.
		for want := range strings.SplitSeq(strings.TrimSpace(string(got(os.ReadFile(fixturePath(format, ".txt"))))), "\n\n") {
			heading, _, _ := strings.Cut(want, "\n")
			names := strings.Fields(heading)
			same(t, names[0], listing(t, s, Relation{Name: names[0], Columns: names[1:]}), want)
		}

		data, timetable := fixtureTerm()
		v := got(s.Version(ctx, "Otoño"))
		data.Rules = v.Instance.Data.Rules // the defaults of its day, which the scores depend on
		same(t, "the data", v.Instance.Data, data)
		same(t, "the timetable", v.Timetable, timetable)
		same(t, "the weight of a rule", data.Rules[model.RoomType], 5)
		same(t, "the official timetable", got(s.Version(ctx, "Fall@published")).Timetable, inRooms(0, 1, 1))
		same(t, "the kept clashes", len(got(s.Version(ctx, "Fall@2")).Kept), 1)
		same(t, "what verify finds", got(s.Verify(ctx, func(float64) {})),
			Verification{Format: migrate.Current, Terms: 2, Instances: 3, Versions: 5})
		same(t, "the next version", saveTimetable(t, s, "Fall", inRooms(0, 1, 0)).Number, 5)
	}
}
