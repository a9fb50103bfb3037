package cli

import (
	"fmt"
	"math"
	"strings"
	"time"

	"timetabledb/cmd/internal/changes"
	"timetabledb/db"
	"timetabledb/reports"
	"timetabledb/solver"
	"timetabledb/solver/score"
)

// hardShown is how many hard violations a summary names before it points at check.
const hardShown = 20

// solvedJSON is the output of solve --format json.
type solvedJSON struct {
	scoreJSON
	Run        int              `json:"run"`
	Status     db.Status        `json:"status"`
	Solver     string           `json:"solver"`
	Params     solver.Params    `json:"params"`
	Seed       int64            `json:"seed"`
	Threads    int              `json:"threads"`
	Iterations int64            `json:"iterations"`
	Seconds    float64          `json:"seconds"`
	From       *string          `json:"from"`
	Changes    *changes.Summary `json:"changes"` // null without --from
	Notes      []string         `json:"notes"`
	Stats      *reports.Table   `json:"stats"`
}

// printSolved sums up a stored solve. impossible says that the checks before it found a cause of hard violations.
func (c *call) printSolved(r *finishedRun, impossible bool) error {
	s, out := scheduleOf(r.version), r.Outcome
	switch c.format() {
	case reports.FormatJSON:
		return reports.WriteJSON(c.stdout, solvedJSON{
			scoreJSON: scoreJSONOf(s, r.Instance.Number), Run: r.ID, Status: r.Status(), Solver: r.Solver, Params: r.Options.Params,
			Seed: r.Options.Seed, Threads: r.Options.Threads, Iterations: out.Iterations, Seconds: seconds(out.Elapsed),
			From: textOrNull(r.version.Parent), Changes: r.changes(), Notes: append([]string{}, out.Notes...), Stats: statsTable(out.Stats),
		})
	case reports.FormatCSV:
		return solvedTable(r).Write(c.stdout, reports.FormatCSV)
	}
	c.sayf("Stored %s: %s.", s.Name(), spellScore(s.Report.Score, s.Report.Inherited))
	switch r.Status() {
	case db.StatusInterrupted:
		c.sayf("The search was interrupted, and this is its best timetable so far.")
	case db.StatusFailed:
		c.sayf("The solver failed, and this is its last valid timetable.")
	}
	if costs := spellCosts(s.Report); costs != "" {
		c.sayf("Soft cost by rule: %s.", costs)
	}
	c.sayf("Run %d: %s, seed %d, %s, %d iterations in %v.",
		r.ID, r.Solver, r.Options.Seed, counted(r.Options.Threads, "thread"), out.Iterations, out.Elapsed.Round(time.Millisecond))
	for _, note := range out.Notes {
		c.sayf("Note: %s", note)
	}
	if len(out.Stats) > 0 {
		c.sayf("")
		if err := statsTable(out.Stats).Write(c.stdout, reports.FormatTable); err != nil {
			return err
		}
	}
	if err := c.printChanges(r); err != nil {
		return err
	}
	c.printHard(s, r.RunSpec, impossible)
	return nil
}

func solvedTable(r *finishedRun) *reports.Table {
	t := reports.NewTable("term", "version", "hard", "soft", "inherited", "run", "status", "solver", "seed", "threads", "iterations", "seconds",
		"from", "kept", "changed", "added", "removed")
	v := r.version
	row := []any{
		v.Term, v.Number, v.Score.Hard, v.Score.Soft, v.Inherited, r.ID, string(r.Status()), r.Solver,
		r.Options.Seed, r.Options.Threads, r.Outcome.Iterations, seconds(r.Outcome.Elapsed),
	}
	if moved := r.changes(); moved != nil {
		row = append(row, v.Parent, moved.Kept, moved.Changed, moved.Added, moved.Removed)
	}
	t.Add(row...)
	return t
}

// printHard names what stops a timetable from being used.
func (c *call) printHard(s *reports.Schedule, spec db.RunSpec, impossible bool) {
	hard := violationsWhere(s.Report, isHard)
	if len(hard) == 0 {
		return
	}
	c.sayf("\n%s is NOT USABLE as it stands:", s.Name())
	for _, v := range hard[:min(len(hard), hardShown)] {
		c.sayf("  %s: %s", v.Rule, v.Describe(s.Instance, s.Timetable))
	}
	if len(hard) > hardShown {
		c.sayf("  and %d more, listed by: %s", len(hard)-hardShown, c.pasteable("check", s.Name()))
	}
	advice := "Give the search more --time, or look for a cause with"
	if impossible {
		advice = "No search can mend this until the data changes; see why with"
	}
	c.sayf("%s: %s", advice, c.pasteable(diagnoseWords(spec)...))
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

// statsTable has a row for each part of a solver, and a column for each figure.
func statsTable(stats []solver.Stat) *reports.Table {
	t, rows, columns := reports.NewTable("part"), map[string]int{}, map[string]int{}
	for _, stat := range stats {
		if _, known := columns[stat.Name]; !known {
			columns[stat.Name], t.Columns = len(t.Columns), append(t.Columns, stat.Name)
		}
	}
	for _, stat := range stats {
		// A chain may report a figure twice; the second then starts a row of its own.
		if row, known := rows[stat.Subject]; !known || t.Rows[row][columns[stat.Name]] != nil {
			rows[stat.Subject] = len(t.Rows)
			t.Add(append([]any{stat.Subject}, make([]any, len(columns))...)...)
		}
		if !math.IsNaN(stat.Value) && !math.IsInf(stat.Value, 0) {
			t.Rows[rows[stat.Subject]][columns[stat.Name]] = math.Round(stat.Value*1e4) / 1e4
		}
	}
	return t
}

func seconds(d time.Duration) float64 { return float64(d.Milliseconds()) / 1000 }

func textOrNull(text string) *string {
	if text == "" {
		return nil
	}
	return &text
}
