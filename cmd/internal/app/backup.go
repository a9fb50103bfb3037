package app

import (
	"errors"
	"fmt"
	"os"

	"timetabledb/cmd/internal/outfile"
)

// BackupOptions name the copy.
type BackupOptions struct {
	Path  string
	Force bool // replace a file that is there
}

// Backup writes a consistent copy of the database.
func Backup(j *Job, o BackupOptions) (_ None, err error) {
	path := o.Path
	if path == "" {
		return None{}, Invalidf("backup needs the name of a file")
	}
	store, err := j.openAsItIs()
	if err != nil {
		return None{}, err
	}
	if err := checkBackupTarget(path, store.Path(), o.Force); err != nil {
		return None{}, err
	}
	spare, err := j.guardSource(path)
	if err != nil {
		return None{}, err
	}
	fill := func(temporary string) error { return store.Backup(j.ctx, temporary) }
	if err := outfile.Replace(j.ctx, path, spare, fill); err != nil {
		return None{}, err
	}
	j.sayf("Copied %s to %s.", store.Path(), path)
	return None{}, nil
}

func checkBackupTarget(path, source string, force bool) error {
	// SQLite would play another database's journal into the copy.
	if _, err := os.Stat(path + "-journal"); err == nil {
		return fmt.Errorf("%s-journal shows that a database of that name is being written, or was left half written; "+
			"name another file", path)
	}
	target, err := os.Stat(path)
	if os.IsNotExist(err) {
		return nil
	}
	original, _ := os.Stat(source)
	switch {
	case err != nil:
		return fmt.Errorf("cannot write %s: %w", path, errors.Unwrap(err))
	case os.SameFile(target, original):
		return fmt.Errorf("%s is the database itself; name another file", path)
	case !target.Mode().IsRegular():
		return fmt.Errorf("%s is a folder or a device; name a file", path)
	case !force:
		return fmt.Errorf("%s exists; name another file, or replace it with --force", path)
	}
	return nil
}
