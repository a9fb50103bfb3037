package cli

import (
	"strings"

	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/app"
	"timetabledb/reports"
)

func filterFlags(to *reports.Filter) []cli.Flag {
	filter := func(to *string, name, usage string) cli.Flag {
		return &cli.StringFlag{Name: name, Usage: usage, Destination: to, Action: func(_ *cli.Context, text string) error {
			// A script's unset variable must not send one lecturer everybody's timetable.
			if strings.TrimSpace(text) == "" {
				return app.Invalidf("--%s is empty; give a name, or leave it out", name)
			}
			return nil
		}}
	}
	return []cli.Flag{
		filter(&to.Room, "room", "only what meets in the room `NAME`"),
		filter(&to.Lecturer, "lecturer", "only what the lecturer `NAME` teaches"),
		filter(&to.Group, "group", "only what the group `NAME` takes, with its parents and sub-groups"),
		filter(&to.Student, "student", "only what the student `NAME` attends"),
		filter(&to.Course, "course", "only a course, a section as COURSE/SECTION, or the courses that start with `CODE`"),
	}
}

func byFlag(to *reports.Kind, usage string) cli.Flag {
	return choiceFlag(to, "by", usage,
		string(reports.ByRoom), string(reports.ByLecturer), string(reports.ByGroup), string(reports.ByStudent))
}

func languageFlag(to *string, usage string) cli.Flag {
	f := choiceFlag(to, "lang", usage, reports.Languages()...)
	f.(*cli.GenericFlag).DefaultText = reports.Languages()[0]
	return f
}
