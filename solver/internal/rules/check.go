package rules

import (
	"fmt"
	"math"
	"slices"

	"timetabledb/solver/model"
	"timetabledb/solver/words"
)

// maxValue is more than any limit in minutes, hours, days or per cent can sensibly be.
const maxValue = 10_000

// Complaint says why a row does not suit its rule, and what to do; or it is empty.
func Complaint(in *model.Instance, c *model.Constraint) string {
	rule := Named(c.Rule)
	if rule == nil {
		return fmt.Sprintf("there is no rule %q; correct its name", c.Rule)
	}
	if rule = rule.Counted(c.OverTerm); rule == nil {
		return fmt.Sprintf("%s has only one way of counting; empty the column count", c.Rule)
	}
	complaint := rule.complaint(c)
	for _, kind := range c.Types {
		hasType := func(s model.Section) bool {
			return slices.ContainsFunc(s.Meetings, func(m model.Meeting) bool { return m.Type == kind })
		}
		if complaint == "" && !slices.ContainsFunc(in.Sections, hasType) {
			complaint = fmt.Sprintf("is for meetings of type %q, and the term has none; correct the type", kind)
		}
	}
	if complaint == "" {
		return ""
	}
	return string(c.Rule) + " " + complaint
}

func (r *Rule) complaint(c *model.Constraint) string {
	var scopes []string
	for _, s := range r.Scopes() {
		scopes = append(scopes, string(s))
	}
	outOfRange := func(v float64) bool { return math.IsNaN(v) || v < 0 || v > maxValue }
	switch on := c.Weight != model.Off; {
	case len(scopes) == 0 && (r.Standard() || c.For != "" || narrowed(c) || len(c.Values) > 0):
		return "takes only a weight, for the whole term; empty the row's other cells"
	case c.For != "" && !slices.Contains(r.Scopes(), c.For):
		return fmt.Sprintf("cannot be for %s; write %s in the column for", c.For, words.Or(scopes))
	case c.For == "" && len(r.Usual) == 0 && len(scopes) > 0:
		return fmt.Sprintf("needs to know what it is for; write %s in the column for", words.Or(scopes))
	case len(c.Types) > 0 && !r.TakesTypes():
		return "applies to every type of meeting; empty the column type"
	case c.Days != 0 && !r.TakesDays():
		return "applies to every day; empty the column days"
	case (c.Start != 0 || c.End != 0) && !r.Hours:
		return "applies at every hour; empty the columns start and end"
	case r.Value == nil && len(c.Values) > 0:
		return "takes no value; empty that column"
	case r.Value != nil && len(c.Values) > 1+r.Value.More:
		return fmt.Sprintf("has too many values; give %s", r.Value.Means)
	case slices.ContainsFunc(c.Values, outOfRange):
		return fmt.Sprintf("needs a value from 0 to %d: %s", maxValue, r.Value.Means)
	case on && len(c.Values) == 0 && (r.NeedsValue() || r.Value != nil && r.lacksLimit(c)):
		return fmt.Sprintf("needs a value; give %s", r.Value.Means)
	case on && r.Check != nil:
		return r.Check(c)
	}
	return ""
}

// lacksLimit reports whether a row is for something that has no column to take the rule's limit from.
func (r *Rule) lacksLimit(c *model.Constraint) bool {
	return !r.Value.Default.Set && c.For != "" && !slices.Contains(r.Usual, c.For)
}
