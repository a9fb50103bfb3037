package app

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"time"

	"timetabledb/db"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// ReportOptions choose one of the store's reports. db.Report says which arguments each takes.
type ReportOptions struct {
	Report db.Report
	Of     *string // for a report on one version: its name, or nil for the one that counts
	db.ReportArgs
}

// ReportQuery returns the text of a report's query, for Query to run.
func ReportQuery(j *Job, o ReportOptions) (_ string, err error) {
	store, err := j.open()
	if err != nil {
		return "", err
	}
	switch o.Report {
	case db.ReportRoomUse, db.ReportLecturerLoad, db.ReportPeakHours:
		_, err = j.reportedVersion(&o, o.Date)
	case db.ReportFreeRooms:
		err = j.askFreeRooms(&o)
	case db.ReportOfficial:
		o.Date = cmp.Or(o.Date, model.NewDate(time.Now().UTC().Date()))
	}
	if err != nil {
		return "", err
	}
	return store.ReportSQL(j.ctx, o.Report, o.ReportArgs)
}

// reportedVersion settles the version that a report is about, and says which it
// is. The date, if any, is one that the report asks about.
func (j *Job) reportedVersion(o *ReportOptions, date model.Date) (v *db.Version, err error) {
	var name string
	if o.Of != nil {
		name = *o.Of
	} else if name, err = j.usualVersion(date); err != nil {
		return nil, err
	}
	if v, err = j.version(name); err != nil {
		return nil, err
	}
	stretches, err := j.store.Stretches(j.ctx, v.Term)
	if err != nil {
		return nil, err
	}
	governs := func(s db.Stretch) bool { return date != 0 && s.Number == v.Number && spans(s.Dates, date) }
	switch {
	case slices.ContainsFunc(stretches, governs):
		j.notef("This is %s, which governs %v.", v.Name(), date)
	case v.Published == v.Number:
		j.notef("This is %s, the published version.", v.Name())
	case v.Published == 0:
		j.notef("This is %s; the term has no published version.", v.Name())
	default:
		j.notef("This is %s; the published version is %s@%d.", v.Name(), v.Term, v.Published)
	}
	calendar := v.Instance.Data.Calendar
	if corrected, err := j.store.Correction(j.ctx, v); err != nil {
		return nil, err
	} else if corrected != nil {
		calendar.Holidays = corrected.Calendar.Holidays
	}
	if date != 0 && !spans(calendar.Dates, date) {
		j.warnf("%v is outside the dates of %s", date, v.Term)
	}
	cancels := func(h model.Holiday) bool { return h.RunsAs == 0 && h.Covers(date) }
	if runsAs := calendar.WeekdayOf(date); date != 0 && runsAs != date.Weekday() {
		j.warnf("%v runs as %v, but the classes of its own weekday are counted; v_sessions has it as held", date, runsAs)
	} else if slices.ContainsFunc(calendar.Holidays, cancels) {
		j.warnf("%v is a holiday, but its classes are counted as on any other day", date)
	}
	o.Term, o.Version = v.Term, v.Number
	return v, nil
}

// usualVersion names the version that counts in the last term, or in the term that the date falls in.
func (j *Job) usualVersion(date model.Date) (string, error) {
	terms, err := j.store.Terms(j.ctx)
	if err != nil {
		return "", err
	}
	terms = slices.DeleteFunc(terms, func(t db.Term) bool { return t.Archived || t.Versions == 0 })
	if len(terms) == 0 {
		return "", fmt.Errorf("%s has no timetable outside archived terms; name a version, "+
			"or make one with solve or import-schedule", j.store.Path())
	}
	if date != 0 {
		terms = slices.DeleteFunc(terms, func(t db.Term) bool { return !spans(t.Dates, date) })
		dated := slices.DeleteFunc(slices.Clone(terms), func(t db.Term) bool { return t.Dates == model.Dates{} })
		switch {
		case len(terms) == 0:
			return "", fmt.Errorf("no term with a timetable runs on %v; check the date, or name a version", date)
		case len(dated) > 0:
			terms = dated
		}
		if len(dated) > 1 {
			j.warnf("%s run on %v, and only one is counted; name a version for another", words.Count(len(dated), "term"), date)
		}
	}
	last := terms[len(terms)-1]
	stretches, err := j.store.Stretches(j.ctx, last.Name)
	if err != nil {
		return "", err
	}
	if i := slices.IndexFunc(stretches, func(s db.Stretch) bool { return spans(s.Dates, date) }); date != 0 && i >= 0 {
		last.Published = stretches[i].Number
	}
	return fmt.Sprintf("%s@%d", last.Name, cmp.Or(last.Published, last.Versions)), nil
}

// askFreeRooms fills in the open ends of the time asked about, of which an end of 0 is one period after the start.
func (j *Job) askFreeRooms(o *ReportOptions) error {
	when := &o.Time
	v, err := j.reportedVersion(o, cmp.Or(when.Dates.First, when.Dates.Last))
	if err != nil {
		return err
	}
	in := v.Instance.Data
	if when.End == 0 {
		when.End = min(when.Start+model.Clock(in.Calendar.Period()), model.EndOfDay)
	}
	// An open end follows the term, so that a block in the vacation hides no room.
	if within, ok := when.Dates.Intersect(in.Calendar.Dates); ok {
		when.Dates = model.Dates{First: cmp.Or(when.Dates.First, within.First), Last: cmp.Or(when.Dates.Last, within.Last)}
	}
	if never := when.Days &^ when.Dates.Weekdays(); never != 0 {
		return Invalidf("the dates from %v to %v hold no %v", when.Dates.First, when.Dates.Last, never)
	}
	unknown := slices.DeleteFunc(slices.Clone(in.Rooms), func(r model.Room) bool { return r.Capacity.Set })
	if o.MinCapacity > 0 && len(unknown) > 0 {
		j.warnf("--min-capacity leaves out %s of unknown capacity", words.Count(len(unknown), "room"))
	}
	if o.RoomType != "" {
		o.RoomType, err = roomTypeNamed(v, o.RoomType)
	}
	return err
}

func roomTypeNamed(v *db.Version, name string) (string, error) {
	known := map[string]bool{}
	for _, room := range v.Instance.Data.Rooms {
		for _, kind := range room.Types {
			known[kind] = true
		}
	}
	types := slices.Sorted(maps.Keys(known))
	switch i := slices.IndexFunc(types, func(kind string) bool { return model.Fold(kind) == model.Fold(name) }); {
	case known[name]:
		return name, nil
	case i >= 0:
		return types[i], nil
	case len(types) == 0:
		return "", fmt.Errorf("the rooms of %s have no types; leave out --type", v.Name())
	}
	hint := cmp.Or(DidYouMean(name, types), "; use "+words.Or(types))
	return "", fmt.Errorf("no room of %s has the type %q%s", v.Name(), name, hint)
}
