package db

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"
	"testing"
	"time"

	"timetabledb/solver"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// fixtureTerm is a synthetic term that gives every column of an instance a value, and a timetable of it with
// many faults.
func fixtureTerm() (*model.Instance, model.Timetable) {
	autumn := func(first, last int) model.Dates {
		return model.Dates{First: model.NewDate(2020, 9, first), Last: model.NewDate(2020, 11, last)}
	}
	window := func(kind model.Kind, name string, level model.Level) model.Window {
		return model.Window{
			Owner: model.Owner{Kind: kind, Name: name}, Time: model.Time{Slot: late, Dates: autumn(7, 20)}, Level: level,
		}
	}
	friday := model.Slot{Days: model.Fri, Start: 10 * 60, End: 11*60 + 30}
	in := &model.Instance{
		Calendar: model.Calendar{
			Dates: autumn(1, 30), Timezone: "America/Mexico_City", PeriodMinutes: 30,
			Holidays: []model.Holiday{
				{Dates: model.Dates{First: model.NewDate(2020, 11, 2), Last: model.NewDate(2020, 11, 3)}, Name: "Día de Muertos"},
			},
		},
		Rooms: []model.Room{
			{Name: "A", Capacity: model.AtMost(20), Types: []string{"lab", "hall"}, Building: "Main"}, {Name: "教室 1"},
		},
		Lecturers: []model.Lecturer{
			{
				Name: "Lecturer 1", Profiles: []string{"art", "biology"}, WeeklyMinutes: model.AtMost(120),
				DailyMinutes: model.AtMost(60), Days: model.AtMost(2),
			},
			{Name: "Lecturer 2"},
		},
		Groups: []model.Group{{Name: "Year 1", Program: "Arts", DailyMinutes: model.AtMost(60)}},
		Patterns: []model.Pattern{
			{Name: "hour", Slots: []model.Slot{early, late}}, {Name: "friday", Slots: []model.Slot{friday}},
		},
		Sections: []model.Section{{
			Key: model.Key{Course: "ART", Section: "001"}, Title: "Artist's Studio", Students: 24, WeeklyMinutes: 240,
			MinDays:   4,
			Lecturers: []int{0}, Groups: []int{0},
			Meetings: []model.Meeting{
				{Shared: "studio"}, {
					Pattern: 1, Optional: true, RoomType: "lab", Rooms: []int{1, 0}, UsualRooms: []int{0}, Dates: autumn(14, 6),
				},
			},
		}, {
			Key: model.Key{Course: "ART", Section: "002"}, Lecturers: []int{0}, Meetings: []model.Meeting{{Shared: "studio"}},
		}, {
			Key: model.Key{Course: "BIO"}, Profile: "biology", ChooseLecturer: true, Groups: []int{0},
			Meetings: []model.Meeting{{SameTime: "both"}, {SameTime: "both", NoRoom: true}},
		}},
		Windows: []model.Window{
			window(model.KindLecturer, "Lecturer 2", model.LevelAvoid), window(model.KindRoom, "A", model.LevelUnavailable),
			window(model.KindGroup, "Year 1", model.LevelPrefer), window(model.KindCourse, "BIO", model.LevelAvoid),
		},
		Pins: []model.Pin{{Section: 2, Days: late.Days, Start: late.Start, End: late.End, Room: 1, Lecturer: 1}},
	}
	return in, model.Timetable{
		{Lecturers: []int{0}, Meetings: []model.Placement{{Slot: early}, {Slot: friday, Room: 1}}},
		{Lecturers: []int{0}, Meetings: []model.Placement{{Slot: early}}},
		{Lecturers: []int{1}, Meetings: []model.Placement{{Slot: late, Room: 1}, {Slot: late, Room: model.None}}},
	}
}

