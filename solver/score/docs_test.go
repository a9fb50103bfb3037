package score_test

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

var update = flag.Bool("update", false, "rewrite docs/reference/rules.md")

func ruleTable(topic string) string {
	table := "| Rule | One unit is | Default | `for` | `value` |\n|---|---|---|---|---|\n"
	for _, r := range score.Rules() {
		if r.Topic != topic {
			continue
		}
		var scopes []string
		for i, scope := range r.For {
			if scopes = append(scopes, string(scope)); i < len(r.Usual) {
				scopes[i] = "**" + scopes[i] + "**"
			}
		}
		weight := r.Default.String()
		if r.Name.IsFixed() {
			weight = "always hard"
		}
		table += fmt.Sprintf("| `%s` | %s | %s | %s | %s |\n", r.Name, r.Unit, weight, strings.Join(scopes, ", "), r.Value)
		if over := r.OverTerm; over != nil {
			table += fmt.Sprintf("| `%s`, with `count` `term` | %s | off | section, course, classes | %s |\n",
				r.Name, over.Unit, over.Value)
		}
	}
	return table
}

func TestTheManualListsEveryRule(t *testing.T) {
	const path, regenerate = "../../docs/reference/rules.md", "go test ./solver/score -run Manual -update"
	want := "# Rules\n\n<!-- Generated from solver/internal/rules by: " + regenerate + " -->\n\n" +
		"Bold marks what a row without `for` covers. [Scoring](scoring.md) says how rows combine and units are counted.\n"
	var topics []string
	for _, r := range score.Rules() {
		if !slices.Contains(topics, r.Topic) {
			topics = append(topics, r.Topic)
			want += "\n## " + r.Topic + "\n\n" + ruleTable(r.Topic)
		}
	}
	if *update {
		if err := os.WriteFile(path, []byte(want), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if have, err := os.ReadFile(path); err != nil || string(have) != want {
		t.Errorf("%s is out of date; run %s", path, regenerate)
	}
}

// The model keeps the standard rules' defaults too, for programs that import nothing else.
func TestTheModelHasTheStandardRulesDefaults(t *testing.T) {
	all := score.Rules()
	for i, name := range model.AllRules() {
		if weight, _ := name.Default(); all[i].Name != name || all[i].Default != weight {
			t.Errorf("the model has %s at %v, and the rules have %s at %v", name, weight, all[i].Name, all[i].Default)
		}
	}
}
