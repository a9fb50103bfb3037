package cli

import (
	"io"
	"slices"

	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/app"
	"timetabledb/cmd/internal/outfile"
	"timetabledb/db"
	"timetabledb/reports"
	"timetabledb/solver/model"
)

func init() { register(reportCommand) }

func reportCommand() *command {
	var list []*command
	var o app.ReportOptions
	for _, r := range slices.Concat(versionReports(&o), historyReports(&o)) {
		list = append(list, r.asCommand(&o))
	}
	list = append(list, studentReports()...)
	return (&command{
		name: "report", group: groupHistory,
		summary: "Run a ready-made report, or list them",
		description: `Where no version is named, a term's published version counts, or its newest if none is published. A
report on one VERSION then takes the last term. Archived terms are left out.

--show-sql prints a report's query, which runs as it is under 'timetable sql' and is a start for one of your own. The
reports on students have none; start from the view v_enrolments.`,
		examples: []string{
			"timetable report", "timetable report room-use Fall2026@published",
			"timetable report room-use --out rooms.xlsx", "timetable report lecturer-load --show-sql > load.sql",
		},
		subcommands: list,
		run: func(c *call) error {
			t := reports.NewTable("report", "argument", "shows")
			for _, r := range list {
				t.Add(r.name, r.args, r.summary)
			}
			return c.printTable(t)
		},
	}).withOutput()
}

// report is a subcommand that runs one of the store's reports.
type report struct {
	command
	query db.Report
	ask   func(*call) error // fills the options that the flags have not
	none  string            // explains an empty result
}

func (r report) asCommand(o *app.ReportOptions) *command {
	var showSQL bool
	r.name = string(r.query)
	r.flags = append(r.flags, boolFlag(&showSQL, "show-sql", "print the query instead of running it"))
	r.run = func(c *call) error {
		if out := c.outFile(); showSQL && outfile.PromisedFormat(out) != "" {
			return app.Invalidf("--show-sql prints a query, which %s cannot hold; end the name with .sql", out)
		}
		if o.Report, o.Of = r.query, c.optionalArg(); r.ask != nil {
			if err := r.ask(c); err != nil {
				return err
			}
		}
		text, err := do(c, app.ReportQuery, *o)
		if err != nil {
			return err
		}
		if showSQL {
			return c.output(func(w io.Writer) error { _, err := io.WriteString(w, text+";\n"); return err })
		}
		count, err := c.printQuery(app.QueryOptions{Text: text})
		if err == nil && count == 0 {
			c.notef("%s", r.none)
		}
		return err
	}
	return r.withOutput()
}

func historyReports(o *app.ReportOptions) []report {
	archived := func() cli.Flag { return boolFlag(&o.Archived, "all", "include archived terms") }
	newest := func() cli.Flag {
		return boolFlag(&o.Newest, "newest", "count each term's newest version, even where another is published")
	}
	byName := func(c *call) error { o.Name = c.arg(0); return nil }
	return []report{{
		query: db.ReportCourse, ask: byName, none: "The course has no sections.",
		command: command{
			args: "COURSE", summary: "One course's sections, term by term",
			examples: []string{`timetable report course "MATH 101"`},
			flags:    []cli.Flag{newest(), archived()},
		},
	}, {
		query: db.ReportLecturer, ask: byName, none: "The lecturer teaches no section in these terms.",
		command: command{
			args: "LECTURER", summary: "What one lecturer taught, term by term",
			description: `hours is the section's in a week. load_hours is the lecturer's whole week, in which sections taught
together count once.`,
			examples: []string{`timetable report lecturer "Lecturer 07"`},
			flags:    []cli.Flag{newest(), archived()},
		},
	}, {
		query: db.ReportChurn, none: "No version has an earlier one to compare with; diff compares any two.",
		ask: func(c *call) error { o.Term = c.arg(0); return nil },
		command: command{
			args: "[TERM]", summary: "How many sections each version changed",
			description: `A version is compared with its term's previous one, or else with the version that it was solved from.
changed_percent is of the sections that are in both. If any section's dates changed, a last column counts those.`,
			examples: []string{"timetable report churn", "timetable report churn Fall2026"},
			flags:    []cli.Flag{archived()},
		},
	}, {
		query: db.ReportOfficial, none: "Nothing was official then; publish records a version, and its --as-of a past date.",
		ask: func(c *call) (err error) {
			if o.Date, err = model.ParseDate(c.arg(0)); err != nil {
				return app.Invalidf("%w", err)
			}
			return nil
		},
		command: command{
			args: "[DATE]", summary: "Which version of each term was official on a date",
			description: `The date is today unless given, and the version is the one that stood at the end of that day, in UTC.
In a term that has been published with --effective, it is the one that governs that day's classes, with its dates.`,
			examples: []string{"timetable report official 2026-09-15", "timetable report official --term Fall2026"},
			flags:    []cli.Flag{stringFlag(&o.Term, "term", "only the term `TERM`"), archived()},
		},
	}}
}
