package main

import (
	"bufio"
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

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

// writeFile writes a file whole or not at all, and never over a database.
func (c *call) writeFile(path string, write func(io.Writer) error) error {
	info, err := os.Stat(path)
	switch {
	case err != nil: // there is nothing to protect, or creating the file will say what is wrong
	case info.IsDir():
		return fmt.Errorf("%s is a folder; name a file", path)
	case !info.Mode().IsRegular(): // such as a pipe, which cannot be replaced
		return describeWrite(path, writeThrough(path, os.O_WRONLY, write))
	case isDatabase(path):
		return fmt.Errorf("%s is a database, and was left untouched; name another file to write to", path)
	}
	return replaceFile(c.ctx, path, func(temporary string) error {
		return writeThrough(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, write)
	})
}

// replaceFile has fill create a file beside path, and then renames that to path.
func replaceFile(ctx context.Context, path string, fill func(temporary string) error) error {
	defer holdExit()()
	target := path
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		target = resolved
	}
	temporary := filepath.Join(filepath.Dir(target), ".timetable-"+rand.Text()[:10]+".tmp")
	defer func() { _ = os.Remove(temporary) }() // gone already if all went well
	if err := cmp.Or(fill(temporary), ctx.Err()); err != nil {
		return describeWrite(path, err)
	}
	if old, err := os.Stat(target); err == nil {
		_ = os.Chmod(temporary, old.Mode().Perm()) // not every file system has modes
	}
	if err := os.Rename(temporary, target); err != nil {
		return fmt.Errorf("cannot replace %s (%w); close any program that has it open", path, errors.Unwrap(err))
	}
	return nil
}

func writeThrough(path string, flags int, write func(io.Writer) error) error {
	file, err := os.OpenFile(path, flags, 0o666)
	if err != nil {
		return err
	}
	buffer := bufio.NewWriter(file)
	if err = write(buffer); err == nil {
		err = buffer.Flush()
	}
	if err == nil && flags&os.O_CREATE != 0 {
		err = file.Sync()
	}
	return cmp.Or(err, file.Close())
}

// describeWrite names the user's file in place of the temporary one.
func describeWrite(path string, err error) error {
	cause, ok := errors.AsType[*fs.PathError](err)
	switch {
	case !ok:
		return err
	case errors.Is(cause, fs.ErrNotExist):
		return fmt.Errorf("cannot write %s, because its folder does not exist; make the folder first", path)
	}
	return fmt.Errorf("cannot write %s: %w", path, cause.Err)
}

func isDatabase(path string) bool {
	const magic = "SQLite format 3\x00"
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }()
	start := make([]byte, len(magic))
	_, err = io.ReadFull(file, start)
	return err == nil && string(start) == magic
}
