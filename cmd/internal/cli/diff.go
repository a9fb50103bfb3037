package cli

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"timetabledb/reports"
	"timetabledb/reports/html"
	"timetabledb/reports/xlsx"
)

func init() { register(diffCommand) }

var diffFormats = append(tableFormats(writeDiff), fileFormat[*reports.Diff]{
	name: "xlsx", extensions: []string{".xlsx"}, binary: true,
	write: func(_ *call, w io.Writer, d *reports.Diff) error { return xlsx.WriteDiff(w, d) },
}, fileFormat[*reports.Diff]{
	name: "html", extensions: htmlExtensions,
	write: func(_ *call, w io.Writer, d *reports.Diff) error { return html.WriteDiff(w, d) },
})

// diffKinds are what --only takes: a section's status, or something that changed in it.
var diffKinds = []string{"added", "removed", "changed", "time", "room", "lecturer", "dates"}

func diffCommand() *command {
	only := "list only these `KINDS` of section, with commas between: " + orList(diffKinds)
	return &command{
		name: "diff", group: groupHistory, args: "OLD NEW",
		summary: "Say what changed between two versions, of one term or of two",
		description: `Sections are matched by course and section. The output is a summary with the score's change
by rule, the sections added, removed and changed, the lecturers and rooms that came or went, and names that nearly
match. A filter keeps the sections that match it in either version. Dates are compared only within one term.`,
		examples: []string{
			"timetable diff Fall2026@published Fall2026",
			"timetable diff Fall2025 Fall2026 --course MATH --only time,lecturer",
			"timetable diff Fall2026@1 Fall2026@2 --out changes.xlsx",
		},
		flags: slices.Concat(filterFlags(), []cli.Flag{
			checkedFlag("only", only, "", tidyDiffKinds),
			&cli.BoolFlag{Name: "summary", Usage: "give the summary alone, as table, csv or json"},
		}, diffFormats.flags()),
		run: runDiff,
	}
}

func tidyDiffKinds(text string) (string, error) {
	text = strings.ToLower(strings.ReplaceAll(text, " ", ""))
	for kind := range strings.SplitSeq(text, ",") {
		if !slices.Contains(diffKinds, kind) {
			return "", fmt.Errorf("%q is none of %s", kind, orList(diffKinds))
		}
	}
	return text, nil
}

func runDiff(c *call) error {
	format, err := diffFormats.choose(c)
	if err != nil {
		return err
	}
	if c.Bool("summary") && !slices.Contains([]string{"table", "csv", "json"}, format.name) {
		return usagef("--summary is for table, csv or json, and this is %s", format.name)
	}
	var versions [2]*reports.Schedule
	for i := range versions {
		v, err := c.version(c.arg(i))
		if err != nil {
			return err
		}
		versions[i] = scheduleOf(v)
	}
	filter, err := c.filter(versions[:]...)
	if err != nil {
		return err
	}
	if versions[0].Name() == versions[1].Name() {
		c.notef("Both are %s.", versions[0].Name())
	}
	d := reports.NewDiff(versions[0], versions[1], filter)
	if c.IsSet("only") {
		kinds := strings.Split(c.String("only"), ",")
		wanted := func(kind string) bool { return slices.Contains(kinds, kind) }
		d.Sections = slices.DeleteFunc(d.Sections, func(s reports.SectionDiff) bool {
			return !slices.ContainsFunc(append(s.Changes(), string(s.Status)), wanted)
		})
	}
	return format.output(c, d, "the changes from "+d.Old.Name()+" to "+d.New.Name())
}

func writeDiff(c *call, w io.Writer, d *reports.Diff, format reports.Format) error {
	if c.Bool("summary") {
		return d.WriteSummary(w, format)
	}
	if n := len(d.NearMatches) + len(d.Merges); n > 0 && format == reports.FormatCSV {
		c.notef("The two versions spell %s differently, which CSV has no place for; the other formats list them.",
			counted(n, "name"))
	}
	return d.Write(w, format)
}
