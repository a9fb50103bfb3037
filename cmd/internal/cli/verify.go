package cli

import (
	"fmt"

	"github.com/urfave/cli/v2"

	"timetabledb/db"
	"timetabledb/reports"
)

func init() { register(verifyCommand) }

func verifyCommand() *command {
	return &command{
		name: "verify", group: groupFile,
		summary: "Check the database for damage, and rescore every version",
		description: `Checks the file's structure, its references, the triggers that guard history, and the checksum of every
instance and version; then scores each version again and compares. It changes nothing.
The exit code is 1 if anything is wrong. A score that differs because a rule has since been corrected is not wrong.`,
		examples: []string{"timetable verify", "timetable verify --db nightly.db --format json"},
		flags:    []cli.Flag{formatFlag()},
		run:      runVerify,
	}
}

func runVerify(c *call) error {
	store, err := c.openAsItIs()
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
			"problems": append([]string{}, v.Problems...), "corrected": correctedDocuments(v.Corrected),
		})
	case reports.FormatCSV:
		for _, corrected := range v.Corrected {
			c.notef("%s", spellCorrected(corrected))
		}
		t := reports.NewTable("problem")
		for _, problem := range v.Problems {
			t.Add(problem)
		}
		err = c.printTable(t)
	default:
		for _, corrected := range v.Corrected {
			c.sayf("%s", spellCorrected(corrected))
		}
		for _, problem := range v.Problems {
			c.sayf("%s", problem)
		}
		if sound {
			c.sayf("%s is sound: format %d, %s, %s, %s rescored.", store.Path(), v.Format,
				counted(v.Terms, "term"), counted(v.Instances, "instance"), counted(v.Versions, "version"))
		}
	}
	if !sound {
		return fmt.Errorf("%s has %s; keep it as it is, and go back to a backup that verifies",
			store.Path(), counted(len(v.Problems), "problem"))
	}
	return err
}

func spellCorrected(c db.Corrected) string {
	return fmt.Sprintf("A rule has been corrected since %s was stored with %s. It now has %s.",
		c.Version, spellScore(c.Stored, c.StoredInherited), spellScore(c.Now, c.NowInherited))
}

func correctedDocuments(list []db.Corrected) []map[string]any {
	documents := []map[string]any{}
	for _, c := range list {
		documents = append(documents, map[string]any{
			"version": c.Version, "hard": c.Now.Hard, "soft": c.Now.Soft, "inherited": c.NowInherited,
			"stored_hard": c.Stored.Hard, "stored_soft": c.Stored.Soft, "stored_inherited": c.StoredInherited,
		})
	}
	return documents
}
