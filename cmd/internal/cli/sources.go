package cli

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"timetabledb/cmd/internal/outfile"
	"timetabledb/db"
	"timetabledb/db/formats/sheets"
)

// This file sees to it that no output destroys a file that was imported. The database
// knows no folders, since it may move. So a file is refused only if it also holds a
// term's data; where there is doubt, it is replaced and a copy is kept.

// recordSource notes that a file, if one is named, was read into the terms. The import stands even if this fails.
func (c *call) recordSource(path string, holdsTerm bool, terms ...string) {
	if path == "" {
		return
	}
	digest := fileDigest(path)
	var files []db.ImportedFile
	for _, term := range terms {
		for _, name := range []string{sourceName(path), sourceName(outfile.Followed(path))} {
			files = append(files, db.ImportedFile{Term: term, Name: name, Digest: digest, HoldsTerm: holdsTerm})
		}
	}
	if err := c.store.RecordImportedFiles(context.WithoutCancel(c.ctx), files...); err != nil {
		c.warnf("%s could not be recorded as imported, so take care not to write over it: %v", path, err)
	}
}

// guardSource refuses to write over a term's own data, and returns what to do before any other file is replaced.
func (c *call) guardSource(path string) (spare outfile.Spare, refusal error) {
	if !isRegularFile(path) || outfile.IsDatabase(path) {
		return spare, nil
	}
	source, why := c.sourceAt(path)
	switch isTerm := holdsTerm(path); {
	case isTerm && source != nil:
		refusal = fmt.Errorf("%s holds the data that %s was imported from, and was left untouched; "+
			"name another file to write to", path, source.Term)
	case isTerm:
		spare = c.keep("it held a term's data")
	case why != "":
		spare = c.keep(why)
	}
	return spare, refusal
}

// keepIfSource is the Spare of the commands that write a term's sheets, which may replace
// earlier ones. Those can hold comments, formulas and edits that were never imported.
func (c *call) keepIfSource(path, replacement string) error {
	if _, why := c.sourceAt(path); why != "" {
		return c.keep(why)(path, replacement)
	}
	return nil
}

func (c *call) keep(why string) outfile.Spare {
	return func(path, replacement string) error {
		kept, err := outfile.Keep(path, replacement)
		if kept != "" {
			c.warnf("replacing %s; since %s, the old one is kept as %s", path, why, kept)
		}
		return err
	}
}

// sourceAt returns the import that may have read a file, and why the file is worth keeping, or "" if it is not.
func (c *call) sourceAt(path string) (source *db.ImportedFile, why string) {
	var files []db.ImportedFile
	store, err := c.open()
	if err == nil {
		files, err = store.ImportedFiles(c.ctx)
	}
	if err != nil && !errors.Is(err, db.ErrNotFound) {
		return nil, c.databasePath() + " cannot say whether it was imported"
	}
	target, isTerm, digest := outfile.Followed(path), holdsTerm(path), fileDigest(path)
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
	return ext == ".ctt" || ext == ".ectt" || sheets.HoldsTerm(target)
}

// isNamed also accepts what the file system takes for the same name, as in another letter case.
func isNamed(path, name string) bool {
	return sourceName(path) == name || sameFile(path, filepath.Join(filepath.Dir(path), name))
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

func isRegularFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// fileDigest is "" for a folder, a pipe, and a file that cannot be read.
func fileDigest(path string) string {
	if !isRegularFile(path) {
		return ""
	}
	file, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer func() { _ = file.Close() }()
	sum := sha256.New()
	if _, err := io.Copy(sum, file); err != nil {
		return ""
	}
	return hex.EncodeToString(sum.Sum(nil))
}
