package db

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"iter"
	"maps"
	"net/url"
	"slices"
	"strings"

	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"

	"timetabledb/db/internal/sqltext"
)

const (
	maxValueBytes = 4 << 20 // of one value, and of one row
	maxColumns    = 250
	rowsAhead     = 16 // how far a query may run ahead of its reader
)

var (
	errWrites = errors.New("only reading is allowed here: " +
		"use SELECT, WITH, VALUES, EXPLAIN or a PRAGMA that describes the file, such as table_info")
	errTooBig = fmt.Errorf("the query makes a value or a row of more than %d MB; ask for less in each", maxValueBytes>>20)
)

// Rows is the result of a Query, which arrives as it is read.
type Rows struct {
	Columns []string

	ctx    context.Context
	cancel context.CancelFunc
	rows   chan []any
	failed error // written before rows is closed
	err    error
}

// Query runs one statement of a user's, which can change nothing in this or
// any other file. Every named parameter needs a value, and every value a parameter.
//
// Query and Rows return as soon as ctx ends. The driver cannot interrupt a
// statement once it has given a row, so one that then spins goes on in the
// background, with its read lock, until its next row or the end of the process.
func (s *Store) Query(ctx context.Context, text string, params map[string]any) (*Rows, error) {
	statement, err := sqltext.Parse(text)
	if err != nil {
		return nil, err
	}
	args, err := bind(statement.Parameters, params)
	if err != nil {
		return nil, err
	}
	r := &Rows{rows: make(chan []any, rowsAhead)}
	r.ctx, r.cancel = context.WithCancel(ctx)
	header := make(chan []string)
	go func() {
		defer close(header)
		defer close(r.rows)
		r.failed = s.confined(r.ctx, func(c *confinement) error {
			return c.explain(r.ctx, statement, r.produce(c.conn, statement.Text, args, header))
		})
	}()
	select {
	case r.Columns = <-header:
	case <-ctx.Done():
	}
	if r.Columns != nil {
		return r, nil
	}
	r.cancel()
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return nil, r.failed
}

func (r *Rows) produce(conn *sql.Conn, text string, args []any, header chan<- []string) error {
	rows, err := conn.QueryContext(r.ctx, text, args...)
	if err != nil {
		return err
	}
	defer func() { _ = rows.Close() }()
	columns, err := rows.Columns()
	if err != nil {
		return err
	}
	if len(columns) == 0 {
		return errWrites // such as DROP TABLE IF EXISTS, where it had nothing to do
	}
	if !send(r.ctx, header, columns) {
		return r.ctx.Err()
	}
	targets := make([]any, len(columns))
	for rows.Next() {
		row := make([]any, len(columns))
		for i := range row {
			targets[i] = &row[i]
		}
		if err := rows.Scan(targets...); err != nil {
			return err
		}
		if bytesIn(row) > maxValueBytes {
			return errTooBig
		}
		if !send(r.ctx, r.rows, row) {
			return r.ctx.Err()
		}
	}
	return rows.Err()
}

func bytesIn(row []any) (n int) {
	for _, cell := range row {
		switch c := cell.(type) {
		case string:
			n += len(c)
		case []byte:
			n += len(c)
		}
	}
	return n
}

func send[T any](ctx context.Context, to chan<- T, value T) bool {
	select {
	case to <- value:
		return true
	case <-ctx.Done():
		return false
	}
}

// All yields the remaining rows, whose cells are nil, int64, float64, string or []byte. Check Err afterwards.
func (r *Rows) All() iter.Seq[[]any] {
	return func(yield func([]any) bool) {
		for {
			select {
			case row, more := <-r.rows:
				if !more {
					if r.err = r.failed; r.err != nil && r.ctx.Err() != nil {
						r.err = r.ctx.Err()
					}
					return
				}
				if !yield(row) {
					return
				}
			case <-r.ctx.Done():
				r.err = r.ctx.Err()
				return
			}
		}
	}
}

// Err says why All ended before the last row, if the caller did not end it.
func (r *Rows) Err() error { return r.err }

