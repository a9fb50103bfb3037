package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"timetabledb/cmd/internal/outfile"
	"timetabledb/db"
	"timetabledb/db/formats/sheets"
)

// This file sees to it that no output destroys a file that was imported. The
// database knows such files by name alone, so a file is refused only if it also
// holds a term's data; where there is doubt, it is replaced and a copy is kept.

// guardSource refuses to write over a term's own data, and returns what must be done before any other file is replaced.
func (c *call) guardSource(path string) (outfile.Spare, error) {
	none := func(string, string) error { return nil }
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return none, nil //nolint:nilerr // there is nothing to lose, and writing will say what is wrong
	}
	source, err := c.sourceAt(path)
	if err != nil {
		return nil, err
	}
	ext := strings.ToLower(filepath.Ext(path))
	isTerm := sheets.HoldsTerm(realPath(path)) || ext == ".ctt" || ext == ".ectt"
	switch {
	case isTerm && source != nil:
		return nil, fmt.Errorf("%s holds the data that %s was imported from, and was left untouched; "+
			"name another file to write to", path, source.Term)
	case isTerm:
		return c.keep("it held a term's data"), nil
	case source != nil && !isNamesake(path, source):
		return c.keep(importedFrom(source)), nil
	}
	return none, nil
}

// isNamesake reports whether a file that holds no term only shares its name with the workbook of one.
func isNamesake(path string, source *db.Instance) bool {
	return !source.Derived && strings.EqualFold(source.Source, filepath.Base(path))
}

// keepIfSource is the Spare of the commands that write a term's sheets, which
// may replace earlier ones. Those can hold comments, formulas and edits that were never imported.
func (c *call) keepIfSource(path, replacement string) error {
	source, err := c.sourceAt(path)
	if source == nil {
		return err
	}
	return c.keep(importedFrom(source))(path, replacement)
}

func importedFrom(source *db.Instance) string {
	return source.Term + " was imported from a file of that name"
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

// sourceAt returns an instance that may have come from the file or from its folder, or nil.
func (c *call) sourceAt(path string) (*db.Instance, error) {
	store, err := c.open()
	if errors.Is(err, db.ErrNotFound) {
		return nil, nil //nolint:nilnil // without a database nothing was imported
	} else if err != nil {
		return nil, err
	}
	terms, err := store.Terms(c.ctx)
	if err != nil {
		return nil, err
	}
	places := []string{path, realPath(path)}
	if sheets.HoldsTerm(realPath(path)) {
		places = append(places, filepath.Dir(path), filepath.Dir(realPath(path)))
	}
	for _, term := range terms {
		instances, err := store.Instances(c.ctx, term.Name)
		if err != nil {
			return nil, err
		}
		for _, in := range instances {
			if slices.ContainsFunc(places, func(place string) bool { return isNamed(place, sourceFile(in.Source)) }) {
				return in, nil
			}
		}
	}
	return nil, nil //nolint:nilnil // most files were never imported
}

// sourceFile is the name of the file in an instance's source.
func sourceFile(source string) string {
	if _, courses, found := strings.Cut(source, ") with "); found && strings.HasPrefix(source, "roll-forward from ") {
		return courses
	}
	return strings.TrimPrefix(source, datesSource)
}

// isNamed reports whether a file has the name, or a link of that name here or beside it.
func isNamed(path, name string) bool {
	beside := filepath.Join(filepath.Dir(path), name)
	return sourceName(path) == name || sameFile(path, name) || sameFile(path, beside)
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

func realPath(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	return path
}
