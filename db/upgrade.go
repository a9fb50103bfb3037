package db

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"

	"timetabledb/db/internal/migrate"
)

// upgraded is what Open did to an older file.
type upgraded struct {
	backup  string
	renamed []migrate.Renaming
}

// Notes says what Open did to the file, for its user to be told. It is empty unless the file was upgraded.
func (s *Store) Notes() []string {
	if s.upgraded == nil {
		return nil
	}
	const done = "Upgraded %s to format %d. Earlier releases cannot open it, so a copy of it as it was is in %s."
	notes := []string{fmt.Sprintf(done, s.path, migrate.Current, s.upgraded.backup)}
	for _, r := range s.upgraded.renamed {
		add(&notes, fmt.Sprintf("Your %s %s is now %s, since the new format has that name.", r.Kind, r.From, r.To))
	}
	return notes
}

// upgrade brings an older file to the current format. One that cannot be
// written, or is to be left as it is, is read through a copy instead.
func (s *Store) upgrade(ctx context.Context, keepFormat bool) error {
	if !keepFormat {
		err := s.upgradeInPlace(ctx)
		if !errors.Is(err, errReadOnly) && !errors.Is(err, fs.ErrPermission) && !errors.Is(err, syscall.EROFS) {
			return err
		}
	}
	return s.readThroughCopy(ctx)
}

func (s *Store) upgradeInPlace(ctx context.Context) error {
	var backup string
	var renamed []migrate.Renaming
	err := s.reshape(ctx, func(t *tx, from int) (err error) {
		// A first write finds a read-only file or folder before any copy is made.
		if _, err := t.raw.ExecContext(ctx, fmt.Sprint("PRAGMA user_version = ", from)); err != nil {
			return err
		}
		if backup, err = s.backUpForUpgrade(ctx); err != nil {
			return fmt.Errorf("cannot back up %s before upgrading it, so it was left as it was: %w", s.path, err)
		}
		renamed, err = t.migrate(ctx, from)
		return err
	})
	switch {
	case backup == "":
	case err != nil:
		_ = os.Remove(backup) // the file is as it was
	default:
		s.upgraded = &upgraded{backup, renamed}
	}
	return err
}

// backUpForUpgrade copies timetable.db to timetable-before-format-2.db, which gets its name only once it is whole.
// The caller's write lock keeps the file as it is meanwhile.
func (s *Store) backUpForUpgrade(ctx context.Context) (string, error) {
	extension := filepath.Ext(s.path)
	stem := fmt.Sprintf("%s-before-format-%d", strings.TrimSuffix(s.path, extension), migrate.Current)
	path := stem + extension
	for n := 2; exists(path); n++ {
		path = fmt.Sprintf("%s-%d%s", stem, n, extension)
	}
	partial := path + ".partial"
	_ = os.Remove(partial) // left by a crash, if it is there
	if err := s.Backup(ctx, partial); err != nil {
		return "", err
	}
	return path, os.Rename(partial, path)
}

func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

// readThroughCopy upgrades a temporary copy, which the store then reads and refuses to write.
func (s *Store) readThroughCopy(ctx context.Context) error {
	folder, err := os.MkdirTemp("", "timetable-")
	if err == nil {
		s.copied = filepath.Join(folder, "upgraded.db")
		err = s.Backup(ctx, s.copied)
	}
	if err != nil {
		return fmt.Errorf("%s has an older format, and the temporary copy to read it through failed: %w", s.path, err)
	}
	if err := s.connect("rw"); err != nil {
		return err
	}
	err = s.reshape(ctx, func(t *tx, from int) error {
		_, err := t.migrate(ctx, from)
		return err
	})
	if err != nil {
		return err
	}
	return s.connect("ro")
}

// reshape runs work under the write lock, given the file's format or 0 for an
// empty file, unless another process has made it current in the meantime.
func (s *Store) reshape(ctx context.Context, work func(t *tx, format int) error) error {
	// Rebuilding a table needs foreign keys off, which cannot be done inside a transaction.
	if _, err := s.db.ExecContext(ctx, "PRAGMA foreign_keys = OFF"); err != nil {
		return s.translate(err)
	}
	err := s.transact(ctx, nil, func(t *tx) error {
		h, err := readHeader(ctx, t.raw)
		if err != nil || h.format == migrate.Current {
			return err
		}
		if err := s.admit(h); err != nil {
			return err
		}
		return work(t, h.format)
	})
	if err != nil {
		return err
	}
	_, err = s.db.ExecContext(ctx, "PRAGMA foreign_keys = ON")
	return s.translate(err)
}

func (t *tx) migrate(ctx context.Context, from int) ([]migrate.Renaming, error) {
	renamed, err := migrate.Upgrade(ctx, migrate.File{Tx: t.raw, RecountChanges: t.recountChanges}, from)
	if err != nil {
		return nil, fmt.Errorf("cannot bring it to format %d, so it was left as it was: %w", migrate.Current, err)
	}
	return renamed, nil
}

// recountChanges leaves the counts of a damaged version as they are, so that the rest of the file still opens.
func (t *tx) recountChanges(ctx context.Context) error {
	pairs, err := t.q.ListVersionChanges(ctx)
	if err != nil {
		return err
	}
	var last *Version // usually the next pair's previous
	for _, pair := range pairs {
		previous := last
		if previous == nil || previous.id != pair.PreviousID {
			previous, err = t.versionByID(ctx, pair.PreviousID)
		}
		if err == nil {
			last, err = t.versionByID(ctx, pair.VersionID)
		}
		if err == nil {
			err = t.q.SaveVersionChange(ctx, changeRow(last.id, last.Instance, last.Timetable, previous))
		}
		if err != nil && !errors.Is(err, errAltered) && !errors.Is(err, sql.ErrNoRows) {
			return err
		}
		err = nil
	}
	return nil
}
