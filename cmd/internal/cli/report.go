package cli

import (
	"cmp"
	"io"
	"slices"
	"time"

	"github.com/urfave/cli/v2"

	"timetabledb/db"
	"timetabledb/reports"
	"timetabledb/solver/model"
)

func init() { register(reportCommand) }

func reportCommand() *command {
	var list []*command
	for _, r := range slices.Concat(versionReports(), historyReports()) {
		list = append(list, r.asCommand())
	}
	return &command{
		name: "report", group: groupHistory,
		summary: "Run a ready-made report, or list them",
		description: `Where no version is named, a term's published version counts, or its newest if none is published.
A report on one VERSION then takes the last term. Archived terms are left out.

--show-sql prints a report's query, which runs as it is under 'timetable sql' and is a start for one of your own.`,
		examples: []string{
			"timetable report", "timetable report room-use Fall2026@published",
			"timetable report room-use --out rooms.xlsx", "timetable report lecturer-load --show-sql > load.sql",
		},
		flags:       []cli.Flag{formatFlag(), outFlag()},
		subcommands: list,
		run: func(c *call) error {
			t := reports.NewTable("report", "argument", "shows")
			for _, r := range list {
				t.Add(r.name, r.args, r.summary)
			}
			return c.printTable(t)
		},
	}
}

// report is a subcommand that runs one of the store's reports.
type report struct {
	command
	query db.Report
	// ask turns the command line into the query's arguments.
	ask func(*call) (db.ReportArgs, error)
	// none explains an empty result.
	none string
}

func (r report) asCommand() *command {
	r.name = string(r.query)
	r.flags = append(r.flags, &cli.BoolFlag{Name: "show-sql", Usage: "print the query instead of running it"}, formatFlag(), outFlag())
	r.run = r.print
	return &r.command
}

func (r report) print(c *call) error {
	if out := c.String("out"); c.Bool("show-sql") && promisedFormat(out) != "" {
		return usagef("--show-sql prints a query, which %s cannot hold; end the name with .sql", out)
	}
	args, err := r.ask(c)
	if err != nil {
		return err
	}
	store, err := c.open()
	if err != nil {
		return err
	}
	text, err := store.ReportSQL(c.ctx, r.query, args)
	if err != nil {
		return err
	}
	if c.Bool("show-sql") {
		return c.output(func(w io.Writer) error {
			_, err := io.WriteString(w, text+";\n")
			return err
		})
	}
	count, err := printQuery(c.ctx, c, text, nil)
	if err == nil && count == 0 {
		c.notef("%s", r.none)
	}
	return err
}

func historyReports() []report {
	archived := func() cli.Flag { return &cli.BoolFlag{Name: "all", Usage: "include archived terms"} }
	newest := func() cli.Flag {
		return &cli.BoolFlag{Name: "newest", Usage: "count each term's newest version, even where another is published"}
	}
	byName := func(c *call) (db.ReportArgs, error) {
		return db.ReportArgs{Name: c.arg(0), Newest: c.Bool("newest"), Archived: c.Bool("all")}, nil
	}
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
			description: "hours is the section's in a week. load_hours is the lecturer's whole week, in which sections taught together count once.",
			examples:    []string{`timetable report lecturer "Lecturer 07"`},
			flags:       []cli.Flag{newest(), archived()},
		},
	}, {
		query: db.ReportChurn, none: "No version has an earlier one to compare with; diff compares any two.",
		ask: func(c *call) (db.ReportArgs, error) {
			return db.ReportArgs{Term: c.arg(0), Archived: c.Bool("all")}, nil
		},
		command: command{
			args: "[TERM]", summary: "How many sections each version changed",
			description: `A version is compared with its term's previous one, or else with the version that it was solved from.
changed_percent is of the sections that are in both. If any section's dates changed, a last column counts those.`,
			examples: []string{"timetable report churn", "timetable report churn Fall2026"},
			flags:    []cli.Flag{archived()},
		},
	}, {
		query: db.ReportOfficial, none: "Nothing was official then; publish records a version, and its --as-of a past date.",
		ask: func(c *call) (db.ReportArgs, error) {
			date, err := model.ParseDate(c.arg(0))
			if err != nil {
				return db.ReportArgs{}, usagef("%w", err)
			}
			today := model.NewDate(time.Now().UTC().Date())
			return db.ReportArgs{Date: cmp.Or(date, today), Term: c.String("term"), Archived: c.Bool("all")}, nil
		},
		command: command{
			args: "[DATE]", summary: "Which version of each term was official on a date",
			description: "The date is today unless given, and the version is the one that stood at the end of that day, in UTC.",
			examples:    []string{"timetable report official 2026-09-15", "timetable report official --term Fall2026"},
			flags:       []cli.Flag{&cli.StringFlag{Name: "term", Usage: "only the term `TERM`"}, archived()},
		},
	}}
}