// Close abandons any rows that were not read.
func (r *Rows) Close() { r.cancel() }

func bind(wanted []string, given map[string]any) ([]any, error) {
	var args []any
	var missing []string
	for _, name := range wanted {
		if value, ok := given[name]; ok {
			args = append(args, sql.Named(name, value))
		} else {
			missing = append(missing, name)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(given)) {
		if len(wanted) == 0 {
			const advice = "write it in the query where its value belongs, without quotes"
			return nil, fmt.Errorf("the query has no parameter :%s; %s", name, advice)
		} else if !slices.Contains(wanted, name) {
			return nil, fmt.Errorf("the query has no parameter :%s; it has :%s", name, strings.Join(wanted, ", :"))
		}
	}
	if len(missing) > 0 {
		return nil, fmt.Errorf("the query needs a value for :%s; add --param %s=VALUE",
			strings.Join(missing, ", :"), strings.Join(missing, "=VALUE --param "))
	}
	return args, nil
}

// confinement is a connection that can only read. No one guard is enough: a
// read-only file still allows ATTACH, VACUUM INTO and temporary tables.
type confinement struct {
	conn    *sql.Conn
	refused bool // the authorizer has turned something down
}

// confined runs work on a connection of its own, which is never used again.
func (s *Store) confined(ctx context.Context, work func(*confinement) error) error {
	pool, err := sql.Open("sqlite", fileURL(s.file(), url.Values{
		"mode": {"ro"},
		"_pragma": {
			s.busyTimeout(), "query_only(1)",
			"temp_store(file)", // large sorts spill to disk
		},
		"_dqs": {"0"},
	}))
	if err != nil {
		return s.translate(err)
	}
	defer func() { _ = pool.Close() }()
	conn, err := pool.Conn(ctx)
	if err != nil {
		return s.translate(err)
	}
	defer func() { _ = conn.Close() }()
	c := &confinement{conn: conn}
	if err := c.guard(); err != nil {
		return err
	}
	return s.translate(work(c))
}

func (c *confinement) guard() error {
	for _, limit := range []struct{ id, value int }{
		{sqlite3.SQLITE_LIMIT_ATTACHED, 0},
		{sqlite3.SQLITE_LIMIT_LENGTH, maxValueBytes},
		{sqlite3.SQLITE_LIMIT_COLUMN, maxColumns},
	} {
		if _, err := sqlite.Limit(c.conn, limit.id, limit.value); err != nil {
			return err
		}
	}
	return c.conn.Raw(func(driverConn any) error {
		registerer, ok := driverConn.(sqlite.AuthorizerRegisterer)
		if !ok {
			return errors.New("the SQLite driver cannot confine a query")
		}
		return registerer.RegisterAuthorizer(c.authorize)
	})
}

func (c *confinement) authorize(
	action sqlite.AuthorizerActionCode, first, second, _, _ string,
) sqlite.AuthorizerReturnCode {
	if onlyReads(action, strings.ToLower(first), strings.ToLower(second)) {
		return sqlite.AuthorizerOK
	}
	c.refused = true
	return sqlite.AuthorizerDeny
}

// The pragmas that only describe the file, and those that do so when they are given no value.
var (
	describingPragmas = []string{
		"foreign_key_check", "foreign_key_list", "function_list", "index_info", "index_list", "index_xinfo",
		"integrity_check", "quick_check", "table_info", "table_list", "table_xinfo",
	}
	settingPragmas = []string{"application_id", "encoding", "freelist_count", "page_count", "page_size", "user_version"}
)

func onlyReads(action sqlite.AuthorizerActionCode, first, second string) bool {
	switch action {
	case sqlite.AuthSelect, sqlite.AuthRead, sqlite.AuthRecursive:
		return true
	case sqlite.AuthFunction:
		return second != "load_extension"
	case sqlite.AuthPragma:
		return slices.Contains(describingPragmas, first) || second == "" && slices.Contains(settingPragmas, first)
	}
	return false
}
