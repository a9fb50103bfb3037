package db

import (
	"context"
	"fmt"
	"strings"

	"timetabledb/db/internal/sqltext"
)

// Bounded rewrites a statement for Query, to give at most so many rows and to find them all before it gives the
// first. It can then always be interrupted, which a program that goes on running needs.
func (s *Store) Bounded(ctx context.Context, text string, rows int) (string, error) {
	statement, err := sqltext.Parse(text)
	if err != nil {
		return "", err
	}
	if len(statement.Names) > 0 {
		if first := strings.ToUpper(statement.Names[0]); first == "EXPLAIN" || first == "PRAGMA" {
			return text, nil
		}
	}
	// By itself, its faults are reported in its own words, and its brackets are known to match.
	plan, err := s.Query(ctx, "EXPLAIN "+statement.Text, nil)
	if err != nil {
		return "", err
	}
	plan.Close()
	const whole = "WITH whole_result AS MATERIALIZED (SELECT * FROM (\n%s\n) LIMIT %d) SELECT * FROM whole_result"
	return fmt.Sprintf(whole, statement.Text, rows), nil
}
