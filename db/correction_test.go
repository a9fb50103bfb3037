package db

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

func TestVerifyTellsACorrectedRuleFromTampering(t *testing.T) {
	t.Parallel()
	source, ctx, monday := emptyStore(t), t.Context(), model.NewDate(2026, 9, 7)
	saveRun(t, source, RunSpec{Instance: saveTimetable(t, source, "Whole", inRooms(0, 0, 0)).Instance}, inRooms(0, 0, 0))
	data := threeSections()
	data.Sections[1].Meetings[0].Dates = model.Dates{First: monday, Last: monday + 2}
	short, _ := saveData(t, source, "Short", data)
	same(t, "the score", saveRun(t, source, RunSpec{Instance: short}, inRooms(0, 0, 0)).Score.Soft, 4)
	content := got(os.ReadFile(source.path))

	// Each case is stored as if its scorer had missed the violations that are dropped.
	for name, c := range map[string]struct{ version, dropped, set, problem string }{
		"a corrected clash":        {"3", "hard", "scorer = 1, hard = 0", ""},
		"today's scorer":           {"3", "hard", "hard = 0", "Short@1 is stored with hard 0"},
		"a score alone":            {"3", "false", "scorer = 1, hard = 0", "Short@1 is stored with hard 0"},
		"a violation alone":        {"3", "hard", "scorer = 1", "Short@1 is stored with other violations"},
		"a rule never corrected":   {"3", "NOT hard", "scorer = 1, soft = 0", "Short@1 is stored with hard"},
		"a clash that is all term": {"2", "hard", "scorer = 1, hard = 0", "Whole@2 is stored with hard 0"},
	} {
		path := filepath.Join(t.TempDir(), "copy.db")
		succeed(t, os.WriteFile(path, content, 0o600))
		dropped := " FROM violations WHERE version_id = " + c.version + " AND " + c.dropped
		pastTrigger(t, path, "violation_meetings_no_delete",
			"DELETE FROM violation_meetings WHERE (version_id, violation_id) IN (SELECT version_id, id"+dropped+")")
		pastTrigger(t, path, "violations_no_delete", "DELETE"+dropped)
		pastTrigger(t, path, "versions_no_update", "UPDATE versions SET "+c.set+" WHERE id = "+c.version)
		s := storeAt(t, path, Options{})
		v := got(s.Verify(ctx, func(float64) {}))
		if c.problem != "" {
			if len(v.Problems) != 1 || !strings.HasPrefix(v.Problems[0], c.problem) || v.Corrected != nil {
				t.Errorf("%s: got %+v, want %q", name, v, c.problem)
			}
			continue
		}
		version := got(s.Version(ctx, "Short"))
		want := Corrected{Version: "Short@1", Stored: score.Score{Soft: 4}, Now: version.Report().Score}
		same(t, "the problems", v.Problems, nil)
		same(t, "the corrected", v.Corrected, []Corrected{want})
		same(t, "the version's correction", version.Corrected(), &want)
		_, err := s.Publish(ctx, "Short", PublishOptions{})
		failWith(t, err, "Short@1 has hard violations")
	}
}
