// Package db keeps terms, runs and versions in one SQLite file. Each exported
// method is one use case and one transaction, whose steps are methods of tx.
// The package imports the solver's model and scorer, and knows nothing of
// users' files or the terminal.
package db

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"time"

	_ "modernc.org/sqlite" // registers the driver
)

// Store is an open database. Goroutines may share one, and take turns; so a
// callback that is passed to a method must not call the store.
type Store struct {
	path     string // as the user gave it, for messages
	absolute string
	copied   string    // the upgraded temporary copy that is read in its place, or ""
	upgraded *upgraded // or nil
	lockWait time.Duration
	db       *sql.DB
}

// Options says how to open a database.
type Options struct {
	// Create makes a new database if the file is missing or empty.
	Create bool
	// LockWait is how long to wait for another program's lock; 0 means 10 seconds.
	LockWait time.Duration
	// KeepFormat leaves a file of an older format as it is. Such a file can then only be read.
	KeepFormat bool
}

const defaultLockWait = 10 * time.Second

// Open opens a database. One of an older format is backed up and upgraded, as
// Notes then says, or else, if it cannot be written, read through a temporary
// copy. A file of a newer format, or one that is not ours, is refused untouched.
func Open(ctx context.Context, path string, o Options) (*Store, error) {
	absolute, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	s := &Store{path: path, absolute: absolute, lockWait: cmp.Or(o.LockWait, defaultLockWait)}
	if err := s.checkPath(o.Create); err != nil {
		return nil, err
	}
	if err := s.peek(ctx); err != nil {
		return nil, err
	}
	mode := "rw"
	if o.Create {
		mode = "rwc"
	}
	if err := s.connect(mode); err != nil {
		return nil, err
	}
	if err := s.prepareFile(ctx, o); err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}

// connect replaces the store's connection. It keeps the rollback journal, so that the database is one file at rest.
func (s *Store) connect(mode string) error {
	db, err := sql.Open("sqlite", fileURL(s.file(), url.Values{
		"mode":    {mode},
		"_pragma": {s.busyTimeout(), "foreign_keys(1)"},
		"_txlock": {"immediate"},
		"_dqs":    {"0"},
	}))
	if err != nil {
		return s.translate(err)
	}
	db.SetMaxOpenConns(1)
	if s.db != nil {
		err = s.db.Close()
	}
	s.db = db
	return s.translate(err)
}

// file is what the store reads.
func (s *Store) file() string { return cmp.Or(s.copied, s.absolute) }

func (s *Store) busyTimeout() string {
	return fmt.Sprintf("busy_timeout(%d)", s.lockWait.Milliseconds())
}

// original runs work on a read-only connection of its own to the user's file, whatever its format.
func (s *Store) original(work func(*Store) error) error {
	own := &Store{path: s.path, absolute: s.absolute, lockWait: s.lockWait}
	if err := own.connect("ro"); err != nil {
		return err
	}
	defer func() { _ = own.Close() }() // it has only read
	return work(own)
}

// Close releases the file.
func (s *Store) Close() error {
	err := s.translate(s.db.Close())
	if s.copied != "" {
		err = errors.Join(err, os.RemoveAll(filepath.Dir(s.copied)))
	}
	return err
}

// Path is the file's name as it was given to Open.
func (s *Store) Path() string { return s.path }

func (s *Store) checkPath(create bool) error {
	info, err := os.Stat(s.absolute)
	switch {
	case errors.Is(err, fs.ErrNotExist) && !create:
		return notFound("there is no database %s; import a term to start one, or name another file with --db", s.path)
	case errors.Is(err, fs.ErrNotExist):
		if _, err := os.Stat(filepath.Dir(s.absolute)); err != nil {
			return fmt.Errorf("cannot create %s, because its folder does not exist; make the folder first", s.path)
		}
		return nil
	case err != nil:
		return fmt.Errorf("cannot open %s: %w", s.path, errors.Unwrap(err))
	case !info.Mode().IsRegular():
		return fmt.Errorf("%s is a folder or a device, not a database; name a file with --db", s.path)
	}
	return nil
}

// fileURL escapes an absolute path, which may hold ?, # or %, or begin with a drive letter.
func fileURL(absolute string, options url.Values) string {
	path := filepath.ToSlash(absolute)
	if !strings.HasPrefix(path, "/") {
		path = "/" + path
	}
	return (&url.URL{Scheme: "file", Path: path, RawQuery: options.Encode()}).String()
}
