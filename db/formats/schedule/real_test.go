package schedule

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

func realSchedules(t *testing.T) string {
	t.Helper()
	data := os.Getenv("TIMETABLE_TEST_DATA")
	if data == "" {
		t.Skip("TIMETABLE_TEST_DATA is not set")
	}
	return filepath.Join(data, "schedules")
}

func TestRealSchedulesGiveTheExpectedCounts(t *testing.T) {
	folder := realSchedules(t)
	expected, err := os.ReadFile(filepath.Join(folder, "expected-counts.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range strings.Split(strings.TrimSpace(string(expected)), "\n")[1:] {
		name, want, _ := strings.Cut(squeeze(line), " ")
		t.Run(name, func(t *testing.T) {
			r := derive(t, readFile(t, filepath.Join(folder, name+".csv"), Options{Term: "T"}).Terms[0], nil)
			if got := fmt.Sprint(Count(r.Timetable, score.Evaluate(r.Instance, r.Timetable))); got != "{"+want+"}" {
				t.Errorf("the counts are %s, want %s", got, want)
			}
			for s, a := range r.Instance.Legal(r.Timetable) {
				if model.Compare(r.Timetable[s], a).Any() {
					t.Errorf("a re-solve could not start from %v as it is", r.Instance.Sections[s].Key)
				}
			}
		})
	}
}

func TestARealFileOfThreeTerms(t *testing.T) {
	sections := map[string]int{}
	for _, term := range readFile(t, filepath.Join(realSchedules(t), "calvin-2019-20.csv"), Options{}).Terms {
		sections[term.Name] = len(derive(t, term, nil).Instance.Sections)
	}
	if got := fmt.Sprint(sections); got != "map[19/FA:37 20/IN:5 20/SP:32]" {
		t.Errorf("the terms have %s sections", got)
	}
}
