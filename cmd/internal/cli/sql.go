package cli

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/urfave/cli/v2"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"timetabledb/db"
	"timetabledb/reports"
)

func init() { register(sqlCommand) }

const (
	maxQueryBytes = 1 << 20
	// A table is lined up in memory, whereas the other formats are written as they come.
	maxTableBytes = 64 << 20
	bytesPerCell  = 48 // beside its text
)

func sqlCommand() *command {
	return &command{
		name: "sql", group: groupHistory, args: "[QUERY]",
		summary: "Run a query that can only read",
		description: `The query is one SQLite statement: the argument, the file that --file names, or else standard input.
It cannot change this or any other file. Start from the views, which --tables lists with their columns.

Write :name where a value belongs, and give it with --param name=VALUE. A plain number such as 30 or 2.5 is a number, and
anything else, 001 included, is text. --text name=VALUE is always text.

A query keeps other commands from storing anything while it runs, so it has a time limit.`,
		examples: []string{
			`timetable sql "SELECT term, version, hard, soft FROM v_versions"`,
			`timetable sql "SELECT * FROM v_meetings WHERE is_current AND room = :room" --param room=A101`,
			"timetable sql --file load.sql --format csv --out load.csv",
			"timetable sql --file load.sql --out load.xlsx",
			"timetable sql --tables",
		},
		flags: []cli.Flag{
			&cli.StringFlag{Name: "file", Usage: "read the query from `FILE`"},
			&cli.StringSliceFlag{Name: "param", Usage: "give a parameter as `NAME=VALUE`; may be repeated", KeepSpace: true},
			&cli.StringSliceFlag{Name: "text", Usage: "give a parameter as `NAME=VALUE`, and keep it text; may be repeated", KeepSpace: true},
			durationFlag("timeout", "stop the query after this `TIME`", time.Minute),
			&cli.BoolFlag{Name: "tables", Usage: "list the views and tables with their columns"},
			formatFlag(), outFlag(),
		},
		run: runSQL,
	}
}

func runSQL(c *call) error {
	if given := c.NArg() + countTrue(c.IsSet("file"), c.Bool("tables")); given > 1 {
		return usagef("give only one of QUERY, --file and --tables")
	}
	params, err := queryParams(c)
	if err != nil {
		return err
	}
	if c.Bool("tables") {
		return listRelations(c)
	}
	text, err := queryText(c)
	if err != nil {
		return err
	}
	limit := c.Duration("timeout")
	ctx, cancel := context.WithTimeout(c.ctx, limit)
	defer cancel()
	_, err = printQuery(ctx, c, text, params)
	if errors.Is(err, context.DeadlineExceeded) {
		return fmt.Errorf("the query was stopped after %v; narrow it, or allow longer with --timeout", limit)
	}
	return err
}

func countTrue(conditions ...bool) (n int) {
	for _, holds := range conditions {
		if holds {
			n++
		}
	}
	return n
}

func listRelations(c *call) error {
	store, err := c.open()
	if err != nil {
		return err
	}
	relations, err := store.Relations(c.ctx)
	if err != nil {
		return err
	}
	t := reports.NewTable("name", "kind", "columns")
	for _, r := range relations {
		kind := "table"
		if r.View {
			kind = "view"
		}
		t.Add(r.Name, kind, r.Columns)
	}
	return c.printTable(t)
}

