package cli

import (
	"github.com/urfave/cli/v2"

	"timetabledb/db/formats/table"
)

// readingFlags are the flags of every command that reads a table. Each settles
// one ambiguity, and the message that refuses a value names it.
func readingFlags(o *table.Options) []cli.Flag {
	return []cli.Flag{
		stringFlag(&o.Encoding, "encoding", "the `NAME` of the encoding of text that is not Unicode, such as windows-1251"),
		stringFlag(&o.DateOrder, "date-order", "the `ORDER` of dates such as 01/02/2027: dmy, mdy or ymd"),
		stringFlag(&o.Decimal, "decimal", "the decimal `MARK` in numbers such as 1.000: point or comma"),
		stringFlag(&o.Clock, "clock",
			"the `HOURS` on the clock of times without am or pm: 24, or 12 to put 1:00 to 6:59 in the afternoon"),
		stringFlag(&o.DayCodes, "day-codes", "the `WEEK` as the file spells it, such as MTWRFSU, MTWThFSaSu or LMXJVSD"),
		stringFlag(&o.DayDash, "day-dash", "the `MEANING` of the dash in days such as M-W: range or list"),
	}
}
