package cli

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"timetabledb/db"
	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

func askFreeRooms(c *call) (db.ReportArgs, error) {
	when, err := askedTime(c)
	if err != nil {
		return db.ReportArgs{}, err
	}
	v, args, err := reportedVersion(c, cmp.Or(when.Dates.First, when.Dates.Last))
	if err != nil {
		return args, err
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
		return args, usagef("the dates from %v to %v hold no %v", when.Dates.First, when.Dates.Last, never)
	}
	args.Time, args.MinCapacity = when, c.Int("min-capacity")
	unknown := slices.DeleteFunc(slices.Clone(in.Rooms), func(r model.Room) bool { return r.Capacity.Set })
	if args.MinCapacity > 0 && len(unknown) > 0 {
		c.warnf("--min-capacity leaves out %s of unknown capacity", counted(len(unknown), "room"))
	}
	if c.IsSet("type") {
		args.RoomType, err = roomTypeNamed(v, c.String("type"))
	}
	return args, err
}

// askedTime reads the flags of free-rooms, and leaves the end 0 where none is given.
func askedTime(c *call) (when model.Time, err error) {
	when.Dates = model.Dates{First: c.isoDate("first-date"), Last: c.isoDate("last-date")}
	switch date, days := c.isoDate("date"), table.NewCell(c.String("days")); {
	case date != 0 && (c.IsSet("days") || when.Dates != model.Dates{}):
		return when, usagef("--date goes without --days, --first-date and --last-date")
	case date != 0:
		when.Days, when.Dates = date.Weekday(), model.Dates{First: date, Last: date}
	case days.Empty():
		return when, usagef("free-rooms needs --days or --date, as in: timetable report free-rooms --days Mon --start 10:00")
	case when.Dates.Last != 0 && when.Dates.Last < when.Dates.First:
		return when, usagef("--last-date is before --first-date")
	default:
		if when.Days, err = (table.Options{}).Days([]table.Cell{days})(days); err != nil {
			return when, usagef("--days %q is not clear; write the days as \"Mon Wed Fri\" or Mon-Thu", c.String("days"))
		}
	}
	start, end := table.NewCell(c.String("start")), table.NewCell(c.String("end"))
	clocks := table.Options{}.Clocks([]table.Cell{start, end})
	if when.Start, err = clocks.Clock(start); c.IsSet("end") {
		var slot model.Slot
		slot, err = clocks.Between(start, end)
		when.Start, when.End = slot.Start, slot.End
	}
	switch {
	case errors.Is(err, table.ErrAmbiguous):
		return when, usagef("that time could be morning or afternoon; write it as 15:00 or 3:00pm")
	case err != nil:
		return when, usagef("%w", err)
	case when.Start >= model.EndOfDay || c.IsSet("end") && when.End == when.Start:
		return when, usagef("that time has no length; give a start before its end")
	}
	return when, nil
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
	return "", fmt.Errorf("no room of %s has the type %q%s", v.Name(), name, cmp.Or(didYouMean(name, types), "; use "+orList(types)))
}
