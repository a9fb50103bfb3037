package cli

import (
	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/app"
)

func init() { register(enrolCommand) }

func enrolCommand() *command {
	var o app.EnrolOptions
	return &command{
		name: "enrol", group: groupEdit, args: "VERSION",
		summary: "Put a student in another section by hand, as a new version",
		description: `The student leaves the section that it replaces, and its parent comes along. Where that leaves a choice,
as of a lab, the student gets one that has room and clashes least; name it too to choose it yourself. A change that adds
a hard violation, such as a section beyond its limit, needs --force. A re-solve moves the student again only as it would
any other; to hold them for good, name the section in the students sheet.` + sectionHelp,
		examples: []string{
			`timetable enrol Fall2026 --student "Student 01" --section CHEM110/B`,
			`timetable enrol Fall2026 --student "Student 01" --section CHEM110/2 --section CHEM110/2a --dry-run`,
		},
		flags: []cli.Flag{
			stringFlag(&o.Student, "student", "the student's `NAME`"),
			listFlag(&o.Sections, "section", "a `SECTION` to put them in; may be repeated"),
			boolFlag(&o.Force, "force", "store it even if it adds a hard violation"),
			boolFlag(&o.KeepClashes, "keep-clashes", "count every clash that the version already has as inherited"),
			boolFlag(&o.DryRun, "dry-run", "say what would happen, and store nothing"),
			noteFlag(&o.Note),
		},
		required: []string{"student", "section"},
		run: func(c *call) error {
			o.Version = c.arg(0)
			return tell(c, app.Enrol, o)
		},
	}
}
