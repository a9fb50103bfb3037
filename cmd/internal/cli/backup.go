package cli

import (
	"errors"
	"fmt"
	"os"

	"github.com/urfave/cli/v2"

	"timetabledb/cmd/internal/outfile"
)

func init() { register(backupCommand) }

func backupCommand() *command {
	return &command{
		name: "backup", group: groupFile, args: "FILE",
		summary: "Write a consistent copy of the database",
		description: `The copy is the database as it was at one moment, even while others are solving or importing. It is an
ordinary database: open it with --db, or put it in the original's place.`,
		examples: []string{"timetable backup timetable-2026-09-01.db", "timetable backup nightly.db --force"},
		flags:    []cli.Flag{&cli.BoolFlag{Name: "force", Usage: "replace FILE if it exists"}},
		run:      runBackup,
	}
}

func runBackup(c *call) error {
	path := c.arg(0)
	if path == "" {
		return usagef("backup needs the name of a file")
	}
	store, err := c.openAsItIs()
	if err != nil {
		return err
	}
	if err := checkBackupTarget(path, store.Path(), c.Bool("force")); err != nil {
		return err
	}
	spare, err := c.guardSource(path)
	if err != nil {
		return err
	}
	fill := func(temporary string) error { return store.Backup(c.ctx, temporary) }
	if err := outfile.Replace(c.ctx, path, spare, fill); err != nil {
		return err
	}
	c.sayf("Copied %s to %s.", store.Path(), path)
	return nil
}

func checkBackupTarget(path, source string, force bool) error {
	// SQLite would play another database's journal into the copy.
	if _, err := os.Stat(path + "-journal"); err == nil {
		return fmt.Errorf("%s-journal shows that a database of that name is being written, or was left half written; name another file", path)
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
