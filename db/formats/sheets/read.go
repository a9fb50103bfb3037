// Package sheets reads and writes a term's data as the sheets of a workbook or
// a folder of CSV files. Every valid instance reads back from its sheets as it
// was. The package knows the model and the rules, and nothing of the store.
package sheets

import (
	"errors"
	"slices"

	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// Read reads a workbook or a folder as a valid instance, and says which of a
// term's stored pins and windows its sheets leave as they are. The error is
// table.Problems, with everything that is wrong.
func Read(path string, o table.Options, log *table.Log) (*model.Instance, model.Keep, error) {
	return newReader(path, o, log).readAll()
}

func (r *reader) readAll() (*model.Instance, model.Keep, error) {
	if err := r.openTerm(r.path); err != nil {
		return nil, model.Keep{}, err
	}
	r.settleSpellings()
	r.readTerm()
	r.readHolidays()
	r.readLabels()
	r.readRooms()
	r.readTravel()
	r.readTimes()
	r.readLecturers()
	r.readGroups()
	r.readSections()
	r.readAllowedCourses()
	r.readStudents()
	r.readRules()
	r.readAvailability()
	r.readPins()
	keep := model.KeepAll()
	if keep.Pins = r.tables[pinsSheet] == nil; r.tables[availabilitySheet] != nil {
		keep.Windows = nil
	}
	in, err := r.finish()
	if err == nil {
		r.noteIdle()
		r.noteUnlimited()
	}
	return in, keep, err
}

// ReadRooms reads a rooms sheet, from a file of its own or from a term's workbook or folder.
func ReadRooms(path string, o table.Options, log *table.Log) ([]model.Room, error) {
	r := newReader(path, o, log)
	if err := r.openOnly(path, roomsSheet); err != nil {
		return nil, err
	}
	r.readRooms()
	if err := log.Err(); err != nil {
		return nil, err
	}
	if len(r.in.Rooms) == 0 {
		return nil, table.Place{File: path}.Errorf("it lists no rooms; add a row for each")
	}
	return r.in.Rooms, nil
}

// ReadCourses reads a courses sheet, and a meetings sheet if one is beside it,
// as the offerings of a term that is otherwise like base. Lecturers and groups
// that base lacks are added. The result has no pins and no windows, and of the
// rules and enrolments that name courses, those that still apply.
func ReadCourses(path string, base *model.Instance, o table.Options, log *table.Log) (*model.Instance, error) {
	r := newReader(path, o, log)
	if err := r.openOnly(path, coursesSheet, meetingsSheet); err != nil {
		return nil, err
	}
	r.adopt(base)
	r.settleSpellings()
	r.readSections()
	r.followCourses()
	return r.finish()
}

type reader struct {
	path    string
	options table.Options
	log     *table.Log
	tables  [sheetCount]*table.Table // nil where a sheet is absent or unread
	unread  [sheetCount]bool
	date    table.Parser[model.Date]
	days    table.Parser[model.Days]
	cost    table.Parser[int] // of a room

	chosen   []Choice
	readings []Reading

	in                                 *model.Instance
	rooms, patterns, lecturers, groups *registry
	courses, types, profiles           *registry
	sharedLabels, sameTimeLabels       *registry
	students, meetingTypes             *registry
	setups, components                 *registry
	lecturerRows                       []row
	sectionNames                       []string   // filled when a hint needs them
	offerings                          []offering // by course
	details                            []detail   // by section
	meetings                           int
	adopted                            bool                     // the resources are an earlier term's
	places                             map[string][]table.Place // by the list that a model.Flaw names
	mentioned                          map[[2]string]bool
}

func newReader(path string, o table.Options, log *table.Log) *reader {
	return &reader{
		path: path, options: o, log: log, in: &model.Instance{Rules: model.Rules{}.Complete()},
		places: map[string][]table.Place{}, mentioned: map[[2]string]bool{},
		cost: o.Ints(nil, int(model.MaxWeight)),

		rooms:          newRegistry("room", roomsSheet),
		patterns:       newRegistry("pattern", timesSheet),
		lecturers:      newRegistry("lecturer", lecturersSheet),
		groups:         newRegistry("group", groupsSheet),
		students:       newRegistry("student", studentsSheet),
		courses:        newRegistry("course", coursesSheet),
		types:          newRegistry("room type", roomsSheet),
		profiles:       newRegistry("profile", lecturersSheet),
		setups:         newRegistry("setup", coursesSheet),
		components:     newRegistry("component", coursesSheet),
		meetingTypes:   newRegistry("meeting type", meetingsSheet),
		sharedLabels:   newRegistry("shared label", meetingsSheet),
		sameTimeLabels: newRegistry("same_time label", meetingsSheet),
	}
}

// settleSpellings lets the dates and days of every sheet speak for those of the others.
func (r *reader) settleSpellings() {
	across := func(fields ...string) (cells []table.Cell) {
		for sheet := range r.tables {
			cells = append(cells, r.cells(sheet, fields...)...)
		}
		return cells
	}
	dates := across("first_date", "last_date", "date", "until")
	if t := r.tables[termSheet]; t != nil {
		for _, s := range settingsOf(t) {
			dates = append(dates, s.column.Cell(s.row))
		}
	}
	r.date, r.days = r.options.Dates(dates), r.options.Days(pieces("|", across("days", "runs_as")...))
}

func (r *reader) cells(sheet int, fields ...string) (cells []table.Cell) {
	if t := r.tables[sheet]; t != nil {
		for _, field := range fields {
			cells = append(cells, table.Cells(t.Column(field))...)
		}
	}
	return cells
}

// numbers is the cells of a sheet's numeric columns, which together show its decimal mark.
func (r *reader) numbers(sheet int) (cells []table.Cell) {
	for _, c := range layouts[sheet].columns {
		if c.traits&numeric != 0 {
			cells = append(cells, r.cells(sheet, c.name)...)
		}
	}
	return cells
}

// finish adds the flaws that the model finds, each at the row that it came from.
func (r *reader) finish() (*model.Instance, error) {
	if slices.Contains(r.unread[:], true) || r.log.Full() {
		return nil, r.log.Err()
	}
	flaws, _ := errors.AsType[model.Flaws](score.Validate(r.in))
	lostMeetings := slices.ContainsFunc(r.details, func(d detail) bool { return d.broken })
	for _, f := range flaws {
		at, places := table.Place{File: r.path}, r.places[f.List]
		switch {
		case f.List == "Constraints" && lostMeetings:
			continue // it may only miss a meeting that was refused
		case f.List == "Sections" && f.Index != model.None && f.Meeting != model.None:
			at = r.details[f.Index].meetingPlaces[f.Meeting]
		case f.List == "Sections" && f.Index != model.None:
			at = r.details[f.Index].place
		case max(f.Index, 0) < len(places):
			at = places[max(f.Index, 0)]
		}
		r.log.Problemf(at, "%s", f.Message)
	}
	if err := r.log.Err(); err != nil {
		return nil, err
	}
	return r.in, nil
}
