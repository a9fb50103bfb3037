package cli

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"regexp"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/urfave/cli/v2"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"timetabledb/cmd/internal/app"
	"timetabledb/cmd/internal/outfile"
	"timetabledb/reports"
)

func init() { register(sqlCommand) }

func sqlCommand() *command {
	o := sqlOptions{QueryOptions: app.QueryOptions{Timeout: time.Minute}}
	values := listFlag(&o.values, "param", "give a parameter as `NAME=VALUE`; may be repeated")
	texts := listFlag(&o.texts, "text", "give a parameter as `NAME=VALUE`, and keep it text; may be repeated")
	values.KeepSpace, texts.KeepSpace = true, true
	return (&command{
		name: "sql", group: groupHistory, args: "[QUERY]",
		summary: "Run a query that can only read",
		description: `The query is one SQLite statement: the argument, the file that --file names, or else standard input.
It cannot change this or any other file. Start from the views, which --tables lists with their columns.

Write :name where a value belongs, and give it with --param name=VALUE. A plain number such as 30 or 2.5 is a number,
and anything else, 001 included, is text. --text name=VALUE is always text.

A query keeps other commands from storing anything while it runs, so it has a time limit.`,
		examples: []string{
			`timetable sql "SELECT term, version, hard, soft FROM v_versions"`,
			`timetable sql "SELECT * FROM v_meetings WHERE is_current AND room = :room" --param room=A101`,
			"timetable sql --file load.sql --format csv --out load.csv",
			"timetable sql --file load.sql --out load.xlsx",
			"timetable sql --tables",
		},
		flags: []cli.Flag{
			stringFlag(&o.file, "file", "read the query from `FILE`"), values, texts,
			checkedFlag(&o.Timeout, "timeout", "stop the query after this `TIME`", parseDuration),
			boolFlag(&o.tables, "tables", "list the views and tables with their columns"),
		},
		run: func(c *call) error { return runSQL(c, o) },
	}).withOutput()
}

const maxQueryBytes = 1 << 20

type sqlOptions struct {
	app.QueryOptions
	file          string
	values, texts []string
	tables        bool
}

func runSQL(c *call, o sqlOptions) (err error) {
	if hasQuery := len(c.args) > 0; c.given["file"] && (hasQuery || o.tables) || hasQuery && o.tables {
		return app.Invalidf("give only one of QUERY, --file and --tables")
	}
	if o.Params, err = queryParams(c, o); err != nil {
		return err
	}
	if o.tables {
		t, err := do(c, app.Relations, app.None{})
		if err != nil {
			return err
		}
		return c.printTable(t)
	}
	if o.Text, err = queryText(c, o.file); err == nil {
		_, err = c.printQuery(o.QueryOptions)
	}
	return err
}

func queryText(c *call, path string) (string, error) {
	source := cmp.Or(path, c.arg(0))
	switch {
	case len(c.args) > 0 && source != "-":
		if strings.HasSuffix(source, ".sql") && !strings.Contains(source, "SELECT ") && outfile.IsRegular(source) {
			return "", app.Invalidf("%s is a file, not a query; run it with --file", source)
		}
		return source, nil
	case source == "" && reports.IsTerminal(os.Stdin):
		return "", app.Invalidf(`sql needs a query, as in: timetable sql "SELECT * FROM v_versions"`)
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

func queryParams(c *call, o sqlOptions) (map[string]any, error) {
	params := map[string]any{}
	for i, flag := range []string{"param", "text"} {
		for _, setting := range [][]string{o.values, o.texts}[i] {
			name, text, ok := strings.Cut(setting, "=")
			if name = strings.TrimLeft(name, ":@$"); !ok || name == "" {
				return nil, app.Invalidf("--%s %s is not of the form NAME=VALUE", flag, setting)
			}
			if _, twice := params[name]; twice {
				return nil, app.Invalidf("the parameter %s is given twice; give it once", name)
			}
			if params[name] = text; flag == "text" {
				continue
			}
			params[name] = paramValue(text)
			_, decimal := params[name].(float64)
			if decimal && strings.HasSuffix(text, "0") && !strings.HasSuffix(text, ".0") {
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
func (c *call) printQuery(o app.QueryOptions) (count int, err error) {
	if c.format() != reports.FormatTable {
		o.Stream = func(columns []string, rows iter.Seq[[]any], fault func() error) error {
			counted := func(yield func([]any) bool) { rows(func(row []any) bool { count++; return yield(row) }) }
			return c.output(func(w io.Writer) error { return cmp.Or(c.writeRows(w, columns, counted), fault()) })
		}
	}
	t, err := do(c, app.Query, o)
	if err != nil || t == nil {
		return count, err
	}
	return len(t.Rows), c.printTable(t)
}
