package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/app"
	"timetabledb/db/formats/table"
	"timetabledb/solver/edit"
	"timetabledb/solver/model"
)

// sectionHelp ends the description of every command that takes a section.
const sectionHelp = `

Name a section as COURSE/SECTION, or by its course alone if that has only one. Put quotes around a name with spaces.`

// asCell reads a value in any spelling that a sheet may use.
func asCell[T any](example string, parser func([]table.Cell) table.Parser[T]) func(string) (T, error) {
	return func(text string) (T, error) {
		cell := table.NewCell(text)
		value, err := parser([]table.Cell{cell})(cell)
		if errors.Is(err, table.ErrAmbiguous) {
			err = errors.New("that can be read in two ways; write it as " + example)
		} else if err != nil || cell.Empty() {
			err = errors.New("write it as " + example)
		}
		return value, err
	}
}

// whenFlags gives --days, --start, --end and --weeks, each with its usage.
func whenFlags(to *app.When, days, start, end, weeks string) []cli.Flag {
	clock := optional(asCell("09:30, 14:00 or 2pm", func(cells []table.Cell) table.Parser[model.Clock] {
		return table.Options{}.Clocks(cells).Clock
	}))
	return []cli.Flag{
		checkedFlag(&to.Days, "days", days, asCell("Mon,Wed or Mon-Fri", table.Options{}.Days)),
		checkedFlag(&to.Start, "start", start, clock), checkedFlag(&to.End, "end", end, clock),
		checkedFlag(&to.Weeks, "weeks", weeks+", such as odd or 1-5,7", optional(parseWeeks)),
	}
}

func parseWeeks(text string) (model.Weeks, error) {
	weeks, err := model.ParseWeeks(text)
	if err != nil || strings.TrimSpace(text) == "" {
		err = fmt.Errorf("write it as odd, even, all or 1-5,7, with weeks from 1 to %d", model.MaxWeeks)
	}
	return weeks, err
}

func dateFlag(to *model.Date, name, usage string) cli.Flag {
	return checkedFlag(to, name, usage, asCell("2026-10-19", table.Options{}.Dates))
}

func meetingFlag(to *int, name, usage string) cli.Flag {
	return intFlag(to, name, usage, 1, model.MaxMeetingsPerSection)
}

func onlyFlag(to *edit.Aspects, usage string) cli.Flag {
	return checkedFlag(to, "only", usage+": time, room or lecturer, or a list such as time,room", app.ParseAspects)
}
