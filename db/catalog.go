package db

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"

	"timetabledb/db/internal/sqltext"
	"timetabledb/db/spelling"
)

// Relation is a table or a view.
type Relation struct {
	Name    string
	View    bool
	Columns []string
}

// Relations lists what a Query can read: the views, and then the tables.
func (s *Store) Relations(ctx context.Context) (list []Relation, err error) {
	err = s.confined(ctx, func(c *confinement) error {
		list, err = c.relations(ctx)
		return err
	})
	return list, err
}

// listColumns is not in queries/, because sqlc does not know SQLite's own tables.
const listColumns = `
SELECT t.name, t.type = 'view', c.name
FROM sqlite_schema AS t JOIN pragma_table_info(t.name) AS c
WHERE t.type IN ('table', 'view') AND t.name NOT GLOB 'sqlite_*'
ORDER BY t.name NOT GLOB 'v_*', t.type DESC, t.name, c.cid`

func (c *confinement) relations(ctx context.Context) ([]Relation, error) {
	rows, err := c.conn.QueryContext(ctx, listColumns)
	if err != nil {
		return nil, err
	}
	defer func() { _ = rows.Close() }()
	var list []Relation
	for rows.Next() {
		var r Relation
		var column string
		if err := rows.Scan(&r.Name, &r.View, &column); err != nil {
			return nil, err
		}
		if len(list) == 0 || list[len(list)-1].Name != r.Name {
			list = append(list, r)
		}
		add(&list[len(list)-1].Columns, column)
	}
	return list, rows.Err()
}

// driverWrapping is what the driver puts around SQLite's own message.
var driverWrapping = regexp.MustCompile(`^SQL logic error: | \(\d+\)$`)

// otherDialect matches how other database shells are asked what exists.
var otherDialect = regexp.MustCompile(`(?i)^([.\\]|(show|desc|describe)\s)`)

// explain rewords an error that is the statement's fault, and leaves the file's to translate.
func (c *confinement) explain(ctx context.Context, s sqltext.Statement, err error) error {
	cause, ok := errors.AsType[*sqlite.Error](err)
	if !ok {
		return err
	}
	message := driverWrapping.ReplaceAllString(cause.Error(), "")
	switch code := cause.Code() & 0xff; {
	case c.refused || strings.HasPrefix(message, "cannot modify "):
		return errWrites
	case code == sqlite3.SQLITE_TOOBIG:
		return errTooBig
	case code == sqlite3.SQLITE_FULL:
		return errors.New("the query filled the disk that holds temporary files; narrow it with WHERE or LIMIT")
	case code != sqlite3.SQLITE_ERROR && code != sqlite3.SQLITE_MISMATCH:
		return err
	}
	if otherDialect.MatchString(s.Text) {
		return fmt.Errorf("%s; 'timetable sql --tables' lists the views and tables with their columns", message)
	}
	kind, name, _ := strings.Cut(message, ": ")
	advise := map[string]func(string, sqltext.Statement, []Relation) string{
		"no such table": tableAdvice, "no such column": columnAdvice,
	}[kind]
	if advise != nil {
		// Without the list, the message is still worth having.
		if relations, err := c.relations(ctx); err == nil {
			message += advise(name[strings.LastIndexByte(name, '.')+1:], s, relations)
		}
	}
	return errors.New(message)
}

func tableAdvice(name string, _ sqltext.Statement, relations []Relation) string {
	var views, tables []string
	for _, r := range relations {
		if r.View {
			add(&views, r.Name)
		} else {
			add(&tables, r.Name)
		}
	}
	return fmt.Sprintf("%s\n  views: %s\n  tables: %s",
		didYouMean(name, slices.Concat(views, tables)), strings.Join(views, ", "), strings.Join(tables, ", "))
}

// columnAdvice lists the columns of whatever the statement reads from.
func columnAdvice(name string, s sqltext.Statement, relations []Relation) string {
	var columns []string
	var lists strings.Builder
	for _, r := range relations {
		if readsFrom(s, r.Name) {
			columns = append(columns, r.Columns...)
			fmt.Fprintf(&lists, "\n  %s has: %s", r.Name, strings.Join(r.Columns, ", "))
		}
	}
	if slices.Contains(columns, name) { // so it is the table's alias that is wrong
		return lists.String()
	}
	return didYouMean(name, columns) + lists.String()
}

// readsFrom tells the table sections from the column of that name, and passes
// over a table that follows a comma unless it is one of the v_ views.
func readsFrom(s sqltext.Statement, relation string) bool {
	for i := 1; i < len(s.Names); i++ {
		before := strings.ToUpper(s.Names[i-1])
		isRelation := before == "FROM" || before == "JOIN" || strings.HasPrefix(relation, "v_")
		if isRelation && strings.EqualFold(s.Names[i], relation) {
			return true
		}
	}
	return false
}

func didYouMean(typed string, names []string) string {
	if guess := spelling.Closest(typed, names); guess != "" {
		return fmt.Sprintf("; did you mean %q?", guess)
	}
	return ""
}
