package main

import (
	"fmt"

	"github.com/urfave/cli/v2"

	"timetabledb/reports"
)

func init() { register(verifyCommand) }

func verifyCommand() *command {
	return &command{
		name: "verify", group: groupFile,
		summary: "Check the database for damage, and rescore every version",
		description: `Checks the file's structure, its references, the triggers that guard history, and the checksum of every
instance and version; then scores each version again and compares. It changes nothing. The exit code is 1 if anything is wrong.`,
		examples: []string{"timetable verify", "timetable verify --db nightly.db --format json"},
		flags:    []cli.Flag{formatFlag()},
		run:      runVerify,
	}
}

func runVerify(c *call) error {
	store, err := c.open()
	if err != nil {
		return err
	}
	bar := c.newProgress()
	v, err := store.Verify(c.ctx, func(done float64) { bar.show(done, "rescoring") })
	bar.clear()
	if err != nil {
		return err
	}
	sound := len(v.Problems) == 0
	switch c.format() {
	case reports.FormatJSON:
		err = reports.WriteJSON(c.stdout, map[string]any{
			"ok": sound, "format": v.Format, "terms": v.Terms, "instances": v.Instances, "versions": v.Versions,
			"problems": append([]string{}, v.Problems...),
		})
	case reports.FormatCSV:
		t := reports.NewTable("problem")
		for _, problem := range v.Problems {
			t.Add(problem)
		}
		err = c.printTable(t)
	default:
		for _, problem := range v.Problems {
			c.sayf("%s", problem)
		}
		if sound {
			c.sayf("%s is sound: format %d, %s, %s, %s rescored.",
				store.Path(), v.Format, counted(v.Terms, "term"), counted(v.Instances, "instance"), counted(v.Versions, "version"))
		}
	}
	if !sound {
		return fmt.Errorf("%s has %s; keep it as it is, and go back to a backup that verifies", store.Path(), counted(len(v.Problems), "problem"))
	}
	return err
}
