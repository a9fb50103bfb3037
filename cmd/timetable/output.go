package main

import (
	"cmp"
	"io"

	"timetabledb/cmd/internal/outfile"
	"timetabledb/reports"
)

// format is the value of formatFlag.
func (c *call) format() reports.Format {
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
