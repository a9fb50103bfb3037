package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// The test binary stands in for the bench program and for the other one.
func TestMain(m *testing.M) {
	switch {
	case len(os.Args) == 2 && os.Args[1] == "--"+trialFlag:
		main()
	case len(os.Args) == 3 && os.Args[1] == "other":
		// Seed 1 gets the large room for both lectures, and seed 2 the small one.
		room := map[string]string{"1": "hall", "2": "den"}[os.Args[2]]
		fmt.Printf("algebra %s 0 0\nalgebra %s 0 1\n", room, room)
	default:
		os.Exit(m.Run())
	}
}

const tiny = `Name: tiny
Courses: 1
Rooms: 2
Days: 1
Periods_per_day: 3
Curricula: 1
Constraints: 0

COURSES:
algebra t1 2 1 30

ROOMS:
hall 40
den 25

CURRICULA:
q 1 algebra

UNAVAILABILITY_CONSTRAINTS:

END.
`

func write(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func bench(args ...string) ([]byte, error) {
	var out bytes.Buffer
	app := newApp()
	app.Writer, app.ErrWriter = &out, io.Discard
	err := app.Run(append([]string{"bench"}, args...))
	return out.Bytes(), err
}

func TestBothProgramsAreRescored(t *testing.T) {
	best := write(t, "best.tsv", "instance\tbest_known\ntiny\t1\n")
	out, err := bench("--seeds", "2", "--format", "json", "--best", best,
		"--against", os.Args[0]+" other {seed}", write(t, "tiny.ctt", tiny))
	if err != nil {
		t.Fatal(err)
	}
	var rows []struct {
		Term      string
		Cost, Gap float64
		ClashFree *float64 `json:"clash_free_s"`
	}
	if err := json.Unmarshal(out, &rows); err != nil || len(rows) != 4 {
		t.Fatalf("want two rows for each program: %v\n%s", err, out)
	}
	if ours := rows[0]; ours.Term != "tiny" || ours.Cost != 0 || ours.Gap != -1 || ours.ClashFree == nil {
		t.Errorf("ours is %+v", ours)
	}
	if other := rows[3]; other.Term != "all" || other.Cost != 5 || other.Gap != 4 || other.ClashFree != nil {
		t.Errorf("the other's mean of 0 and 10 is %+v", other)
	}
}

func TestBadRequestsAreRefused(t *testing.T) {
	term := write(t, "tiny.ctt", tiny)
	for want, args := range map[string][]string{
		"name at least one term": nil,
		"--time takes":           {"--time", "soon", term},
		"no solver":              {"--solver", "oracle", term},
		"best_known":             {"--best", write(t, "best.csv", "instance,cost\ntiny,1\n"), term},
	} {
		if _, err := bench(args...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v gave %v; want %q", args, err, want)
		}
	}
}
