package cli

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"timetabledb/db"
	"timetabledb/reports"
)

func init() { register(logCommand) }

func logCommand() *command {
	return &command{
		name: "log", group: groupHistory, args: "[TERM]",
		summary: "List the terms and their versions",
		description: `Each version is shown with its score, where it came from, and how many sections differ from the
version before. As CSV or JSON there is a row per version, and one for a term that has none.`,
		examples: []string{"timetable log", "timetable log Fall2026 --format json", "timetable log Fall2026 --publications"},
		flags: []cli.Flag{
			&cli.BoolFlag{Name: "terms", Usage: "list the terms alone"},
			&cli.BoolFlag{Name: "instances", Usage: "list the revisions of the data instead: imports, blocks and pins"},
			&cli.BoolFlag{Name: "publications", Usage: "list which version was official when instead"},
			&cli.BoolFlag{Name: "all", Usage: "include archived terms"},
			formatFlag(), outFlag(),
		},
		run: runLog,
	}
}

func runLog(c *call) error {
	lists := []string{"terms", "instances", "publications"}
	chosen := slices.DeleteFunc(lists, func(flag string) bool { return !c.Bool(flag) })
	if len(chosen) > 1 {
		return usagef("give --%s or --%s, not both", chosen[0], chosen[1])
	}
	store, err := c.open()
	if err != nil {
		return err
	}
	terms, err := logTerms(c, store)
	if err != nil {
		return err
	}
	switch {
	case c.Bool("terms"):
		return logTermsAlone(c, terms)
	case c.Bool("instances"):
		return logInstances(c, store, terms)
	case c.Bool("publications"):
		return logPublications(c, store, terms)
	}
	versions := make([][]db.VersionInfo, len(terms))
	for i, term := range terms {
		if versions[i], err = store.Versions(c.ctx, term.Name); err != nil {
			return err
		}
		c.noteEarlierScores(versions[i])
	}
	if c.format() != reports.FormatTable {
		return c.printTable(logData(terms, versions))
	}
	return c.output(func(w io.Writer) (err error) {
		for i := 0; i < len(terms) && err == nil; i++ {
			err = writeTermLog(w, terms[i], versions[i], i > 0)
		}
		return err
	})
}

// noteEarlierScores warns against comparing scores that different revisions of the rules gave.
func (c *call) noteEarlierScores(versions []db.VersionInfo) {
	if n := slices.IndexFunc(versions, func(v db.VersionInfo) bool { return !v.ScoredEarlier }); n > 0 {
		c.notef("The scores up to %s were stored before a rule was corrected; verify lists any that differ now.",
			versions[n-1].Name())
	}
}

func logTerms(c *call, store *db.Store) ([]db.Term, error) {
	if c.NArg() > 0 {
		term, err := store.Term(c.ctx, c.arg(0))
		return []db.Term{term}, err
	}
	terms, err := store.Terms(c.ctx)
	all := len(terms)
	terms = slices.DeleteFunc(terms, func(term db.Term) bool { return term.Archived && !c.Bool("all") })
	if err == nil && all == 0 {
		c.notef("%s has no terms yet; import one.", store.Path())
	} else if hidden := all - len(terms); hidden > 0 {
		c.notef("%s not shown; add --all.", counted(hidden, "archived term"))
	}
	return terms, err
}

// when spells a moment in local time for a person, and in UTC for a program.
func (c *call) when(t time.Time) any {
	if c.format() == reports.FormatTable {
		return localMinute(t)
	}
	return t
}

func localMinute(t time.Time) string { return t.Local().Format("2006-01-02 15:04") }

func numberOrNull[T int | int64 | float64](n T) *T {
	if n == 0 {
		return nil
	}
	return &n
}

func logTermsAlone(c *call, terms []db.Term) error {
	t := reports.NewTable("term", "first_day", "last_day", "sections", "instances", "versions",
		"published_version", "archived")
	for _, term := range terms {
		t.Add(term.Name, term.Dates.First, term.Dates.Last, term.Sections, term.Instances, term.Versions,
			numberOrNull(term.Published), term.Archived)
	}
	return c.printTable(t)
}

func logInstances(c *call, store *db.Store, terms []db.Term) error {
	t := reports.NewTable("term", "instance", "created_at", "derived", "source")
	for _, term := range terms {
		instances, err := store.Instances(c.ctx, term.Name)
		if err != nil {
			return err
		}
		for _, in := range instances {
			t.Add(term.Name, in.Number, c.when(in.CreatedAt), in.Derived, in.Source)
		}
	}
	return c.printTable(t)
}

