package cli

import (
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/app"
	"timetabledb/cmd/internal/outfile"
	"timetabledb/reports"
	"timetabledb/reports/plot"
	"timetabledb/reports/xlsx"
)

// output is the values of --format and --out.
type output struct {
	format reports.Format
	path   string
}

// formatXLSX is the format of a table that goes to a file whose name ends in .xlsx.
const formatXLSX reports.Format = "xlsx"

// formatFlag is --format for a command that prints a table.
func (o *output) formatFlag() cli.Flag {
	o.format = reports.FormatTable
	return choiceFlag(&o.format, "format", "the output `FORMAT`", "table", "csv", "json")
}

func (o *output) outFlag() cli.Flag {
	return stringFlag(&o.path, "out", "write to `FILE` instead of standard output")
}

// withFormat gives a command --format, after its other flags.
func (c *command) withFormat() *command {
	c.output = &output{}
	c.flags = append(c.flags, c.output.formatFlag())
	return c
}

// withOutput gives a command --format and --out.
func (c *command) withOutput() *command {
	c.withFormat()
	c.flags = append(c.flags, c.output.outFlag())
	return c
}

func (c *call) format() reports.Format { return c.command.output.format }

// outFile is the file that --out names, or "" for standard output.
func (c *call) outFile() string {
	if path := c.command.output.path; path != "-" {
		return path
	}
	return ""
}

// settleFormat lets the extension of --out choose a table's format, and refuses
// one that a table does not have. Where --format overrules the name, it only warns.
func (c *call) settleFormat() error {
	out := c.command.output
	if out == nil || out.format == "" {
		return nil
	}
	if _, err := plot.FormatOf(out.path); err == nil {
		for _, name := range c.command.flagNames() {
			if strings.HasSuffix(name, "plot") {
				return app.Invalidf("--out takes the table; give a picture's name to %s", name)
			}
		}
	}
	switch promised := reports.Format(outfile.PromisedFormat(out.path)); {
	case promised == "" || promised == out.format:
	case c.given["format"]:
		c.warnOfName(string(out.format), string(promised))
	case promised == reports.FormatCSV || promised == reports.FormatJSON || promised == formatXLSX:
		out.format = promised
	default:
		return app.Invalidf("%s cannot be written as %s; end the name with .txt, .csv, .json or .xlsx", out.path, promised)
	}
	return nil
}

func (c *call) warnOfName(format, promised string) {
	c.warnf("%s will hold %s, although its name says %s.", c.outFile(), format, promised)
}

// printTable writes a table as --format and --out say.
func (c *call) printTable(t *reports.Table) error {
	return c.output(func(w io.Writer) error { return c.writeTable(w, t) })
}

func (c *call) writeTable(w io.Writer, t *reports.Table) error {
	return c.writeRows(w, t.Columns, slices.Values(t.Rows))
}

func (c *call) writeRows(w io.Writer, columns []string, rows iter.Seq[[]any]) error {
	if c.format() == formatXLSX {
		return xlsx.WriteRows(w, c.command.name, columns, rows)
	}
	return reports.WriteRows(w, c.format(), columns, rows)
}

// printAs writes a result as text for a reader, or else as a table. Its JSON is the document, unless that is nil.
func (c *call) printAs(document any, t *reports.Table, text func(io.Writer) error) error {
	switch format := c.format(); {
	case format == reports.FormatJSON && document != nil:
		return c.output(func(w io.Writer) error { return reports.WriteJSON(w, document) })
	case format == reports.FormatTable:
		return c.output(text)
	}
	return c.printTable(t)
}

// printListing gives a reader a sentence about the term in place of an empty table.
func (c *call) printListing(use app.UseCase[string, *app.Listing], ifEmpty string) error {
	list, err := do(c, use, c.arg(0))
	if err != nil {
		return err
	}
	if len(list.Rows.Rows) == 0 && c.format() == reports.FormatTable && !c.given["out"] {
		return printLine(c.stdout, ifEmpty, list.Term)
	}
	return c.printTable(list.Rows)
}

// output gives write the file that --out names, or else standard output.
func (c *call) output(write func(io.Writer) error) error {
	if path := c.outFile(); path != "" {
		return tell(c, app.WriteFile, app.File{Path: path, Write: write})
	}
	return write(c.stdout)
}

// checkOut refuses an --out that cannot be written, before any work is done for it.
func (c *call) checkOut() error {
	if path := c.outFile(); path != "" {
		return tell(c, app.CheckFile, path)
	}
	return nil
}
