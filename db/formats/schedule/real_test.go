package schedule

import (
	"os"
	"path/filepath"
	"testing"

	"timetabledb/solver/model"
)

func TestRealSchedulesAreLegalUnderTheirDerivedData(t *testing.T) {
	data := os.Getenv("TIMETABLE_TEST_DATA")
	if data == "" {
		t.Skip("TIMETABLE_TEST_DATA is not set")
	}
	paths, _ := filepath.Glob(filepath.Join(data, "schedules", "*.csv"))
	if len(paths) == 0 {
		t.Fatal("there are no schedules")
	}
	for _, path := range paths {
		for _, term := range readFile(t, path, Options{Term: "T", Map: []Column{{Field: "term"}}}).Terms {
			r := derive(t, term, nil)
			for s, a := range r.Instance.Legal(r.Timetable) {
				if model.Compare(r.Timetable[s], a).Any() {
					t.Errorf("%s: a re-solve could not start from %v as it is", filepath.Base(path), r.Instance.Sections[s].Key)
				}
			}
		}
	}
}
