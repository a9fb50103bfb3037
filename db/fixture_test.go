package db

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"testing"

	"timetabledb/solver"
	"timetabledb/solver/model"
)

var updateFixture = flag.Bool("update", false, "rewrite the fixture of the current format, which must not have been released")

// writeFixture makes a small synthetic database with a row in every table.
func writeFixture(t *testing.T, path string) {
	s, ctx, d := emptyStore(t), t.Context(), newDice(1)
	data := d.instance(8)
	data.Calendar.Holidays = []model.Holiday{{Dates: model.Dates{First: model.NewDate(2026, 11, 2), Last: model.NewDate(2026, 11, 3)}, Name: "Break"}}
	got(s.ImportTimetables(ctx, importOf("Random", data, d.timetable(data))))
	got(s.ArchiveTerm(ctx, "Random", true))

	start := saveTimetable(t, s, "Otoño", inRooms(1, 1, 0))
	got(s.Publish(ctx, "Otoño", PublishOptions{AsOf: model.NewDate(2020, 8, 15), Note: "on paper"}))
	in, _, err := s.Revise(ctx, "Otoño", "more seats", func(in *model.Instance) error {
		in.Rooms[0].Capacity.Max = 30
		return nil
	})
	succeed(t, err)
	settings := Settings{Solver: "de", KeepClashes: true, Program: "fixture", Options: solver.Options{Seed: 7, Threads: 1, Params: solver.Params{"f": "0.8"}}}
	run := got(s.StartRun(ctx, RunSpec{settings, in, start}))
	got(s.db.Exec("UPDATE runs SET host = 'example', pid = 1, process_start = ''"))
	solved := got(s.FinishRun(ctx, run, Ending{Note: "solved", Outcome: solver.Outcome{
		Result: solver.Result{Timetable: inRooms(1, 1, 1), Iterations: 9, Stats: []solver.Stat{{Subject: "swap", Name: "share", Value: 0.5}}},
		Trace:  []solver.Progress{{Solver: "de", Iterations: 9}},
	}}))
	got(s.AddEdit(ctx, Edit{Parent: solved, Timetable: inRooms(0, 1, 1), Note: "by hand"}))
	got(s.Restore(ctx, "Otoño@2", ""))
	got(s.Publish(ctx, "Otoño@3", PublishOptions{}))
	for _, table := range columnOf(t, s, "SELECT name FROM pragma_table_list WHERE type = 'table' AND name NOT LIKE 'sqlite%'") {
		if got(s.lineOf("SELECT count(*) FROM "+table)) == "0" {
			t.Fatalf("the fixture would have no row in %s", table)
		}
	}
	if err := os.Remove(path); !errors.Is(err, fs.ErrNotExist) {
		succeed(t, err)
	}
	got(s.db.Exec("PRAGMA page_size = 1024")) // for a smaller file
	succeed(t, s.Backup(ctx, path))
}

// contentsOf is everything that a program or a SQL user can read, as plain JSON values.
func contentsOf(t *testing.T, s *Store) (contents map[string]any) {
	ctx := t.Context()
	all := map[string]any{"terms": got(s.Terms(ctx)), "details of run 1": got(s.RunDetails(ctx, 1))}
	for _, r := range got(s.Runs(ctx, "")) {
		all[fmt.Sprint("run ", r.ID)] = []any{r.Solver, r.Options.Seed, r.Options.Params, r.KeepClashes, r.Start, r.Version, r.Status, r.Score}
	}
	for _, term := range got(s.Terms(ctx)) {
		all["publications of "+term.Name] = got(s.Publications(ctx, term.Name))
		for _, info := range got(s.Versions(ctx, term.Name)) {
			all[info.Name()] = got(s.Version(ctx, info.Name()))
		}
	}
	for _, view := range columnOf(t, s, "SELECT name FROM sqlite_schema WHERE type = 'view'") {
		pairs := got(s.lineOf(fmt.Sprintf(`SELECT group_concat(printf('%%Q, "%%w"', name, name)) FROM pragma_table_info('%s')`, view)))
		all[view] = json.RawMessage(got(s.lineOf(fmt.Sprintf("SELECT json_group_array(json(line)) FROM (SELECT json_object(%s) AS line FROM %s ORDER BY 1)", pairs, view))))
	}
	succeed(t, json.Unmarshal(got(json.Marshal(all)), &contents))
	return contents
}

// wantWithin lets a later release add fields and columns, but change none.
func wantWithin(t *testing.T, path string, have, want any) {
	switch want := want.(type) {
	case map[string]any:
		fields, _ := have.(map[string]any)
		for key, value := range want {
			wantWithin(t, path+"/"+key, fields[key], value)
		}
	case []any:
		items, _ := have.([]any)
		same(t, "the length of "+path, len(items), len(want))
		for i, item := range want {
			wantWithin(t, fmt.Sprint(path, "/", i), items[i], item)
		}
	default:
		same(t, path, have, want)
	}
}

var sqlLayout = regexp.MustCompile(`--.*|[\s"]`)

func schemaOf(t *testing.T, s *Store) []string {
	objects := columnOf(t, s, "SELECT sql FROM sqlite_schema WHERE sql IS NOT NULL")
	for i := range objects {
		objects[i] = sqlLayout.ReplaceAllString(objects[i], "")
	}
	return slices.Sorted(slices.Values(objects))
}

func TestEveryFormatsFixtureOpensWithTheSameContents(t *testing.T) {
	current := schemaOf(t, emptyStore(t))
	for number := 1; number <= currentFormat().number(); number++ {
		base, rewrite := fmt.Sprint("testdata/format", number), *updateFixture && number == currentFormat().number()
		if rewrite {
			writeFixture(t, base+".db")
		}
		path := filepath.Join(t.TempDir(), "copy.db")
		succeed(t, os.WriteFile(path, got(os.ReadFile(base+".db")), 0o600))
		s := got(Open(t.Context(), path, Options{}))
		if rewrite {
			succeed(t, os.WriteFile(base+".json", append(got(json.MarshalIndent(contentsOf(t, s), "", " ")), '\n'), 0o644))
		}
		if !slices.Equal(schemaOf(t, s), current) {
			t.Errorf("%s.db does not upgrade to schema.sql: add an upgrade to format.go or, before its release, run go test ./db -run Fixture -update", base)
		}
		var want any
		succeed(t, json.Unmarshal(got(os.ReadFile(base+".json")), &want))
		wantWithin(t, base, contentsOf(t, s), want)
		same(t, "the problems", got(s.Verify(t.Context(), func(float64) {})).Problems, nil)
		same(t, "the next version", saveTimetable(t, s, "Otoño", inRooms(0, 1, 0)).Number, 5)
		succeed(t, s.Close())
	}
}
