package cli

import (
	"slices"

	"timetabledb/db"
	"timetabledb/solver/model"
	"timetabledb/solver/score"
)

// This file words the next steps that could change a timetable, so that none changes more than it must.

// resolveCommand spells the solve that makes a term's timetable from a version.
// Clashes that someone has accepted, or that were kept before, stay.
func (c *call) resolveCommand(term string, from *db.Version) string {
	words := []string{"solve", term, "--from", from.Name()}
	if hasOldClashes(from) {
		words = append(words, "--keep-clashes")
	}
	return c.pasteable(words...)
}

func hasOldClashes(v *db.Version) bool { return v.Inherited > 0 || hasAcceptedClashes(v) }

// hasAcceptedClashes is false for those of a solver's unpublished draft, which are there to be mended.
func hasAcceptedClashes(v *db.Version) bool {
	if v.Score.Hard == 0 || v.Origin == db.OriginRun && v.Published != v.Number {
		return false
	}
	return slices.ContainsFunc(v.Report().Totals, func(total score.Total) bool {
		return total.Rule.IsClash() && total.Weight == model.Hard && total.Units > 0
	})
}

// adviseAdapting says how to bring a term's newest version up to its new data,
// and reports whether it has a version. The data is stored, and advice is not worth failing for.
func (c *call) adviseAdapting(term string) bool {
	v, err := c.newestVersion(term)
	if v == nil {
		return err != nil
	}
	c.notef("Earlier versions are as they were. To adapt the newest: %s", c.resolveCommand(term, v))
	if hasOldClashes(v) {
		c.notef("That leaves the clashes that %s already has; mending them would move other classes.", v.Name())
	}
	if v.Score.Hard == 0 {
		return true
	}
	others := violationsWhere(v.Report(), func(x *score.Violation) bool { return isHard(x) && !x.Rule.IsClash() })
	if len(others) > 0 {
		c.warnf("that also moves classes to mend %s that %s had before; see first: %s",
			counted(len(others), "hard violation"), v.Name(), c.pasteable("check", v.Name()))
	}
	return true
}
