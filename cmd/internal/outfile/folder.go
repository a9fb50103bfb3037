package outfile

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"iter"
	"os"
	"path/filepath"

	"timetabledb/cmd/internal/interrupt"
)

// Absent refuses a path that is taken, for a command that replaces files only with --force.
func Absent(path string) error {
	if _, err := os.Lstat(path); err == nil {
		return fmt.Errorf("%s is already there, and nothing was written; name another path, or replace it with --force", path)
	}
	return nil
}

// Files gives each file's name in a folder, and what writes it.
type Files = iter.Seq2[string, func(io.Writer) error]

// WriteFolder writes every file aside before it moves any into place. It
// replaces files only with force, and leaves the folder's others alone.
func WriteFolder(ctx context.Context, dir string, files Files, force bool, spare Spare) error {
	info, err := os.Stat(dir)
	exists, beside := err == nil, filepath.Dir(dir)
	if exists {
		if beside = dir; !info.IsDir() {
			return fmt.Errorf("%s is a file; name a folder, or a workbook that ends in .xlsx", dir)
		}
	}
	for name := range files {
		path := filepath.Join(dir, name)
		if old, err := os.Stat(path); err == nil && (!old.Mode().IsRegular() || IsDatabase(path)) {
			return fmt.Errorf("%s is not a CSV file, and nothing was written; name another folder", path)
		}
		if err := Absent(path); err != nil && !force {
			return err
		}
	}
	defer interrupt.Hold()()
	staging := temporaryIn(beside)
	if err := os.Mkdir(staging, 0o777); err != nil {
		return describe(dir, err)
	}
	defer func() { _ = os.RemoveAll(staging) }()
	for name, write := range files {
		if err := cmp.Or(create(filepath.Join(staging, name), write), ctx.Err()); err != nil {
			return describe(dir, err)
		}
	}
	if !exists {
		return moveStaged(staging, dir)
	}
	for name := range files {
		if err := spare.before(filepath.Join(dir, name), filepath.Join(staging, name)); err != nil {
			return err
		}
	}
	for name := range files {
		if err := moveStaged(filepath.Join(staging, name), filepath.Join(dir, name)); err != nil {
			return err
		}
	}
	return nil
}

func moveStaged(staged, path string) error {
	if err := move(staged, path); err != nil {
		return fmt.Errorf("cannot write %s (%w); close any program that has it open, and run the command again with --force",
			path, err)
	}
	return nil
}
