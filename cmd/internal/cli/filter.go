package cli

import (
	"strings"

	"github.com/urfave/cli/v2"

	"timetabledb/db"
	"timetabledb/reports"
)

func filterFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Name: "room", Usage: "only what meets in the room `NAME`"},
		&cli.StringFlag{Name: "lecturer", Usage: "only what the lecturer `NAME` teaches"},
		&cli.StringFlag{Name: "group", Usage: "only what the group `NAME` takes"},
		&cli.StringFlag{Name: "course", Usage: "only a course, a section as COURSE/SECTION, or the courses that start with `CODE`"},
	}
}

// filter is the value of filterFlags, whose names must be in one of the schedules.
func (c *call) filter(schedules ...*reports.Schedule) (reports.Filter, error) {
	f := reports.Filter{Room: c.String("room"), Lecturer: c.String("lecturer"), Group: c.String("group"), Course: c.String("course")}
	for _, flag := range filterFlags() {
		// A script's unset variable must not send one lecturer everybody's timetable.
		if name := flag.Names()[0]; c.IsSet(name) && strings.TrimSpace(c.String(name)) == "" {
			return f, usagef("--%s is empty; give a name, or leave it out", name)
		}
	}
	return f, f.Check(schedules...)
}

// selection is the part of a version that show and export write.
type selection struct {
	schedule *reports.Schedule
	filter   reports.Filter
}

// selection loads the version that the first argument names, under filterFlags.
func (c *call) selection() (*db.Version, selection, error) {
	v, err := c.version(c.arg(0))
	if err != nil {
		return nil, selection{}, err
	}
	x := selection{schedule: scheduleOf(v)}
	if x.schedule.Correction, err = c.correction(v); err != nil {
		return nil, x, err
	}
	x.filter, err = c.filter(x.schedule)
	return v, x, err
}
