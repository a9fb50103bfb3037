package app

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"timetabledb/cmd/internal/outfile"
	"timetabledb/db"
	"timetabledb/db/formats/itc2019"
	"timetabledb/db/formats/sheets"
)

// This file sees to it that no output destroys a file that was imported. The database
// knows no folders, since it may move. So a file is refused only if it also holds a
// term's data; where there is doubt, it is replaced and a copy is kept.

// File is an output, and what fills it.
type File struct {
	Path  string
	Write func(io.Writer) error
}

// WriteFile writes a file whole or not at all, and never at the cost of one that was imported.
func WriteFile(j *Job, f File) (None, error) {
	spare, err := j.guardSource(f.Path)
	if err != nil {
		return None{}, err
	}
	return None{}, outfile.Write(j.ctx, f.Path, spare, f.Write)
}

// CheckFile refuses a path that WriteFile would, before any work is done for it.
func CheckFile(j *Job, path string) (None, error) {
	_, err := j.guardSource(path)
	return None{}, cmp.Or(outfile.Check(path), err)
}

// recordSource notes that a file, if one is named, was read into the terms. The import stands even if this fails.
func (j *Job) recordSource(path string, holdsTerm bool, terms ...string) {
	if path == "" {
		return
	}
	digest := outfile.Digest(path)
	var files []db.ImportedFile
	for _, term := range terms {
		for _, name := range []string{sourceName(path), sourceName(outfile.Followed(path))} {
			files = append(files, db.ImportedFile{Term: term, Name: name, Digest: digest, HoldsTerm: holdsTerm})
		}
	}
	if err := j.store.RecordImportedFiles(context.WithoutCancel(j.ctx), files...); err != nil {
		j.warnf("%s could not be recorded as imported, so take care not to write over it: %v", path, err)
	}
}

// guardSource refuses to write over a term's own data, and returns what to do before any other file is replaced.
func (j *Job) guardSource(path string) (spare outfile.Spare, refusal error) {
	if !outfile.IsRegular(path) || outfile.IsDatabase(path) {
		return spare, nil
	}
	source, why := j.sourceAt(path)
	switch isTerm := holdsTerm(path); {
	case isTerm && source != nil:
		refusal = fmt.Errorf("%s holds the data that %s was imported from, and was left untouched; "+
			"name another file to write to", path, source.Term)
	case isTerm:
		spare = j.keep("it held a term's data")
	case why != "":
		spare = j.keep(why)
	}
	return spare, refusal
}

// keepIfSource is the Spare of the commands that write a term's sheets, which may replace
// earlier ones. Those can hold comments, formulas and edits that were never imported.
func (j *Job) keepIfSource(path, replacement string) error {
	if _, why := j.sourceAt(path); why != "" {
		return j.keep(why)(path, replacement)
	}
	return nil
}

func (j *Job) keep(why string) outfile.Spare {
	return func(path, replacement string) error {
		kept, err := outfile.Keep(path, replacement)
		if kept != "" {
			j.warnf("replacing %s; since %s, the old one is kept as %s", path, why, kept)
		}
		return err
	}
}

// sourceAt returns the import that may have read a file, and why the file is worth keeping, or "" if it is not.
func (j *Job) sourceAt(path string) (source *db.ImportedFile, why string) {
	var files []db.ImportedFile
	store, err := j.open()
	if err == nil {
		files, err = store.ImportedFiles(j.ctx)
	}
	if err != nil && !errors.Is(err, db.ErrNotFound) {
		return nil, j.app.config.Database + " cannot say whether it was imported"
	}
	target, isTerm, digest := outfile.Followed(path), holdsTerm(path), outfile.Digest(path)
	places := []string{path, target}
	if isTerm {
		places = append(places, filepath.Dir(path), filepath.Dir(target))
	}
	for _, f := range files {
		named := slices.ContainsFunc(places, func(place string) bool { return isNamed(place, f.Name) })
		// A file that holds no term only shares its name with one that did.
		if named && (isTerm || !f.HoldsTerm) {
			return &f, f.Term + " was imported from a file of that name"
		}
	}
	if i := slices.IndexFunc(files, func(f db.ImportedFile) bool { return digest != "" && f.Digest == digest }); i >= 0 {
		return nil, files[i].Term + " was imported from it, as " + files[i].Name
	}
	return nil, ""
}

func holdsTerm(path string) bool {
	target := outfile.Followed(path)
	ext := strings.ToLower(filepath.Ext(target))
	return ext == ".ctt" || ext == ".ectt" || itc2019.Recognise(target) == itc2019.Problem || sheets.HoldsTerm(target)
}

// isNamed also accepts what the file system takes for the same name, as in another letter case.
func isNamed(path, name string) bool {
	return sourceName(path) == name || outfile.SameFile(path, filepath.Join(filepath.Dir(path), name))
}

// sourceName leaves out the folders above the file, which say nothing to whoever gets the database next.
func sourceName(path string) string {
	if full, err := filepath.Abs(path); err == nil {
		path = full
	}
	return filepath.Base(path)
}
