package cli

import (
	"errors"

	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/app"
	"timetabledb/db"
	"timetabledb/db/formats/table"
	"timetabledb/solver/model"
)

// versionReports are those about one version of one term.
func versionReports(o *app.ReportOptions) []report {
	var typed typedTime
	askFreeRooms := func(c *call) (err error) {
		if c.given["type"] && o.RoomType == "" {
			return errors.New("--type is empty; give a room type, or leave it out")
		}
		o.Time, err = typed.read(c)
		return err
	}
	return []report{{
		query: db.ReportRoomUse, none: "The term has no rooms.",
		command: command{
			args: "[VERSION]", summary: "How long each room is in use, and how full",
			description: `hours is how much of the week a room is booked, on any of the term's dates; overlaps count once.
use_percent sets that against --week-hours, or else against the hours in which any room is in use.
seat_percent is the mean class over the room's capacity.`,
			examples: []string{
				"timetable report room-use",
				"timetable report room-use Fall2026@published --week-hours 45",
			},
			flags: []cli.Flag{floatFlag(&o.WeekHours, "week-hours", "the `HOURS` in a week that rooms are open", 1, 168)},
		},
	}, {
		query: db.ReportLecturerLoad, none: "The term has no lecturers.",
		command: command{
			args: "[VERSION]", summary: "How much each lecturer teaches",
			description: `hours is how much of the week a lecturer teaches, on any of the term's dates; sections taught
together and other overlaps count once. team_hours is the part of it that is shared with other lecturers. term_hours
adds up all the dates, so a short course weighs less.`,
			examples: []string{"timetable report lecturer-load Fall2026 --format csv --out load.csv"},
		},
	}, {
		query: db.ReportFreeRooms, ask: askFreeRooms, none: "No such room is free then.",
		command: command{
			args: "[VERSION]", summary: "The rooms that are free at a given time",
			description: `Give --days for a weekly class, or --date for one occasion. A room is listed if it has no class then
and no block in the term's newest data, on any of the dates. The smallest come first, each with the stretch around
that time in which it stays free.`,
			examples: []string{
				`timetable report free-rooms --days "Mon Wed" --start 10:00 --end 11:30 --min-capacity 40`,
				"timetable report free-rooms --date 2026-10-14 --start 14:00",
			},
			required: []string{"start"},
			flags: []cli.Flag{
				stringFlag(&typed.days, "days", "the `DAYS` on all of which it must be free, such as \"Mon Wed\" or Mon-Thu"),
				stringFlag(&typed.start, "start", "the clock `TIME` from which it must be free"),
				stringFlag(&typed.end, "end", "the clock `TIME` until which it must be free (default: one period later)"),
				isoDateFlag(&typed.date, "date", "one `DATE`, in place of --days"),
				isoDateFlag(&typed.dates.First, "first-date", "the first `DATE` (default: the term's)"),
				isoDateFlag(&typed.dates.Last, "last-date", "the last `DATE` (default: the term's)"),
				intFlag(&o.MinCapacity, "min-capacity", "only rooms known to have at least `N` seats", 0, 1_000_000),
				stringFlag(&o.RoomType, "type", "only rooms of this `TYPE`"),
			},
		},
	}, {
		query: db.ReportPeakHours, none: "No class meets then.",
		command: command{
			args: "[VERSION]", summary: "The busiest hours of the week",
			description: `Each figure is the most at one moment in that hour. Without --date, the week is one in which every
meeting runs.`,
			examples: []string{
				"timetable report peak-hours Fall2026",
				"timetable report peak-hours --date 2026-10-14",
			},
			flags: []cli.Flag{isoDateFlag(&o.Date, "date", "only the classes of this `DATE`")},
		},
	}}
}

// typedTime is the flags of free-rooms, whose clock times are read together.
type typedTime struct {
	days, start, end string
	date             model.Date
	dates            model.Dates
}

// read leaves the end 0 where none is given.
func (t typedTime) read(c *call) (when model.Time, err error) {
	when.Dates = t.dates
	switch date, days := t.date, table.NewCell(t.days); {
	case date != 0 && (c.given["days"] || when.Dates != model.Dates{}):
		return when, app.Invalidf("--date goes without --days, --first-date and --last-date")
	case date != 0:
		when.Days, when.Dates = date.Weekday(), model.Dates{First: date, Last: date}
	case days.Empty():
		return when, app.Invalidf("free-rooms needs --days or --date, " +
			"as in: timetable report free-rooms --days Mon --start 10:00")
	case when.Dates.Last != 0 && when.Dates.Last < when.Dates.First:
		return when, app.Invalidf("--last-date is before --first-date")
	default:
		if when.Days, err = (table.Options{}).Days([]table.Cell{days})(days); err != nil {
			return when, app.Invalidf("--days %q is not clear; write the days as \"Mon Wed Fri\" or Mon-Thu", t.days)
		}
	}
	start, end := table.NewCell(t.start), table.NewCell(t.end)
	clocks := table.Options{}.Clocks([]table.Cell{start, end})
	if when.Start, err = clocks.Clock(start); c.given["end"] {
		var slot model.Slot
		slot, err = clocks.Between(start, end)
		when.Start, when.End = slot.Start, slot.End
	}
	switch {
	case errors.Is(err, table.ErrAmbiguous):
		return when, app.Invalidf("that time could be morning or afternoon; write it as 15:00 or 3:00pm")
	case err != nil:
		return when, app.Invalidf("%w", err)
	case when.Start >= model.EndOfDay || c.given["end"] && when.End == when.Start:
		return when, app.Invalidf("that time has no length; give a start before its end")
	}
	return when, nil
}
