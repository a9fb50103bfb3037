package cli

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"timetabledb/reports"
	"timetabledb/solver/model"
)

const defaultDatabase = "timetable.db"

func dbFlag(fallback string) cli.Flag {
	return &cli.StringFlag{Name: "db", Usage: "the database `FILE`", Value: fallback, EnvVars: []string{"TIMETABLE_DB"}}
}

// formatFlag is --format for a command that prints a table.
func formatFlag() cli.Flag {
	return choiceFlag("format", "the output `FORMAT`", string(reports.FormatTable), string(reports.FormatCSV), string(reports.FormatJSON))
}

func outFlag() cli.Flag {
	return &cli.StringFlag{Name: "out", Usage: "write to `FILE` instead of standard output"}
}

func noteFlag() cli.Flag {
	return &cli.StringFlag{Name: "note", Usage: "`TEXT` to keep with the version"}
}

// checked is a flag's value that is checked and tidied as it is parsed. Its
// text is what Context.String, Int, Int64, Float64 and Duration then read.
type checked struct {
	text    string
	tidy    func(string) (string, error)
	choices []string // for completion
}

func (v *checked) String() string { return v.text }

func (v *checked) Set(text string) (err error) {
	v.text, err = v.tidy(strings.TrimSpace(text))
	return err
}

// checkedFlag makes a flag whose wrong value is a usage error. An empty
// fallback reads as 0, and help then shows no default.
func checkedFlag(name, usage, fallback string, tidy func(string) (string, error)) *cli.GenericFlag {
	return &cli.GenericFlag{Name: name, Usage: usage, Value: &checked{text: fallback, tidy: tidy}}
}

// choiceFlag takes one of the choices, of which the first is the default.
func choiceFlag(name, usage string, choices ...string) cli.Flag {
	f := checkedFlag(name, usage+": "+orList(choices), choices[0], func(text string) (string, error) {
		if text = strings.ToLower(text); !slices.Contains(choices, text) {
			return "", errors.New("use " + orList(choices))
		}
		return text, nil
	})
	f.Value.(*checked).choices = choices
	return f
}

// intFlag takes a decimal whole number. cli.IntFlag would read 010 as 8.
func intFlag(name, usage string, fallback, least, most int64) cli.Flag {
	return checkedFlag(name, usage, unlessZero(fallback), func(text string) (string, error) { return tidyInt(text, least, most) })
}

func tidyInt(text string, least, most int64) (string, error) {
	n, err := strconv.ParseInt(text, 10, 64)
	switch {
	case err == nil && n >= least && n <= most:
		return strconv.FormatInt(n, 10), nil
	case least == math.MinInt64:
		return "", errors.New("give a whole number")
	case most == math.MaxInt64:
		return "", fmt.Errorf("give a whole number of at least %d", least)
	}
	return "", fmt.Errorf("give a whole number from %d to %d", least, most)
}

func floatFlag(name, usage string, fallback, least, most float64) cli.Flag {
	return checkedFlag(name, usage, unlessZero(fallback), func(text string) (string, error) {
		if x, err := strconv.ParseFloat(text, 64); err == nil && x >= least && x <= most {
			return text, nil
		}
		return "", fmt.Errorf("give a number from %v to %v", least, most)
	})
}

// durationFlag takes a positive duration, in seconds if it has no unit.
func durationFlag(name, usage string, fallback time.Duration) cli.Flag {
	return checkedFlag(name, usage, unlessZero(fallback), func(text string) (string, error) {
		d, err := parseDuration(text)
		return d.String(), err
	})
}

func parseDuration(text string) (time.Duration, error) {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	d, err := time.ParseDuration(text)
	if err != nil || d < time.Millisecond {
		return 0, errors.New("give a length of time such as 500ms, 10s or 2m")
	}
	return d, nil
}

// isoDateFlag takes a date, which call.isoDate reads.
func isoDateFlag(name, usage string) cli.Flag {
	return checkedFlag(name, usage, "", func(text string) (string, error) {
		if date, err := model.ParseDate(text); err != nil || date <= 0 {
			return "", errors.New("give a date such as 2026-09-01")
		}
		return text, nil
	})
}

// isoDate is 0 for a flag that was not given.
func (c *call) isoDate(flag string) model.Date {
	date, _ := model.ParseDate(c.String(flag)) // isoDateFlag has checked it
	return date
}

func unlessZero[T comparable](value T) string {
	var zero T
	if value == zero {
		return ""
	}
	return fmt.Sprint(value)
}

// orList spells "a, b or c".
func orList(words []string) string {
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " or " + words[last]
	}
	return strings.Join(words, "")
}
