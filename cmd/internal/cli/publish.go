package cli

import (
	"github.com/urfave/cli/v2"

	"timetabledb/db"
)

func init() { register(publishCommand) }

func publishCommand() *command {
	return &command{
		name: "publish", group: groupHistory, args: "VERSION",
		summary: "Mark a version as its term's official one",
		description: `TERM@published then names it. Every publication is kept with its time, so TERM@2026-09-01 names the version that
was official on that day. A version with hard violations needs --force, unless it is an imported schedule.`,
		examples: []string{"timetable publish Fall2026@3", "timetable publish Fall2024 --as-of 2024-08-15"},
		flags: []cli.Flag{
			isoDateFlag("as-of", "record that it has been official since `DATE`, such as 2024-08-15"),
			&cli.BoolFlag{Name: "force", Usage: "publish it despite hard violations"},
			&cli.StringFlag{Name: "note", Usage: "`TEXT` to keep with the publication"},
		},
		run: runPublish,
	}
}

func runPublish(c *call) error {
	asOf := c.isoDate("as-of")
	store, err := c.open()
	if err != nil {
		return err
	}
	v, err := store.Publish(c.ctx, c.arg(0), db.PublishOptions{AsOf: asOf, Force: c.Bool("force"), Note: c.String("note")})
	if err != nil {
		return err
	}
	if asOf == 0 {
		c.sayf("Published %s.", v.Name())
	} else {
		c.sayf("Published %s as of %s.", v.Name(), asOf)
	}
	if v.Score.Hard > 0 {
		c.warnf("it has %s, listed by: %s", counted(v.Score.Hard, "hard violation"), c.pasteable("check", v.Name()))
	}
	if v.Published != v.Number {
		c.warnf("%s@%d was published later, and is still the official version", v.Term, v.Published)
	} else {
		c.warnIfDataChanged(v)
	}
	return nil
}

func (c *call) warnIfDataChanged(v db.VersionInfo) {
	if v.InstanceNumber != v.NewestInstance {
		c.warnf("%s was made for earlier data of %s; see whether it still works with: %s", v.Name(), v.Term, c.pasteable("check", v.Name(), "--current"))
	}
}
