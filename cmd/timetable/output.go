package main

import (
	"cmp"
	"io"
	"path/filepath"
	"strings"

	"timetabledb/cmd/internal/outfile"
	"timetabledb/reports"
)

// format is the value of formatFlag or, where that is not given, what the extension of --out says.
func (c *call) format() reports.Format {
	implied := reports.Format(strings.TrimPrefix(strings.ToLower(filepath.Ext(c.String("out"))), "."))
	if !c.IsSet("format") && (implied == reports.FormatCSV || implied == reports.FormatJSON) {
		return implied
	}
	return cmp.Or(reports.Format(c.String("format")), reports.FormatTable)
}

// printTable writes a table as --format and --out say.
func (c *call) printTable(t *reports.Table) error {
	return c.output(func(w io.Writer) error { return t.Write(w, c.format()) })
}

// output gives write the file that --out names, or else standard output.
func (c *call) output(write func(io.Writer) error) error {
	if path := c.String("out"); path != "" && path != "-" {
		return c.writeFile(path, write)
	}
	return write(c.stdout)
}

func (c *call) writeFile(path string, write func(io.Writer) error) error {
	return outfile.Write(c.ctx, path, write)
}

// checkFiles refuses the files that the flags name if they cannot be written, before any work is done for them.
func (c *call) checkFiles(flags ...string) error {
	for _, name := range flags {
		if path := c.String(name); path != "" && path != "-" {
			if err := outfile.Check(path); err != nil {
				return err
			}
		}
	}
	return nil
}
