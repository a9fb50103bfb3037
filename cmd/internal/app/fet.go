package app

import (
	"path/filepath"
	"strings"

	"timetabledb/db"
	"timetabledb/db/formats/fet"
	"timetabledb/db/formats/schedule"
	"timetabledb/db/formats/table"
	"timetabledb/reports"
	"timetabledb/solver/model"
)

func isFET(path string) bool { return strings.EqualFold(filepath.Ext(path), ".fet") }

func errLossOfNoFET() error { return Invalidf("--accept-loss is for a .fet file; leave it out") }

// readFET reads a FET file as a term, and warns of what that does not honour.
func (j *Job) readFET(path string, o fet.Options, log *table.Log) (*model.Instance, []fet.Loss, error) {
	in, losses, err := fet.Read(path, o, log)
	for _, loss := range losses {
		j.warnf("not honoured: %s", reports.Clean(loss.String()))
	}
	return in, losses, err
}

// fetImport stores a FET file's locks as a version. The rest of it may give the term's data, as a schedule does.
func (j *Job) fetImport(o ImportScheduleOptions) ([]*ImportedTerm, error) {
	if o.Term == "" {
		return nil, Invalidf("a FET file names no term; give --term")
	}
	if flag := o.flagForTables(); flag != "" {
		return nil, Invalidf("--%s does not apply to a FET file; leave it out", flag)
	}
	build := func(newest *db.Instance) (result *schedule.Result, derived bool, err error) {
		var log table.Log
		defer j.noteReading(&log)
		result = &schedule.Result{}
		switch derived = newest == nil || newest.Derived && !o.Match || o.Derive; {
		case newest == nil && o.Match:
			err = Invalidf("there is no term %q to match the file against; correct the name, or leave out --match", o.Term)
		case derived:
			result.Instance, _, err = j.readFET(o.Path, fet.Options{AcceptLoss: o.AcceptLoss, Unlock: true}, &log)
		default:
			result.Instance = newest.Data
		}
		if err != nil {
			return nil, derived, err
		}
		if derived {
			keepDates(result.Instance, newest)
		}
		result.Timetable, err = fet.ReadTimetable(o.Path, result.Instance, &log)
		return result, derived, err
	}
	return []*ImportedTerm{{Term: o.Term, build: build}}, nil
}

// keepDates gives a FET file's data the dates of the term, if there is one, since the file can state none.
func keepDates(data *model.Instance, newest *db.Instance) {
	if newest != nil {
		now, was := &data.Calendar, newest.Data.Calendar
		now.Dates, now.Timezone, now.Holidays = was.Dates, was.Timezone, was.Holidays
	}
}

func writeFET(s *reports.Schedule, o ExportOptions) (warnings []string, err error) {
	switch {
	case o.Onto == "":
		err = Invalidf("--format fet locks the activities of the file that the term came from; name it with --onto")
	case !o.Filter.IsZero():
		err = Invalidf("--format fet locks every activity, so it cannot be for %s alone; leave that out", o.Filter)
	default:
		warnings, err = fet.Write(o.To, o.Onto, s.Instance, s.Timetable)
	}
	return warnings, err
}
