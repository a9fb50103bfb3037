package itc2019

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"timetabledb/db/formats/table"
)

func TestTheCompetitionsTermsAreRead(t *testing.T) {
	data := os.Getenv("TIMETABLE_TEST_DATA")
	if data == "" {
		t.Skip("TIMETABLE_TEST_DATA is not set")
	}
	paths, _ := filepath.Glob(filepath.Join(data, "itc2019", "*.xml.gz"))
	if len(paths) == 0 {
		t.Fatal("the folder itc2019 has no problems")
	}
	for _, path := range paths {
		var log table.Log
		in, err := Read(path, &log)
		if err != nil {
			t.Fatal(err)
		}
		if name := strings.TrimSuffix(filepath.Base(path), ".xml.gz"); in.Calendar.Source != name || len(log.Notes()) > 0 {
			t.Errorf("%s is read as %q, with the notes %v", name, in.Calendar.Source, log.Notes())
		}
	}
}
