package cli

import (
	"cmp"
	"io"
	"iter"
	"path/filepath"
	"slices"
	"strings"

	"timetabledb/cmd/internal/outfile"
	"timetabledb/reports"
	"timetabledb/reports/plot"
	"timetabledb/reports/xlsx"
)

// formatXLSX is the format of a table that goes to a file whose name ends in .xlsx.
const formatXLSX reports.Format = "xlsx"

// knownExtensions are those that promise a reader a format. Any other, such as .txt or .log, suits any output.
var knownExtensions = []string{
	".csv", ".tsv", ".json", ".xml", ".xlsx", ".xlsm", ".xls", ".ods", ".html", ".htm", ".ics", ".pdf",
	".doc", ".docx", ".odt", ".png", ".svg", ".jpg", ".jpeg", ".zip", ".ctt", ".ectt",
}

// promisedFormat is the format that a file's name promises, or "".
func promisedFormat(path string) string {
	if extension := strings.ToLower(filepath.Ext(path)); slices.Contains(knownExtensions, extension) {
		return extension[1:]
	}
	return ""
}

// format is the value of formatFlag or, where that is not given, what the extension of --out says.
func (c *call) format() reports.Format {
	promised := reports.Format(promisedFormat(c.String("out")))
	writable := []reports.Format{reports.FormatCSV, reports.FormatJSON, formatXLSX}
	if !c.IsSet("format") && slices.Contains(writable, promised) {
		return promised
	}
	return cmp.Or(reports.Format(c.String("format")), reports.FormatTable)
}

// checkOutName refuses an --out whose name promises a format that a table does not have.
// Where --format overrules the name, it only warns.
func (c *call) checkOutName() error {
	out := c.String("out")
	if _, err := plot.FormatOf(out); err == nil {
		for _, flag := range c.Command.Flags {
			if name := flag.Names()[0]; strings.HasSuffix(name, "plot") {
				return usagef("--out takes the table; give a picture's name to --%s", name)
			}
		}
	}
	switch promised := promisedFormat(out); {
	case promised == "" || promised == string(c.format()):
	case c.IsSet("format"):
		c.warnOfName(string(c.format()), promised)
	default:
		return usagef("%s cannot be written as %s; end the name with .txt, .csv, .json or .xlsx", out, promised)
	}
	return nil
}

func (c *call) warnOfName(format, promised string) {
	c.warnf("%s will hold %s, although its name says %s.", c.String("out"), format, promised)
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
		return xlsx.WriteRows(w, c.Command.Name, columns, rows)
	}
	return reports.WriteRows(w, c.format(), columns, rows)
}

// output gives write the file that --out names, or else standard output.
func (c *call) output(write func(io.Writer) error) error {
	if path := c.String("out"); path != "" && path != "-" {
		return c.writeFile(path, write)
	}
	return write(c.stdout)
}

func (c *call) writeFile(path string, write func(io.Writer) error) error {
	spare, err := c.guardSource(path)
	if err != nil {
		return err
	}
	return outfile.Write(c.ctx, path, spare, write)
}

// checkFiles refuses the files that the flags name if they cannot be written, before any work is done for them.
func (c *call) checkFiles(flags ...string) error {
	for _, name := range flags {
		if path := c.String(name); path != "" && path != "-" {
			_, err := c.guardSource(path)
			if err := cmp.Or(outfile.Check(path), err); err != nil {
				return err
			}
		}
	}
	return nil
}
