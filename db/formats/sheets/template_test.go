package sheets

import (
	"bytes"
	"fmt"
	"slices"
	"testing"

	"github.com/xuri/excelize/v2"

	"timetabledb/solver/score"
)

func TestTheTemplateExplainsEveryColumnAndOffersEveryRule(t *testing.T) {
	var out bytes.Buffer
	if err := Template().WriteWorkbook(&out); err != nil {
		t.Fatal(err)
	}
	x, err := excelize.OpenReader(&out)
	if err != nil {
		t.Fatal(err)
	}
	lists := map[string]string{}
	for _, l := range layouts[:labelsSheet] { // an ordinary term has no labels
		all, _ := x.GetDataValidations(l.name)
		explained := 0
		for _, v := range all {
			if lists[l.name+" "+v.Sqref[:2]] = v.Formula1; v.Prompt != nil && *v.Prompt != "" {
				explained++
			}
		}
		checkEqual(t, explained, len(l.columns))
	}
	checkHas(t, lists["availability H2"], "only")
	var first, last int
	if _, err := fmt.Sscanf(lists["rules A2"], "notes!$A$%d:$A$%d", &first, &last); err != nil {
		t.Fatal(err)
	}
	columns, _ := x.GetCols(notesName)
	for _, rule := range score.Rules() {
		if slices.Contains(columns[0][first-1:last], string(rule.Name)) == rule.Name.IsFixed() {
			t.Errorf("the list of rules is wrong about %s", rule.Name)
		}
	}
}
