package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"timetabledb/cmd/internal/app"
	"timetabledb/cmd/internal/interrupt"
	"timetabledb/reports"
)

// call is one use of a command: its words, where it prints, and its database.
type call struct {
	*commandLine
	ctx            context.Context // ends on Ctrl-C
	version        string          // the program's
	stdout, stderr io.Writer
	app            *app.App

	advice   []app.Message // to follow the result
	printErr error
}

// arg returns an argument by position, or "" for an optional one that is absent.
func (c *call) arg(i int) string {
	if i < len(c.args) {
		return c.args[i]
	}
	return ""
}

// optionalArg returns the first argument, or nil.
func (c *call) optionalArg() *string {
	if len(c.args) == 0 {
		return nil
	}
	return &c.args[0]
}

// firstGiven returns the first of the flags that is on the command line, or "".
func (c *call) firstGiven(flags ...string) string {
	for _, name := range flags {
		if c.given[name] {
			return name
		}
	}
	return ""
}

func (c *call) database() string { return cmp.Or(c.command.database, defaultDatabase) }

func (c *call) run() (err error) {
	config := app.Config{Database: c.database(), Program: c.version, Hold: interrupt.Hold}
	if config.Database != usualDatabase() {
		config.CommandSuffix = []string{"--db", config.Database}
	}
	if text := os.Getenv("TIMETABLE_LOCK_WAIT"); text != "" {
		if config.LockWait, err = parseDuration(text); err != nil {
			return app.Invalidf("TIMETABLE_LOCK_WAIT is %q; %w", text, err)
		}
	}
	c.app = app.New(config)
	if err = c.settleFormat(); err == nil {
		err = c.command.run(c)
	}
	for _, m := range c.advice {
		c.print(m)
	}
	if unsaved, ok := errors.AsType[*app.UnsavedError](err); ok {
		err = c.printUnsaved(unsaved)
	}
	return cmp.Or(err, c.printErr, c.app.Close())
}

// do carries out a use case, and prints its messages and its progress. Advice waits until the command ends.
func do[O, V any](c *call, use app.UseCase[O, V], options O) (V, error) {
	printed := 0
	watcher := app.Watcher{Progress: progressBar(c.stderr), Message: func(m app.Message) { c.print(m); printed++ }}
	result, err := app.Do(c.ctx, c.app, watcher, use, options)
	c.advice = append(c.advice, result.Messages[printed:]...)
	return result.Value, err
}

// tell is do for a use case whose messages say all there is to say.
func tell[O, V any](c *call, use app.UseCase[O, V], options O) error {
	_, err := do(c, use, options)
	return err
}

func (c *call) print(m app.Message) {
	switch m.Kind {
	case app.KindOutcome:
		_, err := fmt.Fprintln(c.stdout, m.Text)
		c.printErr = cmp.Or(c.printErr, err)
	case app.KindWarning:
		fmt.Fprintln(c.stderr, "warning:", m.Text)
	default:
		fmt.Fprintln(c.stderr, m.Text)
	}
}

// printUnsaved is the last resort of a solve that nothing would store.
func (c *call) printUnsaved(e *app.UnsavedError) error {
	if err := e.Timetable.Write(c.stdout, reports.FormatCSV); err != nil {
		return fmt.Errorf("%w\nThe timetable could not be written anywhere else either; repeat the run with --seed %d",
			e, e.Seed)
	}
	return fmt.Errorf("%w\nNo file could be written either, so the timetable was printed as CSV; "+
		"save that, and store it with import-schedule --match", e)
}

// sayf prints a line of results, and notef one of progress or advice.
func (c *call) sayf(format string, args ...any) {
	c.printErr = cmp.Or(c.printErr, printLine(c.stdout, format, args...))
}

func (c *call) notef(format string, args ...any) {
	_ = printLine(c.stderr, format, args...) // there is nowhere left to report it
}

func (c *call) warnf(format string, args ...any) { c.notef("warning: "+format, args...) }

// printLine is fmt.Fprintf with a line end, and with the arguments' text made safe for a terminal.
func printLine(w io.Writer, format string, args ...any) error {
	_, err := fmt.Fprintln(w, app.Sprintf(format, args...))
	return err
}
