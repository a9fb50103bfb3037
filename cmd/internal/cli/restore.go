package cli

import "github.com/urfave/cli/v2"

func init() { register(restoreCommand) }

func restoreCommand() *command {
	return &command{
		name: "restore", group: groupHistory, args: "VERSION",
		summary: "Copy an earlier version as its term's newest",
		description: `Nothing is removed: the copy gets the next number, and shows and scores as the original does. The term's data,
with its blocks and pins, stays as it is now, and so does its published version.`,
		examples: []string{"timetable restore Fall2026@2", `timetable restore Fall2026@published --note "drop the experiment"`},
		flags:    []cli.Flag{noteFlag()},
		run:      runRestore,
	}
}

func runRestore(c *call) error {
	store, err := c.open()
	if err != nil {
		return err
	}
	v, err := store.Restore(c.ctx, c.arg(0), c.String("note"))
	if err != nil {
		return err
	}
	c.sayf("Restored %s as %s: %s.", v.Parent, v.Name(), spellScore(v.Score, v.Inherited))
	c.warnIfDataChanged(v.VersionInfo)
	return nil
}
