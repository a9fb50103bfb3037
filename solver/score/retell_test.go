package score_test

import (
	"regexp"
	"testing"

	"timetabledb/reports"
	"timetabledb/solver/internal/randomterm"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// The catalogues know a violation by its English, so a rule that is new or reworded needs a sentence in each.
func TestEveryLanguageRetellsEveryViolation(t *testing.T) {
	t.Parallel()
	english := regexp.MustCompile(`\b(the|is|are|and|of|than|when|on|in|days?|hours?|Mon|Tue|Wed|Thu|Fri)\b`)
	failed := map[model.Rule]bool{}
	for seed := range uint64(60) {
		in := randomterm.Draw(seed)
		timetable := randomterm.Timetable(in, seed)
		for _, v := range score.Evaluate(in, timetable).Violations {
			said := v.Describe(in, timetable)
			for _, tag := range reports.Languages()[1:] {
				if told := reports.Retell(tag, said); !failed[v.Rule] && (told == said || english.MatchString(told)) {
					failed[v.Rule] = true
					t.Errorf("%s, %s: %q is retold as %q", tag, v.Rule, said, told)
				}
			}
		}
	}
}
