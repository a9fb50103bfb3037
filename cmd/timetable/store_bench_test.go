package main

import (
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"timetabledb/db"
	"timetabledb/solver/model"

	"timetabledb/cmd/internal/cli"
)

// BenchmarkLongHistory times whole processes, start-up included, on a file of
// 20 terms with 10 versions each of about 1,500 sections. cpu-ms/op is the
// figure to trust on a busy machine.
func BenchmarkLongHistory(b *testing.B) {
	path := filepath.Join(b.TempDir(), "history.db")
	in, err := writeLongHistory(b, path, scheduleData(b, "schedules", "fairfield-Fall2018.csv"))
	if err != nil {
		b.Fatal(err)
	}
	for _, c := range []struct {
		name  string
		words []string
	}{
		{"log", []string{"log"}},
		{"log-term", []string{"log", "T10"}},
		{"show", []string{"show", "T10"}},
		{"show-room", []string{"show", "T10", "--room", in.Rooms[0].Name}},
		{"diff", []string{"diff", "T10@1", "T10"}},
		{"diff-terms", []string{"diff", "T01", "T20"}},
		{"room-use", []string{"report", "room-use"}},
		{"lecturer-load", []string{"report", "lecturer-load"}},
		{"free-rooms", []string{"report", "free-rooms", "--days", "Mon Thu", "--start", "11:00"}},
		{"peak-hours", []string{"report", "peak-hours"}},
		{"course", []string{"report", "course", in.Sections[0].Key.Course}},
		{"lecturer", []string{"report", "lecturer", in.Lecturers[0].Name}},
		{"churn", []string{"report", "churn"}},
		{"official", []string{"report", "official"}},
		{"sql", []string{"sql", "SELECT * FROM v_meetings WHERE term = 'T10' AND version = 5", "--format", "csv"}},
	} {
		b.Run(c.name, func(b *testing.B) {
			var cpu time.Duration
			for b.Loop() {
				program := exec.CommandContext(b.Context(), "timetable", append(c.words, "--db", path)...)
				if out, err := program.CombinedOutput(); err != nil {
					b.Fatalf("%v\n%s", err, out)
				}
				cpu += program.ProcessState.UserTime() + program.ProcessState.SystemTime()
			}
			b.ReportMetric(1000*cpu.Seconds()/float64(b.N), "cpu-ms/op")
		})
	}
}

// writeLongHistory imports a schedule as T01, and repeats it up to T20. Each
// later version trades the places of some meetings, and the eighth is published.
func writeLongHistory(b *testing.B, path, schedule string) (in *model.Instance, err error) {
	ctx := b.Context()
	args := []string{"import-schedule", schedule, "--term", "T01", "--db", path}
	if err := run(ctx, args, io.Discard, io.Discard); err != nil {
		return nil, err
	}
	store, err := db.Open(ctx, path, db.Options{})
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, store.Close()) }()
	first, err := store.Version(ctx, "T01")
	if err != nil {
		return nil, err
	}
	in, r := first.Instance.Data, rand.New(rand.NewPCG(1, 1))
	refs := in.Refs()
	for n := 1; n <= 20; n++ {
		term, placed := fmt.Sprintf("T%02d", n), first.Timetable
		var versions []db.Import
		for range 10 {
			placed = placed.Clone()
			for range 50 {
				if x, y := refs[r.IntN(len(refs))], refs[r.IntN(len(refs))]; in.Meeting(x).Pattern == in.Meeting(y).Pattern {
					*placed.At(x), *placed.At(y) = *placed.At(y), *placed.At(x)
				}
			}
			version := placed
			versions = append(versions,
				db.Import{Term: term, Build: func(newest *db.Instance) (db.Draft, model.Timetable, error) {
					if newest != nil {
						return db.Draft{}, version, nil
					}
					return first.Instance.Draft, version, nil
				}})
		}
		if n == 1 {
			versions = versions[1:]
		}
		if _, err := store.ImportTimetables(ctx, versions...); err != nil {
			return nil, err
		}
		if _, err := store.Publish(ctx, term+"@8", db.PublishOptions{}); err != nil {
			return nil, err
		}
	}
	return in, nil
}

// BenchmarkStoreAndLoad times the store alone on two planted terms, one ten times the other. Storing
// is one transaction with the term's data and a scored timetable; us/section shows how that scales.
func BenchmarkStoreAndLoad(b *testing.B) {
	for _, size := range []string{"small", "tenfold"} {
		store, solved := solvedTerm(b, scheduleData(b, "planted", size))
		measure := func(name string, step func() error) {
			b.Run(size+"/"+name, func(b *testing.B) {
				for b.Loop() {
					if err := step(); err != nil {
						b.Fatal(err)
					}
				}
				b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(b.N*len(solved.Timetable)), "us/section")
			})
		}
		terms := 0
		measure("store", func() error {
			terms++
			_, err := store.ImportTimetables(b.Context(),
				db.Import{Term: fmt.Sprint("Copy ", terms), Build: func(*db.Instance) (db.Draft, model.Timetable, error) {
					return solved.Instance.Draft, solved.Timetable, nil
				}})
			return err
		})
		measure("load", func() error {
			_, err := store.Version(b.Context(), solved.Name())
			return err
		})
	}
}

// solvedTerm imports a term into a new database, and gives it a rough timetable.
func solvedTerm(b *testing.B, term string) (*db.Store, *db.Version) {
	ctx, path := b.Context(), filepath.Join(b.TempDir(), "t.db")
	solve := strings.Fields("solve T --iterations 100000 --seed 1 --threads 1")
	for _, words := range [][]string{{"import", term, "--term", "T"}, solve} {
		err := run(ctx, append(words, "--db", path), io.Discard, io.Discard)
		if err != nil && !errors.Is(err, cli.ErrHardViolations) {
			b.Fatal(err)
		}
	}
	store, err := db.Open(ctx, path, db.Options{})
	if err != nil {
		b.Fatal(err)
	}
	b.Cleanup(func() { _ = store.Close() })
	solved, err := store.Version(ctx, "T")
	if err != nil {
		b.Fatal(err)
	}
	return store, solved
}
