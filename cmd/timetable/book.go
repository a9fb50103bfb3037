package main

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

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
		if err := c.mayReplace(path); err != nil {
			return err
		}
		return c.writeFile(path, book.WriteWorkbook)
	case path == "" || path == "-" || slices.Contains([]string{".csv", ".xls", ".xlsm", ".ods", ".json", ".ctt", ".ectt", ".db"}, ext):
		return usagef("a term is several tables, so %q cannot hold it; name an .xlsx workbook or a folder", path)
	}
	return c.writeFolder(filepath.Clean(path), book)
}

func (c *call) mayReplace(path string) error {
	if _, err := os.Lstat(path); err == nil && !c.Bool("force") {
		return fmt.Errorf("%s is already there, and nothing was written; name another path, or replace it with --force", path)
	}
	return nil
}

// writeFolder writes every file aside before it moves any into place.
func (c *call) writeFolder(dir string, book *sheets.Book) error {
	info, err := os.Stat(dir)
	exists, beside := err == nil, filepath.Dir(dir)
	if exists {
		if beside = dir; !info.IsDir() {
			return fmt.Errorf("%s is a file; name a folder, or a workbook that ends in .xlsx", dir)
		}
	}
	for name := range book.Files() {
		path := filepath.Join(dir, name)
		if old, err := os.Stat(path); err == nil && (!old.Mode().IsRegular() || isDatabase(path)) {
			return fmt.Errorf("%s is not a CSV file, and nothing was written; name another folder", path)
		}
		if err := c.mayReplace(path); err != nil {
			return err
		}
	}
	defer holdExit()()
	staging := filepath.Join(beside, ".timetable-"+rand.Text()[:10]+".tmp")
	if err := os.Mkdir(staging, 0o777); err != nil {
		return describeWrite(dir, err)
	}
	defer func() { _ = os.RemoveAll(staging) }()
	for name, write := range book.Files() {
		if err := cmp.Or(writeThrough(filepath.Join(staging, name), os.O_WRONLY|os.O_CREATE|os.O_EXCL, write), c.ctx.Err()); err != nil {
			return describeWrite(dir, err)
		}
	}
	if !exists {
		return moveInto(staging, dir)
	}
	for name := range book.Files() {
		if err := moveInto(filepath.Join(staging, name), filepath.Join(dir, name)); err != nil {
			return err
		}
	}
	return nil
}

func moveInto(staged, path string) error {
	if old, err := os.Stat(path); err == nil {
		_ = os.Chmod(staged, old.Mode().Perm()) // not every file system has modes
	}
	if err := os.Rename(staged, path); err != nil {
		return fmt.Errorf("cannot write %s (%w); close any program that has it open, and run the command again with --force", path, errors.Unwrap(err))
	}
	return nil
}
