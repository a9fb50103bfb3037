package cli

import (
	"timetabledb/db/formats/sheets"
)

func init() { register(templateCommand) }

func templateCommand() *command {
	return &command{
		name: "template", group: groupStart, args: "PATH",
		summary: "Write a small filled-in term to start from",
		description: `A PATH that ends in .xlsx gets a workbook, and any other a folder of CSV files. The term in it is synthetic and uses
every sheet. Type over it, then import it.`,
		examples: []string{"timetable template fall.xlsx", "timetable template fall-csv"},
		flags:    bookFlags(),
		run:      runTemplate,
	}
}

func runTemplate(c *call) error {
	path := c.arg(0)
	if err := c.writeBook(path, sheets.Template()); err != nil {
		return err
	}
	c.sayf("Wrote %s, with a synthetic term to type over.", path)
	c.notef("Next: %s", c.pasteable("import", path, "--term", "NAME"))
	return nil
}
