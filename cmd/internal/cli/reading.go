package cli

import (
	"github.com/urfave/cli/v2"

	"timetabledb/db/formats/table"
)

// readingFlags are the flags of every command that reads a table. Each settles
// one ambiguity, and the message that refuses a value names it.
func readingFlags() []cli.Flag {
	return []cli.Flag{
		&cli.StringFlag{Name: "encoding", Usage: "the `NAME` of the encoding of text that is not Unicode, such as windows-1251"},
		&cli.StringFlag{Name: "date-order", Usage: "the `ORDER` of dates such as 01/02/2027: dmy, mdy or ymd"},
		&cli.StringFlag{Name: "decimal", Usage: "the decimal `MARK` in numbers such as 1.000: point or comma"},
		&cli.StringFlag{Name: "clock", Usage: "the `HOURS` on the clock of times without am or pm: 24, or 12 to put 1:00 to 6:59 in the afternoon"},
		&cli.StringFlag{Name: "day-codes", Usage: "the `WEEK` as the file spells it, such as MTWRFSU, MTWThFSaSu or LMXJVSD"},
		&cli.StringFlag{Name: "day-dash", Usage: "the `MEANING` of the dash in days such as M-W: range or list"},
	}
}

// readingOptions returns the values of readingFlags.
func (c *call) readingOptions() (table.Options, error) {
	o := table.Options{
		Encoding: c.String("encoding"), DateOrder: c.String("date-order"), Decimal: c.String("decimal"),
		Clock: c.String("clock"), DayCodes: c.String("day-codes"), DayDash: c.String("day-dash"),
	}
	if err := o.Validate(); err != nil {
		return o, usagef("%w", err)
	}
	return o, nil
}

// printNotes prints what a reader found worth saying, whether or not it accepted the input.
func (c *call) printNotes(log *table.Log) {
	for _, note := range log.Notes() {
		c.notef("note: %s", note)
	}
}
