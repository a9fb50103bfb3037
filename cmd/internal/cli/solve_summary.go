package cli

import (
	"fmt"
	"strings"
	"time"

	"timetabledb/cmd/internal/app"
	"timetabledb/db"
	"timetabledb/reports"
	"timetabledb/solver/score"
	"timetabledb/solver/words"
)

// How many hard violations a summary names before it points at check, and how many changes before it points at diff.
const hardShown, changesShown = 20, 20

func (c *call) printSolved(r *app.Solved) error {
	switch c.format() {
	case reports.FormatJSON:
		return reports.WriteJSON(c.stdout, r)
	case reports.FormatCSV:
		return c.printTable(solvedTable(r))
	}
	s := r.Schedule
	if r.Changes != nil {
		diff := c.app.Command("diff", r.Changes.From, s.Name())
		if _, err := fmt.Fprint(c.stdout, r.Changes.OutsideLimits(diff.String())); err != nil {
			return err
		}
	}
	c.sayf("Stored %s: %s.", s.Name(), app.SpellScore(s.Report.Score, s.Report.Inherited))
	switch r.Status {
	case db.StatusInterrupted:
		c.sayf("The search was interrupted, and this is its best timetable so far.")
	case db.StatusFailed:
		c.sayf("The solver failed, and this is its last valid timetable.")
	}
	if costs := spellCosts(s.Report); costs != "" {
		c.sayf("Soft cost by rule: %s.", costs)
	}
	if n := r.Students; n != nil && n.Clashing+n.Hurried > 0 {
		c.sayf("%v. See which courses clash with: %s", n, c.app.Command("report", "student-clashes", s.Name()))
	} else if n != nil {
		c.sayf("%v.", n)
	}
	c.sayf("Run %d: %s, seed %d, %s, %d iterations in %v.",
		r.Run, r.Solver, r.Seed, words.Count(r.Threads, "thread"), r.Iterations, r.Elapsed.Round(time.Millisecond))
	for _, note := range r.Notes {
		c.sayf("Note: %s", note)
	}
	if len(r.Stats.Rows) > 0 {
		c.sayf("")
		if err := r.Stats.Write(c.stdout, reports.FormatTable); err != nil {
			return err
		}
	}
	if r.Changes != nil {
		c.sayf("")
		diff, check := c.app.Command("diff", r.Changes.From, s.Name()), c.app.Command("check", s.Name())
		if err := r.Changes.Write(c.stdout, changesShown, diff.String(), check.String()); err != nil {
			return err
		}
	}
	c.printHard(r)
	return c.printAdvice(r)
}

func solvedTable(r *app.Solved) *reports.Table {
	t := reports.NewTable("term", "version", "hard", "soft", "inherited", "run", "status", "solver", "seed", "threads",
		"iterations", "seconds", "from", "kept", "changed", "added", "removed")
	row := []any{
		r.Term, r.Version, r.Hard, r.Soft, r.Inherited, r.Run, string(r.Status), r.Solver, r.Seed, r.Threads,
		r.Iterations, r.Seconds,
	}
	if moved := r.Changes; moved != nil {
		row = append(row, r.From, moved.Kept, moved.Changed, moved.Added, moved.Removed)
	}
	if n := r.Students; n != nil {
		var moved *int
		if r.Changes != nil {
			moved = r.Changes.StudentsMoved
		}
		row = append(append(row, make([]any, len(t.Columns)-len(row))...), n.Students, n.Clashing, n.Lacking, moved)
		t.Columns = append(t.Columns, "students", "students_with_clash", "students_without_section", "students_moved")
	}
	t.Add(row...)
	return t
}

// printHard names what stops a timetable from being used.
func (c *call) printHard(r *app.Solved) {
	s := r.Schedule
	hard := app.ViolationLines(s, app.IsHard)
	if len(hard) == 0 {
		return
	}
	c.sayf("\n%s is NOT USABLE as it stands:", s.Name())
	for _, line := range hard[:min(len(hard), hardShown)] {
		c.sayf("  %s", line)
	}
	if len(hard) > hardShown {
		c.sayf("  and %d more, listed by: %s", len(hard)-hardShown, c.app.Command("check", s.Name()))
	}
	advice := "Give the search more --time, or look for a cause with"
	if r.Impossible {
		advice = "No search can mend this until the data changes; see why with"
	}
	c.sayf("%s: %s", advice, r.Diagnose)
}

func spellCosts(r score.Report) string {
	var parts []string
	for _, total := range r.Totals {
		if total.Cost > 0 {
			parts = append(parts, fmt.Sprintf("%s %d", total.Rule, total.Cost))
		}
	}
	return strings.Join(parts, ", ")
}
