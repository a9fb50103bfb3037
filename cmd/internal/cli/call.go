package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"reflect"
	"regexp"
	"runtime"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"timetabledb/db"
	"timetabledb/reports"
)

// call is one use of a command: its flags and arguments, where it prints, and its database.
type call struct {
	*cli.Context
	ctx            context.Context // ends on Ctrl-C
	stdout, stderr io.Writer

	store    *db.Store
	printErr error
}

// arg returns an argument by position, or "" for an optional one that is absent.
func (c *call) arg(i int) string { return c.Args().Get(i) }

func (c *call) databasePath() string { return cmp.Or(c.String("db"), defaultDatabase) }

// open returns the database, which is closed when the command ends.
func (c *call) open() (*db.Store, error) { return c.openStore(db.Options{}) }

// openAsItIs is open for the commands that must not upgrade an older file.
func (c *call) openAsItIs() (*db.Store, error) { return c.openStore(db.Options{KeepFormat: true}) }

// create is open for the commands that may start a database. Call it once the
// input has been read, so that bad input leaves no file behind.
func (c *call) create() (*db.Store, error) { return c.openStore(db.Options{Create: true}) }

func (c *call) openStore(options db.Options) (_ *db.Store, err error) {
	if c.store != nil {
		return c.store, nil
	}
	if text := os.Getenv("TIMETABLE_LOCK_WAIT"); text != "" {
		if options.LockWait, err = parseDuration(text); err != nil {
			return nil, usagef("TIMETABLE_LOCK_WAIT is %q; %w", text, err)
		}
	}
	if c.store, err = db.Open(c.ctx, c.databasePath(), options); err != nil {
		return nil, err
	}
	for _, note := range c.store.Notes() {
		c.notef("%s", note)
	}
	return c.store, nil
}

// version opens the database and loads a version by the name that the user gave.
func (c *call) version(name string) (*db.Version, error) {
	store, err := c.open()
	if err != nil {
		return nil, err
	}
	v, err := store.Version(c.ctx, name)
	if err != nil {
		return nil, err
	}
	if corrected := v.Corrected(); corrected != nil {
		c.notef("%s", spellCorrected(*corrected))
	}
	return v, nil
}

// instance opens the database and loads a term's newest instance.
func (c *call) instance(term string) (*db.Instance, error) {
	store, err := c.open()
	if err != nil {
		return nil, err
	}
	return store.Instance(c.ctx, term)
}

// finish closes the database and returns the call's first error.
func (c *call) finish(err error) error {
	var closeErr error
	if c.store != nil {
		closeErr = c.store.Close()
	}
	return cmp.Or(err, c.printErr, closeErr)
}

// scheduleOf scores a version and gives it the form that reports take.
func scheduleOf(v *db.Version) *reports.Schedule {
	return &reports.Schedule{
		Term: v.Term, TermID: fmt.Sprintf("%d-%s", v.TermID, v.TermCreatedAt.Format(time.RFC3339)),
		Number: v.Number, Origin: string(v.Origin), Note: v.Note, Created: v.CreatedAt,
		Instance: v.Instance.Data, Timetable: v.Timetable, Report: v.Report(),
	}
}

// sayf prints a line of results, and notef one of progress or advice. Both make their arguments safe for a terminal.
func (c *call) sayf(format string, args ...any) {
	c.printErr = cmp.Or(c.printErr, printLine(c.stdout, format, args...))
}

func (c *call) notef(format string, args ...any) {
	_ = printLine(c.stderr, format, args...) // there is nowhere left to report it
}

func (c *call) warnf(format string, args ...any) { c.notef("warning: "+format, args...) }

// printLine is fmt.Fprintf with a line end, and with the arguments' text made safe for a terminal.
func printLine(w io.Writer, format string, args ...any) error {
	safe := make([]any, len(args))
	for i, arg := range args {
		safe[i] = arg
		switch reflect.ValueOf(arg).Kind() {
		case reflect.String, reflect.Struct, reflect.Pointer, reflect.Slice:
			safe[i] = reports.Clean(fmt.Sprint(arg))
		}
	}
	_, err := fmt.Fprintln(w, fmt.Sprintf(format, safe...))
	return err
}

// counted spells "1 room" and "2 rooms".
func counted(n int, noun string) string {
	switch {
	case n == 1:
		return "1 " + noun
	case strings.HasSuffix(noun, "s") || strings.HasSuffix(noun, "sh"):
		return fmt.Sprintf("%d %ses", n, noun)
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// pasteable spells a command for the user to paste, with this call's database if that needs saying.
func (c *call) pasteable(words ...string) string {
	line := "timetable"
	for _, word := range words {
		line += " " + shellQuote(word)
	}
	if path := c.databasePath(); path != cmp.Or(os.Getenv("TIMETABLE_DB"), defaultDatabase) {
		line += " --db " + shellQuote(path)
	}
	return line
}

var plainWord = regexp.MustCompile(`^[\pL\pN_@%+=:,./-]+$`)

func shellQuote(word string) string {
	switch {
	case plainWord.MatchString(word):
		return word
	case runtime.GOOS == "windows":
		return `"` + strings.ReplaceAll(word, `"`, `""`) + `"`
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
