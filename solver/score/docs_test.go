package score_test

import (
	"flag"
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

var update = flag.Bool("update", false, "rewrite the tables of docs/rules.md")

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
	}
	return table
}

func TestTheManualListsEveryRule(t *testing.T) {
	const path = "../../docs/rules.md"
	page, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	want := string(page)
	for _, r := range score.Rules() {
		table := regexp.MustCompile(`(?m)^(## ` + r.Topic + `\n\n)(\|.*\n)+`)
		if !table.MatchString(want) {
			t.Fatalf("%s has no table under the heading %q", path, r.Topic)
		}
		want = table.ReplaceAllString(want, "${1}"+ruleTable(r.Topic))
	}
	if *update {
		err = os.WriteFile(path, []byte(want), 0o644)
	} else if want != string(page) {
		t.Errorf("%s is out of date; run go test ./solver/score -run Manual -update", path)
	}
	if err != nil {
		t.Fatal(err)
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
