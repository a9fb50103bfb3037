package db

import (
	"errors"
	"fmt"
	"slices"

	"modernc.org/sqlite"
	sqlite3 "modernc.org/sqlite/lib"
)

// Kinds of error, for errors.Is. The errors themselves name the file and the next step.
var (
	// ErrNotFound means that the database, term or version does not exist.
	ErrNotFound = errors.New("not found")
	// ErrUnavailable means that the file is locked or its disk is full or
	// failing, so that the same call may succeed later.
	ErrUnavailable = errors.New("unavailable")

	errReadOnly = errors.New("read-only")
	errAltered  = errors.New("altered")
)

// kindError has a message of its own, and matches its kind.
type kindError struct {
	kind    error
	message string
}

func (e kindError) Error() string { return e.message }
func (e kindError) Unwrap() error { return e.kind }

func notFound(format string, args ...any) error {
	return kindError{ErrNotFound, fmt.Sprintf(format, args...)}
}

func unavailable(format string, args ...any) error {
	return kindError{ErrUnavailable, fmt.Sprintf(format, args...)}
}

func (s *Store) foreign() error {
	return fmt.Errorf("%s is not a timetable database, and was left untouched; name another file with --db", s.path)
}

func (s *Store) damaged() error {
	return fmt.Errorf("%s is damaged or truncated; replace it with a backup", s.path)
}

func (s *Store) altered(what string) error {
	const message = "%s has been altered or damaged since it was stored; replace %s with a backup"
	return kindError{errAltered, fmt.Sprintf(message, what, s.path)}
}

const diskFull = "the disk is full, over its quota or failing; free some space and try again"

// isFull includes plain write errors, which is how SQLite reports a quota or a limit on file size.
func isFull(err error) bool {
	cause, ok := errors.AsType[*sqlite.Error](err)
	failedWrites := []int{sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR_WRITE, sqlite3.SQLITE_IOERR_FSYNC}
	return ok && slices.Contains(failedWrites, cause.Code())
}

// translate is the one place where the driver's errors are put into users' words.
func (s *Store) translate(err error) error {
	cause, ok := errors.AsType[*sqlite.Error](err)
	if !ok {
		return err
	}
	switch {
	case isFull(err):
		return unavailable("cannot write to %s: %s", s.path, diskFull)
	case cause.Code() == sqlite3.SQLITE_READONLY_DBMOVED:
		return fmt.Errorf("%s was moved or deleted while it was open; put it back and try again", s.path)
	}
	switch cause.Code() & 0xff {
	case sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED:
		return unavailable("%s is locked by another program (waited %v); close that program or let it finish, and try again",
			s.path, s.lockWait)
	case sqlite3.SQLITE_IOERR:
		return unavailable("cannot read or write %s; check its disk or network share (%v)", s.path, cause)
	case sqlite3.SQLITE_READONLY, sqlite3.SQLITE_PERM:
		return kindError{errReadOnly, s.path + " is read-only; allow writing to it and to its folder, or work on a copy"}
	case sqlite3.SQLITE_CANTOPEN:
		return fmt.Errorf("cannot open %s; check that you may read and write it and its folder", s.path)
	case sqlite3.SQLITE_NOTADB:
		return s.foreign()
	case sqlite3.SQLITE_CORRUPT:
		return s.damaged()
	}
	return fmt.Errorf("%s: %w", s.path, err)
}
