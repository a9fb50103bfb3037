package app

import (
	"strconv"
	"strings"

	"timetabledb/reports"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// Advice is what a timetabler would object to, though the term has no rule against it.
type Advice struct {
	Rule  model.Rule `json:"rule"`
	Count int        `json:"count"`
	Says  string     `json:"says"`
	// Row, in the rules sheet, would forbid it.
	Row RuleRow `json:"row"`
	// Travel is an example of the rows that the term's travel sheet needs too, or nil.
	Travel     *TravelRow     `json:"travel"`
	Example    string         `json:"example"`
	Violations *reports.Table `json:"violations"`

	Found []score.Violation `json:"-"`
}

// RuleRow is a row of the rules sheet that is for everyone, as it would be typed.
type RuleRow struct {
	Rule   string `json:"rule"`
	Weight string `json:"weight"`
	For    string `json:"for"`
	Value  string `json:"value"`
	Start  string `json:"start"`
	End    string `json:"end"`
}

// TravelRow is a row of the travel sheet.
type TravelRow struct {
	From    string `json:"from"`
	To      string `json:"to"`
	Minutes int    `json:"minutes"`
}

// exampleWay is the minutes of the example of a travel row, which only the user can know.
const exampleWay = 10

func adviceOn(s *reports.Schedule) []Advice {
	all := []Advice{}
	for _, a := range score.Advise(s.Instance, s.Timetable) {
		first := &a.Violations[0]
		advice := Advice{
			Rule: a.Row.Rule, Count: a.Count, Says: a.Says, Row: spellRuleRow(a.Row), Found: a.Violations,
			Example: first.Describe(s.Instance, s.Timetable),
		}
		if a.NeedsTravel {
			building := func(i int) string { return s.Instance.Rooms[s.Timetable.At(first.Meetings[i]).Room].Building }
			advice.Travel = &TravelRow{building(0), building(1), exampleWay}
		}
		advice.Violations = violationsTable(s, ViolationsWhere(score.Report{Violations: a.Violations}, IsHard))
		all = append(all, advice)
	}
	return all
}

func spellRuleRow(c model.Constraint) RuleRow {
	values := each(c.Values, func(n float64) string { return strconv.FormatFloat(n, 'f', -1, 64) })
	return RuleRow{
		Rule: string(c.Rule), Weight: c.Weight.String(), For: string(c.For), Value: strings.Join(values, "; "),
		Start: UnlessZero(c.Start), End: UnlessZero(c.End),
	}
}
