package cli

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/app"
	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// Every flag here is given the option that it fills. What the option holds beforehand is the default.

const defaultDatabase = "timetable.db"

func usualDatabase() string { return cmp.Or(os.Getenv("TIMETABLE_DB"), defaultDatabase) }

func dbFlag(to *string) cli.Flag {
	f := &cli.StringFlag{Name: "db", Usage: "the database `FILE`", Value: *to, Destination: to}
	if *to == "" {
		f.Value, f.EnvVars = defaultDatabase, []string{"TIMETABLE_DB"}
	}
	return f
}

func boolFlag(to *bool, name, usage string) cli.Flag {
	return &cli.BoolFlag{Name: name, Usage: usage, Destination: to}
}

func stringFlag(to *string, name, usage string) cli.Flag {
	return &cli.StringFlag{Name: name, Usage: usage, Value: *to, Destination: to}
}

// optionalFlag tells an empty value, which a script's unset variable gives, from none.
func optionalFlag(to **string, name, usage string) cli.Flag {
	fill := func(_ *cli.Context, text string) error { *to = &text; return nil }
	return &cli.StringFlag{Name: name, Usage: usage, Action: fill}
}

// repeatedFlag gives add each of its values in turn.
func repeatedFlag(name, usage string, add func(string) error) *cli.StringSliceFlag {
	return &cli.StringSliceFlag{Name: name, Usage: usage, Action: func(_ *cli.Context, values []string) (err error) {
		for i := 0; i < len(values) && err == nil; i++ {
			err = add(values[i])
		}
		return err
	}}
}

func listFlag(to *[]string, name, usage string) *cli.StringSliceFlag {
	return repeatedFlag(name, usage, func(text string) error { *to = append(*to, text); return nil })
}

func noteFlag(to *string) cli.Flag { return stringFlag(to, "note", "`TEXT` to keep with the version") }

// checked is a flag's value that is checked as it is parsed.
type checked struct {
	fallback string // for help
	set      func(string) error
	choices  []string // for completion
}

func (v *checked) String() string        { return v.fallback }
func (v *checked) Set(text string) error { return v.set(strings.TrimSpace(text)) }

// checkedFlag makes a flag whose wrong value is a usage error.
func checkedFlag[T comparable](to *T, name, usage string, parse func(string) (T, error)) *cli.GenericFlag {
	set := func(text string) (err error) { *to, err = parse(text); return err }
	return &cli.GenericFlag{Name: name, Usage: usage, Value: &checked{fallback: app.UnlessZero(*to), set: set}}
}

// optional turns a parser into one for an option that is nil unless it is given.
func optional[T any](parse func(string) (T, error)) func(string) (*T, error) {
	return func(text string) (*T, error) {
		value, err := parse(text)
		return &value, err
	}
}

func choiceFlag[T ~string](to *T, name, usage string, choices ...string) cli.Flag {
	f := checkedFlag(to, name, usage+": "+words.Or(choices), func(text string) (T, error) {
		if text = strings.ToLower(text); !slices.Contains(choices, text) {
			return "", errors.New("use " + words.Or(choices))
		}
		return T(text), nil
	})
	f.Value.(*checked).choices = choices
	return f
}

// intFlag takes a decimal whole number. cli.IntFlag would read 010 as 8.
func intFlag[T int | int64](to *T, name, usage string, least, most int64) cli.Flag {
	return checkedFlag(to, name, usage, wholeNumber[T](least, most))
}

func wholeNumber[T int | int64](least, most int64) func(string) (T, error) {
	return func(text string) (T, error) {
		switch n, err := strconv.ParseInt(text, 10, 64); {
		case err == nil && n >= least && n <= most:
			return T(n), nil
		case least == math.MinInt64:
			return 0, errors.New("give a whole number")
		case most == math.MaxInt64:
			return 0, fmt.Errorf("give a whole number of at least %d", least)
		}
		return 0, fmt.Errorf("give a whole number from %d to %d", least, most)
	}
}

func floatFlag(to *float64, name, usage string, least, most float64) cli.Flag {
	return checkedFlag(to, name, usage, func(text string) (float64, error) {
		if x, err := strconv.ParseFloat(text, 64); err == nil && x >= least && x <= most {
			return x, nil
		}
		return 0, fmt.Errorf("give a number from %v to %v", least, most)
	})
}

// parseDuration reads a positive duration, in seconds if it has no unit.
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

func isoDateFlag(to *model.Date, name, usage string) cli.Flag {
	return checkedFlag(to, name, usage, func(text string) (model.Date, error) {
		if date, err := model.ParseDate(text); err == nil && date > 0 {
			return date, nil
		}
		return 0, errors.New("give a date such as 2026-09-01")
	})
}
