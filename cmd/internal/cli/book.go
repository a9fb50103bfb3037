package cli

import (
	"path/filepath"
	"strings"

	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/outfile"
	"timetabledb/db/formats/sheets"
)

func bookFlags() []cli.Flag {
	return []cli.Flag{&cli.BoolFlag{Name: "force", Usage: "replace files that are already there"}}
}

// writeBook writes a term's sheets as a workbook or a folder. Files of this kind
// hold what the user has typed, so it replaces none without --force.
func (c *call) writeBook(path string, book *sheets.Book) error {
	switch ext := strings.ToLower(filepath.Ext(path)); {
	case ext == ".xlsx":
		if err := outfile.Absent(path); err != nil && !c.Bool("force") {
			return err
		}
		return outfile.Write(c.ctx, path, c.keepIfSource, book.WriteWorkbook)
	case path == "" || path == "-" || ext == ".db" || promisedFormat(path) != "":
		return usagef("a term is several tables, so %q cannot hold it; name an .xlsx workbook or a folder", path)
	}
	return outfile.WriteFolder(c.ctx, filepath.Clean(path), book.Files(), c.Bool("force"), c.keepIfSource)
}
