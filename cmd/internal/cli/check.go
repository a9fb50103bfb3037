package cli

import (
	"bytes"
	"fmt"
	"io"
	"slices"

	"github.com/urfave/cli/v2"

	"timetabledb/db"
	"timetabledb/reports"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

func init() { register(checkCommand) }

func checkCommand() *command {
	return &command{
		name: "check", group: groupRead, args: "VERSION",
		summary: "Score a version by rule, and put each violation in words",
		description: `A version is scored against the data that it was made for, so its score never changes. --current asks instead
whether it still works with the term's newest data. Clashes that a re-solve inherited with --keep-clashes are listed apart and are
not counted as hard. The exit code is 3 if there are hard violations. As CSV, the output is the list of violations.`,
		examples: []string{"timetable check Fall2026", "timetable check Fall2026@published --current", "timetable check Fall2026@2 --format json"},
		flags: []cli.Flag{
			&cli.BoolFlag{Name: "current", Usage: "score against the term's newest data"},
			formatFlag(), outFlag(),
		},
		run: runCheck,
	}
}

func runCheck(c *call) error {
	v, err := c.version(c.arg(0))
	if err != nil {
		return err
	}
	if c.Bool("current") {
		newest, err := c.instance(v.Term)
		if err != nil {
			return err
		}
		v = restate(v, newest)
	} else if v.NewestInstance != v.InstanceNumber {
		c.notef("The data of %s has changed since %s was made; --current scores it against the newest.", v.Term, v.Name())
	}
	s := scheduleOf(v)
	err = c.output(func(w io.Writer) error {
		switch c.format() {
		case reports.FormatJSON:
			return reports.WriteJSON(w, scoreJSONOf(s, v.Instance.Number))
		case reports.FormatCSV, formatXLSX:
			all := violationsWhere(s.Report, func(*score.Violation) bool { return true })
			return c.writeTable(w, violationsTable(s, all))
		}
		return writeCheck(w, s, v.Instance.Number)
	})
	if err == nil && s.Report.Hard > 0 {
		return errHardViolations
	}
	return err
}

// restate gives a version as it stands in another instance of its term.
func restate(v *db.Version, in *db.Instance) *db.Version {
	if in.Number == v.Instance.Number {
		return v
	}
	moved := *v
	moved.Instance, moved.Timetable = in, model.Transfer(v.Instance.Data, v.Timetable, in.Data)
	moved.Kept = v.Legacy().In(in.Data, moved.Timetable)
	return &moved
}

func isHard(v *score.Violation) bool      { return v.Hard && !v.Inherited }
func isInherited(v *score.Violation) bool { return v.Inherited }
func isSoft(v *score.Violation) bool      { return !v.Hard }

func violationsWhere(r score.Report, wanted func(*score.Violation) bool) []*score.Violation {
	var list []*score.Violation
	for i := range r.Violations {
		if v := &r.Violations[i]; wanted(v) {
			list = append(list, v)
		}
	}
	return list
}

// spellScore gives "no hard violations, soft cost 12".
func spellScore(s score.Score, inherited int) string {
	text := "no hard violations"
	if s.Hard > 0 {
		text = counted(s.Hard, "hard violation")
	}
	if inherited > 0 {
		text += ", " + counted(inherited, "inherited clash")
	}
	return fmt.Sprintf("%s, soft cost %d", text, s.Soft)
}

func writeCheck(w io.Writer, s *reports.Schedule, instance int) error {
	if err := printLine(w, "%s (instance %d): %s\n", s.Name(), instance, spellScore(s.Report.Score, s.Report.Inherited)); err != nil {
		return err
	}
	rules := reports.NewTable("rule", "weight", "violations", "cost")
	for _, total := range s.Report.Totals {
		rules.Add(string(total.Rule), total.Weight.String(), total.Units, total.Cost)
	}
	if err := rules.Write(w, reports.FormatTable); err != nil {
		return err
	}
	var text bytes.Buffer
	list := func(heading string, wanted func(*score.Violation) bool) {
		for i, v := range violationsWhere(s.Report, wanted) {
			if i == 0 {
				fmt.Fprintf(&text, "\n%s:\n", heading)
			}
			fmt.Fprintf(&text, "  %s: %s", v.Rule, reports.Clean(v.Describe(s.Instance, s.Timetable)))
			if !v.Hard {
				fmt.Fprintf(&text, " (cost %d)", v.Cost)
			}
			text.WriteByte('\n')
		}
	}
	list("Hard violations", isHard)
	list("Inherited clashes, not counted as hard", isInherited)
	list("Soft violations", isSoft)
	_, err := text.WriteTo(w)
	return err
}

// scoreJSON is the output of check --format json, and the start of solve's.
type scoreJSON struct {
	Term             string                  `json:"term"`
	Version          int                     `json:"version"`
	Instance         int                     `json:"instance"`
	Hard             int                     `json:"hard"`
	Soft             int                     `json:"soft"`
	Inherited        int                     `json:"inherited"`
	Rules            map[model.Rule]ruleJSON `json:"rules"`
	Violations       *reports.Table          `json:"violations"`
	InheritedClashes *reports.Table          `json:"inherited_clashes"`
}

type ruleJSON struct {
	Violations int  `json:"violations"`
	Cost       int  `json:"cost"`
	Hard       bool `json:"hard"`
	Weight     int  `json:"weight"` // 0 for a hard rule
}

func scoreJSONOf(s *reports.Schedule, instance int) scoreJSON {
	r := s.Report
	out := scoreJSON{
		Term: s.Term, Version: s.Number, Instance: instance, Hard: r.Hard, Soft: r.Soft, Inherited: r.Inherited, Rules: map[model.Rule]ruleJSON{},
		Violations:       violationsTable(s, slices.Concat(violationsWhere(r, isHard), violationsWhere(r, isSoft))),
		InheritedClashes: violationsTable(s, violationsWhere(r, isInherited)),
	}
	for _, total := range r.Totals {
		out.Rules[total.Rule] = ruleJSON{total.Units, total.Cost, total.Weight == model.Hard, max(int(total.Weight), 0)}
	}
	return out
}

func violationsTable(s *reports.Schedule, violations []*score.Violation) *reports.Table {
	in := s.Instance
	t := reports.NewTable("rule", "hard", "inherited", "units", "cost", "sections", "room", "lecturer", "group", "day", "message")
	for _, v := range violations {
		var lecturer, group *string
		if v.Lecturer != model.None {
			lecturer = &in.Lecturers[v.Lecturer].Name
		}
		if v.Group != model.None {
			group = &in.Groups[v.Group].Name
		}
		t.Add(string(v.Rule), v.Hard, v.Inherited, v.Units, v.Cost, sectionNames(in, v.Sections),
			textOrNull(in.RoomName(v.Room)), lecturer, group, v.Day, v.Describe(in, s.Timetable))
	}
	return t
}
