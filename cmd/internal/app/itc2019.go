package app

import (
	"io"
	"path/filepath"
	"strings"

	"timetabledb/db/formats/itc2019"
	"timetabledb/reports"
	"timetabledb/solver/model"
)

// itc2019Keeps is what a term keeps when it is imported again, since a problem cannot state it.
var itc2019Keeps = model.Keep{Pins: true, Windows: []model.Kind{model.KindCourse}}

func isITC2019(path string) bool { return itc2019.Recognise(path) != itc2019.Other }

// isForITC2019Solution leaves to the reader of tables a file that only has the name, as it takes any name.
func isForITC2019Solution(path string) bool {
	kind := itc2019.Recognise(path)
	return kind != itc2019.Other && (kind != itc2019.Unsound || strings.EqualFold(filepath.Ext(path), ".gz"))
}

func writeITC2019(w io.Writer, s *reports.Schedule, f reports.Filter) (warnings []string, err error) {
	if !f.IsZero() {
		return nil, Invalidf("--format itc2019 lists every class, so it cannot be for %s alone; leave that out", f)
	}
	return itc2019.WriteSolution(w, s.Instance, s.Timetable)
}
