package cli

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"

	"timetabledb/db/formats/table"
	"timetabledb/solver/edit"
	"timetabledb/solver/model"
)

// cellFlag takes a value in any spelling that a sheet may use, and holds it as a number.
func cellFlag[T ~uint8 | ~int | ~int32](name, usage, example string, parser func([]table.Cell) table.Parser[T]) cli.Flag {
	return checkedFlag(name, usage, "", func(text string) (string, error) {
		cell := table.NewCell(text)
		value, err := parser([]table.Cell{cell})(cell)
		switch {
		case errors.Is(err, table.ErrAmbiguous):
			return "", errors.New("that can be read in two ways; write it as " + example)
		case err != nil || cell.Empty():
			return "", errors.New("write it as " + example)
		}
		return strconv.Itoa(int(value)), nil
	})
}

func daysFlag(usage string) cli.Flag {
	return cellFlag("days", usage, "Mon,Wed or Mon-Fri", table.Options{}.Days)
}

func clockFlag(name, usage string) cli.Flag {
	return cellFlag(name, usage, "09:30, 14:00 or 2pm", func(cells []table.Cell) table.Parser[model.Clock] {
		return table.Options{}.Clocks(cells).Clock
	})
}

func dateFlag(name, usage string) cli.Flag {
	return cellFlag(name, usage, "2026-10-19", table.Options{}.Dates)
}

// clock reads a clockFlag. An end at midnight is the end of the day.
func (c *call) clock(name string, fallback model.Clock) model.Clock {
	switch {
	case !c.IsSet(name):
		return fallback
	case name == "end" && c.Int(name) == 0:
		return model.EndOfDay
	}
	return model.Clock(c.Int(name))
}

// dates reads two dateFlags as a range.
func (c *call) dates(first, last string) (model.Dates, error) {
	dates := model.Dates{First: model.Date(c.Int(first)), Last: model.Date(c.Int(last))}
	if dates.Last != 0 && dates.Last < dates.First {
		return dates, usagef("--%s %v is before --%s %v; swap or correct them", last, dates.Last, first, dates.First)
	}
	return dates, nil
}

func meetingFlag(name, usage string) cli.Flag {
	return intFlag(name, usage, 0, 1, model.MaxMeetingsPerSection)
}

var aspectNames = []struct {
	name   string
	aspect edit.Aspects
}{{"time", edit.Time}, {"room", edit.Room}, {"lecturer", edit.Lecturer}}

// onlyFlag takes a list out of time, room and lecturer.
func onlyFlag(usage string) cli.Flag {
	return checkedFlag("only", usage+": time, room or lecturer, or a list such as time,room", "", func(text string) (string, error) {
		var all edit.Aspects
		for word := range strings.SplitSeq(strings.ToLower(text), ",") {
			var found edit.Aspects
			for _, a := range aspectNames {
				if a.name == strings.TrimSpace(word) {
					found = a.aspect
				}
			}
			if found == 0 {
				return "", errors.New("use time, room or lecturer, with commas between several")
			}
			all |= found
		}
		return fmt.Sprint(int(all)), nil
	})
}

func (c *call) only(fallback edit.Aspects) edit.Aspects {
	if !c.IsSet("only") {
		return fallback
	}
	return edit.Aspects(c.Int("only"))
}

func spellAspects(aspects edit.Aspects) string {
	var list []string
	for _, a := range aspectNames {
		if aspects&a.aspect != 0 {
			list = append(list, a.name)
		}
	}
	return strings.Join(list, ",")
}

// firstSet returns the first of the flags that was given, or "".
func (c *call) firstSet(flags ...string) string {
	for _, name := range flags {
		if c.IsSet(name) {
			return name
		}
	}
	return ""
}