func queryText(c *call) (string, error) {
	source := cmp.Or(c.String("file"), c.arg(0))
	switch {
	case c.NArg() > 0 && source != "-":
		if strings.HasSuffix(source, ".sql") && !strings.Contains(source, "SELECT ") && isFile(source) {
			return "", usagef("%s is a file, not a query; run it with --file", source)
		}
		return source, nil
	case source == "" && reports.IsTerminal(os.Stdin):
		return "", usagef(`sql needs a query, as in: timetable sql "SELECT * FROM v_versions"`)
	case source == "" || source == "-":
		return readQuery(os.Stdin, "standard input")
	}
	file, err := os.Open(source)
	if err != nil {
		return "", fmt.Errorf("cannot read %s: %w", source, errors.Unwrap(err))
	}
	defer func() { _ = file.Close() }()
	return readQuery(file, source)
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// readQuery takes UTF-8, and the UTF-16 that Windows makes of redirected output.
func readQuery(r io.Reader, source string) (string, error) {
	text, err := io.ReadAll(io.LimitReader(transform.NewReader(r, unicode.BOMOverride(transform.Nop)), maxQueryBytes+1))
	switch {
	case err != nil:
		return "", fmt.Errorf("cannot read %s: %w", source, cmp.Or(errors.Unwrap(err), err))
	case len(text) > maxQueryBytes:
		return "", fmt.Errorf("%s holds more than %d MB, which is too long for a query", source, maxQueryBytes>>20)
	case !utf8.Valid(text) || bytes.IndexByte(text, 0) >= 0:
		return "", fmt.Errorf("%s is not UTF-8 text; save the query in that encoding", source)
	}
	return string(text), nil
}

func queryParams(c *call) (map[string]any, error) {
	params := map[string]any{}
	for _, flag := range []string{"param", "text"} {
		for _, setting := range c.StringSlice(flag) {
			name, text, ok := strings.Cut(setting, "=")
			if name = strings.TrimLeft(name, ":@$"); !ok || name == "" {
				return nil, usagef("--%s %s is not of the form NAME=VALUE", flag, setting)
			}
			if _, twice := params[name]; twice {
				return nil, usagef("the parameter %s is given twice; give it once", name)
			}
			if params[name] = text; flag == "text" {
				continue
			}
			params[name] = paramValue(text)
			if _, decimal := params[name].(float64); decimal && strings.HasSuffix(text, "0") && !strings.HasSuffix(text, ".0") {
				c.notef("%s is taken as the number %v; if it is a name, give it with --text.", text, params[name])
			}
		}
	}
	return params, nil
}

var speltAsNumber = regexp.MustCompile(`^-?(0|[1-9][0-9]*)(\.[0-9]+)?$`)

// paramValue makes a number only of text that is spelt as one. SQLite spells
// it back when it meets a text column, so section = :s finds "12" as well as "001".
func paramValue(text string) any {
	if !speltAsNumber.MatchString(text) || text == "-0" {
		return text
	}
	if n, err := strconv.ParseInt(text, 10, 64); err == nil {
		return n
	}
	if x, err := strconv.ParseFloat(text, 64); err == nil && strings.Contains(text, ".") {
		return x
	}
	return text
}

// printQuery writes a query's rows as --format and --out say, and counts them.
func printQuery(ctx context.Context, c *call, text string, params map[string]any) (count int, err error) {
	store, err := c.open()
	if err != nil {
		return 0, err
	}
	rows, err := store.Query(ctx, text, params)
	if err != nil {
		return 0, err
	}
	defer rows.Close()
	if c.format() == reports.FormatTable {
		t, err := collectRows(rows)
		if err != nil {
			return 0, err
		}
		return len(t.Rows), c.printTable(t)
	}
	err = c.output(func(w io.Writer) error {
		err := c.writeRows(w, rows.Columns, func(yield func([]any) bool) {
			for row := range rows.All() {
				if count++; !yield(row) {
					return
				}
			}
		})
		return cmp.Or(err, rows.Err())
	})
	return count, err
}

func collectRows(rows *db.Rows) (*reports.Table, error) {
	t, size := reports.NewTable(rows.Columns...), 0
	for row := range rows.All() {
		for _, cell := range row {
			text, _ := cell.(string)
			blob, _ := cell.([]byte)
			size += bytesPerCell + len(text) + 2*len(blob)
		}
		if size > maxTableBytes {
			return nil, fmt.Errorf("the result is too large to line up as a table (over %d rows); add a LIMIT, or use --format csv or json", len(t.Rows))
		}
		t.Add(row...)
	}
	return t, rows.Err()
}
