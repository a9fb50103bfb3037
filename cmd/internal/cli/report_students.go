package cli

import (
	"fmt"
	"io"

	"timetabledb/cmd/internal/app"
	"timetabledb/reports"
)

// studentReports are worked out from a version as check's findings are, and so have no query to show.
func studentReports() []*command {
	var o app.StudentsOptions
	list := []*command{{
		name: "class-lists", summary: "Who is in each section",
		description: `As CSV, JSON or a workbook, there is a row for each student of each section. For lists to print, see
export --class-lists.`,
		examples: []string{
			`timetable report class-lists Fall2026 --course "MATH 101/A"`, "timetable report class-lists --out lists.xlsx",
		},
		run: func(c *call) error {
			lists, err := do(c, app.ClassLists, o)
			if err != nil {
				return err
			}
			return c.printAs(nil, reports.ClassListTable(lists), func(w io.Writer) error {
				return reports.WriteClassLists(w, lists)
			})
		},
	}, {
		name: "enrolment", summary: "Each section's students, against its limit and its room's seats",
		description: `enrolled counts the students whom the term names. A section without a limit of its own, whose students
the solver chooses, is limited to those that it expects. seats and seats_left are for the section's fullest room, and
count the sections that are taught with it. A negative figure is an excess.`,
		examples: []string{"timetable report enrolment Fall2026 --course MATH"},
		run: func(c *call) error {
			lists, err := do(c, app.ClassLists, o)
			if err != nil {
				return err
			}
			return c.printTable(reports.EnrolmentTable(lists))
		},
	}, {
		name: "student-clashes", summary: "Which pairs of courses clash, and for how many students",
		description: `The worst pair comes first. overlap counts the students with two meetings at once, and no_time the
others, who have less time between two than the way takes. sections has the pairs of sections, each with its students.
They are counted whether or not a rule of the term is against them.`,
		examples: []string{"timetable report student-clashes Fall2026", "timetable report student-clashes --course MATH"},
		run: func(c *call) error {
			t, err := do(c, app.StudentClashes, o)
			if err != nil {
				return err
			}
			if len(t.Rows) == 0 {
				c.notef("No student has such a clash.")
			}
			if c.format() == reports.FormatTable {
				shortenPairs(t)
			}
			return c.printTable(t)
		},
	}}
	for _, r := range list {
		run := r.run
		r.args, r.flags = "[VERSION]", filterFlags(&o.Filter)
		r.run = func(c *call) error { o.Of = c.optionalArg(); return run(c) }
		r.withOutput()
	}
	return list
}

// shortenPairs keeps a reader's rows to the worst few pairs of sections.
func shortenPairs(t *reports.Table) {
	const few = 2
	for _, row := range t.Rows {
		if pairs, _ := row[len(row)-1].([]string); len(pairs) > few+1 {
			row[len(row)-1] = append(pairs[:few], fmt.Sprintf("%d more", len(pairs)-few))
		}
	}
}
