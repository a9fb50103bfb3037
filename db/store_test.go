package db

import (
	"errors"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"timetabledb/solver"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

var (
	early = model.Slot{Days: model.Mon | model.Wed, Start: 8 * 60, End: 9 * 60}
	late  = model.Slot{Days: model.Mon | model.Wed, Start: 9 * 60, End: 10 * 60}
)

// threeSections has two rooms, of which A is too small for the first section.
func threeSections() *model.Instance {
	section := func(course string, students, lecturer int) model.Section {
		return model.Section{
			Key: model.Key{Course: course, Section: "01"}, Students: students, Lecturers: []int{lecturer},
			Meetings: []model.Meeting{{}},
		}
	}
	return &model.Instance{
		Sections:  []model.Section{section("ART", 24, 0), section("BIO", 10, 1), section("CHE", 10, 0)},
		Lecturers: []model.Lecturer{{Name: "Lecturer 1"}, {Name: "Lecturer 2"}},
		Rooms:     []model.Room{{Name: "A", Capacity: model.AtMost(20)}, {Name: "B"}},
		Patterns:  []model.Pattern{{Name: "hour", Slots: []model.Slot{early, late}}},
	}
}

// inRooms puts the first two sections at one time and the third after them.
func inRooms(rooms ...int) model.Timetable {
	t := model.NewTimetable(threeSections())
	for s, slot := range []model.Slot{early, early, late} {
		t[s].Meetings[0] = model.Placement{Slot: slot, Room: rooms[s]}
	}
	return t
}

// got unwraps a result that the test depends on.
func got[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func succeed(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func failWith(t testing.TB, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Fatalf("got the error %v, want one with %q", err, text)
	}
}

func same[T any](t testing.TB, what string, have, want T) {
	t.Helper()
	if !reflect.DeepEqual(have, want) {
		t.Fatalf("%s is\n%+v, want\n%+v", what, have, want)
	}
}

// patient outwaits another connection's lock, however slow the machine.
var patient = Options{Create: true, LockWait: 5 * time.Minute}

func emptyStore(t testing.TB) *Store {
	t.Helper()
	s := got(Open(t.Context(), filepath.Join(t.TempDir(), "test.db"), patient))
	t.Cleanup(func() { succeed(t, s.Close()) })
	got(s.db.Exec("PRAGMA synchronous = OFF"))
	return s
}

func saveData(t testing.TB, s *Store, term string, data *model.Instance) (*Instance, bool) {
	t.Helper()
	in, changed, err := s.SaveInstance(t.Context(), term, func(*Instance) (Draft, error) {
		return Draft{Data: data, Source: "test"}, nil
	})
	succeed(t, err)
	return in, changed
}

func importOf(term string, data *model.Instance, t model.Timetable) Import {
	return Import{
		Term: term, Build: func(*Instance) (Draft, model.Timetable, error) {
			return Draft{Data: data, Derived: true}, t, nil
		},
	}
}

func saveTimetable(t testing.TB, s *Store, term string, timetable model.Timetable) *Version {
	return got(s.ImportTimetables(t.Context(), importOf(term, threeSections(), timetable)))[0].Version
}

func saveRun(t testing.TB, s *Store, spec RunSpec, timetable model.Timetable) *Version {
	return got(s.FinishRun(t.Context(), got(s.StartRun(t.Context(), spec)),
		Ending{Outcome: solver.Outcome{Result: solver.Result{Timetable: timetable}}}))
}

func TestNewDataLeavesOldVersionsAsTheyWere(t *testing.T) {
	t.Parallel()
	s, ctx := emptyStore(t), t.Context()
	first := saveTimetable(t, s, "Fall", inRooms(0, 1, 0))
	same(t, "the score", first.Score, score.Score{Soft: 4})
	if _, changed := saveData(t, s, "Fall", threeSections()); changed {
		t.Error("identical data made a new instance")
	}
	in, changed, err := s.Revise(ctx, "Fall", "more seats", func(in *model.Instance) error {
		in.Rooms[0].Capacity.Max = 30
		return nil
	})
	succeed(t, err)
	same(t, "the revision", []any{changed, in.Number, in.Source, in.Derived}, []any{true, 2, "more seats", true})
	first.NewestInstance = 2
	same(t, "the first version", got(s.Version(ctx, "Fall@1")), first)
	same(t, "its score", got(s.Version(ctx, "Fall")).Report().Soft, 4)
}

func TestImportsAreAllOrNothing(t *testing.T) {
	t.Parallel()
	s, ctx := emptyStore(t), t.Context()
	_, err := s.ImportTimetables(ctx, importOf("Fall", threeSections(), inRooms(0, 1, 0)),
		importOf("Spring", threeSections(), inRooms(0, 1, 7)))
	failWith(t, err, "unknown room")
	if _, err := s.Instance(ctx, "Fall"); !errors.Is(err, ErrNotFound) {
		t.Errorf("the first term was kept: %v", err)
	}
}

func TestKeptClashesSurviveLoadingEditingAndRestoring(t *testing.T) {
	t.Parallel()
	s, ctx := emptyStore(t), t.Context()
	start := saveTimetable(t, s, "Fall", inRooms(1, 1, 0))
	same(t, "the imported clashes", start.Score.Hard, 1)
	saveRun(t, s, RunSpec{Settings: Settings{KeepClashes: true}, Instance: start.Instance, Start: start}, inRooms(1, 1, 0))
	solved := got(s.Version(ctx, "Fall"))
	edited := got(s.AddEdit(ctx, Edit{Parent: solved, Timetable: inRooms(1, 1, 1), Legacy: solved.Legacy()}))
	same(t, "the edit's changes", edited.Changes, &Changes{Changed: 1})
	for _, v := range []*Version{solved, edited, got(s.Restore(ctx, "Fall@2", ""))} {
		same(t, v.Name(), []int{v.Score.Hard, v.Inherited, v.Report().Hard, v.Report().Inherited}, []int{0, 1, 0, 1})
	}
	_, err := s.AddEdit(ctx, Edit{Parent: solved, Timetable: inRooms(0, 1, 0)})
	failWith(t, err, "someone else changed Fall")
}
