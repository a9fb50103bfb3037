package cli

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"timetabledb/db"
	"timetabledb/solver/model"
)

// versionReports are those about one version of one term.
func versionReports() []report {
	return []report{{
		query: db.ReportRoomUse, none: "The term has no rooms.",
		ask: func(c *call) (db.ReportArgs, error) {
			_, args, err := reportedVersion(c, 0)
			args.WeekHours = c.Float64("week-hours")
			return args, err
		},
		command: command{
			args: "[VERSION]", summary: "How long each room is in use, and how full",
			description: `hours is how much of the week a room is booked, on any of the term's dates; overlaps count once.
use_percent sets that against --week-hours, or else against the hours in which any room is in use.
seat_percent is the mean class over the room's capacity.`,
			examples: []string{"timetable report room-use", "timetable report room-use Fall2026@published --week-hours 45"},
			flags:    []cli.Flag{floatFlag("week-hours", "the `HOURS` in a week that rooms are open", 0, 1, 168)},
		},
	}, {
		query: db.ReportLecturerLoad, none: "The term has no lecturers.",
		ask: func(c *call) (db.ReportArgs, error) {
			_, args, err := reportedVersion(c, 0)
			return args, err
		},
		command: command{
			args: "[VERSION]", summary: "How much each lecturer teaches",
			description: `hours is how much of the week a lecturer teaches, on any of the term's dates; sections taught together and other overlaps count once.
team_hours is the part of it that is shared with other lecturers. term_hours adds up all the dates, so a short course weighs less.`,
			examples: []string{"timetable report lecturer-load Fall2026 --format csv --out load.csv"},
		},
	}, {
		query: db.ReportFreeRooms, ask: askFreeRooms, none: "No such room is free then.",
		command: command{
			args: "[VERSION]", summary: "The rooms that are free at a given time",
			description: `Give --days for a weekly class, or --date for one occasion. A room is listed if it has no class then and
no block in the term's newest data, on any of the dates. The smallest come first, each with the stretch around that time in which it stays free.`,
			examples: []string{
				`timetable report free-rooms --days "Mon Wed" --start 10:00 --end 11:30 --min-capacity 40`,
				"timetable report free-rooms --date 2026-10-14 --start 14:00",
			},
			required: []string{"start"},
			flags: []cli.Flag{
				&cli.StringFlag{Name: "days", Usage: "the `DAYS` on all of which it must be free, such as \"Mon Wed\" or Mon-Thu"},
				&cli.StringFlag{Name: "start", Usage: "the clock `TIME` from which it must be free"},
				&cli.StringFlag{Name: "end", Usage: "the clock `TIME` until which it must be free (default: one period later)"},
				isoDateFlag("date", "one `DATE`, in place of --days"),
				isoDateFlag("first-date", "the first `DATE` (default: the term's)"),
				isoDateFlag("last-date", "the last `DATE` (default: the term's)"),
				intFlag("min-capacity", "only rooms known to have at least `N` seats", 0, 0, 1_000_000),
				&cli.StringFlag{Name: "type", Usage: "only rooms of this `TYPE`"},
			},
		},
	}, {
		query: db.ReportPeakHours, none: "No class meets then.",
		ask: func(c *call) (db.ReportArgs, error) {
			date := c.isoDate("date")
			_, args, err := reportedVersion(c, date)
			args.Date = date
			return args, err
		},
		command: command{
			args: "[VERSION]", summary: "The busiest hours of the week",
			description: "Each figure is the most at one moment in that hour. Without --date, the week is one in which every meeting runs.",
			examples:    []string{"timetable report peak-hours Fall2026", "timetable report peak-hours --date 2026-10-14"},
			flags:       []cli.Flag{isoDateFlag("date", "only the classes of this `DATE`")},
		},
	}}
}

// reportedVersion loads the version that a report is about, and says which it
// is. The date, if any, is one that the report asks about.
func reportedVersion(c *call, date model.Date) (v *db.Version, args db.ReportArgs, err error) {
	name := c.arg(0)
	if c.NArg() == 0 {
		if name, err = usualVersion(c, date); err != nil {
			return nil, args, err
		}
	}
	if v, err = c.version(name); err != nil {
		return nil, args, err
	}
	switch v.Published {
	case v.Number:
		c.notef("This is %s, the published version.", v.Name())
	case 0:
		c.notef("This is %s; the term has no published version.", v.Name())
	default:
		c.notef("This is %s; the published version is %s@%d.", v.Name(), v.Term, v.Published)
	}
	calendar := v.Instance.Data.Calendar
	if corrected, err := c.correction(v); err != nil {
		return nil, args, err
	} else if corrected != nil {
		calendar.Holidays = corrected.Calendar.Holidays
	}
	if date != 0 && !spans(calendar.Dates, date) {
		c.warnf("%v is outside the dates of %s", date, v.Term)
	}
	if date != 0 && slices.ContainsFunc(calendar.Holidays, func(h model.Holiday) bool { return spans(h.Dates, date) }) {
		c.warnf("%v is a holiday, but its classes are counted as on any other day", date)
	}
	return v, db.ReportArgs{Term: v.Term, Version: v.Number}, nil
}

func spans(dates model.Dates, date model.Date) bool {
	_, ok := dates.Intersect(model.Dates{First: date, Last: date})
	return ok
}

// usualVersion names the version that counts in the last term, or in the term that the date falls in.
func usualVersion(c *call, date model.Date) (string, error) {
	store, err := c.open()
	if err != nil {
		return "", err
	}
	terms, err := store.Terms(c.ctx)
	if err != nil {
		return "", err
	}
	terms = slices.DeleteFunc(terms, func(t db.Term) bool { return t.Archived || t.Versions == 0 })
	if len(terms) == 0 {
		return "", fmt.Errorf("%s has no timetable outside archived terms; name a version, or make one with solve or import-schedule", store.Path())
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
			c.warnf("%s run on %v, and only one is counted; name a version for another", counted(len(dated), "term"), date)
		}
	}
	last := terms[len(terms)-1]
	return fmt.Sprintf("%s@%d", last.Name, cmp.Or(last.Published, last.Versions)), nil
}