// fullStore has a row in every table.
func fullStore(t *testing.T) *Store {
	s, ctx := emptyStore(t), t.Context()
	data, timetable := fixtureTerm()
	got(s.ImportTimetables(ctx, importOf("Otoño", data, timetable)))
	succeed(t, s.RecordImportedFiles(ctx, ImportedFile{Term: "Otoño", Name: "otoño.csv", Digest: "00"}))
	got(s.ArchiveTerm(ctx, "Otoño", true))

	start := saveTimetable(t, s, "Fall", inRooms(1, 1, 0))
	got(s.Publish(ctx, "Fall", PublishOptions{AsOf: model.NewDate(2021, 8, 15), Note: "on paper"}))
	in, _, err := s.Revise(ctx, "Fall", "more seats", func(in *model.Instance) error {
		in.Rooms[0].Capacity.Max = 30
		return nil
	})
	succeed(t, err)
	run := got(s.StartRun(ctx, RunSpec{Instance: in, Start: start, Seeds: []*Version{start}, Settings: Settings{
		Solver: "de", KeepClashes: true, MaxChanges: solver.AllChanges, Hypermutation: 0.25, Program: "fixture",
		Options: solver.Options{Seed: 7, Threads: 1, Time: time.Second, Iterations: 10, Params: solver.Params{"f": "0.8"}},
	}}))
	got(s.db.Exec("UPDATE runs SET host = 'example', pid = 1, process_start = '1@'"))
	solved := got(s.FinishRun(ctx, run, Ending{Note: "solved", Outcome: solver.Outcome{
		Result: solver.Result{
			Timetable: inRooms(1, 1, 1), Iterations: 9, Notes: []string{"a note"},
			Stats: []solver.Stat{{Subject: "swap", Name: "share", Value: 0.5}},
		},
		Trace: []solver.Progress{
			{Solver: "de", Elapsed: time.Millisecond, Iterations: 9, Score: score.Score{Hard: 1, Soft: 2}},
		},
	}}))
	got(s.AddEdit(ctx, Edit{Parent: solved, Timetable: inRooms(0, 1, 1), Note: "by hand"}))
	got(s.Restore(ctx, "Fall@2", ""))
	got(s.Publish(ctx, "Fall@3", PublishOptions{}))
	succeed(t, s.OrderTerms(ctx, []string{"Fall", "Otoño"}, Order{}))

	rich := richTerm()
	got(s.ImportTimetables(ctx, importOf("Rich", rich, newDice(1).timetable(rich))))
	got(s.Publish(ctx, "Rich", PublishOptions{}))
	got(s.Publish(ctx, "Rich", PublishOptions{Classes: rich.Calendar.Dates}))
	succeed(t, s.SaveReading(ctx, "Rich", "a reading"))
	_, _, err = s.SaveInstance(ctx, "Rich", func(*Instance) (Draft, error) {
		return Draft{Data: rich, Amendments: "[]"}, nil
	})
	succeed(t, err)
	got(s.KeepUnsaved(ctx, "Rich", Unsaved{Edits: "some edits"}))
	succeed(t, s.SetFeedKey(ctx, FeedKey{"Rich", "a secret"}))
	return s
}

// writeFixture makes a database with a value in every column of every table.
func writeFixture(t *testing.T, path string) {
	s, ctx := fullStore(t), t.Context()
	for _, table := range tablesOf(t, s) {
		for _, column := range table.Columns {
			if got(s.lineOf(fmt.Sprintf("SELECT count(nullif(%s, '')) FROM %s", column, table.Name))) == "0" {
				t.Fatalf("the fixture would have no value in %s.%s", table.Name, column)
			}
		}
	}
	if err := os.Remove(path); !errors.Is(err, fs.ErrNotExist) {
		succeed(t, err)
	}
	got(s.db.Exec("PRAGMA page_size = 512; VACUUM")) // for a smaller file
	succeed(t, s.Backup(ctx, path))
}

// listing is a heading that names a table or view and some of its columns, and then a line for each row.
func listing(t *testing.T, s *Store, r Relation) string {
	cells := "quote(" + strings.Join(r.Columns, ") || ',' || quote(") + ")"
	rows := columnOf(t, s, fmt.Sprintf("SELECT %s FROM %s ORDER BY 1", cells, r.Name))
	return fmt.Sprintf("%s %s\n%s", r.Name, strings.Join(r.Columns, " "), strings.Join(rows, "\n"))
}
