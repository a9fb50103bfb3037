package app

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"timetabledb/db"
	"timetabledb/db/formats/fet"
	"timetabledb/db/formats/itc"
	"timetabledb/db/formats/itc2019"
	"timetabledb/db/formats/sheets"
	"timetabledb/db/formats/table"
	"timetabledb/solver/diagnose"
	"timetabledb/solver/model"
)

// ImportOptions name a workbook, a folder of CSV files, or an ITC or FET file, and the term that it is for.
type ImportOptions struct {
	Path, Term string
	Reading    table.Options
	DryRun     bool
	AcceptLoss bool // of a FET file's hard constraints that no rule says

	Columns []sheets.Choice        // in place of those that the headers suggest
	Heard   func([]sheets.Reading) // if set, is told how the sheets were read, whether or not they are accepted
}

// Import stores a term's data, or nothing if any of it is wrong.
func Import(j *Job, o ImportOptions) (*Imported, error) {
	if err := cmp.Or(o.Reading.Validate(), db.CheckTermName(o.Term)); err != nil {
		return nil, &InvalidError{err}
	}
	var log table.Log
	data, keep, losses, err := j.readImport(o, &log)
	if j.noteReading(&log); err != nil {
		return nil, err
	}
	var summary *Imported
	var merged *model.Instance
	build := func(newest *db.Instance) (_ db.Draft, err error) {
		var byHand *Reamended
		if merged, byHand, err = reamend(newest, data.Clone(), false); err != nil {
			return db.Draft{}, err
		}
		if isFET(o.Path) {
			keepDates(merged, newest)
		}
		summary = summariseImport(o.Term, newest, merged, keep)
		if summary.ByHand = byHand; len(data.Sections) == 0 && summary.Changed {
			return db.Draft{}, errNoCourses(o.Path)
		}
		return db.Draft{Data: merged, Source: sourceName(o.Path), Amendments: byHand.text()}, nil
	}
	if err := j.storeImport(o, len(data.Sections) == 0, build); err != nil {
		return nil, err
	}
	summary.NotHonoured = losses
	summary.DryRun, summary.Notes = o.DryRun, each(log.Notes(), table.Problem.String)
	j.conclude()
	for _, f := range diagnose.Places(merged) {
		j.warnf("%s; %s", f.Problem, f.Relief)
	}
	if j.noteReamended(summary.Term, summary.ByHand); !o.DryRun && summary.Changed && !j.adviseAdapting(summary.Term) {
		j.notef("Next: %s", j.command("solve", summary.Term))
	}
	return summary, nil
}

// storeImport only builds in a dry run, and for an empty term, which is never stored and must not start a database.
func (j *Job) storeImport(o ImportOptions, empty bool, build func(*db.Instance) (db.Draft, error)) error {
	if o.DryRun || empty {
		newest, err := j.newestInstance(o.Term)
		if err == nil {
			_, err = build(newest)
		}
		return err
	}
	store, err := j.create()
	if err != nil {
		return err
	}
	if _, _, err = store.SaveInstance(j.ctx, o.Term, build); err == nil {
		j.recordSource(o.Path, true, o.Term)
	}
	return err
}

func errNoCourses(path string) error {
	return fmt.Errorf("%s lists no courses, and nothing was stored; add a row for each section", path)
}

func (j *Job) readImport(o ImportOptions, log *table.Log) (
	data *model.Instance, keep model.Keep, losses []fet.Loss, err error,
) {
	switch {
	case isFET(o.Path):
		data, losses, err = j.readFET(o.Path, fet.Options{AcceptLoss: o.AcceptLoss}, log)
	case o.AcceptLoss:
		err = errLossOfNoFET()
	case isITC2019(o.Path):
		data, err = itc2019.Read(o.Path, log)
		keep = itc2019Keeps
	default:
		data, keep, err = o.read(log)
	}
	return data, keep, losses, err
}

func (o ImportOptions) read(log *table.Log) (*model.Instance, model.Keep, error) {
	path := o.Path
	if info, err := os.Stat(path); err == nil && !info.IsDir() {
		switch strings.ToLower(filepath.Ext(path)) {
		case ".ctt", ".ectt":
			in, err := itc.Read(path, o.Reading, log)
			return in, itc.Keep(), err
		case ".sol":
			return nil, model.Keep{}, fmt.Errorf("%s is a solution; import its .ctt file first, "+
				"and then give it to import-schedule", path)
		}
	}
	in, keep, readings, err := sheets.ReadChosen(path, o.Reading, o.Columns, log)
	if o.Heard != nil {
		o.Heard(readings)
	}
	return in, keep, err
}

