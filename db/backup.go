package db

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// Backup writes a copy of the database, as it is at one moment, to a new file.
// Others may go on reading meanwhile, and writers wait. A failure to write the
// copy is an *fs.PathError, and leaves no file.
func (s *Store) Backup(ctx context.Context, path string) (err error) {
	absolute, err := filepath.Abs(path) // SQLite would take a name such as "file:x" for a URL
	if err != nil {
		return err
	}
	file, err := os.OpenFile(absolute, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	defer func() {
		if err = errors.Join(err, file.Close()); err != nil {
			_ = os.Remove(absolute) // the first error is the one to tell
			_ = os.Remove(absolute + "-journal")
		}
	}()
	if source, err := os.Stat(s.absolute); err == nil {
		_ = file.Chmod(source.Mode().Perm() | 0o600) // as private as the original, where there are modes
	}
	err = s.original(func(own *Store) error {
		_, err := own.db.ExecContext(ctx, "VACUUM INTO ?", absolute)
		return err
	})
	switch {
	case isFull(err):
		return &fs.PathError{Op: "write", Path: path, Err: errors.New(diskFull)}
	case err != nil:
		return s.translate(err)
	}
	return file.Sync()
}
