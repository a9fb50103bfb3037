package cli

import (
	"fmt"

	"timetabledb/cmd/internal/app"
	"timetabledb/reports"
	"timetabledb/solver/words"
)

func init() { register(verifyCommand) }

func verifyCommand() *command {
	return (&command{
		name: "verify", group: groupFile,
		summary: "Check the database for damage, and rescore every version",
		description: `Checks the file's structure, its references, the triggers that guard history, and the checksum of
every instance and version; then scores each version again and compares. It changes nothing. The exit code is 1 if
anything is wrong. A score that differs because a rule has since been corrected is not wrong.`,
		examples: []string{"timetable verify", "timetable verify --db nightly.db --format json"},
		run:      runVerify,
	}).withFormat()
}

func runVerify(c *call) error {
	v, err := do(c, app.Verify, app.None{})
	if err != nil {
		return err
	}
	switch c.format() {
	case reports.FormatJSON:
		err = reports.WriteJSON(c.stdout, v)
	case reports.FormatCSV:
		for _, corrected := range v.Corrected {
			c.notef("%s", app.SpellCorrected(corrected.Corrected))
		}
		t := reports.NewTable("problem")
		for _, problem := range v.Problems {
			t.Add(problem)
		}
		err = c.printTable(t)
	default:
		for _, corrected := range v.Corrected {
			c.sayf("%s", app.SpellCorrected(corrected.Corrected))
		}
		for _, problem := range v.Problems {
			c.sayf("%s", problem)
		}
		if v.OK {
			c.sayf("%s is sound: format %d, %s, %s, %s rescored.", c.database(), v.Format,
				words.Count(v.Terms, "term"), words.Count(v.Instances, "instance"), words.Count(v.Versions, "version"))
		}
	}
	if !v.OK {
		return fmt.Errorf("%s has %s; keep it as it is, and go back to a backup that verifies",
			c.database(), words.Count(len(v.Problems), "problem"))
	}
	return err
}
