package app

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"timetabledb/cmd/internal/amend"
	"timetabledb/db"
	"timetabledb/db/formats/sheets"
	"timetabledb/db/formats/table"
	"timetabledb/reports"
	"timetabledb/solver/edit"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// RollForwardOptions say how the term To follows from the term Old.
type RollForwardOptions struct {
	Old, To string
	edit.Roll
	Courses *string // a courses sheet, in place of the old sections
	Reading table.Options
	Replace bool // if the new term exists, make this its newest data
}

func (o RollForwardOptions) check() error {
	switch term, _, isVersion := strings.Cut(o.Old, "@"); {
	case o.Dates.First == 0 && o.Dates.Last != 0:
		return Invalidf("--last-day needs --first-day")
	case o.Dates.First == 0 && o.KeepDatedWindows:
		return Invalidf("--keep-dated-blocks needs --first-day")
	case isVersion:
		return Invalidf("roll-forward copies a term's newest data, not a version; write %s", term)
	}
	if err := cmp.Or(db.CheckTermName(o.To), checkDates(o.Dates, "day"), o.Reading.Validate()); err != nil {
		return &InvalidError{err}
	}
	return nil
}

// RollForward starts a new term from an earlier one's data.
func RollForward(j *Job, o RollForwardOptions) (*Revision, error) {
	if err := o.check(); err != nil {
		return nil, err
	}
	old, err := j.instance(o.Old)
	if err != nil {
		return nil, err
	}
	o.From = teachingDates(old)
	rolled, err := edit.RollForward(old.Data, o.Roll)
	if err != nil {
		return nil, err
	}
	source := fmt.Sprintf("roll-forward from %s (instance %d)", old.Term, old.Number)
	draft := db.Draft{Data: rolled.Instance, Source: source, Derived: old.Derived}
	var lost []model.Loss
	if o.Courses != nil {
		if draft.Data, err = j.readCourses(*o.Courses, rolled.Instance, o.Reading); err != nil {
			return nil, err
		}
		draft.Source, draft.Derived = draft.Source+" with "+sourceName(*o.Courses), false
		lost = model.CarryOver(rolled.Instance, draft.Data, model.KeepAll()).Lost
	}
	in, _, err := j.store.SaveInstance(j.ctx, o.To, func(newest *db.Instance) (db.Draft, error) {
		switch {
		case newest != nil && newest.Term == old.Term:
			return draft, Invalidf("--to names %s itself; give the new term another name", old.Term)
		case newest != nil && !o.Replace:
			return draft, fmt.Errorf("there is already a term %s; choose another name, "+
				"or add --replace to make this its newest data", newest.Term)
		case newest != nil && newest.Amendments != "":
			draft.Amendments = amend.Record{}.Text() // they were of the data that this replaces
		}
		return draft, nil
	})
	if err != nil {
		return nil, err
	}
	if o.Courses != nil {
		j.recordSource(*o.Courses, false, in.Term)
	}
	j.sayRolled(o, old, in, rolled, lost)
	if first := o.From.First; o.Dates.First != 0 && first != old.Data.Calendar.Dates.First {
		j.sayf("The shift is counted from %v, when most classes of %s begin.", first, old.Term)
	}
	if !j.adviseAdapting(in.Term) {
		err = j.offerFirstSolve(old.Term, in.Term)
	}
	return revisionOf(in, nil), err
}

// offerFirstSolve starts the new term from the old one's official timetable, or else from its newest.
func (j *Job) offerFirstSolve(old, term string) error {
	v, err := j.newestVersion(old)
	if err == nil && v != nil && v.Published != 0 {
		v, err = j.version(old + "@published")
	}
	switch {
	case err != nil:
	case v == nil:
		j.sayf("Make its timetable with: %s", j.command("solve", term))
	default:
		j.sayf("Keep what can be kept with: %s", j.resolveCommand(term, v))
	}
	return err
}

func (j *Job) readCourses(path string, base *model.Instance, options table.Options) (*model.Instance, error) {
	var log table.Log
	in, err := sheets.ReadCourses(path, base, options, &log)
	if j.noteReading(&log); err == nil && len(in.Sections) == 0 {
		err = errNoCourses(path)
	}
	return in, err
}

func (j *Job) sayRolled(o RollForwardOptions, old, in *db.Instance, rolled edit.Rolled, lost []model.Loss) {
	was, now := old.Data, in.Data
	j.sayf("Started %s from %s: %s, %s and %s.", in.Term, old.Term,
		words.Count(len(now.Sections), "section"), words.Count(len(now.Lecturers), "lecturer"),
		words.Count(len(now.Rooms), "room"))
	if o.Courses != nil {
		carried := len(slices.DeleteFunc(model.Match(was, now).Sections, func(s int) bool { return s == model.None }))
		j.sayf("Sections: %d as in %s, %d new, %d dropped.", carried, old.Term, len(now.Sections)-carried,
			len(was.Sections)-carried)
	}
	switch dates := now.Calendar.Dates; {
	case dates.First == 0:
		j.sayf("Dates: none; --first-day would set them.")
	case rolled.Weeks == 0:
		j.sayf("Dates: %s.", reports.SpellDates(dates))
	default:
		j.sayf("Dates: %s, shifted by %s.", reports.SpellDates(dates), words.Count(rolled.Weeks, "week"))
	}
	if len(rolled.Refitted) > 0 {
		j.sayf("Weeks: %s ends in week %d, so some no longer fit.", in.Term, now.Calendar.WeekCount())
	}
	for _, note := range rolled.Refitted {
		j.sayf("  %s", note)
	}
	if n := len(was.Calendar.Holidays); n > 0 {
		j.sayf("Holidays: %d dropped; add the new ones with export-term and import.", n)
	}
	if n := len(was.Pins); n > 0 && o.KeepPins {
		j.sayf("Pins: %d kept.", len(now.Pins))
	} else if n > 0 {
		j.sayf("Pins: %d dropped; --keep-pins would keep them.", n)
	}
	if n := len(rolled.DroppedWindows); n > 0 {
		j.sayf("Availability with dates: %d dropped; --keep-dated-blocks would shift it instead.", n)
	}
	for _, w := range rolled.DroppedWindows {
		j.sayf("  %s: %s %s", spellOwner(w.Owner), w.Level, spellWindow(was.Calendar.Labels, w.Time))
	}
	for _, w := range now.Windows {
		if w == w.Owner.Absence() {
			unblock := j.command("unblock", in.Term, "--"+string(w.Owner.Kind), w.Owner.Name)
			j.sayf("Still blocked at all times: %s. Free it with: %s", spellOwner(w.Owner), unblock)
		}
	}
	for _, loss := range lost {
		j.sayf("Dropped %s.", loss)
	}
	if rolled.PartTerm > 0 && now.Calendar.Dates.First == 0 && o.Courses == nil {
		j.warnf("%s ran for only part of %s and will now run all term, which can make new clashes; "+
			"--first-day with --replace keeps their weeks",
			words.Count(rolled.PartTerm, "meeting"), old.Term)
	}
}
