// Package outfile writes the files that commands produce. A failure or Ctrl-C
// leaves no file half written, and its errors name the user's path.
package outfile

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

	"timetabledb/cmd/internal/interrupt"
)

// Write writes a file whole or not at all, and never over a database.
func Write(ctx context.Context, path string, spare Spare, write func(io.Writer) error) error {
	switch stream, err := inspect(path); {
	case err != nil:
		return err
	case stream:
		return describe(path, writeThrough(path, os.O_WRONLY, write))
	}
	return Replace(ctx, path, spare, func(temporary string) error { return create(temporary, write) })
}

// Check says beforehand whether Write would refuse the path, for a command that
// first works long or stores something. It leaves nothing behind.
func Check(path string) error {
	if stream, err := inspect(path); err != nil || stream {
		return err
	}
	defer interrupt.Hold()()
	probe := temporaryIn(filepath.Dir(Followed(path)))
	file, err := os.OpenFile(probe, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err == nil {
		err = cmp.Or(file.Close(), os.Remove(probe))
	}
	return describe(path, err)
}

// inspect refuses what must not be written over. A stream, such as a pipe, can be written to but not replaced.
func inspect(path string) (stream bool, err error) {
	// Where Stat fails there is nothing to protect, or creating the file will say what is wrong.
	if info, err := os.Stat(path); err == nil {
		switch {
		case info.IsDir():
			return false, fmt.Errorf("%s is a folder; name a file", path)
		case !info.Mode().IsRegular():
			return true, nil
		case IsDatabase(path):
			return false, fmt.Errorf("%s is a database, and was left untouched; name another file to write to", path)
		}
	}
	return false, nil
}

// Followed is the file that a link leads to, or else the path itself.
func Followed(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	return path
}

// Replace has fill create a file beside path, and then renames that to path.
func Replace(ctx context.Context, path string, spare Spare, fill func(temporary string) error) error {
	defer interrupt.Hold()()
	target := Followed(path)
	temporary := temporaryIn(filepath.Dir(target))
	defer func() { _ = os.Remove(temporary) }() // gone already if all went well
	if err := cmp.Or(fill(temporary), ctx.Err()); err != nil {
		return describe(path, err)
	}
	if err := spare.before(path, temporary); err != nil {
		return err
	}
	if err := move(temporary, target); err != nil {
		return fmt.Errorf("cannot replace %s (%w); close any program that has it open", path, err)
	}
	return nil
}

func temporaryIn(folder string) string {
	return filepath.Join(folder, ".timetable-"+rand.Text()[:10]+".tmp")
}

// move keeps the mode of the file that it replaces, and leaves the names out of its error.
func move(from, to string) error {
	if old, err := os.Stat(to); err == nil {
		_ = os.Chmod(from, old.Mode().Perm()) // not every file system has modes
	}
	err := os.Rename(from, to)
	return cmp.Or(errors.Unwrap(err), err)
}

func create(path string, write func(io.Writer) error) error {
	return writeThrough(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, write)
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

// describe names the user's file in place of the temporary one.
func describe(path string, err error) error {
	cause, ok := errors.AsType[*fs.PathError](err)
	switch {
	case !ok:
		return err
	case errors.Is(cause, fs.ErrNotExist):
		return fmt.Errorf("cannot write %s, because its folder does not exist; make the folder first", path)
	}
	return fmt.Errorf("cannot write %s: %w", path, cause.Err)
}

// IsDatabase reports whether a file is one of SQLite's.
func IsDatabase(path string) bool {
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
