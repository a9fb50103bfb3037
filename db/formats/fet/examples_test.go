package fet_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"timetabledb/db/formats/fet"
	"timetabledb/db/formats/table"
	"timetabledb/solver/score"
)

// examples is where Debian's package fet-data has FET's files.
const examples = "/usr/share/doc/fet-data/examples"

func TestUniversitiesLoseNoHardConstraint(t *testing.T) {
	t.Parallel()
	list, err := os.ReadFile(filepath.Join(os.Getenv("TIMETABLE_TEST_DATA"), "fet.tsv"))
	if _, missing := os.Stat(examples); err != nil || missing != nil {
		t.Skip("needs TIMETABLE_TEST_DATA and the package fet-data")
	}
	read := 0
	for _, line := range strings.Split(strings.TrimSpace(string(list)), "\n")[1:] {
		path, _, _ := strings.Cut(line, "\t")
		if _, _, err := fet.Read(filepath.Join(examples, path), fet.Options{}, new(table.Log)); err == nil {
			read++
		} else if !strings.Contains(err.Error(), "has at most 7") {
			t.Error(err)
		}
	}
	if read != 20 {
		t.Errorf("read %d files", read)
	}
}

func TestFETsOwnTimetablesBreakNoHardRule(t *testing.T) {
	t.Parallel()
	if _, err := exec.LookPath("fet-cl"); err != nil {
		t.Skip("needs the package fet")
	}
	for _, name := range []string{"Algeria/Mechanical-Batna_Univ/ET2012-2013-S1", "Iran/Sharif-University/Sharif"} {
		path, out, base := filepath.Join(examples, "FET-5-official", name+".fet"), t.TempDir(), filepath.Base(name)
		if _, err := os.Stat(path); err != nil {
			t.Skip("needs the package fet-data")
		}
		in, _, err := fet.Read(path, fet.Options{}, new(table.Log))
		if err != nil {
			t.Fatal(err)
		}
		peer := exec.CommandContext(t.Context(), "fet-cl", "--inputfile="+path, "--outputdir="+out, "--htmllevel=0",
			"--timelimitseconds=120")
		if said, err := peer.CombinedOutput(); err != nil {
			t.Fatalf("%v: %s", err, said)
		}
		locked := filepath.Join(out, "timetables", base, base+"_data_and_timetable.fet")
		timetable, err := fet.ReadTimetable(locked, in, new(table.Log))
		if err != nil {
			t.Fatal(err)
		}
		if got := score.Evaluate(in, timetable); got.Hard != 0 {
			t.Errorf("%s: %s", name, got.Violations[0].Describe(in, timetable))
		}
	}
}