// noteReading passes on what a reader found worth saying, whether or not it accepted the input.
func (j *Job) noteReading(log *table.Log) {
	for _, note := range log.Notes() {
		j.notef("note: %s", note)
	}
}

// Imported sums up an import.
type Imported struct {
	Term     string `json:"term"`
	Instance int    `json:"instance"`
	Changed  bool   `json:"changed"`
	DryRun   bool   `json:"dry_run"`

	Sections     int `json:"sections"`
	Meetings     int `json:"meetings"`
	Rooms        int `json:"rooms"`
	Lecturers    int `json:"lecturers"`
	Groups       int `json:"groups"`
	Times        int `json:"times"`
	Availability int `json:"availability"`
	Pins         int `json:"pins"`
	Students     int `json:"students"`
	Ways         int `json:"ways"`
	RuleRows     int `json:"rule_rows"` // beyond the plain weights of the standard rules

	ChangedSheets    []string  `json:"changed_sheets"`
	Added            TermParts `json:"added"`
	Removed          TermParts `json:"removed"`
	KeptPins         int       `json:"kept_pins"`
	KeptAvailability int       `json:"kept_availability"`
	Dropped          []Dropped `json:"dropped"`
	Notes            []string  `json:"notes"`

	ByHand      *Reamended `json:"by_hand,omitempty"`
	NotHonoured []fet.Loss `json:"not_honoured,omitempty"`
}

// TermParts names some of the things in a term.
type TermParts struct {
	Sections  []string `json:"sections"`
	Rooms     []string `json:"rooms"`
	Lecturers []string `json:"lecturers"`
	Groups    []string `json:"groups"`
}

// Dropped is a pin or an availability window that the new data has lost.
type Dropped struct {
	What     string `json:"what"`
	Why      string `json:"why"`
	Replaced bool   `json:"replaced"`
}

// summariseImport carries what is to be kept of the newest instance, which may be nil, over to data.
func summariseImport(term string, newest *db.Instance, data *model.Instance, keep model.Keep) *Imported {
	nothing := partsLacking(data, model.Mapping{})
	s := &Imported{Term: term, Instance: 1, Changed: true, Added: nothing, Removed: nothing}
	s.ChangedSheets, s.Dropped = []string{}, []Dropped{}
	if newest != nil {
		carried := model.CarryOver(newest.Data, data, keep)
		for _, loss := range carried.Lost {
			s.Dropped = append(s.Dropped, Dropped(loss))
		}
		s.KeptPins, s.KeptAvailability = carried.Pins, carried.Windows
		s.Added = partsLacking(data, model.Match(data, newest.Data))
		s.Removed = partsLacking(newest.Data, model.Match(newest.Data, data))
		s.ChangedSheets = sheets.NewBook(data).Differences(sheets.NewBook(newest.Data))
		if s.Term, s.Instance, s.Changed = newest.Term, newest.Number, len(s.ChangedSheets) > 0; s.Changed {
			s.Instance++
		}
	}
	s.Sections, s.Meetings = len(data.Sections), len(data.Refs())
	s.Rooms, s.Lecturers = len(data.Rooms), len(data.Lecturers)
	s.Groups, s.Availability, s.Pins = len(data.Groups), len(data.Windows), len(data.Pins)
	s.Students, s.Ways, s.RuleRows = len(data.Students), len(data.Travel), len(data.Constraints)
	for _, p := range data.Patterns {
		s.Times += len(p.Slots)
	}
	return s
}

// partsLacking names the things of an instance that have no counterpart in the mapping.
func partsLacking(in *model.Instance, m model.Mapping) TermParts {
	lacking := func(mapping []int, name func(int) string) []string {
		names := []string{}
		for i, counterpart := range mapping {
			if counterpart == model.None {
				names = append(names, name(i))
			}
		}
		return names
	}
	return TermParts{
		Sections:  lacking(m.Sections, func(i int) string { return in.Sections[i].Key.String() }),
		Rooms:     lacking(m.Rooms, in.RoomName),
		Lecturers: lacking(m.Lecturers, func(i int) string { return in.Lecturers[i].Name }),
		Groups:    lacking(m.Groups, func(i int) string { return in.Groups[i].Name }),
	}
}
