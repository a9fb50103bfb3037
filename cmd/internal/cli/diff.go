package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/app"
	"timetabledb/solver/words"
)

func init() { register(diffCommand) }

func diffCommand() *command {
	var o app.DiffOptions
	d := &document{to: &o.Output, formats: []fileFormat{textFormat, csvFormat, jsonFormat, xlsxFormat, htmlFormat}}
	var only string
	usage := "list only these `KINDS` of section, with commas between: " + words.Or(app.DiffKinds())
	return &command{
		name: "diff", group: groupHistory, args: "OLD NEW",
		summary: "Say what changed between two versions, of one term or of two",
		description: `Sections are matched by course and section. The output is a summary with the score's change by rule,
the sections added, removed and changed, the lecturers and rooms that came or went, and names that nearly match. A
filter keeps the sections that match it in either version. Dates are compared only within one term.

Where the term names students, it also lists those who were moved to another section of a course, added to one or
dropped from one. Between two terms it lists only the moved.`,
		examples: []string{
			"timetable diff Fall2026@published Fall2026",
			"timetable diff Fall2025 Fall2026 --course MATH --only time,lecturer",
			"timetable diff Fall2026@1 Fall2026@2 --out changes.xlsx",
		},
		flags: slices.Concat(filterFlags(&o.Filter), []cli.Flag{
			checkedFlag(&only, "only", usage, tidyDiffKinds),
			boolFlag(&o.Summary, "summary", "give the summary alone, as table, csv or json"),
			languageFlag(&o.Language, "for xlsx and html, the `LANGUAGE`"),
		}, d.flags()),
		output: &d.output,
		run: func(c *call) error {
			o.Old, o.New, o.Only = c.arg(0), c.arg(1), strings.Fields(strings.ReplaceAll(only, ",", " "))
			return writeDocument(c, d, app.Diff, &o)
		},
	}
}

func tidyDiffKinds(text string) (string, error) {
	text = strings.ToLower(strings.ReplaceAll(text, " ", ""))
	for kind := range strings.SplitSeq(text, ",") {
		if !slices.Contains(app.DiffKinds(), kind) {
			return "", fmt.Errorf("%q is none of %s", kind, words.Or(app.DiffKinds()))
		}
	}
	return text, nil
}
