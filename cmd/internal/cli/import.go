package cli

import (
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/app"
	"timetabledb/reports"
	"timetabledb/solver/words"
)

func init() { register(importCommand) }

func importCommand() *command {
	var o app.ImportOptions
	var out output
	return &command{
		name: "import", group: groupData, args: "PATH",
		summary: "Store a term's data from a workbook, a folder of CSV files, or an ITC or FET file",
		description: `PATH is an .xlsx workbook, a folder of CSV files, a .ctt, .ectt or .fet file, or an ITC-2019 problem
(.xml or .xml.gz). 'timetable template' writes an example of the first two. If anything is wrong, every problem is
listed with its row and nothing is stored.

Changed data becomes a new instance of the term, and earlier versions stay as they were. A pins or availability sheet
replaces the term's pins or blocks; without the sheet they are kept. The summary lists any that went. For a finished
timetable, use import-schedule.

Of a FET file, whatever cannot be honoured is listed with its count. If any of that is hard, the file is refused
unless --accept-loss is given.`,
		examples: []string{
			"timetable import fall.xlsx --term Fall2026",
			"timetable import fall-csv --term Fall2026 --dry-run",
			"timetable import comp01.ctt --term comp01",
			"timetable import problem.xml.gz --term Fall2026",
			"timetable import faculty.fet --term Fall2026",
		},
		flags: append([]cli.Flag{
			stringFlag(&o.Term, "term", "the term's `NAME`; a new one is created"),
			boolFlag(&o.DryRun, "dry-run", "check the data and say what would change, but store nothing"),
			acceptLossFlag(&o.AcceptLoss), out.formatFlag(),
		}, readingFlags(&o.Reading)...),
		required: []string{"term"},
		output:   &out,
		run:      func(c *call) error { return runImport(c, o) },
	}
}

func acceptLossFlag(to *bool) cli.Flag {
	return boolFlag(to, "accept-loss", "leave out the hard constraints of a FET file that cannot be honoured")
}

func runImport(c *call, o app.ImportOptions) error {
	o.Path = c.arg(0)
	s, err := do(c, app.Import, o)
	if err != nil {
		return err
	}
	if c.format() == reports.FormatTable {
		c.sayImported(s)
		return nil
	}
	c.advice = nil // it is for a reader
	if c.format() == reports.FormatJSON {
		return reports.WriteJSON(c.stdout, s)
	}
	for _, d := range s.Dropped {
		c.warnf("dropped %s: %s", d.What, d.Why)
	}
	t := reports.NewTable("term", "instance", "changed", "dry_run", "sections", "meetings", "rooms", "lecturers", "groups",
		"times", "availability", "pins")
	t.Add(s.Term, s.Instance, s.Changed, s.DryRun, s.Sections, s.Meetings, s.Rooms, s.Lecturers, s.Groups, s.Times,
		s.Availability, s.Pins)
	if s.Students+s.Ways+s.RuleRows > 0 {
		t.Columns = append(t.Columns, "students", "ways", "rule_rows")
		t.Rows[0] = append(t.Rows[0], s.Students, s.Ways, s.RuleRows)
	}
	return c.printTable(t)
}

func (c *call) sayImported(s *app.Imported) {
	switch {
	case !s.Changed:
		c.sayf("%s already has this data as instance %d; nothing was stored.", s.Term, s.Instance)
	case s.DryRun:
		c.sayf("Would store instance %d of %s; this was a dry run.", s.Instance, s.Term)
	default:
		c.sayf("Stored instance %d of %s.", s.Instance, s.Term)
	}
	c.sayf("  %s with %s; %s, %s, %s", words.Count(s.Sections, "section"), words.Count(s.Meetings, "meeting"),
		words.Count(s.Rooms, "room"), words.Count(s.Lecturers, "lecturer"), words.Count(s.Groups, "group"))
	c.sayf("  %s, %s, %s", words.Count(s.Times, "time"), words.Count(s.Availability, "availability window"),
		words.Count(s.Pins, "pin"))
	var extras []string
	nouns := []string{"student", "travel time", "rule row"}
	for i, n := range []int{s.Students, s.Ways, s.RuleRows} {
		if n > 0 {
			extras = append(extras, words.Count(n, nouns[i]))
		}
	}
	if extras != nil {
		c.sayf("  %s", strings.Join(extras, ", "))
	}
	if len(s.ChangedSheets) > 0 {
		c.sayf("Changed since instance %d: %s", s.Instance-1, strings.Join(s.ChangedSheets, ", "))
		c.sayParts(s.Added, "added")
		c.sayParts(s.Removed, "removed")
	}
	if s.KeptPins+s.KeptAvailability > 0 {
		c.sayf("Kept from before: %s and %s.", words.Count(s.KeptPins, "pin"),
			words.Count(s.KeptAvailability, "availability window"))
	}
	c.sayDropped(s.Dropped)
}

func (c *call) sayParts(p app.TermParts, verb string) {
	const shown = 8
	nouns := []string{"section", "room", "lecturer", "group"}
	for i, names := range [][]string{p.Sections, p.Rooms, p.Lecturers, p.Groups} {
		if len(names) > 0 {
			c.sayf("  %s %s: %s", words.Count(len(names), nouns[i]), verb, app.FirstOf(names, shown))
		}
	}
}

// sayDropped lists every one, since nothing else will tell the user of them.
func (c *call) sayDropped(dropped []app.Dropped) {
	for _, replaced := range []bool{true, false} {
		others := func(d app.Dropped) bool { return d.Replaced != replaced }
		for i, d := range slices.DeleteFunc(slices.Clone(dropped), others) {
			switch {
			case i == 0 && replaced:
				c.sayf("Dropped, since the new data lists its own pins or availability without them:")
			case i == 0:
				c.sayf("Dropped, since they no longer apply:")
			}
			if replaced {
				c.sayf("  %s", d.What)
			} else {
				c.sayf("  %s: %s", d.What, d.Why)
			}
		}
	}
}
