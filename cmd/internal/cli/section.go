package cli

import (
	"slices"

	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/app"
	"timetabledb/solver/model"
)

func init() { register(sectionCommand) }

const amendmentHelp = `

This changes the term's data, says what that means for the newest version, and gives the solve that repairs it; --solve
runs that too. The change outlives an import of files that lack it.`

func sectionCommand() *command {
	return &command{
		name: "section", group: groupEdit,
		summary: "Add, cancel or change a section without a workbook",
		examples: []string{
			"timetable section add Fall2026 MATH101/Z --like MATH101/A --solve",
			"timetable section cancel Fall2026 MATH211/A",
		},
		subcommands: []*command{sectionAdd(), sectionCancel(), sectionSet(), sectionList(), sectionUndo()},
	}
}

func sectionAdd() *command {
	var o app.SectionOptions
	like := optionalFlag(&o.Like, "like", "start as a copy of `SECTION`, with its lecturer and groups")
	return &command{
		name: "add", args: "TERM SECTION",
		summary: "Add a section",
		description: `Name it as COURSE/SECTION. Without --like, it takes its title, size and meetings from the course's first
section, or its first of that --component or --parent, but no lecturer and no groups. The other flags replace what it
took.` + amendmentHelp,
		examples: []string{
			"timetable section add Fall2026 MATH101/Z --like MATH101/A --students 25 --group none",
			`timetable section add Fall2026 MATH490/A --meets "Fri 16:00-18:00" --lecturer "MATH lecturer 2" --solve`,
		},
		flags: append([]cli.Flag{like}, sectionFlags(&o)...),
		run: func(c *call) error {
			o.Term, o.Section = c.arg(0), c.arg(1)
			return runAmendment(c, app.AddSection, o, o.Repairing)
		},
	}
}

func sectionSet() *command {
	var o app.SectionOptions
	return &command{
		name: "set", args: "TERM SECTION",
		summary: "Change a section's students, lecturer, groups or meetings",
		description: `What you leave out stays as it is. Sections that are taught together change lecturer together.` +
			amendmentHelp + sectionHelp,
		examples: []string{
			"timetable section set Fall2026 MATH101/A --students 55",
			`timetable section set Fall2026 MATH111/A --lecturer "MATH lecturer 5" --solve`,
			"timetable section set Fall2026 COMP201/A --meeting 2 --days Thu",
		},
		flags: sectionFlags(&o),
		run: func(c *call) error {
			o.Term, o.Section = c.arg(0), c.arg(1)
			return runAmendment(c, app.SetSection, o, o.Repairing)
		},
	}
}

func sectionFlags(o *app.SectionOptions) []cli.Flag {
	return slices.Concat([]cli.Flag{
		checkedFlag(&o.Students, "students", "it has `N` students", optional(wholeNumber[int](0, model.MaxStudents))),
		listFlag(&o.Lecturers, "lecturer", "its lecturer's `NAME`, none, or any for the solver's choice; may be repeated"),
		listFlag(&o.Groups, "group", "the `NAME` of each group that attends it, or none; may be repeated"),
		boolFlag(&o.New, "new", "add the lecturers and groups that the term lacks"),
		optionalFlag(&o.Title, "title", "its title `TEXT`"),
		optionalFlag(&o.Profile, "profile", "the `PROFILE` that its lecturer needs, or none"),
		checkedFlag(&o.Limit, "limit", "it may be given `N` students at most, or none for no limit", optional(parseLimit)),
		optionalFlag(&o.Setup, "setup", "the `WORD` for the way of taking the course that it belongs to, or none"),
		optionalFlag(&o.Component, "component", "the `WORD`, such as lab, for the sections of which a student takes one"),
		optionalFlag(&o.Parent, "parent", "the `SECTION` of its course that its students must attend too, or none"),
		listFlag(&o.Meets, "meets", "a meeting, `WHEN` being a pattern or \"Mon Wed 09:00-10:30\"; give one for each"),
		meetingFlag(&o.Meeting, "meeting", "apply --lecturer and the flags below to meeting `N` only"),
	}, whenFlags(&o.When, "it meets on `DAYS`", "it starts at `TIME`", "it ends at `TIME`", "it meets in `WEEKS`"),
		[]cli.Flag{
			dateFlag(&o.Dates.First, "first-date", "it meets from `DATE` on"),
			dateFlag(&o.Dates.Last, "last-date", "it meets up to and including `DATE`"),
			listFlag(&o.Rooms, "room", "the `NAME` of each room that it may use, any, or none; may be repeated"),
			optionalFlag(&o.RoomType, "room-type", "the `TYPE` of room that it needs, or none"),
			repairFlag(&o.Repairing),
		})
}

func parseLimit(text string) (model.Limit, error) {
	if model.Fold(text) == "none" {
		return model.Limit{}, nil
	}
	n, err := wholeNumber[int](0, model.MaxStudents)(text)
	return model.AtMost(n), err
}

func sectionCancel() *command {
	var o app.SectionsOptions
	return &command{
		name: "cancel", args: "TERM SECTION...",
		summary: "Cancel sections",
		description: `The pins and rules that name them go too, and are listed. Earlier versions keep them. Their students
get another section of the course at the next solve. A parent goes only together with the sections under it.` +
			amendmentHelp + sectionHelp,
		examples: []string{"timetable section cancel Fall2026 MATH211/A --solve"},
		flags:    []cli.Flag{repairFlag(&o.Repairing)},
		run: func(c *call) error {
			o.Term, o.Sections = c.arg(0), c.args[1:]
			return runAmendment(c, app.CancelSections, o, o.Repairing)
		},
	}
}

func sectionList() *command {
	return (&command{
		name: "list", args: "TERM",
		summary:     "List the changes made by hand that the term's files lack",
		description: `These are made again at each import, until the files catch up with them or contradict them.`,
		examples:    []string{"timetable section list Fall2026"},
		run: func(c *call) error {
			return c.printListing(app.Amendments, "No section of %s differs by hand from its files.")
		},
	}).withOutput()
}

func sectionUndo() *command {
	var o app.SectionsOptions
	return &command{
		name: "undo", args: "TERM [SECTION...]",
		summary:     "Put sections back as the term's files have them",
		description: `Name them as 'section list' does. A freed lecturer's name lifts the block that reassign made.`,
		examples:    []string{"timetable section undo Fall2026 MATH211/A", "timetable section undo Fall2026 --all --solve"},
		flags:       []cli.Flag{boolFlag(&o.All, "all", "undo every change"), repairFlag(&o.Repairing)},
		run: func(c *call) error {
			o.Term, o.Sections = c.arg(0), c.args[1:]
			return runAmendment(c, app.UndoAmendments, o, o.Repairing)
		},
	}
}

func repairFlag(to *bool) cli.Flag {
	return boolFlag(to, "solve", "then repair the newest version, and store the result")
}

func runAmendment[O any](c *call, use app.UseCase[O, *app.Amended], options O, repair bool) error {
	amended, err := do(c, use, options)
	if err != nil || !repair {
		return err
	}
	c.sayf("")
	c.command.output = &output{} // the summary is for a reader
	return c.solve(amended.Repair)
}
