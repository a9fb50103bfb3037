package diagnose

import (
	"os"
	"path/filepath"
	"testing"

	"timetabledb/db/formats/itc"
	"timetabledb/db/formats/schedule"
	"timetabledb/db/formats/sheets"
	"timetabledb/db/formats/table"
	"timetabledb/solver"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

func dataFiles(tb testing.TB, pattern string) []string {
	tb.Helper()
	data := os.Getenv("TIMETABLE_TEST_DATA")
	if data == "" {
		tb.Skip("TIMETABLE_TEST_DATA is not set")
	}
	paths, err := filepath.Glob(filepath.Join(data, pattern))
	if err != nil || len(paths) == 0 {
		tb.Fatalf("no files match %s: %v", pattern, err)
	}
	return paths
}

func requireNoFinding(t *testing.T, path string, p solver.Problem, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	if found := Deep(p); len(found) > 0 {
		t.Errorf("%s was called impossible: %s", filepath.Base(path), found[0].Problem)
	}
}

func TestNoRealOrPlantedTermIsCalledImpossible(t *testing.T) {
	for _, path := range dataFiles(t, "itc/*ctt") {
		in, err := itc.Read(path, table.Options{}, &table.Log{})
		requireNoFinding(t, path, solver.Problem{Instance: in}, err)
	}
	for _, path := range dataFiles(t, "planted/*/courses.csv") {
		in, _, err := sheets.Read(filepath.Dir(path), table.Options{}, &table.Log{})
		requireNoFinding(t, filepath.Dir(path), solver.Problem{Instance: in}, err)
	}
}

func TestAPublishedScheduleIsPossibleWithItsClashesKeptEvenWhenAllPinned(t *testing.T) {
	for _, path := range dataFiles(t, "schedules/*201[78].csv") {
		file, err := schedule.Read(path, schedule.Options{Term: "T"})
		if err != nil {
			t.Fatal(err)
		}
		r, err := file.Terms[0].Derive(nil, nil)
		if err != nil {
			t.Fatal(err)
		}
		p := solver.Problem{Instance: r.Instance, Legacy: score.AllClashes(r.Instance, r.Timetable)}
		requireNoFinding(t, path, p, nil)
		for _, ref := range r.Instance.Refs() {
			pin, at := model.NewPin(ref.Section, ref.Meeting), r.Timetable.At(ref)
			pin.Days, pin.Start, pin.End = at.Slot.Days, at.Slot.Start, at.Slot.End
			r.Instance.Pins = append(r.Instance.Pins, pin)
		}
		requireNoFinding(t, path, p, r.Instance.Validate())
	}
}