func logPublications(c *call, store *db.Store, terms []db.Term) error {
	t := reports.NewTable("term", "version", "official_from", "recorded_at", "note")
	for _, term := range terms {
		publications, err := store.Publications(c.ctx, term.Name)
		if err != nil {
			return err
		}
		for _, p := range publications {
			effective := c.when(p.EffectiveAt)
			if p.EffectiveAt.Before(p.RecordedAt) && c.format() == reports.FormatTable {
				effective = p.EffectiveAt.Format(time.DateOnly) // as --as-of gave it, which local time could make the day before
			}
			t.Add(term.Name, p.Number, effective, c.when(p.RecordedAt), p.Note)
		}
	}
	return c.printTable(t)
}

func logData(terms []db.Term, versions [][]db.VersionInfo) *reports.Table {
	t := reports.NewTable("term", "version", "instance", "origin", "parent", "created_at", "hard", "soft", "inherited",
		"published", "run", "solver", "added", "removed", "changed", "note")
	for i, term := range terms {
		for _, v := range versions[i] {
			changes := make([]any, 3)
			if v.Changes != nil {
				changes = []any{v.Changes.Added, v.Changes.Removed, v.Changes.Changed}
			}
			t.Add(slices.Concat([]any{
				v.Term, v.Number, v.InstanceNumber, string(v.Origin), textOrNull(v.Parent), v.CreatedAt,
				v.Score.Hard, v.Score.Soft, v.Inherited,
				v.Number == v.Published, numberOrNull(v.Run), textOrNull(v.Solver),
			}, changes, []any{v.Note})...)
		}
		if len(versions[i]) == 0 {
			t.Add(term.Name, nil, term.Instances)
		}
	}
	return t
}

func writeTermLog(w io.Writer, term db.Term, versions []db.VersionInfo, spaced bool) error {
	facts := []string{counted(term.Sections, "section")}
	if dates := reports.SpellDates(term.Dates); dates != "" {
		facts = append(facts, dates)
	}
	if n := len(versions); n == 0 {
		facts = append(facts, "no timetable yet")
	} else if versions[n-1].InstanceNumber != term.Instances {
		facts = append(facts, "data changed since its newest version")
	}
	format := "%s: %s"
	if spaced {
		format = "\n" + format
	}
	if err := printLine(w, format, termTitle(term), strings.Join(facts, ", ")); err != nil || len(versions) == 0 {
		return err
	}
	t := reports.NewTable("version", "created", "origin", "hard", "soft", "changes", "status", "note")
	for _, v := range versions {
		t.Add(v.Name(), localMinute(v.CreatedAt), spellOrigin(v), v.Score.Hard, v.Score.Soft,
			spellChanges(v.Changes), versionMarks(v), v.Note)
	}
	return t.Write(w, reports.FormatTable)
}

func spellOrigin(v db.VersionInfo) string {
	text, link := string(v.Origin), " of "
	if v.Origin == db.OriginRun {
		text, link = fmt.Sprintf("run %d (%s)", v.Run, v.Solver), " from "
	}
	if number, own := strings.CutPrefix(v.Parent, v.Term+"@"); own {
		return text + link + "@" + number
	} else if v.Parent != "" {
		return text + link + v.Parent
	}
	return text
}

func spellChanges(c *db.Changes) string {
	if c == nil {
		return ""
	}
	var parts []string
	for i, n := range []int{c.Changed, c.Added, c.Removed} {
		if n > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", n, [...]string{"changed", "added", "removed"}[i]))
		}
	}
	if parts == nil {
		return "none"
	}
	return strings.Join(parts, ", ")
}

func versionMarks(v db.VersionInfo) (marks []string) {
	if v.Number == v.Published {
		marks = append(marks, "published")
	}
	if v.Score.Hard > 0 {
		marks = append(marks, "HARD VIOLATIONS")
	}
	if v.Inherited > 0 {
		marks = append(marks, counted(v.Inherited, "inherited clash"))
	}
	if v.RunStatus == db.StatusInterrupted || v.RunStatus == db.StatusFailed {
		marks = append(marks, "run "+string(v.RunStatus))
	}
	return marks
}
