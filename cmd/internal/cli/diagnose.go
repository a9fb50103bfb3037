package cli

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"slices"

	"github.com/urfave/cli/v2"

	"timetabledb/db"
	"timetabledb/reports"
	"timetabledb/solver"
	"timetabledb/solver/diagnose"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

func init() { register(diagnoseCommand) }

func diagnoseCommand() *command {
	return &command{
		name: "diagnose", group: groupSolve, args: "TERM",
		summary: "Say why a term cannot be scheduled",
		description: `Looks in the term's newest data for proof that every timetable has a hard violation: pins that clash, a meeting with
no time, room or lecturer, and a lecturer, group or kind of room that needs more hours than it has. Each finding gives the numbers
and what would relieve it, and the exit code is then 3. A solvable term never has a finding, but a term with none may still be unsolvable.`,
		examples: []string{"timetable diagnose Fall2026", "timetable diagnose Fall2026 --keep-clashes --format json"},
		flags: []cli.Flag{
			&cli.BoolFlag{Name: "keep-clashes", Usage: "allow for the clashes that solve --keep-clashes would let stay"},
			&cli.StringFlag{Name: "from", Usage: "with --keep-clashes, the `VERSION` that has them (default: the term's newest)"},
			formatFlag(), outFlag(),
		},
		run: runDiagnose,
	}
}

func runDiagnose(c *call) error {
	if c.IsSet("from") && !c.Bool("keep-clashes") {
		return usagef("--from matters only for the clashes to keep; add --keep-clashes")
	}
	in, err := c.instance(c.arg(0))
	if err != nil {
		return err
	}
	p := solver.Problem{Instance: in.Data}
	if c.Bool("keep-clashes") {
		start, err := c.version(cmp.Or(c.String("from"), in.Term))
		if err != nil {
			return err
		}
		p.Legacy = score.AllClashes(start.Instance.Data, start.Timetable)
	}
	found := diagnose.Deep(p)
	if c.format() == reports.FormatTable {
		err = c.output(func(w io.Writer) error { return writeFindings(w, in, found) })
	} else {
		err = c.printTable(findingsTable(in.Data, found))
	}
	if err != nil || len(found) == 0 {
		return err
	}
	return cmp.Or(c.offerKeptClashes(in, p), errHardViolations)
}

// offerKeptClashes points out where the only findings are clashes that the term's timetable already has.
func (c *call) offerKeptClashes(in *db.Instance, p solver.Problem) error {
	v, err := c.newestVersion(in.Term)
	if v == nil || p.Legacy != nil || !hasOldClashes(v) {
		return err
	}
	if p.Legacy = score.AllClashes(v.Instance.Data, v.Timetable); len(diagnose.Deep(p)) == 0 {
		c.notef("\nNone of these remains if the clashes that %s already has may stay: %s", v.Name(), c.resolveCommand(in.Term, v))
	}
	return nil
}

func writeFindings(w io.Writer, in *db.Instance, found []diagnose.Finding) error {
	if len(found) == 0 {
		return printLine(w, "Found no reason why %s (instance %d) cannot be scheduled. Only a solve proves that it can.", in.Term, in.Number)
	}
	var text bytes.Buffer
	fmt.Fprintf(&text, "%s (instance %d) cannot be scheduled, for %s:\n", reports.Clean(in.Term), in.Number, counted(len(found), "reason"))
	for _, f := range found {
		fmt.Fprintf(&text, "\n%s: %s.\n  To relieve it: %s.\n", f.Check, reports.Clean(f.Problem), reports.Clean(f.Relief))
	}
	_, err := text.WriteTo(w)
	return err
}

func findingsTable(in *model.Instance, found []diagnose.Finding) *reports.Table {
	t := reports.NewTable("check", "subject", "need", "have", "unit", "sections", "problem", "relief")
	for _, f := range found {
		var need, have *int
		if f.Unit != "" {
			need, have = &f.Need, &f.Have
		}
		t.Add(string(f.Check), f.Subject, need, have, textOrNull(f.Unit), sectionNames(in, f.Sections), f.Problem, f.Relief)
	}
	return t
}

func sectionNames(in *model.Instance, sections []int) []string {
	names := make([]string, len(sections))
	for i, s := range sections {
		names[i] = in.Sections[s].Key.String()
	}
	return names
}

// warnIfImpossible runs the quick checks before a solve, and reports whether
// they found anything. The solve goes on, to show how near it can get.
func (c *call) warnIfImpossible(spec db.RunSpec) bool {
	p := solver.Problem{Instance: spec.Instance.Data}
	if spec.Start != nil && spec.KeepClashes {
		p.Legacy = score.AllClashes(spec.Start.Instance.Data, spec.Start.Timetable)
	}
	return c.warnOfFindings(spec.Instance.Term, diagnose.Quick(p), diagnoseWords(spec))
}

// diagnoseWords is the diagnose command that allows for the same clashes as a solve.
func diagnoseWords(spec db.RunSpec) []string {
	words := []string{"diagnose", spec.Instance.Term}
	if spec.Start != nil && spec.KeepClashes {
		words = append(words, "--keep-clashes", "--from", spec.Start.Name())
	}
	return words
}

// warnIfMadeImpossible tells of the findings that a change of data has added, and reports whether there are any.
func (c *call) warnIfMadeImpossible(before *model.Instance, after *db.Instance, newest *db.Version) bool {
	var legacy *score.Legacy
	command := []string{"diagnose", after.Term}
	if newest != nil && hasOldClashes(newest) {
		legacy, command = score.AllClashes(newest.Instance.Data, newest.Timetable), append(command, "--keep-clashes")
	}
	known := map[string]bool{}
	for _, f := range diagnose.Quick(solver.Problem{Instance: before, Legacy: legacy}) {
		known[f.Problem] = true
	}
	found := diagnose.Quick(solver.Problem{Instance: after.Data, Legacy: legacy})
	return c.warnOfFindings(after.Term, slices.DeleteFunc(found, func(f diagnose.Finding) bool { return known[f.Problem] }), command)
}

func (c *call) warnOfFindings(term string, found []diagnose.Finding, command []string) bool {
	const shown = 5
	if len(found) == 0 {
		return false
	}
	c.warnf("%s cannot be scheduled without a hard violation:", term)
	for _, f := range found[:min(len(found), shown)] {
		c.notef("  %s.\n    To relieve it: %s.", f.Problem, f.Relief)
	}
	if len(found) > shown {
		c.notef("  and %d more, listed by: %s", len(found)-shown, c.pasteable(command...))
	}
	return true
}
