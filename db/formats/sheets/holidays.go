package sheets

import (
	"cmp"
	"errors"
	"slices"

	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

// nearTerm is how many days before or after a term a holiday may be listed without remark.
const nearTerm = 31

// holidayFields leaves the headers start and end to the dates, where that is what they hold.
func holidayFields(fields []table.Field, s *table.Sheet) []table.Field {
	parse := table.Options{}.Dates(nil)
	isDate := func(c table.Cell) bool { _, err := parse(c); return err == nil || errors.Is(err, table.ErrAmbiguous) }
	if s.Table(fields, new(table.Log)) == nil {
		fields = slices.DeleteFunc(fields, func(f table.Field) bool { return f.Name == "start" })
	}
	return slices.DeleteFunc(fields, func(f table.Field) bool {
		if f.Name != "start" && f.Name != "end" {
			return false
		}
		t := s.Table([]table.Field{f}, new(table.Log))
		return t != nil && slices.ContainsFunc(table.Cells(t.Column(f.Name)), isDate)
	})
}

func (r *reader) readHolidays() {
	clocks, term := r.options.Clocks(r.cells(holidaysSheet, "start", "end")), r.in.Calendar.Dates
	r.each(holidaysSheet, func(w row) {
		d := w.dates("date", "until")
		hours, hoursOK := w.hours(clocks, model.Slot{})
		if !w.need("date") || d.First == 0 || !hoursOK {
			return
		}
		d.Last = cmp.Or(d.Last, d.First)
		h := model.Holiday{
			Dates: d, Name: parseText(w.text("name")), Start: hours.Start, End: hours.End,
			RunsAs: orZero(w, "runs_as", r.days),
		}
		if _, inTerm := d.Intersect(term); h.RunsAs != 0 && !inTerm {
			r.log.Notef(w.at("date"), "%v runs as %v, but classes that follow the term's dates are not held then; "+
				"correct the date, or first_day or last_day", d.First, h.RunsAs)
		} else if term.Last != 0 && d.First > term.Last+nearTerm || d.Last < term.First-nearTerm {
			r.log.Notef(w.at("date"), "the holiday on %v is far outside the term's dates, and cancels no class; "+
				"check its year, and its order of day and month", d.First)
		}
		r.in.Calendar.Holidays = append(r.in.Calendar.Holidays, h)
		w.from("Holidays")
	})
}
