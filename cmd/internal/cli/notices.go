package cli

import (
	"slices"

	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/app"
)

func init() { register(noticesCommand) }

func noticesCommand() *command {
	var o app.NoticesOptions
	var folder *string
	d := &document{to: &o.Output, formats: []fileFormat{textFormat, csvFormat, jsonFormat}}
	return &command{
		name: "notices", group: groupHistory, args: "OLD NEW",
		summary: "Write a message to each lecturer and group whose timetable changed",
		description: `Each notice has a subject and a plain text that says what was, what is and from when. Nobody gets one
unless their own classes changed. A student gets one only for what their group is not told, such as an elective. With
--lecturer, --group or --student, only they are written to. As CSV or JSON there is a row for each, for a mail merge.
Nothing is sent.`,
		examples: []string{
			"timetable notices Fall2026@1 Fall2026@2 --from 2026-10-12",
			"timetable notices Fall2026@1 Fall2026@published --out merge.csv",
			"timetable notices Fall2026@1 Fall2026@published --folder notices",
		},
		flags: slices.Concat(filterFlags(&o.Filter), []cli.Flag{
			dateFlag(&o.Dates.First, "from", "the `DATE` from which the changes hold (default: as NEW was published)"),
			dateFlag(&o.Dates.Last, "until", "the last `DATE` of a passing change (default: as NEW was published)"),
			optionalFlag(&folder, "folder", "write a text file for each notice into a new `FOLDER`"),
			languageFlag(&o.Language, "the `LANGUAGE` of the notices"),
		}, d.flags()),
		output: &d.output,
		run: func(c *call) error {
			o.Old, o.New = c.arg(0), c.arg(1)
			switch {
			case folder == nil:
				return writeDocument(c, d, app.Notices, &o)
			case *folder == "":
				return app.Invalidf("--folder is empty; give a name, or leave it out")
			case c.given["out"] || c.given["format"]:
				return app.Invalidf("--folder writes text files, so it cannot go with --out or --format")
			}
			o.Folder = *folder
			title, err := do(c, app.Notices, o)
			if err == nil {
				c.notef("Wrote %s to %s.", title, o.Folder)
			}
			return err
		},
	}
}
