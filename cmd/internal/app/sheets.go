package app

import (
	"io"
	"path/filepath"
	"strings"

	"timetabledb/cmd/internal/outfile"
	"timetabledb/db/formats/sheets"
)

// SheetsOptions say where a term's sheets go: to an .xlsx workbook, or else to a folder of CSV files.
type SheetsOptions struct {
	Term  string // for ExportTerm
	Path  string
	Force bool      // replace files that are there, which may hold what the user has typed
	To    io.Writer `json:"-"` // takes a workbook, in place of Path
}

// Template writes a small synthetic term to start from.
func Template(j *Job, o SheetsOptions) (None, error) {
	err := j.writeSheets(o, sheets.Template())
	if err == nil && o.To == nil {
		j.sayf("Wrote %s, with a synthetic term to type over.", o.Path)
		j.notef("Next: %s", j.command("import", o.Path, "--term", "NAME"))
	}
	return None{}, err
}

// ExportTerm writes a term's newest data.
func ExportTerm(j *Job, o SheetsOptions) (None, error) {
	in, err := j.instance(o.Term)
	if err != nil {
		return None{}, err
	}
	if err = j.writeSheets(o, sheets.NewBook(in.Data)); err == nil && o.To == nil {
		j.sayf("Wrote instance %d of %s to %s.", in.Number, in.Term, o.Path)
	}
	return None{}, err
}

func (j *Job) writeSheets(o SheetsOptions, term *sheets.Book) error {
	switch ext := strings.ToLower(filepath.Ext(o.Path)); {
	case o.To != nil:
		return term.WriteWorkbook(o.To)
	case ext == ".xlsx":
		if err := outfile.Absent(o.Path); err != nil && !o.Force {
			return err
		}
		return outfile.Write(j.ctx, o.Path, j.keepIfSource, term.WriteWorkbook)
	case o.Path == "" || o.Path == "-" || ext == ".db" || outfile.PromisedFormat(o.Path) != "":
		return Invalidf("a term is several tables, so %q cannot hold it; name an .xlsx workbook or a folder", o.Path)
	}
	exists := func(name string) bool { return outfile.Absent(filepath.Join(o.Path, name)) != nil }
	return outfile.WriteFolder(j.ctx, filepath.Clean(o.Path), term.FilesOver(exists), o.Force, j.keepIfSource)
}
