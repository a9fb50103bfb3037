package cli

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/app"
	"timetabledb/db"
	"timetabledb/reports"
	"timetabledb/solver/words"
)

func init() { register(logCommand) }

func logCommand() *command {
	var o app.LogOptions
	var terms, instances, publications bool
	return (&command{
		name: "log", group: groupHistory, args: "[TERM]",
		summary: "List the terms and their versions",
		description: `Each version is shown with its score, where it came from, and how many sections differ from the
version before. As CSV or JSON there is a row per version, and one for a term that has none. Where a term names
students, it says how many have a clash or lack a section, in the newest version and in the published one.`,
		examples: []string{
			"timetable log",
			"timetable log Fall2026 --format json",
			"timetable log Fall2026 --publications",
		},
		flags: []cli.Flag{
			boolFlag(&terms, "terms", "list the terms alone"),
			boolFlag(&instances, "instances", "list the revisions of the data instead: imports, blocks and pins"),
			boolFlag(&publications, "publications", "list which version was official when instead"),
			boolFlag(&o.All, "all", "include archived terms"),
		},
		run: func(c *call) error {
			o.Term = c.optionalArg()
			var chosen []string
			var list app.UseCase[app.LogOptions, *reports.Table]
			choose := func(wanted bool, flag string, use app.UseCase[app.LogOptions, *reports.Table]) {
				if wanted {
					chosen, list = append(chosen, flag), use
				}
			}
			choose(terms, "terms", app.Terms)
			choose(instances, "instances", app.Instances)
			choose(publications, "publications", app.Publications)
			switch len(chosen) {
			case 0:
				return runLog(c, o)
			case 1:
				return runLogList(c, list, o)
			}
			return app.Invalidf("give --%s or --%s, not both", chosen[0], chosen[1])
		},
	}).withOutput()
}

func runLog(c *call, o app.LogOptions) error {
	history, err := do(c, app.Log, o)
	if err != nil {
		return err
	}
	return c.printAs(nil, history.Table(), func(w io.Writer) (err error) {
		for i, h := range history {
			err = cmp.Or(err, writeTermLog(w, h, i > 0))
		}
		return err
	})
}

// runLogList spells moments in local time for a person, and leaves them in UTC for a program.
func runLogList(c *call, list app.UseCase[app.LogOptions, *reports.Table], o app.LogOptions) error {
	t, err := do(c, list, o)
	if err != nil {
		return err
	}
	for _, row := range t.Rows {
		for i, cell := range row {
			at, isTime := cell.(time.Time)
			switch {
			case !isTime || c.format() != reports.FormatTable:
			case t.Columns[i] == "official_from" && at.Before(row[slices.Index(t.Columns, "recorded_at")].(time.Time)):
				row[i] = at.Format(time.DateOnly) // as --as-of gave it, which local time could make the day before
			default:
				row[i] = localMinute(at)
			}
		}
	}
	return c.printTable(t)
}

func localMinute(t time.Time) string { return t.Local().Format("2006-01-02 15:04") }

func writeTermLog(w io.Writer, h app.TermHistory, spaced bool) error {
	term, versions := h.Term, h.Versions
	facts := []string{words.Count(term.Sections, "section")}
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
			spellChanges(v), versionMarks(v, h.Governs(v.Number)), v.Note)
	}
	err := t.Write(w, reports.FormatTable)
	for _, v := range versions {
		if census, counted := h.Census[v.Number]; counted {
			err = cmp.Or(err, printLine(w, "%s has %v.", v.Name(), census))
		}
	}
	return err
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

func spellChanges(v db.VersionInfo) string {
	c := v.Changes
	if c == nil {
		return ""
	}
	var parts []string
	for i, n := range []int{c.Changed, c.Added, c.Removed} {
		if n > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", n, [...]string{"changed", "added", "removed"}[i]))
		}
	}
	if v.ChangedStudents > 0 {
		parts = append(parts, "sections of "+words.Count(v.ChangedStudents, "student"))
	}
	if parts == nil {
		return "none"
	}
	return strings.Join(parts, ", ")
}

func versionMarks(v db.VersionInfo, governs []string) (marks []string) {
	if v.Number == v.Published {
		marks = append(marks, "published")
	}
	if governs != nil {
		marks = append(marks, "governs "+words.And(governs))
	}
	if v.Score.Hard > 0 {
		marks = append(marks, "HARD VIOLATIONS")
	}
	if v.Inherited > 0 {
		marks = append(marks, words.Count(v.Inherited, "inherited clash"))
	}
	if v.RunStatus == db.StatusInterrupted || v.RunStatus == db.StatusFailed {
		marks = append(marks, "run "+string(v.RunStatus))
	}
	return marks
}
