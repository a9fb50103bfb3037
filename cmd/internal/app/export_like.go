package app

import (
	"fmt"

	"timetabledb/db"
	"timetabledb/db/formats/schedule"
	"timetabledb/reports"
	"timetabledb/solver/words"
)

// writeLike writes a version in the layout of a published schedule, read with the flags of its import.
func (j *Job) writeLike(v *db.Version, s *reports.Schedule, o ExportOptions) error {
	switch {
	case o.Format != "csv" && o.Format != "xlsx":
		return Invalidf("--like is for --format csv or xlsx, and this is %s", o.Format)
	case !o.Filter.IsZero():
		return Invalidf("--like writes the whole timetable; leave out the filter")
	}
	remembered, err := j.readings(v.Term)
	if err != nil {
		return err
	}
	copied, err := schedule.Like(o.Like, schedule.Options{Remembered: remembered}, s.Instance, s.Timetable)
	if err != nil {
		return fmt.Errorf("--like: %w", err)
	}
	for _, note := range copied.Notes {
		j.warnf("%s: %s.", note.Text, words.List(note.Cases))
	}
	if o.Format == "xlsx" {
		return copied.WriteWorkbook(o.To)
	}
	return copied.WriteCSV(o.To)
}
